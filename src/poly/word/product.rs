//! Products, or a window of their coefficients.

use super::packed::{LaneRing, len};
use super::spectrum::Operand;
use crate::context::{Buf, Result};
use crate::kernel::word::{self as kernel, Lane, lanes_mut, margin};
use crate::poly::ring::Poly;
use crate::tuning::parts;

impl<'c, L: Lane> LaneRing<'c, L> {
    /// Adds `count` coefficients of a b, from `first` up, to `out`. That must reach to a whole
    /// vector, whose other lanes may get the next coefficients.
    pub(super) fn add_product(
        &self,
        out: &mut [L],
        (first, count): (usize, usize),
        a: &[L],
        b: &[L],
    ) -> Result<()> {
        /// Lanes written between two ticks.
        const PIECE: usize = 2048;
        let (a, b) = (&a[..a.len().min(first + count)], &b[..b.len().min(first + count)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let total = (a.len() + b.len()).saturating_sub(1);
        let count = count.min(total.saturating_sub(first));
        if short.is_empty() || count == 0 {
            return Ok(());
        }
        let rates = self.rates();
        if parts::LONG_OPERANDS && short.len() > rates.transforms_from {
            // What wraps round lands below `first`.
            let (len, mean) =
                ((first + count).max(total - first), (short.len() + long.len()).div_ceil(2));
            let plan = self.plan(len, mean)?;
            if 3.0 * rates.transform(plan) < rates.products(short.len(), long.len().min(count)) {
                let (out, operands) = (&mut out[..count], [a, b].map(Operand::Lanes));
                return self.add_spectral((plan, None), (out, first), 1, &|_| operands);
            }
        }
        for (index, out) in out[..Self::width(count)].chunks_mut(PIECE).enumerate() {
            let column = first + index * PIECE;
            let skipped = (column + 1).saturating_sub(short.len()).min(long.len());
            let reach = &long[skipped..long.len().min(column + out.len())];
            let mut padded = self.blank(reach.len() + 2 * margin::<L>())?;
            let padded = &mut lanes_mut(&mut padded)[..reach.len() + 2 * margin::<L>()];
            padded[margin::<L>()..][..reach.len()].copy_from_slice(reach);
            kernel::convolve(&self.prime, out, column - skipped, short, padded);
            self.ctx.tick(30 + rates.products(short.len(), out.len().min(long.len())) as usize)?;
        }
        Ok(())
    }

    /// `count` coefficients of a b, from `first` up.
    #[inline(never)]
    pub(super) fn window_lanes(
        &self,
        (first, count): (usize, usize),
        a: &[L],
        b: &[L],
    ) -> Result<Buf<'c, L>> {
        let mut out = Buf::zeroed(self.ctx, Self::width(count))?;
        self.add_product(&mut out, (first, count), a, b)?;
        out.truncate(count);
        Ok(out)
    }

    #[inline(never)]
    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        if let [factor] = *Self::coefficients(b) {
            return self.scale(a, factor);
        }
        let count = (len(a) + len(b)).saturating_sub(1);
        let mut product = self.blank(count)?;
        self.add_product(
            Self::room(&mut product),
            (0, count),
            Self::coefficients(a),
            Self::coefficients(b),
        )?;
        Ok(Self::finish(product, count))
    }
}
