//! Inputs with known answers: the committed pitfalls, and the corpus that `PFACT_CORPUS` names.
//!
//! A row is a case, a modulus (0 for Q), the pattern of degrees and multiplicities, and a
//! polynomial. An answer is right when it has that pattern and multiplies back, by num-bigint.

use std::collections::HashMap;
use std::path::PathBuf;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use pfact::{Context, IntegerRef, KernelSet, Polynomial};

type Terms = HashMap<Vec<u32>, BigInt>;

fn big(value: IntegerRef<'_>) -> BigInt {
    let limbs: Vec<u64> = value.limbs().collect();
    let magnitude = limbs.iter().rev().fold(BigInt::zero(), |high, &limb| (high << 64) + limb);
    if value.is_negative() { -magnitude } else { magnitude }
}

fn terms(f: &Polynomial<'_>) -> Terms {
    let term = |i| (f.exponents(i).unwrap().collect(), big(f.coefficient(i).unwrap()));
    (0..f.term_count()).map(term).collect()
}

fn reduced(mut f: Terms, modulus: &BigInt) -> Terms {
    if !modulus.is_zero() {
        f.values_mut().for_each(|c| *c = c.mod_floor(modulus));
    }
    f.retain(|_, c| !c.is_zero());
    f
}

fn product(f: &Terms, g: &Terms, modulus: &BigInt) -> Terms {
    let mut product = Terms::new();
    for (a, x) in f {
        for (b, y) in g {
            *product.entry(a.iter().zip(b).map(|(i, j)| i + j).collect()).or_default() += x * y;
        }
    }
    reduced(product, modulus)
}

fn check_row(context: &Context<'_>, row: &str) {
    let [case, modulus, pattern, text] = row.split('\t').collect::<Vec<_>>()[..] else {
        panic!("malformed row: {row:.60}");
    };
    let f = context.parse(text).unwrap();
    let factors = match modulus {
        "0" => context.factor(&f),
        _ => context.factor_mod(&f, &context.parse_integer(modulus).unwrap()),
    };
    let (factors, modulus) =
        (factors.unwrap_or_else(|error| panic!("{case}: {error}")), modulus.parse().unwrap());

    let mut found: Vec<_> = factors.iter().map(|(g, power)| (g.degree().unwrap(), power)).collect();
    found.sort_unstable();
    let found: Vec<_> = found.iter().map(|(degree, power)| format!("{degree}^{power}")).collect();
    assert_eq!(found.join(" "), pattern.trim_start_matches('-'), "{case}");

    let constant = |value: BigInt| Terms::from([(vec![0; f.variables().count()], value)]);
    let (numerator, denominator) = factors.content();
    let mut back = reduced(constant(big(numerator) * big(f.denominator())), &modulus);
    for (g, power) in factors.iter() {
        assert!(big(g.denominator()).is_one(), "{case}");
        let g = reduced(terms(g), &modulus);
        back = (0..power).fold(back, |back, _| product(&back, &g, &modulus));
    }
    assert!(
        back == product(&terms(&f), &constant(big(denominator)), &modulus),
        "{case} does not multiply back"
    );
}

fn check_rows(rows: &str, kernels: KernelSet) {
    let context = Context::new();
    context.set_kernels(kernels).unwrap();
    assert!(rows.lines().count() > 0);
    rows.lines().for_each(|row| check_row(&context, row));
    assert_eq!(context.memory_in_use(), 0);
}

#[test]
fn pitfalls() {
    let sets = [KernelSet::Portable, KernelSet::Avx2, KernelSet::Avx512];
    for kernels in sets.into_iter().filter(|&set| Context::new().set_kernels(set).is_ok()) {
        check_rows(include_str!("data/pitfalls.tsv"), kernels);
    }
}

macro_rules! suites {
    ($($suite:ident)*) => {$(
        #[test]
        #[ignore = "needs the folder that PFACT_CORPUS names"]
        fn $suite() {
            let folder = PathBuf::from(std::env::var_os("PFACT_CORPUS").expect("PFACT_CORPUS is not set"));
            let rows = std::fs::read_to_string(folder.join(concat!(stringify!($suite), ".tsv"))).unwrap();
            check_rows(&rows, KernelSet::Automatic);
        }
    )*};
}

suites!(small paper algebra large classic extreme modular multivariate);
