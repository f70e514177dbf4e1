//! The finite field that images are computed in, with vectors and polynomials over it. The
//! arithmetic is that of `crate::field`, so an element is `width` words and a vector is flat.

mod dependencies;
mod elements;
mod embedding;
mod logarithms;
mod numbering;
mod polynomials;
mod powers;
mod products;
mod progression;
mod terms;
mod vectors;

use core::cell::RefCell;

pub(super) use dependencies::Dependencies;
pub(super) use elements::Element;
use embedding::Embedding;
pub(super) use logarithms::Logarithms;
pub(super) use numbering::{Hasher, Numbering};
pub(super) use polynomials::Poly;
pub(super) use powers::Powers;
pub(super) use progression::Progression;
pub(super) use terms::Terms;

use crate::context::{Buf, Ctx, Random, Result};
use crate::factor::finite;
use crate::field::Field;
pub(super) use crate::field::{is_one, is_zero};
use crate::int::{IntRef, IntVec, LimbPowers, Modulus};
use crate::tuning::extensions::TABLE_ORDER;

/// The field that the coefficients lie in, or are reduced to.
#[derive(Clone, Copy)]
pub(super) enum Base<'c> {
    /// A coefficient is the natural number whose 64-bit limbs are an element's words.
    Finite(&'c Field<'c>),
    /// A coefficient is any integer, and stands for its residue.
    Residues(Modulus),
}

#[expect(clippy::large_enum_variant, reason = "there is no heap to box it on")]
enum Held<'c> {
    Borrowed(&'c Field<'c>),
    Owned(Field<'c>),
}

/// The base or an extension of it, with the context and the random choices of one computation.
pub(super) struct ImageField<'c> {
    pub(super) ctx: &'c Ctx,
    /// The words of an element.
    pub(super) width: usize,
    base: Base<'c>,
    held: Held<'c>,
    /// The degree over the base.
    relative_degree: usize,
    /// For an extension of a base that is not a prime field.
    embedding: Option<Embedding<'c>>,
    random: RefCell<Random>,
}

/// The largest word, which is no prime power, stands for anything larger.
fn saturated(value: IntRef<'_>) -> u64 {
    value.to_u64().unwrap_or(u64::MAX)
}

impl<'c> ImageField<'c> {
    #[inline(never)]
    pub(super) fn new(ctx: &'c Ctx, base: Base<'c>) -> Self {
        let (width, held) = match base {
            Base::Finite(field) => (field.width(), Held::Borrowed(field)),
            Base::Residues(modulus) => (1, Held::Owned(Field::word_prime(modulus))),
        };
        let random = RefCell::new(ctx.random());
        Self { ctx, width, base, held, relative_degree: 1, embedding: None, random }
    }

    /// Another base, whose random choices are new each time.
    #[inline(never)]
    pub(super) fn fork_to(&self, base: Base<'c>) -> Self {
        let random = RefCell::new(Random::new(self.random.borrow_mut().word()));
        Self { random, ..Self::new(self.ctx, base) }
    }

    /// The base, to be used or extended apart from this field.
    pub(super) fn fork(&self) -> Self {
        self.fork_to(self.base)
    }

    #[inline]
    fn field(&self) -> &Field<'c> {
        match &self.held {
            Held::Borrowed(field) => field,
            Held::Owned(field) => field,
        }
    }

    /// Extends the field until it has `size` elements.
    pub(super) fn extend_to(&mut self, size: u64) -> Result<()> {
        let (Base::Finite(base), true) = (self.base, self.order() < size) else { return Ok(()) };
        let relative_degree = (size - 1).ilog(self.base_order()) as usize + 1;
        let size = (relative_degree * base.degree(), TABLE_ORDER);
        let field = finite::random_extension(self.ctx, base, size, self.random.get_mut())?;
        (self.width, self.relative_degree) = (field.width(), relative_degree);
        (self.held, self.embedding) = (Held::Owned(field), None);
        if !base.is_prime() {
            self.embedding = Some(Embedding::new(self, base)?);
        }
        Ok(())
    }

    /// An extension without tables is slow enough to be worth some attempts in a smaller field.
    pub(super) fn prefer_fast(&self, size: u64, attempt: u32) -> u64 {
        let q = self.base_order();
        let fast = q.pow(TABLE_ORDER.ilog(q).max(1));
        if attempt < 3 && size / 16 <= fast { size.min(fast) } else { size }
    }

    /// Whether a random element is likely to be a root of a polynomial of this degree.
    pub(super) fn lacks_points(&self, degree: usize) -> bool {
        self.order() <= degree as u64
    }

    pub(super) fn is_prime(&self) -> bool {
        self.field().is_prime()
    }

    pub(super) fn relative_degree(&self) -> usize {
        self.relative_degree
    }

    /// Saturated, as the two orders are.
    pub(super) fn characteristic(&self) -> u64 {
        saturated(self.field().characteristic())
    }

    pub(super) fn order(&self) -> u64 {
        saturated(self.field().order())
    }

    pub(super) fn base_order(&self) -> u64 {
        match self.base {
            Base::Finite(base) => saturated(base.order()),
            Base::Residues(modulus) => modulus.value(),
        }
    }

    #[inline(never)]
    pub(super) fn random_below(&self, bound: u64) -> u64 {
        self.random.borrow_mut().below(bound)
    }

    pub(super) fn random_unit(&self) -> Result<Element<'c>> {
        self.element(self.at(&self.random_point(2)?, 1))
    }

    /// A random point with no zero coordinate, which leaves the first variable alone.
    #[inline(never)]
    pub(super) fn random_point(&self, variables: usize) -> Result<Buf<'c, u64>> {
        let random = &mut *self.random.borrow_mut();
        let mut point = self.field().random(self.ctx, variables, random)?;
        self.set(&mut point, 0, &self.one()?);
        for coordinate in point.chunks_exact_mut(self.width) {
            while is_zero(coordinate) {
                coordinate.copy_from_slice(&self.field().random(self.ctx, 1, random)?);
            }
        }
        Ok(point)
    }

    /// The elements that coefficients stand for.
    pub(super) fn import(&self, coefficients: &IntVec<'_>) -> Result<Buf<'c, u64>> {
        let (ctx, width) = (self.ctx, coefficients.width());
        let modulus = match &self.base {
            Base::Finite(base) => return self.embed(coefficients.to_words(ctx, base.width())?),
            Base::Residues(modulus) => modulus,
        };
        let mut residues = Buf::zeroed(ctx, coefficients.len())?;
        let powers = (width > 2).then(|| LimbPowers::new(modulus, width));
        for (residue, value) in residues.iter_mut().zip(coefficients.iter()) {
            *residue =
                powers.as_ref().map_or_else(|| value.residue(modulus), |all| all.residue(value));
            ctx.tick(4 + value.limbs().len())?;
        }
        Ok(residues)
    }

    /// The coefficients that stand for these elements, if all of them lie in the base.
    pub(super) fn export(&self, elements: &[u64]) -> Result<Option<IntVec<'c>>> {
        let Some(words) = self.restrict(elements)? else { return Ok(None) };
        let width = words.len().checked_div(self.count(elements)).unwrap_or(1);
        IntVec::from_words(self.ctx, &words, width).map(Some)
    }
}
