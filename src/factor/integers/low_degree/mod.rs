//! Degrees 1 to 3, where a proper factor means a rational root.

mod cubic_roots;
mod long_cubic;
mod word_sized;

use super::task::{Parts, Task};
use crate::context::{Buf, Ctx, Proof, Result};
use crate::factor::factors::Factor;
use crate::int::{Int, IntRef, gcd_u64};
use crate::poly::{Body, Polynomial, ZPoly};
use crate::tuning::parts;
use long_cubic::Outcome;
use word_sized::Cubic;

/// Whether `split` is sure to take f.
pub(crate) fn is_direct(f: &ZPoly<'_>) -> bool {
    f.degree() <= 2
}

/// The whole factorisation of a word-sized f with f(0) != 0, with no intermediate object: hosts
/// send these by the million, and the pipeline's bookkeeping would be most of the time.
#[inline]
pub(crate) fn factor_at_once<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    list: &mut Buf<'c, Factor<'c>>,
) -> Result<Option<i64>> {
    let Some(mut words) = word_sized::read(f).filter(|words| words[0] != 0 && f.degree() > 0)
    else {
        return Ok(None);
    };
    let mut common = words[0].unsigned_abs();
    for word in &words[1..f.len()] {
        if common > 1 {
            common = gcd_u64(common, word.unsigned_abs());
        }
    }
    let content = common as i64 * words[f.degree()].signum();
    words = words.map(|word| if common == 1 { word * content } else { word / content });
    let Some(mut factors) = word_sized::split(words) else { return Ok(None) };
    for (first, second) in [(0, 1), (1, 2), (0, 1)] {
        let key = |[d, c, b, a]: Cubic| (a, b, c, d);
        if second < factors.len() && key(factors[first]) > key(factors[second]) {
            factors.swap(first, second);
        }
    }
    *list = Buf::with_capacity(ctx, factors.len())?;
    for run in factors.chunk_by(|a, b| a == b) {
        ctx.record(|statistics| statistics.add_proof(Proof::LowDegree));
        list.push(Factor {
            polynomial: like.sibling(ctx, Body::Dense(ZPoly::from_i64s(ctx, &run[0])?))?,
            multiplicity: run.len(),
        })?;
    }
    Ok(Some(content))
}

/// Appends the factors of a primitive f with f(0) != 0, or gives f back if it needs the general
/// method.
pub(crate) fn split<'c>(
    task: Task<'c>,
    f: ZPoly<'c>,
    out: &mut Parts<'c>,
) -> Result<Option<ZPoly<'c>>> {
    let ctx = task.ctx;
    let factors = match (f.degree(), word_sized::read(&f).and_then(word_sized::split)) {
        (_, Some(words)) if words.len() > 1 => {
            Buf::try_collect(ctx, words.iter().map(|factor| ZPoly::from_i64s(ctx, factor)))?
        }
        (2, None) => Buf::collect(ctx, quadratic(ctx, &f)?.into_iter().flatten())?,
        (1, _) | (_, Some(_)) => Buf::new(ctx),
        (3, None) if parts::SHORTCUTS => match long_cubic::split(ctx, &f)? {
            Outcome::Split([linear, rest]) => {
                return task
                    .emit(linear, Proof::LowDegree, out)
                    .and_then(|()| split(task, rest, out));
            }
            Outcome::Irreducible => Buf::new(ctx),
            Outcome::Unknown => return Ok(Some(f)),
        },
        _ => return Ok(Some(f)),
    };
    if factors.is_empty() {
        task.emit(f, Proof::LowDegree, out)?;
    }
    let start = out.len();
    for factor in factors {
        match &mut out[start..] {
            [.., (last, multiplicity)] if *last == factor => *multiplicity += 1,
            _ => task.emit(factor, Proof::LowDegree, out)?,
        }
    }
    Ok(None)
}

fn quadratic<'c>(ctx: &'c Ctx, f: &ZPoly<'_>) -> Result<Option<[ZPoly<'c>; 2]>> {
    let (c, b, a) = (f.coefficient(0), f.coefficient(1), f.coefficient(2));
    let discriminant = b.mul(ctx, b)?.view().sub(ctx, a.mul(ctx, c)?.view().shl(ctx, 2)?.view())?;
    if discriminant.view().is_negative() {
        return Ok(None);
    }
    let Some(root) = discriminant.view().exact_root(ctx, 2)? else { return Ok(None) };
    let half = b.add(ctx, root.view())?.view().shr(ctx, 1)?;
    let common = a.gcd(ctx, half.view())?;
    let (constant, leading) =
        (half.view().div_exact(ctx, common.view())?, a.div_exact(ctx, common.view())?);
    let linear = |terms: [&Int<'_>; 2]| ZPoly::collect(ctx, terms.into_iter().map(Int::view));
    let other = IntRef::div_exact(c, ctx, constant.view())?;
    Ok(Some([linear([&constant, &leading])?, linear([&other, &common])?]))
}
