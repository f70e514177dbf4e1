//! What every exported function shares: checked pointers, owned handles and output arrays.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::{ptr, slice};

use super::session::Session;
use super::status::{PFACT_ERR_ARGUMENT, PFACT_ERR_RANGE, PFACT_OK, pfact_status};
use crate::context::{Buf, Ctx, ErrorKind, Result, Stage};

pub(super) type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

/// An object with the block that holds both. C sees a pointer to the first field.
#[repr(C)]
struct Handle<T: 'static> {
    object: T,
    block: Buf<'static, MaybeUninit<Handle<T>>>,
}

/// The block comes first, so that the object is moved only once.
#[inline]
pub(super) fn into_handle<T: 'static>(
    ctx: &'static Ctx,
    make: impl FnOnce() -> Result<T>,
) -> Result<*mut T> {
    let mut block = Buf::with_capacity(ctx, 1)?;
    block.push(MaybeUninit::uninit())?;
    let handle = block.as_mut_ptr().cast::<Handle<T>>();
    match make() {
        // SAFETY: the block has room for one handle, and moving a `Buf` leaves its items in place.
        Ok(object) => unsafe {
            (&raw mut (*handle).object).write(object);
            (&raw mut (*handle).block).write(block);
        },
        Err(kind) => return Err(kind),
    }
    Ok(handle.cast())
}

/// # Safety
/// `object` is NULL or came from `into_handle`, and is not used again.
#[inline]
pub(super) unsafe fn free<T: 'static>(object: *mut T) {
    if !object.is_null() {
        // SAFETY: the object starts a handle. Its block is moved out first and released last.
        unsafe {
            let block = (&raw const (*object.cast::<Handle<T>>()).block).read();
            object.drop_in_place();
            drop(block);
        }
    }
}

/// One call of the host. A callback must not enter the context that is polling it.
#[inline]
pub(super) fn run(
    session: Option<&'static Session>,
    stage: Stage,
    body: impl FnOnce(&'static Ctx) -> Result<pfact_status>,
) -> pfact_status {
    let Some(ctx) = session.and_then(Session::idle) else { return PFACT_ERR_ARGUMENT };
    ctx.serve(stage, || body(ctx)).unwrap_or_else(pfact_status::from)
}

/// A call that gives a plain value.
#[inline]
pub(super) fn answer<T>(
    session: Option<&'static Session>,
    stage: Stage,
    out: Out<'_, T>,
    body: impl FnOnce(&'static Ctx) -> Result<T>,
) -> pfact_status {
    run(session, stage, |ctx| {
        required(ctx, "out", out)?.write(body(ctx)?);
        Ok(PFACT_OK)
    })
}

/// A call that makes an object. It is compiled once for each type, to keep the library small.
#[inline(never)]
pub(super) fn produce<T: 'static>(
    session: Option<&'static Session>,
    stage: Stage,
    mut out: Out<'_, *mut T>,
    body: &dyn Fn(&'static Ctx) -> Result<T>,
) -> pfact_status {
    clear(&mut out);
    answer(session, stage, out, |ctx| into_handle(ctx, || body(ctx)))
}

/// Like `produce`, for a computation that the statistics then describe.
#[inline(never)]
pub(super) fn compute<T: 'static>(
    session: Option<&'static Session>,
    stage: Stage,
    mut out: Out<'_, *mut T>,
    body: &dyn Fn(&'static Ctx) -> Result<T>,
) -> pfact_status {
    clear(&mut out);
    answer(session, stage, out, |ctx| ctx.measured(|| into_handle(ctx, || body(ctx))))
}

/// A call that makes a numerator and a denominator, both or neither.
pub(super) fn produce_fraction<T: 'static>(
    session: Option<&'static Session>,
    mut numerator: Out<'_, *mut T>,
    mut denominator: Out<'_, *mut T>,
    body: impl FnOnce(&'static Ctx) -> Result<Option<(T, T)>>,
) -> pfact_status {
    clear(&mut numerator);
    clear(&mut denominator);
    run(session, Stage::Arithmetic, |ctx| {
        let numerator = required(ctx, "numerator", numerator)?;
        let denominator = required(ctx, "denominator", denominator)?;
        if let Some((above, below)) = body(ctx)? {
            let above = into_handle(ctx, || Ok(above))?;
            // SAFETY: `above` is a new handle, which the host has not seen.
            denominator
                .write(into_handle(ctx, || Ok(below)).inspect_err(|_| unsafe { free(above) })?);
            numerator.write(above);
        }
        Ok(PFACT_OK)
    })
}

#[inline]
pub(super) fn clear<T>(out: &mut Out<'_, *mut T>) {
    if let Some(out) = out {
        out.write(ptr::null_mut());
    }
}

#[inline]
pub(super) fn required<T>(ctx: &Ctx, name: &str, pointer: Option<T>) -> Result<T> {
    pointer.ok_or_else(|| refuse(ctx, name, "is NULL"))
}

#[cold]
pub(super) fn refuse(ctx: &Ctx, name: &str, fault: &str) -> ErrorKind {
    let _ = ctx.fail::<()>(ErrorKind::Argument, format_args!("the argument `{name}` {fault}"));
    ErrorKind::Argument
}

/// Why `len` items cannot lie at `start`.
fn array_fault<T>(start: *const T, len: usize) -> Option<&'static str> {
    match len {
        0 => None,
        _ if start.is_null() => Some("is NULL"),
        _ if !start.is_aligned() => Some("is misaligned"),
        _ if len > isize::MAX as usize / size_of::<T>() => Some("is longer than memory"),
        _ => None,
    }
}

/// # Safety
/// `start` is NULL or leads to `len` items that nothing changes during `'a`.
pub(super) unsafe fn array<'a, T>(
    ctx: &Ctx,
    name: &str,
    start: *const T,
    len: usize,
) -> Result<&'a [T]> {
    match array_fault(start, len) {
        Some(fault) => Err(refuse(ctx, name, fault)),
        None if len == 0 => Ok(&[]),
        // SAFETY: by the checks and the caller's contract.
        None => Ok(unsafe { slice::from_raw_parts(start, len) }),
    }
}

/// An output array of the host.
pub(super) struct Sink<'a, T> {
    start: *mut T,
    capacity: usize,
    len: Out<'a, usize>,
}

impl<'a, T> Sink<'a, T> {
    /// # Safety
    /// `start` is NULL or leads to room for `capacity` items.
    pub(super) unsafe fn new(start: *mut T, capacity: usize, mut len: Out<'a, usize>) -> Self {
        if let Some(len) = &mut len {
            len.write(0);
        }
        Self { start, capacity, len }
    }

    /// Stores `len` as the length and writes the items, of which there are `needed`, if all fit.
    fn store(self, len: usize, needed: usize, items: impl Iterator<Item = T>) -> pfact_status {
        let (Some(out), None) = (self.len, array_fault(self.start, self.capacity.min(1))) else {
            return PFACT_ERR_ARGUMENT;
        };
        out.write(len);
        if needed > self.capacity {
            return PFACT_ERR_RANGE;
        }
        for (index, item) in (0..needed).zip(items) {
            // SAFETY: the index is below the capacity.
            unsafe { self.start.add(index).write(item) };
        }
        PFACT_OK
    }

    pub(super) fn fill(self, items: impl ExactSizeIterator<Item = T>) -> pfact_status {
        self.store(items.len(), items.len(), items)
    }
}

impl Sink<'_, c_char> {
    /// Writes the text and a NUL, which the length does not count.
    pub(super) fn fill_text(self, text: &[u8]) -> pfact_status {
        self.store(text.len(), text.len() + 1, text.iter().map(|&byte| byte as c_char).chain([0]))
    }
}

/// Gives the status of a `Sink` its message, in a call that has a context.
pub(super) fn explained(ctx: &Ctx, status: pfact_status) -> Result<pfact_status> {
    let cause = match status {
        PFACT_OK => return Ok(status),
        PFACT_ERR_RANGE => "the output array is too short for the result",
        _ => "the output array or `len` is NULL or misaligned",
    };
    ctx.fail(ErrorKind::Argument, format_args!("{cause}")).or(Ok(status))
}

/// A call that prints into the host's array.
pub(super) fn print(
    session: Option<&'static Session>,
    sink: Sink<'_, c_char>,
    write: &dyn Fn(&'static Ctx, &mut Buf<'static, u8>) -> Result<()>,
) -> pfact_status {
    run(session, Stage::Arithmetic, |ctx| {
        let mut text = Buf::new(ctx);
        write(ctx, &mut text)?;
        explained(ctx, sink.fill_text(&text))
    })
}
