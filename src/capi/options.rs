//! Methods and limits, by number.

use core::ffi::c_int;

use super::call::{refuse, run};
use super::session::Session;
use super::status::*;
use crate::context::{Ctx, Result};
use crate::{
    EarlyDetection, FieldMethod, KernelSet, Lifting, NumberFieldMethod, Recombination, Stage,
};

/// Option: PFACT_AUTOMATIC or a PFACT_LIFTING_*. No choice of method changes a result.
pub const PFACT_OPTION_LIFTING: c_int = 1;
/// Option: PFACT_AUTOMATIC or a PFACT_DETECTION_*, for finding true factors while lifting.
pub const PFACT_OPTION_EARLY_DETECTION: c_int = 2;
/// Option: PFACT_AUTOMATIC or a PFACT_RECOMBINATION_*.
pub const PFACT_OPTION_RECOMBINATION: c_int = 3;
/// Option: PFACT_AUTOMATIC or a PFACT_FIELD_*, for splitting over a finite field.
pub const PFACT_OPTION_FIELD_METHOD: c_int = 4;
/// Option: PFACT_AUTOMATIC or a PFACT_KERNELS_*.
pub const PFACT_OPTION_KERNELS: c_int = 5;
/// Option: how many primes are tried, at most 1000, or PFACT_AUTOMATIC.
pub const PFACT_OPTION_PRIMES: c_int = 6;
/// Option: q is the largest power of p below 2^value. From 2 to the default, which is 60 on a
/// 64-bit machine and 29 on a 32-bit one.
pub const PFACT_OPTION_WORD_BITS: c_int = 7;
/// Option: the seed of each call's random choices. Default 0.
pub const PFACT_OPTION_SEED: c_int = 8;
/// Option: the most bytes held, objects included, before PFACT_ERR_MEMORY. Default UINT64_MAX.
pub const PFACT_OPTION_MEMORY_LIMIT: c_int = 9;
/// Option: the most work units in one call, before PFACT_ERR_LIMIT. They are counted, not timed,
/// so the same call always stops at the same point. Default UINT64_MAX.
pub const PFACT_OPTION_WORK_LIMIT: c_int = 10;
/// Option: the largest total degree that is read, built or multiplied out. Default 1,000,000.
pub const PFACT_OPTION_DEGREE_LIMIT: c_int = 11;
/// Option: the most bytes in a polynomial that is read, built or multiplied out. Default 1 GiB.
pub const PFACT_OPTION_SIZE_LIMIT: c_int = 12;
/// Option: the greatest depth of brackets and pending operators in text. Default 100,000.
pub const PFACT_OPTION_NESTING_LIMIT: c_int = 13;
/// Option: the most freed bytes kept for reuse. Setting it returns those kept so far, and with 0
/// the allocator sees every request. Default 4 MiB.
pub const PFACT_OPTION_CACHE_LIMIT: c_int = 14;
/// Option: work units between two polls; 0 polls at every interruption point. Default 262,144.
pub const PFACT_OPTION_POLL_INTERVAL: c_int = 15;
/// Option: PFACT_AUTOMATIC or a PFACT_NUMBER_FIELD_*, for splitting over a number field.
pub const PFACT_OPTION_NUMBER_FIELD_METHOD: c_int = 16;

/// The default of every choice of method: pfact decides.
pub const PFACT_AUTOMATIC: u64 = 0;
/// Collins and Encarnacion's linear lifting.
pub const PFACT_LIFTING_COLLINS_ENCARNACION: u64 = 1;
/// Wang's linear lifting.
pub const PFACT_LIFTING_WANG: u64 = 2;
/// A tree of quadratic steps.
pub const PFACT_LIFTING_QUADRATIC: u64 = 3;
/// No early detection: lift to the two-factor bound first.
pub const PFACT_DETECTION_OFF: u64 = 1;
/// Test single modular factors after each step.
pub const PFACT_DETECTION_SINGLE_FACTORS: u64 = 2;
/// Collins and Encarnacion's first heuristic: factors of about equal size.
pub const PFACT_DETECTION_HEURISTIC_1: u64 = 3;
/// Their second: larger combinations, within a quarter of the lifting work.
pub const PFACT_DETECTION_HEURISTIC_2: u64 = 4;
/// Their third: coefficient size in proportion to degree.
pub const PFACT_DETECTION_HEURISTIC_3: u64 = 5;
/// Zassenhaus's search, exponential in the number of modular factors.
pub const PFACT_RECOMBINATION_SUBSETS: u64 = 1;
/// Van Hoeij's knapsack lattice.
pub const PFACT_RECOMBINATION_LATTICE: u64 = 2;
/// Distinct-degree, then equal-degree factorisation.
pub const PFACT_FIELD_CANTOR_ZASSENHAUS: u64 = 1;
/// Berlekamp's null space.
pub const PFACT_FIELD_BERLEKAMP: u64 = 2;
/// Trager's method: factor the norm over Q.
pub const PFACT_NUMBER_FIELD_NORM: u64 = 1;
/// Factor modulo a prime ideal, lift and recombine, as Belabas does.
pub const PFACT_NUMBER_FIELD_PRIME_IDEAL: u64 = 2;
/// Plain loops for any CPU.
pub const PFACT_KERNELS_PORTABLE: u64 = 1;
/// For x86-64 with AVX2, FMA, BMI1, BMI2 and PCLMULQDQ.
pub const PFACT_KERNELS_AVX2: u64 = 2;
/// For x86-64 with those, and AVX-512 F, BW, DQ, VL and IFMA.
pub const PFACT_KERNELS_AVX512: u64 = 3;

pub(super) const LIFTINGS: [(u64, Lifting); 3] = [
    (PFACT_LIFTING_COLLINS_ENCARNACION, Lifting::CollinsEncarnacion),
    (PFACT_LIFTING_WANG, Lifting::Wang),
    (PFACT_LIFTING_QUADRATIC, Lifting::Quadratic),
];
const DETECTIONS: [(u64, EarlyDetection); 5] = [
    (PFACT_DETECTION_OFF, EarlyDetection::Off),
    (PFACT_DETECTION_SINGLE_FACTORS, EarlyDetection::SingleFactors),
    (PFACT_DETECTION_HEURISTIC_1, EarlyDetection::Heuristic1),
    (PFACT_DETECTION_HEURISTIC_2, EarlyDetection::Heuristic2),
    (PFACT_DETECTION_HEURISTIC_3, EarlyDetection::Heuristic3),
];
const RECOMBINATIONS: [(u64, Recombination); 2] = [
    (PFACT_RECOMBINATION_SUBSETS, Recombination::Subsets),
    (PFACT_RECOMBINATION_LATTICE, Recombination::Lattice),
];
const FIELD_METHODS: [(u64, FieldMethod); 2] = [
    (PFACT_FIELD_CANTOR_ZASSENHAUS, FieldMethod::CantorZassenhaus),
    (PFACT_FIELD_BERLEKAMP, FieldMethod::Berlekamp),
];
const NUMBER_FIELD_METHODS: [(u64, NumberFieldMethod); 2] = [
    (PFACT_NUMBER_FIELD_NORM, NumberFieldMethod::Norm),
    (PFACT_NUMBER_FIELD_PRIME_IDEAL, NumberFieldMethod::PrimeIdeal),
];
const KERNEL_SETS: [(u64, KernelSet); 3] = [
    (PFACT_KERNELS_PORTABLE, KernelSet::Portable),
    (PFACT_KERNELS_AVX2, KernelSet::Avx2),
    (PFACT_KERNELS_AVX512, KernelSet::Avx512),
];

fn choice<T: Copy + Default>(ctx: &Ctx, table: &[(u64, T)], value: u64) -> Result<T> {
    match table.iter().find(|(number, _)| *number == value) {
        Some(&(_, method)) => Ok(method),
        None if value == PFACT_AUTOMATIC => Ok(T::default()),
        None => Err(refuse(ctx, "value", "is not one of this option's choices")),
    }
}

/// Sets a PFACT_OPTION_* for later calls. Fails with PFACT_ERR_ARGUMENT for an unknown option or
/// a value outside its range, and with PFACT_ERR_UNSUPPORTED for kernels that the CPU lacks.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_ctx_set_option(
    ctx: Option<&'static Session>,
    option: c_int,
    value: u64,
) -> pfact_status {
    let Some(Session { context, .. }) = ctx else { return PFACT_ERR_ARGUMENT };
    let count = u32::try_from(value).unwrap_or(u32::MAX);
    let bytes = usize::try_from(value).unwrap_or(usize::MAX);
    let kind = |error: crate::Error| error.kind();
    run(ctx, Stage::Arithmetic, |ctx| {
        match option {
            PFACT_OPTION_LIFTING => context.set_lifting(choice(ctx, &LIFTINGS, value)?),
            PFACT_OPTION_EARLY_DETECTION => {
                context.set_early_detection(choice(ctx, &DETECTIONS, value)?);
            }
            PFACT_OPTION_RECOMBINATION => {
                context.set_recombination(choice(ctx, &RECOMBINATIONS, value)?);
            }
            PFACT_OPTION_FIELD_METHOD => {
                context.set_field_method(choice(ctx, &FIELD_METHODS, value)?);
            }
            PFACT_OPTION_NUMBER_FIELD_METHOD => {
                context.set_number_field_method(choice(ctx, &NUMBER_FIELD_METHODS, value)?);
            }
            PFACT_OPTION_KERNELS => {
                context.set_kernels(choice(ctx, &KERNEL_SETS, value)?).map_err(kind)?;
            }
            PFACT_OPTION_PRIMES => context.set_primes(count).map_err(kind)?,
            PFACT_OPTION_WORD_BITS => context.set_word_bits(count).map_err(kind)?,
            PFACT_OPTION_SEED => context.set_seed(value),
            PFACT_OPTION_MEMORY_LIMIT => context.set_memory_limit(bytes),
            PFACT_OPTION_WORK_LIMIT => context.set_work_limit(value),
            PFACT_OPTION_DEGREE_LIMIT => context.set_degree_limit(value),
            PFACT_OPTION_SIZE_LIMIT => context.set_size_limit(value),
            PFACT_OPTION_NESTING_LIMIT => context.set_nesting_limit(value),
            PFACT_OPTION_CACHE_LIMIT => context.set_cache_limit(bytes),
            PFACT_OPTION_POLL_INTERVAL => context.set_poll_interval(value),
            _ => return Err(refuse(ctx, "option", "is not a PFACT_OPTION_*")),
        }
        Ok(PFACT_OK)
    })
}
