//! Factoring in one variable over GF(p^n), for a word prime.

use super::prime_field::{denominator_inverse, from_words, refuse, word_prime};
use crate::context::{Buf, Ctx, Result, Stage};
use crate::factor::{Factor, Factors, finite};
use crate::int::{Int, IntRef, IntVec, Modulus, SmallInt};
use crate::poly::dense::Extension;
use crate::poly::ring::PackedRing;
use crate::poly::word::{self, AnyRing};
use crate::poly::{Body, Polynomial, SparsePoly, Variables};

/// Factors `f` over the field that `defining` generates. `f` is in the generator, which is the
/// variable of `defining`, and at most one other variable; the factors are monic in that one.
/// A leading coefficient in GF(p) is the content. Any other is the first factor, with content 1.
pub(crate) fn factor_over_extension<'c>(
    ctx: &'c Ctx,
    f: &Polynomial<'_>,
    p: IntRef<'_>,
    defining: &Polynomial<'_>,
) -> Result<Factors<'c>> {
    ctx.enter(Stage::Modular);
    let m = word_prime(ctx, p, "extension fields")?;
    let relation = checked_relation(ctx, defining, p, &m)?;
    let layout = Layout::new(ctx, f, defining.variables.iter().next().unwrap_or(""))?;
    let (n, field) = (relation.len() - 1, Extension::new(ctx, &m, &relation)?);
    let unit = denominator_inverse(ctx, f, p)?.view().residue(&m);
    let image = field.pack(&layout.read(ctx, f, unit, &m, &relation)?)?;
    if image.is_empty() {
        return Factors::assemble(ctx, &layout.like, Int::zero(ctx), None, []);
    }
    let lead = &image[image.len() - n..];
    let is_residue = lead[1..].iter().all(|&word| word == 0);
    let parts = finite::factor_extension(ctx, &m, &relation, &field.monic(&image)?)?.into_iter();
    let parts =
        Buf::try_collect(ctx, parts.map(|(g, times)| Ok((layout.write(ctx, &g, n)?, times))))?;
    let content = Int::from_u64(ctx, if is_residue { lead[0] } else { 1 })?;
    let mut factors = Factors::assemble(ctx, &layout.like, content, None, parts)?;
    if !is_residue {
        let polynomial = layout.like.sibling(ctx, layout.write(ctx, lead, n)?)?;
        factors.list.push(Factor { polynomial, multiplicity: 1 })?;
        factors.list.rotate_right(1);
    }
    Ok(factors)
}

/// The monic residues of the defining polynomial.
fn checked_relation<'c>(
    ctx: &'c Ctx,
    defining: &Polynomial<'_>,
    p: IntRef<'_>,
    m: &Modulus,
) -> Result<Buf<'c, u64>> {
    let Body::Dense(body) = &defining.numerator else {
        return refuse(ctx, "the defining polynomial must be in one variable");
    };
    denominator_inverse(ctx, defining, p)?;
    let (relation, any) = (word::monic(ctx, m, &body.residues(ctx, m)?)?, AnyRing::new(ctx, m));
    if !finite::is_irreducible(any.get(), &any.get().pack(&relation)?)? {
        return refuse(ctx, "the defining polynomial is not irreducible modulo p");
    }
    Ok(relation)
}

/// Where the generator and the main variable stand among the variables of the factors.
struct Layout<'c> {
    /// Zero, in the variables of the input and the generator.
    like: Polynomial<'c>,
    generator: usize,
    main: Option<usize>,
    /// Whether a dense input is in the generator.
    has_generator: bool,
}

impl<'c> Layout<'c> {
    fn new(ctx: &'c Ctx, f: &Polynomial<'_>, generator: &str) -> Result<Self> {
        let mut names = Buf::collect(ctx, f.variables.iter())?;
        let has_generator = names.contains(&generator);
        if names.len() > 1 + usize::from(has_generator) {
            return refuse(
                ctx,
                "over an extension field there can be one variable besides the generator",
            );
        }
        if !has_generator {
            names.push(generator)?;
            if Variables::order(names[0].as_bytes(), generator.as_bytes()).is_gt() {
                names.reverse();
            }
        }
        let numerator = match names.len() {
            1 => Body::Dense(from_words(ctx, &[], 1)?),
            count => Body::Sparse(SparsePoly::empty(ctx, count, 1)?),
        };
        let variables = Variables::new(ctx, names.iter().copied())?;
        Ok(Self {
            like: Polynomial { variables, numerator, denominator: None },
            generator: usize::from(names[0] != generator),
            main: names.iter().position(|&name| name != generator),
            has_generator,
        })
    }

    /// The coefficients of the numerator of `f` times `unit`, n residues each.
    fn read(
        &self,
        ctx: &'c Ctx,
        f: &Polynomial<'_>,
        unit: u64,
        m: &Modulus,
        relation: &[u64],
    ) -> Result<Buf<'c, u64>> {
        let (n, mut image) = (relation.len() - 1, Buf::new(ctx));
        let mut add = |power: usize, element: &[u64], factor: u64| {
            image.resize(image.len().max(power.saturating_add(1).saturating_mul(n)), 0)?;
            for (sum, &word) in image[power * n..].iter_mut().zip(element) {
                *sum = m.add(*sum, m.mul(word, m.mul(factor, unit)));
            }
            ctx.tick(8 * n)
        };
        match &f.numerator {
            Body::Dense(body) if self.has_generator => {
                add(0, &word::rem(ctx, m, &body.residues(ctx, m)?, relation)?, 1)?;
            }
            Body::Dense(body) => {
                for (power, &residue) in body.residues(ctx, m)?.iter().enumerate() {
                    add(power, &[1], residue)?;
                }
            }
            Body::Sparse(body) => {
                for (term, coefficient) in body.coefficients.iter().enumerate() {
                    let exponents = body.exponents_of(term);
                    let element =
                        word::pow_mod(ctx, m, &[0, 1], exponents[self.generator].into(), relation)?;
                    add(exponents[1 - self.generator] as usize, &element, coefficient.residue(m))?;
                }
            }
        }
        Ok(image)
    }

    fn write(&self, ctx: &'c Ctx, g: &[u64], n: usize) -> Result<Body<'c>> {
        let Some(main) = self.main else { return from_words(ctx, g, 1).map(Body::Dense) };
        let (mut exponents, mut coefficients) = (Buf::new(ctx), IntVec::zeros(ctx, 0, 1)?);
        for (index, &word) in g.iter().enumerate().filter(|&(_, &word)| word != 0) {
            let mut monomial = [(index % n) as u32; 2];
            monomial[main] = (index / n) as u32;
            exponents.extend_from_slice(&monomial)?;
            coefficients.push(SmallInt::from(word).view())?;
        }
        SparsePoly::from_terms(ctx, 2, &exponents, &coefficients).map(Body::Sparse)
    }
}
