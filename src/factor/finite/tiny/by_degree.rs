//! Distinct-degree and equal-degree factorisation on the stack, modulo an odd prime.
//!
//! gcd(f, x^(p^d) - x) is square-free whatever f is, so there is no square-free stage: each factor
//! is divided out as often as it goes. The norm of a residue from GF(p^d) is a constant modulo each
//! factor of degree d. That of (x + c)^((p - 1)/2) is 1 at about half of them, and with only two
//! factors the norm of x + c is a root of a quadratic.

use super::Emit;
use super::prime::PrimeForm;
use super::stack::{Poly, PolyOver, Ring};
use crate::context::Result;
use crate::int::{SmallInt, not_prime};
use crate::poly::ZPoly;

/// After so many values of c the general method takes over. A small field may have no good one.
const SHIFTS: u64 = 24;

/// Emits the factors of f, in no particular order, and gives its leading coefficient. With `None`
/// the factors so far are void.
pub(super) fn split<F: PrimeForm, const C: usize>(
    ring: Ring<'_, F, C>,
    f: &ZPoly<'_>,
    emit: &mut Emit<'_>,
) -> Result<Option<F::Element>> {
    let (form, mut terms) = (ring.form, [F::Element::default(); C]);
    for (term, coefficient) in terms.iter_mut().zip(f.iter()) {
        *term = form.enter(&form.residue(ring.ctx, ring.p, coefficient)?);
    }
    let mut rest = Poly::new(&terms[..f.len()]);
    if rest.len == 0 {
        return Ok(None);
    }
    let lead = form.leave(&rest.terms[rest.degree()]);
    ring.make_monic(&mut rest)?;
    Ok(Search { ring, rest, emit }.run()?.then_some(lead))
}

/// The p-th powers of 1, x, x², ... modulo some polynomial.
struct Frobenius<E, const C: usize> {
    /// Entry k of row i is the coefficient of x^i in x^(k p).
    rows: [[E; C]; C],
    degree: usize,
}

struct Search<'a, 'e, F: PrimeForm, const C: usize> {
    ring: Ring<'a, F, C>,
    /// What the factors so far leave.
    rest: PolyOver<F, C>,
    emit: &'a mut Emit<'e>,
}

impl<F: PrimeForm, const C: usize> Search<'_, '_, F, C> {
    fn run(&mut self) -> Result<bool> {
        let (form, mut powers) = (self.ring.form, None);
        if let Some(mut roots) = form.roots_by_trial(&self.rest.terms[..self.rest.len]) {
            while roots != 0 {
                // These come in their normal order, which saves a sort.
                self.remove(&self.ring.linear(self.element(roots.trailing_zeros().into())?))?;
                roots &= roots - 1;
            }
        } else if self.rest.degree() >= 2 {
            let [half, image] = powers.insert(self.ring.powers_of_x(&self.rest)?);
            if !self.remove_all(image, 1, half, None)? {
                return Ok(false);
            }
        }
        if self.rest.degree() >= 4 {
            let [half, image] = powers.map_or_else(|| self.ring.powers_of_x(&self.rest), Ok)?;
            let mut power = self.ring.rem(&image, &self.rest);
            let (map, mut degree) = (self.frobenius(&power)?, 2);
            while 2 * degree <= self.rest.degree() {
                power = self.apply(&map, &power);
                if !self.remove_all(&power, degree, &half, Some(&map))? {
                    return Ok(false);
                }
                degree += 1;
            }
        }
        if self.rest.degree() > 0 {
            self.report(&{ self.rest }, 1)?;
        }
        Ok(true)
    }

    fn element(&self, value: u64) -> Result<F::Element> {
        let Ring { ctx, form, p } = self.ring;
        Ok(form.enter(&form.residue(ctx, p, SmallInt::from(value).view())?))
    }

    fn report(&mut self, factor: &PolyOver<F, C>, multiplicity: usize) -> Result<()> {
        let (mut words, mut len) = ([[0; C]; 4], 0);
        for term in &factor.terms[..factor.len] {
            for &word in F::words(&self.ring.form.leave(term)) {
                (words.as_flattened_mut()[len], len) = (word, len + 1);
            }
        }
        (self.emit)(&words.as_flattened()[..len], multiplicity)
    }

    fn remove(&mut self, factor: &PolyOver<F, C>) -> Result<()> {
        let mut multiplicity = 0;
        while self.ring.try_divide(&mut self.rest, factor) {
            multiplicity += 1;
        }
        self.report(factor, multiplicity)
    }

    fn frobenius(&self, image: &PolyOver<F, C>) -> Result<Frobenius<F::Element, C>> {
        let (degree, mut power) = (self.rest.degree(), *image);
        let mut rows = [[F::Element::default(); C]; C];
        rows[0][0] = self.ring.form.one();
        for k in 1..degree {
            if k > 1 {
                power = self.ring.mul_mod(&power, image, &self.rest);
            }
            rows[..degree].iter_mut().zip(&power.terms).for_each(|(row, term)| row[k] = *term);
        }
        self.ring.ctx.tick(4 * degree.pow(3) * F::COST)?;
        Ok(Frobenius { rows, degree })
    }

    fn apply(&self, map: &Frobenius<F::Element, C>, a: &PolyOver<F, C>) -> PolyOver<F, C> {
        let (form, mut image) = (self.ring.form, [F::Element::default(); C]);
        for (term, row) in image.iter_mut().zip(&map.rows[..map.degree]) {
            let mut sum = F::Sum::default();
            row.iter().zip(&a.terms[..a.len]).for_each(|(a, b)| form.add_product(&mut sum, a, b));
            *term = form.reduce(sum);
        }
        Poly::new(&image[..map.degree])
    }

    /// Removes the factors of this degree, given x^(p^degree) and x^((p - 1)/2) modulo multiples
    /// of the rest, which has no lower factor. Degree 1 needs no map.
    fn remove_all(
        &mut self,
        power: &PolyOver<F, C>,
        degree: usize,
        half: &PolyOver<F, C>,
        map: Option<&Frobenius<F::Element, C>>,
    ) -> Result<bool> {
        let mut test = *power;
        self.ring.sub_term(&mut test, &self.ring.form.one(), 1);
        // Each piece has the first c that has not been tried on it.
        let mut pending = heapless::Vec::<_, C>::new();
        let mut next = Some((self.ring.gcd(&self.rest, &test)?, 0));
        while let Some((mut piece, shift)) = next {
            if piece.degree() <= degree {
                if piece.degree() > 0 {
                    self.remove(&piece)?;
                }
                next = pending.pop();
                continue;
            }
            if shift == SHIFTS {
                return Ok(false);
            }
            let test = self.separate(&piece, degree, (shift, half), map)?;
            let divisor = self.ring.gcd(&piece, &test)?;
            if (2..piece.len).contains(&divisor.len)
                && (!self.ring.try_divide(&mut piece, &divisor)
                    || pending.push((divisor, shift + 1)).is_err())
            {
                return not_prime(self.ring.ctx);
            }
            next = Some((piece, shift + 1));
        }
        Ok(true)
    }

    /// A residue that is likely to vanish modulo some factors of `piece`, and not all.
    fn separate(
        &self,
        piece: &PolyOver<F, C>,
        degree: usize,
        (shift, half): (u64, &PolyOver<F, C>),
        map: Option<&Frobenius<F::Element, C>>,
    ) -> Result<PolyOver<F, C>> {
        let (ring, form, is_pair) = (&self.ring, self.ring.form, piece.degree() == 2 * degree);
        let start = match shift {
            _ if is_pair => ring.linear(self.element(shift)?),
            0 => ring.rem(half, piece),
            _ => ring.half_power_of_linear(&self.element(shift)?, piece)?,
        };
        let mut norm = start;
        for map in map.into_iter().cycle().take(degree - 1) {
            norm = ring.mul_mod(&ring.rem(&self.apply(map, &norm), piece), &start, piece);
        }
        let mut value = form.one();
        if is_pair && norm.degree() > 0 {
            // norm² = s norm + t.
            let (square, top) = (ring.mul_mod(&norm, &norm, piece), norm.degree());
            let s = form.mul(&square.terms[top], &ring.inverse(&norm.terms[top])?);
            let t = form.sub(&square.terms[0], &form.mul(&s, &norm.terms[0]));
            let root = form.quadratic_root(ring.ctx, ring.p, [form.leave(&s), form.leave(&t)])?;
            value = form.enter(&root.map_or_else(|| not_prime(ring.ctx), Ok)?);
        }
        ring.sub_term(&mut norm, &value, 0);
        Ok(norm)
    }
}
