//! Degrees 1 to 3 with coefficients of one word, in registers.

use super::cubic_roots::{
    CUBIC_PRIMES, FILTER_MODULUS, Root, has_roots_modulo_tiny_primes, lift_in_word, simple_roots_at,
};
use crate::int::{Modulus, gcd_u64};
use crate::poly::ZPoly;
use crate::tuning::parts;

/// Coefficients up to this size keep every intermediate value within 128 bits.
const MAX_BITS: u32 = 60;

/// Constant term first, with zeros above the degree.
pub(crate) type Cubic = [i64; 4];
/// Irreducible factors; a repeated one stands twice running.
pub(crate) type Split = heapless::Vec<Cubic, 3>;

/// The coefficients from the power `lowest` up, if they fit.
#[inline(always)]
pub(crate) fn read(f: &ZPoly<'_>, lowest: usize) -> Option<Cubic> {
    if f.len() > lowest + 4 || !parts::SHORTCUTS {
        return None;
    }
    let word = |place: usize| {
        let coefficient = f.coefficient(lowest + place);
        let size = coefficient.magnitude_u64().filter(|size| size >> MAX_BITS == 0)? as i64;
        Some(core::hint::select_unpredictable(coefficient.is_negative(), -size, size))
    };
    Some([word(0)?, word(1)?, word(2)?, word(3)?])
}

/// The content, with the sign of the leading coefficient, and the quotient by it.
#[inline(always)]
pub(crate) fn primitive_part([d, c, b, a]: Cubic, degree: usize) -> (i64, Cubic) {
    let lead = [d, c, b, a][degree];
    let mut common = gcd_u64(lead.unsigned_abs(), d.unsigned_abs());
    for middle in [c, b] {
        if common > 1 {
            common = gcd_u64(common, middle.unsigned_abs() % common);
        }
    }
    let (common, sign) = (common as i64, lead.signum());
    let [d, c, b, a] =
        if common == 1 { [d, c, b, a] } else { [d / common, c / common, b / common, a / common] };
    (sign * common, [sign * d, sign * c, sign * b, sign * a])
}

/// The factors of a primitive f of positive degree, with a positive leading coefficient and
/// f(0) != 0, unless it is a cubic for which no prime of the table will do.
#[inline]
pub(crate) fn split(f: Cubic) -> Option<Split> {
    let mut factors = Split::new();
    let (root, mut rest) = take_cubic_root(f)?;
    if let Some([u, v]) = root {
        factors.push([u, v, 0, 0]).ok()?;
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

/// A linear factor if f is a cubic that has one, and the rest. `None` as for `split`.
#[inline(always)]
pub(super) fn take_cubic_root(f: Cubic) -> Option<(Option<[i64; 2]>, Cubic)> {
    match if f[3] == 0 { CubicRoot::None } else { cubic_root(f) } {
        CubicRoot::Unknown => None,
        CubicRoot::None => Some((None, f)),
        CubicRoot::Found(linear, [c, b, a]) => Some((Some(linear), [c, b, a, 0])),
    }
}

#[inline(always)]
pub(super) fn split_quadratic([c, b, a]: [i64; 3]) -> Option<[[i64; 2]; 2]> {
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

/// If x is a rational root then a x is an integer of size at most |a| + max |f_i| < 2^61, and
/// x is the lift of a root modulo any prime that does not divide a.
fn cubic_root(f: [i64; 4]) -> CubicRoot {
    let reduced = f.map(|c| c.rem_euclid(FILTER_MODULUS.value() as i64) as u32);
    if !has_roots_modulo_tiny_primes(reduced) {
        return CubicRoot::None;
    }
    for (index, (p, power)) in CUBIC_PRIMES.iter().enumerate() {
        let Some(roots) = simple_roots_at(index, reduced) else {
            match (index == 0).then(|| beside_a_repeated_root(f)).flatten() {
                Some(found) => return found,
                None => continue,
            }
        };
        let mut lifted = roots.into_iter().map(|root| scaled_root(f, *p, power, root));
        return lifted.find_map(|scaled| divide_cubic(f, scaled)).unwrap_or(CubicRoot::None);
    }
    CubicRoot::Unknown
}

/// The factors if f has a repeated root, which spoils every prime. That root is
/// (9 a d - b c) / (2 (b² - 3 a c)), or else all three are equal. The other root is taken out, so
/// that equal factors stay together.
fn beside_a_repeated_root(f: Cubic) -> Option<CubicRoot> {
    let [d, c, b, a] = f.map(i128::from);
    let scaled = match 2 * (b * b - 3 * a * c) {
        0 => -b / 3,
        below => -b - 2 * (a.checked_mul(9 * a * d - b * c)? / below).clamp(-1 << 62, 1 << 62),
    };
    // For any rational root x, a x is below 2^61.
    divide_cubic(f, Some(scaled).filter(|scaled| scaled.abs() >> 61 == 0)? as i64)
}

/// a x for the p-adic root x, as the residue nearest to zero at enough precision.
fn scaled_root(f: Cubic, p: u32, power: &Modulus, start: Root) -> i64 {
    let bound = 4 * f.iter().fold(0, |most, c| c.unsigned_abs().max(most));
    let f = f.map(|c| if c < 0 { power.value() - c.unsigned_abs() } else { c as u64 });
    let ((x, _), modulus) = lift_in_word(f, p, power, start, bound);
    let residue = power.mul(f[3], x) % modulus;
    if residue > modulus / 2 { -((modulus - residue) as i64) } else { residue as i64 }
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
