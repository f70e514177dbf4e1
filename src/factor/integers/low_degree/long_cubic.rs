//! The rational root of a cubic with coefficients of any size, by Newton's method on p-adic roots.

use super::cubic_roots::{
    CUBIC_PRIMES, FILTER_MODULUS, Root, has_roots_modulo_tiny_primes, lift_in_word, simple_roots_at,
};
use crate::context::{Ctx, Result};
use crate::int::{Int, IntRef, Modulus, SmallInt};
use crate::poly::ZPoly;

pub(super) enum Outcome<'c> {
    /// The linear factor, and a cofactor that is coprime to it.
    Split([ZPoly<'c>; 2]),
    Irreducible,
    /// No prime of the table was usable, as when a root is repeated.
    Unknown,
}

/// For a primitive f with a positive leading coefficient a, and f(0) != 0.
pub(super) fn split<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Outcome<'c>> {
    let bits = f.max_bits();
    ctx.tick(300 + bits / 8)?;
    let residues = |m: &Modulus| [0, 1, 2, 3].map(|power| f.coefficient(power).residue(m));
    let reduced = residues(&FILTER_MODULUS).map(|c| c as u32);
    if !has_roots_modulo_tiny_primes(reduced) {
        return Ok(Outcome::Irreducible);
    }
    let usable =
        (0..CUBIC_PRIMES.len()).filter_map(|index| Some((index, simple_roots_at(index, reduced)?)));
    let Some((index, roots)) = usable.min_by_key(|(_, roots)| roots.len()) else {
        return Ok(Outcome::Unknown);
    };
    let (p, power) = &CUBIC_PRIMES[index];
    let in_word = residues(power);
    for root in roots {
        let start = lift_in_word(in_word, *p, power, root, power.value() - 1).0;
        // If x is a rational root, a x is an integer below 2^(bits + 1), and `power` exceeds 2^62.
        let (x, modulus) = lift(ctx, f, power.value(), start, (bits + 2).div_ceil(62))?;
        let scaled =
            f.leading().mul(ctx, x.view())?.view().symmetric_modulo(ctx, modulus.view())?;
        if let Some(factors) = divide(ctx, f, scaled.view())? {
            return Ok(Outcome::Split(factors));
        }
    }
    Ok(Outcome::Irreducible)
}

/// The root and its modulus, `base` to the power `digits`. The start is a root modulo `base`, with
/// the inverse of the slope to half that precision.
fn lift<'c>(
    ctx: &'c Ctx,
    f: &ZPoly<'_>,
    base: u64,
    (x, inverse): Root,
    digits: usize,
) -> Result<(Int<'c>, Int<'c>)> {
    let mul_add =
        |a: &Int<'_>, b: &Int<'_>, c: IntRef<'_>| a.view().mul(ctx, b.view())?.view().add(ctx, c);
    let reduce = |a: Int<'_>, m: &Int<'_>| a.view().modulo(ctx, m.view());
    let (mut x, mut inverse) = (Int::from_u64(ctx, x)?, Int::from_u64(ctx, inverse)?);
    let (mut modulus, base) = (Int::from_u64(ctx, base)?, SmallInt::from(base));
    for halvings in (0..digits.next_power_of_two().ilog2()).rev() {
        let mut next = modulus.view().mul(ctx, modulus.view())?;
        if digits.div_ceil(1 << halvings) % 2 == 1 {
            next = next.view().div_exact(ctx, base.view())?;
        }
        let term = |power: usize| f.coefficient(power).modulo(ctx, next.view());
        let ax = reduce(term(3)?.view().mul(ctx, x.view())?, &next)?;
        let linear = ax.view().add(ctx, term(2)?.view())?;
        let quadratic = reduce(mul_add(&linear, &x, term(1)?.view())?, &next)?;
        let slope = mul_add(&linear.view().add(ctx, ax.view())?, &x, quadratic.view())?;
        let mut error = mul_add(&reduce(slope, &modulus)?, &inverse, IntRef::ONE.negated())?;
        error.negate();
        inverse = reduce(mul_add(&error, &inverse, inverse.view())?, &modulus)?;
        let mut value = reduce(mul_add(&quadratic, &x, term(0)?.view())?, &next)?;
        value.negate();
        (x, modulus) = (reduce(mul_add(&value, &inverse, x.view())?, &next)?, next);
    }
    Ok((x, modulus))
}

/// The factors, if `scaled` / a is a root.
fn divide<'c>(ctx: &'c Ctx, f: &ZPoly<'_>, scaled: IntRef<'_>) -> Result<Option<[ZPoly<'c>; 2]>> {
    let [d, c, b, a] = [0, 1, 2, 3].map(|power| f.coefficient(power));
    let common = a.gcd(ctx, scaled)?;
    let (u, v) =
        (scaled.negated().div_exact(ctx, common.view())?, a.div_exact(ctx, common.view())?);
    // (v x + u)(common x² + middle x + low)
    let Some(low) = d.checked_div(ctx, u.view())? else { return Ok(None) };
    let Some(middle) = b.add(ctx, scaled)?.view().checked_div(ctx, v.view())? else {
        return Ok(None);
    };
    let cross = u.view().mul(ctx, middle.view())?;
    if v.view().mul(ctx, low.view())?.view().add(ctx, cross.view())?.view() != c {
        return Ok(None);
    }
    let collect = |terms: &[&Int<'_>]| ZPoly::collect(ctx, terms.iter().map(|term| term.view()));
    Ok(Some([collect(&[&u, &v])?, collect(&[&low, &middle, &common])?]))
}
