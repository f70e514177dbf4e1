//! Reading a divisor off a product of sparse polynomials, in time linear in its length.
//!
//! If few products of terms meet in f = g h, then f holds a translate of g for each term of h, and
//! one of h for each term of g. The first two terms of f are two terms of g, say, times one of h.
//! The terms of f that have a partner at that distance and in that ratio are then most of a
//! translate of h. Those vote on each term of g, so that a few spoilt entries do no harm.
//! Nothing here is a proof: a divisor counts once it has been divided out.

use core::cmp::Ordering;

use super::domain::Domain;
use super::images::{Hasher, ImageField, Numbering, Terms, is_zero};
use super::remainders::symmetric;
use super::shape;
use super::tuning::{DENSE_TRANSLATE_TERMS, GENERIC_PRIME, SPARSE_SHARE, TRANSLATE_TERMS, VOTERS};
use crate::context::{Buf, Result};
use crate::int::IntVec;
use crate::poly::SparsePoly;
use crate::poly::sparse::Grid;

/// Two proper factors of `f`, which has no monomial factor. They need not be coprime.
pub(super) fn split<'c>(
    domain: &Domain<'c>,
    f: &SparsePoly<'c>,
    degrees: &[u32],
) -> Result<Option<[SparsePoly<'c>; 2]>> {
    let len = f.len();
    let present = degrees.iter().filter(|&&degree| degree > 0).count();
    if len < TRANSLATE_TERMS || present < 2 {
        return Ok(None);
    }
    let base = domain.base();
    let field = base.as_ref().unwrap_or(&domain.field);
    // Products meet in dense input, and with few values it is full of partners by chance.
    if (len > DENSE_TRANSLATE_TERMS || field.order() < GENERIC_PRIME)
        && len > Grid::size(degrees) / SPARSE_SHARE
    {
        return Ok(None);
    }
    let mut table = None;
    for pair in [[0, 1], [len - 1, len - 2]] {
        if !has_partners_nearby(field, f, pair)? {
            continue;
        }
        if table.is_none() {
            table = Table::new(field, f)?;
        }
        let Some(table) = &table else { break };
        let partial = table.partial_translate(pair)?;
        let Some(mut guess) = table.vote(&partial)? else { continue };
        if guess.len().saturating_mul(partial.len()) < len / 3 {
            // Unless chance is to blame, only a part of f is a product.
            if table.slack == 0 {
                break;
            }
            continue;
        }
        // The shorter factor has the more voters.
        if guess.len() > 2 * partial.len() {
            let Some(other) = table.vote(&guess)? else { continue };
            guess = other;
        }
        let divisor = domain.normalise(table.polynomial(domain, &guess)?)?;
        if divisor.len() > 1
            && let Some(rest) = domain.short_div(f, &divisor, len)?
            && rest.len() > 1
        {
            return Ok(Some([divisor, rest]));
        }
    }
    Ok(None)
}

/// Whether another term near the same end as `pair` has a partner like that. The second term of h
/// gives one, and only a translate of g comes before it.
fn has_partners_nearby(
    field: &ImageField<'_>,
    f: &SparsePoly<'_>,
    pair: [usize; 2],
) -> Result<bool> {
    let (ctx, len, [from, to]) = (field.ctx, f.len(), pair.map(|term| f.exponents_of(term)));
    let (mut wanted, mut terms) = (Buf::zeroed(ctx, f.variables)?, Buf::from_slice(ctx, &pair)?);
    for step in 2..len.min(2 * len.isqrt() + 4) {
        let (term, mut exists) = (pair[0].abs_diff(step), true);
        for (((wanted, &e), &from), &to) in
            wanted.iter_mut().zip(f.exponents_of(term)).zip(from).zip(to)
        {
            let sum = i64::from(e) + i64::from(to) - i64::from(from);
            (*wanted, exists) = (sum as u32, exists && sum >> 32 == 0);
        }
        let (mut low, mut high) = (0, if exists { len } else { 0 });
        while low < high {
            let middle = low.midpoint(high);
            match f.exponents_of(middle).cmp(&wanted) {
                Ordering::Greater => low = middle + 1,
                Ordering::Less => high = middle,
                Ordering::Equal => {
                    terms.extend([term, middle])?;
                    break;
                }
            }
        }
        ctx.tick(60 + 4 * f.variables)?;
    }
    if terms.len() == 2 {
        return Ok(false);
    }
    let mut values =
        field.import(&IntVec::collect(ctx, terms.iter().map(|&term| f.coefficients.get(term)))?)?;
    let mut others = field.copy(&values)?;
    field.scale(&mut values, &field.element(field.at(&others, 1))?)?;
    let first = field.element(field.at(&others, 0))?;
    field.scale(&mut others, &first)?;
    Ok((2..terms.len())
        .step_by(2)
        .any(|place| field.at(&values, place) == field.at(&others, place + 1)))
}

/// The terms of f by their keys. A guess at a translate is `Terms` in any order, whose exponents
/// wrap round.
struct Table<'a, 'c> {
    field: &'a ImageField<'c>,
    f: &'a SparsePoly<'c>,
    values: Buf<'c, u64>,
    hasher: Hasher<'c>,
    terms: Numbering<'c>,
    /// How many of the first votes may be missing, as terms cancel in a small field.
    slack: usize,
}

impl<'a, 'c> Table<'a, 'c> {
    /// `None` if two terms share a key, or a residue is zero.
    fn new(field: &'a ImageField<'c>, f: &'a SparsePoly<'c>) -> Result<Option<Self>> {
        let (values, hasher) = (field.import(&f.coefficients)?, Hasher::new(field, f.variables)?);
        let mut terms = Numbering::with_capacity(field.ctx, f.len())?;
        for monomial in f.exponents.chunks_exact(f.variables) {
            terms.enter(hasher.key(monomial))?;
            field.ctx.tick(8 + f.variables)?;
        }
        let is_sound = terms.keys.len() == f.len() && !field.has_zero(&values);
        let slack = if field.order() < GENERIC_PRIME { 2 } else { 0 };
        Ok(is_sound.then_some(Self { field, f, values, hasher, terms, slack }))
    }

    /// Those of some terms that have a partner as the first of the pair has the second, each with it.
    fn with_partners(
        &self,
        [from, to]: [usize; 2],
        terms: impl Iterator<Item = usize>,
    ) -> Result<Buf<'c, [usize; 2]>> {
        let (field, keys) = (self.field, &self.terms.keys);
        let value = |term: usize| field.at(&self.values, term);
        let ratio = field.mul(value(to), &field.inverse(value(from))?)?;
        let (step, mut pairs) = (keys[to].wrapping_sub(keys[from]), Buf::new(field.ctx));
        for term in terms {
            if let Some(partner) = self.terms.find(keys[term].wrapping_add(step))
                && *field.mul(value(term), &ratio)? == *value(partner)
            {
                pairs.push([term, partner])?;
            }
            field.ctx.tick(10)?;
        }
        Ok(pairs)
    }

    /// Most of a translate of h, from the first of the pair on, if the pair lies in one of g.
    fn partial_translate(&self, pair: [usize; 2]) -> Result<Terms<'c>> {
        let (field, len) = (self.field, self.f.len());
        let from_the_end = || (0..len).map(|place| pair[0].abs_diff(place));
        let mut pairs = self.with_partners(pair, from_the_end())?;
        // In a small field many pairs are chance. The first term in none is a third one of g.
        if self.slack > 0 {
            let mut is_paired = Buf::<bool>::zeroed(field.ctx, len)?;
            pairs.as_flattened().iter().for_each(|&term| is_paired[term] = true);
            if let Some(third) = from_the_end().find(|&term| !is_paired[term]) {
                let fewer =
                    self.with_partners([pair[0], third], pairs.iter().map(|pair| pair[0]))?;
                if 8 * fewer.len() > pairs.len() && fewer.len() > 2 {
                    pairs = fewer;
                }
            }
        }
        let mut translate = Terms::new(field, self.f.variables);
        for &[term, _] in pairs.iter() {
            translate.push(self.f.exponents_of(term), field.at(&self.values, term))?;
            field.ctx.tick(8 + self.f.variables)?;
        }
        Ok(translate)
    }

    /// From most of a translate of one factor, the translate of its cofactor that belongs to the first
    /// of those terms. `None` if that is not plausible.
    fn vote(&self, factor: &Terms<'c>) -> Result<Option<Terms<'c>>> {
        let (field, ctx, keys) = (self.field, self.field.ctx, &self.terms.keys);
        let (count, last) = (factor.len().min(VOTERS), factor.len() - 1);
        if count < 2 {
            return Ok(None);
        }
        // The ends come first, since their translates meet the fewest others.
        let voters = (0..count).map(|voter| (count - voter) % count * last / (count - 1));
        let origin = self.hasher.key(factor.monomial(0));
        let offset = |term| self.hasher.key(factor.monomial(term)).wrapping_sub(origin);
        let offsets = Buf::collect(ctx, voters.clone().map(offset))?;
        let mut weights = field.zeros(count)?;
        field.gather(&mut weights, &factor.values, voters);
        field.invert_all(&mut weights)?;
        field.scale(&mut weights, field.at(&factor.values, 0))?;
        let (mut found, mut votes) = (Terms::new(field, factor.variables), field.zeros(count)?);
        // A term may have cancelled in the first translate. Then it is found in the last.
        let passes = if self.slack > 0 { 2 } else { 1 };
        for (pass, &shift) in offsets[..passes].iter().enumerate() {
            for (term, key) in keys.iter().map(|key| key.wrapping_sub(shift)).enumerate() {
                ctx.tick(30)?;
                let is_worth_a_vote = match pass {
                    0 => self.slack > 0 || self.terms.find(key.wrapping_add(offsets[1])).is_some(),
                    _ => self.terms.find(key).is_none(),
                };
                if !is_worth_a_vote || !self.gather_votes(key, &offsets, &mut votes) {
                    continue;
                }
                field.multiply_each(&mut votes, &weights)?;
                ctx.tick(count * count)?;
                let Some(value) = winner(field, &votes) else { continue };
                let moved = factor.monomial(0).iter().zip(factor.monomial(pass * last));
                let pairs = self.f.exponents_of(term).iter().zip(moved);
                let monomial =
                    pairs.map(|(&e, (&to, &from))| e.wrapping_add(to).wrapping_sub(from));
                found.exponents.extend(monomial)?;
                found.values.extend_from_slice(value)?;
                if found.len().saturating_mul(factor.len()) / VOTERS > keys.len() {
                    return Ok(None);
                }
            }
        }
        Ok((found.len() > 1).then_some(found))
    }

    /// The coefficients at these offsets from a key. False as soon as too many are missing.
    #[inline]
    fn gather_votes(&self, key: u64, offsets: &[u64], votes: &mut [u64]) -> bool {
        let (field, mut missing) = (self.field, 0);
        for (voter, &offset) in offsets.iter().enumerate() {
            if let Some(term) = self.terms.find(key.wrapping_add(offset)) {
                field.set(votes, voter, field.at(&self.values, term));
                continue;
            }
            missing += 1;
            if missing > (self.slack + voter / 4).min(offsets.len() / 3) {
                return false;
            }
            field.at_mut(votes, voter).fill(0);
        }
        true
    }

    /// A guess over the domain, without its monomial factor.
    fn polynomial(&self, domain: &Domain<'c>, guess: &Terms<'c>) -> Result<SparsePoly<'c>> {
        let (field, ctx) = (self.field, domain.ctx);
        let mut g = match domain.is_finite() {
            true => domain.restrict(field, guess)?,
            false => symmetric(field, guess.copy(field)?)?,
        };
        // The coefficients of f itself serve where they won, however long they are.
        for (place, monomial) in guess.monomials().enumerate() {
            if let Some(term) = self.terms.find(self.hasher.key(monomial))
                && field.at(&self.values, term) == field.at(&guess.values, place)
            {
                g.coefficients.set(place, self.f.coefficients.get(term))?;
            }
            ctx.tick(10 + g.variables + g.coefficients.width())?;
        }
        g.exponents.iter_mut().for_each(|e| *e = e.wrapping_add(1 << 31));
        shape::strip_monomial(ctx, &mut g)?;
        SparsePoly::from_terms(ctx, g.variables, &g.exponents, &g.coefficients)
    }
}

/// The most frequent vote but zero, if it was cast twice.
fn winner<'a>(field: &ImageField<'_>, votes: &'a [u64]) -> Option<&'a [u64]> {
    let (mut best, mut most) = (None, 1);
    for (voter, vote) in field.each(votes).enumerate() {
        let later = &votes[voter * field.width..];
        if field.count(later) <= most {
            break;
        }
        let count = field
            .each(later)
            .filter(|other| other[0] == vote[0] && other[1..].iter().eq(&vote[1..]))
            .count();
        if count > most && !is_zero(vote) {
            (best, most) = (Some(vote), count);
        }
    }
    best
}
