//! Montgomery's arithmetic modulo an odd integer, in place.

use super::magnitude::{self, Wide};
use super::multiply::multiply;
use super::{Int, IntRef, SmallInt, WORD_BITS, Word, wrapping_inverse};
use crate::context::{Buf, Ctx, ErrorKind, Kernels, Result};
use crate::kernel::limbs;

/// x·β^n modulo the modulus, in as many limbs as that has.
pub(super) type Residue<'c> = Buf<'c, Word>;

pub(super) struct Montgomery<'a, 'c> {
    ctx: &'c Ctx,
    modulus: IntRef<'a>,
    /// -1 / modulus, modulo β.
    inverse: Word,
    product: Buf<'c, Word>,
}

/// `out = product / β^n`, reduced. Inlined where the lengths are constants, it has no loop left.
#[inline(always)]
fn reduce(
    kernels: Kernels,
    out: &mut [Word],
    product: &mut [Word],
    (modulus, inverse): (&[Word], Word),
    mut after_row: impl FnMut() -> Result<()>,
) -> Result<()> {
    let (n, mut overflow) = (modulus.len(), 0);
    for row in 0..n {
        let factor = product[row].wrapping_mul(inverse);
        let carry = limbs::add_mul(kernels, &mut product[row..], modulus, factor);
        let top = Wide::from(product[row + n]) + Wide::from(carry) + overflow;
        (product[row + n], overflow) = (top as Word, top >> WORD_BITS);
        after_row()?;
    }
    out.copy_from_slice(&product[n..]);
    let below = limbs::sub(kernels, out, modulus) && overflow == 0;
    for (out, &kept) in out.iter_mut().zip(&product[n..]) {
        *out = core::hint::select_unpredictable(below, kept, *out);
    }
    Ok(())
}

/// A product of N limbs by N, in registers.
fn fixed<const N: usize>(
    a: &mut [Word],
    b: Option<&[Word]>,
    m: &[Word],
    inverse: Word,
) -> Result<()> {
    let mut product = [[0; N]; 2];
    let product = product.as_flattened_mut();
    for (row, &factor) in b.unwrap_or(a)[..N].iter().enumerate() {
        product[row + N] = limbs::add_mul(Kernels::PORTABLE, &mut product[row..], &a[..N], factor);
    }
    reduce(Kernels::PORTABLE, &mut a[..N], product, (&m[..N], inverse), || Ok(()))
}

impl<'a, 'c> Montgomery<'a, 'c> {
    pub(super) fn new(ctx: &'c Ctx, modulus: IntRef<'a>) -> Result<Self> {
        let Some(low) = modulus.u64_limbs().next().filter(|low| low % 2 == 1) else {
            return ctx.fail(ErrorKind::Argument, format_args!("the modulus must be odd"));
        };
        let inverse = (wrapping_inverse(low) as Word).wrapping_neg();
        Ok(Self { ctx, modulus, inverse, product: Buf::zeroed(ctx, 2 * modulus.limbs.len())? })
    }

    pub(super) fn residue(&self, value: IntRef<'_>) -> Result<Residue<'c>> {
        let (ctx, n) = (self.ctx, self.modulus.limbs.len());
        let mut limbs = value.shl(ctx, n * WORD_BITS)?.view().modulo(ctx, self.modulus)?.limbs;
        limbs.resize(n, 0).map(|()| limbs)
    }

    /// `a *= b`, or `a *= a` without a `b`.
    pub(super) fn mul(&mut self, a: &mut [Word], b: Option<&[Word]>) -> Result<()> {
        let (ctx, m) = (self.ctx, self.modulus.limbs);
        match m.len() {
            2 => fixed::<2>(a, b, m, self.inverse)?,
            3 => fixed::<3>(a, b, m, self.inverse)?,
            4 => fixed::<4>(a, b, m, self.inverse)?,
            n => {
                multiply(ctx, &mut self.product, a, b.unwrap_or(a))?;
                return reduce(ctx.kernels(), a, &mut self.product, (m, self.inverse), || {
                    ctx.tick(n)
                });
            }
        }
        ctx.tick(8 * m.len())
    }

    /// `a -= b`.
    pub(super) fn sub(&self, a: &mut [Word], b: &[Word]) {
        if limbs::sub(self.ctx.kernels(), a, b) {
            limbs::add(self.ctx.kernels(), a, self.modulus.limbs);
        }
    }

    /// The Lucas numbers V(k) and V(k + 1), for P = `trace` and Q = 1.
    pub(super) fn lucas(&mut self, trace: IntRef<'_>, k: IntRef<'_>) -> Result<[Residue<'c>; 2]> {
        let (two, trace) = (self.residue(SmallInt::from(2u64).view())?, self.residue(trace)?);
        let (mut v, mut next) =
            (Buf::from_slice(self.ctx, &two)?, Buf::from_slice(self.ctx, &trace)?);
        for bit in (0..k.bits()).rev() {
            let set = magnitude::limb_at_bit(k.limbs, bit) & 1 == 1;
            let (mixed, doubled) = if set { (&mut v, &mut next) } else { (&mut next, &mut v) };
            self.mul(mixed, Some(doubled))?;
            self.sub(mixed, &trace);
            self.mul(doubled, None)?;
            self.sub(doubled, &two);
        }
        Ok([v, next])
    }

    /// To the power of the magnitude of `exponent`, by windows of fixed width.
    pub(super) fn pow(&mut self, base: IntRef<'_>, exponent: IntRef<'_>) -> Result<Residue<'c>> {
        const WINDOW: usize = 4;
        let (n, base, mut power) =
            (self.modulus.limbs.len(), self.residue(base)?, self.residue(IntRef::ONE)?);
        let (mut table, mut entry) =
            (Buf::with_capacity(self.ctx, n << WINDOW)?, Buf::from_slice(self.ctx, &power)?);
        for _ in 1..1 << WINDOW {
            self.mul(&mut entry, Some(&base))?;
            table.extend_from_slice(&entry)?;
        }
        for start in (0..exponent.bits()).step_by(WINDOW).rev() {
            (0..WINDOW).try_for_each(|_| self.mul(&mut power, None))?;
            let digit = magnitude::limb_at_bit(exponent.limbs, start) as usize % (1 << WINDOW);
            if digit > 0 {
                self.mul(&mut power, Some(&table[(digit - 1) * n..][..n]))?;
            }
        }
        Ok(power)
    }
}

impl IntRef<'_> {
    /// To the power of the magnitude of `exponent`, in `0..|modulus|`. The modulus is odd.
    pub(crate) fn pow_modulo<'c>(
        self,
        ctx: &'c Ctx,
        exponent: IntRef<'_>,
        modulus: IntRef<'_>,
    ) -> Result<Int<'c>> {
        let mut ring = Montgomery::new(ctx, modulus)?;
        let (mut power, mut one) =
            (ring.pow(self, exponent)?, Buf::zeroed(ctx, modulus.limbs.len())?);
        one[0] = 1;
        ring.mul(&mut power, Some(&one))?;
        Ok(Int::from_limbs(false, power))
    }
}
