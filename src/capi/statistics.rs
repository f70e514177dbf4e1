//! What the last computation did, by number.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::call::Sink;
use super::options::{LIFTINGS, PFACT_AUTOMATIC};
use super::pfact_ctx;
use super::status::*;
use crate::{Proof, Statistics};

/// Statistic: how many primes gave a degree pattern.
pub const PFACT_STAT_PRIMES_TRIED: c_int = 1;
/// Statistic: how many of them pfact_ctx_trial can list, at most 32.
pub const PFACT_STAT_TRIALS: c_int = 2;
/// Statistic: the prime p of the lifting that went furthest, or 0 if nothing was lifted.
pub const PFACT_STAT_PRIME: c_int = 3;
/// Statistic: the single-precision power q of p.
pub const PFACT_STAT_DIGIT_BASE: c_int = 4;
/// Statistic: the number of irreducible factors modulo p.
pub const PFACT_STAT_MODULAR_FACTORS: c_int = 5;
/// Statistic: the level k reached; the factors were known modulo q^k.
pub const PFACT_STAT_LEVEL: c_int = 6;
/// Statistic: the level at which q^k passes the two-factor bound.
pub const PFACT_STAT_BOUND_LEVEL: c_int = 7;
/// Statistic: the PFACT_LIFTING_* that reached level k, or 0.
pub const PFACT_STAT_LIFTING: c_int = 8;
/// Statistic: the estimated number of true factors, or 0 if no heuristic asked for it.
pub const PFACT_STAT_ESTIMATED_FACTORS: c_int = 9;
/// Statistic: combinations of modular factors tested.
pub const PFACT_STAT_COMBINATIONS: c_int = 10;
/// Statistic: swaps made by lattice reduction.
pub const PFACT_STAT_LLL_SWAPS: c_int = 11;
/// Statistic: the most bytes in use at once, the context's other objects included.
pub const PFACT_STAT_PEAK_MEMORY: c_int = 12;
/// Statistic: work units used.
pub const PFACT_STAT_WORK: c_int = 13;
/// Statistic: work units used by lifting.
pub const PFACT_STAT_LIFTING_WORK: c_int = 14;
/// Statistic: work units used by early tests that found no factor.
pub const PFACT_STAT_FAILED_TESTING_WORK: c_int = 15;
/// Statistic: polynomials proved irreducible by degree 1, or by degree 2 or 3 with no root.
pub const PFACT_STAT_PROOFS_LOW_DEGREE: c_int = 100;
/// Statistic: polynomials proved irreducible by their degree patterns modulo primes.
pub const PFACT_STAT_PROOFS_DEGREE_SET: c_int = 101;
/// Statistic: polynomials proved irreducible by refuting every combination of modular factors.
pub const PFACT_STAT_PROOFS_SUBSETS: c_int = 102;
/// Statistic: polynomials proved irreducible by the knapsack lattice.
pub const PFACT_STAT_PROOFS_LATTICE: c_int = 103;
/// Statistic: polynomials proved irreducible by being cyclotomic.
pub const PFACT_STAT_PROOFS_CYCLOTOMIC: c_int = 104;
/// Statistic: polynomials proved irreducible by Capelli's theorem.
pub const PFACT_STAT_PROOFS_CAPELLI: c_int = 105;

/// Part of a degree pattern: `count` irreducible factors of one degree.
#[repr(C)]
pub struct pfact_degree_count {
    /// The degree of each factor.
    pub degree: usize,
    /// How many there are.
    pub count: usize,
}

fn read(statistics: &Statistics, statistic: c_int) -> Option<u64> {
    let proofs = |by| statistics.proofs().find(|&(proof, _)| proof == by).map_or(0, |pair| pair.1);
    Some(match statistic {
        PFACT_STAT_PRIMES_TRIED => statistics.primes_tried,
        PFACT_STAT_TRIALS => statistics.trials().count() as u64,
        PFACT_STAT_PRIME => statistics.prime,
        PFACT_STAT_DIGIT_BASE => statistics.digit_base,
        PFACT_STAT_MODULAR_FACTORS => statistics.modular_factors,
        PFACT_STAT_LEVEL => statistics.level,
        PFACT_STAT_BOUND_LEVEL => statistics.bound_level,
        PFACT_STAT_LIFTING => LIFTINGS
            .iter()
            .find(|&&(_, method)| method == statistics.lifting)
            .map_or(PFACT_AUTOMATIC, |&(number, _)| number),
        PFACT_STAT_ESTIMATED_FACTORS => statistics.estimated_factors,
        PFACT_STAT_COMBINATIONS => statistics.combinations,
        PFACT_STAT_LLL_SWAPS => statistics.lll_swaps,
        PFACT_STAT_PEAK_MEMORY => statistics.peak_memory as u64,
        PFACT_STAT_WORK => statistics.work,
        PFACT_STAT_LIFTING_WORK => statistics.lifting_work,
        PFACT_STAT_FAILED_TESTING_WORK => statistics.failed_testing_work,
        PFACT_STAT_PROOFS_LOW_DEGREE => proofs(Proof::LowDegree),
        PFACT_STAT_PROOFS_DEGREE_SET => proofs(Proof::DegreeSet),
        PFACT_STAT_PROOFS_SUBSETS => proofs(Proof::Subsets),
        PFACT_STAT_PROOFS_LATTICE => proofs(Proof::Lattice),
        PFACT_STAT_PROOFS_CYCLOTOMIC => proofs(Proof::Cyclotomic),
        PFACT_STAT_PROOFS_CAPELLI => proofs(Proof::Capelli),
        _ => return None,
    })
}

/// Reads a PFACT_STAT_* of the last factorisation or stage, whether or not it succeeded.
/// Building, reading and printing leave the statistics alone.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_ctx_statistic(
    ctx: Option<&pfact_ctx>,
    statistic: c_int,
    out: Option<&mut MaybeUninit<u64>>,
) -> pfact_status {
    let value = ctx.and_then(|ctx| ctx.idle()?.record(|all| read(all, statistic)));
    let (Some(value), Some(out)) = (value, out) else { return PFACT_ERR_ARGUMENT };
    out.write(value);
    PFACT_OK
}

/// The prime of trial `i`, below PFACT_STAT_TRIALS, and its degree pattern in ascending order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_ctx_trial(
    ctx: Option<&pfact_ctx>,
    i: usize,
    prime: Option<&mut MaybeUninit<u64>>,
    pattern: *mut pfact_degree_count,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(pattern, capacity, len) };
    let (Some(ctx), Some(prime)) = (ctx.and_then(pfact_ctx::idle), prime) else {
        return PFACT_ERR_ARGUMENT;
    };
    ctx.record(|statistics| {
        let Some((p, pattern)) = statistics.trials().nth(i) else { return PFACT_ERR_ARGUMENT };
        prime.write(p);
        sink.fill(pattern.iter().map(|&(degree, count)| pfact_degree_count {
            degree: degree as usize,
            count: count as usize,
        }))
    })
}
