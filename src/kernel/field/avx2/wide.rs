//! Lanes of 64 bits, in scalar registers with sums of three words.

use super::{Block, binary_inverse};
use crate::kernel::field::{Lane, Prime, Remainders};

/// sum += a b. The compiler's own version keeps the carry in a register and is half as fast.
#[inline(always)]
fn add_product(sum: &mut [u64; 3], a: u64, b: u64) {
    // SAFETY: arithmetic on registers; only kernels that hold BMI2 reach this file.
    unsafe {
        core::arch::asm!(
            "mulx {high}, {low}, {b}",
            "add {s0}, {low}",
            "adc {s1}, {high}",
            "adc {s2}, 0",
            in("rdx") a, b = in(reg) b, high = lateout(reg) _, low = out(reg) _,
            s0 = inout(reg) sum[0], s1 = inout(reg) sum[1], s2 = inout(reg) sum[2],
            options(pure, nomem, nostack),
        );
    }
}

/// # Safety
/// The block is checked and has `N` columns.
#[inline(always)]
unsafe fn columns<const N: usize>(prime: &Prime, block: Block<u64>) {
    // SAFETY: by the caller's contract.
    unsafe {
        let mut sums: [_; N] = core::array::from_fn(|j| [block.out.add(j).read(), 0, 0]);
        let mut row = block.row;
        for &scalar in core::slice::from_raw_parts(block.scalars, block.count) {
            for (j, sum) in sums.iter_mut().enumerate() {
                add_product(sum, scalar, row.add(j).read());
            }
            row = row.wrapping_offset(block.stride);
        }
        for (j, [low, high, carries]) in sums.into_iter().enumerate() {
            let sum = (u128::from(high) << 64 | u128::from(low), carries);
            block.out.add(j).write(u64::reduce(sum, prime));
        }
    }
}

/// # Safety
/// The block is checked.
#[target_feature(enable = "bmi2")]
pub(super) unsafe fn combine(prime: &Prime, mut block: Block<u64>) {
    // SAFETY: each call gets a part of the block with the columns that it needs.
    unsafe {
        while block.width >= 2 {
            columns::<2>(prime, block);
            block.skip_columns(2);
        }
        if block.width > 0 {
            columns::<1>(prime, block);
        }
    }
}

/// For an odd p, with Montgomery's reduction by 2^64 of each product's sum.
#[target_feature(enable = "bmi2")]
pub(super) fn euclid(
    prime: &Prime,
    remainders: &mut Remainders<'_, u64>,
    floor: usize,
    steps: usize,
) {
    let (m, p, inverse) = (prime.modulus, prime.value(), binary_inverse(prime.value(), 4));
    let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
    // Sums are taken modulo p 2^64, which keeps their high words below p.
    let add = |x: u128, y: u128| {
        let (low, carry) = (x as u64).overflowing_add(y as u64);
        let high = m.add((x >> 64) as u64, (y >> 64) as u64 + u64::from(carry));
        u128::from(high) << 64 | u128::from(low)
    };
    let reduce = |x: u128| {
        m.sub((x >> 64) as u64, (product((x as u64).wrapping_mul(inverse), p) >> 64) as u64)
    };
    remainders.run(floor, steps, |a, b, step| {
        let ([a0, a1], [b0, b1]) = (step.a, step.b);
        let (u, v, w) = if step.level {
            (b0, 0, p - a0)
        } else {
            let w = reduce(add(product(a0, b1), product(a1, p - b0)));
            (reduce(product(b0, b0)), reduce(product(p - a0, b0)), w)
        };
        let (low, high) = a[1..=step.len].split_at_mut(step.shift);
        for a in low {
            *a = reduce(product(*a, u));
        }
        let terms = high.iter_mut().zip(b.windows(2));
        if p < 1 << 62 {
            terms.for_each(|(a, b)| {
                *a = reduce(product(*a, u) + product(b[0], v) + product(b[1], w))
            });
        } else {
            terms.for_each(|(a, b)| {
                *a = reduce(add(add(product(*a, u), product(b[0], v)), product(b[1], w)));
            });
        }
    });
}
