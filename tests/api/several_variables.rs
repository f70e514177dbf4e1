//! Several variables over number fields and extensions of GF(p).

use pfact::{Context, ErrorKind, Factors, Field};

use crate::{Random, assert_fails, assert_refused};

/// The prime, or "0", and the defining polynomial.
fn field<'c>(context: &'c Context<'_>, p: &str, defining: &str) -> Field<'c> {
    let p = (p != "0").then(|| context.parse_integer(p).unwrap());
    context.field(p.as_ref().map(Into::into), Some(&context.parse(defining).unwrap())).unwrap()
}

/// The factors that have a variable in them, each as often as it occurs, sorted as text.
fn listed(factors: &Factors<'_>) -> Vec<String> {
    let repeated = factors.iter().flat_map(|(g, times)| vec![g.to_string(); times]);
    let mut list: Vec<String> = repeated.filter(|g| g.contains(['x', 'y', 'z'])).collect();
    list.sort();
    list
}

/// The factors, which must read back as the input.
fn factors_of(context: &Context<'_>, field: &Field<'_>, text: &str) -> Vec<String> {
    let factor = |text: &str| context.factor_over(&context.parse(text).unwrap(), field).unwrap();
    let factors = factor(text);
    assert_eq!(factor(&format!("{factors} - ({text})")).to_string(), "0", "{text}");
    listed(&factors)
}

#[test]
fn results_are_in_normal_form() {
    let context = Context::new();
    for (defining, f, expected) in [
        ("a^2 + 1", "x^2 + y^2", "(-a*y + x)*(a*y + x)"),
        ("z^2 + 1", "x^2 + y^2", "(x - y*z)*(x + y*z)"),
        ("a^2 - 2", "2*x^2 - 2*a*x*y + y^2", "2*(-1/2*a*y + x)^2"),
        ("a^2 - 2", "a*x^2*y/3 - a*y^3", "1/3*a*y*(x^2 - 3*y^2)"),
        ("3*a - 1", "x^2 - a^2*y^2", "(x - 1/3*y)*(x + 1/3*y)"),
        ("a^2 + 1", "(a^2 + 1)*y + x^2 + 1", "(-a + x)*(a + x)"),
        ("a^2 + 1", "(a^2 + 1)*x*y + a", "a"),
        ("a^2 + 1", "(a^2 + 1)*x*y", "0"),
    ] {
        let (field, f) = (field(&context, "0", defining), context.parse(f).unwrap());
        assert_eq!(context.factor_over(&f, &field).unwrap().to_string(), expected);
    }
}

/// Each count follows from Galois theory. Modulo most primes, or all, these inputs split further.
#[test]
fn factors_that_split_in_residue_fields_are_joined() {
    let context = Context::new();
    let vanishing = (2..20).fold("1".to_string(), |text, root| format!("{text}*(y - {root})"));
    for (defining, f, count) in [
        ("a^2 - 5", "x^4 - 10*x^2*y^2 + y^4", 1),
        ("a^2 - 6", "(x + z)^4 - 10*(x + z)^2*(y + 1)^2 + (y + 1)^4", 2),
        ("a^2 + 1", "(x^2 - 2*y^2)*(x^2 - 3*y^2)*(x^2 - 6*y^2)*(x + a)", 4),
        ("a^2 + 1", "(x^2 - a*y^2)^2*(x^2 + a*y^2)*(y^2 - a*z^2)*(z^2 - 3*a)", 5),
        ("a^3 - 2", "(x^2 + y*z + 1)^3 - 2*(x*y*z + y)^3", 2),
        ("a^7 - a - 1", "x^7 - x*y^6 - y^7", 2),
        ("a^4 - a^2 + 1", "(x + y)^12 - (z + 1)^12", 12),
        ("a^2 + 1", "x^2 + y^200000*z^6", 2),
        ("a^2 + 1", "x*y^2*(x^9 + a*y^7*z)^2*(3*x^9*z^5 + a*y^7 + z^40)", 6),
        ("a^2 - 2", "x^8*y^8 + z^16", 2),
        // On every line through small integers the first factor splits.
        ("a^2 + 1", &format!("(x^2 + 1 + {vanishing})*(x^2 - a*y^2)*(x^2 + a*y^2)"), 3),
        // A large index, a large leading coefficient, and long integers.
        ("a^2 - 5*7^80", "x^2 - x*y - y^2", 2),
        ("11^30*a^3 - 2", "11^30*x^3 - 2*(y + 1)^3", 2),
        ("a^2 + 1", "((3^90 + a)*x*y + 7^70*a*z + 1)*((3^90 - a)*x*y - 7^70*a*z + 1)", 2),
    ] {
        let field = field(&context, "0", defining);
        let [first, others @ ..] = [0, 1, 2, 3].map(|seed| {
            context.set_seed(seed);
            factors_of(&context, &field, f)
        });
        assert_eq!(first.len(), count, "{f} over {defining}");
        assert!(others.iter().all(|other| *other == first), "{f} over {defining}");
    }
}

/// Linear in one variable, with coprime coefficients there, and so irreducible over any field.
fn irreducible(random: &mut Random, degree: u32) -> String {
    let [x, y, z] = [["x", "y", "z"], ["y", "z", "x"], ["z", "x", "y"]][random.below(3) as usize];
    let mut term = || {
        let (c, [k, i, j]) = (random.signed(50), [6, 3, 3].map(|bound| random.below(bound)));
        format!("({c})*a^{k}*{y}^{}*{z}^{j}", i + 1)
    };
    format!("(a*{x}*{y}^2 + {y}^{degree} + {} + {} + {} + 1)", term(), term(), term())
}

#[test]
fn planted_factors_are_found_by_every_stage() {
    let (context, random) = (Context::new(), &mut Random(5));
    for (p, defining) in [
        ("0", "a^2 + 1"),
        ("0", "3*a^3 - a/2 + 1"),
        ("0", "a^4 + 1"),
        ("0", "a^9 - a - 1"),
        ("2", "a^2 + a + 1"),
        ("2", "a^8 + a^4 + a^3 + a^2 + 1"),
        ("2", "a^128 + a^7 + a^2 + a + 1"),
        ("3", "a^5 + 2*a + 1"),
        ("2^31 - 1", "a^2 + 1"),
        ("2^127 - 1", "a^2 + 1"),
    ] {
        let (field, parse) = (field(&context, p, defining), |f: &str| context.parse(f).unwrap());
        for round in 0..8 {
            let [f, g, h] = [4, 5, 6].map(|degree| irreducible(random, degree));
            let [one, two, three] = [&f, &g, &h].map(|f| factors_of(&context, &field, f).concat());
            let power = 2 + round % 2;
            let product = format!("{f}*{g}^{power}*{h}");
            let mut expected = [vec![one, three], vec![two; power]].concat();
            expected.sort();
            assert_eq!(factors_of(&context, &field, &product), expected, "{p}, {defining}");

            let monic = |f: &str| context.gcd_over(&parse(f), &parse("0"), &field).unwrap();
            let parts = context.squarefree_over(&parse(&product), &field).unwrap();
            let mut expected = vec![monic(&g).to_string(); power];
            expected.push(monic(&format!("{f}*{h}")).to_string());
            expected.sort();
            assert_eq!(listed(&parts), expected);

            let other = parse(&format!("{f}^2*{g}*(x*y*z + a)"));
            let gcd = context.gcd_over(&parse(&product), &other, &field).unwrap();
            assert_eq!(gcd.to_string(), monic(&format!("{f}*{g}")).to_string());
            assert!(context.is_irreducible_over(&parse(&f), &field).unwrap());
            assert!(!context.is_irreducible_over(&gcd, &field).unwrap());
        }
    }
}

#[test]
fn limits_and_preconditions_hold() {
    let context = Context::new();
    let (field, f) = (field(&context, "0", "a^4 + 1"), context.parse("x^8 + (y + z)^8").unwrap());
    assert_refused(context.roots_over(&f, &field), "one variable");
    let before = context.memory_in_use();
    for limit in [0, 1000, 30_000] {
        context.set_work_limit(limit);
        assert_fails(context.factor_over(&f, &field), ErrorKind::Limit, "work limit");
        assert_eq!(context.memory_in_use(), before);
    }
    context.set_work_limit(u64::MAX);
    assert_eq!(context.factor_over(&f, &field).unwrap().len(), 4);
}
