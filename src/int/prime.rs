//! Primality: proved for words, by Baillie, Pomerance, Selfridge and Wagstaff's test beyond.

use super::{Int, IntRef, Modulus, SmallInt, magnitude};
use crate::context::{Ctx, Result};

const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Strong tests to bases that no composite of this size passes (Jaeschke; Sinclair).
pub(crate) fn is_prime(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    let bases: &[u64] = match n {
        ..2809 => return n > 1,
        2809..1_373_653 => &[2, 3],
        1_373_653..4_759_123_141 => &[2, 7, 61],
        _ => &[2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022],
    };
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    bases.iter().all(|&base| {
        let power = modulus.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(power), |&x| Some(modulus.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The least prime above `n`; 2 after the last prime of 64 bits.
pub(crate) fn next_prime(n: u64) -> u64 {
    (n..u64::MAX).map(|below| below + 1).find(|&candidate| is_prime(candidate)).unwrap_or(2)
}

pub(crate) fn is_probable_prime(ctx: &Ctx, n: IntRef<'_>) -> Result<bool> {
    if n.is_negative() {
        return Ok(false);
    }
    if let Some(word) = n.to_u64() {
        return Ok(is_prime(word));
    }
    let rest = n.residue(&Modulus::new(SMALL_PRIMES.iter().product()));
    Ok(SMALL_PRIMES.iter().all(|&prime| !rest.is_multiple_of(prime))
        && passes_base_two(ctx, n)?
        && n.exact_root(ctx, 2)?.is_none()
        && passes_lucas(ctx, n)?)
}

/// The bits of the odd part of `n` from the top down, and the power of two left over.
fn odd_part(n: IntRef<'_>) -> (impl Iterator<Item = bool>, usize) {
    let twos = magnitude::trailing_zeros(n.limbs);
    ((twos..n.bits()).rev().map(move |bit| magnitude::limb_at_bit(n.limbs, bit) & 1 == 1), twos)
}

fn passes_base_two(ctx: &Ctx, n: IntRef<'_>) -> Result<bool> {
    let minus_one = n.sub(ctx, IntRef::ONE)?;
    let (bits, twos) = odd_part(minus_one.view());
    let mut power = IntRef::ONE.to_int(ctx)?;
    for bit in bits {
        let square = power.view().mul(ctx, power.view())?;
        power = square.view().shl(ctx, bit.into())?.view().modulo(ctx, n)?;
    }
    if power.view().is_one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        power = power.view().mul(ctx, power.view())?.view().modulo(ctx, n)?;
    }
    Ok(false)
}

/// The Jacobi symbol (a/n), for a positive `a` and an odd `n`.
fn jacobi(mut a: u64, n: IntRef<'_>) -> i32 {
    // The symbol depends on n modulo 4a alone.
    let mut n = n.residue(&Modulus::new(4 * a));
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// The extra strong Lucas test, with Q = 1 and the least P that suits `n`, which is no square.
pub(super) fn passes_lucas(ctx: &Ctx, n: IntRef<'_>) -> Result<bool> {
    let mut p = 3u64;
    loop {
        ctx.tick(n.limbs.len() * 2 + 50)?;
        match jacobi(p * p - 4, n) {
            0 => return Ok(n.to_u64() == Some(p + 2)),
            1 => p += 1,
            _ => break,
        }
    }
    let (p, two) = (SmallInt::from(p), SmallInt::from(2u64));
    let (p, two) = (p.view(), two.view());
    let product_less = |a: &Int, b: &Int, less: IntRef<'_>| {
        a.view().mul(ctx, b.view())?.view().sub(ctx, less)?.view().symmetric_modulo(ctx, n)
    };
    let plus_one = n.add(ctx, IntRef::ONE)?;
    let (bits, twos) = odd_part(plus_one.view());
    // V(k) and V(k + 1).
    let (mut v, mut next) = (two.to_int(ctx)?, p.to_int(ctx)?);
    for bit in bits {
        let mixed = product_less(&v, &next, p)?;
        (v, next) = if bit {
            (mixed, product_less(&next, &next, two)?)
        } else {
            (product_less(&v, &v, two)?, mixed)
        };
    }
    // U(k) = 0 exactly when P·V(k) = 2·V(k + 1).
    let twice_next = next.view().shl(ctx, 1)?;
    if v.view().abs() == two
        && product_less(&v, &p.to_int(ctx)?, twice_next.view())?.view().is_zero()
    {
        return Ok(true);
    }
    for _ in 1..twos {
        if v.view().is_zero() {
            return Ok(true);
        }
        v = product_less(&v, &v, two)?;
    }
    Ok(false)
}
