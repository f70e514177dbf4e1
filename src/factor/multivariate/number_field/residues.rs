//! The residue fields of Q(t) at a word prime p: GF(p)[t] modulo each factor of the minimal
//! polynomial G, which has no repeated factor there.

use super::polynomial::NumberTerms;
use crate::context::{Buf, Ctx, Random, Result};
use crate::factor::algebraic::{NumberField, NumberPoly};
use crate::factor::finite;
use crate::factor::multivariate::images::{Base, ImageField, Terms};
use crate::field::{Field, Pairing, is_zero};
use crate::int::{IntRef, Modulus, next_prime, not_prime};
use crate::poly::SparsePoly;
use crate::poly::dense::Dense;

/// Primes of 60 bits, none of them twice.
pub(super) struct Primes(u64);

impl Primes {
    pub(super) fn new(random: &mut Random) -> Self {
        Self((1 << 59) + random.below(1 << 58))
    }

    /// The residue fields, smallest first, at the best of so many primes. A product in a field costs
    /// about the square of its degree.
    pub(super) fn next<'c>(
        &mut self,
        ctx: &'c Ctx,
        field: &NumberField<'_>,
        tries: usize,
    ) -> Result<Buf<'c, ResidueField<'c>>> {
        let (n, mut tried) = (field.degree(), 0);
        let mut best = (usize::MAX, self.0, Buf::new(ctx));
        while tried < tries && best.0 > n {
            self.0 = next_prime(self.0);
            ctx.tick(5000)?;
            let p = Modulus::new(self.0);
            let (prime, minimal) = (Field::word_prime(p), field.minimal().residues(ctx, &p)?);
            if matches!(*finite::squarefree_over(ctx, &prime, &minimal)?, [(_, 1)]) {
                let parts = finite::distinct_degree_over(ctx, &prime, &minimal)?;
                let cost = parts.iter().map(|(part, degree)| (part.len() - 1) * degree).sum();
                if cost < best.0 {
                    best = (cost, self.0, parts);
                }
                tried += 1;
            }
        }
        let (p, mut fields) = (Modulus::new(best.1), Buf::new(ctx));
        let minimal = field.minimal().residues(ctx, &p)?;
        for (part, degree) in best.2 {
            for factor in finite::equal_degree_over(ctx, &Field::word_prime(p), &part, degree)? {
                fields.push(ResidueField::new(ctx, p, &minimal, &factor)?)?;
            }
        }
        Ok(fields)
    }
}

pub(super) struct ResidueField<'c> {
    pub(super) ctx: &'c Ctx,
    pub(super) p: Modulus,
    pub(super) field: Field<'c>,
    /// Takes the coordinates of an element of Z[t]/(p, G) to its digits here.
    down: Buf<'c, u64>,
    /// Takes digits to the coordinates of the element that is zero in the other residue fields.
    up: Buf<'c, u64>,
}

impl<'c> ResidueField<'c> {
    fn new(ctx: &'c Ctx, p: Modulus, minimal: &[u64], factor: &[u64]) -> Result<Self> {
        let prime = Field::word_prime(p);
        let dense = Dense::new(ctx, &prime);
        // The matrix whose columns are `column` times the powers of t, modulo a monic polynomial.
        let matrix = |column: &[u64], modulus: &[u64], count: usize| {
            let rows = modulus.len() - 1;
            let (mut matrix, mut room) =
                (prime.zeros(ctx, rows * count)?, prime.zeros(ctx, rows + 1)?);
            room[..column.len()].copy_from_slice(column);
            for power in 0..count {
                let cells = matrix[power..].iter_mut().step_by(count);
                cells.zip(room.iter()).for_each(|(cell, &value)| *cell = value);
                room.rotate_right(1);
                let top = p.neg(room[rows]);
                prime.add_multiple(ctx, &mut room, modulus, &[top])?;
            }
            Ok(matrix)
        };
        let others = dense.quotient(minimal, factor)?;
        let Some(inverse) = dense.inverse_modulo(&dense.div_rem(&others, factor)?.1, factor)?
        else {
            return not_prime(ctx);
        };
        Ok(Self {
            ctx,
            p,
            field: Field::extension(ctx, prime.characteristic(), factor, 0)?,
            down: matrix(&[1], factor, minimal.len() - 1)?,
            up: matrix(&dense.product(&others, &inverse)?, minimal, factor.len() - 1)?,
        })
    }

    /// The degree of the number field.
    fn whole_degree(&self) -> usize {
        self.up.len() / self.field.degree()
    }

    /// Adds the product of the matrix and each run of `from` to the run of `to` in its place.
    fn apply(&self, matrix: &[u64], stride: usize, from: &[u64], to: &mut [u64]) -> Result<()> {
        let (prime, mut runs) =
            (Field::word_prime(self.p), to.chunks_exact_mut(matrix.len() / stride));
        from.chunks(stride).zip(&mut runs).try_for_each(|(run, out)| {
            prime.add_sums(self.ctx, out, run, matrix, Pairing::Rows { stride })
        })
    }

    /// The image of a non-zero numerator, unless its leading coefficient vanishes.
    pub(super) fn reduce_dense(&self, f: &NumberPoly<'_>) -> Result<Option<Buf<'c, u64>>> {
        let (ctx, degree) = (self.ctx, self.field.degree());
        let mut digits = Buf::zeroed(ctx, (f.degree() + 1) * degree)?;
        self.apply(
            &self.down,
            self.whole_degree(),
            &f.numerator.residues(ctx, &self.p)?,
            &mut digits,
        )?;
        let survives = !is_zero(&digits[f.degree() * degree..]);
        survives.then(|| self.field.embed(ctx, &digits, degree)).transpose()
    }

    /// The same in several variables.
    pub(super) fn reduce(&self, f: &NumberTerms<'_>) -> Result<Option<SparsePoly<'_>>> {
        let Some(ascending) = self.reduce_dense(&f.coefficients)? else { return Ok(None) };
        let field = &self.images();
        let mut values = field.zeros(f.len())?;
        field.gather(&mut values, &ascending, (0..f.len()).rev());
        Terms::with_values(field, f.variables, &f.exponents, values)?.restrict(field)
    }

    /// Adds the share of this field in the coordinates of a monic polynomial times `lead`, a
    /// coefficient over this field. The last term comes first.
    pub(super) fn add_share(
        &self,
        coordinates: &mut [u64],
        f: &SparsePoly<'_>,
        lead: IntRef<'_>,
    ) -> Result<()> {
        let (ctx, field) = (self.ctx, &self.images());
        let (descending, mut values) = (field.import(&f.coefficients)?, field.zeros(f.len())?);
        let mut lead = Buf::collect(ctx, lead.u64_limbs())?;
        lead.resize(field.width, 0)?;
        field.gather(&mut values, &descending, (0..f.len()).rev());
        field.scale(&mut values, &lead)?;
        self.apply(&self.up, self.field.degree(), &self.field.digits(ctx, &values)?, coordinates)
    }

    pub(super) fn images(&self) -> ImageField<'_> {
        ImageField::new(self.ctx, Base::Finite(&self.field))
    }
}
