//! Field objects over GF(p^n). `tests/differential` compares them with other systems.

use pfact::{Context, Field, Polynomial};

use crate::{Random, assert_refused, expand};

/// One of each representation: a prime, a defining polynomial and its degree.
const FIELDS: [(&str, &str, u64); 10] = [
    ("2", "a^2 + a + 1", 2),
    ("2", "a^17 + a^3 + 1", 17),
    ("2", "a^128 + a^7 + a^2 + a + 1", 128),
    ("3", "a^5 + 2*a + 1", 5),
    ("3", "a^13 - a + 1", 13),
    ("5", "2*a + 1", 1),
    ("263", "a^2/2 + 1/2", 2),
    ("2^31 - 1", "a^4 + a + 1", 4),
    ("2^64 - 59", "a^2 + 2", 2),
    ("2^127 - 1", "a^2 + 1", 2),
];

fn make<'c>(context: &'c Context<'_>, p: &str, defining: &str) -> Field<'c> {
    let (p, defining) = (context.parse_integer(p).unwrap(), context.parse(defining).unwrap());
    context.field(Some((&p).into()), Some(&defining)).unwrap()
}

fn is_zero(context: &Context<'_>, f: &Polynomial<'_>, field: &Field<'_>) -> bool {
    context.factor_over(f, field).unwrap().to_string() == "0"
}

#[test]
fn the_operations_agree_in_every_representation() {
    let (context, mut random) = (Context::new(), Random(21));
    for (p, defining, n) in FIELDS.into_iter().cycle().take(40) {
        let field = &make(&context, p, defining);
        let mut monic = |degree: u64| {
            let term =
                |i| format!(" + ({}*a^{} + a)*x^{i}", random.signed(99), random.below(2 * n));
            format!("(x^{degree}{})", (0..degree).map(term).collect::<String>())
        };
        let text = format!("(a - 1)/7*{}*{}^2*{}^3", monic(7), monic(2), monic(1));
        let f = &context.parse(&text).unwrap();
        let factors = context.factor_over(f, field).unwrap();
        for product in [&factors, &context.squarefree_over(f, field).unwrap()] {
            let difference = format!("{text} - ({})", expand(&context, product));
            assert!(is_zero(&context, &context.parse(difference).unwrap(), field), "{text}");
        }
        let mut linear = Vec::new();
        for (g, times) in factors.iter().filter(|(g, _)| g.to_string().contains('x')) {
            assert!(context.is_irreducible_over(g, field).unwrap());
            assert_eq!(context.gcd_over(f, g, field).unwrap(), *g);
            linear.extend((!g.to_string().contains("x^")).then_some(times));
        }
        let roots = context.roots_over(f, field).unwrap();
        for root in &roots {
            let value = context.parse(text.replace('x', &format!("({})", root.value()))).unwrap();
            assert!(is_zero(&context, &value, field));
        }
        let times = roots.iter().map(|root| root.multiplicity());
        assert_eq!((times.len(), times.sum()), (linear.len(), linear.iter().sum::<usize>()));

        let (p, defining) = (context.parse_integer(p).unwrap(), context.parse(defining).unwrap());
        assert_eq!(context.factor_extension(f, &p, &defining).unwrap(), factors);
    }
}

#[test]
fn a_defining_polynomial_splits_in_its_field() {
    let context = Context::new();
    for (p, defining, n) in FIELDS {
        let f = context.parse(defining.replace('a', "x")).unwrap();
        assert_eq!(context.roots_over(&f, &make(&context, p, defining)).unwrap().len() as u64, n);
    }
}

#[test]
fn threads_share_a_field() {
    let owner = Context::new();
    let field = make(&owner, "2", "a^4 + a + 1");
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                let context = Context::new();
                let f = context.parse("x^16 - x").unwrap();
                assert_eq!(context.factor_over(&f, &field).unwrap().len(), 16);
            });
        }
    });
}

#[test]
fn what_is_no_field_is_refused_with_its_cause() {
    let context = Context::new();
    for (p, defining, word) in [
        ("15", "a^2 + 1", "not prime"),
        ("2^128 + 1", "a^2 + 1", "not prime"),
        ("5", "a^2 + 1", "not irreducible"),
        ("2^127 - 1", "(a^2 + 1)^2", "not irreducible"),
        ("5", "3", "constant"),
        ("5", "0", "constant"),
        ("5", "5*a + 1", "constant"),
        ("5", "a^2 + b", "one variable"),
        ("5", "a^2 + 2/5", "denominator"),
    ] {
        let (p, defining) = (context.parse_integer(p).unwrap(), context.parse(defining).unwrap());
        let before = context.memory_in_use();
        assert_refused(context.field(Some((&p).into()), Some(&defining)), word);
        assert_eq!(context.memory_in_use(), before);
    }
    let field = make(&context, "3", "a^2 + 1");
    assert_refused(context.factor_over(&context.parse("x/3").unwrap(), &field), "denominator");
    assert_refused(context.roots_over(&context.parse("x*y").unwrap(), &field), "one variable");
    assert_refused(context.roots_over(&context.parse("a^2 + 1").unwrap(), &field), "zero");
}
