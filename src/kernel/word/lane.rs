//! Residues in the narrowest integer that holds them, and their scalar arithmetic.

use crate::context::Kernels;
use crate::kernel::modulus::Modulus;

/// A modulus with the constants of its kernels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) modulus: Modulus,
    pub(crate) kernels: Kernels,
    /// About 2^64 / p.
    pub(super) reciprocal: i64,
    pub(super) float_reciprocal: f64,
    /// 2^80 modulo p, if p has over 31 bits.
    #[cfg(target_arch = "x86_64")]
    pub(super) high_weight: u64,
    /// An upper bound on the magnitude of a product of two balanced residues, as a bit count.
    pub(super) product_bits: u32,
}

impl Prime {
    #[inline]
    pub(crate) fn new(kernels: Kernels, modulus: &Modulus) -> Self {
        let p = modulus.value();
        Self {
            modulus: *modulus,
            kernels,
            reciprocal: (u64::MAX / p) as i64,
            float_reciprocal: 1.0 / p as f64,
            #[cfg(target_arch = "x86_64")]
            high_weight: if p >> 31 > 0 { modulus.div_rem(1 << 16, 0).1 } else { 0 },
            product_bits: u128::BITS - (u128::from(p / 2) * u128::from(p / 2)).leading_zeros(),
        }
    }

    /// 2^15 / p, rounded.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(super) fn short_reciprocal(&self) -> i16 {
        ((self.reciprocal + (1 << 48)) >> 49) as i16
    }

    #[inline]
    pub(crate) fn value(&self) -> u64 {
        self.modulus.value()
    }
}

/// A residue. `i16` and `i32` lie between -p/2 and p/2, for an odd p; `u64` lies in `0..p`.
///
/// # Safety
/// The type is one of those three: the kernels tell them apart by size, and cast words to them.
pub(crate) unsafe trait Lane: Copy + Default + PartialEq + 'static {
    /// Lanes in a vector. Kernels write whole vectors.
    const WIDTH: usize = 32 / size_of::<Self>();
    /// The largest modulus.
    const LIMIT: u64;
    const ONE: Self;
    /// Holds up to `MAX_TERMS` products and one residue.
    type Sum: Copy;

    fn from_residue(residue: u64, prime: &Prime) -> Self;
    fn to_residue(self, prime: &Prime) -> u64;
    /// The representative between -p/2 and p/2.
    fn balanced(self, prime: &Prime) -> i64;
    /// Keeps the low bits.
    fn from_bits(bits: u64) -> Self;
    /// Extends the sign.
    fn to_bits(self) -> u64;
    fn minus(self, other: Self, prime: &Prime) -> Self;
    fn to_sum(self) -> Self::Sum;
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum, prime: &Prime) -> Self;

    #[inline(always)]
    fn is_zero(self) -> bool {
        self == Self::default()
    }

    #[inline(always)]
    fn negated(self, prime: &Prime) -> Self {
        Self::default().minus(self, prime)
    }

    #[inline(always)]
    fn times(self, other: Self, prime: &Prime) -> Self {
        Self::reduce(Self::add_product(Self::default().to_sum(), self, other), prime)
    }
}

pub(crate) const MAX_TERMS: usize = 1 << 13;

macro_rules! balanced_lane {
    ($lane:ty, $sum:ty, $product:ty) => {
        const ONE: Self = 1;
        type Sum = $sum;

        #[inline(always)]
        fn from_residue(residue: u64, prime: &Prime) -> Self {
            let (residue, p) = (residue as i32, prime.value() as i32);
            (residue - if residue > p / 2 { p } else { 0 }) as Self
        }

        #[inline(always)]
        fn to_residue(self, prime: &Prime) -> u64 {
            let x = i32::from(self);
            u64::from((x + ((x >> 31) & prime.value() as i32)) as u32)
        }

        #[inline(always)]
        fn balanced(self, _: &Prime) -> i64 {
            i64::from(self)
        }

        #[inline(always)]
        fn from_bits(bits: u64) -> Self {
            bits as Self
        }

        #[inline(always)]
        fn to_bits(self) -> u64 {
            self as u64
        }

        #[inline(always)]
        fn minus(self, other: Self, prime: &Prime) -> Self {
            // The difference may not fit the lane, but these comparisons do.
            let (p, half) = (prime.value() as Self, (prime.value() / 2) as Self);
            let over = if self > half + other.min(0) { p } else { 0 };
            let under = if self < other.max(0) - half { p } else { 0 };
            self.wrapping_sub(other).wrapping_sub(over).wrapping_add(under)
        }

        #[inline(always)]
        fn negated(self, _: &Prime) -> Self {
            -self
        }

        #[inline(always)]
        fn to_sum(self) -> $sum {
            self.into()
        }

        #[inline(always)]
        fn add_product(sum: $sum, a: Self, b: Self) -> $sum {
            sum.wrapping_add(<$product>::from(a).wrapping_mul(b.into()).into())
        }
    };
}

// SAFETY: one of the three.
unsafe impl Lane for i16 {
    // The largest prime of 16 bits. At 2^16 - 1 a saturated sum would pass for a residue.
    const LIMIT: u64 = 65_521;
    balanced_lane!(i16, i64, i64);

    #[inline(always)]
    fn reduce(sum: i64, prime: &Prime) -> Self {
        // The quotient is off by under 2^-20, and no sum / p is within 2^-17 of a tie.
        let quotient = (i128::from(sum) * i128::from(prime.reciprocal) + (1 << 63)) >> 64;
        (sum as i16).wrapping_sub((quotient as i16).wrapping_mul(prime.value() as i16))
    }
}

// SAFETY: one of the three.
unsafe impl Lane for i32 {
    const LIMIT: u64 = (1 << 31) - 1;
    balanced_lane!(i32, i128, i64);

    #[inline(always)]
    fn reduce(sum: i128, prime: &Prime) -> Self {
        let positive = sum + (i128::from(prime.value()) << 62);
        let residue = prime.modulus.div_rem((positive >> 64) as u64, positive as u64).1;
        Self::from_residue(residue, prime)
    }
}

// SAFETY: one of the three.
unsafe impl Lane for u64 {
    const LIMIT: u64 = u64::MAX;
    const ONE: Self = 1;
    /// The low 128 bits and the carries.
    type Sum = (u128, u64);

    #[inline(always)]
    fn from_residue(residue: u64, _: &Prime) -> Self {
        residue
    }

    #[inline(always)]
    fn to_residue(self, _: &Prime) -> u64 {
        self
    }

    #[inline(always)]
    fn balanced(self, prime: &Prime) -> i64 {
        self.wrapping_sub(if self > prime.value() / 2 { prime.value() } else { 0 }) as i64
    }

    #[inline(always)]
    fn from_bits(bits: u64) -> Self {
        bits
    }

    #[inline(always)]
    fn to_bits(self) -> u64 {
        self
    }

    #[inline(always)]
    fn minus(self, other: Self, prime: &Prime) -> Self {
        prime.modulus.sub(self, other)
    }

    #[inline(always)]
    fn times(self, other: Self, prime: &Prime) -> Self {
        prime.modulus.mul(self, other)
    }

    #[inline(always)]
    fn to_sum(self) -> Self::Sum {
        (self.into(), 0)
    }

    #[inline(always)]
    fn add_product((low, carries): Self::Sum, a: Self, b: Self) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, carries.wrapping_add(carry.into()))
    }

    #[inline(always)]
    fn reduce((low, carries): Self::Sum, prime: &Prime) -> Self {
        let mut high = (low >> 64) as u64;
        if prime.product_bits > 98 {
            high = prime.modulus.div_rem(carries, high).1;
        }
        prime.modulus.div_rem(high, low as u64).1
    }
}

#[inline(always)]
pub(crate) fn lanes<L: Lane>(words: &[u64]) -> &[L] {
    // SAFETY: a lane is an integer whose size and alignment divide a word's.
    unsafe {
        core::slice::from_raw_parts(words.as_ptr().cast(), words.len() * (8 / size_of::<L>()))
    }
}

#[inline(always)]
pub(crate) fn lanes_mut<L: Lane>(words: &mut [u64]) -> &mut [L] {
    let len = words.len() * (8 / size_of::<L>());
    // SAFETY: as in `lanes`.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), len) }
}
