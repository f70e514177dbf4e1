//! Primality: proved for words, by Baillie, Pomerance, Selfridge and Wagstaff's test beyond.

use super::jacobi::jacobi_u64;
use super::montgomery::Montgomery;
use super::{IntRef, Modulus, OddModulus, SmallInt, magnitude};
use crate::context::{Ctx, ErrorKind, Result};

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
    // The first base rejects nearly every composite.
    passes_bases(n, &bases[..1]) && passes_bases(n, &bases[1..])
}

/// Strong tests of an odd `n` to up to six bases below it, side by side, in Montgomery's form.
fn passes_bases(n: u64, bases: &[u64]) -> bool {
    let modulus = OddModulus::new(Modulus::new(n));
    let mul = |a: u64, b: u64| modulus.mul(a, b);
    let (one, twos) = (modulus.enter(1), (n - 1).trailing_zeros());
    let mut pairs = [(0, 0); 6];
    let pairs = &mut pairs[..bases.len()];
    for (pair, &base) in pairs.iter_mut().zip(bases) {
        *pair = (one, modulus.enter(base));
    }
    for bit in twos..=n.ilog2() {
        for (power, square) in pairs.iter_mut() {
            *power = mul(*power, core::hint::select_unpredictable(n >> bit & 1 == 1, *square, one));
            *square = mul(*square, *square);
        }
    }
    pairs.iter().all(|&(power, _)| {
        let squares = core::iter::successors(Some(power), |&x| Some(mul(x, x)));
        power == one || squares.take(twos as usize).any(|x| x == n - one)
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

/// The error for a probable prime that arithmetic has shown to be composite.
pub(crate) fn not_prime<T>(ctx: &Ctx) -> Result<T> {
    ctx.fail(
        ErrorKind::Argument,
        format_args!("the modulus is not prime: its residues do not form a field"),
    )
}

fn passes_base_two(ctx: &Ctx, n: IntRef<'_>) -> Result<bool> {
    let (mut ring, even) = (Montgomery::new(ctx, n)?, n.sub(ctx, IntRef::ONE)?);
    let twos = magnitude::trailing_zeros(&even.limbs);
    let mut power = ring.pow(SmallInt::from(2u64).view(), even.view().shr(ctx, twos)?.view())?;
    if power == ring.residue(IntRef::ONE)? {
        return Ok(true);
    }
    let minus_one = ring.residue(even.view())?;
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        ring.mul(&mut power, None)?;
    }
    Ok(false)
}

/// The extra strong Lucas test, with Q = 1 and the least P that suits `n`, which is no square.
pub(super) fn passes_lucas(ctx: &Ctx, n: IntRef<'_>) -> Result<bool> {
    let mut p = 3u64;
    loop {
        ctx.tick(n.limbs.len() * 2 + 50)?;
        // The symbol (a/n) depends on n modulo 4a alone.
        match jacobi_u64(p * p - 4, n.residue(&Modulus::new(4 * (p * p - 4)))) {
            0 => return Ok(n.to_u64() == Some(p + 2)),
            1 => p += 1,
            _ => break,
        }
    }
    let (mut ring, even) = (Montgomery::new(ctx, n)?, n.add(ctx, IntRef::ONE)?);
    let twos = magnitude::trailing_zeros(&even.limbs);
    let [mut v, next] = ring.lucas(SmallInt::from(p).view(), even.view().shr(ctx, twos)?.view())?;
    let constant = |value: i128| ring.residue(SmallInt::from(value).view());
    let (two, minus_two, minus_p, p) =
        (constant(2)?, constant(-2)?, constant(-i128::from(p))?, constant(p.into())?);
    // U(k) = 0 exactly when P·V(k) = 2·V(k + 1).
    if v == two && next == p || v == minus_two && next == minus_p {
        return Ok(true);
    }
    for _ in 1..twos {
        if v.iter().all(|&limb| limb == 0) {
            return Ok(true);
        }
        ring.mul(&mut v, None)?;
        ring.sub(&mut v, &two);
    }
    Ok(false)
}
