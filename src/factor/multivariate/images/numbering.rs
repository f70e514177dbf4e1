//! Telling monomials apart by keys of one word. Two monomials share a key with a chance near 2^-64,
//! so what is built on keys may propose a result, and never decides one.

use super::ImageField;
use crate::context::{Buf, Ctx, Result};

/// A random linear form in the exponents, so that keys add as monomials multiply.
pub(crate) struct Hasher<'c>(Buf<'c, u64>);

impl<'c> Hasher<'c> {
    pub(crate) fn new(field: &ImageField<'c>, variables: usize) -> Result<Self> {
        let random = &mut *field.random.borrow_mut();
        Buf::collect(field.ctx, (0..variables).map(|_| random.word())).map(Self)
    }

    /// Exponents count as signed.
    #[inline]
    pub(crate) fn key(&self, monomial: &[u32]) -> u64 {
        let parts =
            monomial.iter().zip(self.0.iter()).map(|(&e, w)| w.wrapping_mul(e as i32 as u64));
        parts.fold(0, u64::wrapping_add)
    }
}

/// Numbers distinct keys in the order of their arrival.
pub(crate) struct Numbering<'c> {
    ctx: &'c Ctx,
    pub(crate) keys: Buf<'c, u64>,
    /// One more than a number, or 0. The length is a power of two, and at most half are in use.
    buckets: Buf<'c, u32>,
    /// Eight bits for each bucket, of which each key sets one. That answers most searches in vain.
    seen: Buf<'c, u8>,
}

impl<'c> Numbering<'c> {
    pub(crate) fn with_capacity(ctx: &'c Ctx, capacity: usize) -> Result<Self> {
        // Numbers have 32 bits, and so no larger table is to be had.
        let len =
            if capacity >> 28 == 0 { (2 * capacity + 2).next_power_of_two() } else { usize::MAX };
        Ok(Self {
            ctx,
            keys: Buf::with_capacity(ctx, capacity)?,
            buckets: Buf::zeroed(ctx, len)?,
            seen: Buf::zeroed(ctx, len)?,
        })
    }

    /// The first bucket of a key, and its bit there.
    #[inline]
    fn place(&self, key: u64) -> (usize, u8) {
        let mixed = (key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((mixed >> 32) as usize & (self.buckets.len() - 1), 1 << (mixed >> 61))
    }

    /// The number of a key, or else the empty bucket for it.
    #[inline]
    fn search(&self, key: u64, mut bucket: usize) -> core::result::Result<usize, usize> {
        let mask = self.buckets.len() - 1;
        while let Some(number) = self.buckets[bucket].checked_sub(1) {
            if self.keys[number as usize] == key {
                return Ok(number as usize);
            }
            bucket = (bucket + 1) & mask;
        }
        Err(bucket)
    }

    #[inline]
    pub(crate) fn find(&self, key: u64) -> Option<usize> {
        let (bucket, bit) = self.place(key);
        if self.seen[bucket] & bit == 0 { None } else { self.search(key, bucket).ok() }
    }

    /// The number of a key, which may be new.
    #[inline]
    pub(crate) fn enter(&mut self, key: u64) -> Result<usize> {
        if 2 * self.keys.len() >= self.buckets.len() {
            self.grow()?;
        }
        let (first, bit) = self.place(key);
        self.seen[first] |= bit;
        self.search(key, first).or_else(|bucket| {
            self.keys.push(key)?;
            self.buckets[bucket] = self.keys.len() as u32;
            Ok(self.keys.len() - 1)
        })
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        let mut larger = Self::with_capacity(self.ctx, 2 * self.keys.len())?;
        for &key in self.keys.iter() {
            larger.enter(key)?;
            self.ctx.tick(10)?;
        }
        *self = larger;
        Ok(())
    }
}
