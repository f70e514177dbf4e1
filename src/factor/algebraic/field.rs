//! A number field Q(a), and products over it.

use super::polynomial::{NumberPoly, limbs, regroup};
use crate::context::{Buf, Ctx, Result, sort_by};
use crate::int::{Accumulator, Int, IntRef, IntVec, WORD_BITS};
use crate::poly::{Polynomial, ZPoly};

/// Q(a), computed in as Q(t) for the algebraic integer t = scale × a.
pub(crate) struct NumberField<'c> {
    minimal: ZPoly<'c>,
    scale: Int<'c>,
    /// Unless it is `minimal`.
    defining: Option<ZPoly<'c>>,
}

/// A divisor s of the leading coefficient such that s a is an algebraic integer: the leading
/// coefficient divides s^k times the k-th one below it. For Chebyshev's polynomials s is 2.
fn find_scale<'c>(ctx: &'c Ctx, defining: &ZPoly<'_>) -> Result<Int<'c>> {
    let (lead, mut scale) = (defining.leading(), IntRef::ONE.to_int(ctx)?);
    // What the last power of the scale lacks of the leading coefficient.
    let mut lacking = lead.to_int(ctx)?;
    let without =
        |a: &Int<'_>, b: IntRef<'_>| a.view().div_exact(ctx, a.view().gcd(ctx, b)?.view());
    for (c, k) in defining.iter().rev().zip(0..).skip(1) {
        lacking = without(&lacking, scale.view())?;
        if lacking.view().is_one() {
            break;
        }
        let more = without(&lacking, c)?;
        scale = scale.view().mul(ctx, more.view())?;
        for _ in 0..if more.view().is_one() { 0 } else { k } {
            lacking = without(&lacking, more.view())?;
        }
        ctx.tick(100)?;
    }
    Ok(scale)
}

impl<'c> NumberField<'c> {
    /// `defining` is irreducible and primitive, with a positive leading coefficient.
    pub(crate) fn new(ctx: &'c Ctx, defining: ZPoly<'c>) -> Result<Self> {
        let (n, lead) = (defining.degree(), defining.leading());
        if lead.is_one() {
            return Ok(Self { scale: lead.to_int(ctx)?, minimal: defining, defining: None });
        }
        let scale = find_scale(ctx, &defining)?;
        let bits = defining.max_bits() as u64 + n as u64 * scale.view().bits() as u64;
        Polynomial::check_size(ctx, n as u64, bits)?;
        let mut minimal = IntVec::zeros(ctx, n + 1, (bits as usize).div_ceil(WORD_BITS))?;
        let mut power = IntRef::ONE.to_int(ctx)?;
        for (index, c) in defining.iter().enumerate().rev() {
            minimal.set(index, c.mul(ctx, power.view())?.view().div_exact(ctx, lead)?.view())?;
            power = power.view().mul(ctx, scale.view())?;
        }
        Ok(Self { minimal: ZPoly::new(minimal), scale, defining: Some(defining) })
    }
}

impl NumberField<'_> {
    pub(crate) fn degree(&self) -> usize {
        self.minimal.degree()
    }

    /// The monic minimal polynomial G of t.
    pub(crate) fn minimal(&self) -> &ZPoly<'_> {
        &self.minimal
    }

    pub(crate) fn scale(&self) -> IntRef<'_> {
        self.scale.view()
    }

    /// The primitive minimal polynomial D of a. Its leading coefficient has the scale's primes.
    pub(super) fn defining(&self) -> &ZPoly<'_> {
        self.defining.as_ref().unwrap_or(&self.minimal)
    }

    /// The remainder by G of each run of `run` coefficients, in runs of n.
    pub(crate) fn reduce_runs<'d>(
        &self,
        ctx: &'d Ctx,
        f: &ZPoly<'_>,
        run: usize,
    ) -> Result<ZPoly<'d>> {
        let (n, runs) = (self.degree(), f.len().div_ceil(run));
        let lower = self.minimal.iter().enumerate().take(n).filter(|(_, c)| !c.is_zero());
        let terms = Buf::collect(ctx, lower.map(|(power, c)| (power, c.negated())))?;
        let (own, theirs) = (limbs(&self.minimal), limbs(f));
        let mut remainders = IntVec::zeros(ctx, runs.saturating_mul(n), theirs)?;
        let mut quotient = IntVec::zeros(ctx, run.saturating_sub(n), theirs)?;
        let (mut sum, mut room) = (Accumulator::new(ctx, theirs + own + 1)?, theirs + 1);
        for index in 0..runs {
            let at = |power: usize| f.coefficient(index * run + power);
            let len = (0..run).rposition(|power| !at(power).is_zero()).map_or(0, |top| top + 1);
            for power in (0..len).rev() {
                if quotient.width() > room {
                    room = 2 * quotient.width();
                    sum = Accumulator::new(ctx, room + own)?;
                }
                sum.add(at(power));
                let first = terms.partition_point(|&(low, _)| low + len <= power + n);
                for &(low, c) in terms[first..].iter().take_while(|&&(low, _)| low <= power) {
                    sum.add_product(c, quotient.get(power - low))?;
                }
                match power.checked_sub(n) {
                    Some(place) => quotient.set(place, sum.take())?,
                    None => remainders.set(index * n + power, sum.take())?,
                }
            }
            ctx.tick(run * (15 + theirs))?;
        }
        Ok(ZPoly::new(remainders))
    }

    pub(crate) fn mul<'d>(
        &self,
        ctx: &'d Ctx,
        f: &NumberPoly<'_>,
        g: &NumberPoly<'_>,
    ) -> Result<NumberPoly<'d>> {
        let (n, denominator) =
            (self.degree(), f.denominator.view().mul(ctx, g.denominator.view())?);
        NumberPoly::fraction(ctx, n, self.mul_numerators(ctx, f, g)?, denominator.view())
    }

    /// By Kronecker's substitution.
    fn mul_numerators<'d>(
        &self,
        ctx: &'d Ctx,
        f: &NumberPoly<'_>,
        g: &NumberPoly<'_>,
    ) -> Result<ZPoly<'d>> {
        let (n, run) = (self.degree(), 2 * self.degree() - 1);
        let spread = |f: &NumberPoly<'_>| regroup(ctx, &f.numerator, n, run);
        self.reduce_runs(ctx, &spread(f)?.mul(ctx, &spread(g)?)?, run)
    }

    pub(crate) fn product<'d>(
        &self,
        ctx: &'d Ctx,
        factors: &[&NumberPoly<'_>],
    ) -> Result<NumberPoly<'d>> {
        match *factors {
            [] => NumberPoly::one(ctx, self.degree()),
            [only] => only.copy(ctx),
            [first, second] => self.mul(ctx, first, second),
            _ => {
                let (low, high) = factors.split_at(factors.len() / 2);
                self.mul(ctx, &self.product(ctx, low)?, &self.product(ctx, high)?)
            }
        }
    }

    /// Whether `f` is its leading coefficient times `monic`.
    pub(super) fn is_multiple(
        &self,
        ctx: &Ctx,
        f: &NumberPoly<'_>,
        monic: &NumberPoly<'_>,
    ) -> Result<bool> {
        Ok(if f.is_monic() { f == monic } else { *f == self.mul(ctx, monic, &f.leading(ctx)?)? })
    }

    /// The sum of c x^j a^k over terms ([j, k], c) with distinct exponents, over a positive
    /// denominator. The terms may be reordered.
    pub(crate) fn polynomial<'d>(
        &self,
        ctx: &'d Ctx,
        terms: &mut [([usize; 2], IntRef<'_>)],
        denominator: IntRef<'_>,
    ) -> Result<NumberPoly<'d>> {
        let n = self.degree();
        let len = terms.iter().map(|([j, _], _)| j + 1).max().unwrap_or(0).saturating_mul(n);
        let zeros = |bits: usize| {
            Polynomial::check_size(ctx, len as u64, bits as u64)?;
            IntVec::zeros(ctx, len, bits.div_ceil(WORD_BITS))
        };
        let reduced_below = if self.scale().is_one() { n } else { 1 };
        if terms.iter().all(|&([_, k], _)| k < reduced_below) {
            let mut values = zeros(terms.iter().map(|(_, c)| c.bits()).max().unwrap_or(0))?;
            for &([j, k], c) in terms.iter() {
                values.set(j * n + k, c)?;
                ctx.tick(4 + values.width())?;
            }
            return NumberPoly::fraction(ctx, n, ZPoly::new(values), denominator);
        }
        sort_by(ctx, terms, |a, b| b.0.cmp(&a.0))?;
        let (mut elements, mut common, mut bits) = (Buf::new(ctx), IntRef::ONE.to_int(ctx)?, 0);
        for run in terms.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let powers = Buf::collect(ctx, run.iter().map(|&([_, k], c)| (k, c)))?;
            let element = self.sum_of_terms(ctx, &powers)?;
            common = common.view().lcm(ctx, element.denominator.view())?;
            bits = bits.max(element.numerator.max_bits());
            elements.push((run[0].0[0], element))?;
        }
        let mut values = zeros(bits + common.view().bits())?;
        for (j, element) in elements.iter() {
            let weight = common.view().div_exact(ctx, element.denominator.view())?;
            for (k, c) in element.numerator.iter().enumerate() {
                values.set_product(ctx, j * n + k, c, weight.view())?;
            }
        }
        let denominator = common.view().mul(ctx, denominator)?;
        NumberPoly::fraction(ctx, n, ZPoly::new(values), denominator.view())
    }

    /// The sum of c a^k over pairs (k, c), with k falling.
    pub(crate) fn sum_of_terms<'d>(
        &self,
        ctx: &'d Ctx,
        terms: &[(usize, IntRef<'_>)],
    ) -> Result<NumberPoly<'d>> {
        let (n, mut reached) = (self.degree(), 0);
        let mut value = NumberPoly::integral(ctx, n, ZPoly::from_i64s(ctx, &[])?)?;
        for run in terms.chunk_by(|a, b| a.0 / n == b.0 / n) {
            let start = run[0].0 / n * n;
            let (mut values, top) = (IntVec::zeros(ctx, n, 1)?, run[0].0 - start);
            for &(power, c) in run {
                let weight = self.scale().pow(ctx, (run[0].0 - power) as u64)?;
                values.set_product(ctx, power - start, c, weight.view())?;
            }
            let denominator = self.scale().pow(ctx, top as u64)?;
            let low = NumberPoly::fraction(ctx, n, ZPoly::new(values), denominator.view())?;
            value = self.times_generator(ctx, value, reached.max(start) - start)?.add(ctx, &low)?;
            reached = start;
        }
        self.times_generator(ctx, value, reached)
    }

    /// `value` times a^`exponent`.
    fn times_generator<'d>(
        &self,
        ctx: &'d Ctx,
        mut value: NumberPoly<'d>,
        mut exponent: usize,
    ) -> Result<NumberPoly<'d>> {
        if exponent == 0 {
            return Ok(value);
        }
        let t = self.reduce_runs(ctx, &ZPoly::from_i64s(ctx, &[0, 1])?, 2)?;
        let mut square = NumberPoly::fraction(ctx, self.degree(), t, self.scale())?;
        loop {
            let bits = square.numerator.max_bits().max(square.denominator.view().bits());
            Polynomial::check_size(ctx, self.degree() as u64, 2 * bits as u64)?;
            if exponent % 2 == 1 {
                value = self.mul(ctx, &value, &square)?;
            }
            exponent /= 2;
            if exponent == 0 {
                return Ok(value);
            }
            square = self.mul(ctx, &square, &square)?;
        }
    }

    /// `f` with each coefficient written in powers of a instead of t.
    pub(crate) fn in_generator<'d>(
        &self,
        ctx: &'d Ctx,
        f: NumberPoly<'d>,
    ) -> Result<NumberPoly<'d>> {
        if self.scale().is_one() {
            return Ok(f);
        }
        let numerator = self.rescale(ctx, f.numerator, |i| i)?;
        NumberPoly::fraction(ctx, self.degree(), numerator, f.denominator.view())
    }

    /// Multiplies coordinate i of each element by scale^`exponent(i)`, for exponents below n.
    pub(super) fn rescale<'d>(
        &self,
        ctx: &'d Ctx,
        elements: ZPoly<'d>,
        exponent: impl Fn(usize) -> usize,
    ) -> Result<ZPoly<'d>> {
        if self.scale().is_one() {
            return Ok(elements);
        }
        let n = self.degree();
        let powers = Buf::try_collect(ctx, (0..n as u64).map(|i| self.scale().pow(ctx, i)))?;
        let width = limbs(&elements) + powers[n - 1].view().limbs().len();
        let mut values = IntVec::zeros(ctx, elements.len(), width)?;
        for (index, c) in elements.iter().enumerate() {
            values.set_product(ctx, index, c, powers[exponent(index % n)].view())?;
        }
        Ok(ZPoly::new(values))
    }
}
