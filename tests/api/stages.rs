//! The stages over Z and Q.

use num_integer::gcd;
use pfact::{Context, ErrorKind, IntegerRef, Polynomial};

use crate::{Random, assert_fails, assert_refused, expand};

#[test]
fn products_quotients_and_gcds_agree_with_the_parser() {
    let (context, mut random) = (Context::new(), Random(2));
    let read = |text: String| context.parse(text).unwrap().to_string();
    for _ in 0..300 {
        let [f, g, h] = [(); 3].map(|()| random.sparse(&context));
        let (fg, fh) = (context.mul(&f, &g).unwrap(), context.mul(&f, &h).unwrap());
        assert_eq!(fg.to_string(), read(format!("({f})*({g})")));
        assert_eq!(context.div_exact(&fg, &g).unwrap().to_string(), f.to_string());

        let (above, below) = context.content(&f).unwrap();
        let primitive = context.primitive_part(&f).unwrap();
        assert_eq!(context.scale(&primitive, &above, &below).unwrap(), f);
        assert!(!primitive.coefficients().next_back().unwrap().is_negative());

        let common = context.gcd(&fg, &fh).unwrap();
        context.div_exact(&common, &f).unwrap();
        let [a, b] = [&fg, &fh].map(|product| context.div_exact(product, &common).unwrap());
        assert_eq!(context.gcd(&a, &b).unwrap().to_string(), "1", "{fg} and {fh}");
        assert_eq!(common.to_string(), context.gcd(&fh, &fg).unwrap().to_string());
    }
}

#[test]
fn zeros_and_constants_are_operands_too() {
    let context = Context::new();
    let read = |text| context.parse(text).unwrap();
    for (f, g, common) in [
        ("0", "0", "0"),
        ("0", "-2*y - 2", "2*y + 2"),
        ("-x*y/2", "0", "1/2*x*y"),
        ("6", "4*t", "2"),
        ("2/3", "4/9", "2/9"),
    ] {
        assert_eq!(context.gcd(&read(f), &read(g)).unwrap().to_string(), common);
    }
    assert_eq!(context.mul(&read("3"), &read("t")).unwrap(), read("3*t"));
    assert_eq!(context.mul(&read("0"), &read("u*v/2")).unwrap().to_string(), "0");
    assert_eq!(context.div_exact(&read("0"), &read("u*v/2")).unwrap().to_string(), "0");
    assert_refused(context.div_exact(&read("x"), &read("0")), "zero");
    assert_refused(context.div_exact(&read("x^2 + 1"), &read("x + 1")), "divide");
    assert_refused(context.div_exact(&read("x"), &read("y")), "divide");
}

#[test]
fn square_free_parts_group_the_irreducible_factors() {
    let (context, mut random) = (Context::new(), Random(3));
    for _ in 0..150 {
        let [f, g, h] = [(); 3].map(|()| random.sparse(&context));
        let f = context.parse(format!("({f})*({g})^2*({h})^3")).unwrap();
        let (parts, factors) = (context.squarefree(&f).unwrap(), context.factor(&f).unwrap());
        assert_eq!(expand(&context, &parts).to_string(), f.to_string());
        for (part, multiplicity) in parts.iter() {
            let group = factors.iter().filter(|factor| factor.1 == multiplicity);
            assert!(
                group.map(|factor| factor.0).eq(context.factor(part).unwrap().iter().map(|f| f.0))
            );
        }
        let is_prime = matches!(factors.iter().collect::<Vec<_>>()[..], [(_, 1)]);
        assert_eq!(context.is_irreducible(&f).unwrap(), is_prime, "{f}");
    }
}

fn height(f: &Polynomial<'_>) -> u64 {
    f.coefficients().map(|c| c.to_i64().unwrap().unsigned_abs()).max().unwrap()
}

#[test]
fn queries_agree_with_the_factorisation() {
    let (context, mut random) = (Context::new(), Random(5));
    for _ in 0..300 {
        let mut f = context.parse("-2/3").unwrap();
        for _ in 0..=random.below(4) {
            let degree = 1 + random.below(4);
            f = context.mul(&f, &random.dense(&context, degree, 6)).unwrap();
        }
        let factors = context.factor(&f).unwrap();
        let is_prime = matches!(factors.iter().collect::<Vec<_>>()[..], [(_, 1)]);
        assert_eq!(context.is_irreducible(&f).unwrap(), is_prime, "{f}");

        let small = |value: IntegerRef<'_>| value.to_i64().unwrap();
        let mut expected: Vec<_> = (factors.iter().filter(|(g, _)| g.degree() == Some(1)))
            .map(|(g, times)| {
                (-small(g.coefficient(0).unwrap()), small(g.coefficient(1).unwrap()), times)
            })
            .collect();
        expected.sort_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
        let roots = context.rational_roots(&f).unwrap();
        let roots =
            roots.iter().map(|r| (small(r.numerator()), small(r.denominator()), r.multiplicity()));
        assert_eq!(roots.collect::<Vec<_>>(), expected, "{f}");

        let degrees = context.degree_set(&f).unwrap();
        let primitive = context.primitive_part(&f).unwrap();
        let mignotte = context.mignotte_bound(&f).unwrap().view().to_u64().unwrap();
        let two_factor = context.two_factor_bound(&f).unwrap().view().to_u64().unwrap();
        for (g, _) in factors.iter() {
            let h = context.div_exact(&primitive, g).unwrap();
            assert!(
                [g, &h].iter().all(|part| degrees.contains(&(part.degree().unwrap() as usize)))
            );
            assert!(height(g).max(height(&h)) <= mignotte, "{f}");
            assert!(height(g).min(height(&h)) <= two_factor, "{f}");
        }
    }
}

#[test]
fn queries_are_sharp_on_known_input() {
    let context = Context::new();
    let f = context.parse("(x^2 + 3)*(x^5 - x - 1)").unwrap();
    assert_eq!(*context.degree_set(&f).unwrap(), [0, 2, 5, 7]);
    assert_eq!(context.estimate_factor_count(&f, 300).unwrap(), 2);
    // C(4, 2) times the norm 5.
    let f = context.parse("3*x^4 + 4").unwrap();
    assert_eq!(context.mignotte_bound(&f).unwrap().to_string(), "30");
    assert!(context.two_factor_bound(&f).unwrap().view().to_u64().unwrap() < 10);
}

#[test]
fn univariate_stages_accept_unused_variables_only() {
    let context = Context::new();
    let (f, zero) = (context.parse("(y^2 + y)*(x + y)").unwrap(), context.parse("0").unwrap());
    let factors = context.factor(&f).unwrap();
    let (in_y, _) = factors.iter().find(|(g, _)| g.to_string() == "y + 1").unwrap();
    assert_eq!(context.rational_roots(in_y).unwrap()[0].numerator().to_i64(), Some(-1));
    assert_eq!(context.roots_mod(in_y, 5).unwrap()[0].numerator().to_i64(), Some(4));
    for (bad, word) in [(&f, "one variable"), (&zero, "zero")] {
        assert_refused(context.rational_roots(bad), word);
        assert_refused(context.degree_set(bad), word);
        assert_refused(context.estimate_factor_count(bad, 5), word);
        assert_refused(context.mignotte_bound(bad), word);
        assert_refused(context.two_factor_bound(bad), word);
        assert_refused(context.roots_mod(bad, 5), word);
        assert_refused(context.distinct_degree(bad, 5), word);
        assert_refused(context.equal_degree(bad, 5, 1), word);
    }
    assert_refused(context.estimate_factor_count(in_y, 0), "primes");

    let constant = context.parse("5").unwrap();
    assert!(context.rational_roots(&constant).unwrap().is_empty());
    assert_eq!(*context.degree_set(&constant).unwrap(), [0]);
    assert_eq!(context.estimate_factor_count(&constant, 5).unwrap(), 0);
}

#[test]
fn reconstruction_agrees_with_a_search() {
    let context = Context::new();
    for (modulus, above, below) in [(101, 7, 7), (120, 11, 5), (64, 0, 9), (97, 48, 1), (1, 0, 1)] {
        for residue in -modulus..2 * modulus {
            let expected = (1..=below)
                .flat_map(|d| (-above..=above).map(move |n| (n, d)))
                .find(|&(n, d)| gcd(n, d) == 1 && (n - d * residue) % modulus == 0i64);
            let found = context.reconstruct_rational(residue, modulus, above, below).unwrap();
            let found =
                found.map(|(n, d)| (n.view().to_i64().unwrap(), d.view().to_i64().unwrap()));
            assert_eq!(found, expected, "{residue} modulo {modulus}");
        }
    }
    assert_refused(context.reconstruct_rational(3, 98, 7, 7), "twice");
    assert_refused(context.reconstruct_rational(3, -5, 0, 1), "twice");
    assert_refused(context.reconstruct_rational(3, 98, -1, 7), "bounds");
    assert_refused(context.reconstruct_rational(3, 98, 1, 0), "bounds");
}

#[test]
fn lifts_multiply_back_and_reduce_to_their_factors() {
    use pfact::Lifting::{Automatic, CollinsEncarnacion, Quadratic, Wang};
    let (context, mut random) = (Context::new(), Random(6));
    for round in 0..400 {
        let p = [2, 3, 7, 65537, 4294967311, (1 << 60) - 93u64][round % 6];
        let (degree, k) = (1 + random.below(12), 1 + random.below(70) as u32);
        let f = context.scale(&random.dense(&context, degree, 1 << 35), -1, 5).unwrap();
        if context.reduce_mod(&f, p).unwrap().degree() != f.degree() {
            continue;
        }
        // Powers of the irreducible factors are coprime, and need not be monic.
        let modular = context.factor_mod(&f, p).unwrap();
        let power = |(g, times)| context.parse(format!("-({g})^{times}")).unwrap();
        let factors: Vec<_> = modular.iter().rev().map(power).collect();
        context.set_lifting(
            [Automatic, CollinsEncarnacion, Wang, Quadratic][random.below(4) as usize],
        );
        let lifted = context.hensel_lift(&f, &factors.iter().collect::<Vec<_>>(), p, k).unwrap();

        let modulus = context.parse_integer(format!("{p}^{k}")).unwrap();
        let reduce = |g: &Polynomial<'_>| context.reduce_mod(g, &modulus).unwrap();
        assert_eq!(reduce(&expand(&context, &lifted)), reduce(&f), "{f} modulo {p}^{k}");
        assert_eq!(lifted.len(), factors.len());
        for ((g, _), given) in lifted.iter().zip(&factors) {
            let monic = context.scale(given, -1, 1).unwrap();
            assert_eq!(context.reduce_mod(g, p), context.reduce_mod(&monic, p));
            assert_eq!(reduce(g), *g);
        }
    }
}

#[test]
fn lifting_checks_its_preconditions() {
    let context = Context::new();
    let lift = |f: &str, factors: &[&str], p: u64, k| {
        let factors: Vec<_> = factors.iter().map(|g| context.parse(g).unwrap()).collect();
        context.hensel_lift(&context.parse(f).unwrap(), &factors.iter().collect::<Vec<_>>(), p, k)
    };
    let pair = ["x + 2", "x + 3"];
    assert_refused(lift("x^2 + 1", &pair, 25, 2), "prime");
    assert_refused(lift("x^2 + 1", &pair, 1, 2), "prime");
    assert_refused(lift("x^2 + 1", &pair, 5, 0), "at least 1");
    assert_refused(lift("x^2 + 1", &[], 5, 2), "one factor");
    assert_refused(lift("x^2 + 2", &pair, 5, 2), "multiply");
    assert_refused(lift("x^2 + 1", &["x + 1", "x + 1"], 2, 2), "coprime");
    assert_refused(lift("x^3 - x^2", &["x", "x - 1", "x"], 5, 2), "coprime");
    assert_refused(lift("5*x^3 + x^2 + 1", &pair, 5, 2), "leading");
    assert_refused(lift("0", &pair, 5, 2), "leading");
    assert_refused(lift("(x^2 + 1)/5", &pair, 5, 2), "denominator");
    assert_refused(lift("x^2 + 1", &["x^2 + 1", "5*x + 1"], 5, 2), "constant");
    assert_refused(lift("x^2 + 1", &["x + 2", "y + 3"], 5, 2), "variable");
    assert_fails(
        lift("x^2 - 1", &["x - 1", "x + 1"], (1 << 61) - 1, 2),
        ErrorKind::Unsupported,
        "bits",
    );
    assert_fails(lift("x^2 + 1", &pair, 5, u32::MAX), ErrorKind::Limit, "size");
}
