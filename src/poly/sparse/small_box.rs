//! Exact division with a machine integer for each monomial in the dividend's box of exponents. It
//! needs no search and next to no preparation, which is all that short operands would cost.

use super::SparsePoly;
use super::blocks::Quotient;
use super::grid::Grid;
use crate::context::{Buf, Ctx, Result};
use crate::int::IntVec;

/// A cell holds two numbers of this many bits: a term of the dividend, and the sum of products.
const CELL_BITS: usize = 125;

pub(super) enum Outcome<'c> {
    Quotient(SparsePoly<'c>),
    /// There is a remainder, or there are more terms than were allowed.
    Refused,
    /// Some coefficient is too long.
    Undecided,
}

/// The box has fewer than 2^31 cells. `bits` are those of the operands' longest coefficients.
pub(super) fn divide<'c>(
    ctx: &'c Ctx,
    [f, divisor]: [&SparsePoly<'_>; 2],
    bits: [usize; 2],
    monomials: &Quotient<'_, '_>,
    most: usize,
) -> Result<Outcome<'c>> {
    let room = CELL_BITS.saturating_sub(bits[1] + divisor.len().ilog2() as usize + 1).min(63);
    if bits[0] > CELL_BITS || bits[1] > 63 || bits[0] > bits[1] + room {
        return Ok(Outcome::Undecided);
    }
    let (variables, grid) = (f.variables, Grid::new(ctx, &monomials.degrees)?);
    let mut cells = Buf::<i128>::zeroed(ctx, grid.cell(f.exponents_of(0)) as usize + 1)?;
    for (monomial, c) in f.exponents.chunks_exact(variables).zip(f.coefficients.iter()) {
        cells[grid.cell(monomial) as usize] = c.to_i128().unwrap_or(0);
    }
    ctx.tick(cells.len() + 3 * f.exponents.len())?;
    let terms = divisor.exponents.chunks_exact(variables).zip(divisor.coefficients.iter());
    let terms =
        Buf::collect(ctx, terms.map(|(m, c)| (grid.cell(m) as usize, c.to_i64().unwrap_or(0))))?;
    let ((head, lead), tail) = (terms[0], &terms[1..]);
    let (mut exponents, mut values) = (
        Buf::with_capacity(ctx, f.exponents.len().min(256))?,
        Buf::with_capacity(ctx, f.len().min(64))?,
    );
    let mut end = cells.len();
    while let Some(cell) = cells[..end].iter().rposition(|&sum| sum != 0) {
        let start = exponents.len();
        exponents.resize(start + variables, 0)?;
        let monomial = &mut exponents[start..];
        grid.unpack(cell as u32, monomial);
        // An exponent that wraps round is not admitted.
        monomial
            .iter_mut()
            .zip(divisor.exponents.iter())
            .for_each(|(e, &head)| *e = e.wrapping_sub(head));
        let value = match i64::try_from(cells[cell]) {
            _ if lead == 1 => cells[cell],
            Ok(sum) if sum != i64::MIN => (sum / lead).into(),
            _ => cells[cell] / i128::from(lead),
        };
        if !monomials.admits(monomial)
            || value * i128::from(lead) != cells[cell]
            || values.len() == most
        {
            return Ok(Outcome::Refused);
        }
        if value.unsigned_abs() >> room > 0 {
            return Ok(Outcome::Undecided);
        }
        let (value, sums) = (value as i64, &mut cells[cell - head..]);
        tail.iter().for_each(|&(place, c)| sums[place] -= i128::from(value) * i128::from(c));
        values.push(value)?;
        ctx.tick(12 + variables + tail.len())?;
        end = cell;
    }
    Ok(Outcome::Quotient(SparsePoly {
        variables,
        exponents,
        coefficients: IntVec::from_i64s(ctx, &values)?,
    }))
}
