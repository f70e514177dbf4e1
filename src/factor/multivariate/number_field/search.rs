//! Polynomials over Q(t) from their images in the residue fields of more and more primes.

use super::polynomial::NumberTerms;
use super::residues::{Primes, ResidueField};
use crate::context::{Buf, Ctx, Result};
use crate::factor::algebraic::{self, NumberField};
use crate::factor::multivariate::Parts;
use crate::factor::multivariate::tuning::{MOST_PRIME_TRIES, TERMS_FOR_A_PRIME};
use crate::poly::SparsePoly;
use crate::poly::integer::Image;

/// Polynomials with their multiplicities.
pub(crate) type NumberParts<'c> = Buf<'c, (NumberTerms<'c>, usize)>;

pub(super) enum Outcome<T> {
    Found(T),
    /// One image has proved that there is nothing to find.
    Trivial,
    Unlucky,
}

/// Gives monic divisors of the inputs' images, in an order that is the same in every field. The first
/// divides the first input, and the others the last.
pub(super) type Solver<'a> =
    dyn for<'f> FnMut(&'f ResidueField<'f>, &[SparsePoly<'f>]) -> Result<Outcome<Parts<'f>>> + 'a;

/// The monomials and the multiplicity of each divisor.
type Outline<'c> = Buf<'c, (Buf<'c, u32>, usize)>;

pub(super) struct Search<'a, 'c> {
    ctx: &'c Ctx,
    field: &'a NumberField<'a>,
    /// Not zero.
    inputs: &'a [&'a NumberTerms<'a>],
    primes: Primes,
    /// The bits of a modulus at which images that agree are taken to be of no true divisors. It is
    /// an estimate, and so doubles whenever it is reached.
    patience: usize,
}

impl<'a, 'c> Search<'a, 'c> {
    pub(super) fn new(
        ctx: &'c Ctx,
        field: &'a NumberField<'a>,
        inputs: &'a [&'a NumberTerms<'a>],
    ) -> Self {
        let height = inputs.iter().map(|f| f.coefficients.numerator.max_bits()).max().unwrap_or(0);
        let index = field.degree().saturating_mul(field.minimal().max_bits() + 2);
        let patience = height.saturating_add(index).saturating_add(64).saturating_mul(2);
        Self { ctx, field, inputs, primes: Primes::new(&mut ctx.random()), patience }
    }

    /// One attempt, on new primes. What is found has passed `accept`, and in each residue field that
    /// was used it is the solver's answer, up to units.
    pub(super) fn run(
        &mut self,
        solve: &mut Solver<'_>,
        accept: &dyn Fn(&NumberParts<'c>) -> Result<bool>,
    ) -> Result<Outcome<NumberParts<'c>>> {
        let (ctx, mut outline, mut known) = (self.ctx, Buf::new(self.ctx), None);
        let mut next_guess = 0;
        loop {
            let image = match self.solve_at_next_prime(solve, &mut outline)? {
                Outcome::Found(image) => image,
                Outcome::Trivial => return Ok(Outcome::Trivial),
                Outcome::Unlucky => return Ok(Outcome::Unlucky),
            };
            known = Image::merge(ctx, known, Some(image))?;
            let Some(image) = known.as_ref().filter(|all| all.modulus.view().bits() >= next_guess)
            else {
                continue;
            };
            if let Some(guesses) = algebraic::guess(ctx, self.field.degree(), image)? {
                let parts = guesses.into_iter().zip(outline.iter()).map(|(coefficients, shape)| {
                    let (variables, exponents) =
                        (self.inputs[0].variables, Buf::from_slice(ctx, &shape.0)?);
                    Ok((NumberTerms { variables, exponents, coefficients }, shape.1))
                });
                let parts = Buf::try_collect(ctx, parts)?;
                if accept(&parts)? {
                    return Ok(Outcome::Found(parts));
                }
            }
            let bits = image.modulus.view().bits();
            if bits > self.patience {
                self.patience = bits.saturating_mul(2);
                return Ok(Outcome::Unlucky);
            }
            next_guess = bits + bits / 8;
        }
    }

    /// The divisors modulo p, each with the leading coefficient of its input. That makes them
    /// algebraic integers, about as long as the input's, whereas monic ones have norms in them.
    fn solve_at_next_prime(
        &mut self,
        solve: &mut Solver<'_>,
        outline: &mut Outline<'c>,
    ) -> Result<Outcome<Image<'c>>> {
        let (ctx, n) = (self.ctx, self.field.degree());
        let tries = (1 + self.inputs[0].len() / TERMS_FOR_A_PRIME).min(MOST_PRIME_TRIES);
        let (fields, mut sums) = (self.primes.next(ctx, self.field, tries)?, Buf::new(ctx));
        for residues in fields.iter() {
            let mut images = Buf::with_capacity(ctx, self.inputs.len())?;
            for input in self.inputs {
                let Some(image) = residues.reduce(input)? else { return Ok(Outcome::Unlucky) };
                images.push(image)?;
            }
            let parts = match solve(residues, &images)? {
                Outcome::Found(parts) => parts,
                Outcome::Trivial => return Ok(Outcome::Trivial),
                Outcome::Unlucky => return Ok(Outcome::Unlucky),
            };
            let shapes = || parts.iter().map(|(part, power)| (&*part.exponents, *power));
            if outline.is_empty() {
                for (exponents, power) in shapes() {
                    outline.push((Buf::from_slice(ctx, exponents)?, power))?;
                }
            } else if shapes().ne(outline.iter().map(|shape| (&*shape.0, shape.1))) {
                return Ok(Outcome::Unlucky);
            }
            for (index, (part, _)) in parts.iter().enumerate() {
                if index == sums.len() {
                    sums.push(Buf::zeroed(ctx, part.len().saturating_mul(n))?)?;
                }
                let lead = images[index.min(images.len() - 1)].leading();
                residues.add_share(&mut sums[index], part, lead)?;
            }
        }
        Image::new(ctx, fields[0].p.value(), &algebraic::solution(ctx, 0, sums)?)
            .map(Outcome::Found)
    }
}
