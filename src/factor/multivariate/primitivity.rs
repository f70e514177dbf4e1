//! Proving without a gcd in several variables that a polynomial has no factor free of x.

use super::domain::Domain;
use super::images::is_zero;
use super::shape;
use super::tuning::{CONTENT_DEGREE, PRIMITIVITY_TERMS};
use crate::context::{Buf, Ctx, Result};
use crate::poly::SparsePoly;

/// The lowest powers of x whose coefficients are looked at.
const ROWS: usize = 16;

/// Everything varies in a coefficient of more terms than this, as a rule.
const SHORT_ROW: u32 = 16;

/// The most variables in which a content is ruled out by an image each.
const MOST_SUSPECTS: usize = 8;

/// Those of the first 32 variables whose highest power is in just one term, or that are in all terms
/// but one. Every factor has them, since none is a monomial.
#[derive(Clone, Copy)]
pub(super) struct Lone(u32);

impl Lone {
    pub(super) fn find(ctx: &Ctx, f: &SparsePoly<'_>, degrees: &[u32]) -> Result<Self> {
        let mut counts = [[0u8; 2]; 32];
        for monomial in f.exponents.chunks_exact(f.variables) {
            for (([top, zero], &e), &degree) in counts.iter_mut().zip(monomial).zip(degrees) {
                *top = top.saturating_add(u8::from(e == degree));
                *zero = zero.saturating_add(u8::from(e == 0));
            }
            ctx.tick(2 + f.variables)?;
        }
        let lone = counts.iter().take(f.variables).map(|&[top, zero]| top == 1 || zero == 1);
        Ok(Self(lone.rev().fold(0, |bits, lone| bits << 1 | u32::from(lone))))
    }

    pub(super) fn has(self, variable: usize) -> bool {
        variable < 32 && self.0 >> variable & 1 == 1
    }
}

/// True proves that `f`, which has x and has no variable as a factor, is primitive in x.
pub(super) fn proves_primitive(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
    x: usize,
    lone: Lone,
) -> Result<bool> {
    let (ctx, present) =
        (domain.ctx, || (0..f.variables).filter(|&variable| degrees[variable] > 0));
    if lone.has(x) {
        return Ok(true);
    }
    ctx.tick(2 * f.len())?;
    let varying = varying_in_each_row(f, x);
    let suspects =
        present().filter(|&variable| variable != x && varying >> (variable % 64) & 1 == 1);
    // A factor without x has one of the suspects, and has every lone variable.
    let witness = present().filter(|&y| lone.has(y)).min_by_key(|&variable| degrees[variable]);
    let suspects = match (suspects.clone().count(), witness) {
        (0, _) => return Ok(true),
        (2.., Some(y)) => Buf::collect(ctx, [y])?,
        (..=MOST_SUSPECTS, _) => Buf::collect(ctx, suspects)?,
        _ => return Ok(false),
    };
    if suspects.iter().any(|&y| degrees[y] > CONTENT_DEGREE) {
        return Ok(false);
    }
    if f.len() <= PRIMITIVITY_TERMS || degrees[x] == 1 {
        return has_no_content_in(domain, f, degrees, x, &suspects);
    }
    let upper = two_highest_rows(ctx, f, x, degrees[x])?;
    has_no_content_in(domain, &upper, &upper.degrees(ctx)?, x, &suspects)
}

/// The terms with the two highest powers of x, less their monomial factor. A factor of `f` without x
/// divides them too, and they are mostly few.
fn two_highest_rows<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    x: usize,
    degree: u32,
) -> Result<SparsePoly<'c>> {
    let powers = f.exponents[x..].iter().step_by(f.variables);
    let second = powers.clone().filter(|&&power| power < degree).max().unwrap_or(&0);
    let mut upper = SparsePoly::empty(ctx, f.variables, f.coefficients.width())?;
    for (term, power) in powers.enumerate() {
        if power >= second {
            upper.push(f.exponents_of(term), f.coefficients.get(term))?;
        }
        ctx.tick(6)?;
    }
    shape::strip_monomial(ctx, &mut upper)?;
    Ok(upper)
}

/// A factor without x divides each coefficient of x, so each of its variables has a varying exponent
/// within every one of them. This has a bit for each such variable, modulo 64, and may have more.
fn varying_in_each_row(f: &SparsePoly<'_>, x: usize) -> u64 {
    // For each power of x: the first term, the count of terms, and the variables that vary.
    let mut rows = [(0, 0, 0u64); ROWS];
    for (term, monomial) in f.exponents.chunks_exact(f.variables).enumerate() {
        let Some((first, count, varying)) = rows.get_mut(monomial[x] as usize) else { continue };
        match *count {
            0 => *first = term,
            SHORT_ROW => {
                *varying = u64::MAX;
                continue;
            }
            _ => {
                for (variable, (a, b)) in monomial.iter().zip(f.exponents_of(*first)).enumerate() {
                    *varying |= u64::from(a != b) << (variable % 64);
                }
            }
        }
        *count += 1;
    }
    rows.iter().filter(|row| row.1 > 0).fold(u64::MAX, |common, row| common & row.2)
}

/// True proves that no factor lacks x and has a suspect y. It would divide the leading coefficient
/// in x and the rest of f, and keep its degree in an image in y if one of those has the full degree.
fn has_no_content_in(
    domain: &Domain<'_>,
    f: &SparsePoly<'_>,
    degrees: &[u32],
    x: usize,
    suspects: &[usize],
) -> Result<bool> {
    let field = &domain.field;
    let mut values = field.import(&f.coefficients)?;
    // The scale of the only suspect, or of x if it is linear, would change nothing.
    let matters = |&v: &usize| degrees[v] > u32::from(v == x) && suspects != [v];
    for variable in (0..f.variables).filter(matters) {
        let powers = f.exponents[variable..].iter().step_by(f.variables).copied();
        field.multiply_each(&mut values, &field.powers_at(&field.random_unit()?, powers)?)?;
    }
    for &y in suspects {
        let len = degrees[y] as usize + 1;
        let mut images = field.zeros(2 * len)?;
        let place = |monomial: &[u32]| {
            monomial[y] as usize + if monomial[x] == degrees[x] { len } else { 0 }
        };
        field.add_at(&mut images, f.exponents.chunks_exact(f.variables).map(place), &values)?;
        let (lower, leading) = images.split_at(len * field.width);
        let is_full = !is_zero(field.lead(lower)) || !is_zero(field.lead(leading));
        if !is_full || field.count(&field.gcd(lower, leading)?) != 1 {
            return Ok(false);
        }
    }
    Ok(true)
}
