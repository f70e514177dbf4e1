//! The choice of methods, which never changes a result, and the limits on a call.

use super::{
    Context, EarlyDetection, Error, ErrorKind, FieldMethod, Lifting, NumberFieldMethod,
    Recombination, Stage,
};
use crate::context::{Kernels, Limits, MAX_WORD_BITS, Options};
use crate::tuning::parts;

const MAX_PRIMES: u32 = 1000;

/// A set of inner loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KernelSet {
    /// The fastest set that this CPU can run.
    #[default]
    Automatic,
    /// Plain loops for any CPU.
    Portable,
    /// For x86-64 with AVX2, FMA, BMI1, BMI2 and PCLMULQDQ.
    Avx2,
    /// For x86-64 with those, and AVX-512 F, BW, DQ, VL and IFMA.
    Avx512,
}

impl Context<'_> {
    fn change_options(&self, change: impl FnOnce(&mut Options)) {
        let mut options = self.ctx.options();
        change(&mut options);
        self.ctx.options.set(options);
    }

    fn change_limits(&self, change: impl FnOnce(&mut Limits)) {
        let mut limits = self.ctx.limits.get();
        change(&mut limits);
        self.ctx.limits.set(limits);
    }

    fn check_range(&self, name: &str, value: u32, least: u32, most: u32) -> Result<(), Error> {
        self.call(Stage::Arithmetic, |ctx| {
            if (least..=most).contains(&value) {
                return Ok(());
            }
            ctx.fail(ErrorKind::Argument, format_args!("{name} must be from {least} to {most}"))
        })
    }

    /// Chooses the method of Hensel lifting.
    pub fn set_lifting(&self, method: Lifting) {
        self.change_options(|options| options.lifting = method);
    }

    /// Chooses when true factors are looked for while lifting.
    pub fn set_early_detection(&self, method: EarlyDetection) {
        self.change_options(|options| options.early_detection = method);
    }

    /// Chooses how modular factors are combined.
    pub fn set_recombination(&self, method: Recombination) {
        self.change_options(|options| options.recombination = method);
    }

    /// Chooses how polynomials over a finite field are split.
    pub fn set_field_method(&self, method: FieldMethod) {
        self.change_options(|options| options.field_method = method);
    }

    /// Chooses how polynomials over a number field are split.
    pub fn set_number_field_method(&self, method: NumberFieldMethod) {
        self.change_options(|options| options.number_field_method = method);
    }

    /// Sets how many primes are tried, at most 1000. The default, 0, leaves it to a cost model.
    pub fn set_primes(&self, count: u32) -> Result<(), Error> {
        self.check_range("the number of primes", count, 0, MAX_PRIMES)?;
        self.change_options(|options| options.primes = count);
        Ok(())
    }

    /// Makes q the largest power of p below 2^`bits`. The range is from 2 to the default, which
    /// is 60 on a 64-bit machine and 29 on a 32-bit one.
    pub fn set_word_bits(&self, bits: u32) -> Result<(), Error> {
        self.check_range("the word size in bits", bits, 2, MAX_WORD_BITS)?;
        self.change_options(|options| options.word_bits = bits);
        Ok(())
    }

    /// Seeds the random choices of every later call. The default is 0.
    pub fn set_seed(&self, seed: u64) {
        self.change_options(|options| options.seed = seed);
    }

    /// Forces a set of kernels. Fails with [`ErrorKind::Unsupported`] if the CPU cannot run it.
    pub fn set_kernels(&self, set: KernelSet) -> Result<(), Error> {
        let kernels = match set {
            KernelSet::Automatic => Some(Kernels::best()),
            KernelSet::Portable => Some(Kernels::PORTABLE),
            KernelSet::Avx2 => Kernels::avx2(),
            KernelSet::Avx512 => Kernels::avx512(),
        };
        self.call(Stage::Arithmetic, |ctx| match kernels {
            Some(kernels) => {
                ctx.kernels.set(kernels);
                Ok(())
            }
            None => {
                let name = if set == KernelSet::Avx2 { "AVX2" } else { "AVX-512" };
                let lacking = if parts::VECTOR_KERNELS { "this CPU" } else { "the small build" };
                ctx.fail(
                    ErrorKind::Unsupported,
                    format_args!("{lacking} cannot run the {name} kernels"),
                )
            }
        })
    }

    /// The set of kernels in use; never [`KernelSet::Automatic`].
    pub fn kernels(&self) -> KernelSet {
        match self.ctx.kernels() {
            kernels if kernels.has_avx512() => KernelSet::Avx512,
            kernels if kernels.has_avx2() => KernelSet::Avx2,
            _ => KernelSet::Portable,
        }
    }

    /// Bounds the bytes that the context holds, its objects included. A call that needs more
    /// fails with [`ErrorKind::Memory`]. The default is no limit.
    pub fn set_memory_limit(&self, bytes: usize) {
        self.ctx.memory.set_limit(bytes);
    }

    /// Bounds the work of each call, in counted units of about a nanosecond, so the same call
    /// always stops at the same point, with [`ErrorKind::Limit`]. The default is no limit.
    pub fn set_work_limit(&self, units: u64) {
        self.change_limits(|limits| limits.work = units);
    }

    /// Bounds the total degree of a polynomial that is read, built or multiplied out. The
    /// default is 1,000,000.
    pub fn set_degree_limit(&self, degree: u64) {
        self.change_limits(|limits| limits.degree = degree);
    }

    /// Bounds the bytes of a polynomial that is read, built or multiplied out. The default is
    /// 1 GiB.
    pub fn set_size_limit(&self, bytes: u64) {
        self.change_limits(|limits| limits.size = bytes);
    }

    /// Bounds the depth of brackets and pending operators in text. The default is 100,000.
    pub fn set_nesting_limit(&self, depth: u64) {
        self.change_limits(|limits| limits.nesting = depth);
    }

    /// Bounds the freed bytes kept for reuse, and returns those kept so far. With 0 the
    /// allocator sees every request. The default is 4 MiB.
    pub fn set_cache_limit(&self, bytes: usize) {
        self.ctx.memory.set_cache_limit(bytes);
    }

    /// Sets the work units between two polls of the callback. With 0 it is polled at every
    /// interruption point. The default is 262,144.
    pub fn set_poll_interval(&self, units: u64) {
        self.ctx.poll_interval.set(units);
    }
}
