//! The finite field that images are computed in, chosen at run time. An element is one word, and
//! the words 0 and 1 are its zero and one.

mod dependencies;
mod logarithms;
mod packed;
mod progression;
mod tables;
mod terms;
mod univariate;
mod vectors;

use core::cell::RefCell;

pub(super) use dependencies::Dependencies;
pub(super) use logarithms::Logarithms;
use packed::Packed;
pub(super) use progression::Progression;
use tables::Tables;
pub(super) use terms::{Powers, Terms};
pub(super) use univariate::{Poly, trim};

use super::tuning::TABLE_ORDER;
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::Modulus;

enum Extension<'c> {
    Tables(Tables<'c>),
    Packed(Packed),
}

pub(super) struct Field<'c> {
    pub(super) ctx: &'c Ctx,
    pub(super) modulus: Modulus,
    order: u64,
    /// About the nanoseconds that a product takes.
    cost: usize,
    extension: Option<Extension<'c>>,
    random: RefCell<Random>,
}

impl<'c> Field<'c> {
    pub(super) fn prime(ctx: &'c Ctx, modulus: Modulus) -> Self {
        let random = RefCell::new(ctx.random());
        Self { ctx, modulus, order: modulus.value(), cost: 3, extension: None, random }
    }

    /// GF(p), to be extended apart from this field, with new random choices each time.
    #[inline(never)]
    pub(super) fn fork(&self) -> Self {
        let random = RefCell::new(Random::new(self.random.borrow_mut().word()));
        Self { random, ..Self::prime(self.ctx, self.modulus) }
    }

    /// Changes the characteristic. The random choices go on rather than start again.
    pub(super) fn set_prime(&mut self, prime: u64) {
        (self.modulus, self.order) = (Modulus::new(prime), prime);
    }

    /// Extends the field until it has `size` elements, or as many as a word can hold.
    pub(super) fn extend_to(&mut self, size: u64) -> Result<()> {
        let (p, largest) = (self.modulus.value(), Packed::largest_degree(self.modulus.value()));
        let (mut degree, mut order) = (1, p);
        while order < size && degree < largest {
            (degree, order) = (degree + 1, order * p);
        }
        if order <= self.order {
            return Ok(());
        }
        let (ctx, random) = (self.ctx, self.random.get_mut());
        (self.extension, self.cost) = if order <= TABLE_ORDER {
            (Some(Extension::Tables(Tables::new(ctx, self.modulus, degree, random)?)), 4)
        } else {
            let packed = Packed::irreducible(ctx, self.modulus, degree, random)?;
            (Some(Extension::Packed(packed)), packed.cost())
        };
        self.order = order;
        Ok(())
    }

    /// An extension without tables is slow enough to be worth some attempts in a smaller field.
    pub(super) fn prefer_fast(&self, size: u64, attempt: u32) -> u64 {
        let p = self.modulus.value();
        let fast = p.pow(TABLE_ORDER.ilog(p).max(1));
        if attempt < 3 && size / 16 <= fast { size.min(fast) } else { size }
    }

    pub(super) fn is_prime(&self) -> bool {
        self.extension.is_none()
    }

    /// The degree over GF(p).
    pub(super) fn degree(&self) -> usize {
        self.extension.as_ref().map_or(1, |extension| extension.packed().degree)
    }

    /// The coordinates over GF(p) of each element in turn.
    pub(super) fn coordinates(&self, elements: &[u64]) -> Result<Buf<'c, u64>> {
        let Some(extension) = &self.extension else { return Buf::from_slice(self.ctx, elements) };
        let digits = |&element| extension.packed().digits(extension.export(element));
        Buf::collect(self.ctx, elements.iter().flat_map(digits))
    }

    /// Accounts for about this many products.
    #[inline(never)]
    pub(super) fn tick(&self, products: usize) -> Result<()> {
        self.ctx.tick(products.saturating_mul(self.cost))
    }

    /// Accounts for products that were summed before they were reduced.
    #[inline(never)]
    pub(super) fn tick_dot(&self, products: usize) -> Result<()> {
        match self.extension {
            None => self.ctx.tick(8 + products / 4 * 3),
            Some(Extension::Tables(_)) => self.ctx.tick(12 + products),
            Some(Extension::Packed(_)) => self.tick(products),
        }
    }

    #[inline(never)]
    pub(super) fn zeros(&self, len: usize) -> Result<Buf<'c, u64>> {
        Buf::zeroed(self.ctx, len)
    }

    #[inline(never)]
    pub(super) fn random_below(&self, bound: u64) -> u64 {
        self.random.borrow_mut().below(bound)
    }

    pub(super) fn order(&self) -> u64 {
        self.order
    }

    #[inline(never)]
    pub(super) fn random_unit(&self) -> u64 {
        self.element(1 + self.random_below(self.order - 1))
    }

    /// A different element for each index below the order, and zero for 0.
    #[inline(never)]
    pub(super) fn element(&self, index: u64) -> u64 {
        match &self.extension {
            Some(Extension::Packed(packed)) => packed.element(index),
            _ => index,
        }
    }

    /// A random point with no zero coordinate, which leaves the first variable alone.
    #[inline(never)]
    pub(super) fn random_point(&self, variables: usize) -> Result<Buf<'c, u64>> {
        Buf::collect(self.ctx, (0..variables).map(|v| if v == 0 { 1 } else { self.random_unit() }))
    }

    /// The element that a residue modulo p stands for.
    #[inline]
    pub(super) fn embed(&self, residue: u64) -> u64 {
        match &self.extension {
            Some(Extension::Tables(tables)) => tables.element(residue),
            _ => residue,
        }
    }

    /// The residue of an element of the prime field.
    #[inline(never)]
    pub(super) fn residue(&self, a: u64) -> Option<u64> {
        let index = match &self.extension {
            Some(Extension::Tables(tables)) => tables.index(a),
            _ => a,
        };
        (index < self.modulus.value()).then_some(index)
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.modulus.add(a, b),
            Some(extension) => extension.add(a, b),
        }
    }

    #[inline]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.modulus.sub(a, b),
            Some(extension) => extension.sub(a, b),
        }
    }

    #[inline(never)]
    pub(super) fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            None => self.modulus.mul(a, b),
            Some(Extension::Tables(tables)) => tables.mul(a, b),
            Some(Extension::Packed(packed)) => packed.mul(a, b),
        }
    }

    #[inline(never)]
    pub(super) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// The inverse, and 0 for 0.
    #[inline(never)]
    pub(super) fn inverse(&self, a: u64) -> u64 {
        match &self.extension {
            _ if a <= 1 => a,
            None => self.modulus.inverse(a).unwrap_or(0),
            Some(Extension::Tables(_)) => self.order + 1 - a,
            Some(Extension::Packed(_)) => self.pow(a, self.order - 2),
        }
    }

    /// Inverts units at the price of one inverse (Montgomery's trick).
    pub(super) fn invert_all(&self, units: &mut [u64]) -> Result<()> {
        let (mut before, mut product) = (self.zeros(units.len())?, 1);
        for (before, &unit) in before.iter_mut().zip(units.iter()) {
            (*before, product) = (product, self.mul(product, unit));
        }
        let mut inverse = self.inverse(product);
        for (unit, &before) in units.iter_mut().zip(before.iter()).rev() {
            (*unit, inverse) = (self.mul(inverse, before), self.mul(inverse, *unit));
        }
        self.tick(60 + 3 * units.len())
    }
}

impl Extension<'_> {
    #[inline(never)]
    fn add(&self, a: u64, b: u64) -> u64 {
        match self {
            Self::Tables(tables) => tables.add(a, b),
            Self::Packed(packed) => packed.add(a, b),
        }
    }

    #[inline(never)]
    fn sub(&self, a: u64, b: u64) -> u64 {
        match self {
            Self::Tables(tables) => tables.add(a, tables.neg(b)),
            Self::Packed(packed) => packed.add(a, packed.neg(b)),
        }
    }

    fn packed(&self) -> &Packed {
        match self {
            Self::Tables(tables) => &tables.packed,
            Self::Packed(packed) => packed,
        }
    }

    /// From the digits of `Packed` to this representation.
    fn import(&self, digits: u64) -> u64 {
        match self {
            Self::Tables(tables) => tables.element(tables.packed.index(digits)),
            Self::Packed(_) => digits,
        }
    }

    fn export(&self, a: u64) -> u64 {
        match self {
            Self::Tables(tables) => tables.packed.element(tables.index(a)),
            Self::Packed(_) => a,
        }
    }
}
