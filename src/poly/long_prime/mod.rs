//! GF(p)[x] for a p of more than 64 bits. A coefficient is a run of words, in 0..p.
//!
//! Products happen on *elements*: integers congruent to the coefficients, held as residues modulo
//! enough small primes for any sum of products (`basis`). An element is *settled* if its value is
//! within a few p of zero and its residues are tight; only settled elements are multiplied.
//!
//! No product runs on limbs. At 255 bits a term of a sum takes about 2 ns and settling the sum 46 ns,
//! against 45 ns for each term of crypto-bigint's `FixedMontyForm::lincomb_vartime` (Zen 3).

mod basis;
mod coefficients;
mod euclid;
mod power;
mod quotient;
mod ring;
mod spectrum;
mod split;

use core::cell::RefCell;

use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef};
use crate::poly::ring::Poly;
use basis::Basis;
use spectrum::Twiddles;

/// One word for each prime of the basis to an element.
type Elements<'c> = Buf<'c, u64>;

pub(crate) struct LongPrimeRing<'c> {
    ctx: &'c Ctx,
    p: Int<'c>,
    /// The words of a coefficient.
    width: usize,
    words: Buf<'c, u64>,
    basis: Basis<'c>,
    twiddles: RefCell<Buf<'c, Twiddles<'c>>>,
    /// The room of one product modulo a polynomial.
    scratch: RefCell<Buf<'c, u64>>,
    /// The last f for which x^p was found, and x^((p - 1)/2) modulo f, which came on the way.
    half_power: RefCell<Option<[Poly<'c>; 2]>>,
}

impl<'c> LongPrimeRing<'c> {
    /// The ring for work on polynomials of at most this degree.
    pub(crate) fn new(ctx: &'c Ctx, p: IntRef<'_>, degree: usize) -> Result<Self> {
        let words = Buf::collect(ctx, p.u64_limbs())?;
        Ok(Self {
            ctx,
            p: p.to_int(ctx)?,
            width: words.len(),
            words,
            basis: Basis::new(ctx, p, degree)?,
            twiddles: RefCell::new(Buf::new(ctx)),
            scratch: RefCell::new(Buf::new(ctx)),
            half_power: RefCell::new(None),
        })
    }

    fn not_prime<T>(&self) -> Result<T> {
        crate::int::not_prime(self.ctx)
    }
}
