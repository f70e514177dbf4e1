//! The rational root of a cubic with coefficients of any size, by Newton's method on p-adic roots.

use super::cubic_roots::{
    CUBIC_PRIMES, FILTER_MODULUS, Root, has_roots_modulo_tiny_primes, lift_in_word, simple_roots_at,
};
use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, LongModulus, Modulus, SmallInt};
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
    if roots.is_empty() {
        return Ok(Outcome::Irreducible);
    }
    // If x is a rational root, a x is an integer below 2^(bits + 1), and `power` exceeds 2^62.
    let levels = levels(ctx, f, power.value(), (bits + 2).div_ceil(62))?;
    for root in roots {
        let start = lift_in_word(in_word, *p, power, root, power.value() - 1).0;
        let top = &levels[0];
        let scaled = top.reduce(ctx, f.leading().mul(ctx, lift(ctx, &levels, start)?.view())?)?;
        let scaled = scaled.view().symmetric_modulo(ctx, top.modulus.value())?;
        ctx.tick(bits / 8)?;
        if may_be_a_root(f, scaled.view())
            && let Some(factors) = divide(ctx, f, scaled.view())?
        {
            return Ok(Outcome::Split(factors));
        }
    }
    Ok(Outcome::Irreducible)
}

/// A power of p, and the coefficients modulo it.
struct Level<'c> {
    modulus: LongModulus<'c>,
    terms: [Int<'c>; 4],
}

impl<'c> Level<'c> {
    /// A residue of either sign.
    fn reduce(&self, ctx: &'c Ctx, value: Int<'_>) -> Result<Int<'c>> {
        Ok(self.modulus.divide(ctx, value.view())?.1)
    }
}

/// From `base` to the power `digits` down to `base`, each at most the square of the next.
fn levels<'c>(ctx: &'c Ctx, f: &ZPoly<'_>, base: u64, digits: usize) -> Result<Buf<'c, Level<'c>>> {
    let mut moduli = Buf::collect(ctx, [Int::from_u64(ctx, base)?])?;
    for halvings in (0..digits.next_power_of_two().ilog2()).rev() {
        let last = moduli[moduli.len() - 1].view();
        let mut next = last.mul(ctx, last)?;
        if digits.div_ceil(1 << halvings) % 2 == 1 {
            next = next.view().div_exact(ctx, SmallInt::from(base).view())?;
        }
        moduli.push(next)?;
    }
    let mut levels = Buf::<Level<'c>>::with_capacity(ctx, moduli.len())?;
    while let Some(modulus) = moduli.pop() {
        let modulus = LongModulus::new(ctx, modulus)?;
        let term = |power: usize| -> Result<Int<'c>> {
            let above = levels.last().map_or(f.coefficient(power), |last| last.terms[power].view());
            Ok(modulus.divide(ctx, above)?.1)
        };
        let terms = [term(0)?, term(1)?, term(2)?, term(3)?];
        levels.push(Level { modulus, terms })?;
    }
    Ok(levels)
}

/// A root at the first level, from one at the last with the inverse of its slope to half that
/// precision.
fn lift<'c>(ctx: &'c Ctx, levels: &[Level<'c>], (x, inverse): Root) -> Result<Int<'c>> {
    let mul_add =
        |a: &Int<'_>, b: &Int<'_>, c: IntRef<'_>| a.view().mul(ctx, b.view())?.view().add(ctx, c);
    let (mut x, mut inverse) = (Int::from_u64(ctx, x)?, Int::from_u64(ctx, inverse)?);
    for pair in levels.windows(2).rev() {
        let (next, known, [d, c, b, a]) = (&pair[0], &pair[1], &pair[0].terms);
        let ax = next.reduce(ctx, a.view().mul(ctx, x.view())?)?;
        let linear = ax.view().add(ctx, b.view())?;
        let quadratic = next.reduce(ctx, mul_add(&linear, &x, c.view())?)?;
        let value = next.reduce(ctx, mul_add(&quadratic, &x, d.view())?)?;
        let curve = known.reduce(ctx, linear.view().add(ctx, ax.view())?)?;
        let slope = known.reduce(ctx, mul_add(&curve, &x, quadratic.view())?)?;
        let mut error = known.reduce(ctx, mul_add(&slope, &inverse, IntRef::ONE.negated())?)?;
        error.negate();
        inverse = known.reduce(ctx, mul_add(&error, &inverse, inverse.view())?)?;
        // The known modulus divides the value, so the step needs only half the precision.
        let digit = known.modulus.divide(ctx, value.view())?.0;
        let step = known.reduce(ctx, digit.view().mul(ctx, inverse.view())?)?;
        x = x.view().sub(ctx, step.view().mul(ctx, known.modulus.value())?.view())?;
    }
    Ok(x)
}

/// A root makes y³ + b y² + a c y + a² d zero, which is quicker to refute modulo a word than by a gcd.
fn may_be_a_root(f: &ZPoly<'_>, scaled: IntRef<'_>) -> bool {
    const M: Modulus = Modulus::new(u64::MAX - 58);
    let ([d, c, b, a], y) =
        ([0, 1, 2, 3].map(|k| f.coefficient(k).residue(&M)), scaled.residue(&M));
    let terms = [b, M.mul(a, c), M.mul(M.mul(a, a), d)];
    terms.into_iter().fold(1, |sum, term| M.add(M.mul(sum, y), term)) == 0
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
