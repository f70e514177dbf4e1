//! Bounds on the coefficients of factors.

use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef};
use crate::poly::ZPoly;

/// The Euclidean norm of f, and so its Mahler measure, is below 2^this.
pub(crate) fn norm_bits(f: &ZPoly<'_>) -> usize {
    f.max_bits() + (f.len().next_power_of_two().ilog2() as usize).div_ceil(2)
}

fn ceiling_sqrt<'c>(ctx: &'c Ctx, square: IntRef<'_>) -> Result<Int<'c>> {
    let root = square.sqrt_floor(ctx)?;
    if root.view().mul(ctx, root.view())?.view() == square {
        Ok(root)
    } else {
        root.view().add(ctx, IntRef::ONE)
    }
}

fn ceiling_quotient<'c>(
    ctx: &'c Ctx,
    dividend: IntRef<'_>,
    divisor: IntRef<'_>,
) -> Result<Int<'c>> {
    let (quotient, remainder) = dividend.div_rem(ctx, divisor)?;
    if remainder.view().is_zero() { Ok(quotient) } else { quotient.view().add(ctx, IntRef::ONE) }
}

/// C(n, i + 1) from C(n, i).
fn next_binomial<'c>(ctx: &'c Ctx, binomial: IntRef<'_>, n: usize, i: usize) -> Result<Int<'c>> {
    binomial
        .mul_u64(ctx, (n - i) as u64)?
        .view()
        .div_exact(ctx, Int::from_u64(ctx, i as u64 + 1)?.view())
}

/// Mignotte's bound C(n, n/2) ⌈‖f‖₂⌉: no coefficient of any factor of f in Z[x] is larger.
pub(crate) fn mignotte<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Int<'c>> {
    let (n, mut squares) = (f.degree(), Int::zero(ctx));
    for coefficient in f.iter() {
        squares = coefficient.mul(ctx, coefficient)?.view().add(ctx, squares.view())?;
    }
    let mut bound = ceiling_sqrt(ctx, squares.view())?;
    for i in 0..n / 2 {
        bound = next_binomial(ctx, bound.view(), n, i)?;
    }
    Ok(bound)
}

/// Collins and Encarnación's two-factor lifting bound, their (3.2) at t = 2. However f of degree
/// 3 or more is written as a product of two, one of them has 2 ‖g‖∞² at most this
/// (Beauzamy, Trevisan and Wang).
pub(crate) fn two_factor<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Int<'c>> {
    let (n, mut sum, mut binomial) = (f.degree(), Int::zero(ctx), IntRef::ONE.to_int(ctx)?);
    for (i, coefficient) in f.iter().enumerate() {
        let term =
            ceiling_quotient(ctx, coefficient.mul(ctx, coefficient)?.view(), binomial.view())?;
        sum = sum.view().add(ctx, term.view())?;
        binomial = next_binomial(ctx, binomial.view(), n, i)?;
    }
    let numerator =
        ceiling_sqrt(ctx, sum.view())?.view().mul_u64(ctx, 6)?.view().shl(ctx, n + 1)?;
    let root = (n.max(1) as u128).pow(3).isqrt().isqrt();
    ceiling_quotient(ctx, numerator.view(), Int::from_u64(ctx, 5 * root as u64)?.view())
}

/// About the bits of `two_factor`, in floating point. It schedules work and proves nothing.
pub(crate) fn two_factor_bits(f: &ZPoly<'_>) -> usize {
    let n = f.degree();
    // Values are kept as a mantissa and a power of two.
    let (mut weight, mut weight_power) = (1.0, 0);
    let (mut sum, mut sum_power) = (1.0, 0);
    for (i, coefficient) in f.iter().enumerate() {
        let (mantissa, power) = coefficient.to_scaled();
        let (term, term_power) = (mantissa * mantissa * weight, 2 * power + weight_power);
        let scale = |gap: i64| f64::from_bits(((1023 - gap.min(1023)) as u64) << 52);
        if term_power > sum_power && term > 0.0 {
            (sum, sum_power) = (sum * scale(term_power - sum_power), term_power);
        }
        sum += term * scale((sum_power - term_power).max(0));
        let (next, shift) = libm::frexp(weight * (i + 1) as f64 / (n - i).max(1) as f64);
        (weight, weight_power) = (next, weight_power + i64::from(shift));
    }
    let norm =
        (libm::log2(sum * 1.44 / (n as f64 * libm::sqrt(n as f64))) + sum_power as f64) / 2.0;
    (norm + (n + 2) as f64) as usize
}
