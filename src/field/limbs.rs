//! GF(p^n) for any prime: an element is its n digits, each an element of GF(p).

use super::prime::Prime;
use super::representation::Representation;
use super::sums::{Shape, Summing, with_zeros};
use crate::context::{Buf, Ctx, Result};
use crate::int::IntRef;
use crate::kernel::columns::{self, Run, Wide, add_wide};

pub(super) struct Limbs<'f> {
    prime: Prime<'f>,
    degree: usize,
    /// The digits of the generator's n-th power, and the places of those that are not zero.
    overflow: Buf<'f, u64>,
    places: Buf<'f, usize>,
    shape: Shape,
}

impl<'f> Limbs<'f> {
    /// `lower` is the digits of the defining polynomial under its leading 1.
    pub(super) fn new(ctx: &'f Ctx, p: IntRef<'_>, lower: &[u64]) -> Result<Self> {
        let prime = Prime::new(ctx, p)?;
        let &Shape { width: k, product, reduction, .. } = prime.shape();
        let (degree, mut overflow) = (lower.len() / k, Buf::zeroed(ctx, lower.len())?);
        prime.elements().add(&mut overflow, lower, true);
        let is_used = |&place: &usize| lower[place * k..][..k].iter().any(|&word| word != 0);
        let (places, n) = (Buf::collect(ctx, (0..degree).filter(is_used))?, degree as f32);
        let reduction = (2.0 * n - 1.0) * reduction + (n - 1.0) * places.len() as f32 * product;
        // The columns of more than four words leave the registers.
        let product = if k == 1 && degree > 4 { 1.8 * product } else { product };
        let shape = Shape::new(lower.len(), n * n * product, reduction, usize::MAX);
        Ok(Self { prime, degree, overflow, places, shape })
    }
}

/// The columns of each digit of a product, and for a long prime room for one digit.
impl Summing for Limbs<'_> {
    type Sum = [Wide];

    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    fn with_sum(&self, ctx: &Ctx, body: impl FnOnce(&mut [Wide]) -> Result<()>) -> Result<()> {
        let k = self.prime.shape().width;
        with_zeros(ctx, (2 * self.degree - 1) * (2 * k - 1) + k - 1, body)
    }

    #[inline(always)]
    fn add_run(&self, ctx: &Ctx, sum: &mut [Wide], run: Run<'_>) -> Result<()> {
        let (n, k) = (self.degree, self.prime.shape().width);
        if k == 1 {
            return columns::add_run(ctx, sum, run, (n, [0; 2]));
        }
        for i in 0..n {
            for j in 0..n {
                columns::add_run(ctx, &mut sum[(i + j) * (2 * k - 1)..], run, (k, [i * k, j * k]))?;
            }
            ctx.tick(if n * k > 256 { n * k * k } else { 0 })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn settle(&self, ctx: &Ctx, out: &mut [u64], sum: &mut [Wide]) -> Result<()> {
        let (n, k) = (self.degree, self.prime.shape().width);
        let (sum, spare) = sum.split_at_mut((2 * n - 1) * (2 * k - 1));
        for shift in (0..n - 1).rev() {
            let (below, top) = sum[shift * (2 * k - 1)..].split_at_mut(n * (2 * k - 1));
            match &self.prime {
                Prime::Word(prime) => {
                    let digit = u128::from(prime.reduce(core::mem::take(&mut top[0])));
                    for &place in self.places.iter() {
                        below[place] =
                            add_wide(below[place], digit * u128::from(self.overflow[place]));
                    }
                }
                Prime::Long(prime) => {
                    let digit = &mut spare.as_flattened_mut()[..k];
                    digit.fill(0);
                    prime.reduce(digit, top);
                    for &place in self.places.iter() {
                        let run = Run::pair(digit, &self.overflow[place * k..][..k]);
                        columns::add_run(ctx, &mut below[place * (2 * k - 1)..], run, (k, [0; 2]))?;
                    }
                }
            }
            if n * k > 256 {
                ctx.tick((2 + self.places.len()) * k * k)?;
            }
        }
        match &self.prime {
            Prime::Word(prime) => out.iter_mut().zip(sum).for_each(|(out, sum)| {
                *out = prime.reduce(add_wide(core::mem::take(sum), (*out).into()));
            }),
            Prime::Long(prime) => {
                (0..n).for_each(|i| {
                    prime.reduce(&mut out[i * k..][..k], &mut sum[i * (2 * k - 1)..])
                });
            }
        }
        Ok(())
    }
}

impl Representation for Limbs<'_> {
    fn add(&self, sum: &mut [u64], a: &[u64], subtract: bool) {
        self.prime.elements().add(sum, a, subtract);
    }
}
