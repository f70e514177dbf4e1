//! The choice of methods, which never changes a result, and the limits on a call.

/// How a factorisation modulo p is lifted to a power of p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lifting {
    /// The cheapest method by a cost model.
    #[default]
    Automatic,
    /// Collins and Encarnación's linear method, one q-adic digit a step.
    CollinsEncarnacion,
    /// Wang's linear method, which multiplies all the factors out at each step.
    Wang,
    /// A tree of quadratic steps over fast multiplication.
    Quadratic,
}

/// When true factors are looked for while lifting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EarlyDetection {
    /// At a share of the work spent on lifting.
    #[default]
    Automatic,
    /// Never: lift to the two-factor bound first.
    Off,
    /// Single modular factors after each step, as Wang does.
    SingleFactors,
    /// Collins and Encarnación's first heuristic: factors of about equal size.
    Heuristic1,
    /// Their second: larger combinations, within a quarter of the lifting work.
    Heuristic2,
    /// Their third: coefficient size in proportion to degree.
    Heuristic3,
}

/// How modular factors are combined into true ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recombination {
    /// Cheap subsets first, then the lattice.
    #[default]
    Automatic,
    /// Zassenhaus's search, exponential in the number of modular factors.
    Subsets,
    /// Van Hoeij's knapsack lattice.
    Lattice,
}

/// How a square-free polynomial is split over a finite field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FieldMethod {
    /// The faster one for the field and the degree.
    #[default]
    Automatic,
    /// Distinct-degree, then equal-degree factorisation.
    CantorZassenhaus,
    /// The null space of the Frobenius map less the identity.
    Berlekamp,
}

/// How a square-free polynomial is split over a number field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumberFieldMethod {
    /// The cheaper one by a cost model.
    #[default]
    Automatic,
    /// Trager's method: factor the norm over Q.
    Norm,
    /// Factor modulo a prime ideal, lift and recombine, as Belabas does. If floating point cannot
    /// reduce the ideal, the norm takes over.
    PrimeIdeal,
}

/// The machine word less the headroom that lets a double word hold a sum of many products.
pub(crate) const MAX_WORD_BITS: u32 = if usize::BITS >= 64 { 60 } else { 29 };

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) lifting: Lifting,
    pub(crate) early_detection: EarlyDetection,
    pub(crate) recombination: Recombination,
    pub(crate) field_method: FieldMethod,
    pub(crate) number_field_method: NumberFieldMethod,
    /// How many primes to try, from 3 upwards; 0 leaves both choices to a cost model.
    pub(crate) primes: u32,
    /// q is the largest power of p below 2^word_bits, and at least p. From 2 to `MAX_WORD_BITS`.
    pub(crate) word_bits: u32,
    pub(crate) seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            lifting: Lifting::Automatic,
            early_detection: EarlyDetection::Automatic,
            recombination: Recombination::Automatic,
            field_method: FieldMethod::Automatic,
            number_field_method: NumberFieldMethod::Automatic,
            primes: 0,
            word_bits: MAX_WORD_BITS,
            seed: 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Work units in one call.
    pub(crate) work: u64,
    /// Total degree of a polynomial that is read or built.
    pub(crate) degree: u64,
    /// Bytes of a polynomial once it is expanded.
    pub(crate) size: u64,
    /// Depth of brackets and pending operators in text.
    pub(crate) nesting: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { work: u64::MAX, degree: 1_000_000, size: 1 << 30, nesting: 100_000 }
    }
}
