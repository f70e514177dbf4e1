//! The elements of every finite field.
//!
//! An element is `width` words, and equal elements are equal words. Zero is all zeros, and one is 1
//! followed by zeros. A vector is a flat run of elements. The *digits* of an element are its
//! coefficients over GF(p), lowest power of the generator first, each `digit_width` words.

mod conjugates;
mod convert;
mod limbs;
mod long_prime;
mod packed;
mod powers;
mod prime;
mod representation;
mod sums;
mod tables;
#[cfg(test)]
pub(crate) mod tests;
mod vectors;
mod word_loops;
mod word_prime;

pub(crate) use long_prime::{add_words, is_below, sub_words};
pub(crate) use sums::{Pairing, Shape, SparseMatrix, Term};

use crate::context::{Buf, Ctx, Result};
use crate::int::{Int, IntRef, Modulus};
use crate::tuning::extensions::CARRYLESS_TABLE_ORDER;
use limbs::Limbs;
use packed::Packed;
use prime::Prime;
use representation::Representation;
use sums::Summing;
use tables::Tables;
use word_prime::WordPrime;

/// A finite field. It is immutable, and its methods take the context that does the work, so several
/// contexts and threads can share one.
pub(crate) struct Field<'f> {
    prime: Prime<'f>,
    extension: Option<Extension<'f>>,
    shape: Shape,
}

struct Extension<'f> {
    elements: Elements<'f>,
    degree: usize,
    order: Int<'f>,
    /// The digits of the monic defining polynomial.
    defining: Buf<'f, u64>,
    generator: Buf<'f, u64>,
    /// By ascending steps. Tables need none.
    leaps: Buf<'f, Leap<'f>>,
}

/// The map c -> c^(p^steps).
struct Leap<'f> {
    steps: usize,
    /// That of the generator.
    image: Buf<'f, u64>,
    /// Empty if powering is faster, or the matrix too large to keep.
    matrix: Buf<'f, u64>,
}

enum Elements<'f> {
    Tables(Tables<'f>),
    Packed(Packed<'f>),
    Limbs(Limbs<'f>),
}

impl Elements<'_> {
    #[inline]
    fn get(&self) -> (&dyn Representation, &Shape) {
        match self {
            Self::Tables(tables) => (tables, tables.shape()),
            Self::Packed(packed) => (packed, packed.shape()),
            Self::Limbs(limbs) => (limbs, limbs.shape()),
        }
    }
}

impl<'f> Field<'f> {
    /// GF(p), with nothing allocated.
    #[inline]
    pub(crate) fn word_prime(modulus: Modulus) -> Self {
        Self::of_prime(Prime::Word(WordPrime::new(modulus)))
    }

    /// GF(p), for a p that has passed a test of primality.
    #[inline]
    pub(crate) fn prime(ctx: &'f Ctx, p: IntRef<'_>) -> Result<Self> {
        Prime::new(ctx, p).map(Self::of_prime)
    }

    #[inline]
    fn of_prime(prime: Prime<'f>) -> Self {
        Self { shape: *prime.shape(), prime, extension: None }
    }

    /// GF(p)[a] modulo the monic irreducible polynomial with these digits. If that is linear, the
    /// result is GF(p). Fields of up to `table_order` elements get tables, at about 15 ns each.
    pub(crate) fn extension(
        ctx: &'f Ctx,
        p: IntRef<'_>,
        defining: &[u64],
        table_order: u64,
    ) -> Result<Self> {
        let base = Self::prime(ctx, p)?;
        let lower = &defining[..defining.len() - base.width()];
        let degree = lower.len() / base.width();
        if degree == 1 {
            return Ok(base);
        }
        let order = p.pow(ctx, degree as u64)?;
        let is_carryless = p.limbs() == [2] && ctx.kernels().has_avx2();
        let most = if is_carryless { CARRYLESS_TABLE_ORDER } else { tables::MAX_ORDER };
        let is_small = order.view().to_u64().is_some_and(|q| q <= table_order.min(most));
        let packed = base.modulus().map(|m| Packed::new(ctx, m, lower)).transpose()?.flatten();
        let elements = match packed.zip(base.modulus()) {
            Some((plain, m)) if is_small => Elements::Tables(Tables::new(ctx, m, degree, &plain)?),
            Some((packed, _)) => Elements::Packed(packed),
            None => Elements::Limbs(Limbs::new(ctx, p, lower)?),
        };
        let (representation, &shape) = elements.get();
        let (mut generator, mut digits) = (Buf::zeroed(ctx, shape.width)?, base.zeros(ctx, 2)?);
        digits[base.width()] = 1;
        representation.pack(&mut generator, &digits);
        let (defining, leaps) = (Buf::from_slice(ctx, defining)?, Buf::new(ctx));
        let has_tables = matches!(elements, Elements::Tables(_));
        let extension = Some(Extension { elements, degree, order, defining, generator, leaps });
        let mut field = Self { prime: base.prime, extension, shape };
        if !has_tables {
            field.prepare_leaps(ctx)?;
        }
        Ok(field)
    }

    #[inline]
    fn elements(&self) -> &dyn Representation {
        self.extension.as_ref().map_or(self.prime.elements(), |field| field.elements.get().0)
    }

    #[inline]
    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The words of an element.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.shape.width
    }

    /// The words of an element of GF(p).
    #[inline]
    pub(crate) fn digit_width(&self) -> usize {
        self.prime.shape().width
    }

    /// The degree over GF(p).
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.extension.as_ref().map_or(1, |extension| extension.degree)
    }

    #[inline]
    pub(crate) fn is_prime(&self) -> bool {
        self.extension.is_none()
    }

    #[inline]
    pub(crate) fn characteristic(&self) -> IntRef<'_> {
        self.prime.value()
    }

    /// Whether the characteristic is 2.
    #[inline]
    pub(crate) fn is_binary(&self) -> bool {
        self.characteristic().limbs() == [2]
    }

    /// The characteristic, if it fits a word.
    #[inline]
    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match &self.prime {
            Prime::Word(prime) => Some(&prime.modulus),
            Prime::Long(_) => None,
        }
    }

    #[inline]
    pub(crate) fn order(&self) -> IntRef<'_> {
        self.extension.as_ref().map_or(self.characteristic(), |extension| extension.order.view())
    }

    /// The digits of the monic defining polynomial, and none for GF(p).
    pub(crate) fn defining(&self) -> &[u64] {
        self.extension.as_ref().map_or(&[], |extension| &extension.defining)
    }

    /// The root of the defining polynomial, and no words for GF(p).
    pub(crate) fn generator(&self) -> &[u64] {
        self.extension.as_ref().map_or(&[], |extension| &extension.generator)
    }

    /// A vector of so many elements.
    #[inline]
    pub(crate) fn zeros<'c>(&self, ctx: &'c Ctx, len: usize) -> Result<Buf<'c, u64>> {
        Buf::zeroed(ctx, len.saturating_mul(self.width()))
    }

    pub(crate) fn one<'c>(&self, ctx: &'c Ctx) -> Result<Buf<'c, u64>> {
        let mut one = self.zeros(ctx, 1)?;
        one[0] = 1;
        Ok(one)
    }
}

/// Of an element or a whole vector.
#[inline]
pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

#[inline]
pub(crate) fn is_one(element: &[u64]) -> bool {
    matches!(element, [1, upper @ ..] if is_zero(upper))
}
