//! Trager's method. If the norm N of f(x - s t) is square-free, the irreducible factors of f are
//! its gcds with h(x + s t), one for each irreducible factor h of N over Q.

use super::field::NumberField;
use super::multimodular::{UNLUCKY, guess, solution};
use super::polynomial::NumberPoly;
use super::residues::{ResidueRing, Residues};
use crate::context::{Buf, Ctx, Result, sort_by_key};
use crate::factor::finite;
use crate::factor::integers::{self, bounds::norm_bits};
use crate::int::{IntVec, Modulus};
use crate::poly::integer::{Images, Solution};
use crate::poly::{Polynomial, ZPoly, word};

/// About the nanoseconds of `split`.
pub(super) fn cost(field: &NumberField<'_>, f: &NumberPoly<'_>) -> u64 {
    let (n, d) = (field.degree() as f64, f.degree() as f64);
    let (degree, words) = (n * d, 2.0 + bound_bits(field, f, 1) as f64 / 61.0);
    // The degree in t of f(x - s t), which the resultant starts from.
    let spread = if f.is_rational() { n.min(d + 1.0) } else { n };
    let images = degree * (400.0 + 200.0 * spread + n * (5.0 * spread + 15.0 * d));
    let growth = 15.0 * degree * libm::sqrt(words);
    (8000.0 + words * (images + growth * libm::log2(degree))).min(1e18) as u64
}

/// The monic irreducible factors of a square-free `f`.
pub(super) fn split<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
) -> Result<Buf<'c, NumberPoly<'c>>> {
    // Unshifted, a rational polynomial has a power for its norm.
    let mut shift = i64::from(f.is_rational());
    loop {
        // As x + s, so that it is never zero.
        let line = ZPoly::from_i64s(ctx, &[shift, 1])?;
        // A prime might refuse every shift, so now and then it is not asked.
        if shift % 8 == 7 || looks_squarefree(ctx, field, f, &line)? {
            let norm = norm(ctx, field, f, &line)?.primitive_part(ctx)?.1;
            let mut parts = integers::factor_primitive(ctx, &norm)?;
            if parts.iter().all(|&(_, multiplicity)| multiplicity == 1) {
                sort_by_key(ctx, &mut parts, |(part, _)| part.degree())?;
                // The last factor is what the others leave.
                parts.pop();
                return separate(ctx, field, f, &line, &parts);
            }
        }
        shift += 1;
    }
}

/// The norm's integers have fewer bits than this. It is the product over the roots t of G of
/// f(x - s t), whose coefficients add up to at most ‖f‖₁ (1 + s)^d max(1, |t|)^(n - 1 + d).
fn bound_bits(field: &NumberField<'_>, f: &NumberPoly<'_>, shift_bits: usize) -> u64 {
    let (n, d) = (field.degree() as u64, f.degree() as u64);
    let sum_bits = f.numerator.max_bits() as u64 + u64::from(f.numerator.len().ilog2()) + 1;
    let spread = d + if f.is_rational() { 0 } else { n - 1 };
    (sum_bits + d * shift_bits as u64)
        .saturating_mul(n)
        .saturating_add(spread.saturating_mul(norm_bits(field.minimal()) as u64))
}

/// Whether the norm is square-free modulo one prime.
fn looks_squarefree(
    ctx: &Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
    line: &ZPoly<'_>,
) -> Result<bool> {
    let degree = field.degree() as u64 * f.degree() as u64;
    Polynomial::check_degree(ctx, degree)?;
    let p = Modulus::new((1 << 61) - 1);
    let inputs = [field.minimal(), &f.numerator, line].map(|input| input.residues(ctx, &p));
    let image = norm_image(ctx, &p, &Buf::try_collect(ctx, inputs)?)?;
    Ok(image[degree as usize] != 0
        && finite::is_squarefree(ctx, &p, &word::monic(ctx, &p, &image)?)?)
}

fn norm<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
    line: &ZPoly<'_>,
) -> Result<ZPoly<'c>> {
    let bits = bound_bits(field, f, line.coefficient(0).bits());
    Polynomial::check_size(ctx, field.degree() as u64 * f.degree() as u64, bits)?;
    let inputs = [field.minimal(), &f.numerator, line];
    let mut images = Images::wide(ctx, &inputs, |ctx, p, inputs| {
        solution(ctx, 0, [norm_image(ctx, p, inputs)?])
    });
    loop {
        let image = images.refine()?;
        let (modulus, residues) = (image.modulus.view(), &image.parts[0].0);
        if modulus.bits() as u64 > bits + 1 {
            let mut values = IntVec::zeros(ctx, residues.len(), 1)?;
            for (power, residue) in residues.iter().enumerate() {
                values.set(power, residue.symmetric_modulo(ctx, modulus)?.view())?;
            }
            return Ok(ZPoly::new(values));
        }
    }
}

/// The norm modulo p, from its values at 0, 1, 2 and so on. The inputs are G, f and x + s.
fn norm_image<'c>(ctx: &'c Ctx, p: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Residues<'c>> {
    let ring = ResidueRing { ctx, p, minimal: &inputs[0] };
    let (n, shift) = (ring.width(), inputs[2][0]);
    let mut values = Buf::zeroed(ctx, n * ring.degree(&inputs[1]) + 1)?;
    let (mut sum, mut moved) = (Buf::zeroed(ctx, n + 1)?, Buf::zeroed(ctx, n + 1)?);
    for (point, value) in (0..).zip(values.iter_mut()) {
        sum.fill(0);
        for coefficient in inputs[1].chunks(n).rev() {
            moved.copy_from_slice(&sum);
            ring.times_generator(&mut moved[..n])?;
            for (c, &moved) in sum.iter_mut().zip(moved.iter()) {
                *c = p.sub(p.mul(*c, point), p.mul(moved, shift));
            }
            sum.iter_mut().zip(coefficient).for_each(|(c, &added)| *c = p.add(*c, added));
            ctx.tick(8 * n)?;
        }
        moved.copy_from_slice(ring.minimal);
        *value = resultant(ctx, p, &mut moved, &mut sum)?;
    }
    interpolate(ctx, p, &mut values)?;
    Ok(values)
}

/// The product of `b` over the roots of the monic `a`. Both are overwritten.
fn resultant<'a>(
    ctx: &Ctx,
    p: &Modulus,
    mut a: &'a mut [u64],
    mut b: &'a mut [u64],
) -> Result<u64> {
    let mut product = 1;
    while let degree @ 1.. = a.len() - 1 {
        let Some(low) = b.iter().rposition(|&c| c != 0) else { return Ok(0) };
        b = &mut b[..=low];
        let (lead, inverse) = (b[low], p.inverse(b[low]).unwrap_or(0));
        product = p.mul(product, p.pow(lead, degree as u64));
        if degree % 2 == 1 && low % 2 == 1 {
            product = p.neg(product);
        }
        b.iter_mut().for_each(|c| *c = p.mul(*c, inverse));
        for top in (low..=degree).rev() {
            let factor = a[top];
            for (c, &term) in a[top - low..].iter_mut().zip(b.iter()) {
                *c = p.sub(*c, p.mul(factor, term));
            }
            ctx.tick(150 + 6 * low)?;
        }
        (a, b) = (b, a);
    }
    Ok(product)
}

/// Turns the values at 0, 1, 2 and so on into coefficients, by Newton's differences.
fn interpolate(ctx: &Ctx, p: &Modulus, values: &mut [u64]) -> Result<()> {
    let (len, mut factorial) = (values.len(), 1);
    for order in 1..len {
        (order..len)
            .rev()
            .for_each(|index| values[index] = p.sub(values[index], values[index - 1]));
        factorial = p.mul(factorial, order as u64);
        ctx.tick(len)?;
    }
    let mut inverse = p.inverse(factorial).unwrap_or(0);
    for order in (0..len).rev() {
        values[order] = p.mul(values[order], inverse);
        inverse = p.mul(inverse, order as u64);
        for index in order..len - 1 {
            values[index] = p.sub(values[index], p.mul(values[index + 1], order as u64));
        }
        ctx.tick(4 * (len - order))?;
    }
    Ok(())
}

/// `f` is known to have one irreducible factor more than there are `parts`, so any factorisation
/// into so many is the right one.
fn separate<'c>(
    ctx: &'c Ctx,
    field: &NumberField<'_>,
    f: &NumberPoly<'_>,
    line: &ZPoly<'_>,
    parts: &[(ZPoly<'_>, usize)],
) -> Result<Buf<'c, NumberPoly<'c>>> {
    if parts.is_empty() {
        return Buf::collect(ctx, [field.monic(ctx, f)?]);
    }
    let inputs = [field.minimal(), &f.numerator, line].into_iter();
    let inputs = Buf::collect(ctx, inputs.chain(parts.iter().map(|(part, _)| part)))?;
    let mut images = Images::wide(ctx, &inputs, separate_modulo);
    loop {
        if let Some(factors) = guess(ctx, field.degree(), images.refine()?)?
            && field.is_multiple(
                ctx,
                f,
                &field.product(ctx, &Buf::collect(ctx, factors.iter())?)?,
            )?
        {
            return Ok(factors);
        }
    }
}

fn separate_modulo<'c>(ctx: &'c Ctx, p: &Modulus, inputs: &[Buf<'c, u64>]) -> Result<Solution<'c>> {
    let ring = ResidueRing { ctx, p, minimal: &inputs[0] };
    let Some(mut rest) = ring.monic(&ring.pad(&inputs[1])?)? else {
        return solution(ctx, UNLUCKY, []);
    };
    let mut factors = Buf::with_capacity(ctx, inputs.len())?;
    for part in &inputs[3..] {
        let shifted = shifted_remainder(&ring, part, inputs[2][0], &rest)?;
        let factor = ring.gcd(&shifted, &rest)?;
        let Some(factor) = factor.filter(|g| ring.degree(g) * ring.width() + 1 == part.len())
        else {
            return solution(ctx, UNLUCKY, []);
        };
        rest = ring.divide(&mut rest, &factor)?;
        factors.push(factor)?;
    }
    solution(ctx, 0, factors.into_iter().chain([rest]))
}

/// h(x + s t) modulo a monic `f`, by Horner's rule.
fn shifted_remainder<'c>(
    ring: &ResidueRing<'_, 'c>,
    h: &[u64],
    shift: u64,
    f: &[u64],
) -> Result<Residues<'c>> {
    let (ctx, p, n, lower) = (ring.ctx, ring.p, ring.width(), f.len() - ring.width());
    let (mut value, mut moved) = (Buf::zeroed(ctx, f.len())?, Buf::zeroed(ctx, n)?);
    for &c in h.iter().rev() {
        value.rotate_right(n);
        for start in (0..lower).step_by(n) {
            moved.copy_from_slice(&value[start + n..][..n]);
            ring.times_generator(&mut moved)?;
            for (sum, &moved) in value[start..].iter_mut().zip(moved.iter()) {
                *sum = p.add(*sum, p.mul(moved, shift));
            }
        }
        value[0] = p.add(value[0], c);
        let (rest, top) = value.split_at_mut(lower);
        ring.subtract(rest, &ring.multiplier(top)?, f)?;
        top.fill(0);
    }
    Ok(value)
}
