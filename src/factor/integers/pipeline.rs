//! The path of a primitive polynomial in one variable, from top to bottom.

use super::primes::{self, Trials};
use super::shortcuts::{cyclotomic, deflation, low_degree, reversal, shift};
use super::{recombine, squarefree};
use crate::context::{Buf, Ctx, Proof, Result, Stage};
use crate::poly::ZPoly;
use crate::tuning::{SHORTCUT_DEPTH, parts};

/// Factors with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (ZPoly<'c>, usize)>;

/// One run of the pipeline. Its polynomials are primitive, with a positive leading coefficient.
#[derive(Clone, Copy)]
pub(crate) struct Task<'c> {
    pub(super) ctx: &'c Ctx,
    /// Only irreducibility is asked, so any proper factorisation ends the run.
    pub(super) stops_at_a_factor: bool,
    depth: u32,
}

impl<'c> Task<'c> {
    #[inline]
    pub(super) fn new(ctx: &'c Ctx, stops_at_a_factor: bool) -> Self {
        Self { ctx, stops_at_a_factor, depth: 0 }
    }

    pub(super) fn nested(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    #[inline]
    pub(super) fn emit(self, factor: ZPoly<'c>, proof: Proof, out: &mut Parts<'c>) -> Result<()> {
        self.ctx.record(|statistics| statistics.add_proof(proof));
        out.push((factor, 1))
    }

    /// Appends the irreducible factors of f.
    #[inline]
    pub(super) fn split(self, f: ZPoly<'c>, out: &mut Parts<'c>) -> Result<()> {
        let f = if f.coefficient(0).is_zero() { self.remove_powers_of_x(&f, out)? } else { f };
        self.split_without_x(f, false, out)
    }

    fn remove_powers_of_x(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<ZPoly<'c>> {
        let power = f.iter().take_while(|coefficient| coefficient.is_zero()).count();
        self.emit(ZPoly::from_i64s(self.ctx, &[0, 1])?, Proof::LowDegree, out)?;
        out.last_mut().into_iter().for_each(|part| part.1 = power);
        ZPoly::collect(self.ctx, f.iter().skip(power))
    }

    #[inline]
    fn split_without_x(self, f: ZPoly<'c>, is_squarefree: bool, out: &mut Parts<'c>) -> Result<()> {
        if f.degree() == 0 {
            return Ok(());
        }
        low_degree::split(self, f, out)?
            .map_or(Ok(()), |f| self.split_in_general(f, is_squarefree, out))
    }

    fn split_in_general(
        self,
        f: ZPoly<'c>,
        is_squarefree: bool,
        out: &mut Parts<'c>,
    ) -> Result<()> {
        let (ctx, may_nest) = (self.ctx, self.depth < SHORTCUT_DEPTH);
        if may_nest && let stride @ 2.. = deflation::stride(&f) {
            return deflation::split(self, f, stride, out);
        }
        let trials = Trials::start(ctx, &f)?;
        if trials.degrees.proves_irreducible() {
            return self.emit(f, Proof::DegreeSet, out);
        }
        let is_small = primes::fits_lanes(ctx, f.degree());
        if !is_squarefree
            && trials.is_empty()
            && (is_small || !primes::image_is_squarefree(ctx, &f)?)
        {
            return self.split_squarefree_parts(&f, out);
        }
        if may_nest && !is_small {
            if let Some(rest) = cyclotomic::remove(self, &f, out)? {
                return self.split_cofactor(rest, out);
            }
            if parts::SHORTCUTS && shift::split(self, &f, out)? {
                return Ok(());
            }
        }
        if !is_small && reversal::is_worthwhile(&f) {
            return self.split_reversed(&f, out);
        }
        self.lift_and_recombine(f, trials, out)
    }

    fn lift_and_recombine(
        self,
        f: ZPoly<'c>,
        mut trials: Trials<'c>,
        out: &mut Parts<'c>,
    ) -> Result<()> {
        recombine::try_primes(self.ctx, &f, &mut trials)?;
        recombine::split(self, f, trials, out)
    }

    fn split_squarefree_parts(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<()> {
        self.ctx.enter(Stage::SquareFree);
        let parts = squarefree::decompose(self.ctx, f)?;
        if self.stops_at_a_factor && !matches!(*parts, [(_, 1)]) {
            return out.extend(parts);
        }
        for (part, multiplicity) in parts {
            let start = out.len();
            self.split_without_x(part, true, out)?;
            out[start..].iter_mut().for_each(|factor| factor.1 *= multiplicity);
        }
        Ok(())
    }

    fn split_cofactor(self, rest: ZPoly<'c>, out: &mut Parts<'c>) -> Result<()> {
        if self.stops_at_a_factor && rest.degree() > 0 {
            return out.push((rest, 1));
        }
        self.nested().split_without_x(rest, true, out)
    }

    fn split_reversed(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<()> {
        let (reversed, start) = (reversal::reverse(self.ctx, f)?, out.len());
        let trials = Trials::start(self.ctx, &reversed)?;
        self.lift_and_recombine(reversed, trials, out)?;
        out[start..].iter_mut().try_for_each(|(factor, _)| {
            reversal::reverse(self.ctx, factor).map(|restored| *factor = restored)
        })
    }
}
