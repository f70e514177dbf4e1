//! Plans, forward transforms and pointwise products.

use super::transform::{Transform, in_pieces};
use super::{length, prime_count};
use crate::context::{Buf, Ctx, ErrorKind, Kernels, Result};
use crate::kernel::ntt::{Direction, Field, MAX_LOG, MAX_PAIRS, MAX_PRIMES};

/// A cyclic length, a number of primes and their twiddles.
pub(crate) struct Plan<'c> {
    pub(super) kernels: Kernels,
    len: usize,
    pub(super) primes: usize,
    pub(super) scales: [u64; MAX_PRIMES],
    /// One table a prime; empty when the stored twiddles are enough.
    tables: Buf<'c, u64>,
}

/// The values of a polynomial at a plan's points, one row a prime.
pub(crate) struct Spectrum<'c> {
    pub(super) points: Buf<'c, u64>,
}

impl<'p> Plan<'p> {
    pub(crate) fn new(ctx: &'p Ctx, min_len: usize, result_bits: u32) -> Result<Self> {
        if result_bits > 192 || min_len as u64 > 1 << MAX_LOG || min_len > usize::MAX / 64 {
            return ctx.fail(
                ErrorKind::Memory,
                format_args!("out of memory: a product of {min_len} terms of {result_bits} bits"),
            );
        }
        let (kernels, len, primes) = (ctx.kernels(), length(min_len), prime_count(result_bits));
        let mut plan =
            Self { kernels, len, primes, scales: [0; MAX_PRIMES], tables: Buf::new(ctx) };
        let table_len = plan.table_len();
        if table_len > plan.field(0).stored_twiddles().len() {
            plan.tables = Buf::zeroed(ctx, primes * table_len)?;
        }
        for prime in 0..primes {
            let field = plan.field(prime);
            plan.scales[prime] = field.scale(len);
            if let Some(table) = plan.tables.get_mut(prime * table_len..(prime + 1) * table_len) {
                fill_table(ctx, field, table)?;
            }
        }
        Ok(plan)
    }

    /// Products are taken modulo x^len - 1.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    fn table_len(&self) -> usize {
        1 << (self.len.trailing_zeros() - 1)
    }

    pub(super) fn field(&self, prime: usize) -> Field {
        Field::new(self.kernels, prime)
    }

    pub(super) fn transform<'a>(
        &'a self,
        ctx: &'a Ctx,
        prime: usize,
        way: Direction,
    ) -> Transform<'a> {
        let (field, len) = (self.field(prime), self.table_len());
        let table = self.tables.get(prime * len..(prime + 1) * len);
        Transform { ctx, field, table: table.unwrap_or(field.stored_twiddles()), way }
    }

    /// The spectrum of zero.
    pub(crate) fn spectrum<'c>(&self, ctx: &'c Ctx) -> Result<Spectrum<'c>> {
        Ok(Spectrum { points: Buf::zeroed(ctx, self.primes * self.len)? })
    }

    pub(crate) fn forward<'c>(&self, ctx: &'c Ctx, words: &[u64]) -> Result<Spectrum<'c>> {
        let mut spectrum = self.spectrum(ctx)?;
        self.forward_into(ctx, words, &mut spectrum)?;
        Ok(spectrum)
    }

    pub(crate) fn forward_into(&self, ctx: &Ctx, words: &[u64], out: &mut Spectrum) -> Result<()> {
        for prime in 0..self.primes {
            self.forward_row(ctx, prime, words, &mut out.points[prime * self.len..][..self.len])?;
        }
        Ok(())
    }

    pub(super) fn forward_row(
        &self,
        ctx: &Ctx,
        prime: usize,
        words: &[u64],
        row: &mut [u64],
    ) -> Result<()> {
        let transform = self.transform(ctx, prime, Direction::Forward);
        transform.load(words, row)?;
        transform.run(row)
    }

    pub(crate) fn mul_assign(&self, ctx: &Ctx, a: &mut Spectrum, b: &Spectrum) -> Result<()> {
        for prime in 0..self.primes {
            let row = prime * self.len..(prime + 1) * self.len;
            self.multiply_row(ctx, prime, &mut a.points[row.clone()], Some(&b.points[row]))?;
        }
        Ok(())
    }

    /// Squares when there is no `b`.
    pub(super) fn multiply_row(
        &self,
        ctx: &Ctx,
        prime: usize,
        a: &mut [u64],
        b: Option<&[u64]>,
    ) -> Result<()> {
        in_pieces(ctx, self.len, 1, |piece| {
            self.field(prime).multiply(&mut a[piece.clone()], b.map(|b| &b[piece]));
        })
    }

    /// Sets `out` to the sum of the pairs' products.
    pub(crate) fn sum_of_products<'a, 'b: 'a, 'c: 'a>(
        &self,
        ctx: &Ctx,
        out: &mut Spectrum,
        pairs: impl IntoIterator<Item = (&'a Spectrum<'b>, &'a Spectrum<'c>)>,
    ) -> Result<()> {
        let mut pairs = pairs.into_iter().map(|(a, b)| [&*a.points, &*b.points]);
        self.add_groups(ctx, out, &mut pairs)
    }

    fn add_groups(
        &self,
        ctx: &Ctx,
        out: &mut Spectrum,
        pairs: &mut dyn Iterator<Item = [&[u64]; 2]>,
    ) -> Result<()> {
        let mut add = false;
        loop {
            let group: heapless::Vec<_, MAX_PAIRS> = pairs.take(MAX_PAIRS).collect();
            if !(add && group.is_empty()) {
                self.add_group(ctx, out, &group, add)?;
            }
            if !group.is_full() {
                return Ok(());
            }
            add = true;
        }
    }

    fn add_group(
        &self,
        ctx: &Ctx,
        out: &mut Spectrum,
        group: &[[&[u64]; 2]],
        add: bool,
    ) -> Result<()> {
        let mut pieces: [[&[u64]; 2]; MAX_PAIRS] = [[&[]; 2]; MAX_PAIRS];
        for prime in 0..self.primes {
            in_pieces(ctx, self.len, group.len().max(1), |piece| {
                let span = prime * self.len + piece.start..prime * self.len + piece.end;
                for (piece, [a, b]) in pieces.iter_mut().zip(group) {
                    *piece = [&a[span.clone()], &b[span.clone()]];
                }
                self.field(prime).add_products(&mut out.points[span], &pieces[..group.len()], add);
            })?;
        }
        Ok(())
    }
}

fn fill_table(ctx: &Ctx, field: Field, table: &mut [u64]) -> Result<()> {
    let stored = field.stored_twiddles();
    table[..stored.len()].copy_from_slice(stored);
    for bit in stored.len().ilog2()..table.len().ilog2() {
        let (known, next) = table.split_at_mut(1 << bit);
        in_pieces(ctx, known.len(), 1, |piece| {
            field.next_twiddles(bit, &known[piece.clone()], &mut next[piece]);
        })?;
    }
    Ok(())
}
