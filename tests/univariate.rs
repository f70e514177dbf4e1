//! Seeded properties of factoring over Z: products of known irreducibles come back exactly.
//! Irreducibility is known by construction and products are made by num-bigint.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use pfact::{
    Context, EarlyDetection, FieldMethod, KernelSet, Lifting, Polynomial, Proof, Recombination,
};

/// Constant term first.
type Poly = Vec<BigInt>;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn integer(&mut self, bits: usize) -> BigInt {
        let magnitude = (0..bits.div_ceil(16))
            .fold(BigInt::zero(), |high, _| (high << 16) + self.below(1 << 16));
        (magnitude >> (bits.next_multiple_of(16) - bits)) * self.pick(&[1, -1])
    }

    /// Irreducible by Eisenstein's criterion, then disguised by maps that keep it so.
    fn irreducible(&mut self, degree: usize, bits: usize) -> Poly {
        let p = self.pick(&[2, 3, 5, 7]);
        let stride = self.pick(&[1, 1, 1, 1, 2, 3]);
        let mut f: Poly =
            (0..=degree).map(|i| self.integer(bits) * p * u8::from(i % stride == 0)).collect();
        f[0] = (&f[0] + 1) * p;
        f[degree] = if self.below(3) == 0 { BigInt::one() } else { self.integer(bits) * p + 1 };
        if self.below(3) == 0 {
            f.reverse();
        }
        primitive(compose(&f, &poly(&[self.pick(&[0, 0, 1, -2]), self.pick(&[1, 1, 1, -3])])))
    }
}

fn poly(coefficients: &[i64]) -> Poly {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn mul(f: &Poly, g: &Poly) -> Poly {
    let mut product = vec![BigInt::zero(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        g.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
    }
    product
}

fn compose(f: &Poly, inner: &Poly) -> Poly {
    f.iter().rev().skip(1).fold(vec![f[f.len() - 1].clone()], |high, c| {
        let mut sum = mul(&high, inner);
        sum[0] += c;
        sum
    })
}

fn primitive(f: Poly) -> Poly {
    let content =
        f.iter().fold(BigInt::zero(), |common, c| common.gcd(c)) * f[f.len() - 1].signum();
    f.iter().map(|c| c / &content).collect()
}

/// The minimal polynomial of the sum of the square roots of distinct primes.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(poly(&[0, 1]), |f, &p| {
        // f(x + √p) = a + b √p, by Horner's rule.
        let (mut a, mut b) = (vec![BigInt::zero(); f.len()], vec![BigInt::zero(); f.len()]);
        for c in f.iter().rev() {
            let lower = |g: &Poly, i: usize| if i == 0 { BigInt::zero() } else { g[i - 1].clone() };
            (a, b) = (0..f.len()).map(|i| (lower(&a, i) + &b[i] * p, lower(&b, i) + &a[i])).unzip();
            a[0] += c;
        }
        mul(&a, &a).iter().zip(mul(&b, &b)).map(|(x, y)| x - y * p).collect()
    })
}

/// (x + 2)^n f((3x + 1)/(x + 2)): as hard as f, with no symmetry left to find.
fn twisted(f: &Poly) -> Poly {
    let mut reversed = compose(f, &poly(&[3, -5]));
    reversed.reverse();
    primitive(compose(&reversed, &poly(&[2, 1])))
}

fn build<'c>(context: &'c Context<'_>, f: &Poly) -> Polynomial<'c> {
    let terms: Vec<_> = f.iter().map(BigInt::to_string).collect();
    context.parse(format!("[{}]", terms.join(" "))).unwrap()
}

fn read(f: &Polynomial<'_>) -> Poly {
    let big = |c: pfact::IntegerRef<'_>| {
        let bytes: Vec<u8> = c.limbs().flat_map(u64::to_le_bytes).collect();
        BigInt::from_bytes_le(if c.is_negative() { Sign::Minus } else { Sign::Plus }, &bytes)
    };
    f.coefficients().map(big).collect()
}

/// Factors the product of the irreducibles, and expects them back in normal form.
fn check(context: &Context<'_>, content: i64, factors: &[Poly]) {
    let f = build(context, &factors.iter().fold(poly(&[content]), |f, g| mul(&f, g)));
    let mut sorted = factors.to_vec();
    sorted
        .sort_by_key(|g| (*g != poly(&[0, 1]), g.len(), g.iter().rev().cloned().collect::<Poly>()));
    let expected: Vec<_> =
        sorted.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len())).collect();

    assert_eq!(context.is_irreducible(&f).unwrap(), factors.len() == 1, "{f} with {context:?}");
    let found = context.factor(&f).unwrap();
    let list: Vec<_> = found.iter().map(|(g, power)| (read(g), power)).collect();
    assert!(list == expected, "{f} gave {found} with {context:?}");
    assert_eq!(found.content().0.to_i64(), Some(content));
}

fn random_factors(
    random: &mut Random,
    most: usize,
    degrees: &[usize],
    sizes: &[usize],
) -> Vec<Poly> {
    let mut factors: Vec<Poly> = Vec::new();
    for _ in 0..=random.below(most) {
        let (degree, bits) = (random.pick(degrees), random.pick(sizes));
        factors.push(match random.below(16) {
            0 => poly(&[0, 1]),
            1 if !factors.is_empty() => factors[0].clone(),
            2 => poly(random.pick(&[
                &[1, 1][..],
                &[-1, 1],
                &[1, 1, 1],
                &[1, 0, 0, 0, 1],
                &[1, 0, -10, 0, 1],
            ])),
            _ => random.irreducible(degree, bits),
        });
    }
    factors
}

#[test]
fn small_products_come_back() {
    let (context, mut random) = (Context::new(), Random(1));
    for _ in 0..6000 {
        let factors = random_factors(
            &mut random,
            4,
            &[1, 1, 1, 2, 2, 3, 4, 5, 7],
            &[1, 2, 5, 9, 18, 28, 30, 57, 64],
        );
        check(&context, random.pick(&[1, 1, -1, 6, -35, i64::MIN]), &factors);
    }
}

#[test]
fn quadratics_and_cubics_of_every_size_come_back() {
    let (context, mut random) = (Context::new(), Random(21));
    for round in 0..6000 {
        let bits = if round % 100 == 0 { 3000 } else { 10 + random.below(200) };
        let degrees = random.pick(&[&[1, 1][..], &[3], &[1, 2], &[1, 1, 1]]);
        let mut draw = |&degree: &usize| {
            let size = random.pick(&[2, bits, bits]);
            random.irreducible(degree, size)
        };
        check(&context, 1, &degrees.iter().map(&mut draw).collect::<Vec<_>>());
    }
}

/// A work limit must not stop a call on one x86-64 server and let it through on the next.
#[test]
fn both_vector_sets_count_the_same_work() {
    let (avx2, best, mut random) = (Context::new(), Context::new(), Random(9));
    if avx2.set_kernels(KernelSet::Avx2).is_err() {
        return;
    }
    for _ in 0..40 {
        let factors = random_factors(&mut random, 5, &[2, 7, 8, 9, 24, 45], &[3, 64, 200, 700]);
        let work = [&avx2, &best].map(|context| {
            check(context, 1, &factors);
            context.statistics().work
        });
        assert!(work[0] > 0 && work[0] == work[1], "{work:?}");
    }
}

#[test]
fn larger_products_come_back() {
    let (context, mut random) = (Context::new(), Random(2));
    for round in 0..300 {
        let wanted = [KernelSet::Portable, KernelSet::Avx2, KernelSet::Avx512][round % 3];
        match context.set_kernels(wanted) {
            Ok(()) => assert_eq!(context.kernels(), wanted),
            Err(error) => assert_eq!(error.kind(), pfact::ErrorKind::Unsupported),
        }
        let factors =
            random_factors(&mut random, 8, &[1, 2, 3, 6, 12, 24, 45], &[1, 3, 30, 64, 200, 700]);
        check(&context, -1, &factors);
    }
    for (degrees, bits) in [([2, 3], 30_000), ([200, 170], 100), ([1, 90], 3000)] {
        check(&context, 1, &degrees.map(|degree| random.irreducible(degree, bits)));
    }
}

#[test]
fn polynomials_in_a_power_of_x_come_back() {
    let (context, mut random) = (Context::new(), Random(3));
    let mirrored = |f: &Poly| primitive(compose(f, &poly(&[0, -1])));
    for _ in 0..300 {
        let mut factors = random_factors(&mut random, 3, &[1, 2, 3, 6, 13], &[1, 4, 40]);
        factors.extend(factors.iter().map(mirrored).collect::<Vec<_>>());
        check(&context, 1, &factors);
    }
    // Capelli's exception for -4 times a fourth power, alone and under further powers.
    let stretched =
        |f: &[i64], k: usize| compose(&poly(f), &[vec![BigInt::zero(); k], poly(&[1])].concat());
    for k in [1, 3, 5, 7] {
        check(&context, 1, &[stretched(&[18, 6, 1], k), stretched(&[18, -6, 1], k)]);
        check(&context, 1, &[stretched(&[-2, 3], 4 * k), stretched(&[4, 6, 9], 4 * k)]);
    }
}

#[test]
fn every_combination_of_methods_agrees() {
    use {EarlyDetection as E, Lifting as L, Recombination as R};
    let (context, mut random) = (Context::new(), Random(4));
    for lifting in [L::Automatic, L::CollinsEncarnacion, L::Wang, L::Quadratic] {
        for early in
            [E::Automatic, E::Off, E::SingleFactors, E::Heuristic1, E::Heuristic2, E::Heuristic3]
        {
            for recombination in [R::Automatic, R::Subsets, R::Lattice] {
                for field in
                    [FieldMethod::Automatic, FieldMethod::CantorZassenhaus, FieldMethod::Berlekamp]
                {
                    context.set_lifting(lifting);
                    context.set_early_detection(early);
                    context.set_recombination(recombination);
                    context.set_field_method(field);
                    for (primes, word_bits) in [(0, 60), (5, 29), (1, 2), (0, 13), (2, 60)] {
                        context.set_primes(primes).unwrap();
                        context.set_word_bits(word_bits).unwrap();
                        context.set_seed(random.below(1000) as u64);
                        let mut factors =
                            random_factors(&mut random, 4, &[1, 2, 4, 6, 9], &[2, 10, 50]);
                        if random.below(4) == 0 {
                            factors.push(twisted(&swinnerton_dyer(&[2, 3, 5])));
                        }
                        check(&context, 3, &factors);
                    }
                }
            }
        }
    }
}

#[test]
fn many_modular_factors_are_recombined() {
    let (context, mut random) = (Context::new(), Random(5));
    let hard = |primes: &[i64]| twisted(&swinnerton_dyer(primes));
    check(&context, 1, &[hard(&[2, 3, 5, 7, 11, 13])]);
    assert!(context.statistics().proofs().any(|(proof, _)| proof == Proof::Lattice));
    check(
        &context,
        1,
        &[
            hard(&[2, 3, 5, 7, 11]),
            hard(&[2, 3, 5, 7, 13]),
            hard(&[3, 5]),
            random.irreducible(30, 90),
        ],
    );
    check(
        &context,
        1,
        &[
            swinnerton_dyer(&[2, 3, 5, 7, 11, 13]),
            compose(&swinnerton_dyer(&[2, 3, 5, 7, 11]), &poly(&[1, 1])),
        ],
    );
    check(
        &context,
        1,
        &(0..40)
            .map(|i| hard(&[2, [3, 5, 7, 11][i % 4]]))
            .zip(0..)
            .map(|(f, i)| compose(&f, &poly(&[i, 1])))
            .collect::<Vec<_>>(),
    );

    // Losing a true factor's vector here would leave a reducible factor.
    let factors = [
        [2, 3, 5, 7, 11, 13, 17],
        [2, 3, 5, 7, 11, 13, 19],
        [3, 5, 7, 11, 13, 17, 19],
        [2, 5, 7, 11, 13, 17, 19],
    ];
    let shifted: Vec<_> = factors
        .iter()
        .zip(0..)
        .map(|(primes, i)| compose(&swinnerton_dyer(primes), &poly(&[i * i, 1])))
        .collect();
    check(&context, 1, &shifted);
    assert!(context.statistics().modular_factors >= 256);
}

#[test]
fn values_at_word_boundaries() {
    let context = Context::new();
    let edges: Vec<BigInt> = [15, 29, 30, 31, 32, 59, 60, 61, 62, 63, 64, 127, 128]
        .iter()
        .flat_map(|&bits| [-1, 0, 1].map(|offset| (BigInt::one() << bits) + offset))
        .collect();
    for (a, b) in edges.iter().flat_map(|a| edges.iter().step_by(4).map(move |b| (a, b))) {
        let linear = primitive(vec![-a, b.clone()]);
        let quadratic = primitive(vec![a.clone(), BigInt::one(), b.clone()]);
        check(&context, 1, &[linear.clone(), poly(&[1, 1])]);
        check(&context, -1, &[linear.clone(), poly(&[1, 0, 1])]);
        check(&context, 1, &[linear.clone(), linear.clone()]);
        check(&context, 1, &[linear, quadratic, poly(&[1, 0, -10, 0, 1])]);
    }
}

#[test]
fn every_small_prime_is_unusable() {
    let (context, mut random) = (Context::new(), Random(6));
    let primes = (2..1200u32).filter(|n| (2..*n).all(|d| n % d != 0)).chain([9973]);
    let primorial: BigInt = primes.map(BigInt::from).product();
    for degree in [1, 2, 5, 14] {
        let f = random.irreducible(degree, 8);
        let (scaled, shifted) =
            (vec![BigInt::one(), primorial.clone()], vec![primorial.clone(), BigInt::one()]);
        check(&context, 1, &[primitive(compose(&f, &scaled)), random.irreducible(degree + 1, 8)]);
        check(&context, 1, &[compose(&f, &shifted), f.clone(), poly(&[1, 1])]);
    }
}

#[test]
fn factors_may_be_larger_than_their_product() {
    let context = Context::new();
    let moved = |f: &Poly| primitive(compose(f, &poly(&[0, -1])));
    let (f, g) = (poly(&[1, 3, 4, 3, 1]), context.parse("x^105 - 1").unwrap());
    assert_eq!(context.factor(&build(&context, &mul(&f, &moved(&f)))).unwrap().len(), 4);
    let cyclotomic: Vec<_> = context.factor(&g).unwrap().iter().map(|(g, _)| read(g)).collect();
    assert_eq!(
        cyclotomic.iter().map(|g| g.len() - 1).collect::<Vec<_>>(),
        [1, 2, 4, 6, 8, 12, 24, 48]
    );
    assert!(cyclotomic[7].contains(&BigInt::from(-2)));
    check(&context, 1, &cyclotomic);
    for early in [EarlyDetection::Automatic, EarlyDetection::Heuristic2] {
        context.set_early_detection(early);
        check(&context, 1, &cyclotomic.iter().map(twisted).collect::<Vec<_>>());
        check(
            &context,
            1,
            &cyclotomic.iter().map(|g| compose(g, &poly(&[0, 2]))).collect::<Vec<_>>(),
        );
        check(
            &context,
            1,
            &cyclotomic.iter().map(|g| compose(g, &poly(&[3, 1]))).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn zero_and_constants_have_no_factors() {
    let context = Context::new();
    for (text, content) in [("0", (0, 1)), ("-7", (-7, 1)), ("6/4", (3, 2))] {
        let factors = context.factor(&context.parse(text).unwrap()).unwrap();
        let (numerator, denominator) = factors.content();
        assert_eq!(
            (factors.len(), numerator.to_i64(), denominator.to_i64()),
            (0, Some(content.0), Some(content.1))
        );
    }
}

#[test]
fn a_small_factor_of_a_huge_one_needs_little_lifting() {
    let (context, mut random) = (Context::new(), Random(7));
    let mut huge: Poly = (0..=60).map(|_| random.integer(4000) * 2).collect();
    (huge[0], huge[60]) = (&huge[0] * 2 + 2, &huge[60] + 1);
    check(&context, 1, &[poly(&[6, 0, 3, 9, 5]), primitive(huge)]);
    let statistics = context.statistics();
    assert!(10 * statistics.level < statistics.bound_level, "{statistics:?}");
}

#[test]
fn stages_do_not_scale_with_what_they_need_not_see() {
    let context = Context::new();
    context.set_work_limit(200_000_000);
    let power = context.parse("x^300000*(x^2 + 1)").unwrap();
    assert_eq!(context.degree_set(&power).unwrap().len(), 300_003);

    // Each has roots modulo many primes, and none of them is rational.
    context.set_work_limit(3_000_000);
    for constant in 1..8 {
        let f = context.parse(format!("x^41 + 2^100000*x^20 + x + {constant}")).unwrap();
        assert!(context.rational_roots(&f).unwrap().is_empty());
    }
}

/// The sizes cross one digit and two, where the search on the stack ends.
#[test]
fn short_products_of_every_size() {
    let (context, mut random) = (Context::new(), Random(41));
    for round in 0..4000 {
        let bits = 1 + round % 45;
        let mut factors =
            random_factors(&mut random, 5, &[1, 1, 2, 3, 4, 6], &[bits, bits / 4 + 1]);
        if round % 10 == 0 {
            factors.push(twisted(&swinnerton_dyer(&[2, 3, 5][..2 + round % 20 / 10])));
        }
        check(&context, 1, &factors);
    }
}

#[test]
fn many_small_factors_need_few_primes() {
    let (context, mut random) = (Context::new(), Random(42));
    for (count, bits) in [(30, 3), (60, 40), (100, 100), (300, 16)] {
        let degree = |index: usize| if index % 8 == 7 { 1 + index % 5 } else { 1 };
        let factors: Vec<_> = (0..count).map(|i| random.irreducible(degree(i), bits)).collect();
        check(&context, -3, &factors);
    }
    assert!(context.statistics().primes_tried <= 8, "{:?}", context.statistics());
}
