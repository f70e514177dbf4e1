//! Degrees 1 to 3 with coefficients of one word, in registers.

use crate::int::{Modulus, gcd_u64};
use crate::poly::ZPoly;

/// Coefficients up to this size keep every intermediate value within 128 bits.
const MAX_BITS: u32 = 60;

/// Constant term first, with zeros above the degree.
pub(crate) type Cubic = [i64; 4];
/// Irreducible factors; a repeated one stands twice running.
pub(crate) type Split = heapless::Vec<Cubic, 3>;

#[inline]
pub(crate) fn read(f: &ZPoly<'_>) -> Option<Cubic> {
    if f.len() > 4 {
        return None;
    }
    let mut words = [0; 4];
    for (word, coefficient) in words.iter_mut().zip(f.iter()) {
        *word = coefficient.to_i64().filter(|c| c.unsigned_abs() >> MAX_BITS == 0)?;
    }
    Some(words)
}

/// The factors of a primitive f of positive degree, with a positive leading coefficient and
/// f(0) != 0, unless it is a cubic for which no prime of the table will do.
#[inline]
pub(crate) fn split(f: Cubic) -> Option<Split> {
    let mut factors = Split::new();
    let mut rest = f;
    if f[3] != 0 {
        match cubic_root(f) {
            CubicRoot::Unknown => return None,
            CubicRoot::None => {}
            CubicRoot::Found([u, v], [c, b, a]) => {
                factors.push([u, v, 0, 0]).ok()?;
                rest = [c, b, a, 0];
            }
        }
    }
    if let [c, b, a @ 1..=i64::MAX, 0] = rest
        && let Some([[u, v], [s, t]]) = split_quadratic([c, b, a])
    {
        factors.push([u, v, 0, 0]).ok()?;
        rest = [s, t, 0, 0];
    }
    factors.push(rest).ok()?;
    Some(factors)
}

#[inline]
fn split_quadratic([c, b, a]: [i64; 3]) -> Option<[[i64; 2]; 2]> {
    /// Bit i: i is a square modulo 64.
    const SQUARES: u64 = 0x0202_0212_0203_0213;
    let discriminant =
        u128::try_from(i128::from(b) * i128::from(b) - 4 * i128::from(a) * i128::from(c)).ok()?;
    if SQUARES >> (discriminant % 64) & 1 == 0 {
        return None;
    }
    let root = match u64::try_from(discriminant) {
        Ok(small) => (libm::sqrt(small as f64) + 0.5) as u64,
        Err(_) => discriminant.isqrt() as u64,
    };
    if u128::from(root) * u128::from(root) != discriminant {
        return None;
    }
    // 2 a x + b + root is a multiple of one factor, and b + root is even and, as c is, not zero.
    let half = (b + root as i64) / 2;
    let common = gcd_u64(a as u64, half.unsigned_abs()) as i64;
    let first = [half / common, a / common];
    Some([first, [c / first[0], common]])
}

enum CubicRoot {
    /// The linear factor and its cofactor.
    Found([i64; 2], [i64; 3]),
    None,
    /// No prime of the table was usable.
    Unknown,
}

/// Primes, each with its highest power in a word; all of those exceed 2^62.
const CUBIC_PRIMES: [(u32, Modulus); 6] = {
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
fn has_roots_modulo_tiny_primes(f: Cubic) -> bool {
    fn look_up<const P: usize, const CUBE: usize>(f: [u16; 4]) -> u16 {
        let [d, c, b, a] = f.map(|coefficient| usize::from(coefficient % P as u16));
        let table: &[u16; CUBE] = &const { rooted_cubics::<P, CUBE>() };
        table[(a * P + b) * P + c] >> d
    }
    let f = f.map(|c| c.rem_euclid(3 * 5 * 7 * 11 * 13) as u16);
    let small = look_up::<3, 27>(f) & look_up::<5, 125>(f) & look_up::<7, 343>(f);
    small & look_up::<11, 1331>(f) & look_up::<13, 2197>(f) & 1 == 1
}

/// If x is a rational root then a x is an integer of size at most |a| + max |f_i| < 2^61, and
/// x is the lift of a root modulo any prime that does not divide a.
fn cubic_root(f: [i64; 4]) -> CubicRoot {
    const PRODUCT: i64 = 5 * 11 * 13 * 19 * 23 * 29;
    if !has_roots_modulo_tiny_primes(f) {
        return CubicRoot::None;
    }
    let reduced = f.map(|c| c.rem_euclid(PRODUCT) as u32);
    for (index, (_, power)) in CUBIC_PRIMES.iter().enumerate() {
        let (p, roots) = match index {
            0 => simple_roots::<5>(reduced),
            1 => simple_roots::<11>(reduced),
            2 => simple_roots::<13>(reduced),
            3 => simple_roots::<19>(reduced),
            4 => simple_roots::<23>(reduced),
            _ => simple_roots::<29>(reduced),
        };
        let Some(roots) = roots else { continue };
        let mut lifted = roots
            .into_iter()
            .map(|(root, slope_inverse)| lift_root(f, p, power, root, slope_inverse));
        return lifted.find_map(|scaled| divide_cubic(f, scaled)).unwrap_or(CubicRoot::None);
    }
    CubicRoot::Unknown
}

/// Each root modulo P with the inverse of the derivative there, unless one is multiple or P
/// divides the leading coefficient.
fn simple_roots<const P: u32>(f: [u32; 4]) -> (u64, Option<heapless::Vec<(u64, u64), 3>>) {
    let [d, c, b, a] = f.map(|coefficient| coefficient % P);
    let roots = (0..P)
        .fold(0u32, |mask, x| mask | u32::from((((a * x + b) * x + c) * x + d) % P == 0) << x);
    let with_slope = |x: u32| {
        let slope = ((3 * a * x + 2 * b) * x + c) % P;
        (1..P)
            .find(|inverse| inverse * slope % P == 1)
            .map(|inverse| (u64::from(x), u64::from(inverse)))
    };
    (
        u64::from(P),
        if a == 0 {
            None
        } else {
            (0..P).filter(|x| roots >> x & 1 == 1).map(with_slope).collect()
        },
    )
}

/// a x for the p-adic root x, as the residue nearest to zero at enough precision.
fn lift_root(f: [i64; 4], p: u64, power: &Modulus, mut x: u64, mut slope_inverse: u64) -> i64 {
    let bound = 2 * f.iter().fold(0, |most, c| c.unsigned_abs().max(most));
    let [d, c, b, a] = f.map(|c| if c < 0 { power.value() - c.unsigned_abs() } else { c as u64 });
    let mut modulus = p;
    loop {
        let ax = power.mul(a, x);
        let quadratic = power.add(power.mul(power.add(ax, b), x), c);
        if modulus > p {
            let slope = power.add(quadratic, power.mul(power.add(power.add(ax, ax), b), x));
            slope_inverse = power.mul(slope_inverse, power.sub(2, power.mul(slope, slope_inverse)));
        }
        x = power.sub(x, power.mul(power.add(power.mul(quadratic, x), d), slope_inverse));
        modulus = modulus.saturating_mul(modulus).min(power.value());
        if modulus > 2 * bound {
            let residue = power.mul(a, x) % modulus;
            return if residue > modulus / 2 {
                -((modulus - residue) as i64)
            } else {
                residue as i64
            };
        }
    }
}

/// The factors, if `scaled` / a is a root.
fn divide_cubic([d, c, b, a]: [i64; 4], scaled: i64) -> Option<CubicRoot> {
    // A root makes y³ + b y² + a c y + a² d zero, which is quick to refute modulo 2^64.
    let value = [a.wrapping_mul(c), a.wrapping_mul(a).wrapping_mul(d)]
        .into_iter()
        .fold(scaled.wrapping_add(b), |sum, term| sum.wrapping_mul(scaled).wrapping_add(term));
    if value != 0 || scaled == 0 {
        return None;
    }
    let common = gcd_u64(a as u64, scaled.unsigned_abs()) as i64;
    let (u, v) = (scaled / common, a / common);
    // (v x - u)(common x² + middle x + low)
    let middle = b.checked_add(scaled)?.checked_div(v)?;
    let low = -d / u;
    let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
    let is_exact = product(v, middle) - product(u, common) == i128::from(b)
        && product(v, low) - product(u, middle) == i128::from(c)
        && product(u, low) == -i128::from(d);
    is_exact.then_some(CubicRoot::Found([-u, v], [low, middle, common]))
}
