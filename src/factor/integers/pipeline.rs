//! The path of a primitive polynomial in one variable, from top to bottom.

use super::primes::{self, Trials};
use super::shortcuts::{cyclotomic, deflation, reversal, shift};
use super::task::{Parts, Task};
use super::{low_degree, recombine, squarefree};
use crate::context::{Ctx, Proof, Result, Stage};
use crate::poly::ZPoly;
use crate::tuning::{SHORTCUT_DEPTH, parts};

/// A task, and how many shortcuts have led to its present polynomial.
#[derive(Clone, Copy)]
pub(super) struct Run<'c> {
    task: Task<'c>,
    depth: u32,
}

impl<'c> Run<'c> {
    #[inline]
    pub(super) fn new(ctx: &'c Ctx, stops_at_a_factor: bool) -> Self {
        Self { task: Task { ctx, stops_at_a_factor }, depth: 0 }
    }

    fn nested(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// Appends the irreducible factors of f.
    #[inline]
    pub(super) fn split(self, f: ZPoly<'c>, out: &mut Parts<'c>) -> Result<()> {
        let f = if f.coefficient(0).is_zero() { self.remove_powers_of_x(&f, out)? } else { f };
        self.split_without_x(f, false, out)
    }

    fn remove_powers_of_x(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<ZPoly<'c>> {
        let power = f.iter().take_while(|coefficient| coefficient.is_zero()).count();
        self.task.emit(ZPoly::from_i64s(self.task.ctx, &[0, 1])?, Proof::LowDegree, out)?;
        out.last_mut().into_iter().for_each(|part| part.1 = power);
        ZPoly::collect(self.task.ctx, f.iter().skip(power))
    }

    #[inline]
    fn split_without_x(self, f: ZPoly<'c>, is_squarefree: bool, out: &mut Parts<'c>) -> Result<()> {
        if f.degree() == 0 {
            return Ok(());
        }
        low_degree::split(self.task, f, out)?
            .map_or(Ok(()), |f| self.split_in_general(f, is_squarefree, out))
    }

    fn split_in_general(
        self,
        f: ZPoly<'c>,
        is_squarefree: bool,
        out: &mut Parts<'c>,
    ) -> Result<()> {
        let (ctx, may_nest) = (self.task.ctx, self.depth < SHORTCUT_DEPTH);
        let nested = |g: ZPoly<'c>, parts: &mut Parts<'c>| self.nested().split(g, parts);
        if may_nest && let stride @ 2.. = deflation::stride(&f) {
            return deflation::split(self.task, f, stride, &nested, out);
        }
        let trials = Trials::start(ctx, &f)?;
        if trials.degrees.proves_irreducible() {
            return self.task.emit(f, Proof::DegreeSet, out);
        }
        let is_small = primes::fits_lanes(ctx, f.degree());
        if !is_squarefree
            && trials.is_empty()
            && (is_small || !primes::image_is_squarefree(ctx, &f)?)
        {
            return self.split_squarefree_parts(&f, out);
        }
        if may_nest && !is_small {
            if let Some(rest) = cyclotomic::remove(self.task, &f, out)? {
                return self.split_cofactor(rest, out);
            }
            if parts::SHORTCUTS && shift::split(ctx, &f, &nested, out)? {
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
        recombine::try_primes(self.task.ctx, &f, &mut trials)?;
        recombine::split(self.task, f, trials, out)
    }

    fn split_squarefree_parts(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<()> {
        self.task.ctx.enter(Stage::SquareFree);
        let parts = squarefree::decompose(self.task.ctx, f)?;
        if self.task.stops_at_a_factor && !matches!(*parts, [(_, 1)]) {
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
        if self.task.stops_at_a_factor && rest.degree() > 0 {
            return out.push((rest, 1));
        }
        self.nested().split_without_x(rest, true, out)
    }

    fn split_reversed(self, f: &ZPoly<'_>, out: &mut Parts<'c>) -> Result<()> {
        let (reversed, start) = (reversal::reverse(self.task.ctx, f)?, out.len());
        let trials = Trials::start(self.task.ctx, &reversed)?;
        self.lift_and_recombine(reversed, trials, out)?;
        out[start..].iter_mut().try_for_each(|(factor, _)| {
            reversal::reverse(self.task.ctx, factor).map(|restored| *factor = restored)
        })
    }
}
