//! Products and exact quotients of sparse polynomials over the field.

use super::terms::Terms;
use super::{ImageField, is_zero};
use crate::context::{Buf, Result};
use crate::int::Modulus;
use crate::poly::sparse::{Grid, Quotient, Span, Taken, Window, multiply};
use crate::tuning::multivariate::{DENSE_CELL_PRODUCTS, DENSE_SHARE};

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
        let mut monic = field.copy(&divisor.values)?;
        field.scale(&mut monic, &inverse)?;
        let cells = Grid::size(&monomials.degrees);
        let is_dense = field.is_prime()
            && cells / DENSE_SHARE <= self.len()
            && cells >> 31 == 0
            && cells.saturating_mul(DENSE_CELL_PRODUCTS) < monomials.likely_products();
        let mut quotient = if is_dense {
            self.dense_div(field, (&divisor.exponents, &monic), &monomials)?
        } else {
            field.negate(&mut monic)?;
            let mut window = FieldWindow::new(field, &self.values, &monic, true);
            let exponents = monomials.divide(&mut window, most)?;
            exponents.map(|exponents| Self { variables, exponents, values: window.result })
        };
        if let Some(quotient) = &mut quotient {
            field.scale(&mut quotient.values, &inverse)?;
        }
        Ok(quotient)
    }

    /// Division in one variable, by Kronecker's substitution.
    fn dense_div(
        &self,
        field: &ImageField<'c>,
        divisor: (&[u32], &[u64]),
        monomials: &Quotient<'_, '_>,
    ) -> Result<Option<Self>> {
        let (ctx, variables) = (field.ctx, self.variables);
        let grid = Grid::new(ctx, &monomials.degrees)?;
        let image = |(exponents, values): (&[u32], &[u64])| {
            let mut dense = field.zeros(grid.cell(&exponents[..variables]) as usize + 1)?;
            let cells = exponents.chunks_exact(variables).map(|m| grid.cell(m) as usize);
            field.add_at(&mut dense, cells, values).map(|()| dense)
        };
        let dividend = image((&self.exponents, &self.values))?;
        let Some(dense) = field.quotient(&dividend, &image(divisor)?)? else { return Ok(None) };
        let (mut quotient, mut monomial) =
            (Self::new(field, variables), Buf::zeroed(ctx, variables)?);
        for (cell, value) in field.each(&dense).enumerate().rev().filter(|term| !is_zero(term.1)) {
            grid.unpack(cell as u32, &mut monomial);
            if !monomials.admits(&monomial) {
                return Ok(None);
            }
            quotient.push(&monomial, value)?;
            ctx.tick(12 + variables)?;
        }
        Ok(Some(quotient))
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
