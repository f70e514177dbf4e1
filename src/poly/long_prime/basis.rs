//! The residue number system for one p, and the ways into it, out of it, and back to small values.

use core::cell::RefCell;

use super::{Elements, LongPrimeRing};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::field::{add_words, is_below, sub_words};
use crate::int::{Int, IntRef, Modulus, is_prime};
use crate::kernel::residue::{self, DIGIT_BITS, EXTRA_SCALARS, Group, Pairing, Weights, encode};
use crate::poly::ring::Poly;

/// Every prime is 1 modulo this power of two, the length of the longest transform.
pub(super) const MAX_LOG: u32 = 24;

/// The most products of polynomials that may be summed before they are settled.
pub(super) const MAX_PRODUCTS: usize = 16;

/// The first c for which 2^45 - c 2^`MAX_LOG` + 1 is prime; more are searched for when needed.
const FIRST_PRIMES: [u16; 32] = [
    26, 34, 40, 46, 52, 70, 104, 106, 119, 124, 127, 146, 157, 160, 167, 181, 215, 232, 257, 280,
    281, 355, 364, 371, 395, 397, 406, 419, 421, 452, 476, 482,
];

/// Elements are converted this many at a time, so that their chains of latency overlap.
const BATCH: usize = 8;

const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

pub(super) struct Basis<'c> {
    pub(super) primes: Buf<'c, Modulus>,
    pub(super) groups: Buf<'c, Group>,
    weights: Buf<'c, Weights>,
    fraction: f64,
    /// The powers of 2^`DIGIT_BITS`, as elements.
    radix_powers: Elements<'c>,
    /// The integers that the scalars of `residue::estimate` multiply, as elements and as rows of
    /// their lowest digits.
    constants: Elements<'c>,
    constant_digits: Buf<'c, u64>,
    /// The digits that hold a settled value with its sign.
    signed_digits: usize,
    scalars: RefCell<Buf<'c, u64>>,
}

/// A bound on a settled value over p, with this many primes. It is one for the range 0..p and the
/// rest for the rounding errors in `residue::estimate`: each of the terms, below 2^45, has a weight
/// that is off by 2^-50, and a quarter of them, plus three, are added in turn.
fn slack(primes: usize) -> f64 {
    2.0 + primes as f64 / 16.0 + primes as f64 * primes as f64 / 1024.0
}

/// Enough primes that their product is four times any sum of products.
fn choose_primes<'c>(ctx: &'c Ctx, p: IntRef<'_>, degree: usize) -> Result<Buf<'c, Modulus>> {
    let candidate = |c: u64| (2 << DIGIT_BITS) - (c << MAX_LOG) + 1;
    let known = FIRST_PRIMES.map(u64::from);
    let further = known[known.len() - 1] + 1..1 << (DIGIT_BITS as u32 - MAX_LOG);
    let further = further.map(candidate).filter(|&prime| is_prime(prime));
    // A remainder adds one more product, and wrapping around doubles a count of terms.
    let terms = 2.0 * (MAX_PRODUCTS + 1) as f64 * (degree as f64 + 1.0);
    let mut missing_bits = 2.0 * p.bits() as f64 + libm::log2(terms) + 2.0;
    let mut primes = Buf::with_capacity(ctx, 16)?;
    for prime in known.into_iter().map(candidate).chain(further) {
        ctx.tick(if primes.len() < known.len() { 30 } else { 10_000 })?;
        primes.push(Modulus::new(prime))?;
        missing_bits -= libm::log2(prime as f64);
        if primes.len() % 4 == 0 && missing_bits + 2.0 * libm::log2(slack(primes.len())) < 0.0 {
            return Ok(primes);
        }
    }
    ctx.fail(ErrorKind::Memory, format_args!("out of memory: a modulus of {} bits", p.bits()))
}

/// The word of the tight residue.
pub(super) fn tight(ctx: &Ctx, prime: &Modulus, residue: u64) -> u64 {
    let excess = if residue > prime.value() / 2 { prime.value() } else { 0 };
    encode(ctx.kernels(), residue as i64 - excess as i64)
}

#[inline]
fn write_digits(ctx: &Ctx, digits: &mut [u64], words: &[u64]) {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    for (index, digit) in digits.iter_mut().enumerate() {
        let start = index * DIGIT_BITS;
        let bits = (word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64);
        *digit = encode(ctx.kernels(), (bits as u64 & DIGIT_MASK) as i64);
    }
}

impl<'c> Basis<'c> {
    pub(super) fn new(ctx: &'c Ctx, p: IntRef<'_>, degree: usize) -> Result<Self> {
        let primes = choose_primes(ctx, p, degree)?;
        let (count, kernels) = (primes.len(), ctx.kernels());
        let rows = count + EXTRA_SCALARS;
        let signed_digits = (p.bits() + libm::log2(slack(count)) as usize + 2).div_ceil(DIGIT_BITS);
        let digit_row = signed_digits.next_multiple_of(4);
        let group = |four: &[Modulus; 4]| Group::new(kernels, four.map(|prime| prime.value()));
        let blank = Weights { inverses: [0; 4], reciprocals: [0.0; 4], fractions: [0.0; 4] };
        let mut basis = Self {
            groups: Buf::collect(ctx, primes.as_chunks().0.iter().map(group))?,
            weights: Buf::filled(ctx, count / 4, blank)?,
            fraction: 0.0,
            radix_powers: Buf::zeroed(ctx, (signed_digits + 1).saturating_mul(count))?,
            constants: Buf::zeroed(ctx, rows.saturating_mul(count))?,
            constant_digits: Buf::zeroed(ctx, rows.saturating_mul(digit_row))?,
            signed_digits,
            scalars: RefCell::new(Buf::zeroed(ctx, BATCH * rows)?),
            primes,
        };
        let mut product = IntRef::ONE.to_int(ctx)?;
        for (index, prime) in basis.primes.iter().enumerate() {
            product = product.view().mul_u64(ctx, prime.value())?;
            let mut power = 1;
            for word in basis.radix_powers[index..].iter_mut().step_by(count) {
                (*word, power) = (tight(ctx, prime, power), prime.mul(power, 1 << DIGIT_BITS));
            }
            ctx.tick(5 * signed_digits)?;
        }
        let over_p = |value: IntRef<'_>| {
            let ((top, top_bits), (bottom, bottom_bits)) = (value.to_scaled(), p.to_scaled());
            libm::ldexp(top / bottom, (top_bits - bottom_bits).max(-100) as i32)
        };
        for index in 0..count {
            let prime = basis.primes[index];
            let cofactor =
                product.view().div_exact(ctx, Int::from_u64(ctx, prime.value())?.view())?;
            let inverse = prime.inverse(cofactor.view().residue(&prime)).unwrap_or(0);
            let constant = cofactor.view().modulo(ctx, p)?;
            let weights = &mut basis.weights[index / 4];
            weights.inverses[index % 4] = tight(ctx, &prime, inverse);
            weights.reciprocals[index % 4] = 1.0 / prime.value() as f64;
            weights.fractions[index % 4] = over_p(constant.view());
            basis.set_constant(ctx, index, constant.view())?;
        }
        let constant = product.view().modulo(ctx, p)?;
        basis.fraction = over_p(constant.view());
        basis.set_constant(ctx, count, constant.view())?;
        basis.set_constant(ctx, count + 1, p)?;
        basis.set_constant(ctx, count + 2, p.shl(ctx, DIGIT_BITS)?.view())?;
        Ok(basis)
    }

    fn set_constant(&mut self, ctx: &Ctx, row: usize, value: IntRef<'_>) -> Result<()> {
        let (count, len) = (self.primes.len(), self.signed_digits);
        let digits = &mut self.scalars.get_mut()[..=len];
        write_digits(ctx, digits, &Buf::collect(ctx, value.u64_limbs())?);
        let element = &mut self.constants[row * count..][..count];
        residue::mix(ctx.kernels(), &self.groups, element, digits, &self.radix_powers);
        self.constant_digits[row * len.next_multiple_of(4)..][..len]
            .copy_from_slice(&digits[..len]);
        ctx.tick(count * len / 4)
    }

    fn estimate(&self, ctx: &Ctx, scalars: &mut [u64], elements: &[u64]) -> Result<()> {
        let weights = (&*self.weights, self.fraction);
        residue::estimate(ctx.kernels(), &self.groups, weights, scalars, elements);
        ctx.tick(elements.len() * (12 + self.primes.len()) / 6)
    }
}

impl<'c> LongPrimeRing<'c> {
    /// The words of an element.
    #[inline]
    pub(super) fn lanes(&self) -> usize {
        self.basis.primes.len()
    }

    #[inline(never)]
    pub(super) fn zeros(&self, len: usize) -> Result<Elements<'c>> {
        Buf::zeroed(self.ctx, len.saturating_mul(self.lanes()))
    }

    /// The settled elements of the coefficients.
    pub(super) fn load(&self, a: &[u64]) -> Result<Elements<'c>> {
        let (ctx, len) = (self.ctx, self.p.view().bits().div_ceil(DIGIT_BITS));
        let matrix = &self.basis.radix_powers[..len * self.lanes()];
        let mut elements = self.zeros(a.len() / self.width)?;
        let digits = &mut self.basis.scalars.borrow_mut()[..];
        for (out, a) in elements.chunks_mut(BATCH * self.lanes()).zip(a.chunks(BATCH * self.width))
        {
            for (digits, words) in digits.chunks_exact_mut(len).zip(a.chunks_exact(self.width)) {
                write_digits(ctx, digits, words);
            }
            residue::mix(ctx.kernels(), &self.basis.groups, out, digits, matrix);
            ctx.tick(out.len() * (6 + len) / 6)?;
        }
        Ok(elements)
    }

    pub(super) fn settle(&self, elements: &mut [u64]) -> Result<()> {
        let basis = &self.basis;
        let scalars = &mut basis.scalars.borrow_mut()[..];
        for batch in elements.chunks_mut(BATCH * self.lanes()) {
            basis.estimate(self.ctx, scalars, batch)?;
            residue::mix(self.ctx.kernels(), &basis.groups, batch, scalars, &basis.constants);
        }
        Ok(())
    }

    /// The polynomial of elements that need not be settled.
    pub(super) fn store(&self, elements: &[u64]) -> Result<Poly<'c>> {
        let (ctx, basis, lanes) = (self.ctx, &self.basis, self.lanes());
        let mut a = Buf::with_capacity(ctx, elements.len() / lanes * self.width)?;
        let mut sums = Buf::filled(ctx, basis.signed_digits.div_ceil(4), [[0; 4]; 2])?;
        let mut value = Buf::zeroed(ctx, self.width + 2)?;
        let scalars = &mut basis.scalars.borrow_mut()[..];
        for batch in elements.chunks(BATCH * lanes) {
            basis.estimate(ctx, scalars, batch)?;
            for run in scalars.chunks_exact(lanes + EXTRA_SCALARS).take(batch.len() / lanes) {
                residue::mix_digits(ctx.kernels(), &mut sums, run, &basis.constant_digits);
                carry_digits(&mut value, &sums, basis.signed_digits);
                let (words, above) = value.split_at_mut(self.width);
                let mut top = above[0] as i64;
                while top < 0 {
                    top += i64::from(add_words(words, &self.words));
                }
                while top > 0 || !is_below(words, &self.words) {
                    top -= i64::from(sub_words(words, &self.words));
                }
                a.extend_from_slice(words)?;
            }
        }
        Ok(self.trim(a))
    }

    /// Adds sums of products of settled elements to `out`.
    pub(super) fn add_sums(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        pairing: Pairing,
    ) -> Result<()> {
        const PIECE_WORDS: usize = 1 << 18;
        let (lanes, each) = (self.lanes(), a.len().min(b.len()) + 4 * self.lanes());
        let (step, mut done) = (1 << PIECE_WORDS.ilog2().saturating_sub(each.ilog2()), 0);
        while done * lanes < out.len() {
            let end = out.len().min((done + step) * lanes);
            let (b, pairing) = match pairing {
                Pairing::Convolution { first } => (b, Pairing::Convolution { first: first + done }),
                Pairing::Rows { stride } => (&b[done * stride * lanes..], pairing),
            };
            let piece = &mut out[done * lanes..end];
            residue::add_sums(self.ctx.kernels(), &self.basis.groups, piece, [a, b], pairing);
            self.ctx.tick(piece.len() / lanes * each / 6)?;
            done += step;
        }
        Ok(())
    }
}

/// The two's complement words of a signed value, from sums for its lowest `digits` digits.
#[inline]
fn carry_digits(words: &mut [u64], sums: &[[[i64; 4]; 2]], digits: usize) {
    let (mut carry, mut pending, mut held, mut filled) = (0, 0i128, 0, 0);
    for index in 0..digits {
        let [low, high] = &sums[index / 4];
        let sum = carry + low[index % 4];
        carry = (sum >> DIGIT_BITS) + high[index % 4];
        let unsigned = sum & DIGIT_MASK as i64;
        let sign = if index + 1 == digits { unsigned >> (DIGIT_BITS - 1) << DIGIT_BITS } else { 0 };
        pending |= i128::from(unsigned - sign) << (held & 63);
        held += DIGIT_BITS;
        if held >= 64 {
            (words[filled], pending, held) = (pending as u64, pending >> 64, held - 64);
            filled += 1;
        }
    }
    for word in &mut words[filled..] {
        (*word, pending) = (pending as u64, pending >> 64);
    }
}
