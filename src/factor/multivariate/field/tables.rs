//! A small GF(p^n) by Zech's logarithms. The word k + 1 stands for g^k, where g is a generator.

use core::hint::select_unpredictable;

use super::packed::Packed;
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::Modulus;

pub(super) struct Tables<'c> {
    pub(super) packed: Packed,
    /// The number of units.
    units: u64,
    /// The element for each `Packed::index`, and the other way.
    elements: Buf<'c, u16>,
    indices: Buf<'c, u16>,
    /// 1 + g^k for each k.
    successors: Buf<'c, u16>,
    /// The digits of each element, spread over a word so that many can be added without a carry.
    spread: Buf<'c, u64>,
    spread_bits: usize,
    /// How many.
    room: usize,
}

impl<'c> Tables<'c> {
    /// The order is at most 2^16.
    pub(super) fn new(
        ctx: &'c Ctx,
        modulus: Modulus,
        degree: usize,
        random: &mut Random,
    ) -> Result<Self> {
        let p = modulus.value();
        let units = p.pow(degree as u32) - 1;
        let packed = loop {
            let packed = Packed::random(modulus, degree, random);
            ctx.tick(20 * packed.cost())?;
            if has_order(&packed, units) {
                break packed;
            }
        };
        let table = || Buf::<u16>::zeroed(ctx, units as usize + 1);
        let (mut elements, mut indices, mut successors) = (table()?, table()?, table()?);
        let (mut spread, spread_bits) = (Buf::zeroed(ctx, units as usize + 1)?, 64 / degree);
        let mut power = 1;
        for element in 1..=units as usize {
            let index = packed.index(power);
            (elements[index as usize], indices[element]) = (element as u16, index as u16);
            let widen = |wide, digit| wide << spread_bits | digit;
            spread[element] =
                if p == 2 { index } else { packed.digits(power).rev().fold(0, widen) };
            power = packed.shift(power);
        }
        for (successor, &index) in successors.iter_mut().zip(&indices[1..]) {
            let (index, p) = (usize::from(index), p as usize);
            *successor = elements[if index % p == p - 1 { index + 1 - p } else { index + 1 }];
        }
        ctx.tick(12 * units as usize)?;
        let room = if p == 2 { usize::MAX } else { (((1 << spread_bits) - 1) / (p - 1)) as usize };
        Ok(Self { packed, units, elements, indices, successors, spread, spread_bits, room })
    }

    pub(super) fn element(&self, index: u64) -> u64 {
        u64::from(self.elements[index as usize])
    }

    pub(super) fn index(&self, a: u64) -> u64 {
        u64::from(self.indices[a as usize])
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        let sum = (a + b).wrapping_sub(1);
        let product = select_unpredictable(sum > self.units, sum.wrapping_sub(self.units), sum);
        select_unpredictable(a.min(b) == 0, 0, product)
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        let (low, high) = (a.min(b), a.max(b));
        let sum = self.mul(low, u64::from(self.successors[(high - low) as usize]));
        select_unpredictable(low == 0, high, sum)
    }

    /// The most products that `add_products` takes.
    pub(super) fn room(&self) -> usize {
        self.room
    }

    #[inline(always)]
    pub(super) fn add_products<'a>(
        &self,
        sum: u64,
        pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>,
    ) -> u64 {
        let digits = |(&a, &b)| self.spread[self.mul(a, b) as usize];
        if self.packed.modulus.value() == 2 {
            self.element(pairs.map(digits).fold(self.index(sum), |sum, term| sum ^ term))
        } else if pairs.len() > self.packed.degree {
            self.add(sum, self.gather(pairs.map(digits).sum()))
        } else {
            pairs.fold(sum, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
        }
    }

    /// The element for a sum of spread digits.
    #[inline(never)]
    fn gather(&self, wide: u64) -> u64 {
        let (modulus, bits) = (&self.packed.modulus, self.spread_bits);
        let digits =
            (0..self.packed.degree).rev().map(|place| wide >> (place * bits) & ((1 << bits) - 1));
        self.element(digits.fold(0, |index, digit| index * modulus.value() + modulus.reduce(digit)))
    }

    #[inline]
    pub(super) fn neg(&self, a: u64) -> u64 {
        if self.units & 1 == 1 { a } else { self.mul(a, self.units / 2 + 1) }
    }
}

/// Whether t has exactly this order. If that is p^n - 1, the ring is a field and t generates it.
fn has_order(packed: &Packed, order: u64) -> bool {
    let is_one = |exponent: u64| {
        let step = |power, bit: u32| {
            let square = packed.mul(power, power);
            if exponent >> bit & 1 == 1 { packed.shift(square) } else { square }
        };
        (0..exponent.ilog2()).rev().fold(packed.generator(), step) == 1
    };
    if !is_one(order) {
        return false;
    }
    let (mut rest, mut prime) = (order, 1);
    while rest > 1 {
        prime = if prime * prime > rest { rest } else { prime + 1 };
        if rest % prime == 0 && is_one(order / prime) {
            return false;
        }
        while rest % prime == 0 {
            rest /= prime;
        }
    }
    true
}
