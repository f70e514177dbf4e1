//! One attempt to factor over Z: the factors of an image in x are lifted modulo large primes.

use super::domain::Domain;
use super::hensel::{Anchored, Classes};
use super::images::{ImageField, Poly, Terms};
use super::remainders::Remainders;
use super::split::{Attempt, Leading};
use crate::context::{Buf, Ctx, Result, Stage};
use crate::factor::integers::factor_primitive;
use crate::int::{Int, IntRef, IntVec, Word};
use crate::poly::sparse::Sums;
use crate::poly::{SparsePoly, ZPoly};

/// An integer point and the factorisation of the image there.
struct Image<'c> {
    point: Buf<'c, i64>,
    content: Int<'c>,
    factors: Buf<'c, (ZPoly<'c>, usize)>,
}

/// `f` is primitive, and primitive in the first variable.
pub(super) fn attempt<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    leading: &mut Leading<'c>,
    attempt: u32,
) -> Result<Attempt<'c>> {
    let ctx = domain.ctx;
    let point = choose_point(&domain.field, f.variables, attempt)?;
    let image = evaluate(ctx, f, &point)?;
    if image.degree() != f.exponents[0] as usize {
        return Ok(Attempt::Unlucky);
    }
    if !domain.field.is_squarefree(&image.residues(ctx, &domain.prime)?)? {
        return Ok(Attempt::RepeatedRoot);
    }
    let (content, primitive) = image.primitive_part(ctx)?;
    let image = Image { point, content, factors: factor_primitive(ctx, &primitive)? };
    if image.factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
        return Ok(Attempt::RepeatedRoot);
    }
    if image.factors.len() == 1 {
        return Ok(Attempt::Irreducible);
    }
    let leading = leading.factors(domain, f)?;
    ctx.enter(Stage::Lifting);
    lift(domain, f, &image, leading)
}

/// Small coordinates keep the image cheap. The range doubles with each attempt, so by Hilbert's
/// irreducibility theorem the factors' images soon stay irreducible.
fn choose_point<'c>(
    field: &ImageField<'c>,
    variables: usize,
    attempt: u32,
) -> Result<Buf<'c, i64>> {
    // With a third variable, no coefficient of a factor may vanish at the point.
    let (least, range) = if variables == 2 { (2, 2) } else { (2, 8 * variables as u64) };
    let range = range.saturating_mul(1 << attempt.min(30)).min(1 << 30);
    let mut point = Buf::filled(field.ctx, 1, 1i64)?;
    while point.len() < variables {
        let size = least + field.random_below(range) as i64;
        if point.iter().rev().take(64).all(|other| other.abs() != size) {
            point.push(if field.random_below(2) == 0 { size } else { -size })?;
        }
    }
    Ok(point)
}

/// The polynomial in the first variable at a point whose coordinates fit any limb.
fn evaluate<'c>(ctx: &'c Ctx, f: &SparsePoly<'_>, point: &[i64]) -> Result<ZPoly<'c>> {
    let sizes = Buf::collect(
        ctx,
        point.iter().map(|c| (c.unsigned_abs(), 64 - (c.unsigned_abs() - 1).leading_zeros())),
    )?;
    let bits_of = |monomial: &[u32]| {
        monomial
            .iter()
            .zip(sizes.iter())
            .fold(1u64, |bits, (&e, size)| bits.saturating_add(u64::from(e) * u64::from(size.1)))
    };
    let monomials = || f.exponents.chunks_exact(f.variables);
    let bits = usize::try_from(monomials().map(bits_of).max().unwrap_or(0)).unwrap_or(usize::MAX);
    let len = (f.exponents[0] as usize).saturating_add(1);
    let mut sums = Sums::new(ctx, len, bits.saturating_add(f.max_bits()))?;
    for (monomial, coefficient) in monomials().zip(f.coefficients.iter()) {
        let odd_signs =
            monomial.iter().zip(point).fold(0, |odd, (&e, &c)| odd ^ (e & u32::from(c < 0)));
        let coefficient = if odd_signs == 1 { coefficient.negated() } else { coefficient };
        let powers = monomial.iter().zip(sizes.iter()).skip(1);
        if bits_of(monomial) <= 128 {
            let value: u128 = powers.map(|(&e, size)| u128::from(size.0).pow(e)).product();
            let limbs: [Word; 16 / size_of::<Word>()] =
                core::array::from_fn(|i| (value >> (i as u32 * Word::BITS)) as Word);
            sums.add_product(monomial[0] as usize, coefficient, IntRef::new(false, &limbs))?;
        } else {
            let mut value = coefficient.to_int(ctx)?;
            for (&exponent, size) in powers.filter(|power| *power.0 > 0) {
                let power = IntRef::new(false, &[size.0 as Word]).pow(ctx, u64::from(exponent))?;
                value = value.view().mul(ctx, power.view())?;
            }
            sums.add(monomial[0] as usize, value.view());
        }
        ctx.tick(10 + 4 * f.variables)?;
    }
    let mut coefficients = IntVec::zeros(ctx, len, 1)?;
    for power in 0..len {
        coefficients.set(power, sums.get(power))?;
        ctx.tick(8 + bits / 32)?;
    }
    Ok(ZPoly::new(coefficients))
}

fn lift<'c>(
    domain: &mut Domain<'c>,
    f: &SparsePoly<'c>,
    image: &Image<'c>,
    leading: &[SparsePoly<'c>],
) -> Result<Attempt<'c>> {
    let ctx = domain.ctx;
    let mut remainders = Remainders::new(ctx)?;
    let mut owners = Buf::collect(ctx, 0..image.factors.len())?;
    loop {
        let (field, prime) = (&domain.field, &domain.prime);
        let p = prime.value();
        let point = Buf::collect(
            ctx,
            image.point.iter().map(|&c| if c < 0 { p - c.unsigned_abs() } else { c as u64 }),
        )?;
        let survives = f.leading().residue(prime) != 0;
        let Some(anchored) =
            Anchored::new(field, &Terms::reduce(field, f)?, &point)?.filter(|_| survives)
        else {
            return Ok(Attempt::Unlucky);
        };
        let (images, leads) = class_images(domain, image, &owners)?;
        let lifted = if remainders.values.is_empty() {
            let mut classes = Classes::new(field, images)?;
            let lifted = anchored.split(field, &mut classes, leading)?;
            owners = classes.owners;
            lifted
        } else {
            anchored.lift(field, &images, images.len() - 1, leading)?
        };
        let Some(mut lifted) = lifted else { return Ok(Attempt::Unlucky) };
        if lifted.is_empty() {
            return Ok(Attempt::Irreducible);
        }
        // Two scalings are sure to give integers: to the first coefficient of f, and to the content
        // of its image times the class's primitive image. The smaller needs fewer primes.
        let content = image.content.view();
        for (class, factor) in lifted.iter_mut().enumerate() {
            if f.leading().bits() < content.bits() {
                factor.set_lead(field, &[f.leading().residue(prime)])?;
            } else {
                let members = leads.iter().zip(owners.iter()).filter(|member| *member.1 == class);
                let scale = members
                    .fold(content.residue(prime), |scale, member| prime.mul(scale, *member.0));
                field.scale(&mut factor.values, &[scale])?;
            }
        }
        remainders.absorb(field, &lifted)?;
        if remainders.seem_settled()
            && let Some(factors) = confirm(domain, f, &remainders.values)?
        {
            return Ok(Attempt::Factors(factors));
        }
        if remainders.exceed_bound(ctx, f, f.leading().bits())? {
            return Ok(Attempt::Unlucky);
        }
        domain.change_prime()?;
    }
}

/// The monic image of each class, and the leading coefficient of each factor of the image.
fn class_images<'c>(
    domain: &Domain<'c>,
    image: &Image<'c>,
    owners: &[usize],
) -> Result<(Buf<'c, Poly<'c>>, Buf<'c, u64>)> {
    let (field, prime) = (&domain.field, &domain.prime);
    let classes = owners.iter().max().map_or(0, |last| last + 1);
    let mut images = Buf::try_collect(field.ctx, (0..classes).map(|_| field.ones(1)))?;
    let mut leads = Buf::with_capacity(field.ctx, owners.len())?;
    for ((factor, _), &owner) in image.factors.iter().zip(owners) {
        let residues = factor.residues(field.ctx, prime)?;
        images[owner] = field.product(&images[owner], &field.monic(&residues)?)?;
        leads.push(residues[factor.degree()])?;
    }
    Ok((images, leads))
}

/// The candidates and their cofactor, if they divide `f`. They are then as many as the classes, so
/// each is irreducible.
fn confirm<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    candidates: &[SparsePoly<'c>],
) -> Result<Option<Buf<'c, SparsePoly<'c>>>> {
    let mut factors = Buf::with_capacity(domain.ctx, candidates.len() + 1)?;
    let mut rest = None;
    for candidate in candidates {
        let factor = domain.normalise(candidate.copy(domain.ctx)?)?;
        rest = rest.as_ref().unwrap_or(f).checked_div(domain.ctx, &factor)?;
        if factor.is_constant() || rest.as_ref().is_none_or(SparsePoly::is_constant) {
            return Ok(None);
        }
        factors.push(factor)?;
    }
    factors.extend(rest)?;
    Ok(Some(factors))
}
