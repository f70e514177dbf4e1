//! A growable array in a context's memory, whose growth can fail.

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, align_of, offset_of, size_of};
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};

use super::memory::{ALIGN, HEADER_BYTES, Refusal};
use super::{Ctx, ErrorKind, Result};

/// What stands before the items of every `Buf`. A context begins with one of size 0, which serves
/// the buffers that have no block.
#[repr(C, align(16))]
pub(super) struct Header {
    /// The room for items, in bytes.
    size: usize,
    ctx: *const Ctx,
}

impl Header {
    pub(super) const NO_BLOCK: Self = Self { size: 0, ctx: ptr::null() };
}

const _: () = assert!(size_of::<Header>() == HEADER_BYTES && offset_of!(Ctx, no_block) == 0);

/// The kernel's `Vec`. No method reaches the context through `&self`, so threads can share one.
///
/// It is two words so that it travels in registers, in a `Result` too.
pub(crate) struct Buf<'c, T> {
    start: NonNull<T>,
    len: usize,
    owned: PhantomData<(&'c Ctx, T)>,
}

// SAFETY: `&Buf` gives out `&[T]` and nothing else; only `&mut` and drop touch the context.
unsafe impl<T: Sync> Sync for Buf<'_, T> {}

#[inline]
fn no_block(ctx: &Ctx) -> NonNull<u8> {
    // SAFETY: a context begins with a header, and goes on after it.
    unsafe { NonNull::from(ctx).cast::<u8>().add(HEADER_BYTES) }
}

/// The start of a `Buf` with room for `bytes`. Taking a block is an interruption point.
#[inline(never)]
fn allocate(ctx: &Ctx, bytes: usize) -> Result<NonNull<u8>> {
    // The usual case makes no call, and so saves no registers.
    match ctx.memory.reuse_small(bytes) {
        // SAFETY: the block has just been allocated.
        Some((start, size)) => unsafe { adopt(ctx, start, size, bytes) },
        None => allocate_any(ctx, bytes),
    }
}

#[inline(never)]
fn allocate_any(ctx: &Ctx, bytes: usize) -> Result<NonNull<u8>> {
    if bytes.wrapping_sub(1) >= isize::MAX as usize / 2 {
        return if bytes == 0 { Ok(no_block(ctx)) } else { Err(too_large(ctx)) };
    }
    let size = ctx.memory.block_size(bytes);
    let start = ctx.memory.allocate(size).map_err(|refusal| refused(ctx, refusal, size))?;
    // SAFETY: the block has just been allocated.
    unsafe { adopt(ctx, start, size, bytes) }
}

/// # Safety
/// `start` is an unused block of `size` bytes from the context's memory.
#[inline(always)]
unsafe fn adopt(ctx: &Ctx, start: NonNull<u8>, size: usize, bytes: usize) -> Result<NonNull<u8>> {
    #[cold]
    #[inline(never)]
    unsafe fn poll_holding(ctx: &Ctx, start: NonNull<u8>) -> Result<NonNull<u8>> {
        // SAFETY: the block has its header, and nobody else has seen it.
        ctx.poll().map(|()| start).inspect_err(|_| unsafe { release(start) })
    }
    // SAFETY: a block has aligned room for a header before it.
    unsafe {
        start.cast::<Header>().sub(1).write(Header { size, ctx });
        if ctx.count(8 + bytes / 16) { poll_holding(ctx, start) } else { Ok(start) }
    }
}

#[cold]
fn too_large(ctx: &Ctx) -> ErrorKind {
    ctx.set_message(format_args!("out of memory: a request exceeds the address space"));
    ErrorKind::Memory
}

#[cold]
fn refused(ctx: &Ctx, refusal: Refusal, size: usize) -> ErrorKind {
    match refusal {
        Refusal::Limit(limit) => {
            ctx.set_message(format_args!(
                "out of memory: {size} more bytes would pass the memory limit of {limit}"
            ));
        }
        Refusal::Buffer => {
            ctx.set_message(format_args!("out of memory: the buffer has no room for {size} bytes"))
        }
        Refusal::Host => {
            ctx.set_message(format_args!("out of memory: the allocator refused {size} bytes"))
        }
    }
    ErrorKind::Memory
}

/// Out of line, since every `?` has a drop on its path and inlining them bloats the library.
///
/// # Safety
/// `start` came from `allocate` or `no_block` on a living context, and is not used again.
#[inline(never)]
unsafe fn release(start: NonNull<u8>) {
    // SAFETY: by the caller's contract there is a header, which names the context of a block.
    unsafe {
        let Header { size, ctx } = start.cast::<Header>().sub(1).read();
        if size > 0 {
            (*ctx).memory.release(start, size);
        }
    }
}

impl<'c, T> Buf<'c, T> {
    #[inline]
    fn at(start: NonNull<u8>) -> Self {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= ALIGN) };
        Self { start: start.cast(), len: 0, owned: PhantomData }
    }

    #[inline]
    pub(crate) fn new(ctx: &'c Ctx) -> Self {
        Self::at(no_block(ctx))
    }

    #[inline]
    pub(crate) fn with_capacity(ctx: &'c Ctx, capacity: usize) -> Result<Self> {
        allocate(ctx, capacity.saturating_mul(size_of::<T>())).map(Self::at)
    }

    /// The room for items, in bytes.
    #[inline]
    fn size(&mut self) -> usize {
        // SAFETY: `start` always follows a header.
        unsafe { self.start.cast::<Header>().sub(1).as_ref().size }
    }

    #[inline]
    fn ctx(&mut self) -> &'c Ctx {
        // SAFETY: `start` follows a header that names the context or is the start of it, and the
        // context is borrowed for `'c`.
        unsafe {
            let header = self.start.cast::<Header>().sub(1);
            if self.size() > 0 { &*header.as_ref().ctx } else { header.cast().as_ref() }
        }
    }

    #[inline]
    pub(crate) fn collect(ctx: &'c Ctx, items: impl IntoIterator<Item = T>) -> Result<Self> {
        Self::try_collect(ctx, items.into_iter().map(Ok))
    }

    #[inline]
    pub(crate) fn try_collect(
        ctx: &'c Ctx,
        items: impl IntoIterator<Item = Result<T>>,
    ) -> Result<Self> {
        let items = items.into_iter();
        let mut buf = Self::with_capacity(ctx, items.size_hint().0)?;
        for item in items {
            buf.push(item?)?;
        }
        Ok(buf)
    }

    /// Makes room for `extra` more items.
    #[inline]
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        if extra > self.size() / size_of::<T>() - self.len { self.grow(extra) } else { Ok(()) }
    }

    #[inline(never)]
    fn grow(&mut self, extra: usize) -> Result<()> {
        let mut larger =
            Self::with_capacity(self.ctx(), self.len.saturating_add(extra.max(self.len / 2)))?;
        // SAFETY: the new block is distinct and larger; the items move, as `self` forgets them.
        unsafe { ptr::copy_nonoverlapping(self.start.as_ptr(), larger.start.as_ptr(), self.len) };
        larger.len = core::mem::take(&mut self.len);
        *self = larger;
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<()> {
        self.push_with(|| item)
    }

    /// The room comes first, so that the item can be made in its place.
    #[inline(always)]
    pub(crate) fn push_with(&mut self, make: impl FnOnce() -> T) -> Result<()> {
        self.reserve(1)?;
        // SAFETY: there is room for one more item.
        unsafe { self.start.add(self.len).write(make()) };
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: the item was initialised and is now outside the length.
        Some(unsafe { self.start.add(self.len).read() })
    }

    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        self.reserve(items.size_hint().0)?;
        items.try_for_each(|item| self.push(item))
    }

    /// Takes out an item and puts the last one in its place.
    pub(crate) fn swap_remove(&mut self, index: usize) -> Option<T> {
        let last = self.len.checked_sub(1).filter(|&last| index <= last)?;
        self.swap(index, last);
        self.pop()
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        let mut kept = 0;
        for index in 0..self.len {
            if keep(&self[index]) {
                self.swap(kept, index);
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        if let Some(tail) = self.get_mut(len..) {
            let tail: *mut [T] = tail;
            self.len = len;
            // SAFETY: the tail was initialised and is now outside the length.
            unsafe { ptr::drop_in_place(tail) };
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.truncate(0);
    }
}

impl<'c, T: Copy> Buf<'c, T> {
    #[inline(never)]
    pub(crate) fn filled(ctx: &'c Ctx, len: usize, value: T) -> Result<Self> {
        let mut buf = Self::with_capacity(ctx, len)?;
        buf.resize(len, value)?;
        Ok(buf)
    }

    #[inline(never)]
    pub(crate) fn zeroed(ctx: &'c Ctx, len: usize) -> Result<Self>
    where
        T: Default,
    {
        let mut buf = Self::with_capacity(ctx, len)?;
        buf.resize(len, T::default())?;
        Ok(buf)
    }

    #[inline(never)]
    pub(crate) fn from_slice(ctx: &'c Ctx, items: &[T]) -> Result<Self> {
        let mut buf = Self::with_capacity(ctx, items.len())?;
        // SAFETY: the new block has room for the items.
        unsafe { ptr::copy_nonoverlapping(items.as_ptr(), buf.start.as_ptr(), items.len()) };
        buf.len = items.len();
        Ok(buf)
    }

    /// The rows one after another, with one test of the room.
    #[inline(always)]
    pub(crate) fn of_rows<const N: usize>(
        ctx: &'c Ctx,
        rows: impl ExactSizeIterator<Item = [T; N]>,
    ) -> Result<Self> {
        let count = rows.len();
        let mut buf = Self::with_capacity(ctx, count.saturating_mul(N))?;
        for (_, row) in (0..count).zip(rows) {
            // SAFETY: there is room for `count` rows, and fewer have been written.
            unsafe { buf.start.add(buf.len).cast::<[T; N]>().write(row) };
            buf.len += N;
        }
        Ok(buf)
    }

    #[inline]
    pub(crate) fn resize(&mut self, len: usize, value: T) -> Result<()> {
        /// First touches of fresh pages are slow, so a large fill polls between pieces.
        const PIECE_BYTES: usize = 1 << 20;
        self.reserve(len.saturating_sub(self.len))?;
        loop {
            let end = len.min(self.len + PIECE_BYTES.div_ceil(size_of::<T>()));
            let start = self.start;
            for index in self.len..end {
                // SAFETY: there is room for `len` items.
                unsafe { start.add(index).write(value) };
            }
            self.len = end;
            if end == len {
                return Ok(());
            }
            self.ctx().tick(PIECE_BYTES / 4)?;
        }
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T]) -> Result<()> {
        self.reserve(items.len())?;
        // SAFETY: there is room, and `items` cannot borrow from `self`.
        unsafe {
            ptr::copy_nonoverlapping(items.as_ptr(), self.start.add(self.len).as_ptr(), items.len())
        };
        self.len += items.len();
        Ok(())
    }
}

impl<T> Drop for Buf<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the items are initialised, `start` came from `allocate` or `no_block`, and
        // neither is used again.
        unsafe {
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.start.as_ptr(), self.len));
            release(self.start.cast());
        }
    }
}

impl<T> Deref for Buf<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items are initialised.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl<T> DerefMut for Buf<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` items are initialised, and `self` is borrowed uniquely.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl<T: PartialEq> PartialEq for Buf<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: core::fmt::Debug> core::fmt::Debug for Buf<'_, T> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        (**self).fmt(formatter)
    }
}

/// The items of a `Buf`, by value.
pub(crate) struct IntoIter<'c, T> {
    buf: ManuallyDrop<Buf<'c, T>>,
    next: usize,
}

impl<T> Iterator for IntoIter<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        (self.next < self.buf.len).then(|| {
            self.next += 1;
            // SAFETY: each initialised item is read once, as `next` passes it.
            unsafe { self.buf.start.add(self.next - 1).read() }
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.buf.len - self.next, Some(self.buf.len - self.next))
    }
}

impl<T> Drop for IntoIter<'_, T> {
    fn drop(&mut self) {
        self.for_each(drop);
        self.buf.len = 0;
        // SAFETY: the emptied buffer is dropped once, here.
        unsafe { ManuallyDrop::drop(&mut self.buf) };
    }
}

impl<'c, T> IntoIterator for Buf<'c, T> {
    type Item = T;
    type IntoIter = IntoIter<'c, T>;

    fn into_iter(self) -> IntoIter<'c, T> {
        IntoIter { buf: ManuallyDrop::new(self), next: 0 }
    }
}
