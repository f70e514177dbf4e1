//! The roots of a cubic modulo small primes and their powers. Constant terms come first.

use crate::int::{Modulus, OddModulus};

/// A root, with the inverse of the slope there.
pub(super) type Root = (u64, u64);

/// Every prime of this file divides it.
pub(super) const FILTER_MODULUS: Modulus = Modulus::new(3 * 5 * 7 * 11 * 13 * 19 * 23 * 29);

/// Primes, each with its highest power in a word; all of those exceed 2^62.
pub(super) const CUBIC_PRIMES: [(u32, Modulus); 6] = {
    const fn entry(p: u32, exponent: u32) -> (u32, Modulus) {
        (p, Modulus::new((p as u64).pow(exponent)))
    }
    [entry(5, 27), entry(11, 18), entry(13, 17), entry(19, 15), entry(23, 14), entry(29, 13)]
};

/// Bit d of entry (a P + b) P + c: a x³ + b x² + c x + d has a root modulo P, or a is 0.
const fn rooted_cubics<const P: usize, const CUBE: usize>() -> [u16; CUBE] {
    let (mut table, mut index) = ([0; CUBE], 0);
    while index < CUBE {
        let (a, b, c, mut x) = (index / (P * P), index / P % P, index % P, 0);
        while x < P {
            table[index] |=
                if a == 0 { u16::MAX } else { 1 << ((P - ((a * x + b) * x + c) * x % P) % P) };
            x += 1;
        }
        index += 1;
    }
    table
}

/// Whether f has a root modulo each prime from 3 to 13. Four random cubics in five do not.
#[inline]
pub(super) fn has_roots_modulo_tiny_primes(f: [u32; 4]) -> bool {
    fn look_up<const P: usize, const CUBE: usize>(f: [u16; 4]) -> u16 {
        let [d, c, b, a] = f.map(|coefficient| usize::from(coefficient % P as u16));
        let table: &[u16; CUBE] = &const { rooted_cubics::<P, CUBE>() };
        table[(a * P + b) * P + c] >> d
    }
    let f = f.map(|c| (c % (3 * 5 * 7 * 11 * 13)) as u16);
    let small = look_up::<3, 27>(f) & look_up::<5, 125>(f) & look_up::<7, 343>(f);
    small & look_up::<11, 1331>(f) & look_up::<13, 2197>(f) & 1 == 1
}

/// The roots modulo one of `CUBIC_PRIMES`, unless one is multiple or the prime divides the leading
/// coefficient.
pub(super) fn simple_roots_at(index: usize, f: [u32; 4]) -> Option<heapless::Vec<Root, 3>> {
    match index {
        0 => simple_roots::<5>(f),
        1 => simple_roots::<11>(f),
        2 => simple_roots::<13>(f),
        3 => simple_roots::<19>(f),
        4 => simple_roots::<23>(f),
        _ => simple_roots::<29>(f),
    }
}

fn simple_roots<const P: u32>(f: [u32; 4]) -> Option<heapless::Vec<Root, 3>> {
    let [d, c, b, a] = f.map(|coefficient| coefficient % P);
    let roots = (0..P)
        .fold(0u32, |mask, x| mask | u32::from((((a * x + b) * x + c) * x + d) % P == 0) << x);
    let with_slope = |x: u32| {
        let slope = ((3 * a * x + 2 * b) * x + c) % P;
        (1..P)
            .find(|inverse| inverse * slope % P == 1)
            .map(|inverse| (u64::from(x), u64::from(inverse)))
    };
    if a == 0 { None } else { (0..P).filter(|x| roots >> x & 1 == 1).map(with_slope).collect() }
}

/// Newton's steps from p to a modulus above `bound`, which is below `power`. Also gives that
/// modulus; the inverse is right to at least half its precision.
pub(super) fn lift_in_word(
    [d, c, b, a]: [u64; 4],
    p: u32,
    power: &Modulus,
    (x, slope_inverse): Root,
    bound: u64,
) -> (Root, u64) {
    let (form, mut modulus) = (OddModulus::new(*power), u64::from(p));
    let [d, c, b, a] = [form.enter(d), form.enter(c), form.enter(b), form.enter(a)];
    let (mut x, mut slope_inverse) = (form.enter(x), form.enter(slope_inverse));
    while modulus <= bound {
        let (linear, square) = (power.add(form.mul(a, x), b), form.mul(x, x));
        let value = power.add(form.mul(linear, square), power.add(form.mul(c, x), d));
        if modulus > u64::from(p) {
            let thrice = power.add(power.add(linear, linear), power.sub(linear, b));
            let slope = power.add(form.mul(thrice, x), c);
            let excess = form.mul(slope, form.mul(slope_inverse, slope_inverse));
            slope_inverse = power.sub(power.add(slope_inverse, slope_inverse), excess);
        }
        x = power.sub(x, form.mul(value, slope_inverse));
        modulus = modulus.saturating_mul(modulus).min(power.value());
    }
    ((form.mul(x, 1), form.mul(slope_inverse, 1)), modulus)
}
