//! Between the base GF(q) and its extension, which is built over GF(p) like any other field.

use super::{Base, Dependencies, ImageField, is_zero};
use crate::context::{Buf, ErrorKind, Result};
use crate::field::{Field, Pairing};
use crate::int::Modulus;

/// Two linear maps over GF(p), each with a row for each digit of its result.
pub(super) struct Embedding<'c> {
    base: &'c Field<'c>,
    prime: Modulus,
    /// From the digits of an element of the base to its digits in the extension.
    up: Buf<'c, u64>,
    /// From digits in the extension to those of the coordinates over the base, whose basis is the
    /// first powers of the extension's generator.
    down: Buf<'c, u64>,
}

impl<'c> Embedding<'c> {
    /// Only a field of fewer than 2^64 elements is extended, so a digit is a word.
    pub(super) fn new(field: &ImageField<'c>, base: &'c Field<'c>) -> Result<Self> {
        let (ctx, large, n) = (field.ctx, field.field(), base.degree());
        let (total, prime) = (large.degree(), Modulus::new(field.characteristic()));
        let fail = || ctx.fail(ErrorKind::Internal, format_args!("a field has no embedding"));
        let roots = field.roots(&large.embed(ctx, base.defining(), 1)?)?;
        let Some(root) = field.each(&roots).next() else { return fail() };
        let (mut up, mut down) = (Buf::zeroed(ctx, total * n)?, Buf::zeroed(ctx, total * total)?);
        let digits = &ImageField::new(ctx, Base::Residues(prime));
        let mut dependencies = Dependencies::new(digits, total, total)?;
        let mut basis = field.powers(root, n)?;
        for (power, element) in field.each(&basis).enumerate() {
            digits.scatter(&mut up, (power..).step_by(n), &large.digits(ctx, element)?);
        }
        for _ in 0..field.relative_degree {
            for element in field.each(&basis) {
                dependencies.insert(digits, large.digits(ctx, element)?)?;
            }
            field.scale(&mut basis, large.generator())?;
        }
        for place in 0..total {
            let mut unit = digits.zeros(total)?;
            unit[place] = prime.neg(1);
            let Some(column) = dependencies.insert(digits, unit)? else { return fail() };
            digits.scatter(&mut down, (place..).step_by(total), &column[..total]);
        }
        Ok(Self { base, prime, up, down })
    }

    /// The elements of `to` whose digits the matrix makes of each element of `from`.
    fn apply(
        &self,
        field: &ImageField<'c>,
        matrix: &[u64],
        [from, to]: [&Field<'c>; 2],
        elements: &[u64],
    ) -> Result<Buf<'c, u64>> {
        let (ctx, stride, len) = (field.ctx, from.degree(), field.field().degree());
        let (count, mut digits) = (elements.len() / from.width(), Buf::zeroed(ctx, stride + len)?);
        let (digits, image) = digits.split_at_mut(stride);
        let mut mapped = to.zeros(ctx, count.saturating_mul(len / to.degree()))?;
        let prime = Field::word_prime(self.prime);
        let mut places = mapped.chunks_exact_mut(to.width());
        for element in elements.chunks_exact(from.width()) {
            from.unpack(digits, element);
            image.fill(0);
            prime.add_sums(ctx, image, digits, matrix, Pairing::Rows { stride })?;
            image.chunks_exact(to.degree()).zip(&mut places).for_each(|(d, out)| to.pack(out, d));
        }
        Ok(mapped)
    }
}

impl<'c> ImageField<'c> {
    /// Elements of the base as elements of this field.
    pub(crate) fn embed(&self, elements: Buf<'c, u64>) -> Result<Buf<'c, u64>> {
        match &self.embedding {
            _ if self.relative_degree == 1 => Ok(elements),
            // In a small prime field each residue comes many times.
            None if self.characteristic() < elements.len() as u64 / 4 => {
                let residues = Buf::collect(self.ctx, 0..self.characteristic())?;
                let (table, mut embedded) =
                    (self.field().embed(self.ctx, &residues, 1)?, self.zeros(elements.len())?);
                self.gather(
                    &mut embedded,
                    &table,
                    elements.iter().map(|&residue| residue as usize),
                );
                self.ctx.tick(embedded.len()).map(|()| embedded)
            }
            None => self.field().embed(self.ctx, &elements, 1),
            Some(maps) => maps.apply(self, &maps.up, [maps.base, self.field()], &elements),
        }
    }

    /// The coordinates over the base of each element in turn. The first is that of 1.
    pub(crate) fn coordinates(&self, elements: &[u64]) -> Result<Buf<'c, u64>> {
        match &self.embedding {
            _ if self.relative_degree == 1 => self.copy(elements),
            None => self.field().digits(self.ctx, elements),
            Some(maps) => maps.apply(self, &maps.down, [self.field(), maps.base], elements),
        }
    }

    /// Undoes `embed`, if all the elements lie in the base.
    pub(crate) fn restrict(&self, elements: &[u64]) -> Result<Option<Buf<'c, u64>>> {
        if self.relative_degree == 1 {
            return self.copy(elements).map(Some);
        }
        let width = self.embedding.as_ref().map_or(1, |maps| maps.base.width());
        let mut firsts = Buf::with_capacity(self.ctx, self.count(elements) * width)?;
        for block in elements.chunks(256 * self.width) {
            for coordinates in self.coordinates(block)?.chunks_exact(self.relative_degree * width) {
                if !is_zero(&coordinates[width..]) {
                    return Ok(None);
                }
                firsts.extend_from_slice(&coordinates[..width])?;
            }
        }
        Ok(Some(firsts))
    }

    /// Raises each element to the power q, which fixes just the base.
    pub(crate) fn conjugate(&self, elements: &mut [u64]) -> Result<()> {
        self.field().conjugate(self.ctx, elements, self.field().degree() / self.relative_degree)
    }

    /// Takes the p-th root of each element.
    pub(crate) fn undo_frobenius(&self, elements: &mut [u64]) -> Result<()> {
        self.field().conjugate(self.ctx, elements, self.field().degree() - 1)
    }
}
