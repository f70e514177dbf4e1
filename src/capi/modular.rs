//! The stages over finite fields.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::call::{Sink, answer, clear, compute, explained, into_handle, required, run};
use super::session::Session;
use super::status::*;
use super::{pfact_factors, pfact_int, pfact_poly, pfact_roots};
use crate::api::dispatch;
use crate::context::Stage;

/// `f` with coefficients from 0 to `modulus` - 1. The modulus is at least 2 and coprime to the
/// denominator, and need not be prime.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_reduce_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    modulus: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let modulus = required(ctx, "modulus", modulus)?;
        dispatch::reduce_mod(ctx, f, modulus.view())
    })
}

/// The monic greatest common divisor over GF(p); zero for two zeros.
///
/// This and the stages that follow reduce their operands modulo p first, as pfact_factor_mod does.
/// Their preconditions are on the reduced operands.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_gcd_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    g: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_poly>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let g = required(ctx, "g", g)?;
        let p = required(ctx, "p", p)?;
        dispatch::gcd_mod(ctx, f, g, p.view())
    })
}

/// The square-free decomposition over GF(p).
#[unsafe(no_mangle)]
pub extern "C" fn pfact_squarefree_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let p = required(ctx, "p", p)?;
        dispatch::squarefree_mod(ctx, f, p.view())
    })
}

/// Gives 1 if `f` is irreducible over GF(p), and 0 if it is reducible or constant.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_is_irreducible_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<c_int>>,
) -> pfact_status {
    answer(ctx, Stage::Modular, out, |ctx| {
        let f = required(ctx, "f", f)?;
        let p = required(ctx, "p", p)?;
        ctx.measured(|| dispatch::is_irreducible_mod(ctx, f, p.view())).map(c_int::from)
    })
}

/// The roots in GF(p) of a non-zero polynomial in one variable, from 0 to p - 1.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_roots_mod(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<*mut pfact_roots>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let p = required(ctx, "p", p)?;
        dispatch::roots_mod(ctx, f, p.view())
    })
}

/// The distinct-degree factorisation of a square-free polynomial in one variable. Factor i is the
/// product of all irreducible factors of degree `degrees[i]`, and these degrees ascend. A capacity
/// of the degree of `f` is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_distinct_degree(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    mut out: Option<&mut MaybeUninit<*mut pfact_factors>>,
    degrees: *mut usize,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    clear(&mut out);
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(degrees, capacity, len) };
    run(ctx, Stage::Modular, |ctx| {
        let (f, p) = (required(ctx, "f", f)?, required(ctx, "p", p)?);
        let out = required(ctx, "out", out)?;
        let (parts, degrees) = ctx.measured(|| dispatch::distinct_degree(ctx, f, p.view()))?;
        let status = sink.fill(degrees.iter().copied());
        if status == PFACT_OK {
            out.write(into_handle(ctx, || Ok(parts))?);
        }
        explained(ctx, status)
    })
}

/// Splits a square-free polynomial in one variable whose irreducible factors all have the given
/// degree.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_equal_degree(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    degree: usize,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let p = required(ctx, "p", p)?;
        dispatch::equal_degree(ctx, f, p.view(), degree)
    })
}

/// Factors `f` over GF(p^n) = GF(p)[a]/(`defining`): pfact_field_new and pfact_factor_over in one.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_factor_extension(
    ctx: Option<&'static Session>,
    f: Option<&pfact_poly>,
    p: Option<&pfact_int>,
    defining: Option<&pfact_poly>,
    out: Option<&mut MaybeUninit<*mut pfact_factors>>,
) -> pfact_status {
    compute(ctx, Stage::Modular, out, &|ctx| {
        let f = required(ctx, "f", f)?;
        let p = required(ctx, "p", p)?;
        let defining = required(ctx, "defining", defining)?;
        dispatch::factor_extension(ctx, f, p.view(), defining)
    })
}
