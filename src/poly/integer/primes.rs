//! The primes that gcds are taken modulo.

use super::ZPoly;
use super::tuning::{WIDE_PRIMES_BELOW_DEGREE, WIDE_PRIMES_FROM_BITS};
use crate::context::{Ctx, Result};
use crate::int::{Modulus, next_prime};

/// The primes above `start`. The first are stored: finding one takes longer than a small gcd.
pub(super) struct Series {
    pub(super) start: u64,
    pub(super) offsets: [u16; 32],
}

/// These fill 32-bit lanes, where a bit of the result costs least.
pub(super) const NARROW: Series = Series {
    start: 15 << 27,
    offsets: [
        1, 19, 29, 43, 47, 73, 103, 173, 193, 197, 287, 323, 329, 347, 367, 389, 403, 431, 451,
        457, 479, 493, 521, 527, 551, 553, 571, 593, 607, 617, 619, 641,
    ],
};
pub(super) const WIDE: Series = Series {
    start: 1 << 61,
    offsets: [
        15, 21, 57, 65, 135, 197, 221, 255, 305, 365, 371, 429, 459, 477, 491, 539, 545, 617, 645,
        731, 839, 885, 899, 935, 965, 1011, 1049, 1059, 1071, 1161, 1235, 1239,
    ],
};

pub(super) const FIRST_PRIME: Modulus = Modulus::new(NARROW.start + NARROW.offsets[0] as u64);

pub(super) struct Primes {
    series: &'static Series,
    used: usize,
    last: u64,
}

impl Primes {
    /// Rising primes above the degree of `f`.
    pub(super) fn suited_to(f: &ZPoly<'_>) -> Self {
        let wide = f.degree() as u64 >= NARROW.start
            || f.degree() < WIDE_PRIMES_BELOW_DEGREE && f.max_bits() >= WIDE_PRIMES_FROM_BITS;
        Self { series: if wide { &WIDE } else { &NARROW }, used: 0, last: 0 }
    }

    pub(super) fn wide() -> Self {
        Self { series: &WIDE, used: 0, last: 0 }
    }

    pub(super) fn used(&self) -> usize {
        self.used
    }

    pub(super) fn next(&mut self, ctx: &Ctx) -> Result<u64> {
        self.last = match self.series.offsets.get(self.used) {
            Some(&offset) => self.series.start + u64::from(offset),
            None => {
                ctx.tick(if self.last >> 32 == 0 { 1500 } else { 7000 })?;
                next_prime(self.last)
            }
        };
        self.used += 1;
        Ok(self.last)
    }
}
