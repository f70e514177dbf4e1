//! Integers in and out.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use super::call::{Out, Sink, array, free, print, produce, required};
use super::pfact_int;
use super::session::Session;
use super::status::*;
use crate::context::{Ctx, Result, Stage};
use crate::int::{Int, IntRef};
use crate::{Number, text};

/// A view of one of the host's integers.
#[repr(C)]
pub struct pfact_limbs {
    /// The magnitude in base 2^64, least significant limb first. Zeros on top are allowed.
    pub limbs: *const u64,
    /// The number of limbs.
    pub len: usize,
    /// Not 0 if the integer is negative.
    pub negative: c_int,
}

impl pfact_limbs {
    /// # Safety
    /// `limbs` is NULL or leads to `len` limbs.
    pub(super) unsafe fn number(&self, ctx: &Ctx) -> Result<Number<'_>> {
        // SAFETY: by the caller's contract.
        let magnitude = unsafe { array(ctx, "limbs", self.limbs, self.len)? };
        Ok(Number::from_limbs(self.negative != 0, magnitude))
    }
}

pub(super) fn write_i64(value: Option<IntRef<'_>>, out: Out<'_, i64>) -> pfact_status {
    let (Some(value), Some(out)) = (value, out) else { return PFACT_ERR_ARGUMENT };
    let Some(value) = value.to_i64() else { return PFACT_ERR_RANGE };
    out.write(value);
    PFACT_OK
}

pub(super) fn write_limbs(
    value: Option<IntRef<'_>>,
    negative: Out<'_, c_int>,
    sink: Sink<'_, u64>,
) -> pfact_status {
    let (Some(value), Some(negative)) = (value, negative) else { return PFACT_ERR_ARGUMENT };
    negative.write(value.is_negative().into());
    sink.fill(value.u64_limbs())
}

/// Reads `len` bytes as an integer, or an expression for one such as "2^127 - 1". Fails with
/// PFACT_ERR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_int_parse(
    ctx: Option<&'static Session>,
    text: *const c_char,
    len: usize,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce(ctx, Stage::Parsing, out, &|ctx| {
        // SAFETY: the host passes `len` bytes.
        text::parse_integer(ctx, unsafe { array(ctx, "text", text.cast(), len)? })
    })
}

/// Makes an integer.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_int_from_i64(
    ctx: Option<&'static Session>,
    value: i64,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| Int::from_i64(ctx, value))
}

/// Makes an integer of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_int_from_limbs(
    ctx: Option<&'static Session>,
    value: Option<&pfact_limbs>,
    out: Option<&mut MaybeUninit<*mut pfact_int>>,
) -> pfact_status {
    produce(ctx, Stage::Arithmetic, out, &|ctx| {
        // SAFETY: the host passes a valid view.
        unsafe { required(ctx, "value", value)?.number(ctx)? }.to_int(ctx)
    })
}

/// Reads an integer. Fails with PFACT_ERR_RANGE if it does not fit.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_int_to_i64(
    n: Option<&pfact_int>,
    out: Option<&mut MaybeUninit<i64>>,
) -> pfact_status {
    write_i64(n.map(Int::view), out)
}

/// Reads the sign, as 1 or 0, and the magnitude, least significant limb first. Zero has no limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_int_to_limbs(
    n: Option<&pfact_int>,
    negative: Option<&mut MaybeUninit<c_int>>,
    limbs: *mut u64,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    write_limbs(n.map(Int::view), negative, unsafe { Sink::new(limbs, capacity, len) })
}

/// Prints in decimal with a final NUL, which `*len` does not count: `capacity` must exceed it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_int_print(
    ctx: Option<&'static Session>,
    n: Option<&pfact_int>,
    text: *mut c_char,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> pfact_status {
    // SAFETY: the header's rule for output arrays.
    let sink = unsafe { Sink::new(text, capacity, len) };
    print(ctx, sink, &|ctx, out| required(ctx, "n", n)?.view().write_decimal(ctx, out))
}

/// Frees an integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_int_free(n: *mut pfact_int) {
    // SAFETY: the host gives up an object that it owns.
    unsafe { free(n) }
}
