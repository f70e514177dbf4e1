//! Polling the host.

use core::ffi::{c_int, c_void};

use super::call::run;
use super::pfact_progress;
use super::session::{Session, pfact_callback};
use super::status::*;
use crate::context::{Hook, Progress, Stage};

/// Stage: building, printing or plain arithmetic. Later releases may add stages.
pub const PFACT_STAGE_ARITHMETIC: c_int = 0;
/// Stage: reading text.
pub const PFACT_STAGE_PARSING: c_int = 1;
/// Stage: content and square-free decomposition.
pub const PFACT_STAGE_SQUAREFREE: c_int = 2;
/// Stage: factoring modulo a prime.
pub const PFACT_STAGE_MODULAR: c_int = 3;
/// Stage: Hensel lifting.
pub const PFACT_STAGE_LIFTING: c_int = 4;
/// Stage: testing products of modular factors.
pub const PFACT_STAGE_RECOMBINATION: c_int = 5;
/// Stage: lattice reduction.
pub const PFACT_STAGE_LATTICE: c_int = 6;

/// # Safety
/// `session` leads to a live session.
unsafe fn poll(session: *const (), progress: &Progress) -> bool {
    // SAFETY: by the caller's contract.
    let session = unsafe { &*session.cast::<Session>() };
    let (Some(callback), user) = session.callback.get() else { return true };
    session.polling.set(true);
    // SAFETY: the host gave this function with this data.
    let verdict = unsafe { callback(user, progress) };
    session.polling.set(false);
    verdict == 0
}

/// Has `callback` polled during every later call, at least every 10 ms. NULL removes it. `user`
/// may be NULL; it is kept and passed on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_ctx_set_callback(
    ctx: Option<&'static Session>,
    callback: pfact_callback,
    user: *mut c_void,
) -> pfact_status {
    let Some(session) = ctx else { return PFACT_ERR_ARGUMENT };
    run(ctx, Stage::Arithmetic, |ctx| {
        session.callback.set((callback, user));
        // SAFETY: a session never moves, and holds the context that holds the hook.
        ctx.hook.set(Some(unsafe { Hook::new(poll, core::ptr::from_ref(session).cast()) }));
        Ok(PFACT_OK)
    })
}

/// The running stage: a PFACT_STAGE_*.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_progress_stage(progress: Option<&pfact_progress>) -> c_int {
    match progress.map_or(Stage::Arithmetic, |progress| progress.stage) {
        Stage::Arithmetic => PFACT_STAGE_ARITHMETIC,
        Stage::Parsing => PFACT_STAGE_PARSING,
        Stage::SquareFree => PFACT_STAGE_SQUAREFREE,
        Stage::Modular => PFACT_STAGE_MODULAR,
        Stage::Lifting => PFACT_STAGE_LIFTING,
        Stage::Recombination => PFACT_STAGE_RECOMBINATION,
        Stage::Lattice => PFACT_STAGE_LATTICE,
    }
}

/// Bits of p-adic precision reached, or 0 before lifting.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_progress_precision_bits(progress: Option<&pfact_progress>) -> u64 {
    progress.map_or(0, |progress| progress.precision_bits)
}

/// How far lattice reduction has come, from 0 to 1; 0 in other stages.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_progress_fraction(progress: Option<&pfact_progress>) -> f64 {
    progress.map_or(0.0, |progress| progress.fraction)
}

/// Work units used by this call. A unit is about a nanosecond.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_progress_work(progress: Option<&pfact_progress>) -> u64 {
    progress.map_or(0, |progress| progress.work)
}
