//! Seeded comparisons with `num-bigint`.

use std::string::ToString;
use std::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::tuning::*;
use super::*;
use crate::context::{Buf, Ctx, ErrorKind, Kernels, Limits, Random, Stage};

pub(crate) fn big(value: IntRef<'_>) -> BigInt {
    let bytes: Vec<u8> = value.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
    assert_eq!(value, IntRef::new(value.is_negative(), value.limbs()), "not normalised");
    BigInt::from_bytes_le(if value.is_negative() { Sign::Minus } else { Sign::Plus }, &bytes)
}

pub(crate) fn int<'c>(ctx: &'c Ctx, value: &BigInt) -> Int<'c> {
    Int::from_u64_limbs(ctx, value.is_negative(), &value.to_u64_digits().1).unwrap()
}

/// Up to `bits` bits and either sign: uniform, or in runs of zeros and ones that make carries.
pub(crate) fn sample(random: &mut Random, bits: usize) -> BigInt {
    let (style, mut run) = (random.below(5), u32::MAX);
    let mut digit = |_| {
        if style < 4 && random.below(if style == 2 { 3 } else { 40 }) == 0 {
            run = !run;
        }
        if style < 2 || style == 3 && random.below(30) == 0 { random.word() as u32 } else { run }
    };
    let words = bits.div_ceil(32);
    let size = BigUint::new((0..words).map(&mut digit).collect()) >> (words * 32 - bits);
    let value = BigInt::from(size) + u32::from(bits > 0 && random.below(4) == 0);
    if random.below(2) == 0 { -value } else { value }
}

/// Runs a check `rounds` times, on each set of kernels in turn.
pub(crate) fn repeat(rounds: usize, mut check: impl FnMut(&Ctx, &mut Random, usize)) {
    let (ctx, mut random) = (Ctx::for_tests(), Random::new(rounds as u64));
    for round in 0..rounds {
        ctx.kernels.set(Kernels::available().cycle().nth(random.below(6) as usize).unwrap());
        check(&ctx, &mut random, round);
        assert_eq!(ctx.memory.live_bytes(), 0);
    }
}

/// Up to `limbs` limbs, often ending at a limb's edge.
fn sized(random: &mut Random, limbs: usize) -> BigInt {
    let bits = random.below((limbs * WORD_BITS) as u64 + 1) as usize;
    let bits = match random.below(4) {
        0 => bits.next_multiple_of(WORD_BITS),
        1 => bits / WORD_BITS * WORD_BITS + 1,
        _ => bits,
    };
    sample(random, bits)
}

/// Mostly small sizes, and every so often one beyond each cut-over.
fn limb_limit(round: usize, largest: usize) -> usize {
    match round {
        _ if round.is_multiple_of(40) => largest,
        _ if round.is_multiple_of(8) => largest / 8,
        _ => [1, 2, 3, 8, 70][round % 5],
    }
}

#[test]
fn ring_operations_and_conversions() {
    repeat(4000, |ctx, random, round| {
        let limit = limb_limit(round, 1500);
        let (x, y) = (sized(random, limit), sized(random, limit));
        let (a, b) = (int(ctx, &x), int(ctx, &y));
        let (a, b, shift) = (a.view(), b.view(), random.below(200) as usize);
        assert_eq!(big(a.add(ctx, b).unwrap().view()), &x + &y);
        assert_eq!(big(a.sub(ctx, b).unwrap().view()), &x - &y);
        assert_eq!(big(a.mul(ctx, b).unwrap().view()), &x * &y);
        assert_eq!(big(a.mul(ctx, a).unwrap().view()), &x * &x);
        assert_eq!(big(a.shl(ctx, shift).unwrap().view()), &x << shift);
        assert_eq!(big(a.shr(ctx, shift).unwrap().view()), (x.abs() >> shift) * x.signum());
        assert_eq!((a.cmp(&b), a.cmp_abs(b)), (x.cmp(&y), x.abs().cmp(&y.abs())));
        assert_eq!((a.to_i64(), a.to_u64(), a.to_i128()), (x.to_i64(), x.to_u64(), x.to_i128()));
        assert!(a.u64_limbs().eq(x.iter_u64_digits()));
        let word = (random.word() >> random.below(64)).max(2);
        assert_eq!(big(a.mul_u64(ctx, word).unwrap().view()), &x * word);
        assert_eq!(Some(a.residue(&Modulus::new(word))), x.mod_floor(&word.into()).to_u64());
        let (mantissa, exponent) = a.to_scaled();
        let scaled = BigInt::from((mantissa * 2f64.powi(53)) as i64) << exponent;
        assert!((scaled - (&x << 53u32)).abs() <= x.abs());
        assert!(x.is_zero() || (0.5..=1.0).contains(&mantissa.abs()));
    });
}

#[test]
fn long_operations_fail_cleanly_when_short_of_memory_or_work() {
    let (source, mut random) = (Ctx::for_tests(), Random::new(3));
    let [a, b] = [1500, 600].map(|limbs| int(&source, &sample(&mut random, limbs * WORD_BITS)));
    let run = |ctx: &Ctx| {
        let product = a.view().mul(ctx, b.view())?;
        product.view().gcd(ctx, b.view().add(ctx, IntRef::ONE)?.view())?;
        product.view().write_decimal(ctx, &mut Buf::new(ctx))
    };
    run(&source).unwrap();
    for step in 1..20 {
        let ctx = Ctx::for_tests();
        ctx.memory.set_limit(step * 200 * WORD_BITS / 8);
        assert_eq!((run(&ctx), ctx.memory.live_bytes()), (Err(ErrorKind::Memory), 0));
        let ctx = Ctx::for_tests();
        ctx.limits.set(Limits { work: source.work() / 25 * step as u64, ..Limits::default() });
        ctx.begin(Stage::Arithmetic);
        assert_eq!((run(&ctx), ctx.memory.live_bytes()), (Err(ErrorKind::Limit), 0));
    }
}

#[test]
fn lopsided_products() {
    repeat(12, |ctx, random, round| {
        let short = [1, KARATSUBA_LIMBS - 1, KARATSUBA_LIMBS, 4 * TRANSFORM_LIMBS][round % 4];
        let (x, y) = (sample(random, 9000 * WORD_BITS), sample(random, short * WORD_BITS));
        assert_eq!(big(int(ctx, &x).view().mul(ctx, int(ctx, &y).view()).unwrap().view()), x * y);
    });
}

#[test]
fn divisions() {
    repeat(4000, |ctx, random, round| {
        let limit = limb_limit(round, 5 * RECIPROCAL_LIMBS);
        let (y, z) = (sized(random, limit), sized(random, limit));
        let x = &y * &z + [sized(random, limit), (-1).into(), 0.into()][round % 3].clone();
        let (a, b) = (int(ctx, &x), int(ctx, &y));
        let (a, b) = (a.view(), b.view());
        if y.is_zero() {
            assert_eq!(a.div_rem(ctx, b).err(), Some(ErrorKind::Argument));
            return;
        }
        let ((q, r), expected) = (a.div_rem(ctx, b).unwrap(), x.div_rem(&y));
        assert_eq!((big(q.view()), big(r.view())), expected);
        assert_eq!(a.checked_div(ctx, b).unwrap(), expected.1.is_zero().then_some(q));
        assert_eq!(big(int(ctx, &(&y * &z)).view().div_exact(ctx, b).unwrap().view()), z);
        let rest = expected.1.mod_floor(&y.abs());
        assert_eq!(big(a.modulo(ctx, b).unwrap().view()), rest);
        let balanced = if &rest * 2 > y.abs() { rest - y.abs() } else { rest };
        assert_eq!(big(a.symmetric_modulo(ctx, b).unwrap().view()), balanced);
    });
}

#[test]
fn gcds_and_inverses() {
    repeat(1600, |ctx, random, round| {
        let limit = limb_limit(round, 3 * HALF_GCD_LIMBS);
        let common = if round % 3 == 0 { sized(random, limit / 2) } else { BigInt::one() };
        let (x, y) = (sized(random, limit) * &common, sized(random, limit) * &common);
        let (a, b, gcd) = (int(ctx, &x), int(ctx, &y), x.gcd(&y));
        assert_eq!(big(a.view().gcd(ctx, b.view()).unwrap().view()), gcd);
        assert_eq!(big(a.view().lcm(ctx, b.view()).unwrap().view()) * &gcd, (&x * &y).abs());
        if !y.is_zero() {
            let inverse = a.view().inverse_modulo(ctx, b.view()).unwrap().map(|i| big(i.view()));
            assert_eq!(inverse.is_some(), gcd.is_one());
            assert!(inverse.is_none_or(|i| {
                !i.is_negative() && i < y.abs() && (i * &x - 1u32).is_multiple_of(&y)
            }));
        }
    });
}

fn plain_reconstruction(x: &BigInt, m: &BigInt, n: &BigInt, d: &BigInt) -> Option<[BigInt; 2]> {
    let (mut r, mut t) = ([m.clone(), x.mod_floor(m)], [BigInt::zero(), BigInt::one()]);
    while r[1] > *n {
        let (q, rest) = r[0].div_rem(&r[1]);
        (r, t) = ([r[1].clone(), rest], [t[1].clone(), &t[0] - q * &t[1]]);
    }
    (t[1].abs() <= *d && r[1].gcd(&t[1]).is_one()).then(|| [&r[1] * t[1].signum(), t[1].abs()])
}

#[test]
fn rational_reconstruction() {
    let mut found = 0;
    repeat(1200, |ctx, random, round| {
        let limit = limb_limit(round, 3 * HALF_GCD_LIMBS);
        let (n, d) = (sized(random, limit).abs(), sized(random, limit).abs() + 1u32);
        let m = &n * &d * 2u32 + 1u32 + sized(random, round % 3).abs();
        let bottom: BigInt = (&d >> random.below(d.bits())) - random.below(2);
        let x = match bottom.modinv(&m) {
            Some(inverse) if round % 7 > 1 => {
                inverse * (&n + round % 3 - 1u32) * [1, -1][round % 2]
            }
            _ => sized(random, 2 * limit),
        };
        let [a, b, c, e] = [&x, &m, &n, &d].map(|value| int(ctx, value));
        let result = reconstruct_rational(ctx, a.view(), b.view(), c.view(), e.view()).unwrap();
        found += usize::from(result.is_some());
        let result = result.map(|(n, d)| [big(n.view()), big(d.view())]);
        assert_eq!(result, plain_reconstruction(&x, &m, &n, &d));
    });
    assert!((300..1100).contains(&found));
}

#[test]
fn digits_and_decimals() {
    repeat(600, |ctx, random, round| {
        let x = sized(random, limb_limit(round, 12 * SHARED_RECIPROCAL_LIMBS));
        let (a, mut text) = (int(ctx, &x), Buf::new(ctx));
        a.view().write_decimal(ctx, &mut text).unwrap();
        assert_eq!(&*text, x.to_string().as_bytes());
        let digits = text.strip_prefix(b"-").unwrap_or(&text);
        assert_eq!(big(Int::from_decimal(ctx, digits).unwrap().view()), x.abs());

        let q = (random.word() >> random.below(64)).max(2);
        let len = random.below(x.bits() / 40 + 3) as usize;
        let (radix, mut out) = (Radix::new(ctx, q, len + round % 3).unwrap(), std::vec![1; len]);
        radix.to_digits(ctx, a.view(), &mut out).unwrap();
        assert!(out.iter().all(|&digit| digit < q));
        let expected = x.mod_floor(&BigInt::from(q).pow(len as u32));
        assert_eq!(out.iter().rev().fold(BigInt::zero(), |sum, &digit| sum * q + digit), expected);
        assert_eq!(big(radix.to_int(ctx, &out).unwrap().view()), expected);
    });
    assert_eq!(Int::from_decimal(&Ctx::for_tests(), b"12a").err(), Some(ErrorKind::Parse));
}

#[test]
fn powers_and_roots() {
    repeat(1500, |ctx, random, round| {
        let x = sized(random, limb_limit(round, 40).min(20));
        let k = [1, 2, 2, 3, 5, 8, 37][round % 7];
        let power = int(ctx, &x).view().pow(ctx, k.into()).unwrap();
        assert_eq!(big(power.view()), x.pow(k));
        for y in [x.pow(k), x.pow(k) - 1, x.pow(k) + (BigInt::one() << k), x] {
            let a = int(ctx, &y);
            let root = Some(y.abs().nth_root(k) * y.signum()).filter(|root| root.pow(k) == y);
            assert_eq!(a.view().exact_root(ctx, k).unwrap().map(|root| big(root.view())), root);
            assert_eq!(big(a.view().sqrt_floor(ctx).unwrap().view()), y.abs().sqrt());
        }
    });
}

#[test]
fn modular_powers() {
    repeat(600, |ctx, random, round| {
        let (x, e) = (sized(random, 6), sized(random, 2).abs());
        let m = sized(random, if round % 20 == 0 { 40 } else { 5 }).abs() | BigInt::one();
        let [a, b, c] = [&x, &e, &m].map(|value| int(ctx, value));
        let power = a.view().pow_modulo(ctx, b.view(), c.view()).unwrap();
        assert_eq!(big(power.view()), x.modpow(&e, &m));
    });
}

#[test]
fn primes() {
    let ctx = &Ctx::for_tests();
    let by_trial = |n: u64| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    for n in (0..20_000).chain(1_373_000..1_374_000).chain(4_759_123_100..4_759_123_200) {
        assert_eq!(is_prime(n), by_trial(n), "{n}");
    }
    assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    assert_eq!([0, 2, u64::MAX - 60].map(next_prime), [2, 3, u64::MAX - 58]);

    let lucas = |n: u64| prime::passes_lucas(ctx, SmallInt::from(n).view()).unwrap();
    let odd = (5..11_000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n);
    let wrong: Vec<u64> = odd.filter(|&n| lucas(n) != by_trial(n)).collect();
    assert_eq!(wrong, [989, 3239, 5777, 10877], "the extra strong Lucas pseudoprimes");

    let probable = |n: BigInt| is_probable_prime(ctx, int(ctx, &n).view()).unwrap();
    // A composite 2^p - 1 passes the test to base 2.
    let mersenne: Vec<u32> = (60..620).filter(|&p| probable((BigInt::one() << p) - 1)).collect();
    assert_eq!(mersenne, [61, 89, 107, 127, 521, 607]);
    assert_eq!((1..100).find(|&k| probable((BigInt::one() << 255) - k)), Some(19));
    assert_eq!((1..100).find(|&k| probable((BigInt::one() << 64) + k)), Some(13));
}

#[test]
fn jacobi_symbols() {
    fn plain(mut a: BigInt, mut n: BigInt) -> i32 {
        let (low, mut sign) = (|x: &BigInt| (x % 8u32).to_u32().unwrap(), 1);
        while let Some(twos) = a.trailing_zeros() {
            a >>= twos;
            if (twos % 2 == 1 && matches!(low(&n), 3 | 5)) != (low(&a) & low(&n) & 3 == 3) {
                sign = -sign;
            }
            (a, n) = (n % &a, a);
        }
        if n.is_one() { sign } else { 0 }
    }
    repeat(6000, |ctx, random, round| {
        let n = sized(random, 1 + round % 7).abs() | BigInt::one();
        // Operands that agree in their top words take the exact comparison.
        let a =
            if round % 3 == 0 { -sized(random, 2).abs() } else { sized(random, 7) }.mod_floor(&n);
        let symbol = jacobi::jacobi(ctx, int(ctx, &a).view(), int(ctx, &n).view()).unwrap();
        assert_eq!(symbol, plain(a.clone(), n.clone()), "({a}/{n})");
    });
}

#[test]
fn square_roots_modulo_primes_of_every_class() {
    repeat(240, |ctx, random, round| {
        let mut p: BigInt =
            (BigInt::from(random.word() | 1 << 63) << (round % 200) >> 60u32) * 8u32 + 1u32;
        p += 2 * (round % 4);
        while !is_probable_prime(ctx, int(ctx, &p).view()).unwrap() {
            p += 8;
        }
        for _ in 0..6 {
            let a = sized(random, 4).mod_floor(&p);
            let root = match p.to_u64() {
                Some(p) => Modulus::new(p).quadratic_root(0, a.to_u64().unwrap()).map(BigInt::from),
                None => {
                    let root = int(ctx, &a).view().square_root_modulo(ctx, int(ctx, &p).view());
                    root.unwrap().map(|root| big(root.view()))
                }
            };
            let is_square = a.modpow(&(&p >> 1), &p) <= BigInt::one();
            assert_eq!(root.map(|root| &root * &root % &p), is_square.then_some(a), "{p}");
        }
    });
}
