//! Modular factors lifted one by one. If f = g h + r and u h = 1 modulo g, then g + (u r mod g)
//! divides f to twice the precision of g.

use super::exact::{CAPACITY, Exact};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::Modulus;
use crate::poly::short::{Form, LimbForm, Limbs, WordForm};

/// Arithmetic modulo one digit or two.
pub(super) trait Level: Form {
    fn modulus_value(&self) -> u128;
    fn element(&self, value: u128) -> Self::Element;
    /// The least non-negative one.
    fn residue(&self, element: &Self::Element) -> u128;

    #[inline]
    fn signed_element(&self, value: i128) -> Self::Element {
        let size = self.element(value.unsigned_abs());
        core::hint::select_unpredictable(value < 0, self.neg(&size), size)
    }

    /// The residue nearest to zero.
    #[inline]
    fn symmetric(&self, element: &Self::Element) -> i128 {
        let (residue, modulus) = (self.residue(element) as i128, self.modulus_value() as i128);
        core::hint::select_unpredictable(residue > modulus / 2, residue - modulus, residue)
    }
}

impl Level for WordForm<61> {
    #[inline]
    fn modulus_value(&self) -> u128 {
        self.modulus().value().into()
    }

    #[inline]
    fn element(&self, value: u128) -> u64 {
        let is_reduced = value < self.modulus_value();
        self.enter(&if is_reduced { value as u64 } else { self.modulus().reduce_wide(value) })
    }

    #[inline]
    fn residue(&self, element: &u64) -> u128 {
        self.leave(element).into()
    }
}

impl Level for LimbForm<2> {
    fn modulus_value(&self) -> u128 {
        join(self.modulus())
    }

    fn element(&self, value: u128) -> Limbs<2> {
        self.enter(&Limbs([value as u64, (value >> 64) as u64]))
    }

    fn residue(&self, element: &Limbs<2>) -> u128 {
        join(&self.leave(element))
    }
}

fn join(&Limbs([low, high]): &Limbs<2>) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

type Terms<F> = [<F as Form>::Element; CAPACITY];

/// Monic factors, each of at most half the degree. Bit i of a combination stands for factor i.
pub(super) struct Lifted<'a, F: Level> {
    form: &'a F,
    /// Where each factor starts in the arrays, and its degree.
    spans: heapless::Vec<(u8, u8), CAPACITY>,
    /// The coefficients below the leading 1.
    lower: Terms<F>,
    /// The inverse of the cofactor modulo the factor, to half the precision.
    inverses: Terms<F>,
}

impl<'a> Lifted<'a, WordForm<61>> {
    /// From modulo p to the modulus of `form`, which is p to the `exponent`, of 2 or more.
    pub(super) fn new(
        ctx: &Ctx,
        form: &'a WordForm<61>,
        f: &Exact,
        (p, exponent): (u64, u32),
        factors: &[Buf<'_, u64>],
    ) -> Result<Self> {
        let (p, mut end) = (Modulus::new(p), 0);
        let span = |factor: &Buf<'_, u64>| {
            let degree = factor.len() as u8 - 1;
            end += degree;
            (end - degree, degree)
        };
        let spans = factors.iter().take(CAPACITY).map(span).collect();
        let mut lifted = Self { form, spans, lower: [0; CAPACITY], inverses: [0; CAPACITY] };
        let lower = factors.iter().flat_map(|factor| &factor[..factor.len() - 1]);
        lifted.lower.iter_mut().zip(lower).for_each(|(place, c)| *place = form.enter(c));
        let image = lifted.image(f);
        let image = &image[..f.terms().len()];
        lifted.step(ctx, image, |index, cofactor, inverse| {
            cofactor.iter_mut().for_each(|c| *c = p.reduce(form.leave(c)));
            let Some(()) = invert(&p, cofactor, &factors[index], inverse) else {
                return ctx.fail(ErrorKind::Internal, format_args!("two factors are not coprime"));
            };
            inverse.iter_mut().for_each(|c| *c = form.enter(c));
            Ok(true)
        })?;
        for _ in 1..exponent.next_power_of_two().ilog2() {
            lifted.step(ctx, image, |_, _, _| Ok(false))?;
        }
        Ok(lifted)
    }

    /// The same factors modulo the square, which is the modulus of `form`.
    pub(super) fn squared<'b>(
        &self,
        ctx: &Ctx,
        form: &'b LimbForm<2>,
        f: &Exact,
    ) -> Result<Lifted<'b, LimbForm<2>>> {
        let zeros = [Limbs::default(); CAPACITY];
        let mut lifted = Lifted { form, spans: self.spans.clone(), lower: zeros, inverses: zeros };
        for index in 0..self.degree((1 << self.count()) - 1) {
            lifted.lower[index] = form.element(self.form.residue(&self.lower[index]));
            lifted.inverses[index] = form.element(self.form.residue(&self.inverses[index]));
        }
        let image = lifted.image(f);
        lifted.step(ctx, &image[..f.terms().len()], |_, _, _| Ok(false))?;
        Ok(lifted)
    }
}

impl<F: Level> Lifted<'_, F> {
    fn image(&self, f: &Exact) -> Terms<F> {
        let mut image = [F::Element::default(); CAPACITY];
        image.iter_mut().zip(f.terms()).for_each(|(place, &c)| *place = self.element(c));
        image
    }

    /// Doubles the precision. `start` is given the number of each factor and its reduced cofactor,
    /// and says whether it has set the inverse.
    #[inline]
    fn step(
        &mut self,
        ctx: &Ctx,
        f: &[F::Element],
        mut start: impl FnMut(usize, &mut [F::Element], &mut [F::Element]) -> Result<bool>,
    ) -> Result<()> {
        let form = self.form;
        let [mut terms, mut first, mut second] = [[F::Element::default(); CAPACITY]; 3];
        for (index, &(from, degree)) in self.spans.iter().enumerate() {
            let (from, degree) = (usize::from(from), usize::from(degree));
            let (g, u) = (&mut self.lower[from..][..degree], &mut self.inverses[from..][..degree]);
            let terms = &mut terms[..f.len()];
            terms.copy_from_slice(f);
            divide_twice(form, terms, g);
            let (remainder, cofactor) = terms[..2 * degree].split_at_mut(degree);
            if !start(index, cofactor, u)? {
                mul_mod(form, &mut first, (u, cofactor), g);
                mul_mod(form, &mut second, (u, &first[..degree]), g);
                for (u, excess) in u.iter_mut().zip(&second) {
                    *u = form.sub(&form.add(u, u), excess);
                }
            }
            mul_mod(form, &mut first, (u, remainder), g);
            g.iter_mut().zip(&first).for_each(|(g, change)| *g = form.add(g, change));
            ctx.tick(4 * (degree + 2) * f.len())?;
        }
        Ok(())
    }

    pub(super) fn count(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn element(&self, value: i128) -> F::Element {
        self.form.signed_element(value)
    }

    #[inline]
    fn members(&self, mut chosen: u32) -> impl Iterator<Item = &[F::Element]> {
        core::iter::from_fn(move || {
            let &(from, degree) = self.spans.get(chosen.trailing_zeros() as usize)?;
            chosen &= chosen - 1;
            Some(&self.lower[from.into()..][..degree.into()])
        })
    }

    pub(super) fn degree(&self, chosen: u32) -> usize {
        self.members(chosen).map(<[_]>::len).sum()
    }

    /// The second coefficient of `product`.
    pub(super) fn trace(&self, chosen: u32, lead: &F::Element) -> i128 {
        let (form, zero) = (self.form, F::Element::default());
        let sum = self.members(chosen).fold(zero, |sum, g| form.add(&sum, &g[g.len() - 1]));
        form.symmetric(&form.mul(&sum, lead))
    }

    /// The last coefficient of `product`.
    pub(super) fn constant(&self, chosen: u32, lead: &F::Element) -> i128 {
        let form = self.form;
        form.symmetric(&self.members(chosen).fold(*lead, |product, g| form.mul(&product, &g[0])))
    }

    /// `lead` times a combination.
    pub(super) fn product(&self, chosen: u32, lead: &F::Element) -> Exact {
        let (form, mut terms, mut len) = (self.form, [F::Element::default(); CAPACITY], 1);
        terms[0] = *lead;
        for g in self.members(chosen) {
            for power in (0..len + g.len()).rev() {
                let term = form.product_term(g, &terms[..len], power);
                let shifted = power.checked_sub(g.len()).map(|lower| terms[lower]);
                terms[power] = form.add(&term, &shifted.unwrap_or_default());
            }
            len += g.len();
        }
        Exact::collect(terms[..len].iter().map(|term| form.symmetric(term)))
    }

    pub(super) fn remove(&mut self, mut chosen: u32) {
        self.spans.retain(|_| {
            let stays = chosen & 1 == 0;
            chosen >>= 1;
            stays
        });
    }
}

/// Divides by a monic g, and the quotient again, so that two remainders lead the terms.
#[inline]
fn divide_twice<F: Form>(form: &F, terms: &mut [F::Element], g: &[F::Element]) {
    let [constant] = g else {
        form.divide(terms, g);
        return form.divide(&mut terms[g.len()..], g);
    };
    // Horner's two chains of products overlap.
    let (mut value, mut slope) = (terms[terms.len() - 1], F::Element::default());
    for term in terms.iter().rev().skip(1) {
        slope = form.sub(&value, &form.mul(&slope, constant));
        value = form.sub(term, &form.mul(&value, constant));
    }
    (terms[0], terms[1]) = (value, slope);
}

#[inline]
fn mul_mod<F: Form>(
    form: &F,
    room: &mut [F::Element],
    factors: (&[F::Element], &[F::Element]),
    g: &[F::Element],
) {
    match factors {
        ([a], [b]) => room[0] = form.mul(a, b),
        _ => form.mul_mod(room, factors, g),
    }
}

/// The inverse of `a` modulo p and a monic `g` that is one term longer, by Euclid's algorithm.
fn invert(p: &Modulus, a: &[u64], g: &[u64], inverse: &mut [u64]) -> Option<()> {
    /// A remainder with its length, and its multiplier of `a`.
    type Row = ([u64; CAPACITY / 2 + 1], usize, [u64; CAPACITY / 2 + 1]);
    let row = |terms: &[u64], multiplier: u64| -> Row {
        let mut row: Row = (Default::default(), terms.len(), Default::default());
        row.0[..terms.len()].copy_from_slice(terms);
        row.2[0] = multiplier;
        row
    };
    // p² is below 2^60.
    let add_multiple = |sums: &mut [u64], terms: &[u64], by: u64| {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = p.reduce(*sum + term * by));
    };
    let (mut high, mut low) = (&mut row(g, 0), &mut row(a, 1));
    loop {
        let degree = low.0[..low.1].iter().rposition(|&c| c != 0)?;
        let unit = p.inverse(low.0[degree])?;
        if degree == 0 {
            inverse.iter_mut().zip(&low.2).for_each(|(place, &c)| *place = p.mul(c, unit));
            return Some(());
        }
        // The degrees of a multiplier and of the remainder before it add up to that of g.
        let used = g.len() + 1 - high.1;
        for shift in (0..high.1 - degree).rev() {
            let by = p.neg(p.mul(high.0[shift + degree], unit));
            add_multiple(&mut high.0[shift..], &low.0[..degree], by);
            add_multiple(&mut high.2[shift..], &low.2[..used], by);
        }
        (high.1, low.1) = (degree, degree + 1);
        (high, low) = (low, high);
    }
}
