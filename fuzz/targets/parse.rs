//! Any bytes are read or refused, and what is printed reads back.
#![no_main]

use libfuzzer_sys::fuzz_target;
use pfact::{Context, ErrorKind, Format, ListOrder, Polynomial};

fuzz_target!(|text: &[u8]| {
    let context = Context::new();
    context.set_degree_limit(300);
    context.set_size_limit(1 << 13);
    context.set_nesting_limit(40);
    // An estimate that lets a huge expansion through shows as a memory error.
    context.set_memory_limit((1 << 21) + 1024 * text.len());
    for result in [context.parse(text), context.parse_with(text, ListOrder::LeadingFirst)] {
        match result {
            Ok(f) => reads_back(&f),
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::Parse | ErrorKind::Limit), "{error}");
                assert!(error.message().starts_with("line "), "{error}");
            }
        }
    }
    drop(context.parse_integer(text));
    if let Ok(name) = str::from_utf8(text)
        && let Ok(f) = context.polynomial_from_terms(&[name], &[2, 1], &[3, -1])
    {
        reads_back(&f);
    }
    assert_eq!(context.memory_in_use(), 0);
});

fn reads_back(f: &Polynomial<'_>) {
    let context = Context::new();
    let constant = f.degree().unwrap_or(0) == 0;
    for format in [Format::Expression, Format::Latex, Format::List] {
        if format == Format::List && f.variables().count() > 1 {
            continue;
        }
        let printed = context.print(f, format).unwrap();
        let again = context.parse(&*printed).unwrap_or_else(|error| panic!("{printed}: {error}"));
        assert!(again.coefficients().eq(f.coefficients()), "{printed}");
        assert_eq!(again.denominator(), f.denominator());
        assert!(constant || format == Format::List || again == *f, "{printed}");
    }
}
