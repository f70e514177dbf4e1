//! Which irreducible factors over a residue field make up one factor over Q(t), and an order for
//! those that is the same in every residue field.

use super::polynomial::NumberTerms;
use super::residues::ResidueField;
use crate::context::{Buf, Ctx, Random, Result, sort_by};
use crate::factor::algebraic::{self, NumberField, NumberPoly};
use crate::factor::multivariate::domain::Domain;
use crate::factor::multivariate::images::{Poly, Powers, Terms};
use crate::factor::multivariate::tuning::POINT_RANGE;
use crate::factor::multivariate::{Parts, shape};
use crate::poly::SparsePoly;

/// Sorts by multiplicity and monomials. False if those do not tell all the parts apart.
pub(super) fn sort_by_outline(ctx: &Ctx, parts: &mut Parts<'_>) -> Result<bool> {
    let compare = |a: &(SparsePoly<'_>, usize), b: &(SparsePoly<'_>, usize)| {
        (a.1, &*a.0.exponents).cmp(&(b.1, &*b.0.exponents))
    };
    sort_by(ctx, parts, compare)?;
    Ok(parts.windows(2).all(|pair| compare(&pair[0], &pair[1]).is_ne()))
}

/// The factorisation over Q(t) of `f` in one variable, with the others at a point.
struct Line<'c> {
    point: Buf<'c, i64>,
    factors: Buf<'c, (NumberPoly<'c>, usize)>,
}

/// A line for each variable, made when it is first needed.
pub(super) struct Lines<'a, 'c> {
    ctx: &'c Ctx,
    field: &'a NumberField<'a>,
    f: &'a NumberTerms<'a>,
    degrees: Buf<'c, u32>,
    lines: Buf<'c, Option<Line<'c>>>,
    range: u64,
    random: Random,
}

impl<'a, 'c> Lines<'a, 'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        field: &'a NumberField<'a>,
        f: &'a NumberTerms<'a>,
        degrees: Buf<'c, u32>,
    ) -> Result<Self> {
        let lines = Buf::collect(ctx, (0..f.variables).map(|_| None))?;
        let range = POINT_RANGE * f.variables as u64;
        Ok(Self { ctx, field, f, degrees, lines, range, random: ctx.random() })
    }

    /// Takes new points from twice the range, so that by Hilbert's irreducibility theorem the
    /// factors soon stay irreducible on the lines.
    pub(super) fn renew(&mut self) {
        self.lines.iter_mut().for_each(|line| *line = None);
        self.range = self.range.saturating_mul(2);
    }

    fn line(&mut self, x: usize) -> Result<&Line<'c>> {
        let (ctx, range) = (self.ctx, self.range.min(1 << 30));
        let line = match self.lines[x].take() {
            Some(line) => line,
            None => {
                let coordinates =
                    (1..self.f.variables).map(|_| 2 + self.random.below(range) as i64);
                let point = Buf::collect(ctx, coordinates)?;
                let image = self.f.image(ctx, self.field, x, &point)?;
                Line { factors: algebraic::factor(ctx, self.field, &image)?, point }
            }
        };
        Ok(self.lines[x].insert(line))
    }

    /// The products of the parts that provably divide one irreducible factor of `f`. The parts are
    /// all the distinct irreducible factors of its image. `None` if a point or the prime is unlucky.
    pub(super) fn group<'f>(
        &mut self,
        residues: &'f ResidueField<'f>,
        parts: Parts<'f>,
    ) -> Result<Option<Parts<'f>>> {
        let ctx = residues.ctx;
        // Each part is looked at in its variable of least degree in f, which its conjugates share.
        let mut keys = Buf::with_capacity(ctx, parts.len())?;
        for (part, _) in parts.iter() {
            let own = part.degrees(ctx)?;
            let present = (0..own.len()).filter(|&variable| own[variable] > 0);
            keys.push((present.min_by_key(|&variable| self.degrees[variable]).unwrap_or(0), 0))?;
        }
        for x in 0..self.f.variables {
            ctx.tick(keys.len())?;
            if keys.iter().filter(|key| key.0 == x).count() > 1
                && !self.line(x)?.label(residues, x, &parts, &mut keys)?
            {
                return Ok(None);
            }
        }
        let mut keyed = Buf::collect(ctx, keys.into_iter().zip(parts))?;
        sort_by(ctx, &mut keyed, |a, b| a.0.cmp(&b.0))?;
        let (domain, mut groups) = (Domain::new(ctx, Some(&residues.field)), Parts::new(ctx));
        let mut previous = None;
        for (key, (part, power)) in keyed {
            match groups.last_mut().filter(|_| previous == Some(key)) {
                Some((_, own_power)) if *own_power != power => return Ok(None),
                Some((product, _)) => *product = domain.mul(product, &part)?,
                None => groups.push((part, power))?,
            }
            previous = Some(key);
        }
        Ok(Some(groups))
    }
}

impl Line<'_> {
    /// Parts that share roots with one of the line's factors belong together. Gives each part whose
    /// key is for `x` the first factor that it is linked with. False if the parts' roots collide.
    fn label<'f>(
        &self,
        residues: &'f ResidueField<'f>,
        x: usize,
        parts: &Parts<'f>,
        keys: &mut [(usize, usize)],
    ) -> Result<bool> {
        let Some(images) = self.images(residues, x, parts)? else { return Ok(false) };
        let (ctx, field) = (residues.ctx, &residues.images());
        let mut labels = Buf::filled(ctx, parts.len(), None)?;
        for (index, (factor, _)) in self.factors.iter().enumerate() {
            let Some(factor) = residues.reduce_dense(factor)? else { return Ok(false) };
            let mut label = index;
            for (part, image) in images.iter().enumerate() {
                if keys[part].0 == x && field.count(&field.gcd(&factor, image)?) > 1 {
                    let own = *labels[part].get_or_insert(label);
                    let (first, second) = (own.min(label), own.max(label));
                    let joined = labels.iter_mut().filter(|other| **other == Some(second));
                    joined.for_each(|other| *other = Some(first));
                    label = first;
                    ctx.tick(parts.len())?;
                }
            }
        }
        for (key, label) in keys.iter_mut().zip(labels).filter(|(key, _)| key.0 == x) {
            let Some(label) = label else { return Ok(false) };
            key.1 = label;
        }
        Ok(true)
    }

    /// The parts on this line, if their product there is square-free.
    fn images<'f>(
        &self,
        residues: &'f ResidueField<'f>,
        x: usize,
        parts: &Parts<'f>,
    ) -> Result<Option<Buf<'f, Poly<'f>>>> {
        let (ctx, field) = (residues.ctx, &residues.images());
        let others = (0..=self.point.len()).filter(|&variable| variable != x);
        let variables = Buf::collect(ctx, [x].into_iter().chain(others))?;
        let point = Buf::collect(ctx, [1].iter().chain(self.point.iter()).map(|&c| c as u64))?;
        let top = parts.iter().map(|(part, _)| shape::top_exponent(part)).max().unwrap_or(0);
        let point = Powers::new(field, &field.naturals(point.iter().copied())?, top as usize)?;
        let (mut images, mut product) = (Buf::with_capacity(ctx, parts.len())?, field.ones(1)?);
        for (part, _) in parts.iter() {
            let terms = Terms::reduce(field, &shape::select(ctx, part, &variables)?)?;
            let image = terms.stretch(field, &point)?.image(field)?;
            if field.count(&image) <= terms.degree() {
                return Ok(None);
            }
            product = field.product(&product, &image)?;
            images.push(image)?;
        }
        Ok(field.is_squarefree(&product)?.then_some(images))
    }
}
