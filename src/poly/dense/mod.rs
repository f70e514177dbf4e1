//! GF(p^n)[x] for a word prime. A coefficient is n residues, a polynomial in the generator.
//!
//! Products work on a spread layout, with 2n - 1 words to a coefficient, where multiplying by x is
//! a shift by 2n - 1 (Kronecker's substitution) and the generator's high powers wait to be folded.

mod ring;

use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Int, Modulus, SmallInt};
use crate::poly::ring::Poly;
use crate::poly::ring::runs::trim;
use crate::poly::word;

/// Below this, a word holds any sum of products that fits in memory.
const SMALL_PRIME: u64 = 1 << 12;

pub(crate) struct Extension<'c> {
    ctx: &'c Ctx,
    m: Modulus,
    n: usize,
    defining: Poly<'c>,
    /// The non-zero terms of the generator's n-th power, as exponent and residue.
    fold: Buf<'c, (usize, u64)>,
    characteristic: SmallInt,
    order: Int<'c>,
}

impl<'c> Extension<'c> {
    /// `defining` is monic, irreducible and of positive degree.
    pub(crate) fn new(ctx: &'c Ctx, m: &Modulus, defining: &[u64]) -> Result<Self> {
        let (n, characteristic) = (defining.len() - 1, SmallInt::from(m.value()));
        let terms = (0..n).filter(|&i| defining[i] != 0).map(|i| (i, m.neg(defining[i])));
        Ok(Self {
            ctx,
            m: *m,
            n,
            defining: Buf::from_slice(ctx, defining)?,
            fold: Buf::collect(ctx, terms)?,
            characteristic,
            order: characteristic.view().pow(ctx, n as u64)?,
        })
    }

    fn stride(&self) -> usize {
        2 * self.n - 1
    }

    fn spread(&self, a: &[u64]) -> Result<Poly<'c>> {
        let mut wide = Buf::zeroed(self.ctx, (a.len() / self.n).saturating_mul(self.stride()))?;
        for (wide, element) in wide.chunks_exact_mut(self.stride()).zip(a.chunks_exact(self.n)) {
            wide[..self.n].copy_from_slice(element);
        }
        Ok(wide)
    }

    /// Reduces one spread coefficient into its first n words.
    fn fold_element<'a>(&self, wide: &'a mut [u64]) -> Result<&'a [u64]> {
        let (m, small) = (&self.m, self.m.value() < SMALL_PRIME);
        for top in (self.n..wide.len()).rev() {
            let factor = m.reduce(wide[top]);
            for &(exponent, term) in self.fold.iter() {
                let sum = &mut wide[top - self.n + exponent];
                *sum = if small { *sum + factor * term } else { m.add(*sum, m.mul(factor, term)) };
            }
            self.ctx.tick(6 + 2 * self.fold.len())?;
        }
        for word in &mut wide[..self.n] {
            *word = m.reduce(*word);
        }
        Ok(&wide[..self.n])
    }

    /// The polynomial of whole spread coefficients.
    fn contract(&self, wide: &mut [u64]) -> Result<Poly<'c>> {
        let mut a = Buf::with_capacity(self.ctx, wide.len() / self.stride() * self.n)?;
        for element in wide.chunks_exact_mut(self.stride()) {
            a.extend_from_slice(self.fold_element(element)?)?;
        }
        Ok(trim(a, self.n))
    }

    /// Adds `element` times the spread polynomial `b` to the spread polynomial `sum`.
    fn add_multiple(&self, sum: &mut [u64], element: &[u64], b: &[u64]) -> Result<()> {
        let m = &self.m;
        for (shift, &factor) in element.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
            let pairs = sum.get_mut(shift..).unwrap_or_default().iter_mut().zip(b);
            if m.value() < SMALL_PRIME {
                pairs.for_each(|(sum, &b)| *sum += u64::from(factor as u32) * u64::from(b as u32));
                self.ctx.tick(4 + b.len() / 2)?;
            } else {
                pairs.for_each(|(sum, &b)| *sum = m.add(*sum, m.mul(factor, b)));
                self.ctx.tick(4 + 3 * b.len())?;
            }
        }
        Ok(())
    }

    fn scale(&self, a: &[u64], element: &[u64]) -> Result<Poly<'c>> {
        let wide = self.spread(a)?;
        let mut product = Buf::zeroed(self.ctx, wide.len())?;
        self.add_multiple(&mut product, element, &wide)?;
        self.contract(&mut product)
    }

    /// The inverse of the leading coefficient of a non-zero `a`, perhaps with fewer than n words.
    fn leading_inverse(&self, a: &[u64]) -> Result<Poly<'c>> {
        let (gcd, inverse, _) =
            word::xgcd(self.ctx, &self.m, &a[a.len() - self.n..], &self.defining)?;
        if gcd.len() == 1 {
            return Ok(inverse);
        }
        self.ctx.fail(ErrorKind::Argument, format_args!("the defining polynomial is reducible"))
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self, a: &[u64]) -> Result<Poly<'c>> {
        match a {
            [] => Ok(Buf::new(self.ctx)),
            _ => self.scale(a, &self.leading_inverse(a)?),
        }
    }

    /// Schoolbook division by a `b` whose leading coefficient has this inverse.
    fn divide(&self, a: &[u64], b: &[u64], inverse: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        let (n, stride) = (self.n, self.stride());
        if a.len() < b.len() {
            return Ok((Buf::new(self.ctx), Buf::from_slice(self.ctx, a)?));
        }
        let (mut rest, lower) = (self.spread(a)?, self.spread(&b[..b.len() - n])?);
        let mut quotient = Buf::zeroed(self.ctx, a.len() - b.len() + n)?;
        let mut scratch = Buf::zeroed(self.ctx, stride)?;
        for (i, digit) in quotient.chunks_exact_mut(n).enumerate().rev() {
            let (below, top) = rest[i * stride..].split_at_mut(lower.len());
            digit.copy_from_slice(self.fold_element(&mut top[..stride])?);
            if inverse != [1] {
                scratch.fill(0);
                self.add_multiple(&mut scratch, inverse, digit)?;
                digit.copy_from_slice(self.fold_element(&mut scratch)?);
            }
            for (negated, &word) in scratch.iter_mut().zip(&*digit) {
                *negated = self.m.neg(word);
            }
            self.add_multiple(below, &scratch[..n], &lower)?;
        }
        Ok((quotient, self.contract(&mut rest[..lower.len()])?))
    }
}
