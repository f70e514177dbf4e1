//! A Rust layer under a C host that has changed MXCSR. `tests/c/floating.c` has every state.
#![allow(unsafe_code, reason = "only assembly reaches the register")]

use std::arch::asm;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use pfact::{Context, Progress, Stage};

const DEFAULT: u32 = 0x1F80;
/// Rounding upward, with denormals flushed and every exception trapped.
const CHANGED: u32 = 0xC040;

const PRODUCT: &str = "(x^9 + 1000003*x + 2)*(3*x^12 - 999983*x^2 + x + 5)";

/// Sets the state, and gives the control bits of the one before.
fn exchange(state: u32) -> u32 {
    let mut before = 0u32;
    // SAFETY: these tests do no floating-point arithmetic of their own.
    unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut before, in(reg) &state) };
    before & 0xFFC0
}

#[test]
fn the_host_keeps_its_state_and_gets_the_usual_result() {
    let seen = AtomicU32::new(0);
    let callback = |_: &Progress| {
        seen.fetch_or(exchange(CHANGED), Relaxed);
        ControlFlow::Continue(())
    };
    let context = Context::new();
    context.set_poll_interval(100);
    context.set_callback(&callback);
    exchange(CHANGED);
    let text = context.factor(&context.parse(PRODUCT).unwrap()).unwrap().to_string();
    assert_eq!((exchange(DEFAULT), seen.load(Relaxed)), (CHANGED, CHANGED));
    assert_eq!(text, PRODUCT);
}

#[test]
fn a_panic_in_the_callback_gives_the_state_back() {
    let callback = |progress: &Progress| match progress.stage {
        Stage::Lifting => resume_unwind(Box::new(())),
        _ => ControlFlow::Continue(()),
    };
    let context = Context::new();
    let f = context.parse(PRODUCT).unwrap();
    context.set_poll_interval(0);
    context.set_callback(&callback);
    exchange(CHANGED);
    let panicked = catch_unwind(AssertUnwindSafe(|| context.factor(&f).is_ok())).is_err();
    assert_eq!((panicked, exchange(CHANGED)), (true, CHANGED));
    context.clear_callback();
    let count = context.factor(&f).unwrap().len();
    assert_eq!((count, exchange(DEFAULT)), (2, CHANGED));
}
