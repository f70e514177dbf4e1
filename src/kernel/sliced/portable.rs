//! Both sets of kernels compile these loops, each for its own instructions.

use core::array::from_fn;

use super::{Pivots, Run, Word, add, negated, scaled, support};

#[inline(always)]
fn quad<const P: usize>(all: &[[u64; 64]; P], first: usize) -> Run<P, 4> {
    from_fn(|k| all[k].as_chunks().0[first / 4 % 16])
}

/// Gauss and Jordan's elimination, with each word beside the combination of the basis that it is.
#[inline(always)]
pub(super) fn choose_pivots<const P: usize>(words: &[Word<P>], pivots: &mut Pivots<P>) {
    // Planes are apart, and so are words and combinations, for the sake of the loop that clears.
    let (mut values, mut mixes) = ([[0; 64]; P], [[0; 64]; P]);
    let get = |all: &[[u64; 64]; P], slot: usize| -> Word<P> { from_fn(|k| [all[k][slot % 64]]) };
    let (mut slots, mut columns, mut count) = ([0u8; 64], 0u64, 0usize);
    for (row, &word) in words.iter().enumerate().rev() {
        let (mut value, mut mix, minus) = (word, [[0]; P], negated(word));
        mix[0][0] = 1 << count;
        let mut known = support(word) & columns;
        while known != 0 {
            let column = known.trailing_zeros();
            let slot = slots[column as usize].into();
            let times = |a| if P == 1 { a } else { scaled(a, minus, column) };
            (value, mix) =
                (add(value, times(get(&values, slot))), add(mix, times(get(&mixes, slot))));
            known &= known - 1;
        }
        if support(value) == 0 {
            continue;
        }
        let column = support(value).trailing_zeros();
        (value, mix) = (scaled(value, value, column), scaled(mix, value, column));
        let minus = [negated(value), negated(mix)];
        for first in (0..count).step_by(4) {
            let by: Run<P, 4> = quad(&values, first);
            let by = by.map(|words| words.map(|word| (word >> column & 1).wrapping_neg()));
            for (all, minus) in [&mut values, &mut mixes].into_iter().zip(minus) {
                let multiple = from_fn(|k| {
                    from_fn(|i| minus[k][0] & by[0][i] | minus[P - 1 - k][0] & by[P - 1][i])
                });
                let sums = add(quad(all, first), multiple);
                (0..P).for_each(|k| all[k].as_chunks_mut().0[first / 4 % 16] = sums[k]);
            }
        }
        for k in 0..P {
            (values[k][count], mixes[k][count]) = (value[k][0], mix[k][0]);
        }
        (slots[column as usize], pivots.rows[count]) = (count as u8, row);
        (columns, count) = (columns | 1 << column, count + 1);
        if count == 64 {
            break;
        }
    }
    pivots.count = count;
    for (column, out) in pivots.solution.iter_mut().enumerate() {
        *out = if columns >> column & 1 == 1 {
            negated(get(&mixes, slots[column].into()))
        } else {
            [[0]; P]
        };
    }
}

#[inline(always)]
pub(super) fn fill_table<const P: usize, const W: usize, const BITS: usize>(
    table: &mut [Run<P, W>],
    rows: &[Run<P, W>; 64],
) {
    for (sums, rows) in table.chunks_exact_mut(1 << BITS).zip(rows.chunks_exact(BITS)) {
        sums[0] = [[0; W]; P];
        for (bit, &row) in rows.iter().enumerate() {
            let (lower, upper) = sums.split_at_mut(1 << bit);
            upper.iter_mut().zip(lower).for_each(|(sum, lower)| *sum = add(*lower, row));
        }
    }
}

#[inline(always)]
pub(super) fn add_products<const P: usize, const W: usize, const BITS: usize>(
    rows: &mut [Run<P, W>],
    factors: &[Word<P>],
    table: &[Run<P, W>],
) {
    let table = &table[..(64 / BITS) << BITS];
    for (row, &factors) in
        rows.iter_mut().zip(factors).filter(|(_, factors)| support(**factors) != 0)
    {
        let mut sum = *row;
        for part in 0..64 / BITS {
            let entry = |plane: usize| {
                table[(part << BITS) + (factors[plane][0] >> (part * BITS)) as usize % (1 << BITS)]
            };
            sum = add(sum, entry(0));
            if P == 2 {
                sum = add(sum, negated(entry(P - 1)));
            }
        }
        *row = sum;
    }
}
