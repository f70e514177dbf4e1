//! Sums of scaled rows, a strip of columns at a time. Each size of prime has the narrowest sums
//! that hold a run of its products, so that the compiler fits the most columns in a vector.

use super::reduction::{Floating, Short};
use crate::kernel::word::{Lane, MAX_TERMS, Prime, Rows, TINY_LIMIT};

/// `N` columns of the rows, in turn.
struct Strip<'a, L, const N: usize> {
    entries: &'a [L],
    at: usize,
    stride: isize,
}

impl<'a, L, const N: usize> Strip<'a, L, N> {
    #[inline(always)]
    fn next(&mut self) -> &'a [L] {
        let row = &self.entries[self.at..][..N];
        self.at = self.at.wrapping_add_signed(self.stride);
        row
    }
}

/// Gives `sum` each strip of `out` with its rows.
#[inline(always)]
fn by_strips<L, const N: usize>(
    out: &mut [L],
    rows: Rows<'_, L>,
    sum: impl Fn(&mut [L; N], Strip<'_, L, N>),
) {
    for (index, out) in out.as_chunks_mut().0.iter_mut().enumerate() {
        sum(out, Strip { entries: rows.entries, at: rows.start + index * N, stride: rows.stride });
    }
}

#[inline(always)]
pub(super) fn narrow<L: Lane>(lane: L) -> i32 {
    lane.to_bits() as i32
}

#[inline(never)]
fn add_shorts<L: Lane, const N: usize>(
    sums: &mut [i16; N],
    scalars: &[L],
    strip: &mut Strip<'_, L, N>,
) {
    let mut local = *sums;
    for &scalar in scalars {
        let row = strip.next();
        for j in 0..N {
            local[j] += narrow(row[j]) as i16 * narrow(scalar) as i16;
        }
    }
    *sums = local;
}

/// Apart from the sums, or the compiler widens their lanes.
#[inline(never)]
fn reduce_shorts(sums: &mut [i16], one: &Short) {
    sums.iter_mut().for_each(|sum| *sum = one.times(*sum));
}

#[inline(never)]
fn in_shorts<L: Lane, const N: usize>(
    prime: &Prime,
    out: &mut [L],
    scalars: &[L],
    rows: Rows<'_, L>,
) {
    let (one, room) = (Short::new(prime, 1), (1 << (15 - prime.product_bits)) - 1);
    by_strips::<L, N>(out, rows, |out, mut strip| {
        let mut sums: [i16; N] = core::array::from_fn(|j| narrow(out[j]) as i16);
        for scalars in scalars.chunks(room) {
            add_shorts(&mut sums, scalars, &mut strip);
            reduce_shorts(&mut sums, &one);
        }
        *out = core::array::from_fn(|j| L::from_bits(sums[j] as u64));
    });
}

#[inline(always)]
fn add_group<L: Lane>(
    lows: &mut [i32; 16],
    highs: &mut [i32; 16],
    group: &[L],
    strip: &mut Strip<'_, L, 16>,
) {
    let mut sums = [0i32; 16];
    for &scalar in group {
        let row = strip.next();
        for j in 0..16 {
            sums[j] += narrow(row[j]) * narrow(scalar);
        }
    }
    for j in 0..16 {
        (lows[j], highs[j]) = (lows[j].wrapping_add(sums[j]), highs[j] + (sums[j] >> 16));
    }
}

/// For 16-bit lanes. `room` products fit 32 bits.
#[inline(always)]
fn in_integers<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    scalars: &[L],
    rows: Rows<'_, L>,
    room: usize,
) {
    let floating = Floating::new(prime);
    by_strips::<L, 16>(out, rows, |out, mut strip| {
        // The wrapped total, and the sum of the groups' high halves, determine the whole.
        let mut lows: [i32; 16] = core::array::from_fn(|j| narrow(out[j]));
        let mut highs = [0i32; 16];
        let mut groups = scalars.chunks_exact(room);
        for group in groups.by_ref() {
            add_group(&mut lows, &mut highs, group, &mut strip);
        }
        add_group(&mut lows, &mut highs, groups.remainder(), &mut strip);
        for j in 0..16 {
            let low = lows[j].wrapping_sub(highs[j] << 16);
            out[j] = floating.lane(f64::from(highs[j]) * 65_536.0 + f64::from(low));
        }
    });
}

/// For 32-bit lanes. Each half of a scalar gives products below 2^45.
#[inline(never)]
fn in_doubles<L: Lane>(prime: &Prime, out: &mut [L], scalars: &[L], rows: Rows<'_, L>) {
    const ROOM: usize = 28;
    let floating = Floating::new(prime);
    by_strips::<L, 8>(out, rows, |out, mut strip| {
        let mut lows: [f64; 8] = core::array::from_fn(|j| narrow(out[j]).into());
        for scalars in scalars.chunks(ROOM) {
            let mut highs = [0.0; 8];
            for &scalar in scalars {
                let (row, low) = (strip.next(), i32::from(narrow(scalar) as i16));
                let (low, high) = (f64::from(low), f64::from((narrow(scalar) - low) >> 16));
                for j in 0..8 {
                    lows[j] += f64::from(narrow(row[j])) * low;
                    highs[j] += f64::from(narrow(row[j])) * high;
                }
            }
            for j in 0..8 {
                lows[j] = floating.reduce(lows[j] + floating.reduce(highs[j]) * 65_536.0);
            }
        }
        *out = core::array::from_fn(|j| floating.lane(lows[j]));
    });
}

/// Two columns at once, so that a scalar is loaded once for both.
#[inline(never)]
fn in_words<L: Lane>(prime: &Prime, out: &mut [L], scalars: &[L], rows: Rows<'_, L>) {
    by_strips::<L, 2>(out, rows, |out, mut strip| {
        let mut sums = out.map(L::to_sum);
        for &scalar in scalars {
            for (sum, &entry) in sums.iter_mut().zip(strip.next()) {
                *sum = L::add_product(*sum, scalar, entry);
            }
        }
        *out = [L::reduce(sums[0], prime), L::reduce(sums[1], prime)];
    });
}

#[inline(never)]
pub(in crate::kernel::word) fn combine<L: Lane>(
    prime: &Prime,
    out: &mut [L],
    scalars: &[L],
    rows: Rows<'_, L>,
) {
    for (piece, scalars) in scalars.chunks(MAX_TERMS).enumerate() {
        let rows = Rows { start: rows.offset(piece * MAX_TERMS), ..rows };
        match size_of::<L>() {
            2 if prime.value() <= TINY_LIMIT => {
                let (most, last) = out.split_at_mut(out.len() / 32 * 32);
                in_shorts::<L, 32>(prime, most, scalars, rows);
                let rows = Rows { start: rows.start + most.len(), ..rows };
                in_shorts::<L, 16>(prime, last, scalars, rows);
            }
            2 if prime.product_bits == 30 => in_integers(prime, out, scalars, rows, 2),
            2 => in_integers(prime, out, scalars, rows, 1 << (31 - prime.product_bits)),
            4 => in_doubles(prime, out, scalars, rows),
            _ => in_words(prime, out, scalars, rows),
        }
    }
}
