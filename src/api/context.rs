//! The context, and the lifetime that ties it to the host's memory and callback.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::Cell;
use core::ffi::c_void;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::ControlFlow;
use core::ptr;

use super::{Error, Progress, Stage, Statistics};
use crate::context::{self, Ctx, Hook, Source};

/// The memory, options and limits of a series of computations.
///
/// A context serves one thread at a time, and the objects that it makes borrow it. A reference
/// to an object can be passed to any context on any thread. `'a` is the lifetime of the buffer,
/// allocator or callback that the context borrows.
///
/// ```
/// let context = pfact::Context::new();
/// let f = context.parse("2*x^4 - 2")?;
/// let factors = context.factor(&f)?;
/// assert_eq!(factors.to_string(), "2*(x - 1)*(x + 1)*(x^2 + 1)");
/// # Ok::<(), pfact::Error>(())
/// ```
pub struct Context<'a> {
    pub(crate) ctx: Ctx,
    /// Invariant, since `set_callback` stores a borrow through `&self`.
    borrows: PhantomData<Cell<&'a ()>>,
}

// SAFETY: the pointers inside lead to blocks and a buffer that only this context uses, and to an
// allocator and a callback that are `Sync`. No object borrows a context while it moves.
unsafe impl Send for Context<'_> {}

/// Dropping returns cached blocks to the allocator, so the compiler must keep `'a` alive for it.
impl Drop for Context<'_> {
    fn drop(&mut self) {}
}

#[cfg(feature = "std")]
impl Default for Context<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Context<'a> {
    pub(crate) fn from_source(source: Source) -> Self {
        Self { ctx: Ctx::new(source), borrows: PhantomData }
    }

    /// A context over the global allocator.
    #[cfg(feature = "std")]
    pub fn new() -> Self {
        Self::from_source(Source::system())
    }

    /// A context that uses no memory but `buffer`, which may have any size and alignment.
    ///
    /// ```
    /// let mut buffer = [core::mem::MaybeUninit::uninit(); 16 << 10];
    /// let context = pfact::Context::in_buffer(&mut buffer);
    /// let f = context.polynomial(&[-1, 0, 1])?;
    /// assert_eq!(context.factor(&f)?.len(), 2);
    /// # Ok::<(), pfact::Error>(())
    /// ```
    pub fn in_buffer(buffer: &'a mut [MaybeUninit<u8>]) -> Self {
        // SAFETY: the buffer is borrowed uniquely for as long as the context lives.
        Self::from_source(unsafe { Source::buffer(buffer.as_mut_ptr().cast(), buffer.len()) })
    }

    /// A context over the host's allocator, which may refuse any request.
    pub fn with_allocator<A: GlobalAlloc + Sync>(allocator: &'a A) -> Self {
        unsafe extern "C" fn allocate<A: GlobalAlloc>(
            user: *mut c_void,
            size: usize,
            align: usize,
        ) -> *mut c_void {
            // SAFETY: `user` is the allocator, and a source asks for valid, non-empty layouts.
            unsafe {
                (*user.cast::<A>()).alloc(Layout::from_size_align_unchecked(size, align)).cast()
            }
        }
        unsafe extern "C" fn release<A: GlobalAlloc>(
            user: *mut c_void,
            block: *mut c_void,
            size: usize,
            align: usize,
        ) {
            // SAFETY: `user` is the allocator, and a source returns a block with its layout.
            unsafe {
                let layout = Layout::from_size_align_unchecked(size, align);
                (*user.cast::<A>()).dealloc(block.cast(), layout);
            }
        }
        let user = ptr::from_ref(allocator).cast_mut().cast();
        // SAFETY: `GlobalAlloc` has the same contract, and the allocator outlives the context.
        Self::from_source(unsafe { Source::host(allocate::<A>, release::<A>, user) })
    }

    /// Has `callback` polled during every call, at least every 10 ms. When it breaks, the call
    /// ends with [`ErrorKind::Interrupted`](super::ErrorKind::Interrupted).
    ///
    /// ```
    /// use std::{ops::ControlFlow, time::Instant};
    ///
    /// let start = Instant::now();
    /// let deadline = |_: &pfact::Progress| match start.elapsed().as_secs() {
    ///     0..60 => ControlFlow::Continue(()),
    ///     _ => ControlFlow::Break(()),
    /// };
    /// let context = pfact::Context::new();
    /// context.set_callback(&deadline);
    /// ```
    pub fn set_callback<F: Fn(&Progress) -> ControlFlow<()> + Sync>(&self, callback: &'a F) {
        unsafe fn call<F: Fn(&Progress) -> ControlFlow<()>>(
            data: *const (),
            progress: &Progress,
        ) -> bool {
            // SAFETY: `data` is the callback, which outlives the context.
            unsafe { (*data.cast::<F>())(progress) }.is_continue()
        }
        // SAFETY: `call::<F>` matches the data, which is borrowed for `'a`.
        self.ctx.hook.set(Some(unsafe { Hook::new(call::<F>, ptr::from_ref(callback).cast()) }));
    }

    /// Removes the callback.
    pub fn clear_callback(&self) {
        self.ctx.hook.set(None);
    }

    /// An account of the last factorisation or stage, whether or not it succeeded.
    pub fn statistics(&self) -> Statistics {
        self.ctx.record(|statistics| statistics.clone())
    }

    /// The bytes that this context's live objects hold.
    pub fn memory_in_use(&self) -> usize {
        self.ctx.memory.live_bytes()
    }

    /// One call of the host that leaves the statistics alone.
    #[inline]
    pub(super) fn call<'c, T>(
        &'c self,
        stage: Stage,
        body: impl FnOnce(&'c Ctx) -> context::Result<T>,
    ) -> Result<T, Error> {
        self.ctx.serve(stage, || body(&self.ctx)).map_err(|kind| Error::last(&self.ctx, kind))
    }

    /// One call of the host that the statistics then describe.
    #[inline]
    pub(super) fn compute<'c, T>(
        &'c self,
        stage: Stage,
        body: impl FnOnce(&'c Ctx) -> context::Result<T>,
    ) -> Result<T, Error> {
        self.call(stage, |ctx| ctx.measured(|| body(ctx)))
    }
}

impl core::fmt::Debug for Context<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter
            .debug_struct("Context")
            .field("options", &self.ctx.options())
            .field("limits", &self.ctx.limits.get())
            .finish_non_exhaustive()
    }
}
