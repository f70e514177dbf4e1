//! What the last computation did.

use super::Lifting;

/// An argument by which a factor was proved irreducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// Degree 1, or degree 2 or 3 with no rational root.
    LowDegree,
    /// The degree patterns modulo the primes leave no room for a proper factor.
    DegreeSet,
    /// Every combination of its modular factors was refuted.
    Subsets,
    /// The knapsack lattice holds no vector of a proper factor.
    Lattice,
    /// It is a cyclotomic polynomial.
    Cyclotomic,
    /// Capelli's theorem, for g(x^k) with g irreducible.
    Capelli,
}

impl Proof {
    const ALL: [Self; 6] = [
        Self::LowDegree,
        Self::DegreeSet,
        Self::Subsets,
        Self::Lattice,
        Self::Cyclotomic,
        Self::Capelli,
    ];
}

const LISTED_PRIMES: usize = 32;
const LISTED_DEGREES: usize = 192;

/// An account of one computation. Counts are totals; p, q and the levels are those of the
/// lifting that reached the highest precision, and 0 if nothing was lifted.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// How many primes gave a degree pattern.
    pub primes_tried: u64,
    /// The prime p of the lifting.
    pub prime: u64,
    /// The single-precision power q of p.
    pub digit_base: u64,
    /// The number of irreducible factors modulo p.
    pub modular_factors: u64,
    /// The level k reached: the factors were known modulo q^k.
    pub level: u64,
    /// The level at which q^k passes the two-factor bound.
    pub bound_level: u64,
    /// The method that reached that level.
    pub lifting: Lifting,
    /// The estimated number of true factors, or 0 if no heuristic asked for it.
    pub estimated_factors: u64,
    /// Combinations of modular factors tested.
    pub combinations: u64,
    /// Swaps made by lattice reduction.
    pub lll_swaps: u64,
    /// The most bytes in use at once, the context's other live objects included.
    pub peak_memory: usize,
    /// Work units used.
    pub work: u64,
    /// Work units used by lifting.
    pub lifting_work: u64,
    /// Work units used by early tests that found no factor.
    pub failed_testing_work: u64,
    /// Each prime with the end of its pattern in `patterns`.
    trials: heapless::Vec<(u32, u32), LISTED_PRIMES>,
    patterns: heapless::Vec<(u32, u32), LISTED_DEGREES>,
    proofs: [u64; Proof::ALL.len()],
}

impl Statistics {
    /// The first primes tried (up to 32), each with its pattern: pairs of a degree and the number
    /// of modular factors of that degree.
    pub fn trials(&self) -> impl Iterator<Item = (u64, &[(u32, u32)])> {
        self.trials.iter().scan(0, |start, &(prime, end)| {
            let pattern = &self.patterns[*start..end as usize];
            *start = end as usize;
            Some((u64::from(prime), pattern))
        })
    }

    /// Each argument that was used, with how many polynomials it proved irreducible. Those that
    /// were factored on the way, such as g for g(x^k), count too.
    pub fn proofs(&self) -> impl Iterator<Item = (Proof, u64)> {
        Proof::ALL.into_iter().zip(self.proofs).filter(|&(_, count)| count > 0)
    }

    pub(crate) fn add_trial(&mut self, prime: u32, pattern: &[(u32, u32)]) {
        self.primes_tried += 1;
        if !self.trials.is_full() && self.patterns.extend_from_slice(pattern).is_ok() {
            let _ = self.trials.push((prime, self.patterns.len() as u32));
        }
    }

    pub(crate) fn add_proof(&mut self, proof: Proof) {
        self.proofs[proof as usize] += 1;
    }

    /// Field by field, because copying the lists' spare room would show on a quadratic.
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.primes_tried, self.prime, self.digit_base, self.modular_factors) = (0, 0, 0, 0);
        (self.level, self.bound_level, self.estimated_factors) = (0, 0, 0);
        (self.combinations, self.lll_swaps, self.lifting_work, self.failed_testing_work) =
            (0, 0, 0, 0);
        self.lifting = Lifting::Automatic;
        self.trials.clear();
        self.patterns.clear();
        self.proofs = Default::default();
    }
}
