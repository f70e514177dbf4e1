//! GF(p^n) for a small prime, with several digits to a word: 64 for GF(2^n), and otherwise two or
//! four. Products are those of `kernel::packed`.

use super::representation::Representation;
use super::sums::{Shape, Summing, with_zeros};
use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::kernel::binary::Block;
use crate::kernel::columns::Run;
use crate::kernel::packed::{Divisor, Lanes, add_binary_run, settle_binary, sum_blocks};

/// Lanes are wide enough for at least so many products of elements.
const LEAST_CAPACITY: u64 = 16;

pub(super) struct Packed<'f> {
    /// `None` for p = 2.
    lanes: Option<Lanes>,
    /// The bits of a digit.
    bits: usize,
    shift: u32,
    /// The two rows of the `Divisor`.
    rows: Buf<'f, u64>,
    shape: Shape,
}

impl<'f> Packed<'f> {
    /// `lower` is the digits of the defining polynomial under its leading 1. `None` if p is too large.
    pub(super) fn new(ctx: &'f Ctx, m: &Modulus, lower: &[u64]) -> Result<Option<Self>> {
        let (p, n) = (m.value(), lower.len());
        let largest = (p - 1).saturating_mul(p - 1).saturating_mul(n as u64);
        let capacity = |bits: usize| if p == 2 { u64::MAX } else { ((1 << bits) - 1) / largest };
        let Some(bits) = [1, 16, 32].into_iter().find(|&bits| capacity(bits) >= LEAST_CAPACITY)
        else {
            return Ok(None);
        };
        let width = (n * bits).div_ceil(64);
        let (digits, products) = (width * 64 / bits, (width * width) as f32);
        let (product, reduction) = match (p, ctx.kernels().has_avx2()) {
            (2, true) => (0.6 * products, 7.0 + 2.0 * products),
            (2, false) => (12.0 * products, 4.0 + 20.0 * products),
            _ => (0.7 * products, 8.0 * width as f32 + products),
        };
        let capacity = usize::try_from(capacity(bits)).unwrap_or(usize::MAX);
        let mut packed = Self {
            lanes: (p > 2).then(|| Lanes::new(p, bits as u32)),
            bits,
            shift: ((digits - n) * bits) as u32,
            rows: Buf::new(ctx),
            shape: Shape::new(width, product, reduction, capacity),
        };
        let mut wide = Buf::zeroed(ctx, 2 * digits)?;
        let (negated, reciprocal) = wide.split_at_mut(digits);
        negated[digits - n..].iter_mut().zip(lower).for_each(|(out, &digit)| *out = m.neg(digit));
        reciprocal.copy_from_slice(negated);
        for top in (1..digits).rev() {
            reciprocal[top] = m.reduce(reciprocal[top]);
            let (below, digit) = reciprocal.split_at_mut(top);
            let pairs = below.iter_mut().zip(&negated[digits - top..]);
            pairs.for_each(|(sum, &term)| {
                *sum += u64::from(digit[0] as u32) * u64::from(term as u32)
            });
            ctx.tick(4 + top / 2)?;
        }
        reciprocal[0] = m.reduce(reciprocal[0]);
        let mut rows = Buf::zeroed(ctx, 2 * width)?;
        packed.pack(&mut rows, &wide);
        packed.rows = rows;
        Ok(Some(packed))
    }

    #[inline(always)]
    fn divisor(&self) -> Divisor<'_> {
        let (negated, reciprocal) = self.rows.split_at(self.shape.width);
        Divisor { shift: self.shift, negated, reciprocal }
    }

    /// Sets `sum`, which is zero, to the sum of each digit of `element` times its row.
    pub(super) fn combine_rows(
        &self,
        ctx: &Ctx,
        sum: &mut [u64],
        element: &[u64],
        rows: &[u64],
    ) -> Result<()> {
        let w = sum.len();
        for (&word, rows) in element.iter().zip(rows.chunks(w * (64 >> self.bits.trailing_zeros())))
        {
            for (lane, row) in rows.chunks_exact(w).enumerate() {
                let digit = word >> (lane * self.bits) & ((1 << self.bits) - 1);
                let pairs = sum.iter_mut().zip(row);
                match self.lanes {
                    None => pairs.for_each(|(sum, term)| *sum ^= term & digit.wrapping_neg()),
                    Some(_) => pairs.for_each(|(sum, term)| *sum += term * digit),
                }
            }
            ctx.tick(4 + rows.len() / 2)?;
        }
        if let Some(lanes) = self.lanes {
            sum.iter_mut().for_each(|sum| *sum = lanes.reduce(*sum));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn add_word(&self, a: u64, b: u64, subtract: bool) -> u64 {
        match &self.lanes {
            None => a ^ b,
            Some(lanes) => lanes.fold(a + if subtract { lanes.complement(b) } else { b }),
        }
    }
}

impl Summing for Packed<'_> {
    type Sum = [Block];

    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    fn with_sum(&self, ctx: &Ctx, body: impl FnOnce(&mut [Block]) -> Result<()>) -> Result<()> {
        with_zeros(ctx, sum_blocks(self.shape.width), body)
    }

    #[inline(always)]
    fn add_run(&self, ctx: &Ctx, sum: &mut [Block], run: Run<'_>) -> Result<()> {
        match self.lanes {
            None => add_binary_run(ctx, sum, run),
            Some(_) => Lanes::add_run(ctx, sum, run),
        }
    }

    #[inline(always)]
    fn settle(&self, ctx: &Ctx, out: &mut [u64], sum: &mut [Block]) -> Result<()> {
        match &self.lanes {
            None => settle_binary(ctx, out, sum, &self.divisor()),
            Some(lanes) => lanes.settle(ctx, out, sum, &self.divisor()),
        }
    }
}

impl Representation for Packed<'_> {
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool) {
        sum.iter_mut().zip(a).for_each(|(sum, &a)| *sum = self.add_word(*sum, a, subtract));
    }

    fn pack(&self, element: &mut [u64], digits: &[u64]) {
        let mut groups = digits.chunks(64 >> self.bits.trailing_zeros());
        let join = |word, digit: &u64| word << self.bits | digit;
        element.fill_with(|| groups.next().map_or(0, |group| group.iter().rev().fold(0, join)));
    }

    fn unpack(&self, digits: &mut [u64], element: &[u64]) {
        for (group, &word) in digits.chunks_mut(64 >> self.bits.trailing_zeros()).zip(element) {
            for (lane, digit) in group.iter_mut().enumerate() {
                *digit = word >> (lane * self.bits) & ((1 << self.bits) - 1);
            }
        }
    }

    /// Over GF(2), the binary form of Euclid's algorithm: u = s a and v = t a throughout.
    fn invert(&self, ctx: &Ctx, element: &mut [u64]) -> Result<bool> {
        if self.lanes.is_some() {
            return Ok(false);
        }
        // Each row is a cofactor under a remainder, which is shifted as the divisor is.
        let w = element.len();
        let mut rows = Buf::zeroed(ctx, 4 * w + 2)?;
        let (mut u, mut v) = rows.split_at_mut(2 * w + 1);
        add_shifted(&mut u[w..], element, self.shift as usize);
        v[w..2 * w].copy_from_slice(self.divisor().negated);
        (u[0], v[2 * w]) = (1, 1);
        let degree = |row: &[u64]| {
            let top = row.iter().rposition(|&word| word != 0);
            top.map_or(0, |top| 64 * top + row[top].ilog2() as usize)
        };
        let (mut high, mut low) = (degree(u), degree(v));
        while high > 64 * w + self.shift as usize {
            if high < low {
                (u, v, high, low) = (v, u, low, high);
            }
            add_shifted(u, v, high - low);
            high = degree(&u[..=high / 64]);
            ctx.tick(4 + 2 * w)?;
        }
        element.copy_from_slice(&u[..w]);
        Ok(true)
    }
}

/// Adds `a` times a power of the generator over GF(2), as far as `sum` reaches.
#[inline]
fn add_shifted(sum: &mut [u64], a: &[u64], shift: usize) {
    let mut below = 0;
    for (sum, &word) in sum[shift / 64..].iter_mut().zip(a.iter().chain(&[0])) {
        *sum ^= word << (shift % 64) | below >> 1 >> (63 - shift % 64);
        below = word;
    }
}
