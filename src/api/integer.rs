//! Integers: owned, borrowed, and as the host passes them in.

use super::{Context, Error, Stage};
use crate::context::{self, Ctx};
use crate::int::{Int, IntRef};

/// An integer of any size in a context's memory.
#[derive(PartialEq)]
pub struct Integer<'c>(pub(crate) Int<'c>);

impl Eq for Integer<'_> {}

impl Integer<'_> {
    /// The value, for reading.
    pub fn view(&self) -> IntegerRef<'_> {
        IntegerRef(self.0.view())
    }
}

/// A borrowed integer, such as a coefficient.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct IntegerRef<'a>(pub(crate) IntRef<'a>);

impl<'a> IntegerRef<'a> {
    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    /// Whether it is zero.
    pub fn is_zero(self) -> bool {
        self.0.is_zero()
    }

    /// The bit length of the magnitude.
    pub fn bits(self) -> usize {
        self.0.bits()
    }

    /// The value, if it fits.
    pub fn to_i64(self) -> Option<i64> {
        self.0.to_i64()
    }

    /// The value, if it fits.
    pub fn to_u64(self) -> Option<u64> {
        self.0.to_u64()
    }

    /// The magnitude in base 2^64, least significant limb first, with no zero on top.
    pub fn limbs(self) -> impl ExactSizeIterator<Item = u64> + use<'a> {
        self.0.u64_limbs()
    }
}

/// An integer argument: a machine integer, an [`Integer`], an [`IntegerRef`] or limbs.
#[derive(Clone, Copy, Debug)]
pub struct Number<'a>(Form<'a>);

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    Word { negative: bool, magnitude: u64 },
    Limbs { negative: bool, magnitude: &'a [u64] },
    View(IntRef<'a>),
}

impl<'a> Number<'a> {
    /// A sign and a magnitude in base 2^64, least significant limb first.
    pub fn from_limbs(negative: bool, magnitude: &'a [u64]) -> Self {
        Self(Form::Limbs { negative, magnitude })
    }

    pub(crate) fn bits(self) -> usize {
        let bits = |limb: u64| (u64::BITS - limb.leading_zeros()) as usize;
        match self.0 {
            Form::Word { magnitude, .. } => bits(magnitude),
            Form::Limbs { magnitude, .. } => magnitude
                .iter()
                .rposition(|&limb| limb != 0)
                .map_or(0, |top| top.saturating_mul(64).saturating_add(bits(magnitude[top]))),
            Form::View(view) => view.bits(),
        }
    }

    /// Lends the value in the kernel's own limbs.
    #[inline]
    pub(crate) fn lend<T>(
        self,
        ctx: &Ctx,
        borrower: impl FnOnce(IntRef<'_>) -> context::Result<T>,
    ) -> context::Result<T> {
        let converted;
        borrower(match &self.0 {
            Form::View(view) => *view,
            Form::Word { negative, magnitude } => {
                converted = native(ctx, *negative, core::slice::from_ref(magnitude))?;
                view(&converted)
            }
            Form::Limbs { negative, magnitude } => {
                converted = native(ctx, *negative, magnitude)?;
                view(&converted)
            }
        })
    }

    pub(crate) fn to_int<'c>(self, ctx: &'c Ctx) -> context::Result<Int<'c>> {
        self.lend(ctx, |value| value.to_int(ctx))
    }
}

#[cfg(target_pointer_width = "64")]
fn native<'a>(_: &Ctx, negative: bool, magnitude: &'a [u64]) -> context::Result<IntRef<'a>> {
    Ok(IntRef::new(negative, magnitude))
}

#[cfg(target_pointer_width = "64")]
fn view<'a>(value: &IntRef<'a>) -> IntRef<'a> {
    *value
}

#[cfg(not(target_pointer_width = "64"))]
fn native<'c>(ctx: &'c Ctx, negative: bool, magnitude: &[u64]) -> context::Result<Int<'c>> {
    Int::from_u64_limbs(ctx, negative, magnitude)
}

#[cfg(not(target_pointer_width = "64"))]
fn view<'a>(value: &'a Int<'_>) -> IntRef<'a> {
    value.view()
}

impl From<i64> for Number<'_> {
    fn from(value: i64) -> Self {
        Self(Form::Word { negative: value < 0, magnitude: value.unsigned_abs() })
    }
}

impl From<u64> for Number<'_> {
    fn from(magnitude: u64) -> Self {
        Self(Form::Word { negative: false, magnitude })
    }
}

impl From<i32> for Number<'_> {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<u32> for Number<'_> {
    fn from(value: u32) -> Self {
        u64::from(value).into()
    }
}

impl<'a> From<IntegerRef<'a>> for Number<'a> {
    fn from(value: IntegerRef<'a>) -> Self {
        Self(Form::View(value.0))
    }
}

impl<'a> From<&'a Integer<'_>> for Number<'a> {
    fn from(value: &'a Integer<'_>) -> Self {
        value.view().into()
    }
}

impl Context<'_> {
    /// A copy of `value` in this context.
    pub fn integer<'n>(&self, value: impl Into<Number<'n>>) -> Result<Integer<'_>, Error> {
        self.call(Stage::Arithmetic, |ctx| value.into().to_int(ctx).map(Integer))
    }

    /// Reads an integer, or an expression for one such as `2^127 - 1`.
    pub fn parse_integer(&self, text: impl AsRef<[u8]>) -> Result<Integer<'_>, Error> {
        self.call(Stage::Parsing, |ctx| crate::text::parse_integer(ctx, text.as_ref()).map(Integer))
    }
}
