//! The null space of Berlekamp's matrix Q - I.

use super::packed::{Field, len};
use super::tuning::Rates;
use crate::context::{Buf, Result};
use crate::kernel::field::{self as kernel, Lane, Rows, lanes};
use crate::poly::ring::Poly;

/// Pivot rows are cleared against each other in groups, so that a group reduces a new row in one
/// matrix product.
const GROUP: usize = 16;

impl<'c, L: Lane> Field<'c, L> {
    /// Eliminates row by row, each beside the combination of the original rows that it is.
    pub(super) fn null_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        let (ctx, prime, n, width) = (self.ctx, &self.prime, len(f), Self::width(len(f)));
        let matrix = self.power_rows(&self.frobenius_image(f)?, n, f)?;
        let mut pivots: Buf<'c, L> = Buf::with_capacity(ctx, n.saturating_mul(2 * width))?;
        let (mut columns, mut basis) = (Buf::<usize>::with_capacity(ctx, n)?, Buf::new(ctx));
        let mut row: Buf<'c, L> = Buf::with_capacity(ctx, 2 * width)?;
        for i in 0..n {
            row.clear();
            row.extend_from_slice(&lanes(&matrix)[i * width..][..width])?;
            row.resize(2 * width, L::default())?;
            (row[i], row[width + i]) = (row[i].minus(L::ONE, prime), L::ONE);
            let used = width + Self::width(i + 1);
            let cost = Rates::of::<L>(prime).products(GROUP, used) as usize;
            for (group, columns) in pivots.chunks(GROUP * 2 * width).zip(columns.chunks(GROUP)) {
                let mut scalars = [L::default(); GROUP];
                scalars.iter_mut().zip(columns).for_each(|(c, &j)| *c = row[j].negated(prime));
                kernel::combine(
                    prime,
                    &mut row[..used],
                    &scalars[..columns.len()],
                    Rows::of(group, 2 * width),
                );
                ctx.tick(cost)?;
            }
            let Some(column) = row[..n].iter().position(|c| !c.is_zero()) else {
                basis.push(self.polynomial(&row[width..])?)?;
                continue;
            };
            let start = pivots.len();
            pivots.resize(start + 2 * width, L::default())?;
            let (group, pivot) = pivots.split_at_mut(start);
            kernel::combine(
                prime,
                &mut pivot[..used],
                &[self.inverse(row[column])?],
                Rows::of(&row, 0),
            );
            for mate in group.rchunks_mut(2 * width).take(columns.len() % GROUP) {
                let scalar = mate[column].negated(prime);
                kernel::combine(prime, &mut mate[..used], &[scalar], Rows::of(pivot, 0));
            }
            columns.push(column)?;
            ctx.tick(4 * cost)?;
        }
        Ok(basis)
    }
}
