//! What the host's callback is told.

/// The part of the work that is running.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Building, printing or plain arithmetic.
    #[default]
    Arithmetic,
    /// Reading text.
    Parsing,
    /// Content and square-free decomposition.
    SquareFree,
    /// Factoring modulo a prime.
    Modular,
    /// Hensel lifting.
    Lifting,
    /// Testing products of modular factors.
    Recombination,
    /// Lattice reduction.
    Lattice,
}

/// The state of a running call.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The running stage.
    pub stage: Stage,
    /// Bits of p-adic precision reached, or 0 before lifting.
    pub precision_bits: u64,
    /// During lattice reduction, Novocin and van Hoeij's measure μ as a share of its final
    /// value, from 0 to 1; otherwise 0.
    pub fraction: f64,
    /// Work units used by this call.
    pub work: u64,
}
