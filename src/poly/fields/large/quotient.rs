//! Arithmetic modulo a polynomial f of degree n.
//!
//! For a low degree, an operand is its settled elements, and the upper half of a product is folded
//! down by a table of x^n to x^(2n - 1). For a high one, operands and products are spectra, and the
//! remainder is Barrett's.

use super::super::tuning::LARGE_TRANSFORM_DEGREE;
use super::euclid::PRODUCT;
use super::{Elements, LargePrime};
use crate::context::{Buf, Result};
use crate::int::{IntRef, magnitude};
use crate::kernel::residue::Pairing;
use crate::poly::ring::{Poly, Ring};

/// The view of a reducer, which is n, f and the tables in a row.
#[derive(Clone, Copy)]
pub(super) struct Quotient<'a, 'c> {
    ring: &'a LargePrime<'c>,
    pub(super) degree: usize,
    pub(super) f: &'a [u64],
    /// For each coefficient, its elements in x^n to x^(2n - 1); or the spectrum of
    /// floor(x^(2n - 1) / f), then that of -f at half the length.
    tables: &'a [u64],
}

/// The points of a product's spectrum, if this degree takes transforms.
pub(super) fn points(degree: usize) -> Option<usize> {
    (degree >= LARGE_TRANSFORM_DEGREE).then(|| 2 * degree.next_power_of_two())
}

impl<'c> LargePrime<'c> {
    pub(super) fn new_reducer(&self, f: &[u64]) -> Result<Poly<'c>> {
        let (n, lanes) = (self.degree(f), self.lanes());
        let mut reducer = Buf::from_slice(self.ctx, &[n as u64])?;
        reducer.extend_from_slice(f)?;
        let elements = self.load(f)?;
        let negated = self.negated(&elements)?;
        if let Some(points) = points(n) {
            let mut power = self.load(&self.monomial(2 * n - 1)?)?;
            self.divide(&mut power, &elements)?;
            reducer.extend_from_slice(&self.forward(&power[n * lanes..], points)?)?;
            reducer.extend_from_slice(&self.lower_half(&self.forward(&negated, points)?)?)?;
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
        let (f, tables) = reducer[1..].split_at((degree + 1) * self.width);
        Quotient { ring: self, degree, f, tables }
    }
}

impl<'c> Quotient<'_, 'c> {
    pub(super) fn operand(self, settled: Elements<'c>) -> Result<Poly<'c>> {
        match points(self.degree) {
            Some(points) => self.ring.forward(&settled, points),
            None => Ok(settled),
        }
    }

    /// The operand of elements that are not yet settled.
    pub(super) fn next_operand(self, mut elements: Elements<'c>) -> Result<Poly<'c>> {
        self.ring.settle(&mut elements)?;
        self.operand(elements)
    }

    /// The unsettled remainder of a sum of at most `MAX_PRODUCTS` products of operands.
    pub(super) fn dot(self, a: &[Poly<'_>], b: &[Poly<'_>]) -> Result<Elements<'c>> {
        let (ring, points) = (self.ring, points(self.degree));
        let mut sum = ring.zeros(points.unwrap_or(2 * self.degree))?;
        for (index, (a, b)) in a.iter().zip(b).enumerate() {
            match points {
                Some(_) => ring.pointwise(&mut sum, a, b, index > 0)?,
                None => ring.add_sums(&mut sum, a, b, PRODUCT)?,
            }
        }
        self.remainder(sum)
    }

    pub(super) fn mul(self, a: &Poly<'_>, b: &Poly<'_>) -> Result<Elements<'c>> {
        self.dot(core::slice::from_ref(a), core::slice::from_ref(b))
    }

    /// x a^2, given the operands of a and x.
    fn shifted_square(self, a: &[u64], x: &[u64]) -> Result<Elements<'c>> {
        let ring = self.ring;
        if points(self.degree).is_some() {
            return self.remainder(ring.spectrum_product(&ring.spectrum_product(a, a)?, x)?);
        }
        let mut product = ring.zeros(2 * self.degree)?;
        ring.add_sums(&mut product[ring.lanes()..], a, a, PRODUCT)?;
        self.remainder(product)
    }

    /// The unsettled remainder of a product of degree below 2n.
    fn remainder(self, mut product: Poly<'c>) -> Result<Elements<'c>> {
        let (ring, n) = (self.ring, self.degree);
        let Some(points) = points(n) else {
            let (low, high) = product.split_at_mut(n * ring.lanes());
            ring.settle(high)?;
            ring.add_sums(low, high, self.tables, Pairing::Rows { stride: n })?;
            product.truncate(n * ring.lanes());
            return Ok(product);
        };
        let (reciprocal, negated) = self.tables.split_at(product.len());
        // The remainder is short, so it is enough to know it modulo x^(points / 2) - 1.
        let mut wrapped = ring.lower_half(&product)?;
        let high = self.next_operand(ring.backward(&mut product, n, n)?)?;
        ring.pointwise(&mut product, &high, reciprocal, false)?;
        let mut quotient = ring.backward(&mut product, n - 1, n)?;
        ring.settle(&mut quotient)?;
        ring.pointwise(&mut wrapped, &ring.forward(&quotient, points / 2)?, negated, true)?;
        ring.backward(&mut wrapped, 0, n)
    }

    /// A power by sliding windows, which never leaves the residue number system.
    pub(super) fn pow(self, a: &[u64], exponent: IntRef<'_>) -> Result<Poly<'c>> {
        let ring = self.ring;
        let bit = |index: usize| magnitude::limb_at_bit(exponent.limbs(), index) & 1 == 1;
        let (mut left, is_x) = (exponent.bits(), *a == *ring.monomial(1)?);
        let window = if is_x { 1 } else { (left.max(1).ilog2() as usize / 2 + 1).min(5) };
        let mut odd_powers = Buf::collect(ring.ctx, [self.operand(ring.load(a)?)?])?;
        if window > 1 {
            let square = self.next_operand(self.mul(&odd_powers[0], &odd_powers[0])?)?;
            for below in 0..(1 << (window - 1)) - 1 {
                odd_powers.push(self.next_operand(self.mul(&odd_powers[below], &square)?)?)?;
            }
        }
        let mut power = ring.monomial(0)?;
        if is_x {
            // The first steps stay below the degree.
            let mut start = 0;
            while left > 0 && 2 * start + 1 < self.degree {
                (start, left) = (2 * start + usize::from(bit(left - 1)), left - 1);
            }
            power = ring.monomial(start)?;
        }
        let mut power = ring.load(&power)?;
        while left > 0 {
            let low = left.saturating_sub(if bit(left - 1) { window } else { 1 });
            let end = (low..left).find(|&index| bit(index)).unwrap_or(low);
            let digit =
                (end..left).rev().fold(0, |digit, index| 2 * digit + usize::from(bit(index)));
            for _ in end..left {
                let operand = self.next_operand(power)?;
                power = match is_x && digit == 1 {
                    true => self.shifted_square(&operand, &odd_powers[0])?,
                    false => self.mul(&operand, &operand)?,
                };
            }
            if digit > 0 && !is_x {
                power = self.mul(&self.next_operand(power)?, &odd_powers[digit / 2])?;
            }
            left = end;
        }
        ring.store(&power)
    }
}
