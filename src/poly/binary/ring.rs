//! The ring operations over GF(2).

use super::divide::Barrett;
use super::{Binary, add_to, bit_len, trim, word_at};
use crate::context::{Buf, Ctx, Random, Result};
use crate::int::IntRef;
use crate::kernel::binary::even_bits;
use crate::poly::ring::runs;
use crate::poly::ring::{Costs, Euclid, PackedRing, Poly, Ring};
use crate::poly::sliced;
use crate::tuning::fields::{BINARY_BERLEKAMP_FROM, TABLE_WORDS};

impl<'c> PackedRing<'c> for Binary<'c> {
    fn pack(&self, residues: &[u64]) -> Result<Poly<'c>> {
        self.ctx.tick(residues.len())?;
        let word = |bits: &[u64]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
        Buf::collect(self.ctx, residues.chunks(64).map(word)).map(trim)
    }

    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        Buf::collect(self.ctx, (0..bit_len(a)).map(|i| a[i / 64] >> (i % 64) & 1))
    }
}

impl<'c> Ring<'c> for Binary<'c> {
    type Reducer = Poly<'c>;
    type Table = Buf<'c, Poly<'c>>;

    fn ctx(&self) -> &'c Ctx {
        self.ctx
    }

    fn characteristic(&self) -> IntRef<'_> {
        self.order()
    }

    fn order(&self) -> IntRef<'_> {
        IntRef::new(false, &[2])
    }

    fn costs(&self, degree: usize) -> Costs {
        let (n, words) = (degree as f32, degree.div_ceil(64) as f32);
        let product = words * (0.5 * words).min(2.5 * libm::sqrtf(words));
        Costs {
            mul_mod: 40.0 + 3.0 * product,
            dot_term: 60.0 + product,
            gcd: 60.0 + words * (110.0 + 2.5 * words),
            combine: n * (3.0 + words / 8.0),
            table_row: 50.0 + 3.0 * product,
            table_rows: (TABLE_WORDS / (1 + degree / 64)).max(2),
            frobenius: 35.0 + 2.0 * product,
        }
    }

    fn degree(&self, a: &[u64]) -> usize {
        bit_len(a).saturating_sub(1)
    }

    fn monomial(&self, exponent: usize) -> Result<Poly<'c>> {
        let mut power = Buf::zeroed(self.ctx, exponent / 64 + 1)?;
        power[exponent / 64] = 1 << (exponent % 64);
        Ok(power)
    }

    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>> {
        let words = (0..len).step_by(64).map(|low| random.word() >> (low + 64).saturating_sub(len));
        Buf::collect(self.ctx, words).map(trim)
    }

    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = Buf::from_slice(self.ctx, long)?;
        add_to(&mut sum, short);
        Ok(trim(sum))
    }

    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.add(a, b)
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.product(a, b)
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        <dyn Euclid<'c>>::divide(self, a, b, false)
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        <dyn Euclid<'c>>::common_divisor(self, a, b)
    }

    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>> {
        Buf::collect(self.ctx, a.iter().map(|word| word >> 1 & (u64::MAX / 3))).map(trim)
    }

    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>> {
        let word = |pair: &[u64]| pair.iter().rev().fold(0, |word, &x| word << 32 | even_bits(x));
        Buf::collect(self.ctx, a.chunks(2).map(word))
    }

    fn reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        self.prepare(f)
    }

    fn reduce(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        Ok(self.div_rem(a, Barrett::new(f).f)?.1)
    }

    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.product_modulo(a, b, f)
    }

    fn dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Poly<'c>) -> Result<Poly<'c>> {
        let mut sum = Buf::new(self.ctx);
        for (a, b) in a.iter().zip(b) {
            sum = self.add(&sum, &self.product(a, b)?)?;
        }
        self.remainder(f, &|product, _| {
            add_to(product.as_flattened_mut(), &sum);
            Ok(())
        })
    }

    fn frobenius(&self, a: &[u64], f: &Poly<'c>) -> Result<Poly<'c>> {
        self.product_modulo(a, a, f)
    }

    fn power_table(&self, h: &[u64], rows: usize, f: &Poly<'c>) -> Result<(Self::Table, Poly<'c>)> {
        runs::powers(self, h, rows, f)
    }

    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>> {
        let words = table.iter().map(|row| row.len()).max().unwrap_or(0);
        let evaluate = |start: usize| {
            let mut sum = Buf::zeroed(self.ctx, words)?;
            for (index, rows) in table.chunks(64).enumerate() {
                let mut bits = word_at(a, start + 64 * index) & u64::MAX >> (64 - rows.len());
                while bits != 0 {
                    add_to(&mut sum, &rows[bits.trailing_zeros() as usize]);
                    bits &= bits - 1;
                }
                self.ctx.tick(rows.len() * (2 + words / 8))?;
            }
            Ok(trim(sum))
        };
        Buf::try_collect(self.ctx, (0..bit_len(a)).step_by(table.len()).map(evaluate))
    }

    fn fixed_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        self.null_space(f)
    }

    fn is_quickly_irreducible(&self, f: &[u64]) -> Result<bool> {
        self.is_sparse_irreducible(f)
    }

    fn prefers_berlekamp(&self, degree: usize) -> bool {
        degree >= BINARY_BERLEKAMP_FROM && sliced::is_affordable(self.ctx, 1, degree / 2 + 1)
    }
}
