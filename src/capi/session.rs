//! A context with what the host gave it.

use core::cell::Cell;
use core::ffi::{c_int, c_void};

use super::pfact_progress;
use crate::Context;
use crate::context::{Ctx, Source};

/// The one alignment that the host is asked for.
pub(super) const ALIGN: usize = 16;

/// The host's allocator. Its functions are called only during calls on the context, and must
/// return normally: no longjmp and no exception.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct pfact_allocator {
    /// Returns `size` bytes aligned to `align`, which is at most 16, or NULL on failure.
    pub allocate:
        Option<unsafe extern "C" fn(user: *mut c_void, size: usize, align: usize) -> *mut c_void>,
    /// Takes back a block, with the size and alignment that were asked for.
    pub release: Option<
        unsafe extern "C" fn(user: *mut c_void, ptr: *mut c_void, size: usize, align: usize),
    >,
    /// Passed to both functions.
    pub user: *mut c_void,
}

/// Returns 0 to go on, or anything else to end the call with PFACT_ERR_INTERRUPTED. It runs on
/// the calling thread and must return normally: no longjmp and no exception. Calls from it that
/// take the same context as a `pfact_ctx *` are refused with PFACT_ERR_ARGUMENT.
pub type pfact_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, progress: *const pfact_progress) -> c_int>;

pub struct Session {
    pub(super) context: Context<'static>,
    pub(super) callback: Cell<(pfact_callback, *mut c_void)>,
    /// Whether the host's callback is running.
    pub(super) polling: Cell<bool>,
    /// Who holds this very structure; `None` in a buffer.
    pub(super) home: Option<pfact_allocator>,
}

impl Session {
    /// # Safety
    /// `place` is aligned, with room for a session that stays there until it is freed.
    pub(super) unsafe fn start(
        place: *mut Self,
        source: Source,
        home: Option<pfact_allocator>,
    ) -> *mut Self {
        const { assert!(align_of::<Self>() <= ALIGN) };
        let context = Context::from_source(source);
        let session = Self { context, callback: Cell::default(), polling: Cell::new(false), home };
        // SAFETY: by the caller's contract.
        unsafe { place.write(session) };
        place
    }

    /// The context, unless it is in the middle of a call.
    #[inline]
    pub(super) fn idle(&self) -> Option<&Ctx> {
        (!self.polling.get()).then_some(&self.context.ctx)
    }
}
