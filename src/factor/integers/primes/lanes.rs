//! The degree patterns of a small polynomial modulo eight primes, from one kernel call.

use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::kernel::lanes::{self, LANE_PRIME_PRODUCT, LANE_PRIMES, LANES, MAX_LANE_DEGREE};
use crate::poly::ZPoly;
use crate::tuning::parts;

/// Above this degree the lanes' matrices would crowd a small fixed buffer.
const MAX_DEGREE_IN_A_BUFFER: usize = 12;
const PRODUCT: Modulus = Modulus::new(LANE_PRIME_PRODUCT);

#[inline(always)]
pub(crate) fn fits(ctx: &Ctx, degree: usize) -> bool {
    let most = if ctx.memory.is_fixed() { MAX_DEGREE_IN_A_BUFFER } else { MAX_LANE_DEGREE };
    parts::NARROW_LANES && (2..=most).contains(&degree) && ctx.options().primes == 0
}

/// Calls `visit` with each prime at which f keeps its degree and is square-free, and the pattern.
pub(super) fn patterns(
    ctx: &Ctx,
    f: &ZPoly<'_>,
    mut visit: impl FnMut(u64, &[(u32, u32)]) -> Result<bool>,
) -> Result<()> {
    let n = f.degree();
    // Single floats are zeroed by `memset`, and arrays of them by a slower loop.
    let mut scratch = Buf::<f32>::zeroed(ctx, LANES * lanes::scratch_len(n))?;
    let scratch = scratch.as_chunks_mut().0;
    let mut found = lanes::count_roots(ctx.kernels(), &f.residues(ctx, &PRODUCT)?, scratch);
    ctx.tick(200 + n * n * n)?;
    // A root in GF(p^d) is also counted at each multiple of d.
    for degree in 1..=n / 4 {
        let own = found.counts[degree - 1];
        for multiple in (2 * degree..=n / 2).step_by(degree) {
            found.counts[multiple - 1]
                .iter_mut()
                .zip(own)
                .for_each(|(count, own)| *count = count.wrapping_sub(own));
        }
    }
    for lane in (0..LANES).filter(|lane| found.usable >> lane & 1 == 1) {
        let (mut pattern, mut len, mut rest) = ([(0, 0); MAX_LANE_DEGREE / 2 + 1], 0, n as u32);
        for (degree, counts) in (1..).zip(&found.counts[..n / 2]) {
            let roots = u32::from(counts[lane]);
            pattern[len] = (degree, if roots > degree { roots / degree } else { 1 });
            (len, rest) = (len + usize::from(roots > 0), rest - roots);
        }
        // What is left has no factor of half the degree or less.
        pattern[len] = (rest, 1);
        if !visit(u64::from(LANE_PRIMES[lane]), &pattern[..len + usize::from(rest > 0)])? {
            break;
        }
    }
    Ok(())
}
