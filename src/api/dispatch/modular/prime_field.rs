//! A checked prime, its ring, and the way between that and a host's polynomials.

use crate::context::{Buf, Ctx, ErrorKind, FieldMethod, Result};
use crate::factor::Factors;
use crate::factor::finite::{self, DistinctDegree};
use crate::int::{Int, IntRef, IntVec, Modulus, SmallInt, WORD_BITS, is_probable_prime};
use crate::poly::long_prime::LongPrimeRing;
use crate::poly::ring::{PackedRing, Poly};
use crate::poly::word::{self, AnyRing};
use crate::poly::{Body, Polynomial, ZPoly};

pub(super) fn refuse<T>(ctx: &Ctx, cause: &str) -> Result<T> {
    ctx.fail(ErrorKind::Argument, format_args!("{cause}"))
}

pub(super) fn check_prime(ctx: &Ctx, p: IntRef<'_>) -> Result<()> {
    if p.is_negative() || p.bits() < 2 {
        return refuse(ctx, "the modulus must be a prime, so at least 2");
    }
    if p.to_u64() == Some(ctx.proved_prime.get()) {
        return Ok(());
    }
    match (is_probable_prime(ctx, p)?, p.to_u64()) {
        (true, Some(word)) => {
            ctx.proved_prime.set(word);
            Ok(())
        }
        (true, None) => Ok(()),
        (false, Some(p)) => {
            ctx.fail(ErrorKind::Argument, format_args!("the modulus {p} is not prime"))
        }
        (false, None) => refuse(ctx, "the modulus is not prime"),
    }
}

/// The prime, for a `feature` that needs it to fit in a word.
pub(super) fn word_prime(ctx: &Ctx, p: IntRef<'_>, feature: &str) -> Result<Modulus> {
    check_prime(ctx, p)?;
    match p.to_u64() {
        Some(p) => Ok(Modulus::new(p)),
        None => ctx.fail(
            ErrorKind::Unsupported,
            format_args!("{feature} are unsupported modulo a prime of more than 64 bits"),
        ),
    }
}

pub(super) fn denominator_inverse<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
) -> Result<Int<'c>> {
    let Some(denominator) = &f.denominator else { return IntRef::ONE.to_int(ctx) };
    let residue = denominator.view().modulo(ctx, p)?;
    match residue.view().inverse_modulo(ctx, p)? {
        Some(inverse) => Ok(inverse),
        None if residue.view().is_zero() => {
            refuse(ctx, "a denominator is divisible by the modulus")
        }
        None => refuse(ctx, "the modulus is not prime: it shares a factor with a denominator"),
    }
}

pub(super) fn dense<'a, 'f>(ctx: &Ctx, f: &'a Polynomial<'f>) -> Result<&'a ZPoly<'f>> {
    match &f.numerator {
        Body::Dense(body) => Ok(body),
        Body::Sparse(_) => refuse(ctx, "this operation needs a polynomial in one variable"),
    }
}

/// The integer polynomial whose coefficients are runs of `width` words.
pub(super) fn from_words<'c>(ctx: &'c Ctx, words: &[u64], width: usize) -> Result<ZPoly<'c>> {
    let mut coefficients = IntVec::zeros(ctx, words.len() / width, width * (64 / WORD_BITS))?;
    for (power, run) in words.chunks_exact(width).enumerate() {
        match run {
            &[word] => coefficients.set(power, SmallInt::from(word).view())?,
            _ => coefficients.set(power, Int::from_u64_limbs(ctx, false, run)?.view())?,
        }
    }
    Ok(ZPoly::new(coefficients))
}

#[allow(clippy::large_enum_variant, reason = "one lives on the stack for a whole call")]
enum Width<'c> {
    Word(AnyRing<'c>, Modulus),
    Large(LongPrimeRing<'c>),
}

pub(super) struct PrimeField<'c, 'p> {
    ctx: &'c Ctx,
    p: IntRef<'p>,
    width: Width<'c>,
}

impl<'c, 'p> PrimeField<'c, 'p> {
    /// The field for work on these polynomials, which must be in one variable.
    pub(super) fn new(ctx: &'c Ctx, p: IntRef<'p>, inputs: &[&Polynomial<'_>]) -> Result<Self> {
        check_prime(ctx, p)?;
        Self::of_checked(ctx, p, inputs)
    }

    pub(super) fn of_checked(
        ctx: &'c Ctx,
        p: IntRef<'p>,
        inputs: &[&Polynomial<'_>],
    ) -> Result<Self> {
        let degree = inputs.iter().try_fold(0, |most, f| Ok(dense(ctx, f)?.degree().max(most)))?;
        let width = match p.to_u64().map(Modulus::new) {
            Some(m) => Width::Word(AnyRing::new(ctx, &m), m),
            None => Width::Large(LongPrimeRing::new(ctx, p, degree)?),
        };
        Ok(Self { ctx, p, width })
    }

    pub(super) fn ring(&self) -> &(dyn PackedRing<'c> + 'c) {
        match &self.width {
            Width::Word(ring, _) => ring.get(),
            Width::Large(ring) => ring,
        }
    }

    /// The leading coefficient of `f` modulo p, and the monic rest. Zero gives 0 and 1.
    pub(super) fn reduce(&self, f: &Polynomial<'_>) -> Result<(Int<'c>, Poly<'c>)> {
        let (ctx, body) = (self.ctx, dense(self.ctx, f)?);
        let unit =
            f.denominator.as_ref().map(|_| denominator_inverse(ctx, f, self.p)).transpose()?;
        let width = self.p.u64_limbs().len();
        let (residues, monic) = match &self.width {
            Width::Word(ring, m) => {
                let residues = body.residues(ctx, m)?;
                let monic = ring.get().pack(&word::monic(ctx, m, &residues)?)?;
                (residues, monic)
            }
            Width::Large(ring) => {
                let mut residues = Buf::zeroed(ctx, body.len().saturating_mul(width))?;
                for (run, coefficient) in residues.chunks_exact_mut(width).zip(body.iter()) {
                    let residue = coefficient.modulo(ctx, self.p)?;
                    run.iter_mut()
                        .zip(residue.view().u64_limbs())
                        .for_each(|(to, from)| *to = from);
                }
                let monic = ring.monic(&ring.pack(&residues)?)?;
                (residues, monic)
            }
        };
        if monic.is_empty() {
            return Ok((Int::zero(ctx), self.ring().monomial(0)?));
        }
        let lead = &residues[self.ring().degree(&monic) * width..][..width];
        let mut content = Int::from_u64_limbs(ctx, false, lead)?;
        if let Some(unit) = unit {
            content = content.view().mul(ctx, unit.view())?.view().modulo(ctx, self.p)?;
        }
        Ok((content, monic))
    }

    /// The irreducible factors of a monic `f`, with their multiplicities.
    pub(super) fn factor(&self, f: &[u64]) -> Result<Buf<'c, (Poly<'c>, usize)>> {
        let ring = self.ring();
        if matches!(self.width, Width::Word(..))
            || self.ctx.options().field_method == FieldMethod::Berlekamp
        {
            return finite::factor(ring, f);
        }
        let mut factors = Buf::new(self.ctx);
        for (part, times) in finite::squarefree(ring, f)? {
            let found = self.finish(finite::distinct_degree(ring, &part)?)?;
            factors.extend(found.into_iter().map(|factor| (factor, times)))?;
        }
        Ok(factors)
    }

    /// The irreducible factors of the latest distinct-degree split.
    pub(super) fn finish(&self, mut split: DistinctDegree<'c>) -> Result<Buf<'c, Poly<'c>>> {
        let Width::Large(large) = &self.width else { return split.into_factors(self.ring()) };
        let mut factors = Buf::new(self.ctx);
        for (part, degree) in core::mem::replace(&mut split.parts, Buf::new(self.ctx)) {
            match large.split_by_norms(&part, degree)? {
                Some(found) => factors.extend(found)?,
                None => split.parts.push((part, degree))?,
            }
        }
        factors.extend(split.into_factors(self.ring())?)?;
        Ok(factors)
    }

    pub(super) fn lift(&self, a: &[u64]) -> Result<ZPoly<'c>> {
        from_words(self.ctx, &self.ring().unpack(a)?, self.p.u64_limbs().len())
    }

    pub(super) fn assemble(
        &self,
        like: &Polynomial<'_>,
        content: Int<'c>,
        parts: &[(Poly<'c>, usize)],
    ) -> Result<Factors<'c>> {
        let bodies = parts.iter().map(|(part, times)| Ok((Body::Dense(self.lift(part)?), *times)));
        Factors::assemble(self.ctx, like, content, None, Buf::try_collect(self.ctx, bodies)?)
    }
}
