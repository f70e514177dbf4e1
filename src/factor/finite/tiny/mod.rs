//! Low degrees modulo a prime, with no ring: setting one up would be most of their time.

mod binary;
mod large;
mod odd;

use crate::context::{Buf, Ctx, Result};
use crate::factor::{Factor, Factors};
use crate::field::Field;
use crate::int::{Int, IntVec};
use crate::poly::{Body, Polynomial, ZPoly};

/// Takes a monic factor and its multiplicity.
type Emit<'a> = dyn FnMut(&[u64], usize) -> Result<()> + 'a;

/// `None` if `f`, the numerator of `like`, needs the general method.
pub(crate) fn factor<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    field: &Field<'_>,
) -> Result<Option<Factors<'c>>> {
    let Some(m) = field.modulus() else {
        return large::factor(ctx, like, f, field.characteristic());
    };
    if f.degree() > if m.value() == 2 { binary::MAX_DEGREE } else { odd::max_degree(m) } {
        return Ok(None);
    }
    let mut residues = [0; binary::MAX_DEGREE + 1];
    residues.iter_mut().zip(f.iter()).for_each(|(residue, c)| *residue = c.residue(m));
    let Some(degree) = residues[..f.len()].iter().rposition(|&c| c != 0) else { return Ok(None) };
    let (content, residues) = (residues[degree], &mut residues[..=degree]);
    if content != 1 {
        let Some(inverse) = m.inverse(content) else { return Ok(None) };
        residues.iter_mut().for_each(|c| *c = m.mul(*c, inverse));
    }
    let mut list = Buf::with_capacity(ctx, degree.min(6))?;
    let mut emit = |monic: &[u64], multiplicity: usize| {
        let polynomial =
            like.sibling(ctx, Body::Dense(ZPoly::new(IntVec::from_words(ctx, monic, 1)?)))?;
        list.push(Factor { polynomial, multiplicity })
    };
    if m.value() == 2 {
        binary::split(residues, &mut emit)?;
    } else if !odd::split(m, residues, &mut emit)? {
        return Ok(None);
    }
    Ok(Some(Factors { numerator: Int::from_u64(ctx, content)?, denominator: None, list }))
}
