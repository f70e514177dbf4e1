//! Flat vectors. Indices and lengths count elements, and an operation on two vectors goes as far
//! as both reach.

use core::ops::Range;
use core::slice::ChunksExact;

use super::{ImageField, is_zero};
use crate::context::{Buf, Result};
use crate::field::{Pairing, SparseMatrix};
use crate::int::SmallInt;

impl<'c> ImageField<'c> {
    #[inline]
    pub(crate) fn count(&self, a: &[u64]) -> usize {
        if self.width <= 1 { a.len() } else { a.len() / self.width }
    }

    /// The words of a range of elements.
    #[inline]
    pub(crate) fn span(&self, range: Range<usize>) -> Range<usize> {
        range.start * self.width..range.end * self.width
    }

    #[inline]
    pub(crate) fn at<'a>(&self, a: &'a [u64], index: usize) -> &'a [u64] {
        &a[index * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn at_mut<'a>(&self, a: &'a mut [u64], index: usize) -> &'a mut [u64] {
        &mut a[index * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn set(&self, a: &mut [u64], index: usize, value: &[u64]) {
        match *value {
            [word] => a[index] = word,
            _ => self.at_mut(a, index).copy_from_slice(value),
        }
    }

    #[inline]
    pub(crate) fn each<'a>(&self, a: &'a [u64]) -> ChunksExact<'a, u64> {
        a.chunks_exact(self.width)
    }

    #[inline(never)]
    pub(crate) fn zeros(&self, len: usize) -> Result<Buf<'c, u64>> {
        self.field().zeros(self.ctx, len)
    }

    #[inline(never)]
    pub(crate) fn ones(&self, len: usize) -> Result<Buf<'c, u64>> {
        if self.width == 1 {
            return Buf::filled(self.ctx, len, 1);
        }
        let mut ones = self.zeros(len)?;
        ones.iter_mut().step_by(self.width).for_each(|word| *word = 1);
        Ok(ones)
    }

    #[inline]
    pub(crate) fn copy(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        Buf::from_slice(self.ctx, a)
    }

    /// The elements that natural numbers stand for.
    pub(crate) fn naturals(
        &self,
        numbers: impl ExactSizeIterator<Item = u64>,
    ) -> Result<Buf<'c, u64>> {
        let mut elements = self.zeros(numbers.len())?;
        for (element, number) in elements.chunks_exact_mut(self.width).zip(numbers) {
            self.field().set_integer(self.ctx, element, SmallInt::from(number).view())?;
        }
        Ok(elements)
    }

    /// A different element for each index below the order, with 0 and 1 for themselves.
    pub(crate) fn numbered(&self, indices: impl Iterator<Item = u64>) -> Result<Buf<'c, u64>> {
        let (field, p, mut elements) = (self.field(), self.characteristic(), Buf::new(self.ctx));
        let mut digits = Buf::zeroed(self.ctx, field.degree() * field.digit_width())?;
        for mut index in indices {
            for digit in digits.iter_mut().step_by(field.digit_width()) {
                (*digit, index) = (index % p, index / p);
            }
            let start = elements.len();
            elements.resize(start + self.width, 0)?;
            field.pack(&mut elements[start..], &digits);
            self.ctx.tick(10 + 4 * digits.len())?;
        }
        Ok(elements)
    }

    pub(crate) fn has_zero(&self, a: &[u64]) -> bool {
        if self.width == 1 { a.contains(&0) } else { self.each(a).any(is_zero) }
    }

    pub(crate) fn has_repeats(&self, a: &[u64]) -> Result<bool> {
        for (index, element) in self.each(a).enumerate() {
            let before = &a[self.span(0..index)];
            if before.contains(&element[0]) && self.each(before).any(|other| other == element) {
                return Ok(true);
            }
            self.ctx.tick(1 + before.len() / 2)?;
        }
        Ok(false)
    }

    /// Fills `out` with the elements of `from` at these places.
    #[inline]
    pub(crate) fn gather(
        &self,
        out: &mut [u64],
        from: &[u64],
        places: impl Iterator<Item = usize>,
    ) {
        if self.width == 1 {
            return out.iter_mut().zip(places).for_each(|(out, place)| *out = from[place]);
        }
        for (out, place) in out.chunks_exact_mut(self.width).zip(places) {
            out.copy_from_slice(self.at(from, place));
        }
    }

    /// Puts `values` at these places of `out`.
    #[inline]
    pub(crate) fn scatter(
        &self,
        out: &mut [u64],
        places: impl Iterator<Item = usize>,
        values: &[u64],
    ) {
        if self.width == 1 {
            return values.iter().zip(places).for_each(|(&value, place)| out[place] = value);
        }
        for (value, place) in self.each(values).zip(places) {
            self.at_mut(out, place).copy_from_slice(value);
        }
    }

    /// Adds `values` at these places of `sums`, which may repeat.
    #[inline]
    pub(crate) fn add_at(
        &self,
        sums: &mut [u64],
        mut places: impl Iterator<Item = usize>,
        values: &[u64],
    ) -> Result<()> {
        let field = self.field();
        for block in values.chunks(4096 * self.width) {
            if let Some(&prime) = field.modulus().filter(|_| field.is_prime()) {
                for (&value, place) in block.iter().zip(&mut places) {
                    sums[place] = prime.add(sums[place], value);
                }
            } else if self.width == 1 {
                for (&value, place) in block.iter().zip(&mut places) {
                    sums[place] = field.add_word(sums[place], value);
                }
            } else {
                for (value, place) in self.each(block).zip(&mut places) {
                    field.add(self.at_mut(sums, place), value);
                }
            }
            self.ctx.tick(3 * block.len())?;
        }
        Ok(())
    }

    /// Replaces each element by the sum up to it.
    pub(crate) fn accumulate(&self, a: &mut [u64]) -> Result<()> {
        let (field, width) = (self.field(), self.width);
        if width == 1 {
            (1..a.len()).for_each(|index| a[index] = field.add_word(a[index - 1], a[index]));
        } else {
            for start in (width..a.len()).step_by(width) {
                let (before, rest) = a.split_at_mut(start);
                field.add(rest, &before[start - width..]);
            }
        }
        self.ctx.tick(2 * a.len())
    }

    #[inline]
    pub(crate) fn add(&self, sum: &mut [u64], a: &[u64]) -> Result<()> {
        self.field().add(sum, a);
        self.ctx.tick(a.len())
    }

    #[inline]
    pub(crate) fn sub(&self, rest: &mut [u64], a: &[u64]) -> Result<()> {
        self.field().sub(rest, a);
        self.ctx.tick(a.len())
    }

    pub(crate) fn negate(&self, a: &mut [u64]) -> Result<()> {
        self.field().negate(a);
        self.ctx.tick(a.len())
    }

    #[inline]
    pub(crate) fn scale(&self, a: &mut [u64], factor: &[u64]) -> Result<()> {
        self.field().scale(self.ctx, a, factor)
    }

    #[inline]
    pub(crate) fn multiply_each(&self, a: &mut [u64], factors: &[u64]) -> Result<()> {
        let len = a.len().min(factors.len());
        self.field().multiply_each(self.ctx, &mut a[..len], &factors[..len])
    }

    #[inline]
    pub(crate) fn add_multiple(&self, sum: &mut [u64], a: &[u64], factor: &[u64]) -> Result<()> {
        self.field().add_multiple(self.ctx, sum, a, factor)
    }

    #[inline]
    pub(crate) fn add_sums(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        pairing: Pairing,
    ) -> Result<()> {
        self.field().add_sums(self.ctx, out, a, b, pairing)
    }

    /// Adds the product of a matrix, whose rows lie `stride` apart, and a vector.
    #[inline]
    pub(crate) fn add_dots(
        &self,
        out: &mut [u64],
        matrix: &[u64],
        stride: usize,
        vector: &[u64],
    ) -> Result<()> {
        self.add_sums(out, vector, matrix, Pairing::Rows { stride })
    }

    #[inline]
    pub(crate) fn add_sparse(
        &self,
        out: &mut [u64],
        matrix: SparseMatrix<'_>,
        vector: &[u64],
    ) -> Result<()> {
        self.field().add_sparse(self.ctx, out, matrix, vector)
    }

    /// Adds the coefficients of a product of polynomials or series, from degree `first` on.
    #[inline]
    pub(crate) fn add_product(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        first: usize,
    ) -> Result<()> {
        self.add_sums(out, a, b, Pairing::Convolution { first })
    }

    pub(crate) fn invert_all(&self, units: &mut [u64]) -> Result<()> {
        self.field().invert_all(self.ctx, units)
    }

    /// The first `count` powers, from 1 up.
    pub(crate) fn powers(&self, base: &[u64], count: usize) -> Result<Buf<'c, u64>> {
        self.field().powers(self.ctx, base, count)
    }

    /// The powers with these exponents.
    pub(crate) fn powers_at(
        &self,
        base: &[u64],
        exponents: impl ExactSizeIterator<Item = u32> + Clone,
    ) -> Result<Buf<'c, u64>> {
        let (len, top) = (exponents.len(), exponents.clone().fold(0, u32::max));
        // The exponents are taken in digits, for which a table is about as long as they are many.
        let bits = (2 * len + 2).ilog2().min(16);
        let (mut powers, mut factors, mut base) =
            (self.zeros(len)?, self.zeros(len)?, self.element(base)?);
        for shift in (0..=top.max(1).ilog2()).step_by(bits as usize) {
            let table = self.powers(&base, (top >> shift).min(1 << bits) as usize + 1)?;
            let digits = exponents.clone().map(|e| (e >> shift & ((1 << bits) - 1)) as usize);
            self.gather(if shift == 0 { &mut powers } else { &mut factors }, &table, digits);
            if shift > 0 {
                self.multiply_each(&mut powers, &factors)?;
            }
            base.copy_from_slice(self.lead(&table));
        }
        Ok(powers)
    }
}
