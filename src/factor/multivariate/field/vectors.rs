//! Loops over slices of elements, which look at the kind of field once.

use super::{Extension, Field};

impl Field<'_> {
    /// The sum of `a[i] b[n - 1 - i]` over pairs of slices of equal length n, reduced once.
    #[inline(always)]
    pub(crate) fn sum_reversed<'a>(
        &self,
        runs: impl Iterator<Item = (&'a [u64], &'a [u64])>,
    ) -> u64 {
        match &self.extension {
            None => {
                let mut sum = WideSum::default();
                runs.for_each(|(a, b)| sum.add(a.iter().zip(b.iter().rev())));
                self.reduce(sum)
            }
            Some(extension) => runs.fold(0, |sum, (a, b)| extension.add_dot(sum, a, b, true)),
        }
    }

    #[inline(always)]
    fn reduce(&self, WideSum { low, carries }: WideSum) -> u64 {
        let mut high = (low >> 64) as u64;
        if carries > 0 || high >= self.order {
            high = self.modulus.reduce_wide(u128::from(carries) << 64 | u128::from(high));
        }
        self.modulus.div_rem(high, low as u64).1
    }

    /// As far as both reach.
    #[inline(never)]
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match &self.extension {
            // Vector units have this narrow product, and 2^32 of them fit a word.
            None if self.order <= 1 << 16 => {
                let narrow = |&a: &u64| u64::from(a as u32);
                self.modulus.reduce(a.iter().zip(b).map(|(a, b)| narrow(a) * narrow(b)).sum())
            }
            None => {
                let mut sum = WideSum::default();
                sum.add(a.iter().zip(b));
                self.reduce(sum)
            }
            Some(extension) => extension.add_dot(0, a, b, false),
        }
    }

    /// The coefficient of degree `k` in the product of two polynomials or series.
    #[inline(never)]
    pub(crate) fn product_coefficient(&self, a: &[u64], b: &[u64], k: usize) -> u64 {
        let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        if start >= end {
            return 0;
        }
        self.sum_reversed(core::iter::once((&a[start..end], &b[k + 1 - end..k + 1 - start])))
    }

    #[inline(never)]
    pub(crate) fn scale(&self, a: &mut [u64], factor: u64) {
        match &self.extension {
            _ if factor == 1 => {}
            None => a.iter_mut().for_each(|a| *a = self.modulus.mul(*a, factor)),
            Some(_) => a.iter_mut().for_each(|a| *a = self.mul(*a, factor)),
        }
    }

    #[inline(never)]
    pub(crate) fn multiply_each(&self, a: &mut [u64], factors: &[u64]) {
        let pairs = a.iter_mut().zip(factors);
        match &self.extension {
            None => pairs.for_each(|(a, &factor)| *a = self.modulus.mul(*a, factor)),
            Some(_) => pairs.for_each(|(a, &factor)| *a = self.mul(*a, factor)),
        }
    }

    /// `sum += factor * a`, as far as both reach.
    #[inline(never)]
    pub(crate) fn add_multiple(&self, sum: &mut [u64], a: &[u64], factor: u64) {
        let pairs = sum.iter_mut().zip(a);
        match &self.extension {
            _ if factor == 0 => {}
            None => pairs.for_each(|(sum, &a)| {
                let wide = u128::from(a) * u128::from(factor) + u128::from(*sum);
                *sum = self.modulus.div_rem((wide >> 64) as u64, wide as u64).1;
            }),
            Some(Extension::Tables(tables)) => {
                pairs.for_each(|(sum, &a)| *sum = tables.add(*sum, tables.mul(a, factor)));
            }
            Some(Extension::Packed(packed)) => {
                pairs.for_each(|(sum, &a)| *sum = packed.add(*sum, packed.mul(a, factor)));
            }
        }
    }
}

/// A sum of products of words.
#[derive(Default)]
struct WideSum {
    low: u128,
    carries: u64,
}

impl WideSum {
    #[inline(always)]
    fn add<'a>(&mut self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) {
        for (&a, &b) in pairs {
            let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
            (self.low, self.carries) = (low, self.carries + u64::from(carry));
        }
    }
}

impl Extension<'_> {
    #[inline(never)]
    fn add_dot(&self, sum: u64, a: &[u64], b: &[u64], reversed: bool) -> u64 {
        let len = a.len().min(b.len());
        match self {
            Self::Tables(tables) if reversed => {
                let pieces = a.chunks(tables.room()).zip(b.rchunks(tables.room()));
                pieces
                    .fold(sum, |sum, (a, b)| tables.add_products(sum, a.iter().zip(b.iter().rev())))
            }
            Self::Tables(tables) => {
                let pieces = a.chunks(tables.room()).zip(b.chunks(tables.room()));
                pieces.fold(sum, |sum, (a, b)| tables.add_products(sum, a.iter().zip(b)))
            }
            Self::Packed(packed) => (0..len).fold(sum, |sum, i| {
                packed.add(sum, packed.mul(a[i], b[if reversed { len - 1 - i } else { i }]))
            }),
        }
    }
}
