//! Berlekamp's method: the residues with a^q = a are constant modulo each irreducible factor, and
//! a basis of them tells any two factors apart.

use super::equal_degree::separate;
use crate::context::{Buf, Result};
use crate::poly::ring::{Poly, Ring};

pub(super) fn split<'c, R: Ring<'c> + ?Sized>(ring: &R, f: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
    let ctx = ring.ctx();
    let mut pieces = Buf::collect(ctx, [Buf::from_slice(ctx, f)?])?;
    if ring.degree(f) == 1 {
        return Ok(pieces);
    }
    let basis = ring.fixed_space(&ring.reducer(f)?)?;
    let mut random = ctx.random();
    for element in basis.iter() {
        if pieces.len() == basis.len() {
            break;
        }
        for piece in core::mem::replace(&mut pieces, Buf::new(ctx)) {
            let values = ring.div_rem(element, &piece)?.1;
            separate(ring, (piece, None), values, 1, &mut random, &mut pieces)?;
        }
    }
    Ok(pieces)
}
