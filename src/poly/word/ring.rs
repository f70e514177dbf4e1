//! GF(p)[x] for a word prime.

use super::{limbs_of, trim, trimmed};
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::{IntRef, Modulus, WORD_BITS, Word};
use crate::poly::ring::{Costs, Poly, Ring};

/// A ring over a word prime, with the way to and from plain residues.
pub(crate) trait WordRing<'c>:
    Ring<'c, Reducer = Poly<'c>, Table = Buf<'c, Poly<'c>>>
{
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>>;
    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>>;
}

/// The ring with the narrowest lanes that hold the prime.
pub(crate) struct AnyRing<'c> {
    ctx: &'c Ctx,
    m: Modulus,
    order: [Word; 64 / WORD_BITS],
}

impl<'c> AnyRing<'c> {
    pub(crate) fn new(ctx: &'c Ctx, m: &Modulus) -> Self {
        Self { ctx, m: *m, order: limbs_of(m.value()) }
    }

    pub(crate) fn get(&self) -> &(dyn WordRing<'c> + 'c) {
        self
    }
}

impl<'c> WordRing<'c> for AnyRing<'c> {
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>> {
        Buf::from_slice(self.ctx, trimmed(residues))
    }
    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        self.pack(a)
    }
}

impl<'c> Ring<'c> for AnyRing<'c> {
    type Reducer = Poly<'c>;
    type Table = Buf<'c, Poly<'c>>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }
    fn characteristic(&self) -> IntRef<'_> {
        self.order()
    }
    fn order(&self) -> IntRef<'_> {
        IntRef::new(false, &self.order)
    }
    fn costs(&self, degree: usize) -> Costs {
        let square = degree as f32 * degree as f32;
        Costs {
            mul_mod: 6.0 * square,
            dot_term: 3.0 * square,
            gcd: 3.0 * square,
            combine: 3.0 * square,
            table_row: 6.0 * square,
            table_rows: 512,
            frobenius: 8.0 * square * self.m.value().ilog2() as f32,
        }
    }
    fn degree(&self, a: &[u64]) -> usize {
        a.len().saturating_sub(1)
    }
    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        Buf::collect(self.ctx, (0..=exponent).map(|i| u64::from(i == exponent)))
    }
    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        Buf::collect(self.ctx, (0..len).map(|_| random.below(self.m.value()))).map(trim)
    }
    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.sub(a, &self.sub(&[], b)?)
    }
    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        super::sub(self.ctx, &self.m, a, b)
    }
    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        super::mul(self.ctx, &self.m, a, b)
    }
    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        super::div_rem(self.ctx, &self.m, a, b)
    }
    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        super::gcd(self.ctx, &self.m, a, b)
    }
    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        super::derivative(self.ctx, &self.m, a)
    }
    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        let p = usize::try_from(self.m.value()).unwrap_or(usize::MAX);
        Buf::collect(self.ctx, a.iter().copied().step_by(p))
    }
    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        self.pack(f)
    }
    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        Ok(self.div_rem(a, f)?.1)
    }
    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.reduce(&self.mul(a, b)?, f)
    }
    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Self::Table, Poly<'c>)> {
        let (mut table, mut power) = (Buf::new(self.ctx), self.monomial(0)?);
        for _ in 0..rows {
            let next = self.mul_mod(&power, h, f)?;
            table.push(core::mem::replace(&mut power, next))?;
        }
        Ok((table, power))
    }
    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>> {
        let block = |block: &[u64]| {
            let mut terms = block.iter().zip(table.iter());
            terms.try_fold(Buf::new(self.ctx), |sum, (&c, row)| {
                self.add(&sum, &self.mul(&[c], row)?)
            })
        };
        Buf::try_collect(self.ctx, a.chunks(table.len()).map(block))
    }
    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        let n = self.degree(f);
        let image = self.frobenius(&self.reduce(&[0, 1], f)?, f)?;
        let (mut basis, mut pivots) = (Buf::new(self.ctx), Buf::<Poly<'c>>::new(self.ctx));
        for (i, power) in self.power_table(&image, n, f)?.0.iter().enumerate() {
            // The row of Q - I sits above the combination that made it.
            let unit = self.monomial(i)?;
            let mut row =
                self.add(&self.mul(&self.sub(power, &unit)?, &self.monomial(n)?)?, &unit)?;
            while let Some(pivot) = pivots.iter().find(|pivot| pivot.len() == row.len()) {
                row = self.div_rem(&row, pivot)?.1;
            }
            if row.len() <= n { basis.push(row)? } else { pivots.push(row)? }
        }
        Ok(basis)
    }
}
