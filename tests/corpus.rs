//! Inputs with known answers: those in `data/`, and the corpus that `PFACT_CORPUS` names.
//!
//! A row is a case, a field, the pattern of degrees and multiplicities, and a polynomial. The field
//! is a characteristic P, or `P:G` for the extension by a root `a` of the monic integral G. An
//! answer is right when it has that pattern and multiplies back, by num-bigint.

use std::collections::HashMap;
use std::path::PathBuf;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use pfact::{Context, Factors, IntegerRef, KernelSet, Polynomial};

/// Longer inputs are multiplied back in an image, with the variables sent to powers of a t for
/// which t^`PERIOD` = 1, since the products here are classical.
const MOST_EXACT_TERMS: usize = 2500;
const PERIOD: u64 = 61;

/// Coefficients, by the exponents of the variables and the exponent of the generator.
type Terms = HashMap<(Vec<u64>, u32), BigInt>;

fn big(value: IntegerRef<'_>) -> BigInt {
    let halves = value.limbs().flat_map(|limb| [limb as u32, (limb >> 32) as u32]);
    let magnitude = BigInt::new(num_bigint::Sign::Plus, halves.collect());
    if value.is_negative() { -magnitude } else { magnitude }
}

/// The polynomials of one row.
struct Ring {
    modulus: BigInt,
    /// The coefficients of G, constant term first; none for a prime field.
    defining: Vec<BigInt>,
    variables: Vec<String>,
    is_image: bool,
}

impl Ring {
    fn new(modulus: &str, defining: Option<&Polynomial<'_>>, f: &Polynomial<'_>) -> Self {
        let coefficients = |g: &Polynomial<'_>| {
            (0..g.term_count()).map(|i| big(g.coefficient(i).unwrap())).collect()
        };
        let variables = f.variables().filter(|&name| defining.is_none() || name != "a");
        Self {
            modulus: modulus.parse().unwrap(),
            defining: defining.map(coefficients).unwrap_or_default(),
            variables: variables.map(String::from).collect(),
            is_image: f.term_count() > MOST_EXACT_TERMS,
        }
    }

    /// The terms of the numerator.
    fn terms(&self, f: &Polynomial<'_>) -> Terms {
        let place = |name| self.variables.iter().position(|known| known == name);
        let places: Vec<_> = f.variables().map(place).collect();
        let term = |i| {
            let (mut exponents, mut power) = (vec![0; self.variables.len()], 0);
            for (place, exponent) in places.iter().zip(f.exponents(i).unwrap()) {
                match place {
                    Some(place) => exponents[*place] = exponent.into(),
                    None => power += exponent,
                }
            }
            ((exponents, power), big(f.coefficient(i).unwrap()))
        };
        (0..f.term_count()).map(term).collect()
    }

    fn degree(&self, f: &Polynomial<'_>) -> u64 {
        self.terms(f).keys().map(|(exponents, _)| exponents.iter().sum()).max().unwrap()
    }

    fn constant(&self, value: BigInt) -> Terms {
        self.reduced([((vec![0; self.variables.len()], 0), value)])
    }

    fn reduced(&self, terms: impl IntoIterator<Item = ((Vec<u64>, u32), BigInt)>) -> Terms {
        let mut f = Terms::new();
        for ((mut exponents, power), c) in terms {
            if self.is_image {
                exponents = vec![exponents.iter().fold(0, |image, e| (7 * image + e) % PERIOD)];
            }
            *f.entry((exponents, power)).or_default() += c;
        }
        if let Some((lead, tail)) = self.defining.split_last() {
            assert!(lead.is_one());
            let (degree, top) = (tail.len() as u32, f.keys().map(|key| key.1).max().unwrap_or(0));
            for power in (degree..=top).rev() {
                let high: Vec<_> = f.extract_if(|key, _| key.1 == power).collect();
                for ((exponents, _), c) in high {
                    for (below, g) in (power - degree..).zip(tail).filter(|(_, g)| !g.is_zero()) {
                        *f.entry((exponents.clone(), below)).or_default() -= &c * g;
                    }
                }
            }
        }
        if !self.modulus.is_zero() {
            f.values_mut().for_each(|c| *c = c.mod_floor(&self.modulus));
        }
        f.retain(|_, c| !c.is_zero());
        f
    }

    fn product(&self, f: &Terms, g: &Terms) -> Terms {
        let pairs = f.iter().flat_map(|left| g.iter().map(move |right| (left, right)));
        self.reduced(pairs.map(|(((a, i), x), ((b, j), y))| {
            ((a.iter().zip(b).map(|(a, b)| a + b).collect(), i + j), x * y)
        }))
    }

    fn pattern(&self, factors: &Factors<'_>) -> String {
        let mut found: Vec<_> = factors.iter().map(|(g, power)| (self.degree(g), power)).collect();
        found.retain(|&(degree, _)| degree > 0);
        found.sort_unstable();
        Vec::from_iter(found.iter().map(|(degree, power)| format!("{degree}^{power}"))).join(" ")
    }

    fn multiplies_back(&self, factors: &Factors<'_>, f: &Polynomial<'_>) -> bool {
        let (numerator, denominator) = factors.content();
        let mut back = self.constant(big(numerator) * big(f.denominator()));
        let mut below = big(denominator);
        for (g, power) in factors.iter() {
            let is_number_field = self.modulus.is_zero() && !self.defining.is_empty();
            assert!(is_number_field || big(g.denominator()).is_one());
            below *= big(g.denominator()).pow(power as u32);
            let g = self.reduced(self.terms(g));
            back = (0..power).fold(back, |back, _| self.product(&back, &g));
        }
        back == self.product(&self.reduced(self.terms(f)), &self.constant(below))
    }
}

fn check_row(context: &Context<'_>, row: &str) {
    let [case, field, pattern, text] = row.split('\t').collect::<Vec<_>>()[..] else {
        panic!("malformed row: {row:.60}");
    };
    let (modulus, defining) = match field.split_once(':') {
        Some((modulus, defining)) => (modulus, Some(context.parse(defining).unwrap())),
        None => (field, None),
    };
    let f = context.parse(text).unwrap();
    let ring = Ring::new(modulus, defining.as_ref(), &f);
    let p = (modulus != "0").then(|| context.parse_integer(modulus).unwrap());
    let factors = match (&p, &defining) {
        (None, None) => context.factor(&f),
        (Some(p), None) => context.factor_mod(&f, p),
        _ => context.factor_over(
            &f,
            &context.field(p.as_ref().map(Into::into), defining.as_ref()).unwrap(),
        ),
    };
    let factors = factors.unwrap_or_else(|error| panic!("{case}: {error}"));
    assert_eq!(ring.pattern(&factors), pattern.trim_start_matches('-'), "{case}");
    assert!(ring.multiplies_back(&factors, &f), "{case} does not multiply back");
}

fn check_rows(rows: &str, kernels: KernelSet) {
    let context = Context::new();
    context.set_kernels(kernels).unwrap();
    assert!(rows.lines().count() > 0);
    rows.lines().for_each(|row| check_row(&context, row));
    assert_eq!(context.memory_in_use(), 0);
}

fn check_with_every_kernel_set(rows: &str) {
    let sets = [KernelSet::Portable, KernelSet::Avx2, KernelSet::Avx512];
    for kernels in sets.into_iter().filter(|&set| Context::new().set_kernels(set).is_ok()) {
        check_rows(rows, kernels);
    }
}

#[test]
fn pitfalls() {
    check_with_every_kernel_set(include_str!("data/pitfalls.tsv"));
}

#[test]
fn reports() {
    check_with_every_kernel_set(include_str!("data/reports.tsv"));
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

suites!(small paper algebra large classic extreme modular stress);
suites!(multivariate structured traces extensions numberfields);
