//! Greatest common divisors: Euclid's algorithm in one kernel.

use super::half_gcd::Euclid;
use super::packed::{LaneRing, len};
use super::rates::Rates;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::word::{self as kernel, LAZY_LIMIT, Lane, Prime, Remainders};
use crate::poly::ring::{Poly, Ring};

/// The start and the length of the longer remainder, then of the shorter.
type Places = [(usize, usize); 2];

/// Runs Euclid's algorithm on the two halves of `both`, laid out as `Remainders`, until the shorter
/// has at most `floor` coefficients.
fn euclid<L: Lane>(
    ctx: &Ctx,
    prime: &Prime,
    both: &mut [L],
    (a_len, b_len): (usize, usize),
    floor: usize,
) -> Result<Places> {
    let (half, first) = (both.len() / 2, both.as_ptr());
    let (a, b) = both.split_at_mut(half);
    let mut pair = Remainders { a, b, a_len, b_len };
    let rates = Rates::of::<L>(prime);
    loop {
        let len = pair.a_len.max(pair.b_len);
        let steps = if len < 256 { 2 * len } else { 1 + (1 << 17) / len };
        kernel::euclid(prime, &mut pair, floor, steps);
        ctx.tick(steps.min(len - pair.b_len.min(len)) * rates.euclid_step(len / 2) as usize)?;
        if pair.b_len <= floor {
            let start = |half_of: &[L]| L::WIDTH + if half_of.as_ptr() == first { 0 } else { half };
            return Ok([(start(pair.a), pair.a_len), (start(pair.b), pair.b_len)]);
        }
    }
}

impl<'c, L: Lane> LaneRing<'c, L> {
    /// Two polynomials with the cofactors 1 and 0, and 0 and 1, in `slot` lanes each below them,
    /// after Euclid's algorithm down to `floor` coefficients.
    fn remainders(
        &self,
        operands: [&[L]; 2],
        slot: usize,
        floor: usize,
    ) -> Result<(Buf<'c, L>, Places)> {
        let lens = (operands[0].len() + 2 * slot, operands[1].len() + 2 * slot);
        let half = Self::width(lens.0.max(lens.1)) + 2 * L::WIDTH;
        let mut both = Buf::zeroed(self.ctx, 2 * half)?;
        for (index, (lanes, operand)) in both.chunks_mut(half).zip(operands).enumerate() {
            lanes[L::WIDTH + index * slot] = L::ONE;
            lanes[L::WIDTH + 2 * slot..][..operand.len()].copy_from_slice(operand);
        }
        if size_of::<L>() != 2 || self.prime.value() <= LAZY_LIMIT {
            let places = euclid(self.ctx, &self.prime, &mut both, lens, floor + 2 * slot)?;
            return Ok((both, places));
        }
        // Three products of this prime do not fit 32 bits, so the lanes are widened for a while.
        let unused = L::WIDTH - i32::WIDTH;
        let mut wide: Buf<'c, i32> = Buf::zeroed(self.ctx, 2 * half)?;
        wide.iter_mut().zip(&both[unused..]).for_each(|(x, c)| *x = c.balanced(&self.prime) as i32);
        let places = euclid(self.ctx, &self.prime, &mut wide, lens, floor + 2 * slot)?;
        both.iter_mut().zip(wide.iter()).for_each(|(c, &x)| *c = L::from_bits(x as u64));
        Ok((both, places))
    }
}

impl<'c, L: Lane> Euclid<'c> for LaneRing<'c, L> {
    fn rates(&self) -> &Rates {
        Rates::of::<L>(&self.prime)
    }

    #[inline]
    fn suits_euclid(&self, a: &[u64], b: &[u64]) -> bool {
        len(b) <= 1 || (len(a) - len(b) <= 3 * L::WIDTH + 2 && len(b) < self.rates().half_gcd_from)
    }

    fn top(&self, a: &[u64], cut: usize) -> Result<Poly<'c>> {
        self.polynomial(&Self::coefficients(a)[cut..])
    }

    fn make_monic(&self, parts: &mut [Poly<'c>]) -> Result<()> {
        let unit = self.unit(&parts[parts.len() - 1])?;
        parts.iter_mut().try_for_each(|part| self.scale(part, unit).map(|scaled| *part = scaled))
    }

    fn with_cofactors(
        &self,
        a: &[u64],
        b: &[u64],
        drop: usize,
        rows: usize,
    ) -> Result<Buf<'c, Poly<'c>>> {
        // The spare lane keeps a cofactor from being read as the second coefficient of a constant.
        let (slot, a, b) = (drop + 2, Self::coefficients(a), Self::coefficients(b));
        let (both, places) = self.remainders([a, b], slot, a.len() - 1 - drop)?;
        let mut parts = Buf::with_capacity(self.ctx, 6)?;
        for &(start, len) in &places[..rows] {
            for ends in [0, slot, 2 * slot, len][..5 - rows].windows(2) {
                parts.push(self.polynomial(&both[start + ends[0]..start + ends[1]])?)?;
            }
        }
        Ok(parts)
    }

    #[inline(never)]
    fn small_gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        match (len(a), len(b)) {
            (0, _) => Ok(Buf::new(self.ctx)),
            (_, 0) => self.scale(a, self.unit(a)?),
            (_, 1) => self.monomial(0),
            _ => match self.remainders([Self::coefficients(a), Self::coefficients(b)], 0, 1)? {
                (_, [_, (_, 1)]) => self.monomial(0),
                (both, [(start, len), _]) => {
                    self.scale_lanes(&both[start..], len, self.inverse(both[start + len - 1])?)
                }
            },
        }
    }
}
