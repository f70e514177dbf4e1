//! The stages over Z and Q.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::call::{Sink, answer, array, compute, explained, produce_fraction, required, run};
use super::session::Session;
use super::status::*;
use super::{pfact_factors, pfact_int, pfact_poly, pfact_roots};
use crate::api::dispatch;
use crate::context::{Buf, Stage};

/// The content, which has the sign of the leading coefficient, over a positive denominator.
///
/// In this and all the stages that follow, a broken precondition is PFACT_ERR_ARGUMENT, and two
/// operands may have different variables, which are matched by name.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_content(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    numerator: Option<&mut MaybeUninit<*mut pfact_int>>,
    denominator: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce_fraction(ctx, numerator, denominator, |ctx| {
        let f = required(ctx, "f", f)?;
        ctx.measured(|| dispatch::content(ctx, f)).map(Some)
    })
}

/// `f` divided by its content; zero for zero.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_primitive_part(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        dispatch::primitive_part(ctx, f)
    })
}

/// The product.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_mul(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    g: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let g = required(ctx, "g", g)?;
        dispatch::mul(ctx, f, g)
    })
}

/// The quotient, for a non-zero `g` that divides `f` over Q.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_div_exact(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    g: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let g = required(ctx, "g", g)?;
        dispatch::div_exact(ctx, f, g)
    })
}

/// The greatest common divisor, with a positive leading coefficient. Its content is the greatest
/// rational of which both contents are integer multiples.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_gcd(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    g: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let g = required(ctx, "g", g)?;
        dispatch::gcd(ctx, f, g)
    })
}

/// The square-free decomposition: coprime square-free factors with distinct multiplicities.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_squarefree(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::SquareFree, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        dispatch::squarefree(ctx, f)
    })
}

/// Gives 1 if `f` is irreducible over Q, and 0 if it is reducible or constant. In one variable it
/// stops at the first proof either way.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_is_irreducible(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<c_int>>,
) -> pfact_status {
    answer(ctx, Stage::SquareFree, out, |ctx| {
        let f = required(ctx, "f", f)?;
        ctx.measured(|| dispatch::is_irreducible(ctx, f)).map(c_int::from)
    })
}

/// The rational roots of a non-zero polynomial in one variable.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_rational_roots(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_roots>>,
) -> pfact_status {
    compute(ctx, Stage::SquareFree, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        dispatch::rational_roots(ctx, f)
    })
}

/// Musser's degree set of a non-zero polynomial in one variable: the degrees,
/// ascending, that its patterns modulo several primes allow a divisor. They include 0 and the
/// degree n of `f`, so a capacity of n + 1 is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_degree_set(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    degrees: *mut usize,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(degrees, capacity, len) };
    run(ctx, Stage::Modular, |ctx| {
        let f = required(ctx, "f", f)?;
        let degrees = ctx.measured(|| dispatch::degree_set(ctx, f))?;
        explained(ctx, sink.fill(degrees.iter().copied()))
    })
}

/// Estimates the number of distinct irreducible factors of a non-zero polynomial in
/// one variable, from its images modulo 1 to 10,000 primes. It proves nothing.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_estimate_factor_count(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    primes: u32,
    out: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    answer(ctx, Stage::Modular, out, |ctx| {
        let f = required(ctx, "f", f)?;
        ctx.measured(|| dispatch::estimate_factor_count(ctx, f, primes))
    })
}

/// Mignotte's bound, for a non-zero polynomial in one variable: no divisor of its primitive
/// part has a coefficient of greater magnitude.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_mignotte_bound(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        dispatch::mignotte_bound(ctx, f)
    })
}

/// Beauzamy, Trevisan and Wang's bound, for a non-zero polynomial in one variable: if its
/// primitive part is g*h, then g or h has no coefficient of greater magnitude.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_two_factor_bound(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    compute(ctx, Stage::Arithmetic, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        dispatch::two_factor_bound(ctx, f)
    })
}

/// The fraction n/d in lowest terms that is congruent to `residue`, with |n| <= N and 0 < d <= D.
/// The bounds need N >= 0, D >= 1 and 2*N*D < `modulus`, which makes it unique. If there is none,
/// the status is PFACT_OK and both outputs are NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_reconstruct_rational(
    ctx: Option<&'static Session>,
    residue: Option<&pfact_int>,
    modulus: Option<&pfact_int>,
    numerator_bound: Option<&pfact_int>,
    denominator_bound: Option<&pfact_int>,
    numerator: Option<&mut MaybeUninit<*mut pfact_int>>,
    denominator: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce_fraction(ctx, numerator, denominator, |ctx| {
        let residue = required(ctx, "residue", residue)?.view();
        let modulus = required(ctx, "modulus", modulus)?.view();
        let above = required(ctx, "numerator_bound", numerator_bound)?.view();
        let below = required(ctx, "denominator_bound", denominator_bound)?.view();
        ctx.measured(|| dispatch::reconstruct_rational(ctx, residue, modulus, above, below))
    })
}

/// Lifts a factorisation of `f`, in one variable, from the prime p to p^k, for p < 2^60 and k >= 1.
///
/// Modulo p, the leading coefficient of `f` must be a unit, and the `len` factors must be
/// non-constant, pairwise coprime, and multiply to `f` up to a unit. The result holds the monic
/// lifts in the order given, with coefficients from 0 to p^k - 1; its content is the leading
/// coefficient of `f` modulo p^k.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_hensel_lift(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    factors: *const Option<&pfact_poly>,
    len: usize,
    p: Option<&pfact_int>,
    k: u32,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Lifting, out, &|ctx| {
        let (f, p) = (required(ctx, "f", f)?, required(ctx, "p", p)?);
        // SAFETY: the host passes `len` pointers.
        let factors = unsafe { array(ctx, "factors", factors, len)? }.iter();
        let factors = Buf::try_collect(ctx, factors.map(|&g| required(ctx, "factors[i]", g)))?;
        dispatch::hensel_lift(ctx, f, &factors, p.view(), k)
    })
}
