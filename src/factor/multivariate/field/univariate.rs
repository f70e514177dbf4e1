//! Dense polynomials in one variable over the field. Long ones over GF(p) go to `poly::word`.

use super::Field;
use crate::context::{Buf, Result};
use crate::factor::finite;
use crate::poly::word;
use crate::tuning::multivariate::FAST_LENGTH;

/// Coefficients from the constant term up, with no zero on top.
pub(crate) type Poly<'c> = Buf<'c, u64>;

#[inline(never)]
pub(crate) fn trim(a: &mut Poly<'_>) {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
}

impl<'c> Field<'c> {
    fn is_long(&self, len: usize) -> bool {
        self.is_prime() && len >= FAST_LENGTH
    }

    #[inline(never)]
    pub(crate) fn poly(&self, coefficients: &[u64]) -> Result<Poly<'c>> {
        let mut copy = Buf::from_slice(self.ctx, coefficients)?;
        trim(&mut copy);
        Ok(copy)
    }

    #[inline(never)]
    pub(crate) fn monic(&self, a: &[u64]) -> Result<Poly<'c>> {
        let mut a = self.poly(a)?;
        let inverse = self.inverse(a.last().copied().unwrap_or(0));
        self.scale(&mut a, inverse);
        self.tick(60 + a.len())?;
        Ok(a)
    }

    #[inline(never)]
    pub(crate) fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        a.iter().rev().fold(0, |value, &c| self.add(self.mul(value, x), c))
    }

    pub(crate) fn product(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        self.low_product(a, b, usize::MAX)
    }

    /// A polynomial that agrees with the product in its first `len` coefficients.
    pub(crate) fn low_product(&self, a: &[u64], b: &[u64], len: usize) -> Result<Poly<'c>> {
        let shorter = a.len().min(b.len());
        if self.is_long(shorter) {
            return word::mul(self.ctx, &self.modulus, a, b);
        }
        let mut product = self.zeros((a.len() + b.len()).saturating_sub(1).min(len))?;
        for (k, coefficient) in product.iter_mut().enumerate() {
            *coefficient = self.product_coefficient(a, b, k);
            self.tick_dot(shorter)?;
        }
        trim(&mut product);
        Ok(product)
    }

    /// The quotient and remainder by a monic `b`.
    pub(crate) fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)> {
        let (degree, len) = (b.len() - 1, (a.len() + 1).saturating_sub(b.len()));
        if self.is_long(degree.min(len)) {
            return word::div_rem(self.ctx, &self.modulus, a, b);
        }
        let (mut quotient, mut rest) = (self.zeros(len)?, self.zeros(degree.min(a.len()))?);
        for (k, &coefficient) in a.iter().enumerate().rev() {
            let left = self.sub(coefficient, self.product_coefficient(&quotient, &b[..degree], k));
            *if k >= degree { &mut quotient[k - degree] } else { &mut rest[k] } = left;
            self.tick_dot(degree.min(len))?;
        }
        trim(&mut quotient);
        trim(&mut rest);
        Ok((quotient, rest))
    }

    /// The quotient, if the monic `b` divides `a`.
    #[inline(never)]
    pub(crate) fn quotient(&self, a: &[u64], b: &[u64]) -> Result<Option<Poly<'c>>> {
        let (quotient, rest) = self.div_rem(a, b)?;
        Ok(rest.is_empty().then_some(quotient))
    }

    /// Euclid's algorithm on the first entries of two rows; the others follow along. The last
    /// non-zero remainder ends up in the first row. Rows are scaled in place of a division, except
    /// before a long quotient.
    fn euclid(&self, mut a: [Poly<'c>; 2], mut b: [Poly<'c>; 2]) -> Result<[Poly<'c>; 2]> {
        while let Some(&(mut lead)) = b[0].last() {
            if lead != 1 && (a[0].len() > b[0].len() + 3 || b[0].len() > 32) {
                let inverse = self.inverse(lead);
                b.iter_mut().for_each(|b| self.scale(b, inverse));
                lead = 1;
            }
            while let Some(shift) = a[0].len().checked_sub(b[0].len()) {
                let factor = self.neg(a[0][a[0].len() - 1]);
                for (a, b) in a.iter_mut().zip(&b) {
                    self.scale(a, lead);
                    if !b.is_empty() {
                        a.resize(a.len().max(shift + b.len()), 0)?;
                        self.add_multiple(&mut a[shift..], b, factor);
                        trim(a);
                    }
                    self.tick(4 + 2 * b.len())?;
                }
            }
            (a, b) = (b, a);
        }
        Ok(a)
    }

    /// The monic gcd.
    pub(crate) fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        if self.is_long(a.len().min(b.len())) {
            return word::gcd(self.ctx, &self.modulus, a, b);
        }
        let row = |a| Ok([self.poly(a)?, Buf::new(self.ctx)]);
        let [gcd, _] = self.euclid(row(a)?, row(b)?)?;
        self.monic(if gcd.len() == 1 { &[1] } else { &gcd })
    }

    /// The inverse of a residue modulo a monic polynomial of positive degree.
    pub(crate) fn inverse_modulo(&self, a: &[u64], modulus: &[u64]) -> Result<Option<Poly<'c>>> {
        if self.is_long(a.len()) {
            let (gcd, inverse, _) = word::xgcd(self.ctx, &self.modulus, a, modulus)?;
            return Ok((gcd.len() == 1).then_some(inverse));
        }
        let first = [self.poly(modulus)?, Buf::new(self.ctx)];
        let [gcd, mut inverse] = self.euclid(first, [self.poly(a)?, self.poly(&[1])?])?;
        let [unit] = *gcd else { return Ok(None) };
        self.scale(&mut inverse, self.inverse(unit));
        Ok(Some(inverse))
    }

    /// The element that a natural number stands for.
    #[inline(never)]
    pub(crate) fn natural(&self, n: u64) -> u64 {
        self.embed(self.modulus.reduce(n))
    }

    pub(crate) fn is_squarefree(&self, a: &[u64]) -> Result<bool> {
        let terms = a.iter().enumerate().skip(1).map(|(k, &c)| self.mul(c, self.natural(k as u64)));
        Ok(self.gcd(a, &Buf::collect(self.ctx, terms)?)?.len() == 1)
    }

    /// The monic factors of a square-free polynomial that are irreducible over GF(p), in which its
    /// coefficients lie.
    pub(crate) fn factor_over_prime(&self, a: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        let mut residues = self.monic(a)?;
        residues.iter_mut().for_each(|c| *c = self.residue(*c).unwrap_or(0));
        let embed = |(mut factor, _): (Poly<'c>, usize)| {
            factor.iter_mut().for_each(|c| *c = self.embed(*c));
            factor
        };
        let factors = finite::factor_word(self.ctx, &self.modulus, &residues)?;
        Buf::collect(self.ctx, factors.into_iter().map(embed))
    }

    /// The distinct roots. Zero is given none.
    pub(crate) fn roots(&self, a: &[u64]) -> Result<Buf<'c, u64>> {
        let a = self.monic(a)?;
        match *a {
            [] | [_] => Ok(Buf::new(self.ctx)),
            [constant, _] => Buf::filled(self.ctx, 1, self.neg(constant)),
            _ if self.is_prime() => finite::roots_word(self.ctx, &self.modulus, &a),
            _ => {
                let linear = self.factor(&a)?.into_iter().filter(|factor| factor.len() == 2);
                Buf::collect(self.ctx, linear.map(|factor| self.neg(factor[0])))
            }
        }
    }

    /// The distinct monic irreducible factors.
    pub(crate) fn factor(&self, a: &[u64]) -> Result<Buf<'c, Poly<'c>>> {
        let Some(extension) = &self.extension else { return self.factor_over_prime(a) };
        let (ctx, a) = (self.ctx, self.monic(a)?);
        let packed = extension.packed();
        let digits = self.coordinates(&a)?;
        let defining = packed.defining_polynomial(ctx)?;
        let p = crate::int::SmallInt::from(self.modulus.value());
        let field = crate::field::Field::extension(ctx, p.view(), &defining, 0)?;
        let factors = finite::factor_over(ctx, &field, &field.embed(ctx, &digits, packed.degree)?)?;
        let import = |(factor, _): &(Buf<'c, u64>, usize)| {
            let digits = field.digits(ctx, factor)?;
            Buf::collect(
                ctx,
                digits.chunks(packed.degree).map(|c| extension.import(packed.pack(c))),
            )
        };
        Buf::try_collect(ctx, factors.iter().map(import))
    }
}
