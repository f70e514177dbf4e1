//! The null space of Berlekamp's matrix Q - I.

use super::packed::{LaneRing, len};
use super::rates::Rates;
use crate::context::{Buf, Result};
use crate::kernel::word::{self as kernel, Lane, Rows, lanes};
use crate::poly::ring::Poly;

/// Pivot rows are cleared against each other in groups, so that a group reduces a new row in one
/// matrix product.
const GROUP: usize = 16;

impl<'c, L: Lane> LaneRing<'c, L> {
    /// Eliminates row by row, each beside the combination of the original rows that it is.
    pub(super) fn null_space(&self, f: &Poly<'c>) -> Result<Buf<'c, Poly<'c>>> {
        let (ctx, prime, n, width) = (self.ctx, &self.prime, len(f), Self::width(len(f)));
        let matrix = self.power_rows(&self.frobenius_image(f)?, n, f)?;
        let mut pivots = Buf::<L>::zeroed(ctx, (n + 1).saturating_mul(2 * width))?;
        let (mut columns, mut rank, mut basis) = (Buf::<usize>::zeroed(ctx, n)?, 0, Buf::new(ctx));
        for i in 0..n {
            let (earlier, free) = pivots.split_at_mut(rank * 2 * width);
            let (pivot, row) = free[..4 * width].split_at_mut(2 * width);
            row[..width].copy_from_slice(&lanes(&matrix)[i * width..][..width]);
            row[width..].fill(L::default());
            (row[i], row[width + i]) = (row[i].minus(L::ONE, prime), L::ONE);
            let used = width + Self::width(i + 1);
            let cost = Rates::of::<L>(prime).products(GROUP, used) as usize;
            for (group, columns) in
                earlier.chunks(GROUP * 2 * width).zip(columns[..rank].chunks(GROUP))
            {
                let mut scalars = [L::default(); GROUP];
                scalars.iter_mut().zip(columns).for_each(|(c, &j)| *c = row[j].negated(prime));
                let rows = Rows::of(group, 2 * width);
                kernel::combine(prime, &mut row[..used], &scalars[..columns.len()], rows);
                ctx.tick(2 * cost)?;
            }
            let Some(column) = row[..n].iter().position(|c| !c.is_zero()) else {
                basis.push(self.polynomial(&row[width..])?)?;
                continue;
            };
            pivot.fill(L::default());
            kernel::combine(
                prime,
                &mut pivot[..used],
                &[self.inverse(row[column])?],
                Rows::of(row, 0),
            );
            for mate in earlier.rchunks_mut(2 * width).take(rank % GROUP) {
                let scalar = mate[column].negated(prime);
                kernel::combine(prime, &mut mate[..used], &[scalar], Rows::of(pivot, 0));
            }
            (columns[rank], rank) = (column, rank + 1);
            ctx.tick(8 * cost)?;
        }
        Ok(basis)
    }
}
