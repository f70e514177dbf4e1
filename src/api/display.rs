//! Printing. Decimal conversion needs scratch memory, and a shared object must not touch its own
//! context, so `Display` uses a passing context over the global allocator and needs `std`.

use core::fmt;

use super::{
    Context, Error, Factors, Format, Integer, IntegerRef, Number, Polynomial, Stage, Text,
};
use crate::context::{self, Buf, Ctx};
use crate::text;

impl Context<'_> {
    fn text<'c>(
        &'c self,
        write: impl FnOnce(&'c Ctx, &mut Buf<'c, u8>) -> context::Result<()>,
    ) -> Result<Text<'c>, Error> {
        self.call(Stage::Arithmetic, |ctx| {
            let mut bytes = Buf::new(ctx);
            write(ctx, &mut bytes)?;
            Ok(Text(bytes))
        })
    }

    /// Prints a polynomial, expanded.
    pub fn print(&self, f: &Polynomial<'_>, format: Format) -> Result<Text<'_>, Error> {
        self.text(|ctx, out| text::print_polynomial(ctx, f, format, out))
    }

    /// Prints a factorisation as a product.
    pub fn print_factors(&self, factors: &Factors<'_>, format: Format) -> Result<Text<'_>, Error> {
        self.text(|ctx, out| text::print_factors(ctx, factors, format, out))
    }

    /// Prints an integer in decimal.
    pub fn print_integer<'n>(&self, value: impl Into<Number<'n>>) -> Result<Text<'_>, Error> {
        self.text(|ctx, out| value.into().lend(ctx, |value| value.write_decimal(ctx, out)))
    }
}

macro_rules! printable {
    ($type:ident, |$context:ident, $value:ident| $print:expr) => {
        #[cfg(feature = "std")]
        impl fmt::Display for $type<'_> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                let ($context, $value) = (Context::new(), self);
                let text = $print.map_err(|_| fmt::Error)?;
                formatter.pad(&text)
            }
        }

        impl fmt::Debug for $type<'_> {
            #[cfg(feature = "std")]
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, formatter)
            }

            #[cfg(not(feature = "std"))]
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.debug_struct(stringify!($type)).finish_non_exhaustive()
            }
        }
    };
}

printable!(Polynomial, |context, f| context.print(f, Format::Expression));
printable!(Factors, |context, factors| context.print_factors(factors, Format::Expression));
printable!(Integer, |context, value| context.print_integer(value));
printable!(IntegerRef, |context, value| context.print_integer(*value));
