//! Arithmetic modulo a polynomial f of degree n.
//!
//! For a low degree, an operand is its settled elements, and the upper half of a product is folded
//! down by a table of x^n to x^(2n - 1). For a high one, operands and products are spectra, and the
//! remainder is Barrett's.

use super::euclid::PRODUCT;
use super::{Elements, LongPrimeRing};
use crate::context::{Buf, Result};
use crate::kernel::residue::{self, MAX_SQUARED, Pairing, Quad};
use crate::poly::ring::{Euclid, Poly, Ring};
use crate::tuning::fields::LARGE_TRANSFORM_DEGREE;

/// The view of a reducer, which is n, f and, from the next whole vector on, the tables.
#[derive(Clone, Copy)]
pub(super) struct Quotient<'a, 'c> {
    pub(super) ring: &'a LongPrimeRing<'c>,
    pub(super) degree: usize,
    pub(super) f: &'a [u64],
    /// For each coefficient, its elements in x^n to x^(2n - 1); or the spectra of
    /// floor(x^(2n - 1) / f) and -f.
    tables: &'a [u64],
}

/// The points of a product's spectrum, if this degree takes transforms.
pub(super) fn points(degree: usize) -> Option<usize> {
    (degree >= LARGE_TRANSFORM_DEGREE.min(MAX_SQUARED)).then(|| 2 * degree.next_power_of_two())
}

impl<'c> LongPrimeRing<'c> {
    pub(super) fn new_reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        let (n, lanes) = (self.degree(f), self.lanes());
        let mut reducer = Buf::from_slice(self.ctx, &[n as u64])?;
        reducer.extend_from_slice(f)?;
        reducer.resize(reducer.len().next_multiple_of(4), 0)?;
        let negated = self.negated(&self.load(f)?)?;
        if let Some(points) = points(n) {
            let reciprocal = self.load(&<dyn Euclid<'c>>::reciprocal(self, f, n)?)?;
            reducer.extend_from_slice(&self.spectrum(&reciprocal, points)?)?;
            reducer.extend_from_slice(&self.spectrum(&negated, points)?)?;
            return Ok(reducer);
        }
        // Row i is a window that slides down one element a step, which multiplies it by x.
        let (mut window, mut table) = (self.zeros(2 * n)?, self.zeros(n * n)?);
        window[n * lanes..].copy_from_slice(&negated[..n * lanes]);
        for i in 0..n {
            let (row, top) = window[(n - i) * lanes..].split_at_mut(n * lanes);
            if i > 0 {
                self.add_sums(row, &top[..lanes], &negated, PRODUCT)?;
                self.settle(row)?;
            }
            self.set_row(&mut table, n, i, row);
        }
        reducer.extend_from_slice(&table)?;
        Ok(reducer)
    }

    /// Writes a row into a matrix that is stored by columns of `rows` elements.
    pub(super) fn set_row(&self, matrix: &mut [u64], rows: usize, index: usize, row: &[u64]) {
        let lanes = self.lanes();
        for (column, element) in matrix.chunks_exact_mut(rows * lanes).zip(row.chunks_exact(lanes))
        {
            column[index * lanes..][..lanes].copy_from_slice(element);
        }
    }

    pub(super) fn quotient<'a>(&'a self, reducer: &'a [u64]) -> Quotient<'a, 'c> {
        let degree = reducer[0] as usize;
        let end = 1 + (degree + 1) * self.width;
        Quotient {
            ring: self,
            degree,
            f: &reducer[1..end],
            tables: &reducer[end.next_multiple_of(4)..],
        }
    }
}

/// The second factor of a product.
#[derive(Clone, Copy)]
pub(super) enum Times<'a> {
    Itself,
    /// Itself and x, whose operand this is.
    ItselfAndX(&'a [u64]),
    Operand(&'a [u64]),
    /// The operands of b and of floor(b x^n / f), from `Quotient::companion`. With those the
    /// quotient takes one product less (Shoup).
    Fixed(&'a [u64], &'a [u64]),
}

/// Sets one group's points to those of a product, given the elements that will take its remainder.
type Fill<'a> = &'a dyn Fn(usize, &[u64], &mut [Quad]) -> Result<()>;

impl<'c> Quotient<'_, 'c> {
    /// The n settled elements of a residue.
    pub(super) fn load(self, a: &[u64]) -> Result<Elements<'c>> {
        let mut elements = self.ring.load(a)?;
        elements.resize(self.degree * self.ring.lanes(), 0)?;
        Ok(elements)
    }

    pub(super) fn operand(self, settled: &[u64]) -> Result<Poly<'c>> {
        match points(self.degree) {
            Some(points) => self.ring.spectrum(settled, points),
            None => Buf::from_slice(self.ring.ctx, settled),
        }
    }

    /// The second operand of `Times::Fixed` for n settled elements.
    pub(super) fn companion(self, b: &[u64]) -> Result<Poly<'c>> {
        let Some(points) = points(self.degree) else { return Ok(Buf::new(self.ring.ctx)) };
        let mut quotient = Buf::from_slice(self.ring.ctx, b)?;
        self.quotient_of(&mut quotient, &mut Buf::filled(self.ring.ctx, points, [0; 4])?)?;
        self.ring.settle(&mut quotient)?;
        self.operand(&quotient)
    }

    /// The unsettled remainder of a sum of at most `MAX_PRODUCTS` products of operands.
    pub(super) fn dot(self, a: &[Poly<'_>], b: &[Poly<'_>]) -> Result<Elements<'c>> {
        let (ring, pairs) = (self.ring, a.iter().zip(b));
        let mut rest = ring.zeros(self.degree)?;
        if points(self.degree).is_none() {
            self.by_table(&mut rest, |_, sum| {
                sum.fill(0);
                pairs.clone().try_for_each(|(a, b)| ring.add_sums(sum, a, b, PRODUCT))
            })?;
        } else {
            self.by_transforms(&mut rest, None, &|group, _, sum| {
                sum.fill([0; 4]);
                pairs.clone().try_for_each(|(a, b)| {
                    ring.add_products(group, sum, ring.points_of(group, a), b)
                })
            })?;
        }
        Ok(rest)
    }

    /// Replaces n settled elements by the unsettled remainder of their product.
    pub(super) fn multiply(self, a: &mut [u64], by: Times<'_>) -> Result<()> {
        let (ring, lanes) = (self.ring, self.ring.lanes());
        if points(self.degree).is_none() {
            return self.by_table(a, |a, product| {
                let (square, spare) = match by {
                    Times::Itself => product.split_at_mut(2 * a.len() - lanes),
                    Times::ItselfAndX(_) => {
                        let (constant, upper) = product.split_at_mut(lanes);
                        (upper, constant)
                    }
                    Times::Operand(b) | Times::Fixed(b, _) => {
                        product.fill(0);
                        return ring.add_sums(product, a, b, PRODUCT);
                    }
                };
                spare.fill(0);
                residue::square(ring.ctx.kernels(), &ring.basis.groups, square, a);
                ring.ctx.tick(a.len() * (self.degree + 8) / 16)
            });
        }
        let fixed = if let Times::Fixed(b, companion) = by { Some([b, companion]) } else { None };
        self.by_transforms(a, fixed, &|group, a, points| {
            ring.forward(group, a, points)?;
            match by {
                Times::Itself => ring.multiply(group, points, None),
                Times::ItselfAndX(x) => {
                    ring.multiply(group, points, None)?;
                    ring.multiply(group, points, Some(x))
                }
                Times::Operand(b) => ring.multiply(group, points, Some(b)),
                Times::Fixed(..) => Ok(()),
            }
        })
    }

    /// Sets `rest` to the remainder of the 2n elements that `fill` writes.
    fn by_table(
        self,
        rest: &mut [u64],
        fill: impl FnOnce(&[u64], &mut [u64]) -> Result<()>,
    ) -> Result<()> {
        let (ring, mut product) = (self.ring, self.ring.scratch.borrow_mut());
        product.resize(2 * rest.len(), 0)?;
        fill(rest, &mut product)?;
        let (low, high) = product.split_at_mut(rest.len());
        rest.copy_from_slice(low);
        ring.settle(high)?;
        ring.add_sums(rest, high, self.tables, Pairing::Rows { stride: self.degree })
    }

    /// Sets `rest` to the remainder of a product of degree below 2n, one group of primes at a time
    /// so that the points stay in the cache. A `fixed` factor is still to be multiplied in.
    fn by_transforms(
        self,
        rest: &mut [u64],
        fixed: Option<[&[u64]; 2]>,
        fill: Fill<'_>,
    ) -> Result<()> {
        let (ring, n, half) = (self.ring, self.degree, self.degree.next_power_of_two());
        let mut scratch = ring.scratch.borrow_mut();
        scratch.resize(half * (8 + ring.lanes()), 0)?;
        // The remainder is short, so it is enough to know the product modulo x^half - 1.
        let (points, wrapped) = scratch.as_chunks_mut().0.split_at_mut(2 * half);
        for (group, wrapped) in wrapped.chunks_exact_mut(half).enumerate() {
            fill(group, rest, points)?;
            wrapped.copy_from_slice(&points[..half]);
            if let Some([b, companion]) = fixed {
                ring.multiply(group, wrapped, Some(b))?;
                ring.multiply(group, points, Some(companion))?;
            }
            ring.backward(group, points, n, rest)?;
        }
        ring.settle(rest)?;
        if fixed.is_none() {
            self.quotient_of(rest, points)?;
            ring.settle(rest)?;
        }
        for (group, wrapped) in wrapped.chunks_exact_mut(half).enumerate() {
            ring.forward(group, rest, &mut points[..half])?;
            ring.add_products(group, wrapped, points, &self.tables[self.tables.len() / 2..])?;
            ring.backward(group, wrapped, 0, rest)?;
        }
        Ok(())
    }

    /// Replaces the n settled elements of some h by the unsettled floor(h x^n / f).
    fn quotient_of(self, high: &mut [u64], points: &mut [Quad]) -> Result<()> {
        for group in 0..self.ring.lanes() / 4 {
            self.ring.forward(group, high, points)?;
            self.ring.multiply(group, points, Some(&self.tables[..self.tables.len() / 2]))?;
            self.ring.backward(group, points, self.degree - 1, high)?;
        }
        Ok(())
    }
}
