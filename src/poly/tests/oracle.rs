//! GF(p^n)[x] by the schoolbook on num-bigint, sharing nothing with the rings under test.

use std::vec;
use std::vec::Vec;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::context::Random;

/// n residues.
pub(crate) type Element = Vec<BigUint>;
/// No zero on top.
pub(crate) type Plain = Vec<Element>;

pub(crate) struct Oracle {
    pub(crate) p: BigUint,
    /// Monic; x for a prime field.
    pub(crate) defining: Vec<u64>,
}

/// Primes of 65, 127, 128, 255, 521 and 1279 bits.
pub(crate) fn large_primes() -> [BigUint; 6] {
    let below = |bits: usize, by: u32| (BigUint::one() << bits) - by;
    let least = (BigUint::one() << 64) + 13u32;
    [least, below(127, 1), below(128, 159), below(255, 19), below(521, 1), below(1279, 1)]
}

fn trim(mut a: Plain) -> Plain {
    while a.last().is_some_and(|top| top.iter().all(Zero::is_zero)) {
        a.pop();
    }
    a
}

impl Oracle {
    pub(crate) fn prime(p: impl Into<BigUint>) -> Self {
        Self { p: p.into(), defining: vec![0, 1] }
    }

    fn n(&self) -> usize {
        self.defining.len() - 1
    }

    fn width(&self) -> usize {
        self.p.iter_u64_digits().len()
    }

    pub(crate) fn order(&self) -> BigUint {
        self.p.pow(self.n() as u32)
    }

    pub(crate) fn constant(&self, value: impl Into<BigUint>) -> Element {
        let mut element = vec![BigUint::zero(); self.n()];
        element[0] = value.into() % &self.p;
        element
    }

    pub(crate) fn monomial(&self, exponent: usize) -> Plain {
        (0..=exponent).map(|i| self.constant(i == exponent)).collect()
    }

    pub(crate) fn words(&self, a: &Plain) -> Vec<u64> {
        let run = |c: &BigUint| {
            c.iter_u64_digits().chain(core::iter::repeat(0)).take(self.width()).collect::<Vec<_>>()
        };
        a.iter().flatten().flat_map(run).collect()
    }

    pub(crate) fn read(&self, words: &[u64]) -> Plain {
        let residue =
            |run: &[u64]| run.iter().rev().fold(BigUint::zero(), |c, &word| (c << 64) + word);
        let element = |run: &[u64]| run.chunks(self.width()).map(residue).collect();
        words.chunks(self.n() * self.width()).map(element).collect()
    }

    /// Some residues are 0, 1 or -1, where carries and corrections go wrong.
    pub(crate) fn random(&self, len: usize, random: &mut Random) -> Plain {
        let mut residue = || match random.below(10) {
            small @ 0..3 => (&self.p + small - 1u32) % &self.p,
            _ => {
                (0..=self.width()).fold(BigUint::zero(), |c, _| (c << 64) + random.word()) % &self.p
            }
        };
        trim((0..len).map(|_| (0..self.n()).map(|_| residue()).collect()).collect())
    }

    pub(crate) fn random_monic(&self, degree: usize, random: &mut Random) -> Plain {
        self.add(&self.random(degree, random), &self.monomial(degree))
    }

    fn add_product(&self, sum: &mut Element, a: &Element, b: &Element) {
        let n = self.n();
        sum.resize(2 * n - 1, BigUint::zero());
        for (i, j) in (0..n * n).map(|index| (index / n, index % n)) {
            sum[i + j] += &a[i] * &b[j];
        }
        for shift in (0..n - 1).rev() {
            let top = sum.pop().unwrap();
            (0..n).for_each(|i| sum[shift + i] += &top * (&self.p - self.defining[i]));
        }
        sum.iter_mut().for_each(|c| *c %= &self.p);
    }

    pub(crate) fn add(&self, a: &Plain, b: &Plain) -> Plain {
        let mut sum = a.clone();
        sum.resize(a.len().max(b.len()), self.constant(0u32));
        for (sum, b) in sum.iter_mut().flatten().zip(b.iter().flatten()) {
            *sum = (&*sum + b) % &self.p;
        }
        trim(sum)
    }

    pub(crate) fn sub(&self, a: &Plain, b: &Plain) -> Plain {
        self.add(a, &self.mul(b, &vec![self.constant(&self.p - 1u32)]))
    }

    pub(crate) fn mul(&self, a: &Plain, b: &Plain) -> Plain {
        let mut product = vec![self.constant(0u32); a.len() + b.len()];
        for (i, a) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, b)| self.add_product(sum, a, b));
        }
        trim(product)
    }

    /// A multiple of the remainder by a non-zero constant, which is 1 for a monic `f`.
    pub(crate) fn rem(&self, a: &Plain, f: &Plain) -> Plain {
        let (mut rest, negated) = (a.clone(), self.sub(&vec![], f));
        let lead = f[f.len() - 1..].to_vec();
        while let Some(shift) = rest.len().checked_sub(f.len()) {
            let top = rest[rest.len() - 1].clone();
            if lead != self.monomial(0) {
                rest = self.mul(&rest, &lead);
            }
            rest[shift..]
                .iter_mut()
                .zip(&negated)
                .for_each(|(sum, f)| self.add_product(sum, &top, f));
            rest = trim(rest);
        }
        rest
    }

    pub(crate) fn gcd_degree(&self, a: &Plain, b: &Plain) -> usize {
        if b.is_empty() { a.len() - 1 } else { self.gcd_degree(b, &self.rem(a, b)) }
    }

    pub(crate) fn pow(&self, a: &Plain, exponent: &BigUint, f: &Plain) -> Plain {
        (0..exponent.bits()).rev().fold(self.monomial(0), |power, bit| {
            let square = self.rem(&self.mul(&power, &power), f);
            if exponent.bit(bit) { self.rem(&self.mul(&square, a), f) } else { square }
        })
    }

    pub(crate) fn compose(&self, a: &[Element], h: &Plain, f: &Plain) -> Plain {
        let step = |sum, c: &Element| self.add(&self.rem(&self.mul(&sum, h), f), &vec![c.clone()]);
        a.iter().rev().fold(vec![], step)
    }

    /// Rabin's test, for a monic `f` of positive degree.
    pub(crate) fn is_irreducible(&self, f: &Plain) -> bool {
        let (degree, x) = (f.len() - 1, self.rem(&self.monomial(1), f));
        let image = self.pow(&x, &self.order(), f);
        let mut power = image.clone();
        for steps in 1..degree {
            if degree % steps == 0 && self.gcd_degree(f, &self.sub(&power, &x)) > 0 {
                return false;
            }
            power = match self.order().bits() < degree as u64 {
                true => self.pow(&power, &self.order(), f),
                false => self.compose(&power, &image, f),
            };
        }
        power == x
    }

    /// Checks that these are the distinct monic irreducible factors of the monic `f`.
    pub(crate) fn check_factors(&self, f: &Plain, factors: &[(Plain, usize)]) {
        let mut product = self.monomial(0);
        for (index, (factor, times)) in factors.iter().enumerate() {
            assert_eq!(factor.last(), Some(&self.constant(1u32)));
            assert!(self.is_irreducible(factor), "{factor:?} is reducible");
            assert!(factors[..index].iter().all(|(other, _)| other != factor));
            product = (0..*times).fold(product, |product, _| self.mul(&product, factor));
        }
        assert_eq!(&product, f);
    }
}
