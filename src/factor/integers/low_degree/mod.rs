//! Degrees 1 to 3, where a proper factor means a rational root.

mod cubic_roots;
mod long_cubic;
mod word_sized;

use core::hint::select_unpredictable;

use super::task::{Parts, Task};
use crate::context::{Buf, Ctx, Proof, Result};
use crate::factor::factors::Factor;
use crate::int::{Int, IntRef};
use crate::poly::{Polynomial, ZPoly};
use crate::tuning::parts;
use long_cubic::Outcome;

/// Whether `split` is sure to take f.
pub(crate) fn is_direct(f: &ZPoly<'_>) -> bool {
    f.degree() <= 2
}

/// Higher powers of x are left to the pipeline.
const MOST_LOW_ZEROS: usize = 60;

/// The whole factorisation of a word-sized f, times any low power of x, with no intermediate object:
/// hosts send these by the million, and the pipeline's bookkeeping would be most of the time.
#[inline]
pub(crate) fn factor_at_once<'c>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    f: &ZPoly<'_>,
    list: &mut Buf<'c, Factor<'c>>,
) -> Result<Option<i64>> {
    let lowest = f.iter().take(MOST_LOW_ZEROS).take_while(|c| c.is_zero()).count();
    let Some(words) = word_sized::read(f, lowest).filter(|words| words[0] != 0) else {
        return Ok(None);
    };
    let (content, primitive) = word_sized::primitive_part(words, f.degree() - lowest);
    let Some((root, [c, b, a, top])) = word_sized::take_cubic_root(primitive) else {
        return Ok(None);
    };
    *list = Buf::with_capacity(ctx, 2 + usize::from(lowest > 0) + usize::from(root.is_some()))?;
    if lowest > 0 {
        push(ctx, like, list, [0, 1], lowest)?;
    }
    let pair = if top == 0 && a != 0 { word_sized::split_quadratic([c, b, a]) } else { None };
    let key = |[constant, lead]: [i64; 2]| (lead, constant);
    match (root, pair) {
        (None, Some([first, second])) if first != second => {
            let is_sorted = key(first) < key(second);
            push(ctx, like, list, select_unpredictable(is_sorted, first, second), 1)?;
            push(ctx, like, list, select_unpredictable(is_sorted, second, first), 1)?;
        }
        (None, Some([twice, _])) => push(ctx, like, list, twice, 2)?,
        (Some(root), Some([first, second])) => {
            let mut factors = [root, first, second];
            for (low, high) in [(0, 1), (1, 2), (0, 1)] {
                if key(factors[low]) > key(factors[high]) {
                    factors.swap(low, high);
                }
            }
            for run in factors.chunk_by(|a, b| a == b) {
                push(ctx, like, list, run[0], run.len())?;
            }
        }
        (_, None) => {
            root.map_or(Ok(()), |root| push(ctx, like, list, root, 1))?;
            match [b, a, top] {
                [0, 0, 0] => {}
                [_, 0, 0] => push(ctx, like, list, [c, b], 1)?,
                [_, _, 0] => push(ctx, like, list, [c, b, a], 1)?,
                _ => push(ctx, like, list, [c, b, a, top], 1)?,
            }
        }
    }
    Ok(Some(content))
}

#[inline]
fn push<'c, const TERMS: usize>(
    ctx: &'c Ctx,
    like: &Polynomial<'_>,
    list: &mut Buf<'c, Factor<'c>>,
    factor: [i64; TERMS],
    multiplicity: usize,
) -> Result<()> {
    ctx.record(|statistics| statistics.add_proof(Proof::LowDegree));
    Factor::push_dense(ctx, list, like, ZPoly::from_i64s(ctx, &factor)?, multiplicity)
}

/// Appends the factors of a primitive f with f(0) != 0, or gives f back if it needs the general
/// method.
pub(crate) fn split<'c>(
    task: Task<'c>,
    f: ZPoly<'c>,
    out: &mut Parts<'c>,
) -> Result<Option<ZPoly<'c>>> {
    let ctx = task.ctx;
    let factors = match (f.degree(), word_sized::read(&f, 0).and_then(word_sized::split)) {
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
