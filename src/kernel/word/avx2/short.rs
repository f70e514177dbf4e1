//! A product modulo a short polynomial, in one call.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use super::{Block, is_short_of_wide, is_tiny, raise, run, tiny, wide};
use crate::kernel::word::{HighPowers, Lane, Prime, SHORT_VECTORS, margin, portable};

/// The steps of the portable one, without its calls to fill and copy a few vectors.
#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(in crate::kernel::word) fn product_mod<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    a: &[L],
    (b, b_len): (&[L], usize),
    shift: usize,
    f: HighPowers<'_, L>,
) {
    let (n, width, zero) = (f.degree, out.len(), _mm256_setzero_si256());
    let (vectors, len) = (width / L::WIDTH, (a.len() + b_len + shift).saturating_sub(1));
    let fits = vectors <= SHORT_VECTORS && n.next_multiple_of(L::WIDTH) == width && shift <= 1;
    let fits = fits && !is_short_of_wide::<L>(prime);
    if !(fits && a.len().max(b_len) <= n && b.len() <= width && f.rows.len() >= (n + n % 2) * width)
    {
        return portable::product_mod(prime, out, a, (b, b_len), shift, f);
    }
    let mut padded = [MaybeUninit::<__m256i>::uninit(); SHORT_VECTORS + 9];
    let mut product = [MaybeUninit::<__m256i>::uninit(); 2 * SHORT_VECTORS + 4];
    let (padded, product) = (padded.as_mut_ptr().cast::<L>(), product.as_mut_ptr().cast::<L>());
    // SAFETY: by the test above everything fits. `padded` is written from one margin before b to
    // one after x^shift b, which is all that a strip reads, and each strip of `product` is
    // cleared before it is used.
    unsafe {
        let put =
            |lanes: *mut L, k: usize, x| _mm256_storeu_si256(lanes.add(k * L::WIDTH).cast(), x);
        let (start, strip) = (padded.add(margin::<L>()), margin::<L>() / L::WIDTH);
        let (mut below, mut shifted_below) = (zero, zero);
        let end = start.add(b.len() / L::WIDTH * L::WIDTH);
        for k in 0..=b.len() / L::WIDTH {
            let vector = if k < b.len() / L::WIDTH {
                _mm256_loadu_si256(b.as_ptr().add(k * L::WIDTH).cast())
            } else {
                zero
            };
            let shifted = if shift == 0 { vector } else { raise::<L>(vector, below) };
            let next_row = raise::<L>(shifted, shifted_below);
            put(
                start,
                k,
                if is_tiny::<L>(prime) { tiny::paired(shifted, next_row) } else { shifted },
            );
            (below, shifted_below) = (vector, shifted);
        }
        for k in 0..strip {
            put(padded, k, zero);
            put(end, k + 1, zero);
        }
        let b_len = (b_len + shift).min(b.len() / L::WIDTH * L::WIDTH + 1);
        let (is_wide, mut room) =
            (size_of::<L>() == 8 && !prime.kernels.has_avx512(), wide::Scalars::new());
        let first = match is_wide {
            true => room.prepare(prime, a.as_ptr().cast(), a.len()).cast(),
            false => a.as_ptr(),
        };
        let (mut column, total) = (0, len.next_multiple_of(L::WIDTH).max(width));
        while column < total {
            (0..strip).for_each(|k| put(product.add(column), k, zero));
            let width = margin::<L>().min(total - column);
            let (low, high) = ((column + 1).saturating_sub(b_len), a.len().min(column + width));
            if low < high {
                let (out, scalars) = (product.add(column), first.add(low));
                let row = start.wrapping_add(column).wrapping_sub(low);
                let block = Block { out, width, scalars, count: high - low, row, stride: -1 };
                if is_wide { wide::add_rows(prime, block.cast()) } else { run(prime, block, true) }
            }
            column += width;
        }
        let bytes = _mm256_setr_epi8(
            0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
            24, 25, 26, 27, 28, 29, 30, 31,
        );
        for k in 0..vectors {
            let kept = _mm256_set1_epi8(((n - k * L::WIDTH).min(L::WIDTH) * size_of::<L>()) as i8);
            let low = _mm256_loadu_si256(product.add(k * L::WIDTH).cast());
            put(out.as_mut_ptr(), k, _mm256_and_si256(low, _mm256_cmpgt_epi8(kept, bytes)));
        }
        if len > n {
            let (scalars, row) = (product.add(n), f.rows.as_ptr());
            run(
                prime,
                Block {
                    out: out.as_mut_ptr(),
                    width,
                    scalars,
                    count: len - n,
                    row,
                    stride: width as isize,
                },
                true,
            );
        }
    }
}
