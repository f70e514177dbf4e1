//! The stages over finite fields.

use pfact::Context;

use crate::{Random, assert_refused, expand};

#[test]
fn the_stages_add_up_to_the_factorisation() {
    let (context, mut random) = (Context::new(), Random(7));
    for round in 0..200 {
        let p = ["2", "3", "7", "2^64 - 59", "2^89 - 1"][round % 5];
        let p = &context.parse_integer(p).unwrap();
        let [g, h] = [9, 3].map(|degree| random.dense(&context, degree, 1000));
        let f = context.parse(format!("({g})*({h})^{}/5", 1 + round % 3)).unwrap();
        let (factors, reduced) =
            (context.factor_mod(&f, p).unwrap(), context.reduce_mod(&f, p).unwrap());
        assert_eq!(context.reduce_mod(&expand(&context, &factors), p).unwrap(), reduced);

        let mut found = Vec::new();
        for (part, multiplicity) in context.squarefree_mod(&f, p).unwrap().iter() {
            let scaled = context.scale(part, -1, 5).unwrap();
            let (groups, degrees) = context.distinct_degree(&scaled, p).unwrap();
            assert_eq!(
                context.reduce_mod(&expand(&context, &groups), p),
                context.reduce_mod(&scaled, p)
            );
            assert!(degrees.is_sorted() && degrees.len() == groups.len());
            for ((group, _), &degree) in groups.iter().zip(&degrees) {
                let split = context.equal_degree(group, p, degree).unwrap();
                assert_eq!(context.is_irreducible_mod(group, p).unwrap(), split.len() == 1);
                assert_eq!(context.gcd_mod(group, &f, p).unwrap(), *group);
                found.extend(split.iter().map(|(g, _)| (g.to_string(), multiplicity)));
            }
        }
        let mut expected: Vec<_> =
            factors.iter().map(|(g, times)| (g.to_string(), times)).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn roots_agree_with_a_search() {
    let (context, mut random) = (Context::new(), Random(8));
    for p in [2, 3, 5, 13, 31] {
        for _ in 0..30 {
            let counts: Vec<usize> =
                (0..p).map(|_| random.below(6).saturating_sub(2) as usize).collect();
            let text: String = (0..).zip(&counts).map(|(r, n)| format!("*(x - {r})^{n}")).collect();
            // x^p - x + 1 takes the value 1 everywhere.
            let f = context.parse(format!("(x^{p} - x + 1){text}")).unwrap();
            let roots = context.roots_mod(&f, p).unwrap();
            let roots =
                roots.iter().map(|root| (root.numerator().to_u64().unwrap(), root.multiplicity()));
            assert!(roots.eq((0..).zip(counts).filter(|&(_, count)| count > 0)));
        }
    }
}

#[test]
fn several_variables_go_through_the_same_stages() {
    let context = Context::new();
    let (f, g) = (context.parse("x^3 + y^3").unwrap(), context.parse("2*(x + y)*z").unwrap());
    assert_eq!(context.squarefree_mod(&f, 3).unwrap().to_string(), "(x + y)^3");
    assert_eq!(context.gcd_mod(&f, &g, 3).unwrap().to_string(), "x + y");
    assert_eq!(context.gcd_mod(&f, &g, 2).unwrap().to_string(), "x^3 + y^3");
    assert!(!context.is_irreducible_mod(&f, 5).unwrap());
    assert!(context.is_irreducible_mod(&context.parse("x^2 + y^2").unwrap(), 7).unwrap());
    let large = context.parse_integer("2^89 - 1").unwrap();
    assert_eq!(context.factor_mod(&f, &large).unwrap().len(), 3);
}

#[test]
fn every_element_of_an_extension_is_a_root_of_its_field_equation() {
    let context = Context::new();
    for (p, defining, order) in [(2, "a^4 + a + 1", 16), (3, "a^3 - a + 1", 27), (7, "a^2 + 1", 49)]
    {
        let f = context.parse(format!("x^{order} - x")).unwrap();
        let factors = context.factor_extension(&f, p, &context.parse(defining).unwrap()).unwrap();
        assert!(factors.len() == order && factors.iter().all(|(_, times)| times == 1));
    }
}

#[test]
fn preconditions_are_checked() {
    let context = Context::new();
    let read = |text| context.parse(text).unwrap();
    let (f, defining) = (read("x^3 + x/7"), read("a^2 + 1"));
    for (p, word) in [(0, "prime"), (1, "prime"), (-3, "prime"), (561, "prime"), (7, "denominator")]
    {
        assert_refused(context.factor_mod(&f, p), word);
        assert_refused(context.squarefree_mod(&f, p), word);
        assert_refused(context.gcd_mod(&f, &f, p), word);
        assert_refused(context.is_irreducible_mod(&f, p), word);
        assert_refused(context.roots_mod(&f, p), word);
        assert_refused(context.distinct_degree(&f, p), word);
        assert_refused(context.equal_degree(&f, p, 1), word);
        assert_refused(context.factor_extension(&f, p, &defining), word);
    }
    assert_refused(context.reduce_mod(&f, 1), "at least 2");
    assert_refused(context.reduce_mod(&f, 14), "denominator");
    assert_refused(context.distinct_degree(&f, 2), "square-free");
    assert_refused(context.equal_degree(&f, 3, 1), "degree 2");
    assert_refused(context.roots_mod(&read("3*x"), 3), "zero");
    assert_refused(context.factor_extension(&f, 5, &defining), "reducible");
}
