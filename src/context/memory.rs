//! Blocks of memory from the host's allocator or from a fixed buffer, and the host's callback:
//! the raw pointers that a context holds.

use core::alloc::Layout;
use core::cell::{Cell, RefCell};
use core::ffi::c_void;
use core::ptr::NonNull;

use linked_list_allocator::Heap;

use super::Progress;
use super::floating::Switch;
use crate::tuning::CACHE_BYTES;

/// The alignment of every block, and the only one that the host is asked for: `malloc` gives it.
pub(super) const ALIGN: usize = 16;
/// Every block has this much room before it, for its owner's use.
pub(super) const HEADER_BYTES: usize = 16;
/// Blocks this large start on a cache line, so that vector loads do not straddle two.
const LINE_ALIGNED_FROM: usize = 512;
const LINE: usize = 64;
const SMALLEST_CLASS: usize = 32;
const CLASSES: usize = 14;
const LARGEST_CLASS: usize = SMALLEST_CLASS << (CLASSES - 1);

pub(crate) type Allocate = unsafe extern "C" fn(*mut c_void, usize, usize) -> *mut c_void;
pub(crate) type Release = unsafe extern "C" fn(*mut c_void, *mut c_void, usize, usize);

enum Origin {
    Host { allocate: Allocate, release: Release, user: *mut c_void },
    Buffer(RefCell<Heap>),
}

/// Where a context's memory comes from.
pub(crate) struct Source {
    origin: Origin,
    /// Here because the host's allocator runs in the host's floating-point state.
    switch: Switch,
}

impl Source {
    fn new(origin: Origin) -> Self {
        Self { origin, switch: Switch::default() }
    }

    /// # Safety
    /// While the context lives, `allocate` must return NULL or an unshared block of the size and
    /// alignment asked for, and `release` must accept such a block.
    pub(crate) unsafe fn host(allocate: Allocate, release: Release, user: *mut c_void) -> Self {
        Self::new(Origin::Host { allocate, release, user })
    }

    /// # Safety
    /// The `size` bytes at `start` must be writable and used by nothing else while the context
    /// lives.
    pub(crate) unsafe fn buffer(start: *mut u8, size: usize) -> Self {
        let skipped = start.align_offset(ALIGN);
        let usable = size.min(isize::MAX as usize).saturating_sub(skipped) & !(ALIGN - 1);
        // `Heap::new` panics on a region too small for its own header.
        let heap = if usable < 2 * ALIGN {
            Heap::empty()
        } else {
            // SAFETY: the region is aligned, large enough and inside the caller's buffer.
            unsafe { Heap::new(start.add(skipped), usable) }
        };
        Self::new(Origin::Buffer(RefCell::new(heap)))
    }

    #[cfg(any(feature = "std", test))]
    pub(crate) fn system() -> Self {
        unsafe extern "C" fn allocate(_: *mut c_void, size: usize, align: usize) -> *mut c_void {
            // SAFETY: `Source::take` passes the parts of a valid layout of positive size.
            unsafe { std::alloc::alloc(Layout::from_size_align_unchecked(size, align)).cast() }
        }
        unsafe extern "C" fn release(
            _: *mut c_void,
            block: *mut c_void,
            size: usize,
            align: usize,
        ) {
            // SAFETY: `Source::give_back` passes a block of `allocate` with its layout.
            unsafe {
                std::alloc::dealloc(block.cast(), Layout::from_size_align_unchecked(size, align))
            }
        }
        // SAFETY: the global allocator keeps this contract.
        unsafe { Self::host(allocate, release, core::ptr::null_mut()) }
    }

    /// What a block of this size takes from the source.
    #[inline]
    fn footprint(&self, size: usize) -> usize {
        let is_line_aligned =
            size >= LINE_ALIGNED_FROM && matches!(self.origin, Origin::Host { .. });
        size + HEADER_BYTES + if is_line_aligned { LINE } else { 0 }
    }

    /// `size` is a positive multiple of `ALIGN`, at most a quarter of the address space or so.
    fn take(&self, size: usize) -> Option<NonNull<u8>> {
        let layout = Layout::from_size_align(self.footprint(size), ALIGN).ok()?;
        let base = match &self.origin {
            Origin::Buffer(heap) => heap.borrow_mut().allocate_first_fit(layout).ok()?,
            Origin::Host { allocate, user, .. } => {
                // SAFETY: by the contract of `Source::host`.
                let ask = || unsafe { allocate(*user, layout.size(), ALIGN) };
                NonNull::new(self.switch.as_host(ask))?.cast()
            }
        };
        if !base.addr().get().is_multiple_of(ALIGN) {
            // SAFETY: the block has just come from a host, which ignored the alignment.
            unsafe { self.release(base, layout.size()) };
            return None;
        }
        // SAFETY: the padding is 0, or from 1 to `LINE` with its length in its last byte; the
        // footprint has room for it, the header and the block.
        unsafe {
            let mut padding = 0;
            if layout.size() > size + HEADER_BYTES {
                padding = LINE - base.addr().get().wrapping_add(HEADER_BYTES) % LINE;
                base.add(padding - 1).write(padding as u8);
            }
            Some(base.add(padding + HEADER_BYTES))
        }
    }

    /// # Safety
    /// `block` came from `take(size)` and is not used again.
    unsafe fn give_back(&self, block: NonNull<u8>, size: usize) {
        // SAFETY: this undoes `take`, which checked the layout.
        unsafe {
            let (footprint, mut base) = (self.footprint(size), block.sub(HEADER_BYTES));
            if footprint > size + HEADER_BYTES {
                base = base.sub(base.sub(1).read().into());
            }
            self.release(base, footprint);
        }
    }

    /// # Safety
    /// The origin gave `base` for a request of `footprint` bytes, and it is not used again.
    unsafe fn release(&self, base: NonNull<u8>, footprint: usize) {
        // SAFETY: by the caller's contract.
        unsafe {
            match &self.origin {
                Origin::Buffer(heap) => heap
                    .borrow_mut()
                    .deallocate(base, Layout::from_size_align_unchecked(footprint, ALIGN)),
                Origin::Host { release, user, .. } => {
                    self.switch.as_host(|| release(*user, base.as_ptr().cast(), footprint, ALIGN))
                }
            }
        }
    }
}

type FreeBlock = Option<NonNull<u8>>;

/// A source behind lists of freed blocks, so that a warm context does not call the host.
/// A fixed buffer gets exact sizes and no lists, because there room matters most.
pub(crate) struct Memory {
    source: Source,
    /// Requests up to this size are rounded to a power of two and can be kept when freed.
    largest_class: usize,
    /// The first word of a kept block points to the next.
    kept: [Cell<FreeBlock>; CLASSES],
    /// The sizes of the blocks, live and kept, and what they take from the source.
    block_bytes: Cell<usize>,
    held_bytes: Cell<usize>,
    cache_limit: Cell<usize>,
    live_bytes: Cell<usize>,
    peak: Cell<usize>,
    limit: Cell<usize>,
}

/// Who refused a block.
pub(super) enum Refusal {
    Limit(usize),
    Buffer,
    Host,
}

impl Memory {
    pub(super) fn new(source: Source) -> Self {
        Self {
            largest_class: if matches!(source.origin, Origin::Host { .. }) {
                LARGEST_CLASS
            } else {
                0
            },
            source,
            kept: Default::default(),
            block_bytes: Cell::new(0),
            held_bytes: Cell::new(0),
            cache_limit: Cell::new(CACHE_BYTES),
            live_bytes: Cell::new(0),
            peak: Cell::new(0),
            limit: Cell::new(usize::MAX),
        }
    }

    #[inline]
    pub(super) fn switch(&self) -> &Switch {
        &self.source.switch
    }

    /// Bounds the bytes held, live and kept together.
    pub(crate) fn set_limit(&self, bytes: usize) {
        self.limit.set(bytes);
        self.flush();
    }

    /// Bounds the freed bytes kept for reuse. With 0 the source sees every request.
    pub(crate) fn set_cache_limit(&self, bytes: usize) {
        self.cache_limit.set(bytes);
        self.flush();
    }

    /// Whether this is a fixed buffer, where room matters more than speed.
    pub(crate) fn is_fixed(&self) -> bool {
        self.largest_class == 0
    }

    /// The most that the limit or a fixed buffer leaves for new blocks.
    pub(crate) fn spare_bytes(&self) -> usize {
        let spare = self.limit.get().saturating_sub(self.live_bytes());
        match &self.source.origin {
            Origin::Buffer(heap) => spare.min(heap.borrow().free()),
            Origin::Host { .. } => spare,
        }
    }

    pub(crate) fn live_bytes(&self) -> usize {
        self.live_bytes.get()
    }

    pub(super) fn peak(&self) -> usize {
        self.peak.get()
    }

    pub(super) fn reset_peak(&self) {
        self.peak.set(self.live_bytes());
    }

    /// The size of the block that serves a request for `bytes`, from 1 to `isize::MAX`.
    #[inline]
    pub(super) fn block_size(&self, bytes: usize) -> usize {
        if bytes <= self.largest_class {
            bytes.max(SMALLEST_CLASS).next_power_of_two()
        } else {
            bytes.next_multiple_of(ALIGN)
        }
    }

    #[inline]
    fn list(&self, size: usize) -> Option<&Cell<FreeBlock>> {
        let class = size.trailing_zeros().wrapping_sub(SMALLEST_CLASS.trailing_zeros());
        self.kept.get(class as usize).filter(|_| size <= self.largest_class)
    }

    /// `size` comes from `block_size`.
    #[inline]
    pub(super) fn allocate(&self, size: usize) -> Result<NonNull<u8>, Refusal> {
        let block = match self.list(size).and_then(pop) {
            Some(block) => block,
            None => self.allocate_fresh(size)?,
        };
        self.count_live(size);
        Ok(block)
    }

    /// A kept block for a small request, and its size. A table replaces the bit scans, which are
    /// slow on the x86-64 baseline.
    #[inline]
    pub(super) fn reuse_small(&self, bytes: usize) -> Option<(NonNull<u8>, usize)> {
        const CLASS_OF: [u8; 64] = {
            let (mut classes, mut index) = ([0; 64], 0);
            while index < 64 {
                classes[index] = (index + 1).next_power_of_two().trailing_zeros() as u8;
                index += 1;
            }
            classes
        };
        let class = *CLASS_OF.get(bytes.wrapping_sub(1) / SMALLEST_CLASS)? % 8;
        let (block, size) = (pop(&self.kept[usize::from(class)])?, SMALLEST_CLASS << class);
        self.count_live(size);
        Some((block, size))
    }

    #[inline]
    fn count_live(&self, size: usize) {
        let live = self.live_bytes() + size;
        self.live_bytes.set(live);
        self.peak.set(self.peak().max(live));
    }

    #[inline(never)]
    fn allocate_fresh(&self, size: usize) -> Result<NonNull<u8>, Refusal> {
        let footprint = self.source.footprint(size);
        let fits = || footprint <= self.limit.get().saturating_sub(self.held_bytes.get());
        if !fits() {
            self.flush();
            if !fits() {
                return Err(Refusal::Limit(self.limit.get()));
            }
        }
        let Some(block) = self.source.take(size) else {
            // A host that is short of memory gets back all that can be spared.
            self.flush();
            return Err(if self.is_fixed() { Refusal::Buffer } else { Refusal::Host });
        };
        self.held_bytes.set(self.held_bytes.get() + footprint);
        self.block_bytes.set(self.block_bytes.get() + size);
        Ok(block)
    }

    /// # Safety
    /// `block` came from `allocate(size)` of this memory and is not used again.
    #[inline]
    pub(super) unsafe fn release(&self, block: NonNull<u8>, size: usize) {
        let live = self.live_bytes() - size;
        self.live_bytes.set(live);
        match self.list(size) {
            // SAFETY: the block is ours again, aligned, and larger than a pointer.
            Some(list) if self.block_bytes.get() - live <= self.cache_limit.get() => unsafe {
                block.cast::<FreeBlock>().write(list.replace(Some(block)));
            },
            // SAFETY: by the caller's contract.
            _ => unsafe { self.give_back(block, size) },
        }
    }

    /// # Safety
    /// `block` came from `allocate_fresh(size)` and is not used again.
    #[inline(never)]
    unsafe fn give_back(&self, block: NonNull<u8>, size: usize) {
        self.held_bytes.set(self.held_bytes.get() - self.source.footprint(size));
        self.block_bytes.set(self.block_bytes.get() - size);
        // SAFETY: by the caller's contract.
        unsafe { self.source.give_back(block, size) };
    }

    fn flush(&self) {
        for (class, list) in self.kept.iter().enumerate() {
            while let Some(block) = pop(list) {
                // SAFETY: a kept block came from `allocate_fresh` with its list's size.
                unsafe { self.give_back(block, SMALLEST_CLASS << class) };
            }
        }
    }
}

#[inline]
fn pop(list: &Cell<FreeBlock>) -> FreeBlock {
    let block = list.get()?;
    // SAFETY: `release` wrote the link at the start of this aligned, unused block.
    list.set(unsafe { block.cast::<FreeBlock>().read() });
    Some(block)
}

impl Drop for Memory {
    fn drop(&mut self) {
        self.flush();
    }
}

/// The host's callback, with its type and lifetime erased.
#[derive(Clone, Copy)]
pub(crate) struct Hook {
    call: unsafe fn(*const (), &Progress) -> bool,
    data: *const (),
}

impl Hook {
    /// # Safety
    /// `call(data, _)` must be sound for as long as a context holds the hook.
    pub(crate) unsafe fn new(
        call: unsafe fn(*const (), &Progress) -> bool,
        data: *const (),
    ) -> Self {
        Self { call, data }
    }

    pub(super) fn proceeds(self, progress: &Progress) -> bool {
        // SAFETY: by the contract of `Hook::new`.
        unsafe { (self.call)(self.data, progress) }
    }
}
