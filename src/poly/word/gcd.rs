//! Greatest common divisors: Euclid's algorithm in one kernel, under Knuth and Schönhage's half-gcd.

use super::packed::{Field, len};
use super::tuning::Rates;
use crate::context::{Buf, Ctx, Result};
use crate::kernel::field::{self as kernel, LAZY_LIMIT, Lane, Prime, Remainders};
use crate::poly::ring::{Poly, Ring};

/// Two rows (s, t), each giving a remainder s a + t b up to a constant factor.
type Matrix<'c> = [[Poly<'c>; 2]; 2];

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

impl<'c, L: Lane> Field<'c, L> {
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

    /// The cofactors of the last two remainders, or with one row those of the longer one and that
    /// remainder. Their degrees stay within `drop`.
    fn with_cofactors(
        &self,
        a: &[L],
        b: &[L],
        drop: usize,
        rows: usize,
    ) -> Result<Buf<'c, Poly<'c>>> {
        // The spare lane keeps a cofactor from being read as the second coefficient of a constant.
        let slot = drop + 2;
        let (both, places) = self.remainders([a, b], slot, a.len() - 1 - drop)?;
        let mut parts = Buf::with_capacity(self.ctx, 6)?;
        for &(start, len) in &places[..rows] {
            let lanes = &both[start..];
            parts.push(self.polynomial(&lanes[..slot])?)?;
            parts.push(self.polynomial(&lanes[slot..2 * slot])?)?;
            if rows == 1 {
                parts.push(self.polynomial(&lanes[2 * slot..len])?)?;
            }
        }
        Ok(parts)
    }

    #[inline(never)]
    fn row_times(&self, [s, t]: &[Poly<'c>; 2], a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sum(&self.product(s, a)?, &self.product(t, b)?, false)
    }

    /// The steps that lead to the first remainder of degree below deg a - `drop`. They depend only
    /// on the top 2 `drop` + 1 coefficients. `b` is no longer than `a`.
    fn half_gcd(&self, a: &[u64], b: &[u64], drop: usize) -> Result<Matrix<'c>> {
        let zero = || Buf::new(self.ctx);
        if len(b) + drop < len(a) {
            return Ok([[self.monomial(0)?, zero()], [zero(), self.monomial(0)?]]);
        }
        let cut = len(a).saturating_sub(2 * drop + 1);
        let (a, b) = (&Self::coefficients(a)[cut..], &Self::coefficients(b)[cut..]);
        if drop <= Rates::of::<L>(&self.prime).half_gcd_base {
            let mut parts = self.with_cofactors(a, b, drop, 2)?.into_iter();
            return Ok([(); 2].map(|()| [(); 2].map(|()| parts.next().unwrap_or_else(zero))));
        }
        let (floor, a, b) = (a.len() - 1 - drop, self.polynomial(a)?, self.polynomial(b)?);
        let [upper, lower] = self.half_gcd(&a, &b, drop / 2)?;
        let d = self.row_times(&lower, &a, &b)?;
        if len(&d) <= floor {
            return Ok([upper, lower]);
        }
        let (quotient, e) = self.divide_any(&self.row_times(&upper, &a, &b)?, &d)?;
        let next = |j: usize| self.sum(&upper[j], &self.product(&quotient, &lower[j])?, true);
        let next = [next(0)?, next(1)?];
        let later = self.half_gcd(&d, &e, len(&d) - 1 - floor)?;
        let entry = |i: usize, j: usize| self.row_times(&later[i], &lower[j], &next[j]);
        Ok([[entry(0, 0)?, entry(0, 1)?], [entry(1, 0)?, entry(1, 1)?]])
    }

    /// Monic, or zero if both operands are.
    pub(super) fn common_divisor(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (a, b) = if len(a) >= len(b) { (a, b) } else { (b, a) };
        let rates = Rates::of::<L>(&self.prime);
        let is_small = |a: &[u64], b: &[u64]| {
            len(b) <= 1 || (len(a) - len(b) <= 3 * L::WIDTH + 2 && len(b) < rates.half_gcd_from)
        };
        if is_small(a, b) {
            return self.small_gcd(a, b);
        }
        let (mut a, mut b) = (Buf::from_slice(self.ctx, b)?, self.divide_any(a, b)?.1);
        while !is_small(&a, &b) {
            if len(&b) >= rates.half_gcd_from {
                let [upper, lower] = self.half_gcd(&a, &b, len(&a) / 2)?;
                (a, b) = (self.row_times(&upper, &a, &b)?, self.row_times(&lower, &a, &b)?);
            }
            if !b.is_empty() {
                (b, a) = (self.divide_any(&a, &b)?.1, b);
            }
        }
        self.small_gcd(&a, &b)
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

    /// The s and t of least degree, and the monic gcd s a + t b.
    pub(super) fn bezout(&self, a: &[u64], b: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        if len(a) < len(b) {
            let mut parts = self.bezout(b, a)?;
            parts.swap(0, 1);
            return Ok(parts);
        }
        let drop = len(a).saturating_sub(1);
        let mut parts = if !b.is_empty() && drop <= 2 * Rates::of::<L>(&self.prime).half_gcd_base {
            self.with_cofactors(Self::coefficients(a), Self::coefficients(b), drop, 1)?
        } else {
            let [row, _] = match b {
                [] => [
                    [self.monomial(0)?, Buf::new(self.ctx)],
                    [Buf::new(self.ctx), Buf::new(self.ctx)],
                ],
                _ => self.half_gcd(a, b, drop)?,
            };
            let gcd = self.row_times(&row, a, b)?;
            Buf::collect(self.ctx, row.into_iter().chain([gcd]))?
        };
        if !parts[2].is_empty() {
            let unit = self.unit(&parts[2])?;
            for part in parts.iter_mut() {
                *part = self.scale(part, unit)?;
            }
        }
        Ok(parts)
    }
}
