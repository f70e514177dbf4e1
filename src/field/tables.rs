//! A small GF(p^n) by Zech's logarithms. The word k + 1 stands for g^k, where g generates the units.

use core::hint::select_unpredictable;

use super::packed::Packed;
use super::representation::{Representation, power};
use super::sums::{Job, Products, Shape, Summing};
use super::word_loops::{self, Words};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Modulus, SmallInt};
use crate::kernel::columns::Run;
use crate::kernel::packed::Lanes;

/// The most elements that the tables can number, and so the most digits.
pub(super) const MAX_ORDER: u64 = 1 << 16;
const MAX_DEGREE: usize = 16;

pub(super) struct Tables<'f> {
    p: u64,
    degree: usize,
    units: u64,
    /// The element for each index, which is its digits read as a number in base p.
    elements: Buf<'f, u16>,
    /// 1 + g^k for each k.
    successors: Buf<'f, u16>,
    /// The digits of each element, spread over a word so that many can be added without a carry.
    spread: Buf<'f, u64>,
    bits: usize,
    /// floor(2^64 / p) + 1, which gives the remainder of a spread digit by two products.
    reciprocal: u64,
    shape: Shape,
}

impl<'f> Tables<'f> {
    /// `plain` is the same field, of degree at least 2 and at most `MAX_ORDER` elements.
    pub(super) fn new(
        ctx: &'f Ctx,
        m: &Modulus,
        degree: usize,
        plain: &Packed<'_>,
    ) -> Result<Self> {
        let (p, order) = (m.value(), m.value().pow(degree as u32));
        let bits = if p == 2 { 1 } else { 64 / degree };
        let capacity = if p == 2 { u32::MAX.into() } else { ((1 << bits) - 1) / (p - 1) };
        let mut tables = Self {
            p,
            degree,
            units: order - 1,
            elements: Buf::zeroed(ctx, order as usize)?,
            successors: Buf::zeroed(ctx, order as usize)?,
            spread: Buf::zeroed(ctx, order as usize)?,
            bits,
            reciprocal: u64::MAX / p + 1,
            shape: Shape::new(
                1,
                1.2,
                if p == 2 { 3.0 } else { 4.0 + degree as f32 },
                capacity as usize,
            ),
        };
        // The product by g is linear, so it is the sum of the products of two halves of the digits.
        let (generator, half) = (tables.generator(ctx, plain)?, p.pow(degree as u32 / 2));
        let halves = (0..half).chain((0..order).step_by(half as usize));
        let mut element = Buf::zeroed(ctx, generator.len())?;
        let products = halves.map(|index| {
            let digits = &mut [0; MAX_DEGREE][..degree];
            tables.plain_element(plain, &mut element, index);
            plain.multiply(ctx, &mut element, &generator)?;
            plain.unpack(digits, &element);
            Ok(digits.iter().rev().fold(0, |word, digit| word << bits | digit))
        });
        let (products, mut spread) = (Buf::try_collect(ctx, products)?, 1);
        let lanes = (p > 2).then(|| Lanes::new(p, bits as u32));
        for element in 1..order as usize {
            let index = tables.index(spread, |digit| digit);
            (tables.elements[index], tables.spread[element]) = (element as u16, spread);
            let (high, low) = (index as u32 / half as u32, index as u32 % half as u32);
            let (low, high) = (products[low as usize], products[(half as u32 + high) as usize]);
            spread = lanes.map_or(low ^ high, |lanes| lanes.fold(low + high));
            ctx.tick(8 + degree)?;
        }
        for digits in tables.elements.chunks_exact(p as usize) {
            for (&element, &next) in digits.iter().zip(digits[1..].iter().chain(digits)) {
                tables.successors[usize::from(element.wrapping_sub(1)).min(order as usize - 1)] =
                    next;
            }
        }
        Ok(tables)
    }

    fn plain_element(&self, plain: &Packed<'_>, element: &mut [u64], mut index: u64) {
        let digits = &mut [0; MAX_DEGREE][..self.degree];
        digits.iter_mut().for_each(|digit| (*digit, index) = (index % self.p, index / self.p));
        plain.pack(element, digits);
    }

    /// The first element, by index, that no proper divisor of the number of units takes to 1.
    fn generator(&self, ctx: &'f Ctx, plain: &Packed<'_>) -> Result<Buf<'f, u64>> {
        let mut element = Buf::zeroed(ctx, plain.shape().width)?;
        'candidates: for index in self.p..=self.units {
            let (mut rest, mut prime) = (self.units, 1);
            while rest > 1 {
                prime = if prime * prime > rest { rest } else { prime + 1 };
                if rest % prime == 0 {
                    self.plain_element(plain, &mut element, index);
                    power(ctx, plain, &mut element, SmallInt::from(self.units / prime).view())?;
                    if element[0] == 1 && element[1..].iter().all(|&word| word == 0) {
                        continue 'candidates;
                    }
                }
                while rest % prime == 0 {
                    rest /= prime;
                }
            }
            self.plain_element(plain, &mut element, index);
            return Ok(element);
        }
        ctx.fail(ErrorKind::Internal, format_args!("the units of a field have no generator"))
    }

    #[inline(always)]
    fn digit(&self, spread: u64, place: usize) -> u64 {
        spread >> (place * self.bits) & ((1 << self.bits) - 1)
    }

    #[inline(always)]
    fn index(&self, spread: u64, reduce: impl Fn(u64) -> u64) -> usize {
        if self.p == 2 {
            return spread as usize;
        }
        let digits = (0..self.degree).rev().map(|place| reduce(self.digit(spread, place)));
        digits.fold(0, |index, digit| index * self.p + digit) as usize
    }

    #[inline]
    fn mul_word(&self, a: u64, b: u64) -> u64 {
        let sum = (a + b).wrapping_sub(1);
        let product = select_unpredictable(sum > self.units, sum.wrapping_sub(self.units), sum);
        select_unpredictable(a.min(b) == 0, 0, product)
    }

    /// Raises each element to the power p^steps, for fewer steps than the degree.
    pub(super) fn conjugate(&self, ctx: &Ctx, a: &mut [u64], steps: usize) -> Result<()> {
        let (exponent, units) = (self.p.pow(steps as u32) as u32, self.units as u32);
        for element in a.iter_mut().filter(|element| **element > 0) {
            *element = u64::from((*element as u32 - 1) * exponent % units + 1);
        }
        ctx.tick(3 * a.len())
    }

    #[inline]
    pub(super) fn add_word(&self, a: u64, b: u64, subtract: bool) -> u64 {
        let b = if subtract && self.p > 2 { self.mul_word(b, self.units / 2 + 1) } else { b };
        let (low, high) = (a.min(b), a.max(b));
        let sum = self.mul_word(low, u64::from(self.successors[(high - low) as usize]));
        select_unpredictable(low == 0, high, sum)
    }
}

/// The sum of the short runs as an element, and that of the others as spread digits.
impl Summing for Tables<'_> {
    type Sum = (u64, u64);

    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    fn with_sum(&self, _: &Ctx, body: impl FnOnce(&mut (u64, u64)) -> Result<()>) -> Result<()> {
        body(&mut (0, 0))
    }

    #[inline(always)]
    fn add_run(&self, _: &Ctx, (short, spread): &mut (u64, u64), run: Run<'_>) -> Result<()> {
        let len = run.a.len();
        let product =
            |i: usize| self.mul_word(run.a[i], run.b[if run.reversed { len - 1 - i } else { i }]);
        let digits = (0..len).map(|i| self.spread[product(i) as usize]);
        if self.p == 2 {
            *spread = digits.fold(*spread, |sum, term| sum ^ term);
        } else if len > 2 {
            *spread += digits.sum::<u64>();
        } else {
            *short = (0..len).fold(*short, |sum, i| self.add_word(sum, product(i), false));
        }
        Ok(())
    }

    #[inline(always)]
    fn settle(&self, _: &Ctx, out: &mut [u64], sum: &mut (u64, u64)) -> Result<()> {
        let (short, spread) = core::mem::take(sum);
        if self.p == 2 {
            out[0] = self.elements[(spread ^ self.spread[out[0] as usize]) as usize].into();
            return Ok(());
        }
        out[0] = self.add_word(out[0], short, false);
        if spread > 0 {
            out[0] = self.add_word(out[0], Spread::<false>(self).finish(spread), false);
        }
        Ok(())
    }

    #[inline(always)]
    fn in_words(&self, out: &mut [u64], job: Job<'_>) -> Option<usize> {
        match self.p {
            2 => word_loops::run(Spread::<true>(self), out, job),
            _ => word_loops::run(Spread::<false>(self), out, job),
        }
    }
}

/// Sums as spread digits.
#[derive(Clone, Copy)]
struct Spread<'a, const IS_BINARY: bool>(&'a Tables<'a>);

impl<const IS_BINARY: bool> Words for Spread<'_, IS_BINARY> {
    type Sum = u64;

    #[inline(always)]
    fn room(self) -> usize {
        self.0.shape.room - 1
    }

    #[inline(always)]
    fn start(self, element: u64) -> u64 {
        self.0.spread[element as usize]
    }

    #[inline(always)]
    fn add_product(self, sum: u64, a: u64, b: u64) -> u64 {
        let term = self.start(self.mul(a, b));
        if IS_BINARY { sum ^ term } else { sum + term }
    }

    #[inline(always)]
    fn finish(self, sum: u64) -> u64 {
        let tables = self.0;
        let fraction = |digit: u64| u128::from(digit.wrapping_mul(tables.reciprocal));
        let rest = |digit| ((fraction(digit) * u128::from(tables.p)) >> 64) as u64;
        tables.elements[if IS_BINARY { sum as usize } else { tables.index(sum, rest) }].into()
    }

    #[inline(always)]
    fn mul_add(self, a: u64, b: u64, addend: u64) -> u64 {
        match IS_BINARY {
            true => self.finish(self.add_product(self.start(addend), a, b)),
            false => self.0.add_word(addend, self.mul(a, b), false),
        }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.0.mul_word(a, b)
    }
}

impl Representation for Tables<'_> {
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool) {
        sum.iter_mut().zip(a).for_each(|(sum, &a)| *sum = self.add_word(*sum, a, subtract));
    }

    fn pack(&self, element: &mut [u64], digits: &[u64]) {
        let index = digits.iter().rev().fold(0, |index, digit| index * self.p + digit);
        element[0] = self.elements[index as usize].into();
    }

    fn unpack(&self, digits: &mut [u64], element: &[u64]) {
        let spread = self.spread[element[0] as usize];
        digits.iter_mut().enumerate().for_each(|(place, digit)| *digit = self.digit(spread, place));
    }

    fn invert(&self, _: &Ctx, element: &mut [u64]) -> Result<bool> {
        if element[0] > 1 {
            element[0] = self.units + 2 - element[0];
        }
        Ok(true)
    }
}
