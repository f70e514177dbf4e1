//! Schoolbook arithmetic that shares no code with pfact, to make inputs and check answers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// Coefficients, constant term first.
pub type Dense = Vec<BigInt>;

/// So many primes leave very few random irreducible polynomials unproved.
const PROVING_PRIMES: usize = 40;

pub fn odd_primes() -> impl Iterator<Item = u64> {
    (3..).filter(|&n: &u64| (2..=n.isqrt()).all(|divisor| n % divisor != 0))
}

pub fn product(factors: &[Dense]) -> Dense {
    factors.iter().fold(vec![BigInt::one()], |f, g| {
        let mut sums = vec![BigInt::zero(); f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            sums[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
        }
        sums
    })
}

pub fn reduce(f: &[BigInt], modulus: &BigInt) -> Dense {
    f.iter().map(|c| c.mod_floor(modulus)).collect()
}

/// f modulo p, unless p divides its leading coefficient.
fn image(f: &[BigInt], p: u64) -> Option<Vec<u64>> {
    let image: Vec<_> = reduce(f, &p.into()).iter().filter_map(BigInt::to_u64).collect();
    (image.last() != Some(&0)).then_some(image)
}

fn derivative(f: &[u64], p: u64) -> Vec<u64> {
    f.iter().zip(0..).skip(1).map(|(c, power)| c * power % p).collect()
}

/// The remainder by `b`, whose top coefficient is not zero. Neither is that of the result.
/// The primes are so small that sums need no reduction on the way.
fn remainder(mut a: Vec<u64>, b: &[u64], p: u64) -> Vec<u64> {
    let degree = b.len() - 1;
    let negated_inverse = (1..p).find(|c| c * b[degree] % p == p - 1).unwrap_or(0);
    for top in (degree..a.len()).rev() {
        let multiple = a[top] % p * negated_inverse % p;
        a[top - degree..].iter_mut().zip(b).for_each(|(sum, c)| *sum += multiple * c);
    }
    a.truncate(degree);
    a.iter_mut().for_each(|c| *c %= p);
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

fn gcd_degree(f: &[u64], g: Vec<u64>, p: u64) -> usize {
    let (mut a, mut b) = (f.to_vec(), remainder(g, f, p));
    while !b.is_empty() {
        let rest = remainder(a, &b, p);
        (a, b) = (b, rest);
    }
    a.len() - 1
}

/// The degrees of the irreducible factors of f modulo p, if it keeps its degree and is square-free.
pub fn pattern(f: &[BigInt], p: u64) -> Option<Vec<usize>> {
    let f = image(f, p).filter(|f| gcd_degree(f, derivative(f, p), p) == 0)?;
    let (mut degrees, mut power, mut rest) = (Vec::new(), vec![0, 1], f.len() - 1);
    let mut degree = 1;
    while 2 * degree <= rest {
        // g^p = g(x^p), so `power` becomes x^(p^degree).
        let mut spread = vec![0; power.len() * p as usize];
        spread.iter_mut().step_by(p as usize).zip(&power).for_each(|(place, &c)| *place = c);
        power = remainder(spread, &f, p);
        let mut less_x = power.clone();
        less_x.resize(f.len(), 0);
        less_x[1] += p - 1;
        let known: usize = degrees.iter().filter(|&&lower| degree % lower == 0).sum();
        let new = gcd_degree(&f, less_x, p) - known;
        degrees.extend(vec![degree; new / degree]);
        (rest, degree) = (rest - new, degree + 1);
    }
    degrees.extend((rest > 0).then_some(rest));
    Some(degrees)
}

/// Whether the patterns leave no degree for a proper factor.
pub fn is_provably_irreducible(f: &[BigInt]) -> bool {
    let mut possible: Vec<_> = (1..f.len() - 1).collect();
    odd_primes().take(PROVING_PRIMES).filter_map(|p| pattern(f, p)).any(|degrees| {
        let sums = degrees.iter().fold(BigInt::one(), |sums, &degree| &sums << degree | sums);
        possible.retain(|&degree| sums.bit(degree as u64));
        possible.is_empty()
    })
}

/// The number of roots of f modulo p, if it keeps its degree and they are all simple.
pub fn simple_roots(f: &[BigInt], p: u64) -> Option<usize> {
    let f = image(f, p)?;
    let slope = derivative(&f, p);
    let vanishes = |g: &[u64], x: u64| g.iter().rfold(0, |value, c| (value * x + c) % p) == 0;
    let mut roots = (0..p).filter(|&x| vanishes(&f, x));
    roots.try_fold(0, |count, root| (!vanishes(&slope, root)).then_some(count + 1))
}
