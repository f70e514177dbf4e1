//! A growable array in a context's memory, whose growth can fail.

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, align_of, size_of};
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};

use super::memory::{ALIGN, Refusal};
use super::{Ctx, ErrorKind, Result};

/// The kernel's `Vec`. No method reaches the context through `&self`, so threads can share one.
pub(crate) struct Buf<'c, T> {
    start: NonNull<T>,
    len: usize,
    /// The size of the block in bytes; 0 when there is none.
    size: usize,
    ctx: &'c Ctx,
    owned: PhantomData<T>,
}

// SAFETY: `&Buf` gives out `&[T]` and nothing else; only `&mut` and drop touch the context.
unsafe impl<T: Sync> Sync for Buf<'_, T> {}

/// A block for `count` items, `count > 0`, with its size. Taking one is an interruption point.
#[inline(never)]
fn allocate(ctx: &Ctx, count: usize, item_size: usize) -> Result<(NonNull<u8>, usize)> {
    let Some(bytes) = count.checked_mul(item_size).filter(|&bytes| bytes < isize::MAX as usize / 2)
    else {
        return ctx.fail(
            ErrorKind::Memory,
            format_args!("out of memory: a request exceeds the address space"),
        );
    };
    let size = ctx.memory.block_size(bytes);
    match ctx.memory.allocate(size) {
        Ok(block) => match ctx.tick(8 + bytes / 16) {
            Ok(()) => Ok((block, size)),
            Err(kind) => {
                // SAFETY: the block was allocated just above.
                unsafe { release(ctx, block, size) };
                Err(kind)
            }
        },
        Err(refusal) => Err(refused(ctx, refusal, size)),
    }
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
/// `block` and `size` came from `allocate` on this context, and the block is not used again.
#[inline(never)]
unsafe fn release(ctx: &Ctx, block: NonNull<u8>, size: usize) {
    // SAFETY: by the caller's contract.
    unsafe { ctx.memory.release(block, size) }
}

impl<'c, T> Buf<'c, T> {
    #[inline]
    pub(crate) fn new(ctx: &'c Ctx) -> Self {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= ALIGN) };
        Self { start: NonNull::dangling(), len: 0, size: 0, ctx, owned: PhantomData }
    }

    #[inline]
    pub(crate) fn with_capacity(ctx: &'c Ctx, capacity: usize) -> Result<Self> {
        let mut buf = Self::new(ctx);
        if capacity > 0 {
            let (block, size) = allocate(ctx, capacity, size_of::<T>())?;
            (buf.start, buf.size) = (block.cast(), size);
        }
        Ok(buf)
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
        if extra > self.size / size_of::<T>() - self.len { self.grow(extra) } else { Ok(()) }
    }

    #[inline(never)]
    fn grow(&mut self, extra: usize) -> Result<()> {
        let mut larger =
            Self::with_capacity(self.ctx, self.len.saturating_add(extra.max(self.len / 2)))?;
        // SAFETY: the new block is distinct and larger; the items move, as `self` forgets them.
        unsafe { ptr::copy_nonoverlapping(self.start.as_ptr(), larger.start.as_ptr(), self.len) };
        larger.len = core::mem::take(&mut self.len);
        *self = larger;
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        // SAFETY: there is room for one more item.
        unsafe { self.start.add(self.len).write(item) };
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
    #[inline]
    pub(crate) fn filled(ctx: &'c Ctx, len: usize, value: T) -> Result<Self> {
        let mut buf = Self::with_capacity(ctx, len)?;
        buf.resize(len, value)?;
        Ok(buf)
    }

    #[inline]
    pub(crate) fn zeroed(ctx: &'c Ctx, len: usize) -> Result<Self>
    where
        T: Default,
    {
        Self::filled(ctx, len, T::default())
    }

    #[inline]
    pub(crate) fn from_slice(ctx: &'c Ctx, items: &[T]) -> Result<Self> {
        let mut buf = Self::with_capacity(ctx, items.len())?;
        buf.extend_from_slice(items)?;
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
            self.ctx.tick(PIECE_BYTES / 4)?;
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
        if self.size > 0 {
            self.clear();
            // SAFETY: the block came from `allocate` with this size.
            unsafe { release(self.ctx, self.start.cast(), self.size) };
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
