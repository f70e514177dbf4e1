//! Polynomials of fewer than `CAPACITY` terms over GF(p), as values on the stack.

use super::prime::PrimeForm;
use crate::context::{Ctx, Result};
use crate::int::{IntRef, magnitude};

/// The terms from `len` on are zero, and the one before them is not.
#[derive(Clone, Copy)]
pub(super) struct Poly<E, const CAPACITY: usize> {
    pub(super) terms: [E; CAPACITY],
    pub(super) len: usize,
}

impl<E: Copy + Default + PartialEq, const CAPACITY: usize> Poly<E, CAPACITY> {
    #[inline]
    pub(super) fn new(terms: &[E]) -> Self {
        let mut poly = Self { terms: [E::default(); CAPACITY], len: 0 };
        for ((place, term), len) in poly.terms.iter_mut().zip(terms).zip(1..) {
            *place = *term;
            poly.len = if *term == E::default() { poly.len } else { len };
        }
        poly
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.len.saturating_sub(1)
    }

    /// All but the leading term.
    #[inline]
    pub(super) fn lower(&self) -> &[E] {
        &self.terms[..self.degree()]
    }

    #[inline]
    fn trim(&mut self) {
        while self.len > 0 && self.terms[self.len - 1] == E::default() {
            self.len -= 1;
        }
    }
}

/// Every modulus is monic, and every operand of a product is reduced.
pub(super) struct Ring<'a, F, const CAPACITY: usize> {
    pub(super) ctx: &'a Ctx,
    pub(super) form: &'a F,
    pub(super) p: IntRef<'a>,
}

pub(super) type PolyOver<F, const CAPACITY: usize> =
    Poly<<F as crate::poly::short::Form>::Element, CAPACITY>;

impl<F: PrimeForm, const C: usize> Ring<'_, F, C> {
    /// x + `constant`.
    #[inline]
    pub(super) fn linear(&self, constant: F::Element) -> PolyOver<F, C> {
        Poly::new(&[constant, self.form.one()])
    }

    /// `a -= c x^power`.
    #[inline]
    pub(super) fn sub_term(&self, a: &mut PolyOver<F, C>, c: &F::Element, power: usize) {
        (a.terms[power], a.len) = (self.form.sub(&a.terms[power], c), a.len.max(power + 1));
        a.trim();
    }

    pub(super) fn inverse(&self, unit: &F::Element) -> Result<F::Element> {
        let form = self.form;
        if *unit == form.one() {
            return Ok(*unit);
        }
        self.ctx.tick(2 * self.p.bits())?;
        Ok(form.enter(&form.inverse(self.ctx, self.p, &form.leave(unit))?))
    }

    /// For a polynomial that is not zero.
    pub(super) fn make_monic(&self, a: &mut PolyOver<F, C>) -> Result<()> {
        let (degree, one) = (a.degree(), self.form.one());
        let lead = core::mem::replace(&mut a.terms[degree], one);
        if degree > 0 && lead != one {
            let inverse = self.inverse(&lead)?;
            a.terms[..degree].iter_mut().for_each(|term| *term = self.form.mul(term, &inverse));
        }
        Ok(())
    }

    pub(super) fn rem(&self, a: &PolyOver<F, C>, by: &PolyOver<F, C>) -> PolyOver<F, C> {
        let mut terms = a.terms;
        self.form.divide(&mut terms[..a.len], by.lower());
        Poly::new(&terms[..by.degree()])
    }

    /// Divides `a` and says so, if the division is exact.
    pub(super) fn try_divide(&self, a: &mut PolyOver<F, C>, by: &PolyOver<F, C>) -> bool {
        if a.len < by.len {
            return false;
        }
        let mut terms = a.terms;
        self.form.divide(&mut terms[..a.len], by.lower());
        let (remainder, quotient) = terms[..a.len].split_at(by.degree());
        let is_exact = remainder.iter().all(|term| *term == F::Element::default());
        if is_exact {
            *a = Poly::new(quotient);
        }
        is_exact
    }

    pub(super) fn mul_mod(
        &self,
        a: &PolyOver<F, C>,
        b: &PolyOver<F, C>,
        modulus: &PolyOver<F, C>,
    ) -> PolyOver<F, C> {
        let (mut room, n) = ([[F::Element::default(); C]; 2], modulus.degree());
        self.form.mul_mod(room.as_flattened_mut(), (&a.terms[..n], &b.terms[..n]), modulus.lower());
        Poly::new(&room[0][..n])
    }

    /// The monic gcd, for an `a` that is not zero. Only the last step inverts anything.
    pub(super) fn gcd(&self, a: &PolyOver<F, C>, b: &PolyOver<F, C>) -> Result<PolyOver<F, C>> {
        let (form, mut first, mut second) = (self.form, *a, *b);
        let (mut a, mut b) = (&mut first, &mut second);
        while b.len > 1 {
            let scale = b.terms[b.len - 1];
            while let Some(shift) = a.len.checked_sub(b.len) {
                a.len -= 1;
                let factor = form.neg(&core::mem::take(&mut a.terms[a.len]));
                let (low, high) = a.terms[..a.len].split_at_mut(shift);
                low.iter_mut().for_each(|term| *term = form.mul(term, &scale));
                for (term, other) in high.iter_mut().zip(&b.terms) {
                    let mut sum = F::Sum::default();
                    form.add_product(&mut sum, term, &scale);
                    form.add_product(&mut sum, other, &factor);
                    *term = form.reduce(sum);
                }
                a.trim();
            }
            (a, b) = (b, a);
        }
        let gcd = if b.len == 1 { b } else { a };
        self.make_monic(gcd)?;
        Ok(*gcd)
    }

    /// a(x + `shift`).
    fn shifted(&self, mut a: PolyOver<F, C>, shift: &F::Element) -> PolyOver<F, C> {
        for start in 0..a.degree() {
            for power in (start..a.degree()).rev() {
                let carried = self.form.mul(&a.terms[power + 1], shift);
                a.terms[power] = self.form.add(&a.terms[power], &carried);
            }
        }
        a
    }

    /// (x + `shift`)^((p - 1)/2) modulo `f`, of degree 2 or more.
    pub(super) fn half_power_of_linear(
        &self,
        shift: &F::Element,
        f: &PolyOver<F, C>,
    ) -> Result<PolyOver<F, C>> {
        let [power, _] = self.powers_of_x(&self.shifted(*f, &self.form.neg(shift)))?;
        Ok(self.shifted(power, shift))
    }

    /// x^((p - 1)/2) and x^p modulo `f`, of degree 2 or more.
    pub(super) fn powers_of_x(&self, f: &PolyOver<F, C>) -> Result<[PolyOver<F, C>; 2]> {
        self.ctx.tick(self.p.bits() * f.len * f.len * F::COST)?;
        // Where a product is a few instructions, loops of unknown length would double the time.
        Ok(match f.degree() {
            3 if F::COST == 1 => self.square_and_shift(f, 3),
            4 if F::COST == 1 => self.square_and_shift(f, 4),
            5 if F::COST == 1 => self.square_and_shift(f, 5),
            degree => self.square_and_shift(f, degree.min(C - 1)),
        })
    }

    #[inline(always)]
    fn square_and_shift(&self, f: &PolyOver<F, C>, n: usize) -> [PolyOver<F, C>; 2] {
        let (form, zero) = (self.form, F::Element::default());
        // Entry k of row i is the coefficient of x^i in x^(n + k) modulo f.
        let mut table = [[zero; C]; C];
        (0..n).for_each(|i| table[i][0] = form.neg(&f.terms[i]));
        for k in 1..n {
            for i in 0..n {
                let wrapped = form.mul(&table[n - 1][k - 1], &table[i][0]);
                table[i][k] =
                    if i > 0 { form.add(&wrapped, &table[i - 1][k - 1]) } else { wrapped };
            }
        }
        // The leading bits of p give a power that needs no reduction, and the last bit is left.
        let (mut bit, mut exponent) = (self.p.bits() - 1, 1);
        let bit_at = |bit: usize| (magnitude::limb_at_bit(self.p.limbs(), bit) & 1) as usize;
        while bit > 1 && 2 * exponent + bit_at(bit - 1) < n {
            (bit, exponent) = (bit - 1, 2 * exponent + bit_at(bit - 1));
        }
        let (mut power, mut before) = ([zero; C], [zero; C]);
        (0..n).for_each(|i| power[i] = if i == exponent { form.one() } else { zero });
        let (mut twice, mut high) = (before, before);
        for bit in (0..bit).rev() {
            for i in 0..n {
                (before[i], twice[i]) = (power[i], form.add(&power[i], &power[i]));
            }
            if bit_at(bit) == 1 {
                square(form, &mut power[..n], &mut high, [&before, &twice], &table, 1);
            } else {
                square(form, &mut power[..n], &mut high, [&before, &twice], &table, 0);
            }
        }
        [Poly::new(&before[..n]), Poly::new(&power[..n])]
    }
}

/// Sets `out` to x^`shift` a², given a and 2a, by the table of a modulus of degree `out.len()`.
#[inline(always)]
fn square<F: PrimeForm, const C: usize>(
    form: &F,
    out: &mut [F::Element],
    high: &mut [F::Element; C],
    [a, twice]: [&[F::Element; C]; 2],
    table: &[[F::Element; C]; C],
    shift: usize,
) {
    let n = out.len();
    for (k, term) in high[..n - 1 + shift].iter_mut().enumerate() {
        *term = form.reduce(square_term(form, [&a[..n], &twice[..n]], n + k - shift));
    }
    for i in 0..n {
        let mut sum = match i.checked_sub(shift) {
            Some(power) => square_term(form, [&a[..n], &twice[..n]], power),
            None => F::Sum::default(),
        };
        for k in 0..n - 1 + shift {
            form.add_product(&mut sum, &high[k], &table[i][k]);
        }
        out[i] = form.reduce(sum);
    }
}

#[inline(always)]
fn square_term<F: PrimeForm>(form: &F, [a, twice]: [&[F::Element]; 2], power: usize) -> F::Sum {
    let mut sum = F::Sum::default();
    if power.is_multiple_of(2) {
        form.add_product(&mut sum, &a[power / 2], &a[power / 2]);
    }
    for index in power / 2 + 1..a.len().min(power + 1) {
        form.add_product(&mut sum, &a[index], &twice[power - index]);
    }
    sum
}
