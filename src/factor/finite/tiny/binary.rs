//! Trial division over GF(2), one coefficient to a bit.

use crate::context::Result;

/// Those of degree 1 to 8, ascending.
const IRREDUCIBLES: [u16; 71] = irreducibles();
const _: () = assert!(irreducibles::<72>()[71] >> 9 == 1, "none of degree 8 is missing");
/// A reducible polynomial up to this degree has a factor in the table.
pub(super) const MAX_DEGREE: usize = 17;

const fn divide(mut rest: u32, divisor: u32) -> (u32, u32) {
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(rest.leading_zeros()) {
        (quotient, rest) = (quotient | 1 << shift, rest ^ divisor << shift);
    }
    (quotient, rest)
}

const fn irreducibles<const N: usize>() -> [u16; N] {
    let (mut table, mut count, mut candidate) = ([0; N], 0, 2);
    while count < N {
        let mut index = 0;
        while index < count && divide(candidate as u32, table[index] as u32).1 != 0 {
            index += 1;
        }
        if index == count {
            (table[count], count) = (candidate, count + 1);
        }
        candidate += 1;
    }
    table
}

/// Emits each factor of a non-zero polynomial with its multiplicity. The table meets them in their
/// normal order.
#[inline]
pub(super) fn split(mut rest: u32, mut emit: impl FnMut(u32, usize) -> Result<()>) -> Result<()> {
    for divisor in IRREDUCIBLES.iter().map(|&bits| u32::from(bits)) {
        if 2 * divisor.ilog2() > rest.ilog2() {
            break;
        }
        let mut times = 0;
        while let (quotient, 0) = divide(rest, divisor) {
            (rest, times) = (quotient, times + 1);
        }
        if times > 0 {
            emit(divisor, times)?;
        }
    }
    if rest > 1 { emit(rest, 1) } else { Ok(()) }
}
