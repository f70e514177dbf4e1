use std::vec;
use std::vec::Vec;

use num_bigint::BigUint;

use super::{Elements, Field, Pairing, SparseMatrix, is_one};
use crate::context::{Ctx, Random};
use crate::poly::tests::oracle::{Oracle, Plain, large_primes};
use crate::poly::tests::{contexts, int};

/// Fields on both sides of each change of representation, each with its oracle.
pub(crate) fn fields(ctx: &Ctx) -> Vec<(Field<'_>, Oracle)> {
    let word = |p: u64, n: usize| (BigUint::from(p), n);
    let binary = [1, 2, 8, 16, 17, 63, 64, 65, 128, 129].map(|n| word(2, n));
    let ternary = [2, 5, 10, 11, 40].map(|n| word(3, n));
    let others = [(43, 2), (47, 2), (251, 2), (11_579, 2), (11_587, 2), (1009, 7), (65_521, 1)];
    let wide = [((1 << 31) - 1, 4), (u64::MAX - 58, 1), (u64::MAX - 58, 3), (u64::MAX - 58, 6)];
    let [least, _, full, curve, mersenne, _] = large_primes();
    let long =
        [(least.clone(), 1), (least, 3), (full, 1), (curve.clone(), 1), (curve, 2), (mersenne, 2)];
    let words = others.into_iter().chain(wide).map(|(p, n)| word(p, n));
    let (mut fields, random) = (Vec::new(), &mut Random::new(1));
    for (p, n) in binary.into_iter().chain(ternary).chain(words).chain(long) {
        let base = Field::prime(ctx, int(ctx, &p).view()).unwrap();
        let mut oracle = Oracle::prime(p);
        let defining = loop {
            // A dense polynomial, of small coefficients for the oracle's sake.
            let bound = oracle.p.to_u64_digits()[0].max(100);
            oracle.defining = (0..n).map(|_| random.below(bound)).chain([1]).collect();
            if let Some(m) = base.modulus() {
                oracle.defining.iter_mut().for_each(|c| *c = m.reduce(*c));
            }
            let digit = |&c: &u64| [c].into_iter().chain(vec![0; base.width() - 1]);
            let digits: Vec<u64> = oracle.defining.iter().flat_map(digit).collect();
            if crate::factor::finite::is_irreducible_over(ctx, &base, &digits).unwrap() {
                break digits;
            }
        };
        for table_order in [u64::MAX, 0] {
            let field =
                Field::extension(ctx, base.characteristic(), &defining, table_order).unwrap();
            let has_tables = matches!(&field.extension, Some(field) if matches!(field.elements, Elements::Tables(_)));
            fields.push((field, Oracle { p: oracle.p.clone(), defining: oracle.defining.clone() }));
            if !has_tables {
                break;
            }
        }
    }
    fields
}

pub(crate) fn elements(ctx: &Ctx, field: &Field<'_>, oracle: &Oracle, a: &Plain) -> Vec<u64> {
    field.embed(ctx, &oracle.words(a), field.degree()).unwrap().to_vec()
}

#[test]
fn powers_inverses_and_conjugates_obey_their_laws() {
    let [portable, best] = &contexts();
    // A field serves contexts with other kernels than its own.
    for (field, oracle) in fields(best) {
        for ctx in [portable, best] {
            let (w, random) = (field.width(), &mut Random::new(2));
            let mut a = field.random(ctx, 40, random).unwrap().to_vec();
            a = a.chunks(w).filter(|c| !super::is_zero(c)).flatten().copied().collect();
            assert_eq!(
                *field.embed(ctx, &field.digits(ctx, &a).unwrap(), field.degree()).unwrap(),
                a
            );

            let (mut each, mut all) = (a.clone(), a.clone());
            each.chunks_mut(w).for_each(|c| field.invert(ctx, c).unwrap());
            field.invert_all(ctx, &mut all).unwrap();
            assert_eq!(each, all);
            field.multiply_each(ctx, &mut each, &a).unwrap();
            assert!(each.chunks(w).all(is_one), "{} {:?}", oracle.p, oracle.defining);

            for (steps, len) in [(1, 1), (field.degree() - 1, a.len() / w)] {
                let mut conjugates = a[..len * w].to_vec();
                field.conjugate(ctx, &mut conjugates, steps).unwrap();
                let mut power = a[..w].to_vec();
                field.pow(ctx, &mut power, int(ctx, &oracle.p.pow(steps as u32)).view()).unwrap();
                assert_eq!(conjugates[..w], power);
            }

            let mut sum = a.clone();
            field.negate(&mut sum);
            field.add(&mut sum, &a);
            assert!(super::is_zero(&sum));
        }
    }
}

/// With every digit p - 1, sums are as large as they get, and long ones must be reduced on the way.
#[test]
fn the_largest_sums_do_not_overflow() {
    for ctx in &contexts() {
        for (field, oracle) in fields(ctx) {
            let largest = vec![vec![&oracle.p - 1u32; field.degree()]];
            let len = 40_000 / field.width().pow(2) + 1;
            let expected = oracle.mul(&oracle.mul(&largest, &largest), &vec![oracle.constant(len)]);
            let mut expected = elements(ctx, &field, &oracle, &expected);
            expected.resize(field.width(), 0);
            let a = elements(ctx, &field, &oracle, &largest).repeat(len);
            for pairing in [Pairing::Rows { stride: 0 }, Pairing::Convolution { first: len - 1 }] {
                let mut sum = vec![0; field.width()];
                field.add_sums(ctx, &mut sum, &a, &a, pairing).unwrap();
                assert_eq!(sum, expected, "{} {:?}", oracle.p, oracle.defining);
            }
        }
    }
}

#[test]
fn each_pairing_takes_the_products_that_it_names() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(3));
    for (field, _) in fields(ctx) {
        check_pairings(ctx, &field, random);
    }
}

fn check_pairings(ctx: &Ctx, field: &Field<'_>, random: &mut Random) {
    let (w, [a, b]) = (field.width(), [20, 24].map(|len| field.random(ctx, len, random).unwrap()));
    type Meets = fn(usize, usize, usize) -> bool;
    let cases: [(Pairing, Meets); 6] = [
        (Pairing::Rows { stride: 0 }, |i, j, _| i == j),
        (Pairing::Convolution { first: 18 }, |i, j, k| i + j == 18 + k),
        (Pairing::Rows { stride: 5 }, |i, j, k| j == 5 * k + i),
        (Pairing::Dots { strides: [2, 3], len: 4, reversed: false }, |i, j, k| {
            (2 * k..2 * k + 4).contains(&i) && j == i + k
        }),
        (Pairing::Dots { strides: [2, 0], len: 4, reversed: true }, |i, j, k| {
            j < 4 && i + j == 2 * k + 3
        }),
        (Pairing::Series { first: 3, stride: 4, len: 3 }, |i, j, k| {
            i / 4 + j / 4 == 3 + k && i % 4 + j % 4 == 2
        }),
    ];
    for (pairing, meets) in cases {
        let (mut sums, mut expected) = (vec![0; 7 * w], vec![0; 7 * w]);
        field.add_sums(ctx, &mut sums, &a, &b, pairing).unwrap();
        for (k, sum) in expected.chunks_mut(w).enumerate() {
            for (i, j) in
                (0..20 * 24).map(|both| (both / 24, both % 24)).filter(|&(i, j)| meets(i, j, k))
            {
                let mut product = a[i * w..][..w].to_vec();
                field.scale(ctx, &mut product, &b[j * w..][..w]).unwrap();
                field.add(sum, &product);
            }
        }
        assert_eq!(sums, expected);
    }
    let (columns, ends) = (Vec::from_iter((0..20).map(|_| random.below(24) as u32)), [3, 3, 20]);
    let (mut sums, mut expected) = (a[..3 * w].to_vec(), a[..3 * w].to_vec());
    let matrix = SparseMatrix { values: &a, columns: &columns, ends: &ends };
    field.add_sparse(ctx, &mut sums, matrix, &b).unwrap();
    for (entry, (value, &column)) in a.chunks(w).zip(&columns).enumerate() {
        let sum = &mut expected[if entry < 3 { 0 } else { 2 * w }..][..w];
        field.add_multiple(ctx, sum, value, &b[column as usize * w..][..w]).unwrap();
    }
    assert_eq!(sums, expected);
}

/// Each prime is the last of its loops, or leaves its sums the least room.
#[test]
fn short_sums_of_the_largest_residues_are_reduced_fully() {
    let (ctx, random) = (&Ctx::for_tests(), &mut Random::new(4));
    for p in [2, 3, (1 << 27) - 39, (1 << 27) + 29, (1 << 60) - 93, (1 << 62) - 57, (1 << 62) + 135]
    {
        let field = Field::word_prime(crate::int::Modulus::new(p));
        for len in [1, 2, 15, 16, 17, 255, 256, 257, 1024, 1025].repeat(40) {
            let spread = [1, 1000.min(p), p][random.below(3) as usize];
            let a = Vec::from_iter((0..len).map(|_| p - 1 - random.below(spread)));
            let square = |sum, &c: &u64| (sum + u128::from(c).pow(2)) % u128::from(p);
            let mut sum = [p - 1];
            field.add_sums(ctx, &mut sum, &a, &a, Pairing::Rows { stride: 0 }).unwrap();
            assert_eq!(u128::from(sum[0]), a.iter().fold(u128::from(p - 1), square), "{p} {len}");
        }
    }
}
