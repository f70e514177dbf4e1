//! Inverse transforms and Chinese remaindering.

use core::ops::Range;

use super::transform::in_pieces;
use super::{Plan, Spectrum};
use crate::context::{Ctx, Result};
use crate::int::Modulus;
use crate::kernel::ntt::{Direction, MAX_PRIMES, MODULI, SMALL_MODULUS, digits_modulo};

/// Coefficients in mixed radix: digit j is below prime j and weighs the product of those before.
pub(super) struct Digits<'a> {
    plan: &'a Plan<'a>,
    rows: [&'a [u64]; MAX_PRIMES],
}

impl Plan<'_> {
    /// Gives `sink` each index of `range`, in order, with its coefficient, low word first.
    pub(crate) fn inverse(
        &self,
        ctx: &Ctx,
        spectrum: &mut Spectrum,
        range: Range<usize>,
        sink: impl FnMut(usize, [u64; 3]),
    ) -> Result<()> {
        self.digits(ctx, spectrum, range.clone())?.exact(ctx, range.start, sink)
    }

    /// Sets `out` to the residues of the coefficients from `start` on.
    pub(crate) fn inverse_mod(
        &self,
        ctx: &Ctx,
        spectrum: &mut Spectrum,
        start: usize,
        modulus: &Modulus,
        out: &mut [u64],
    ) -> Result<()> {
        self.digits(ctx, spectrum, start..start + out.len())?.modulo(ctx, modulus, out)
    }

    pub(super) fn digits<'a>(
        &'a self,
        ctx: &Ctx,
        spectrum: &'a mut Spectrum,
        range: Range<usize>,
    ) -> Result<Digits<'a>> {
        let (len, first) = (self.len(), range.start / 4 * 4);
        for prime in 0..self.primes {
            let (earlier, rest) = spectrum.points.split_at_mut(prime * len);
            let row = &mut rest[..len];
            self.transform(ctx, prime, Direction::Backward).run(row)?;
            in_pieces(ctx, range.end.next_multiple_of(4).saturating_sub(first), 1, |piece| {
                let span = first + piece.start..first + piece.end;
                self.field(prime).digits(self.scales[prime], earlier, row, span);
            })?;
        }
        let mut rows: [&[u64]; MAX_PRIMES] = [&[]; MAX_PRIMES];
        for (prime, row) in rows.iter_mut().enumerate().take(self.primes) {
            *row = &spectrum.points[prime * len..][range.clone()];
        }
        Ok(Digits { plan: self, rows })
    }
}

impl Digits<'_> {
    /// Gives the coefficients to `sink`, numbered from `first`.
    pub(super) fn exact(
        &self,
        ctx: &Ctx,
        first: usize,
        mut sink: impl FnMut(usize, [u64; 3]),
    ) -> Result<()> {
        let [d0, d1, d2, d3] = self.rows;
        in_pieces(ctx, d0.len(), 3, |piece| {
            for index in piece {
                let mut value = [d0[index], 0, 0];
                if let Some(&digit) = d2.get(index) {
                    let mut upper = [digit, 0, 0];
                    if let Some(&top) = d3.get(index) {
                        upper = mul_add([top, 0, 0], MODULI[2], digit);
                    }
                    value = mul_add(mul_add(upper, MODULI[1], d1[index]), MODULI[0], value[0]);
                } else if let Some(&digit) = d1.get(index) {
                    value = mul_add([digit, 0, 0], MODULI[0], value[0]);
                }
                sink(first + index, value);
            }
        })
    }

    fn modulo(&self, ctx: &Ctx, modulus: &Modulus, out: &mut [u64]) -> Result<()> {
        let (kernels, primes) = (self.plan.kernels, self.plan.primes);
        let small = modulus.value() < SMALL_MODULUS && kernels.has_avx2();
        let montgomery = !small && modulus.value() % 2 == 1;
        let mut weights = [if montgomery { modulus.div_rem(1, 0).1 } else { 1 }; MAX_PRIMES];
        for prime in 1..primes {
            weights[prime] = modulus.mul(weights[prime - 1], MODULI[prime - 1]);
        }
        in_pieces(ctx, out.len(), primes, |piece| {
            let rows = self.rows.map(|row| row.get(piece.clone()).unwrap_or_default());
            let (rows, out, m) = (&rows[..primes], &mut out[piece], modulus.value());
            match (montgomery, primes) {
                (true, 1) => return weigh_odd::<1>(m, rows, &weights, out),
                (true, 2) => return weigh_odd::<2>(m, rows, &weights, out),
                (true, 3) => return weigh_odd::<3>(m, rows, &weights, out),
                (true, _) => return weigh_odd::<4>(m, rows, &weights, out),
                (false, _) => {}
            }
            let done = if small { digits_modulo(kernels, m, rows, &weights, out) } else { 0 };
            for (index, out) in out.iter_mut().enumerate().skip(done) {
                *out = modulus.reduce_wide(weigh(rows, &weights, index));
            }
        })
    }
}

/// The weighted sum of one coefficient's digits: less than 2^52 times the modulus.
#[inline(always)]
fn weigh(rows: &[&[u64]], weights: &[u64; MAX_PRIMES], index: usize) -> u128 {
    rows.iter().zip(weights).map(|(row, &weight)| u128::from(row[index]) * u128::from(weight)).sum()
}

/// The weighted sums over 2^64 modulo an odd `m`, by Montgomery's reduction.
fn weigh_odd<const PRIMES: usize>(
    m: u64,
    rows: &[&[u64]],
    weights: &[u64; MAX_PRIMES],
    out: &mut [u64],
) {
    // 3m xor 2 is 1/m to five bits, and each of Newton's steps doubles them.
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(m.wrapping_mul(x)));
    let inverse = (0..4).fold(m.wrapping_mul(3) ^ 2, step);
    let rows: [&[u64]; PRIMES] = core::array::from_fn(|prime| &rows[prime][..out.len()]);
    for (index, out) in out.iter_mut().enumerate() {
        let sum = weigh(&rows, weights, index);
        let multiple = u128::from((sum as u64).wrapping_mul(inverse)) * u128::from(m);
        let (residue, borrow) = ((sum >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        *out = core::hint::select_unpredictable(borrow, residue.wrapping_add(m), residue);
    }
}

#[inline(always)]
fn mul_add(value: [u64; 3], factor: u64, digit: u64) -> [u64; 3] {
    let low = u128::from(value[0]) * u128::from(factor) + u128::from(digit);
    let high = u128::from(value[1]) * u128::from(factor) + (low >> 64);
    [low as u64, high as u64, value[2].wrapping_mul(factor).wrapping_add((high >> 64) as u64)]
}
