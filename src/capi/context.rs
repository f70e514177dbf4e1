//! Making and freeing a context.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use core::ptr;

use super::call::clear;
use super::pfact_ctx;
use super::session::{ALIGN, Session, pfact_allocator};
use super::status::*;
use crate::context::Source;

/// cbindgen:ignore
#[cfg(not(target_os = "none"))]
fn c_heap() -> Option<pfact_allocator> {
    unsafe extern "C" {
        safe fn malloc(size: usize) -> *mut c_void;
        fn free(block: *mut c_void);
    }
    // `malloc` aligns to two words, and Windows has no `aligned_alloc`. Where that is too little, a
    // block is moved up by 1 to `ALIGN` bytes, and the byte before it holds the distance.
    const IS_MOVED: bool = 2 * size_of::<usize>() < ALIGN;
    extern "C" fn allocate(_: *mut c_void, size: usize, _: usize) -> *mut c_void {
        let start = malloc(if IS_MOVED { size.saturating_add(ALIGN) } else { size });
        if !IS_MOVED || start.is_null() {
            return start;
        }
        let distance = ALIGN - start.addr() % ALIGN;
        // SAFETY: there are `ALIGN` bytes to spare.
        unsafe {
            start.cast::<u8>().add(distance - 1).write(distance as u8);
            start.byte_add(distance)
        }
    }
    unsafe extern "C" fn release(_: *mut c_void, block: *mut c_void, _: usize, _: usize) {
        // SAFETY: the block came from `allocate`.
        unsafe {
            let distance = if IS_MOVED { block.cast::<u8>().sub(1).read() } else { 0 };
            free(block.byte_sub(distance.into()));
        }
    }
    Some(pfact_allocator {
        allocate: Some(allocate),
        release: Some(release),
        user: ptr::null_mut(),
    })
}

/// cbindgen:ignore
#[cfg(target_os = "none")]
fn c_heap() -> Option<pfact_allocator> {
    None
}

const SESSION_BYTES: usize = size_of::<Session>().next_multiple_of(ALIGN);

/// Makes a context that takes all its memory from `allocator`, which is copied. NULL means
/// malloc, or PFACT_ERR_UNSUPPORTED on bare metal. Fails with PFACT_ERR_MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_ctx_new(
    allocator: Option<&pfact_allocator>,
    mut out: Option<&mut MaybeUninit<*mut pfact_ctx>>,
) -> pfact_status {
    clear(&mut out);
    let Some(home) = allocator.copied().or_else(c_heap) else { return PFACT_ERR_UNSUPPORTED };
    let (Some(out), Some(allocate), Some(release)) = (out, home.allocate, home.release) else {
        return PFACT_ERR_ARGUMENT;
    };
    // SAFETY: the host's functions keep the contract of `pfact_allocator`.
    unsafe {
        let place = allocate(home.user, SESSION_BYTES, ALIGN);
        if place.is_null() {
            return PFACT_ERR_MEMORY;
        }
        if !place.addr().is_multiple_of(ALIGN) {
            release(home.user, place, SESSION_BYTES, ALIGN);
            return PFACT_ERR_MEMORY;
        }
        let source = Source::host(allocate, release, home.user);
        out.write(Session::start(place.cast(), source, Some(home)));
    }
    PFACT_OK
}

/// Makes a context that lives in `buffer` and uses no other memory. The buffer may have any size
/// and alignment, and is the context's until pfact_ctx_free. Fails with PFACT_ERR_MEMORY if it
/// cannot hold the context itself, which takes under 3 KiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_ctx_new_in(
    buffer: *mut c_void,
    size: usize,
    mut out: Option<&mut MaybeUninit<*mut pfact_ctx>>,
) -> pfact_status {
    const { assert!(SESSION_BYTES + ALIGN < 3 << 10) };
    clear(&mut out);
    let Some(out) = out.filter(|_| !buffer.is_null() && size <= isize::MAX as usize) else {
        return PFACT_ERR_ARGUMENT;
    };
    let skipped = buffer.addr().wrapping_neg() % ALIGN;
    let Some(rest) = size.checked_sub(skipped + SESSION_BYTES) else { return PFACT_ERR_MEMORY };
    // SAFETY: the session and the `rest` bytes after it are disjoint parts of the host's buffer.
    unsafe {
        let place = buffer.cast::<u8>().add(skipped);
        let source = Source::buffer(place.add(SESSION_BYTES), rest);
        out.write(Session::start(place.cast(), source, None));
    }
    PFACT_OK
}

/// Frees a context whose objects have all been freed. Does nothing from inside its callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pfact_ctx_free(ctx: *mut pfact_ctx) {
    // SAFETY: the host gives up a live context, whose block goes back to where it came from.
    unsafe {
        let Some(home) = ctx.as_ref().filter(|ctx| !ctx.polling.get()).map(|ctx| ctx.home) else {
            return;
        };
        ptr::drop_in_place(ctx);
        if let Some(pfact_allocator { release: Some(release), user, .. }) = home {
            release(user, ctx.cast(), SESSION_BYTES, ALIGN);
        }
    }
}

/// The cause of the last call's failure in UTF-8, or "" after a success. Never NULL, and valid
/// until the next call on the context.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_ctx_message(ctx: Option<&pfact_ctx>) -> *const c_char {
    match ctx {
        Some(session) => session.context.ctx.message().as_c_str().as_ptr(),
        None => c"the context is NULL".as_ptr(),
    }
}

/// The bytes that the context's live objects hold: 0 once all are freed.
#[unsafe(no_mangle)]
pub extern "C" fn pfact_ctx_memory_in_use(ctx: Option<&pfact_ctx>) -> usize {
    ctx.map_or(0, |session| session.context.memory_in_use())
}
