//! Divisors of a gcd's operands, from their images modulo more and more primes.

use super::ZPoly;
use super::primes::Primes;
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::int::{Accumulator, Int, IntRef, IntVec, Modulus, SmallInt, WORD_BITS};

/// Polynomials modulo one prime, which come from a gcd.
pub(crate) struct Solution<'c> {
    /// Only finitely many primes make this larger than it is over Z, and none makes it smaller.
    pub(crate) gcd_degree: usize,
    /// Monic polynomials, each with a label of the solver's choice.
    pub(crate) parts: Buf<'c, (Buf<'c, u64>, usize)>,
}

/// Solves the problem for inputs whose degrees the prime has kept.
pub(crate) type Solver = for<'c> fn(&'c Ctx, &Modulus, &[Buf<'c, u64>]) -> Result<Solution<'c>>;

/// A solution modulo a product of primes.
pub(crate) struct Image<'c> {
    pub(crate) gcd_degree: usize,
    pub(crate) modulus: Int<'c>,
    /// The coefficients below the leading 1, and the label.
    pub(crate) parts: Buf<'c, (IntVec<'c>, usize)>,
}

impl<'c> Image<'c> {
    pub(crate) fn new(ctx: &'c Ctx, prime: u64, solution: &Solution<'_>) -> Result<Self> {
        let parts = solution.parts.iter().map(|(residues, label)| {
            let mut values = IntVec::zeros(ctx, residues.len() - 1, 64 / WORD_BITS)?;
            for (power, &residue) in residues[..values.len()].iter().enumerate() {
                values.set(power, SmallInt::from(residue).view())?;
            }
            Ok((values, *label))
        });
        let parts = Buf::try_collect(ctx, parts)?;
        Ok(Self { gcd_degree: solution.gcd_degree, modulus: Int::from_u64(ctx, prime)?, parts })
    }

    fn outline(&self) -> impl Iterator<Item = (usize, usize)> {
        self.parts.iter().map(|(values, label)| (values.len(), *label))
    }

    /// By the Chinese remainder theorem if the two agree in form; otherwise the better one.
    pub(crate) fn merge(ctx: &'c Ctx, a: Option<Self>, b: Option<Self>) -> Result<Option<Self>> {
        let (mut a, b) = match (a, b) {
            (Some(a), Some(b)) if a.gcd_degree < b.gcd_degree => return Ok(Some(a)),
            (Some(a), Some(b)) if a.gcd_degree == b.gcd_degree && a.outline().eq(b.outline()) => {
                (a, b)
            }
            (a, b) => return Ok(b.or(a)),
        };
        let (m, n) = (a.modulus.view(), b.modulus.view());
        let Some(inverse) = m.inverse_modulo(ctx, n)? else {
            return ctx.fail(ErrorKind::Internal, format_args!("a gcd used a prime twice"));
        };
        let (modulus, inverse) = (m.mul(ctx, n)?, inverse.view());
        let word = n.to_u64().map(Modulus::new);
        let mut sum = Accumulator::new(ctx, m.limbs().len() + n.limbs().len())?;
        for ((values, _), (others, _)) in a.parts.iter_mut().zip(b.parts.iter()) {
            let mut merged = IntVec::zeros(ctx, values.len(), modulus.view().limbs().len())?;
            for (power, (x, y)) in values.iter().zip(others.iter()).enumerate() {
                sum.add(x);
                if let Some(n) = &word {
                    let step = n.mul(n.sub(y.residue(n), x.residue(n)), inverse.residue(n));
                    sum.add_product(m, SmallInt::from(step).view())?;
                } else {
                    let gap = y.sub(ctx, x)?.view().modulo(ctx, n)?;
                    sum.add_product(
                        m,
                        gap.view().mul(ctx, inverse)?.view().modulo(ctx, n)?.view(),
                    )?;
                }
                merged.set(power, sum.take())?;
            }
            *values = merged;
        }
        a.modulus = modulus;
        Ok(Some(a))
    }
}

/// The search, which takes primes in batches that grow with their number.
pub(crate) struct Images<'a, 'c> {
    ctx: &'c Ctx,
    inputs: &'a [&'a ZPoly<'a>],
    solver: Solver,
    primes: Primes,
    image: Option<Image<'c>>,
}

impl<'a, 'c> Images<'a, 'c> {
    /// For inputs that are not zero. The primes exceed the degree of the first.
    pub(crate) fn new(ctx: &'c Ctx, inputs: &'a [&'a ZPoly<'a>], solver: Solver) -> Self {
        Self { ctx, inputs, solver, primes: Primes::suited_to(inputs[0]), image: None }
    }

    /// The same with primes of 62 bits, for solvers that work on whole words.
    pub(crate) fn wide(ctx: &'c Ctx, inputs: &'a [&'a ZPoly<'a>], solver: Solver) -> Self {
        Self { ctx, inputs, solver, primes: Primes::wide(), image: None }
    }

    /// The best image so far, after one more batch of primes.
    pub(crate) fn refine(&mut self) -> Result<&Image<'c>> {
        loop {
            let (ctx, used) = (self.ctx, self.primes.used());
            let count = if used < 2 { 1 } else { (used / 8).max(1) * 2 };
            let primes = Buf::try_collect(ctx, (0..count).map(|_| self.primes.next(ctx)))?;
            let batch = self.solve(self.inputs, &primes)?;
            if let Some(image) = Image::merge(self.ctx, self.image.take(), batch)? {
                return Ok(self.image.insert(image));
            }
        }
    }

    /// `inputs` are right modulo the primes. Reducing them down a tree keeps long coefficients
    /// from being read once for each prime.
    fn solve(&self, inputs: &[&ZPoly<'_>], primes: &[u64]) -> Result<Option<Image<'c>>> {
        let ctx = self.ctx;
        if let Some(word) = primes.iter().try_fold(1u64, |word, &prime| word.checked_mul(prime)) {
            let modulus = Modulus::new(word);
            let residues = Buf::try_collect(ctx, inputs.iter().map(|f| f.residues(ctx, &modulus)))?;
            if primes.len() == 1 {
                return self.solve_modulo(&modulus, &residues);
            }
            return primes.iter().try_fold(None, |image, &prime| {
                let m = Modulus::new(prime);
                let reduce = |f: &Buf<'_, u64>| Buf::collect(ctx, f.iter().map(|&c| m.reduce(c)));
                let residues = Buf::try_collect(ctx, residues.iter().map(reduce))?;
                Image::merge(ctx, image, self.solve_modulo(&m, &residues)?)
            });
        }
        if primes.len() >= 16 && inputs.iter().any(|f| f.max_bits() > 256 * primes.len()) {
            let modulus = product(ctx, primes)?;
            let reduced =
                Buf::try_collect(ctx, inputs.iter().map(|f| f.reduced(ctx, modulus.view())))?;
            return self.solve(&Buf::collect(ctx, reduced.iter())?, primes);
        }
        let (first, second) = primes.split_at((primes.len() / 4 * 2).max(1));
        Image::merge(ctx, self.solve(inputs, first)?, self.solve(inputs, second)?)
    }

    /// Nothing, if the prime lowers a degree.
    fn solve_modulo(&self, m: &Modulus, residues: &[Buf<'c, u64>]) -> Result<Option<Image<'c>>> {
        let mut pairs = residues.iter().zip(self.inputs);
        if pairs.any(|(image, f)| image.get(f.degree()).is_none_or(|&lead| lead == 0)) {
            return Ok(None);
        }
        Image::new(self.ctx, m.value(), &(self.solver)(self.ctx, m, residues)?).map(Some)
    }
}

fn product<'c>(ctx: &'c Ctx, primes: &[u64]) -> Result<Int<'c>> {
    if let [prime] = *primes {
        return Int::from_u64(ctx, prime);
    }
    let (first, second) = primes.split_at(primes.len() / 2);
    product(ctx, first)?.view().mul(ctx, product(ctx, second)?.view())
}

impl ZPoly<'_> {
    fn reduced<'c>(&self, ctx: &'c Ctx, modulus: IntRef<'_>) -> Result<ZPoly<'c>> {
        let mut residues = IntVec::zeros(ctx, self.len(), modulus.limbs().len())?;
        for (power, c) in self.iter().enumerate() {
            residues.set(power, c.modulo(ctx, modulus)?.view())?;
        }
        Ok(ZPoly::new(residues))
    }
}
