//! The AVX2 kernels: each checks its bounds, then runs the loop for its size of lane.

mod medium;
mod narrow;
mod roots;
mod short;
mod tiny;
pub(super) mod wide;
mod wide512;

use core::arch::x86_64::*;

pub(super) use roots::find_roots;
pub(super) use short::product_mod;

use super::portable::binary_inverse;
use super::{LAZY_LIMIT, Lane, Prime, Remainders, Rows, TINY_LIMIT, margin, portable};

/// A checked request to add `count` scaled rows of `width` lanes to `out`.
#[derive(Clone, Copy)]
struct Block<L> {
    out: *mut L,
    width: usize,
    scalars: *const L,
    count: usize,
    row: *const L,
    stride: isize,
}

impl<L> Block<L> {
    #[inline(always)]
    fn cast<T>(self) -> Block<T> {
        let Self { out, width, scalars, count, row, stride } = self;
        Block { out: out.cast(), width, scalars: scalars.cast(), count, row: row.cast(), stride }
    }

    #[inline(always)]
    fn skip_columns(&mut self, columns: usize) {
        (self.out, self.row) = (self.out.wrapping_add(columns), self.row.wrapping_add(columns));
        self.width -= columns;
    }

    /// Splits off up to `count` rows.
    #[inline(always)]
    fn take_rows(&mut self, count: usize) -> Self {
        let taken = Self { count: count.min(self.count), ..*self };
        self.scalars = self.scalars.wrapping_add(taken.count);
        self.row = self.row.wrapping_offset(self.stride.wrapping_mul(taken.count as isize));
        self.count -= taken.count;
        taken
    }
}

#[inline]
#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(super) fn combine<L: Lane>(prime: &Prime, out: &mut [L], scalars: &[L], rows: Rows<'_, L>) {
    if is_short_of_wide::<L>(prime) {
        return portable::combine(prime, out, scalars, rows);
    }
    if let Some(block) = checked(out, scalars, rows) {
        // SAFETY: the block has just been checked.
        unsafe { run(prime, block, rows.paired) }
    }
}

/// Only an even modulus gets lanes that are wider than it needs.
#[inline(always)]
fn is_short_of_wide<L>(prime: &Prime) -> bool {
    size_of::<L>() == 8 && prime.value() >> 31 == 0
}

/// `None` if there is no row.
#[inline(always)]
fn checked<L: Lane>(out: &mut [L], scalars: &[L], rows: Rows<'_, L>) -> Option<Block<L>> {
    let last = scalars.len().checked_sub(1)?;
    let width = out.len() / L::WIDTH * L::WIDTH;
    // The rows between these two lie between them.
    for row in [0, last | usize::from(rows.paired && size_of::<L>() == 2)] {
        let _ = &rows.entries[rows.offset(row)..][..width];
    }
    Some(Block {
        out: out.as_mut_ptr(),
        width,
        scalars: scalars.as_ptr(),
        count: scalars.len(),
        row: rows.entries.as_ptr().wrapping_add(rows.start),
        stride: rows.stride,
    })
}

/// # Safety
/// The block is checked and has a row, and the CPU has the features of this set.
#[inline(always)]
unsafe fn run<L: Lane>(prime: &Prime, block: Block<L>, paired: bool) {
    // SAFETY: by the caller's contract; the size tells the type of a lane.
    unsafe {
        match size_of::<L>() {
            2 if paired && is_tiny::<L>(prime) => tiny::combine(prime, block.cast()),
            2 => narrow::combine(prime, block.cast(), paired),
            4 => medium::combine(prime, block.cast()),
            _ if prime.kernels.has_avx512() && block.width > 4 => {
                wide512::combine(prime, block.cast())
            }
            _ => wide::combine(prime, block.cast()),
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn pair_rows<L: Lane>(prime: &Prime, table: &mut [L], width: usize) {
    if size_of::<L>() == 2 {
        for pair in table.chunks_exact_mut(2 * width) {
            let (first, second) = pair.split_at_mut(width);
            for (first, second) in first.chunks_exact_mut(16).zip(second.chunks_exact_mut(16)) {
                if is_tiny::<L>(prime) {
                    store(first, tiny::paired(load(first), load(second)));
                    continue;
                }
                let [odd, even] = narrow::paired(load(first), load(second));
                store(first, odd);
                store(second, even);
            }
        }
    }
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(super) fn convolve<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    first: usize,
    a: &[L],
    padded: &mut [L],
) {
    if size_of::<L>() == 8
        && a.len() <= wide::ROOM
        && !is_short_of_wide::<L>(prime)
        && !prime.kernels.has_avx512()
    {
        let mut room = wide::Scalars::new();
        // SAFETY: the size tells the type of a lane, and `a` is short enough.
        let digits = unsafe { room.prepare(prime, a.as_ptr().cast(), a.len()) };
        return portable::strips(out, first, a, padded, |out, scalars, rows| {
            let Some(block) = checked(out, scalars, rows) else { return };
            // SAFETY: the block is checked, and its scalars are a part of `a`.
            unsafe {
                let scalars = digits.offset(scalars.as_ptr().offset_from(a.as_ptr()));
                wide::add_rows(prime, Block { scalars, ..block.cast() });
            }
        });
    }
    if is_tiny::<L>(prime) {
        // The row after a row of a convolution is that row raised by one lane.
        let mut below = _mm256_setzero_si256();
        for lanes in padded[margin::<L>()..].chunks_exact_mut(16) {
            let vector = load(lanes);
            store(lanes, tiny::paired(vector, raise::<L>(vector, below)));
            below = vector;
        }
    }
    portable::strips(out, first, a, padded, |out, scalars, rows| {
        combine(prime, out, scalars, rows)
    });
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(super) fn shift_rows<L: Lane>(prime: &Prime, table: &mut [L], negated: &[L], degree: usize) {
    // SAFETY: the size tells the type of a lane.
    unsafe {
        match size_of::<L>() {
            2 if is_tiny::<L>(prime) => {
                tiny::shift_rows(prime, cast_mut(table), cast(negated), degree)
            }
            2 => narrow::shift_rows(prime, cast_mut(table), cast(negated), degree),
            4 => medium::shift_rows(prime, cast_mut(table), cast(negated), degree),
            _ => portable::shift_rows(prime, table, negated, degree),
        }
    }
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(super) fn accumulate<L: Lane>(prime: &Prime, a: &mut [L], b: &[L], subtract: bool) {
    if size_of::<L>() == 2 && a.len().min(b.len()).is_multiple_of(L::WIDTH) {
        // SAFETY: the size tells the type of a lane.
        return unsafe { narrow::accumulate(prime, cast_mut(a), cast(b), subtract) };
    }
    portable::accumulate(prime, a, b, subtract);
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(super) fn euclid<L: Lane>(
    prime: &Prime,
    remainders: &mut Remainders<'_, L>,
    floor: usize,
    steps: usize,
) {
    let typed = core::ptr::from_mut(remainders);
    // SAFETY: the size tells the type of a lane.
    unsafe {
        match size_of::<L>() {
            2 if prime.value() <= LAZY_LIMIT => {
                narrow::euclid(prime, &mut *typed.cast(), floor, steps)
            }
            4 => medium::euclid(prime, &mut *typed.cast(), floor, steps),
            8 if prime.value() % 2 == 1 => portable::wide_euclid(prime, &mut *typed, floor, steps),
            _ => portable::euclid(prime, &mut *typed, floor, steps),
        }
    }
}

#[inline(always)]
fn is_tiny<L>(prime: &Prime) -> bool {
    size_of::<L>() == 2 && prime.value() <= TINY_LIMIT
}

/// # Safety
/// `L` is `T`.
#[inline(always)]
unsafe fn cast<L, T>(lanes: &[L]) -> &[T] {
    // SAFETY: by the caller's contract.
    unsafe { core::slice::from_raw_parts(lanes.as_ptr().cast(), lanes.len()) }
}

/// # Safety
/// `L` is `T`.
#[inline(always)]
unsafe fn cast_mut<L, T>(lanes: &mut [L]) -> &mut [T] {
    // SAFETY: by the caller's contract.
    unsafe { core::slice::from_raw_parts_mut(lanes.as_mut_ptr().cast(), lanes.len()) }
}

/// The first vector of `lanes`.
#[inline]
#[target_feature(enable = "avx2")]
fn load<L: Lane>(lanes: &[L]) -> __m256i {
    // SAFETY: the slice has 32 bytes.
    unsafe { _mm256_loadu_si256(lanes[..32 / size_of::<L>()].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store<L: Lane>(lanes: &mut [L], vector: __m256i) {
    // SAFETY: the slice has 32 bytes.
    unsafe { _mm256_storeu_si256(lanes[..32 / size_of::<L>()].as_mut_ptr().cast(), vector) }
}

/// `vector` moved up by one lane, with the top of `below` let in. An unaligned load would do, but
/// it stalls behind the stores that it straddles.
#[inline]
#[target_feature(enable = "avx2")]
fn raise<L>(vector: __m256i, below: __m256i) -> __m256i {
    let between = _mm256_permute2x128_si256::<0x21>(below, vector);
    match size_of::<L>() {
        2 => _mm256_alignr_epi8::<14>(vector, between),
        4 => _mm256_alignr_epi8::<12>(vector, between),
        _ => _mm256_alignr_epi8::<8>(vector, between),
    }
}

/// One step of Euclid's algorithm, a vector at a time from the top, so that the next step's
/// scalars are ready early. `mix` gets a, b and x b.
///
/// # Safety
/// The arguments are those that `Remainders::run` gives.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn euclid_pass<L: Lane>(
    a: &mut [L],
    b: &[L],
    (len, shift): (usize, usize),
    mix: impl Fn(__m256i, __m256i, __m256i) -> __m256i,
) {
    let end = len.next_multiple_of(L::WIDTH) + L::WIDTH;
    let (a, b) = (a.as_mut_ptr(), b.as_ptr());
    let mut at = end - L::WIDTH;
    // SAFETY: `at` runs from `end - WIDTH` down to `WIDTH`, and b is read from 0 to `end - shift`.
    unsafe {
        let load = |lanes: *const L, at: usize| _mm256_loadu_si256(lanes.add(at).cast());
        if shift == 0 {
            let mut upper = load(b, at);
            while at > 0 {
                let lower = load(b, at - L::WIDTH);
                let mixed = mix(load(a, at), upper, raise::<L>(upper, lower));
                _mm256_storeu_si256(a.add(at).cast(), mixed);
                (upper, at) = (lower, at - L::WIDTH);
            }
        }
        while at > 0 {
            let mixed = if at > shift {
                mix(load(a, at), load(b, at - shift), load(b, at - shift - 1))
            } else {
                mix(load(a, at), _mm256_setzero_si256(), _mm256_setzero_si256())
            };
            _mm256_storeu_si256(a.add(at).cast(), mixed);
            at -= L::WIDTH;
        }
    }
}
