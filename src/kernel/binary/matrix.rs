//! Loops on rows of bits. Both sets of kernels compile them, each for its own instructions.

/// Four words.
pub(crate) type Quad = [u64; 4];

/// The most columns in a strip.
pub(crate) const MAX_STRIP: usize = 8;

/// One step of Gaussian elimination in place, by the method of the four Russians. Pivot rows leave
/// the matrix. Afterwards a row's bit in an eliminated column says whether the original of that
/// column's pivot row has been added to it.
pub(crate) struct Strip<'a> {
    /// The rows that have not been pivots, `width` quads each.
    pub(crate) rows: &'a mut [Quad],
    pub(crate) width: usize,
    /// The original number of each of them.
    pub(crate) owners: &'a mut [u32],
    /// The strip's first column. The strip lies within one word.
    pub(crate) first: usize,
    /// For each column of the strip, takes the original number of its pivot row, if it has one.
    pub(crate) pivots: &'a mut [u32],
    /// Room for a row for each value of the strip's bits.
    pub(crate) table: &'a mut [Quad],
}

#[inline(always)]
fn add_row(sum: &mut [Quad], a: &[Quad]) {
    for (sum, a) in sum.iter_mut().zip(a) {
        *sum = [sum[0] ^ a[0], sum[1] ^ a[1], sum[2] ^ a[2], sum[3] ^ a[3]];
    }
}

#[inline(always)]
pub(super) fn eliminate(strip: Strip<'_>) -> usize {
    // The shortest rows are worth a copy of the loops without the inner one.
    if strip.width == 1 {
        eliminate_in(strip, 1)
    } else {
        let width = strip.width;
        eliminate_in(strip, width)
    }
}

#[inline(always)]
fn eliminate_in(
    Strip { rows, owners, first, pivots, table, .. }: Strip<'_>,
    width: usize,
) -> usize {
    let (mut left, columns) = (owners.len(), pivots.len());
    let (word, shift) = (first / 64, first % 64);
    let field = |row: &[Quad]| (row.as_flattened()[word] >> shift) as usize & ((1 << columns) - 1);
    // Entry v of the table is what the steps so far add to a row whose bits in the strip were v.
    // That is linear in v, so only the powers of two are kept up to date.
    let unit = |j: usize| width << j..(width << j) + width;
    table[..width].fill([0; 4]);
    for j in 0..columns {
        table[unit(j)].fill([0; 4]);
    }
    for (column, pivot_owner) in pivots.iter_mut().enumerate() {
        let mut reaching = 1 << column;
        for j in 0..columns {
            reaching ^= (field(&table[unit(j)]) >> column & 1) << j;
        }
        let has_bit =
            |&index: &usize| (field(&rows[index * width..]) & reaching).count_ones() % 2 == 1;
        let Some(found) = (0..left).rev().find(has_bit) else { continue };
        left -= 1;
        for quad in 0..width {
            rows.swap(found * width + quad, left * width + quad);
        }
        owners.swap(found, left);
        *pivot_owner = owners[left];
        let pivot = &mut rows[left * width..][..width];
        let mut bits = field(pivot);
        while bits != 0 {
            add_row(pivot, &table[unit(bits.trailing_zeros() as usize)]);
            bits &= bits - 1;
        }
        pivot.as_flattened_mut()[word] ^= 1 << (shift + column);
        while reaching != 0 {
            add_row(&mut table[unit(reaching.trailing_zeros() as usize)], pivot);
            reaching &= reaching - 1;
        }
    }
    for j in 1..columns {
        let (lower, upper) = table.split_at_mut(width << j);
        let (unit, upper) = upper.split_at_mut(width);
        for (sum, lower) in upper.chunks_exact_mut(width).zip(lower[width..].chunks_exact(width)) {
            for ((sum, a), b) in sum.iter_mut().zip(lower).zip(&*unit) {
                *sum = [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]];
            }
        }
    }
    for row in rows[..left * width].chunks_exact_mut(width) {
        // Sparse moduli leave most rows alone, but a short row is cheaper than a branch.
        if width == 1 || field(row) != 0 {
            add_row(row, &table[field(row) * width..][..width]);
        }
    }
    left
}

#[inline(always)]
pub(super) fn sum_chains(sums: &mut [u64], a: &mut [u64], even_bits: impl Fn(u64) -> u64) -> u64 {
    let mut len = a.len();
    while len > 1 {
        for i in 0..len.div_ceil(2) {
            let (low, high) = (a[2 * i], if 2 * i + 1 < len { a[2 * i + 1] } else { 0 });
            sums[i] ^= even_bits(low >> 1) | even_bits(high >> 1) << 32;
            a[i] = even_bits(low) | even_bits(high) << 32;
        }
        len = len.div_ceil(2);
    }
    let (mut word, mut sum) = (a[0], 0);
    for _ in 0..6 {
        (sum, word) = (sum ^ even_bits(word >> 1), even_bits(word));
    }
    sums[0] ^= sum;
    word
}
