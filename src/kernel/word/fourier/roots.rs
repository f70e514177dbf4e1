//! The roots of unity and the weights of a transform, with known errors. e is 2^-53.

use crate::context::{Buf, Ctx, Result};

/// For four consecutive nodes k: the real and imaginary parts of w(k), then those of w(2k).
/// The sibling w(2k + 1) is i w(2k).
pub(crate) type Roots = [[f64; 4]; 4];

/// Roots are worked out in fixed point with this many bits, so a unit is e / 256.
const BITS: u32 = 61;
const ONE: i64 = 1 << BITS;
const PI: i64 = 0x6487_ed51_10b4_611a;

fn times(a: i64, b: i64) -> i64 {
    ((i128::from(a) * i128::from(b)) >> BITS) as i64
}

/// The cosine and the sine of at most half a half turn, within 8 units, by Taylor's series.
#[inline(never)]
fn unit(half_turns: i64) -> [i64; 2] {
    let angle = times(PI, half_turns);
    let (square, mut cosine, mut sine) = (times(angle, angle), ONE, ONE);
    const INVERSES: [i64; 25] = {
        let (mut inverses, mut k) = ([0; 25], 1);
        while k < 25 {
            inverses[k] = ONE / (k * (k + 1)) as i64;
            k += 1;
        }
        inverses
    };
    for k in (1..=12).rev() {
        cosine = ONE - times(times(square, INVERSES[2 * k - 1]), cosine);
        sine = ONE - times(times(square, INVERSES[2 * k]), sine);
    }
    [cosine, times(angle, sine)]
}

/// Extends `roots` to serve transforms of `len` coefficients. Each is off by less than e: 0.71e
/// from rounding its two parts to doubles, and under 40 units before that.
#[inline(never)]
pub(crate) fn extend_roots(ctx: &Ctx, roots: &mut Buf<'_, Roots>, len: usize) -> Result<()> {
    let known = 4 * roots.len();
    if known >= len / 4 {
        return Ok(());
    }
    let half_reversed = |j: usize| ((j as u64).reverse_bits() >> (65 - BITS)) as i64;
    let fine: [_; 16] = core::array::from_fn(|j| unit(half_reversed(j)));
    let mut coarse = [ONE, 0];
    roots.resize(len / 16, Roots::default())?;
    for k in known.max(1)..len / 4 {
        let j = k - (1 << k.ilog2());
        if j % 16 == 0 {
            ctx.tick(160)?;
            coarse = unit((ONE >> (3 + k.ilog2())) + half_reversed(j));
        }
        let ([c, s], [d, t]) = (coarse, fine[j % 16]);
        let child = [times(c, d) - times(s, t), times(s, d) + times(c, t)];
        let child = child.map(|part| part as f64 / ONE as f64);
        let (re, im) = (roots[k / 8][2][k / 2 % 4], roots[k / 8][3][k / 2 % 4]);
        let own = match k {
            1 => [core::f64::consts::FRAC_1_SQRT_2; 2],
            _ if k % 2 == 0 => [re, im],
            _ => [-im, re],
        };
        for (part, value) in roots[k / 4].iter_mut().zip([own, child].as_flattened()) {
            part[k % 4] = *value;
        }
    }
    Ok(())
}

#[inline(always)]
pub(super) fn roots_at(roots: &[Roots], node: usize) -> [f64; 4] {
    let [a, b, c, d] = &roots[node / 4];
    [a[node % 4], b[node % 4], c[node % 4], d[node % 4]]
}

/// The mean of the squared weights is below 3 / ln 4.
pub(crate) const MEAN_SQUARED_WEIGHT: f64 = 2.165;

/// The N weights 2^(j/N), which turn x^N + 2 into x^N + 1, and then N inverses, which also divide
/// by N/2. Each is the product of two powers that are within an ulp, so it is off by 5e at most.
#[inline(never)]
pub(crate) fn fill_weights(ctx: &Ctx, both: &mut [f64]) -> Result<()> {
    let len = both.len() / 2;
    let (weights, inverses) = both.split_at_mut(len);
    let power = |j: usize| libm::exp2(j as f64 / len as f64);
    let fine: [f64; 32] = core::array::from_fn(power);
    for (index, run) in weights.chunks_exact_mut(32).enumerate() {
        let coarse = power(32 * index);
        run.iter_mut().zip(fine).for_each(|(weight, fine)| *weight = coarse * fine);
        ctx.tick(50)?;
    }
    let scale = 1.0 / len as f64;
    inverses[0] = 2.0 * scale;
    inverses[1..].iter_mut().zip(weights.iter().rev()).for_each(|(out, w)| *out = w * scale);
    Ok(())
}
