//! Many factors at once. Dividing by each in turn would read all of f every time, so the atoms
//! that look like factors are multiplied in a tree, and one division proves them all.

use super::candidate::Tester;
use super::part::{Atom, Part};
use crate::context::{Buf, Ctx, Result};
use crate::int::Modulus;
use crate::poly::{ZPoly, word};

/// See `Tester::fraction_bounds`.
const MARGIN_BITS: usize = 3;
/// One wrong guess would spoil the division, so each must also divide f modulo this prime.
const SCREEN: Modulus = Modulus::new((1 << 31) - 1);

/// Moves the atoms that this level shows to be factors from `part` to `found`, and says whether
/// there were any. It refutes nothing.
pub(super) fn search<'c>(
    tester: &Tester<'_, 'c>,
    part: &mut Part<'c>,
    found: &mut Buf<'c, Part<'c>>,
) -> Result<bool> {
    let (ctx, f) = (tester.converter.ring.ctx, &part.poly);
    let (bounds, image) = (tester.fraction_bounds(f, MARGIN_BITS)?, f.residues(ctx, &SCREEN)?);
    let (mut guesses, mut is_taken) = (Buf::new(ctx), Buf::filled(ctx, part.atoms.len(), false)?);
    // One atom stays, to be the part.
    for (index, atom) in part.atoms.iter().enumerate() {
        let (&[leaf], true) = (&*atom.leaves, guesses.len() + 1 < part.atoms.len()) else {
            continue;
        };
        let constant = tester.converter.scalar(tester.lifter.factor(leaf), 0)?;
        if let Some(guess) = tester.guess_by_fractions(f, &[leaf], &constant, &bounds)?
            && divides_image(ctx, &image, &guess)?
        {
            guesses.push(guess)?;
            is_taken[index] = true;
        }
    }
    if guesses.is_empty() {
        return Ok(false);
    }
    let Some(rest) = f.checked_div(ctx, &ZPoly::product(ctx, &guesses)?)? else { return Ok(false) };
    let likely_factors = (part.likely_factors - guesses.len() as f32).max(1.0);
    let (mut guesses, mut kept) = (guesses.into_iter(), Buf::<Atom<'c>>::new(ctx));
    let atoms = core::mem::replace(&mut part.atoms, Buf::new(ctx));
    for (atom, &is_taken) in atoms.into_iter().zip(is_taken.iter()) {
        match is_taken.then(|| guesses.next()).flatten() {
            Some(factor) => {
                found.push(Part::new(ctx, factor, Buf::collect(ctx, [atom])?, &part.degrees)?)?
            }
            None => kept.push(atom)?,
        }
    }
    let rest = Part::new(ctx, rest, kept, &part.degrees)?;
    *part = Part { lattice_rounds: part.lattice_rounds, likely_factors, ..rest };
    Ok(true)
}

fn divides_image(ctx: &Ctx, image: &[u64], guess: &ZPoly<'_>) -> Result<bool> {
    // A primitive polynomial is not zero modulo a prime.
    Ok(word::rem(ctx, &SCREEN, image, &guess.residues(ctx, &SCREEN)?)?.is_empty())
}
