//! Reading and writing polynomials.
//!
//! Reading takes three passes, none recursive: `parser` turns the text into a postfix `program`,
//! `bound` refuses what would pass a limit, and only then does `expand` multiply anything out.

mod ambiguity;
mod bound;
mod characters;
mod cursor;
mod expand;
mod fraction;
mod frame;
mod layout;
mod lexer;
mod list;
mod names;
mod number;
mod operand;
mod parser;
mod print;
mod program;
mod spelling;
#[cfg(test)]
mod tests;
mod trivia;
mod wrapping;

pub(crate) use ambiguity::check_names;
pub use parser::ListOrder;
pub use print::Format;
pub(crate) use print::{print_factors, print_polynomial};

use crate::context::{Ctx, Result};
use crate::int::Int;
use crate::poly::{Body, Polynomial};
use cursor::Source;
use parser::Parser;
use program::Program;

/// Reads a polynomial from UTF-8 text.
pub(crate) fn parse<'c>(ctx: &'c Ctx, text: &[u8]) -> Result<Polynomial<'c>> {
    parse_with(ctx, text, None)
}

/// As `parse`, with the order of a comma-separated coefficient list.
pub(crate) fn parse_with<'c>(
    ctx: &'c Ctx,
    text: &[u8],
    order: Option<ListOrder>,
) -> Result<Polynomial<'c>> {
    let program = compile(Source::new(ctx, text)?, order)?;
    let denominator_room = bound::check(ctx, &program)?;
    expand::run(ctx, &program, denominator_room)
}

/// Reads an integer, which may be an expression such as `2^255 - 19`.
pub(crate) fn parse_integer<'c>(ctx: &'c Ctx, text: &[u8]) -> Result<Int<'c>> {
    let source = Source::new(ctx, text)?;
    let program = compile(source, None)?;
    if let Some(at) = program.first_variable() {
        return source.fail(at, format_args!("expected an integer, not a polynomial"));
    }
    let value = expand::run(ctx, &program, bound::check(ctx, &program)?)?;
    match (&value.numerator, &value.denominator) {
        (Body::Dense(constant), None) => constant.coefficient(0).to_int(ctx),
        _ => source.fail(0, format_args!("expected an integer, not a fraction")),
    }
}

fn compile(source: Source<'_>, order: Option<ListOrder>) -> Result<Program<'_>> {
    let mut parser = Parser::new(frame::skip_prompt(source)?, order)?;
    let opening = parser.opening()?;
    if !parser.bare_list()? {
        parser.expression()?;
    }
    parser.closing(opening)?;
    ambiguity::check_text(source, &parser.lexer.names, &parser.habits)?;
    Ok(Program { source, names: parser.lexer.names, operations: parser.operations })
}
