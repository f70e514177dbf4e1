//! Seeded products of factors that are known to be irreducible.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};
use pfact::{Context, Factors, IntegerRef, Number, Polynomial};

use crate::Result;
use crate::oracle::{self, Dense};

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64, stream: u64) -> Self {
        Self(Self(seed).word() ^ stream)
    }

    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// Of either sign, and below 2^bits in magnitude.
    fn integer(&mut self, bits: usize) -> BigInt {
        let digits = bits.div_ceil(32);
        let magnitude = BigUint::new((0..digits).map(|_| self.word() as u32).collect());
        let value = BigInt::from(magnitude >> (32 * digits - bits));
        if self.word() & 1 == 0 { value } else { -value }
    }

    /// Primitive, with a positive leading coefficient, as factors are returned.
    fn irreducible(&mut self, degree: usize, bits: usize) -> Dense {
        loop {
            let f: Dense = (0..=degree).map(|_| self.integer(bits)).collect();
            if !f[degree].is_zero() && oracle::is_provably_irreducible(&f) {
                let content = f.iter().fold(BigInt::zero(), |gcd, c| gcd.gcd(c));
                let unit = content * f[degree].signum();
                return f.iter().map(|c| c / &unit).collect();
            }
        }
    }

    /// A product with one factor for each degree and coefficient length.
    pub fn product(&mut self, shape: impl IntoIterator<Item = (usize, usize)>) -> Input {
        let mut factors: Vec<_> =
            shape.into_iter().map(|(degree, bits)| self.irreducible(degree, bits)).collect();
        factors.sort();
        Input { product: oracle::product(&factors), factors }
    }
}

pub struct Input {
    pub product: Dense,
    pub factors: Vec<Dense>,
}

impl Input {
    pub fn polynomial<'c>(&self, context: &'c Context<'_>) -> Result<Polynomial<'c>> {
        let limbs: Vec<_> = self.product.iter().map(|c| c.magnitude().to_u64_digits()).collect();
        let signed = self.product.iter().zip(&limbs);
        let numbers: Vec<_> =
            signed.map(|(c, limbs)| Number::from_limbs(c.is_negative(), limbs)).collect();
        Ok(context.polynomial(&numbers)?)
    }

    /// Fails unless `answer` holds exactly the factors that were multiplied.
    pub fn check(&self, answer: &Factors<'_>) -> Result<()> {
        let powers = answer.iter().flat_map(|(factor, power)| vec![dense(factor); power]);
        let (mut found, (above, below)) = (powers.collect::<Vec<_>>(), answer.content());
        found.sort();
        if found != self.factors || (above.to_u64(), below.to_u64()) != (Some(1), Some(1)) {
            return Err(format!("wrong factors of {:?}", self.product).into());
        }
        Ok(())
    }
}

pub fn integer(value: IntegerRef<'_>) -> BigInt {
    let bytes: Vec<_> = value.limbs().flat_map(u64::to_le_bytes).collect();
    let magnitude = BigInt::from(BigUint::from_bytes_le(&bytes));
    if value.is_negative() { -magnitude } else { magnitude }
}

pub fn dense(f: &Polynomial<'_>) -> Dense {
    f.coefficients().map(integer).collect()
}
