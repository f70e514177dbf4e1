//! Lifting and Zassenhaus's search on the stack, for a short polynomial whose factors all fit one
//! or two digits. The lifter's tree and the columns would cost more than their arithmetic.
//!
//! The largest modular factor is never lifted: of two true factors, one does without it.

mod exact;
mod lifted;

use crate::context::{Buf, Ctx, EarlyDetection, Lifting, Proof, Recombination, Result, Stage};
use crate::factor::integers::bounds::{norm_bits, two_factor_bits};
use crate::factor::integers::lift::digit_base;
use crate::factor::integers::primes::DegreeSet;
use crate::factor::integers::task::{Parts, Task};
use crate::int::{Modulus, SmallInt};
use crate::poly::ZPoly;
use crate::poly::short::{LimbForm, WordForm};
use crate::tuning::ALL_SUBSETS_UP_TO;
use exact::{CAPACITY, Exact};
use lifted::{Level, Lifted};

/// Whether `split` can be tried, and is likely to succeed.
#[inline]
pub(super) fn may_fit(ctx: &Ctx, f: &ZPoly<'_>) -> bool {
    let options = ctx.options();
    f.len() <= CAPACITY
        && options.lifting == Lifting::Automatic
        && options.early_detection == EarlyDetection::Automatic
        && options.recombination == Recombination::Automatic
        && norm_bits(f) + f.len() / 2 < 2 * options.word_bits as usize
}

/// About the nanoseconds of splitting and of `split`, for a pattern of degree n. Roots are found by
/// evaluation and lift quickly, so the fewest factors are not always best.
pub(super) fn cost(n: u32, pattern: &[(u32, u32)]) -> u32 {
    let lifting = |degree: u32| if degree == 1 { 80 + 16 * n } else { (120 + 12 * n) * degree };
    let (mut total, mut factors, mut higher, mut largest) = (0, 0, 0, 1);
    for &(degree, count) in pattern.iter().filter(|entry| entry.1 > 0) {
        (total, factors, largest) = (total + count * lifting(degree), factors + count, degree);
        if degree > 1 {
            (total, higher) = (total + (count - 1) * 250 * degree, higher + count);
        }
    }
    let powering = if higher > 1 { 300 + 8 * n * n } else { 0 };
    total + powering + (8 << factors) - lifting(largest)
}

/// Appends the factors of an f that may fit, given its monic factors modulo p by ascending degree.
/// Too many combinations send what is left to `unproved`. With `false` nothing has been done.
#[inline(never)]
pub(super) fn split<'c>(
    task: Task<'c>,
    (f, degrees): (&ZPoly<'_>, &DegreeSet<'_>),
    (p, factors): (u64, &[Buf<'_, u64>]),
    unproved: &mut Buf<'c, ZPoly<'c>>,
    out: &mut Parts<'c>,
) -> Result<bool> {
    let ctx = task.ctx;
    let Some((largest, smaller)) = factors.split_last() else { return Ok(false) };
    let is_largest = smaller.iter().all(|factor| factor.len() <= largest.len());
    if p == 2 || !is_largest {
        return Ok(false);
    }
    // Times the leading coefficient, a monic factor of degree d has coefficients below
    // 2^(norm + d - 1), and a division by it has sums below 2^(norm + deg f).
    let (norm, (q, exponent)) = (norm_bits(f), digit_base(ctx, p));
    let level = (norm + f.len() - largest.len()).div_ceil(q.ilog2() as usize);
    if level > 2 || exponent < 2 || norm + f.len() > 127 {
        return Ok(false);
    }
    let start = ctx.work();
    ctx.enter(Stage::Lifting);
    let (rest, word) = (Exact::read(f), WordForm::<61>::new(&Modulus::new(q)));
    let lifted = Lifted::new(ctx, &word, &rest, (p, exponent), smaller)?;
    let mut search = Search { task, rest, norm, degrees, out };
    let is_complete = if level == 1 {
        record_lifting(ctx, f, (p, q, level), factors.len(), start);
        search.run(lifted)?
    } else {
        let square = SmallInt::new(false, u128::from(q) * u128::from(q));
        let double = LimbForm::<2>::new(ctx, square.view())?;
        let lifted = lifted.squared(ctx, &double, &search.rest)?;
        record_lifting(ctx, f, (p, q, level), factors.len(), start);
        search.run(lifted)?
    };
    if is_complete {
        let (rest, proof) = (&search.rest, proof(search.rest.degree(), largest.len() - 1));
        task.emit(rest.write(ctx)?, proof, search.out)?;
    } else if search.rest.degree() < f.degree() {
        unproved.push(search.rest.write(ctx)?)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// For a factor of some degree, given that of one of its modular factors.
fn proof(degree: usize, modular_degree: usize) -> Proof {
    match degree {
        1 => Proof::LowDegree,
        _ if degree == modular_degree => Proof::DegreeSet,
        _ => Proof::Subsets,
    }
}

fn record_lifting(
    ctx: &Ctx,
    f: &ZPoly<'_>,
    (p, q, level): (u64, u64, usize),
    factor_count: usize,
    start: u64,
) {
    let digit_bits = q.ilog2() as usize;
    let bound = if norm_bits(f) + f.len() + 2 <= digit_bits { 1 } else { two_factor_bits(f) };
    ctx.record(|statistics| {
        statistics.lifting_work += ctx.work() - start;
        if statistics.level < level as u64 {
            (statistics.prime, statistics.digit_base) = (p, q);
            (statistics.level, statistics.bound_level) =
                (level as u64, bound.div_ceil(digit_bits) as u64);
            (statistics.modular_factors, statistics.lifting) =
                (factor_count as u64, Lifting::Quadratic);
        }
    });
}

struct Search<'a, 'c> {
    task: Task<'c>,
    /// What the factors so far leave.
    rest: Exact,
    /// The Mahler measure of every factor is below 2^this.
    norm: usize,
    degrees: &'a DegreeSet<'a>,
    out: &'a mut Parts<'c>,
}

impl Search<'_, '_> {
    /// Says whether every combination was tried. Fewer factors come first, so that a true factor
    /// is irreducible when it is met.
    fn run<F: Level>(&mut self, mut lifted: Lifted<'_, F>) -> Result<bool> {
        let (ctx, mut size) = (self.task.ctx, 1);
        ctx.enter(Stage::Recombination);
        'sizes: while size <= lifted.count() {
            if size > 1 && lifted.count() >= ALL_SUBSETS_UP_TO {
                return Ok(false);
            }
            let lead = lifted.element(self.rest.leading());
            for chosen in combinations(lifted.count(), size) {
                ctx.tick(8 * size)?;
                if let Some(factor) = self.divide(&lifted, chosen, &lead) {
                    let proof = proof(factor.degree(), if size == 1 { factor.degree() } else { 0 });
                    self.task.emit(factor.write(ctx)?, proof, self.out)?;
                    ctx.tick(4 * factor.degree() * self.rest.degree())?;
                    lifted.remove(chosen);
                    continue 'sizes;
                }
            }
            size += 1;
        }
        Ok(true)
    }

    /// Divides the rest by the true factor of a combination. `None` proves that there is none.
    fn divide<F: Level>(
        &mut self,
        lifted: &Lifted<'_, F>,
        chosen: u32,
        lead: &F::Element,
    ) -> Option<Exact> {
        let degree = lifted.degree(chosen);
        if !self.degrees.contains(degree) {
            return None;
        }
        self.task.ctx.record(|statistics| statistics.combinations += 1);
        // The sum of the roots and their product, each times the leading coefficient.
        if lifted.trace(chosen, lead).unsigned_abs() >> self.norm >= degree as u128
            || lifted.constant(chosen, lead).unsigned_abs() >> self.norm > 0
        {
            return None;
        }
        let factor = lifted.product(chosen, lead).into_primitive();
        self.rest = self.rest.checked_div(&factor)?;
        Some(factor)
    }
}

/// The masks of `count` bits with `size` set, by Gosper's rule.
fn combinations(count: usize, size: usize) -> impl Iterator<Item = u32> {
    core::iter::successors(Some((1u32 << size) - 1), move |&mask| {
        let carried = mask + (mask & mask.wrapping_neg());
        let next = carried | (mask ^ carried) >> (mask.trailing_zeros() + 2);
        (next >> count == 0).then_some(next)
    })
}
