//! Looking for true factors among subsets of atoms. A factor that is found is proved by a product;
//! a subset that fails proves nothing, so the search may run at any precision and stop at any time.

use super::completion::Level;
use super::decoder::Ratio;
use super::piece::{Atom, Piece};
use crate::context::{Buf, Recombination, Result, Stage};
use crate::factor::algebraic::field::NumberField;
use crate::factor::algebraic::polynomial::NumberPoly;
use crate::int::{IntVec, WORD_BITS};
use crate::poly::ZPoly;

/// With l the leading coefficient of f and g a monic factor, l D'(a) g has integers for coordinates,
/// and often l g has too, which takes less precision. Scale 0 is l and scale 1 is l D'(a).
const SCALES: usize = 2;

/// The inverses of the scales, once they have been needed.
pub(super) type Inverses<'c> = [Option<NumberPoly<'c>>; SCALES];

/// A monic true factor and its atoms.
pub(super) type Found<'c> = (NumberPoly<'c>, Buf<'c, Atom<'c>>);

pub(super) struct Search<'a, 'c> {
    level: &'a Level<'a, 'c>,
    field: &'a NumberField<'a>,
    ratios: [Ratio<'c>; SCALES],
    /// The work allowed for subsets of two atoms or more, in each piece.
    budget: u64,
}

/// A multiple of a factor by a scale, unless it is a rare accident.
struct Candidate<'c> {
    poly: NumberPoly<'c>,
    scale: usize,
}

/// Moves to the next subset of `0..len` in lexicographic order.
fn advance(subset: &mut [usize], len: usize) -> bool {
    let size = subset.len();
    let Some(place) = (0..size).rfind(|&place| subset[place] + size - place < len) else {
        return false;
    };
    let next = subset[place] + 1;
    subset[place..].iter_mut().zip(next..).for_each(|(member, value)| *member = value);
    true
}

impl<'a, 'c> Search<'a, 'c> {
    pub(super) fn new(
        level: &'a Level<'a, 'c>,
        field: &'a NumberField<'a>,
        budget: u64,
    ) -> Result<Self> {
        let (ctx, lead) = (level.ctx, level.image.leading());
        let safe = lead.mul(ctx, level.slope.view())?;
        let ratios = [level.decoder.ratio(lead)?, level.decoder.ratio(safe.view())?];
        let budget = if ctx.options().recombination == Recombination::Lattice { 0 } else { budget };
        Ok(Self { level, field, ratios, budget })
    }

    /// For each atom and scale, the top words of the fractions of its second coefficient. They add
    /// up over a subset.
    fn traces(&self, atoms: &[Atom<'_>]) -> Result<Buf<'c, u64>> {
        let Level { ctx, lifter, decoder, converter, .. } = self.level;
        let n = decoder.dimension();
        let mut traces = Buf::zeroed(ctx, atoms.len() * SCALES * n)?;
        let mut share = Buf::zeroed(ctx, decoder.span())?;
        for (atom, runs) in atoms.iter().zip(traces.chunks_exact_mut(SCALES * n)) {
            let mut digits = Buf::zeroed(ctx, converter.ring.precision)?;
            for g in atom.leaves.iter().map(|&leaf| lifter.factor(leaf)) {
                converter.ring.add_scalar(&mut digits, &converter.scalar(g, g.len() - 2)?);
            }
            let trace = converter.integer(&digits)?;
            for (ratio, run) in self.ratios.iter().zip(runs.chunks_exact_mut(n)) {
                decoder.share(ratio, trace.view(), &mut share)?;
                for (j, top) in run.chunks_exact_mut(1).enumerate() {
                    decoder.fraction(j, &share, top)?;
                }
            }
        }
        Ok(traces)
    }

    fn decode(&self, leaves: &[usize], scale: usize) -> Result<Option<NumberPoly<'c>>> {
        let Level { ctx, place, lifter, decoder, converter, .. } = self.level;
        let (n, product) = (decoder.dimension(), lifter.product(&converter.ring, leaves)?);
        let mut values = IntVec::zeros(ctx, product.len() * n, decoder.words * 64 / WORD_BITS)?;
        let mut share = Buf::zeroed(ctx, decoder.span())?;
        for power in 0..product.len() {
            self.level.share(&self.ratios[scale], (product.view(), power), &mut share)?;
            if !decoder.element(&share, &mut values, power * n)? {
                return Ok(None);
            }
        }
        let in_t = self.field.rescale(ctx, ZPoly::new(values), |i| n - 1 - i)?;
        let poly = NumberPoly::integral(ctx, n, in_t)?;
        // This ties a factor to its atoms, whatever the decoder did.
        let Some(image) = place.image(ctx, &poly)? else { return Ok(None) };
        let wanted = product.row(0).iter().map(|&digit| place.p.reduce(digit));
        Ok(wanted.eq(image).then_some(poly))
    }

    fn candidate(
        &self,
        (atoms, traces): (&[Atom<'_>], &[u64]),
        subset: impl Iterator<Item = usize> + Clone,
    ) -> Result<Option<Candidate<'c>>> {
        let (ctx, decoder) = (self.level.ctx, &self.level.decoder);
        let n = decoder.dimension();
        for scale in 0..SCALES {
            let sum = |j: usize| {
                let terms = subset.clone().map(|atom| traces[(atom * SCALES + scale) * n + j]);
                terms.fold(0, u64::wrapping_add)
            };
            if (0..n).all(|j| decoder.is_plausible(sum(j))) {
                let leaves = subset.clone().flat_map(|atom| atoms[atom].leaves.iter().copied());
                if let Some(poly) = self.decode(&Buf::collect(ctx, leaves)?, scale)? {
                    return Ok(Some(Candidate { poly, scale }));
                }
            }
        }
        Ok(None)
    }

    /// Disjoint candidates, and the number of each atom's candidate. Any atoms that are left have
    /// the next number.
    fn candidates(&self, piece: &Piece<'c>) -> Result<(Buf<'c, Candidate<'c>>, Buf<'c, usize>)> {
        let (ctx, atoms) = (self.level.ctx, &*piece.atoms);
        let (traces, mut found) = (self.traces(atoms)?, Buf::new(ctx));
        let (mut owners, mut left) =
            (Buf::zeroed(ctx, atoms.len())?, Buf::collect(ctx, 0..atoms.len())?);
        let (mut subset, mut end) = (Buf::from_slice(ctx, &[0])?, u64::MAX);
        while 2 * subset.len() <= left.len() && ctx.work() < end {
            let members = subset.iter().map(|&place| left[place]);
            let degree = members.clone().map(|atom| atoms[atom].degree).sum();
            ctx.tick(8 + 4 * subset.len())?;
            ctx.record(|statistics| statistics.combinations += 1);
            let (size, first) = (subset.len(), subset[0]);
            let is_exhausted = if piece.survey.degrees.contains(degree)
                && let Some(candidate) = self.candidate((atoms, &traces), members.clone())?
            {
                members.for_each(|atom| owners[atom] = found.len() + 1);
                found.push(candidate)?;
                left.retain(|&atom| owners[atom] == 0);
                subset.iter_mut().zip(first..).for_each(|(member, place)| *member = place);
                first + size > left.len()
            } else {
                !advance(&mut subset, left.len())
            };
            if is_exhausted {
                end = end.min(ctx.work().saturating_add(self.budget));
                subset.clear();
                subset.extend(0..=size)?;
            }
        }
        let rest = found.len();
        owners.iter_mut().for_each(|owner| *owner = owner.checked_sub(1).unwrap_or(rest));
        if rest > 0 {
            found.extend(self.candidate((atoms, &traces), left.iter().copied())?)?;
        }
        Ok((found, owners))
    }

    fn monic(
        &self,
        candidate: &Candidate<'_>,
        inverses: &mut Inverses<'c>,
    ) -> Result<NumberPoly<'c>> {
        let (ctx, field, Candidate { poly, scale }) = (self.level.ctx, self.field, candidate);
        if poly.has_rational_lead() {
            return field.monic(ctx, poly);
        }
        // Only an accident gives one scale another leading coefficient.
        if let Some(inverse) = &inverses[*scale]
            && let monic = field.mul(ctx, poly, inverse)?
            && monic.is_monic()
        {
            return Ok(monic);
        }
        field.mul(ctx, poly, inverses[*scale].insert(field.inverse(ctx, &poly.leading(ctx)?)?))
    }

    /// Two or more monic factors of the piece, whose product it is but for its leading coefficient.
    /// They take its atoms.
    pub(super) fn split(
        &self,
        piece: &mut Piece<'c>,
        inverses: &mut Inverses<'c>,
    ) -> Result<Option<Buf<'c, Found<'c>>>> {
        let (ctx, field) = (self.level.ctx, self.field);
        ctx.enter(Stage::Recombination);
        let (found, owners) = self.candidates(piece)?;
        if found.is_empty() {
            return Ok(None);
        }
        let mut factors = Buf::try_collect(ctx, found.iter().map(|g| self.monic(g, inverses)))?;
        let product = field.product(ctx, &Buf::collect(ctx, factors.iter())?)?;
        if product.degree() < piece.poly.degree() {
            let Some(rest) = field.checked_div(ctx, &piece.poly, &product)? else {
                return Ok(None);
            };
            factors.push(field.monic(ctx, &rest)?)?;
        } else if !field.is_multiple(ctx, &piece.poly, &product)? {
            return Ok(None);
        }
        let mut groups = Buf::collect(ctx, factors.iter().map(|_| Buf::new(ctx)))?;
        let atoms = core::mem::replace(&mut piece.atoms, Buf::new(ctx));
        atoms.into_iter().zip(owners).try_for_each(|(atom, owner)| groups[owner].push(atom))?;
        Buf::collect(ctx, factors.into_iter().zip(groups)).map(Some)
    }
}
