//! Products of magnitudes.

use super::Word;
use crate::context::{Ctx, Result};
use crate::kernel::limbs;

/// `product = a * b`, in exactly `a.len() + b.len()` limbs.
pub(crate) fn multiply(ctx: &Ctx, product: &mut [Word], a: &[Word], b: &[Word]) -> Result<()> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    product[..a.len()].fill(0);
    for (index, &factor) in b.iter().enumerate() {
        product[index + a.len()] = limbs::add_mul(ctx.kernels(), &mut product[index..], a, factor);
        ctx.tick(a.len())?;
    }
    Ok(())
}
