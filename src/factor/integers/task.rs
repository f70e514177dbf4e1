//! What every step of the pipeline is given, and where it leaves its factors.

use crate::context::{Buf, Ctx, Proof, Result};
use crate::poly::ZPoly;

/// Factors with their multiplicities.
pub(crate) type Parts<'c> = Buf<'c, (ZPoly<'c>, usize)>;

/// The whole pipeline, for a shortcut that has made a smaller problem.
pub(super) type Pipeline<'a, 'c> = &'a dyn Fn(ZPoly<'c>, &mut Parts<'c>) -> Result<()>;

/// One request. Its polynomials are primitive, with a positive leading coefficient.
#[derive(Clone, Copy)]
pub(crate) struct Task<'c> {
    pub(super) ctx: &'c Ctx,
    /// Only irreducibility is asked, so any proper factorisation ends the run.
    pub(super) stops_at_a_factor: bool,
}

impl<'c> Task<'c> {
    #[inline]
    pub(super) fn emit(self, factor: ZPoly<'c>, proof: Proof, out: &mut Parts<'c>) -> Result<()> {
        self.ctx.record(|statistics| statistics.add_proof(proof));
        out.push((factor, 1))
    }
}
