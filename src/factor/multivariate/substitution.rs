//! Invertible monomial substitutions, which keep factorisations and can lower the degrees or remove
//! variables: x^1000 y^1000 + 1 becomes t^1000 + 1, and a homogeneous polynomial loses a variable.
//!
//! Each variable's exponents form a vector, and lattice reduction makes those vectors short.
//! Floating point only chooses the steps; any sequence of them is a valid substitution.

use super::tuning::{SUBSTITUTION_GAIN, SUBSTITUTION_VARIABLES};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::poly::SparsePoly;

/// The exponent of `target` loses `times` that of `source`.
#[derive(Clone, Copy)]
struct Shear {
    target: usize,
    source: usize,
    times: i64,
}

pub(super) struct Substitution<'c>(Buf<'c, Shear>);

impl<'c> Substitution<'c> {
    /// A substitution that is worth making, with its result.
    pub(super) fn find(
        ctx: &'c Ctx,
        f: &SparsePoly<'_>,
        degrees: &[u32],
    ) -> Result<Option<(Self, SparsePoly<'c>)>> {
        let mut present =
            Buf::collect(ctx, (0..f.variables).filter(|&variable| degrees[variable] > 0))?;
        // A linear variable already makes the work easy.
        if !(2..=SUBSTITUTION_VARIABLES).contains(&present.len())
            || degrees.contains(&1) && f.len() > 8
        {
            return Ok(None);
        }
        // A homogeneous polynomial loses its last variable, which keeps the order of its terms.
        let total = |monomial: &[u32]| monomial.iter().map(|&e| u64::from(e)).sum::<u64>();
        let (degree, mut substitution) = (total(f.exponents_of(0)), Self(Buf::new(ctx)));
        if f.exponents.chunks_exact(f.variables).all(|monomial| total(monomial) == degree)
            && let Some(target) = present.pop()
        {
            substitution.0.extend(present.iter().map(|&source| Shear {
                target,
                source,
                times: -1,
            }))?;
            ctx.tick(f.exponents.len())?;
        }
        // A sample of the terms shows the other steps, and the degrees then show whether they pay.
        let (plain, stride) = (substitution.0.len(), (f.len() / (12 * present.len())) | 1);
        if present.len() > 1
            && let Some(shears) = reduce(ctx, f, &present, stride)?
        {
            substitution.0.extend(shears)?;
            let size = |degrees: &[u32]| {
                present.iter().map(|&v| libm::log2(f64::from(degrees[v]) + 1.0)).sum::<f64>()
            };
            if let Some(image) = substitution.apply(ctx, f, false)?
                && (stride == 1 || size(&image.degrees(ctx)?) + 1.0 <= size(degrees))
            {
                return Ok(Some((substitution, image)));
            }
            substitution.0.truncate(plain);
        }
        if plain == 0 {
            return Ok(None);
        }
        Ok(substitution.apply(ctx, f, false)?.map(|image| (substitution, image)))
    }

    /// The factor that a factor of the result stands for.
    pub(super) fn undo(&self, ctx: &'c Ctx, f: &SparsePoly<'_>) -> Result<SparsePoly<'c>> {
        let cause = format_args!("a factor has a higher degree than its multiple");
        self.apply(ctx, f, true)?.map_or_else(|| ctx.fail(ErrorKind::Internal, cause), Ok)
    }

    /// The image, divided by the monomial that makes each least exponent 0. `None` on overflow.
    fn apply(
        &self,
        ctx: &'c Ctx,
        f: &SparsePoly<'_>,
        backwards: bool,
    ) -> Result<Option<SparsePoly<'c>>> {
        let (mut exponents, mut monomial) =
            (Buf::zeroed(ctx, f.exponents.len())?, Buf::<i64>::zeroed(ctx, f.variables)?);
        let mut ranges = Buf::filled(ctx, f.variables, (0i64, 0i64))?;
        for (new, old) in
            exponents.chunks_exact_mut(f.variables).zip(f.exponents.chunks_exact(f.variables))
        {
            for ((e, &old), &first) in monomial.iter_mut().zip(old).zip(f.exponents.iter()) {
                *e = i64::from(old) - i64::from(first);
            }
            // A factor's exponents come back small, so on that way they may wrap round.
            for Shear { target, source, times } in self.0.iter().rev().filter(|_| backwards) {
                monomial[*target] =
                    monomial[*target].wrapping_add(times.wrapping_mul(monomial[*source]));
            }
            for Shear { target, source, times } in self.0.iter().filter(|_| !backwards) {
                let change = times.checked_mul(monomial[*source]);
                let Some(e) = change.and_then(|change| monomial[*target].checked_sub(change))
                else {
                    return Ok(None);
                };
                monomial[*target] = e;
            }
            for ((new, &e), (low, high)) in
                new.iter_mut().zip(monomial.iter()).zip(ranges.iter_mut())
            {
                (*new, *low, *high) = (e as u32, e.min(*low), e.max(*high));
            }
            ctx.tick(3 * self.0.len() + 2 * f.variables)?;
        }
        if ranges.iter().any(|&(low, high)| high.abs_diff(low) >> 32 > 0) {
            return Ok(None);
        }
        for new in exponents.chunks_exact_mut(f.variables) {
            new.iter_mut()
                .zip(ranges.iter())
                .for_each(|(e, range)| *e = e.wrapping_sub(range.0 as u32));
        }
        SparsePoly::from_terms(ctx, f.variables, &exponents, &f.coefficients).map(Some)
    }
}

/// The covariances of the exponents in every `stride`-th term, times the square of their number.
fn gram_matrix<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    present: &[usize],
    stride: usize,
) -> Result<Buf<'c, i128>> {
    let n = present.len();
    let (mut gram, mut sums) = (Buf::<i128>::zeroed(ctx, n * n)?, Buf::<i128>::zeroed(ctx, n)?);
    let mut count = 0;
    for monomial in f.exponents.chunks_exact(f.variables).step_by(stride) {
        for (i, row) in gram.chunks_exact_mut(n).enumerate() {
            let exponent = u64::from(monomial[present[i]]);
            sums[i] += i128::from(exponent);
            for (entry, &other) in row.iter_mut().zip(&present[..=i]) {
                *entry += i128::from(exponent * u64::from(monomial[other]));
            }
        }
        count += 1;
        ctx.tick(n * n)?;
    }
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        gram[i * n + j] =
            gram[i * n + j].saturating_mul(count).saturating_sub(sums[i].saturating_mul(sums[j]));
        gram[j * n + i] = gram[i * n + j];
    }
    Ok(gram)
}

/// The steps of an LLL reduction, if they remove a variable or shrink the degrees enough.
fn reduce<'c>(
    ctx: &'c Ctx,
    f: &SparsePoly<'_>,
    present: &[usize],
    stride: usize,
) -> Result<Option<Buf<'c, Shear>>> {
    let n = present.len();
    let mut gram = gram_matrix(ctx, f, present, stride)?;
    let before = Buf::collect(ctx, gram.iter().step_by(n + 1).map(|&square| square as f64))?;
    let (mut order, mut shears) = (Buf::collect(ctx, 0..n)?, Buf::new(ctx));
    // Gram-Schmidt coefficients by position, with the squared lengths on the diagonal.
    let mut mu = Buf::<f64>::zeroed(ctx, n * n)?;
    let mut k = 0;
    for _ in 0..200 * n * n {
        let Some(&vector) = order.get(k) else { break };
        ctx.tick(20 + 2 * k * n)?;
        if gram[vector * n + vector] <= 0 {
            order[k..].rotate_left(1);
            order.pop();
            continue;
        }
        for j in 0..=k {
            let known: f64 = (0..j).map(|i| mu[k * n + i] * mu[j * n + i] * mu[i * n + i]).sum();
            let rest = gram[vector * n + order[j]] as f64 - known;
            mu[k * n + j] = if j < k { rest / mu[j * n + j] } else { rest };
        }
        if let Some(j) = (0..k).rfind(|&j| libm::fabs(mu[k * n + j]) > 0.51) {
            let times = libm::round(mu[k * n + j]).clamp(-4e9, 4e9) as i64;
            if shear_gram(&mut gram, n, vector, order[j], times.into()).is_none() {
                return Ok(None);
            }
            shears.push(Shear { target: present[vector], source: present[order[j]], times })?;
        } else if k > 0 && mu[k * n + k] < 0.4 * mu[(k - 1) * (n + 1)] {
            order.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    let growth: f64 =
        order.iter().map(|&vector| gram[vector * (n + 1)] as f64 / before[vector]).product();
    Ok((order.len() < n || growth * SUBSTITUTION_GAIN * SUBSTITUTION_GAIN <= 1.0).then_some(shears))
}

/// `None` on overflow.
fn shear_gram(
    gram: &mut [i128],
    n: usize,
    target: usize,
    source: usize,
    times: i128,
) -> Option<()> {
    for (along, across) in [(n, 1), (1, n)] {
        for other in (0..n).map(|other| other * across) {
            let change = gram[source * along + other].checked_mul(times)?;
            gram[target * along + other] = gram[target * along + other].checked_sub(change)?;
        }
    }
    Some(())
}
