//! The estimate of the number of true factors (Collins and Encarnación, section 3.1).

use super::monic_image;
use crate::context::{Ctx, Result};
use crate::factor::finite::roots_word;
use crate::int::{Modulus, next_prime};
use crate::poly::{ZPoly, word};

/// The mean number of roots of the square-free f over the first `primes` odd primes that keep its
/// degree and give no multiple root, rounded half to even. Its limit is the number of factors.
pub(crate) fn estimate(ctx: &Ctx, f: &ZPoly<'_>, primes: usize) -> Result<usize> {
    let (mut prime, mut used, mut total) = (2, 0, 0);
    while used < primes {
        prime = next_prime(prime);
        let p = Modulus::new(prime);
        ctx.tick(100 + f.leading().limbs().len())?;
        let Some(image) = monic_image(ctx, f, &p)? else { continue };
        let (roots, derivative) =
            (roots_word(ctx, &p, &image)?, word::derivative(ctx, &p, &image)?);
        ctx.tick(4 * roots.len() * f.len())?;
        if roots.iter().all(|&root| word::evaluate(&p, &derivative, root) != 0) {
            (used, total) = (used + 1, total + roots.len());
        }
    }
    Ok(rounded_quotient(total, primes.max(1)))
}

/// Rounds half to even, as the paper does.
pub(crate) fn rounded_quotient(dividend: usize, divisor: usize) -> usize {
    let (quotient, remainder) = (dividend / divisor, dividend % divisor);
    quotient + usize::from(2 * remainder + quotient % 2 > divisor)
}
