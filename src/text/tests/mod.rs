mod arithmetic;
mod limits;
mod notations;

use std::string::String;

use super::{Format, parse, print_polynomial};
use crate::context::{Buf, Ctx, ErrorKind};
use crate::poly::Polynomial;

fn printed(ctx: &Ctx, f: &Polynomial<'_>, format: Format) -> String {
    let mut out = Buf::new(ctx);
    print_polynomial(ctx, f, format, &mut out).unwrap();
    String::from_utf8(out.to_vec()).unwrap()
}

fn read<'c>(ctx: &'c Ctx, text: &str) -> Polynomial<'c> {
    parse(ctx, text.as_bytes()).unwrap_or_else(|_| panic!("{text:.80}: {}", ctx.message().as_str()))
}

fn refusal(ctx: &Ctx, text: &str) -> (ErrorKind, String) {
    match parse(ctx, text.as_bytes()) {
        Ok(f) => panic!("{text:.80} was read as {:.80}", printed(ctx, &f, Format::Expression)),
        Err(kind) => (kind, ctx.message().as_str().into()),
    }
}

fn assert_reads_back(ctx: &Ctx, f: &Polynomial<'_>) {
    let clean = printed(ctx, f, Format::Expression);
    for text in [&clean, &printed(ctx, f, Format::Latex)] {
        let again = read(ctx, text);
        assert!(again.numerator == f.numerator && again.denominator == f.denominator, "{text}");
        assert_eq!(printed(ctx, &again, Format::Expression), clean);
    }
    if f.variables.iter().count() == 1 {
        let again = read(ctx, &printed(ctx, f, Format::List));
        assert!(again.numerator == f.numerator && again.denominator == f.denominator, "{clean}");
    }
}
