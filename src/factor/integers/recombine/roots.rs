//! Rational roots, with no other factor lifted or looked for.

use super::candidate::{Tester, Verdict};
use crate::context::{Buf, Ctx, Result};
use crate::factor::finite::{is_squarefree, roots_word};
use crate::factor::integers::lift::Lifter;
use crate::factor::integers::primes::monic_image;
use crate::int::{Modulus, next_prime};
use crate::poly::{ZPoly, word};

/// The linear factors of a primitive, square-free f of positive degree with f(0) != 0.
pub(crate) fn linear_factors<'c>(ctx: &'c Ctx, mut f: ZPoly<'c>) -> Result<Buf<'c, ZPoly<'c>>> {
    let mut prime = 1000 + f.degree() as u64;
    let (p, mut rest) = loop {
        prime = next_prime(prime);
        let p = Modulus::new(prime);
        ctx.tick(100 + f.leading().limbs().len())?;
        match monic_image(ctx, &f, &p)? {
            Some(image) if is_squarefree(ctx, &p, &image)? => break (p, image),
            _ => {}
        }
    };
    let mut factors = Buf::new(ctx);
    for root in roots_word(ctx, &p, &rest)? {
        let factor = Buf::from_slice(ctx, &[p.neg(root), 1])?;
        rest = word::div_rem(ctx, &p, &rest, &factor)?.0;
        factors.push(factor)?;
    }
    let (mut open, mut found) = (Buf::collect(ctx, 0..factors.len())?, Buf::new(ctx));
    if rest.len() > 1 {
        factors.push(rest)?;
    }
    let mut lifter = Lifter::new(ctx, &f, prime, factors)?;
    while !open.is_empty() {
        let tester = Tester::new(&lifter)?;
        let bounds = tester.fraction_bounds(&f, 1)?;
        for leaf in core::mem::replace(&mut open, Buf::new(ctx)) {
            let constant = tester.converter.scalar(lifter.factor(leaf), 0)?;
            let verdict = match tester.by_fractions(&f, &[leaf], &constant, &bounds)? {
                Some(division) => Verdict::Factor(division),
                None => tester.by_leading_coefficient(&f, &[leaf], 1)?,
            };
            match verdict {
                Verdict::Factor(division) => {
                    f = division.cofactor;
                    found.push(division.factor)?;
                }
                Verdict::Refuted => {}
                Verdict::Undecided => open.push(leaf)?,
            }
        }
        drop(tester);
        if !open.is_empty() {
            lifter.lift_to(2 * lifter.ring().precision)?;
        }
    }
    Ok(found)
}
