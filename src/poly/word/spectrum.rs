//! Sums of products through floating-point transforms, at sizes where rounding is proved exact.

use super::packed::LaneRing;
use crate::context::{Buf, ErrorKind, Result};
use crate::kernel::word::fourier::{self, Digits, Layout, MAX_DIGITS, Scale, floats, floats_mut};
use crate::kernel::word::{Lane, Prime};

/// Lanes converted between two ticks.
const PIECE: usize = 1 << 14;
/// Rows of scratch are this much further apart than their length, to use every set of the cache.
const STAGGER: usize = 16;

/// The shape of products modulo x^len + 1 or x^len + 2. A spectrum is one transform for each digit.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) len: usize,
    pub(super) digits: Digits,
    /// A bound on the sum of the squared digits of a residue.
    pub(super) square: f64,
}

/// The weights of `fourier::fill_weights` choose x^len + 2, and none x^len + 1.
pub(super) type Weights<'a> = Option<&'a [f64]>;

#[derive(Clone, Copy)]
pub(super) enum Operand<'a, L> {
    /// At most `len` coefficients.
    Lanes(&'a [L]),
    /// A spectrum, and a bound on the sum of the squares that it is the transform of.
    Spectrum(&'a [u64], f64),
}

impl Plan {
    /// For at least `len` coefficients, with the fewest digits that make one product exact if the
    /// geometric mean of its operands' lengths, times that of the squared weights, is at most
    /// `mean`. `None` if there are too many for any digits.
    #[inline(never)]
    pub(super) fn new(prime: &Prime, len: usize, mean: f64) -> Option<Self> {
        let len = len.max(fourier::MIN_LEN).checked_next_power_of_two()?;
        let bits = u64::BITS - prime.value().leading_zeros();
        (1..=MAX_DIGITS).find_map(|count| {
            let digits = Digits { count, bits: bits.div_ceil(count as u32) };
            let largest = match count {
                1 if bits < 32 => prime.value() / 2,
                _ if digits.bits <= 16 => (1 << (digits.bits - 1)) + 1,
                _ => return None,
            };
            let square = (largest * largest) as f64 * count as f64;
            (square * mean <= fourier::exact_limit(len, count)).then_some(Self {
                len,
                digits,
                square,
            })
        })
    }

    /// The words of a spectrum.
    pub(super) fn words(&self) -> usize {
        self.len * self.digits.count
    }

    /// A bound on the sum of the squared digits of so many residues.
    pub(super) fn worst_norm(&self, terms: usize, weights: Weights<'_>) -> f64 {
        self.square * terms as f64 * weights.map_or(1.0, |_| fourier::MEAN_SQUARED_WEIGHT)
    }
}

impl<'c, L: Lane> LaneRing<'c, L> {
    #[inline(never)]
    pub(super) fn plan(&self, len: usize, mean: usize) -> Result<Plan> {
        match Plan::new(&self.prime, len, mean as f64) {
            Some(plan) => Ok(plan),
            None => self
                .ctx
                .fail(ErrorKind::Limit, format_args!("a product of {len} terms is too long")),
        }
    }

    /// Writes the spectrum of `a` to rows that are `stride` apart. Gives the sum of the squares
    /// that were transformed, or `enough` if that is sure to bound it.
    #[inline(never)]
    pub(super) fn forward(
        &self,
        (plan, weights): (Plan, Weights<'_>),
        (rows, stride): (&mut [f64], usize),
        a: &[L],
        enough: f64,
    ) -> Result<f64> {
        let (mut roots, worst) = (self.roots.borrow_mut(), plan.worst_norm(a.len(), weights));
        fourier::extend_roots(self.ctx, &mut roots, plan.len)?;
        for (start, a) in (0..).step_by(PIECE).zip(a.chunks(PIECE)) {
            let weights = weights.map(|weights| &weights[start..]);
            fourier::split(&self.prime, (&mut rows[start..], stride), a, plan.digits, weights);
            self.ctx.tick(a.len() * plan.digits.count / 4)?;
        }
        let mut norm = 0.0;
        for row in rows.chunks_mut(stride).take(plan.digits.count) {
            if worst > enough {
                norm += fourier::squared_norm(&self.prime, &row[..a.len()]);
            }
            row[a.len()..plan.len].fill(0.0);
            fourier::transform::<false>(self.ctx, &self.prime, &mut row[..plan.len], &roots)?;
        }
        Ok(if worst > enough { norm } else { worst })
    }

    /// The spectrum of `a` modulo x^len + 1, and its norm.
    pub(super) fn spectrum(&self, plan: Plan, a: &[L]) -> Result<(Buf<'c, u64>, f64)> {
        let mut spectrum = Buf::zeroed(self.ctx, plan.words())?;
        let enough = fourier::exact_limit(plan.len, 2 * plan.digits.count) / 2.0;
        let norm = self.forward((plan, None), (floats_mut(&mut spectrum), plan.len), a, enough)?;
        Ok((spectrum, norm))
    }

    /// Adds to `out` the coefficients from `first` up of a sum of products, each of which the plan
    /// allows. They share an inverse transform for as long as their norms prove that exact.
    #[inline(never)]
    pub(super) fn add_spectral<'a>(
        &self,
        (plan, weights): (Plan, Weights<'_>),
        (out, first): (&mut [L], usize),
        terms: usize,
        term: &dyn Fn(usize) -> [Operand<'a, L>; 2],
    ) -> Result<()> {
        let (count, stride) = (plan.digits.count, plan.len + STAGGER);
        let (layout, mut scratch) =
            (Layout { len: plan.len, count, stride }, self.rows.borrow_mut());
        if scratch.len() < (4 * count - 1) * stride {
            *scratch = Buf::new(self.ctx);
            *scratch = Buf::zeroed(self.ctx, (4 * count - 1) * stride)?;
        }
        let (sums, rooms) = scratch.split_at_mut((2 * count - 1) * stride);
        let enough = fourier::exact_limit(plan.len, terms * count) / terms as f64;
        let (mut total, mut held) = (0.0, 0);
        for [a, b] in (0..terms).map(term) {
            let load = |operand, room: &mut [f64]| match operand {
                Operand::Lanes(a) => self.forward((plan, weights), (room, stride), a, enough),
                Operand::Spectrum(_, norm) => Ok(norm),
            };
            let is_square =
                matches!((a, b), (Operand::Lanes(a), Operand::Lanes(b)) if core::ptr::eq(a, b));
            let second = if is_square { 0 } else { count * stride };
            let a_norm = load(a, rooms)?;
            let norm = if is_square {
                a_norm
            } else {
                libm::sqrt(a_norm * load(b, &mut rooms[second..])?)
            };
            if held > 0 && total + norm > fourier::exact_limit(plan.len, (held + 1) * count) {
                self.add_inverse((plan, weights), (out, first), sums)?;
                (total, held) = (0.0, 0);
            }
            let operands = [(a, 0), (b, second)].map(|(operand, start)| match operand {
                Operand::Lanes(_) => (&rooms[start..], stride),
                Operand::Spectrum(words, _) => (floats(words), plan.len),
            });
            fourier::multiply(self.ctx, &self.prime, (sums, layout), operands, held == 0)?;
            (total, held) = (total + norm, held + 1);
        }
        if held > 0 { self.add_inverse((plan, weights), (out, first), sums) } else { Ok(()) }
    }

    #[inline(never)]
    fn add_inverse(
        &self,
        (plan, weights): (Plan, Weights<'_>),
        (out, first): (&mut [L], usize),
        sums: &mut [f64],
    ) -> Result<()> {
        let (stride, roots) = (plan.len + STAGGER, self.roots.borrow());
        for row in sums.chunks_mut(stride) {
            fourier::transform::<true>(self.ctx, &self.prime, &mut row[..plan.len], &roots)?;
        }
        for (start, out) in (first..).step_by(PIECE).zip(out.chunks_mut(PIECE)) {
            let scale = match weights {
                Some(weights) => Scale::Each(&weights[plan.len + start..]),
                None => Scale::All(2.0 / plan.len as f64),
            };
            fourier::gather(&self.prime, out, (&mut sums[start..], stride), plan.digits, scale);
            self.ctx.tick(out.len() * plan.digits.count.pow(2) / 2)?;
        }
        Ok(())
    }
}
