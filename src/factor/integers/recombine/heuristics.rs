//! The strategies of Collins and Encarnación's section 3.6, as selectable methods.
//! They are in force until the two-factor bound, with counted work in place of time.

use super::early::Sweep;
use super::part::Part;
use crate::context::{Ctx, EarlyDetection, Lifting, Result};
use crate::factor::integers::bounds::two_factor_bits;
use crate::factor::integers::primes::{estimate, rounded_quotient};
use crate::poly::adic::Adic;

/// The paper's choice, from its tables 2 to 4.
const ESTIMATE_PRIMES: usize = 25;
/// Even a test that the paper makes whatever it costs stops here, short of an exponential search.
const WORK_OF_ONE_TEST: u64 = 20_000_000;

pub(super) struct Heuristic {
    method: EarlyDetection,
    /// s: the estimated modular factors of each true factor.
    share: usize,
    /// Twice the square of the f-th root of the max norm, in bits.
    likely_bits: usize,
    /// Twice the square of the max norm, in bits, and the degree that it belongs to.
    whole: (usize, usize),
    passed_likely: bool,
    /// The lifting work and the failed testing work on reaching q, since only linear lifting
    /// pays for tests.
    at_q: Option<(u64, u64)>,
}

/// The lifting work and the failed testing work so far.
fn work(ctx: &Ctx) -> (u64, u64) {
    ctx.record(|statistics| (statistics.lifting_work, statistics.failed_testing_work))
}

impl Heuristic {
    /// `None` for the automatic strategy.
    pub(super) fn chosen(ctx: &Ctx, part: &Part<'_>) -> Result<Option<Self>> {
        let method = ctx.options().early_detection;
        let factors = match method {
            EarlyDetection::Automatic => return Ok(None),
            EarlyDetection::Off | EarlyDetection::SingleFactors => 2,
            _ => {
                let estimate = estimate(ctx, &part.poly, ESTIMATE_PRIMES)?;
                ctx.record(|statistics| statistics.estimated_factors = estimate as u64);
                estimate.max(2)
            }
        };
        let (height, share) =
            (part.poly.max_bits(), rounded_quotient(part.atoms.len(), factors).max(1));
        let likely_bits = 1 + (2 * height).div_ceil(factors);
        let whole = (1 + 2 * height, part.poly.degree());
        Ok(Some(Self { method, share, likely_bits, whole, passed_likely: false, at_q: None }))
    }

    pub(super) fn is_in_force(&self, ring: &Adic<'_>, part: &Part<'_>) -> bool {
        ring.bits() < two_factor_bits(&part.poly)
    }

    pub(super) fn next_level(&self, ring: &Adic<'_>, part: &Part<'_>) -> usize {
        let (level, bound) = (ring.precision, ring.precision_for(two_factor_bits(&part.poly)));
        match self.method {
            EarlyDetection::Off => bound,
            _ if ring.ctx.options().lifting == Lifting::Quadratic => (2 * level).clamp(1, bound),
            _ => level + 1,
        }
    }

    /// What to test at this level, if anything.
    pub(super) fn sweep(&mut self, ring: &Adic<'_>) -> Option<Sweep> {
        let is_likely = ring.bits() >= self.likely_bits;
        let first_likely = is_likely && !core::mem::replace(&mut self.passed_likely, true);
        let (lifting, testing) = work(ring.ctx);
        let at_q = *self.at_q.get_or_insert((lifting, testing));
        let affordable = first_likely || testing - at_q.1 <= (lifting - at_q.0) / 4;
        let (max_size, max_degree) = match self.method {
            EarlyDetection::SingleFactors => (1, usize::MAX),
            EarlyDetection::Heuristic1 if ring.precision == 1 || is_likely => {
                (self.share, usize::MAX)
            }
            EarlyDetection::Heuristic2 if affordable => (self.share + 2, usize::MAX),
            EarlyDetection::Heuristic3 if affordable => {
                let last = ring.precision_for(self.whole.0) as u64;
                (usize::MAX, (ring.precision as u64 * self.whole.1 as u64 / last) as usize)
            }
            _ => return None,
        };
        Some(Sweep {
            max_size,
            degrees: 1..=max_degree,
            budget: WORK_OF_ONE_TEST,
            margin: 0,
            widens: false,
        })
    }
}
