//! What the factoring algorithms need of the polynomials over a finite field GF(q).

mod euclid;
mod frobenius;
mod half_gcd;
mod newton;
mod power;
pub(crate) mod runs;

pub(crate) use euclid::{CutOvers, Euclid, Matrix};
pub(crate) use frobenius::Frobenius;
pub(crate) use power::power_mod;

use crate::context::{Buf, Ctx, Random, Result};
use crate::int::IntRef;

/// A polynomial in its ring's own layout. The layout is canonical: equal polynomials are equal
/// slices, and zero is the empty one.
pub(crate) type Poly<'c> = Buf<'c, u64>;

/// Rough nanoseconds modulo a polynomial of some degree n. They steer choices, never a result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    pub(crate) mul_mod: f32,
    /// One more term in `dot_mod`, with the `transform` of one of its operands.
    pub(crate) dot_term: f32,
    pub(crate) gcd: f32,
    /// `combine` on n coefficients: n² products in the field.
    pub(crate) combine: f32,
    /// One row of `power_table`.
    pub(crate) table_row: f32,
    /// The most rows that a table should hold, for the sake of memory.
    pub(crate) table_rows: usize,
    /// `Ring::frobenius`.
    pub(crate) frobenius: f32,
}

/// The number of irreducible factors of a polynomial, modulo 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parity {
    /// These two also prove it square-free.
    Even,
    Odd,
    /// It is not square-free.
    Repeated,
    Unknown,
}

impl Parity {
    /// Stickelberger's theorem: modulo an odd prime p, the discriminant of a square-free f of degree
    /// n is a square exactly when n and the number of factors have the same parity. It is
    /// (-1)^(n (n - 1) / 2) times the product of the values of f' at the roots of f, whose Legendre
    /// `symbol` this takes, with the low bits of p.
    pub(crate) fn of_discriminant(symbol: i32, n: usize, p: u64) -> Self {
        let is_square = (symbol == 1) != (n % 4 >= 2 && p % 4 == 3);
        if is_square == n.is_multiple_of(2) { Self::Even } else { Self::Odd }
    }
}

/// GF(q)[x]. Every method ticks for its own work. Operands of a method that takes a reducer are
/// already reduced, unless it says otherwise.
///
/// The trait is `dyn`-compatible: rings that share their associated types can share one copy of
/// the algorithms.
pub(crate) trait Ring<'c> {
    /// A monic polynomial of positive degree, prepared as a modulus.
    type Reducer;
    /// The first powers of a residue, as a matrix.
    type Table;

    fn ctx(&self) -> &'c Ctx;
    fn characteristic(&self) -> IntRef<'_>;
    /// The number q of elements in the field.
    fn order(&self) -> IntRef<'_>;
    fn costs(&self, degree: usize) -> Costs;

    /// The costs when the table is that of x^q.
    fn step_costs(&self, degree: usize) -> Costs {
        self.costs(degree)
    }

    /// The degree, and 0 for zero.
    fn degree(&self, a: &[u64]) -> usize;
    /// x^exponent.
    fn monomial(&self, exponent: usize) -> Result<Poly<'c>>;
    /// A uniformly random polynomial of degree below `len`.
    fn random(&self, len: usize, random: &mut Random) -> Result<Poly<'c>>;

    fn add(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;
    fn sub(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;
    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;
    /// The quotient and remainder by a monic `b`.
    fn div_rem(&self, a: &[u64], b: &[u64]) -> Result<(Poly<'c>, Poly<'c>)>;
    /// The monic greatest common divisor. One operand may be zero.
    fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>>;
    fn derivative(&self, a: &[u64]) -> Result<Poly<'c>>;
    /// The p-th root of a p-th power, p being the characteristic.
    fn pth_root(&self, a: &[u64]) -> Result<Poly<'c>>;

    /// The quotient by a monic `b` that is known to divide `a`.
    fn div_exact(&self, a: &[u64], b: &[u64]) -> Result<Poly<'c>> {
        Ok(self.div_rem(a, b)?.0)
    }

    fn reducer(&self, f: &[u64]) -> Result<Self::Reducer>;

    /// A reducer without the set-up that so few products would not repay.
    fn reducer_for(&self, f: &[u64], _products: usize) -> Result<Self::Reducer> {
        self.reducer(f)
    }

    /// The remainder of an `a` of any degree.
    fn reduce(&self, a: &[u64], f: &Self::Reducer) -> Result<Poly<'c>>;
    /// A square passes the same slice twice.
    fn mul_mod(&self, a: &[u64], b: &[u64], f: &Self::Reducer) -> Result<Poly<'c>>;

    /// u a b, for a unit u that the reducer fixes to make products cheaper. By default u is 1.
    fn scaled_mul_mod(&self, a: &[u64], b: &[u64], f: &Self::Reducer) -> Result<Poly<'c>> {
        self.mul_mod(a, b, f)
    }

    /// a / u.
    fn unscaled(&self, a: &[u64], _f: &Self::Reducer) -> Result<Poly<'c>> {
        Buf::from_slice(self.ctx(), a)
    }

    /// A first operand of `dot_mod`, in any layout that makes its products cheap.
    fn transform(&self, a: &[u64], _f: &Self::Reducer) -> Result<Poly<'c>> {
        Buf::from_slice(self.ctx(), a)
    }

    /// A second operand, which may take more work.
    fn multiplier(&self, b: &[u64], f: &Self::Reducer) -> Result<Poly<'c>> {
        self.transform(b, f)
    }

    /// `dot_mod` with first operands that are used once, and so are not yet transformed.
    fn plain_dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Self::Reducer) -> Result<Poly<'c>> {
        self.dot_mod(&Buf::try_collect(self.ctx(), a.iter().map(|a| self.transform(a, f)))?, b, f)
    }

    /// u times the sum of the products `a[i] b[i]` of transforms and multipliers, as far as both
    /// lists reach.
    fn dot_mod(&self, a: &[Poly<'c>], b: &[Poly<'c>], f: &Self::Reducer) -> Result<Poly<'c>> {
        let mut sum = Buf::new(self.ctx());
        for (a, b) in a.iter().zip(b) {
            sum = self.add(&sum, &self.mul(a, b)?)?;
        }
        self.reduce(&sum, f)
    }

    fn pow_mod(&self, a: &[u64], exponent: IntRef<'_>, f: &Self::Reducer) -> Result<Poly<'c>> {
        power_mod(self, a, exponent, f)
    }

    /// a^q, without a table.
    fn frobenius(&self, a: &[u64], f: &Self::Reducer) -> Result<Poly<'c>> {
        self.pow_mod(a, self.order(), f)
    }

    /// The sum of a^(p^i) for i below n, where q = p^n. It takes values in GF(q) to GF(p).
    fn trace_to_prime(&self, a: &[u64], _f: &Self::Reducer) -> Result<Poly<'c>> {
        Buf::from_slice(self.ctx(), a)
    }

    /// The table of the powers h^0 to h^(rows - 1), and h^rows. `rows` is even or the degree of `f`.
    fn power_table(
        &self,
        h: &[u64],
        rows: usize,
        f: &Self::Reducer,
    ) -> Result<(Self::Table, Poly<'c>)>;

    /// Cuts `a` into blocks of as many coefficients as the table has rows, lowest first, and
    /// evaluates each block at the table's h: one matrix product. Zero may give no blocks.
    fn combine(&self, a: &[u64], table: &Self::Table) -> Result<Buf<'c, Poly<'c>>>;

    /// `combine` for a table with as many rows as `a` may have coefficients.
    fn combine_whole(&self, a: &[u64], table: &Self::Table) -> Result<Poly<'c>> {
        Ok(self.combine(a, table)?.pop().unwrap_or_else(|| Buf::new(self.ctx())))
    }

    /// A basis of the residues with a^q = a: the null space of Berlekamp's matrix.
    fn fixed_space(&self, f: &Self::Reducer) -> Result<Buf<'c, Poly<'c>>>;

    /// Whether Berlekamp's method is the faster one at this degree.
    fn prefers_berlekamp(&self, _degree: usize) -> bool {
        false
    }

    /// For a monic `f` of positive degree, at the cost of a gcd by a quadratic method.
    fn parity(&self, _f: &[u64]) -> Result<Parity> {
        Ok(Parity::Unknown)
    }

    /// A shortcut, if the ring has it: true proves that `f` is irreducible.
    fn is_quickly_irreducible(&self, _f: &[u64]) -> Result<bool> {
        Ok(false)
    }

    /// A shortcut, if the ring has it: divides `f` once by each of its linear factors,
    /// which are at `most` so many, and appends them to `factors`.
    fn strip_roots(
        &self,
        _f: &[u64],
        _most: usize,
        _factors: Option<&mut Buf<'c, Poly<'c>>>,
    ) -> Result<Option<Poly<'c>>> {
        Ok(None)
    }

    /// A shortcut, if the ring has it: the factors of a product of distinct irreducibles of one degree.
    fn split_equal_degree(&self, _f: &[u64], _degree: usize) -> Result<Option<Buf<'c, Poly<'c>>>> {
        Ok(None)
    }

    /// A shortcut, if the ring has it: `f` has two irreducible factors and `values` is a different
    /// constant modulo each; gives one of those.
    fn one_of_two_values(&self, _values: &[u64], _f: &Self::Reducer) -> Result<Option<Poly<'c>>> {
        Ok(None)
    }
}

/// A ring with the way between its own layout and plain runs of its field's elements.
pub(crate) trait PackedRing<'c>:
    Ring<'c, Reducer = Poly<'c>, Table = Buf<'c, Poly<'c>>>
{
    fn pack(&self, elements: &[u64]) -> Result<Poly<'c>>;
    fn unpack(&self, a: &[u64]) -> Result<Buf<'c, u64>>;
}
