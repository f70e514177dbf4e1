//! Products and exact quotients of sparse polynomials over the field.

use super::terms::Terms;
use super::{ImageField, Poly, is_zero};
use crate::context::{Buf, Result};
use crate::int::Modulus;
use crate::poly::sparse::{Grid, Quotient, Span, Taken, Window, multiply};
use crate::tuning::multivariate::{DENSE_CELL_PRODUCTS, DENSE_SHARE, GATHERED_PRODUCT};

impl<'c> Terms<'c> {
    pub(crate) fn mul(&self, field: &ImageField<'c>, other: &Self) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.values.is_empty() {
            return short.copy(field);
        }
        let mut window = FieldWindow::new(field, &long.values, &short.values, false);
        let operands = [&*long.exponents, &*short.exponents];
        let exponents = multiply(field.ctx, self.variables, operands, &mut window)?;
        Ok(Self { variables: self.variables, exponents, values: window.result })
    }

    /// The quotient, if the non-zero `divisor` divides the non-zero `self`.
    pub(crate) fn checked_div(
        &self,
        field: &ImageField<'c>,
        divisor: &Self,
    ) -> Result<Option<Self>> {
        self.short_div(field, divisor, usize::MAX)
    }

    /// May give up after `most` terms, since a sparse division can go on for long before it fails.
    pub(crate) fn short_div(
        &self,
        field: &ImageField<'c>,
        divisor: &Self,
        most: usize,
    ) -> Result<Option<Self>> {
        let variables = self.variables;
        let Some(monomials) =
            Quotient::new(field.ctx, variables, &self.exponents, &divisor.exponents)?
        else {
            return Ok(None);
        };
        // The division is by the monic multiple of the divisor, and the quotient is scaled last.
        let inverse = field.inverse(field.at(&divisor.values, 0))?;
        let mut monic = divisor.copy(field)?;
        field.scale(&mut monic.values, &inverse)?;
        let cells = Grid::size(&monomials.degrees);
        let [product, coefficient] = field.product_rates();
        let product = if field.is_prime() { product } else { product + GATHERED_PRODUCT };
        let charge = DENSE_CELL_PRODUCTS[usize::from(field.characteristic() >> 16 > 0)];
        let is_dense = cells / DENSE_SHARE <= self.len()
            && cells >> 31 == 0
            && cells as f32 * charge * (coefficient + 8.0)
                < product * monomials.likely_products() as f32;
        let mut quotient = if is_dense {
            self.dense_div(field, &monic, &monomials)?
        } else {
            field.negate(&mut monic.values)?;
            let mut window = FieldWindow::new(field, &self.values, &monic.values, true);
            let exponents = monomials.divide(&mut window, most)?;
            exponents.map(|exponents| Self { variables, exponents, values: window.result })
        };
        if let Some(quotient) = &mut quotient {
            field.scale(&mut quotient.values, &inverse)?;
        }
        Ok(quotient)
    }

    /// Kronecker's substitution on a grid that need not hold the monomials.
    fn dense(&self, field: &ImageField<'c>, grid: &Grid<'_>) -> Result<Poly<'c>> {
        let top = self.monomials().map(|m| grid.cell(m)).max().unwrap_or(0);
        let mut dense = field.zeros(top as usize + 1)?;
        field.add_at(&mut dense, self.monomials().map(|m| grid.cell(m) as usize), &self.values)?;
        field.trim(&mut dense);
        Ok(dense)
    }

    /// Division in one variable. A grid that holds the divisor and the quotient finds the latter, and
    /// one product on the grid of the dividend proves it.
    fn dense_div(
        &self,
        field: &ImageField<'c>,
        divisor: &Self,
        monomials: &Quotient<'_, '_>,
    ) -> Result<Option<Self>> {
        let (ctx, variables) = (field.ctx, self.variables);
        let wide = Grid::new(ctx, &monomials.degrees)?;
        let pairs = monomials.degrees.iter().zip(monomials.room.iter());
        let narrow =
            Grid::new(ctx, &Buf::collect(ctx, pairs.map(|(&all, &room)| room.max(all - room)))?)?;
        let image = |f: &Self, grid: &Grid<'_>| f.dense(field, grid);
        let dense = field.whole_part(&image(self, &narrow)?, &image(divisor, &narrow)?)?;
        let (mut quotient, mut monomial) =
            (Self::new(field, variables), Buf::zeroed(ctx, variables)?);
        for (cell, value) in field.each(&dense).enumerate().rev().filter(|term| !is_zero(term.1)) {
            narrow.unpack(cell as u32, &mut monomial);
            if !monomials.admits(&monomial) {
                return Ok(None);
            }
            quotient.push(&monomial, value)?;
            ctx.tick(12 + variables)?;
        }
        drop(dense);
        let (mut rest, left, right) =
            (image(self, &wide)?, image(&quotient, &wide)?, image(divisor, &wide)?);
        if left.is_empty() || left.len() + right.len() != rest.len() + field.width {
            return Ok(None);
        }
        // The transforms of one whole product would hold more memory than all the other steps.
        let piece = (field.count(&rest) / 4 + 1) * field.width;
        for (row, left) in left.chunks(piece).enumerate() {
            for (column, right) in right.chunks(piece).enumerate() {
                field.sub(&mut rest[(row + column) * piece..], &field.product(left, right)?)?;
            }
        }
        Ok(is_zero(&rest).then_some(quotient))
    }
}

/// From this many consecutive cells on each side, a cell takes four products at each visit.
const RUN_TERMS: usize = 8;

/// Whether descending cells leave no gap.
fn is_run(cells: &[u32]) -> bool {
    (cells[0] - cells[cells.len() - 1]) as usize == cells.len() - 1
}

/// Adds the product of `a[i]` and `b[j]` to the sum that is i + j from the end, four of `a` at a time.
fn add_convolution(sums: &mut [u128], a: &[u64], b: &[u64]) {
    for (skipped, rows) in (0..).step_by(4).zip(a.chunks(4)) {
        let factors: [u64; 4] = core::array::from_fn(|row| rows.get(row).copied().unwrap_or(0));
        let mut latest = [0; 4];
        let mut add = |sum: &mut u128, next: u64| {
            latest = [next, latest[0], latest[1], latest[2]];
            *sum += factors
                .iter()
                .zip(latest)
                .map(|(&a, b)| u128::from(a) * u128::from(b))
                .sum::<u128>();
        };
        let end = sums.len() - skipped;
        let (lower, upper) = sums[..end].split_at_mut(end - b.len());
        upper.iter_mut().rev().zip(b).for_each(|(sum, &next)| add(sum, next));
        lower.iter_mut().rev().take(rows.len() - 1).for_each(|sum| add(sum, 0));
    }
}

/// The coefficient side of `poly::sparse`'s products and divisions. A divisor is monic.
struct FieldWindow<'a, 'c> {
    field: &'a ImageField<'c>,
    /// The left factor, or the dividend.
    first: &'a [u64],
    right: &'a [u64],
    is_division: bool,
    /// A word prime, if no sum of residues' products can pass 128 bits. Then the cells are `sums`,
    /// which are reduced only when they are taken, and otherwise `elements`.
    prime: Option<Modulus>,
    sums: Buf<'c, u128>,
    elements: Buf<'c, u64>,
    /// Room for the elements of one row of products.
    row: Buf<'c, u64>,
    result: Buf<'c, u64>,
}

impl<'a, 'c> FieldWindow<'a, 'c> {
    fn new(
        field: &'a ImageField<'c>,
        first: &'a [u64],
        right: &'a [u64],
        is_division: bool,
    ) -> Self {
        // A cell takes at most one product for each right term, and one term of a dividend.
        let fits =
            |m: &Modulus| u128::from(m.value()).pow(2).checked_mul(right.len() as u128).is_some();
        let prime = field.field().modulus().copied().filter(|m| field.is_prime() && fits(m));
        let [elements, row, result] = [0; 3].map(|_| Buf::new(field.ctx));
        Self {
            field,
            first,
            right,
            is_division,
            prime,
            sums: Buf::new(field.ctx),
            elements,
            row,
            result,
        }
    }
}

impl Window for FieldWindow<'_, '_> {
    fn cell_bytes(&self) -> usize {
        if self.prime.is_some() { size_of::<u128>() } else { self.field.width * size_of::<u64>() }
    }

    fn open(&mut self, cells: usize) -> Result<()> {
        match self.prime {
            Some(_) => self.sums.resize(cells, 0),
            None => self.elements.resize(cells.saturating_mul(self.field.width), 0),
        }
    }

    #[inline]
    fn load(&mut self, cell: usize, term: usize) -> Result<()> {
        match self.prime {
            Some(_) => self.sums[cell] = self.first[term].into(),
            None => self.field.set(&mut self.elements, cell, self.field.at(self.first, term)),
        }
        Ok(())
    }

    #[inline]
    fn add_products(&mut self, left: Span<'_>, right: Span<'_>) -> Result<()> {
        let (field, values) =
            (self.field, if self.is_division { &self.result } else { self.first });
        let rows = (&left.cells[left.terms.clone()], &values[field.span(left.terms)]);
        let columns = (&right.cells[right.terms.clone()], &self.right[field.span(right.terms)]);
        let (short, (cells, values)) =
            if rows.0.len() < columns.0.len() { (rows, columns) } else { (columns, rows) };
        if self.prime.is_some() && short.0.len() >= RUN_TERMS && is_run(short.0) && is_run(cells) {
            // The products of a piece are summed between two polls.
            for (piece, values) in values.chunks(256).enumerate() {
                let sums = &mut self.sums[..=(short.0[0] + cells[256 * piece]) as usize];
                for (piece, a) in short.1.chunks(256).enumerate() {
                    let end = sums.len() - 256 * piece;
                    add_convolution(&mut sums[..end], a, values);
                    field.ctx.tick(a.len() * values.len() / 2)?;
                }
            }
            return Ok(());
        }
        for (term, &first) in short.0.iter().enumerate() {
            if self.prime.is_some() {
                let (sums, a) = (&mut self.sums[first as usize..], u128::from(short.1[term]));
                for (&cell, &b) in cells.iter().zip(values) {
                    sums[cell as usize] += a * u128::from(b);
                }
                field.ctx.tick(2 + cells.len())?;
            } else {
                let places = cells.iter().map(|&cell| (first + cell) as usize);
                self.row.resize(values.len(), 0)?;
                field.gather(&mut self.row, &self.elements, places.clone());
                field.add_multiple(&mut self.row, values, field.at(short.1, term))?;
                field.scatter(&mut self.elements, places, &self.row);
            }
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, cell: usize) -> Result<Taken> {
        if let Some(prime) = &self.prime {
            return match prime.reduce_wide(core::mem::take(&mut self.sums[cell])) {
                0 => Ok(Taken::Zero),
                residue => self.result.push(residue).map(|()| Taken::Term),
            };
        }
        let element = self.field.at_mut(&mut self.elements, cell);
        if is_zero(element) {
            return Ok(Taken::Zero);
        }
        self.result.extend_from_slice(element)?;
        element.fill(0);
        Ok(Taken::Term)
    }
}
