//! Many products by one residue h modulo f, by Shoup's method: with h x^n div f known, the quotient
//! of a h takes one product, and the remainder only transforms of half the length.

use super::packed::{LaneRing, len};
use super::spectrum::Plan;
use crate::context::{Buf, Result};
use crate::kernel::word::{Lane, accumulate, lanes};

pub(super) struct Multiplier<'c> {
    plan: Plan,
    /// The spectrum of h x^n div f.
    scaled: Buf<'c, u64>,
    /// The spectrum of h at half the length.
    wrapped: Buf<'c, u64>,
}

impl<'c, L: Lane> LaneRing<'c, L> {
    /// `plan` is that of the spectral reducer `f`.
    #[inline(never)]
    pub(super) fn multiplier(&self, plan: Plan, h: &[u64], f: &[u64]) -> Result<Multiplier<'c>> {
        let h = Self::coefficients(h);
        let scaled = match h {
            [] => Buf::new(self.ctx),
            _ => self.quotient(h, &lanes(Self::prepared(f))[..len(f)])?,
        };
        Ok(Multiplier {
            plan,
            scaled: self.spectrum(plan, &scaled)?,
            wrapped: self.spectrum(plan.halved(), h)?,
        })
    }

    /// Adds a h modulo f to `out`. Both have n coefficients.
    #[inline(never)]
    pub(super) fn add_multiple(
        &self,
        out: &mut [L],
        a: &[L],
        h: &Multiplier<'c>,
        f: &[u64],
    ) -> Result<()> {
        let (n, half) = (len(f), h.plan.halved());
        let mut quotient = Buf::zeroed(self.ctx, n)?;
        self.add_times_spectrum(h.plan, &mut quotient, n, a, Some(&h.scaled))?;
        let negated = &Self::prepared(f)[Self::words(n) + h.plan.words()..];
        let spectra = [self.spectrum(half, a)?, self.spectrum(half, &quotient)?];
        self.add_spectral(half, out, 0, 2, &|i| [&spectra[i], [&h.wrapped, negated][i]])?;
        // The spectrum of -f lacks its leading term, whose product wraps round.
        accumulate(&self.prime, out, quotient.get(half.len - n..).unwrap_or_default(), false);
        Ok(())
    }
}
