//! GF(p^n) as GF(p)[t]/(m), with the n coefficients of an element as bit fields of one word.

use crate::context::{Buf, Ctx, Random, Result};
use crate::factor::finite::DegreeSplit;
use crate::int::Modulus;

/// For p = 3, which has the most digits of the odd primes.
const MOST_DIGITS: usize = 21;

#[derive(Clone, Copy)]
pub(super) struct Packed {
    pub(super) modulus: Modulus,
    pub(super) degree: usize,
    /// The width of a digit. For odd p it has a spare bit, so that words can be added.
    bits: usize,
    /// 1 in every digit.
    ones: u64,
    /// The element t^n.
    overflow: u64,
}

fn digit_bits(p: u64) -> usize {
    if p == 2 { 1 } else { p.ilog2() as usize + 2 }
}

impl Packed {
    /// The largest degree that fits. The field then has over 2^31 elements.
    pub(super) fn largest_degree(p: u64) -> usize {
        (64 / digit_bits(p)).min(48)
    }

    /// The quotient by a random monic polynomial, which may not be a field.
    #[inline(never)]
    pub(super) fn random(modulus: Modulus, degree: usize, random: &mut Random) -> Self {
        let (p, bits) = (modulus.value(), digit_bits(modulus.value()));
        let ones = (0..degree).fold(0, |ones, _| ones << bits | 1);
        let upper = (1..degree).fold(0, |digits, _| digits << bits | random.below(p));
        Self { modulus, degree, bits, ones, overflow: upper << bits | (1 + random.below(p - 1)) }
    }

    pub(super) fn irreducible(
        ctx: &Ctx,
        modulus: Modulus,
        degree: usize,
        random: &mut Random,
    ) -> Result<Self> {
        loop {
            let packed = Self::random(modulus, degree, random);
            let split = DegreeSplit::new(ctx, &modulus, &packed.defining_polynomial(ctx)?)?;
            if split.is_some_and(|split| split.pattern() == [(degree as u32, 1)]) {
                return Ok(packed);
            }
        }
    }

    pub(super) fn defining_polynomial<'c>(&self, ctx: &'c Ctx) -> Result<Buf<'c, u64>> {
        Buf::collect(ctx, self.digits(self.neg(self.overflow)).chain([1]))
    }

    /// About the nanoseconds that a product takes.
    pub(super) fn cost(&self) -> usize {
        if self.bits == 1 { 4 + self.degree } else { self.degree * (self.degree + 6) }
    }

    /// The element t.
    pub(super) fn generator(&self) -> u64 {
        1 << self.bits
    }

    #[inline]
    fn digit(&self, a: u64, place: usize) -> u64 {
        a >> (place * self.bits) & ((1 << self.bits) - 1)
    }

    pub(super) fn digits(&self, a: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.degree).map(move |place| self.digit(a, place))
    }

    #[inline(never)]
    pub(super) fn pack(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |a, digit| a << self.bits | digit)
    }

    /// The digits read as a number in base p.
    #[inline(never)]
    pub(super) fn index(&self, a: u64) -> u64 {
        if self.bits == 1 {
            return a;
        }
        self.digits(a).rev().fold(0, |index, digit| index * self.modulus.value() + digit)
    }

    #[inline(never)]
    pub(super) fn element(&self, mut index: u64) -> u64 {
        (0..self.degree).fold(0, |a, place| {
            let digit;
            (index, digit) = self.modulus.div_rem(0, index);
            a | digit << (place * self.bits)
        })
    }

    /// Takes p from each digit that has reached it.
    #[inline]
    fn fold(&self, a: u64) -> u64 {
        let (p, top) = (self.modulus.value(), self.bits - 1);
        a - ((a + ((1 << top) - p) * self.ones) >> top & self.ones) * p
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.bits == 1 { a ^ b } else { self.fold(a + b) }
    }

    pub(super) fn neg(&self, a: u64) -> u64 {
        if self.bits == 1 { a } else { self.fold(self.modulus.value() * self.ones - a) }
    }

    /// The product by t, for a p so small that repeated addition is the way to scale.
    #[inline(never)]
    pub(super) fn shift(&self, a: u64) -> u64 {
        let place = (self.degree - 1) * self.bits;
        let (mut top, mut multiple) = (a >> place, self.overflow);
        let mut product = (a ^ top << place) << self.bits;
        while top > 0 {
            product = self.add(product, multiple * (top & 1));
            (top, multiple) = (top >> 1, self.add(multiple, multiple));
        }
        product
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let n = self.degree;
        if self.bits == 1 {
            let defining = self.overflow | 1 << n;
            return (0..n).rev().fold(0, |product: u64, place| {
                (product << 1) ^ ((product >> (n - 1)) * defining) ^ ((b >> place & 1) * a)
            });
        }
        // A sum has at most 2n - 1 products of digits, which fit a word for every allowed p and n.
        if n == 2 {
            let [[a0, a1], [b0, b1], [t0, t1]] =
                [a, b, self.overflow].map(|c| [self.digit(c, 0), c >> self.bits]);
            let top = self.modulus.reduce(a1 * b1);
            return self.modulus.reduce(a0 * b1 + a1 * b0 + top * t1) << self.bits
                | self.modulus.reduce(a0 * b0 + top * t0);
        }
        let (mut sums, mut right, mut overflow) =
            ([0; 2 * MOST_DIGITS], [0; MOST_DIGITS], [0; MOST_DIGITS]);
        for place in 0..n {
            (right[place], overflow[place]) =
                (self.digit(b, place), self.digit(self.overflow, place));
        }
        for i in 0..n {
            let x = self.digit(a, i);
            (0..n).for_each(|j| sums[i + j] += x * right[j]);
        }
        for i in (0..n - 1).rev() {
            let top = self.modulus.reduce(sums[i + n]);
            (0..n).for_each(|j| sums[i + j] += top * overflow[j]);
        }
        sums[..n]
            .iter()
            .rev()
            .fold(0, |product, &sum| product << self.bits | self.modulus.reduce(sum))
    }
}
