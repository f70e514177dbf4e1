//! Traces of powers of the Frobenius matrix, written once for both kinds of vector.
//!
//! A reduced residue is at most 90 in size. The longest sum, a trace, has 21² products of two:
//! under 2^22. A coefficient comes in as four 15-bit pieces times residues: under 2^24.

use super::{LANE_PRIMES, LANES, Lanes, RootCounts};

pub(super) trait Vector: Copy {
    fn load(lanes: &Lanes) -> Self;
    fn lanes(self) -> Lanes;
    fn add(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn mul_add(self, other: Self, addend: Self) -> Self;
    fn if_positive(self, then: Self, otherwise: Self) -> Self;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self::load(&[value; LANES])
    }

    #[inline(always)]
    fn neg(self) -> Self {
        self.mul(Self::splat(-1.0))
    }

    /// Subtracts a multiple of p, exactly. For an input below 2^22 the quotient is off by under
    /// 1/p before rounding, so the result is at most (p + 1)/2 in size.
    #[inline(always)]
    fn reduce(self) -> Self {
        /// Adding 3 × 2^22 rounds to a whole number.
        const ROUNDER: f32 = 12_582_912.0;
        let quotient =
            self.mul_add(Self::load(&INVERSES), Self::splat(ROUNDER)).add(Self::splat(-ROUNDER));
        quotient.mul_add(Self::load(&NEGATED_PRIMES), self)
    }
}

macro_rules! for_each_prime {
    (|$p:ident| $value:expr) => {{
        let (mut lanes, mut lane) = ([0.0; LANES], 0);
        while lane < LANES {
            let $p = LANE_PRIMES[lane] as i64;
            lanes[lane] = $value as f32;
            lane += 1;
        }
        lanes
    }};
}

const fn piece_weight(piece: u32) -> Lanes {
    for_each_prime!(|p| ((1 << (15 * piece)) + p / 2) % p - p / 2)
}

const fn prime_bit(bit: u32) -> Lanes {
    for_each_prime!(|p| (p >> bit) & 1)
}

const NEGATED_PRIMES: Lanes = for_each_prime!(|p| -p);
const INVERSES: Lanes = for_each_prime!(|p| 1.0 / p as f64);
const PIECE_WEIGHTS: [Lanes; 4] =
    [piece_weight(0), piece_weight(1), piece_weight(2), piece_weight(3)];
/// The bits of p after its leading 10.
const LOW_BITS: [Lanes; 6] =
    [prime_bit(5), prime_bit(4), prime_bit(3), prime_bit(2), prime_bit(1), prime_bit(0)];
const ZERO: Lanes = [0.0; LANES];
const ONE: Lanes = [1.0; LANES];
/// Rows are padded to whole blocks of this many columns.
const BLOCK: usize = 4;

pub(super) fn scratch_len(n: usize) -> usize {
    let stride = n.next_multiple_of(BLOCK);
    2 * n * stride + fourth_len(n) + 7 * (stride + 2)
}

/// Only the fifth trace and those above need the fourth power.
#[inline(always)]
fn fourth_len(n: usize) -> usize {
    if n >= 10 { n * n.next_multiple_of(BLOCK) } else { 1 }
}

#[inline(always)]
pub(super) fn count_roots<V: Vector>(f: &[u64], scratch: &mut [Lanes]) -> RootCounts {
    let n = f.len() - 1;
    let stride = n.next_multiple_of(BLOCK);
    let (first, scratch) = scratch.split_at_mut(n * stride);
    let (second, scratch) = scratch.split_at_mut(n * stride);
    let (fourth, scratch) = scratch.split_at_mut(fourth_len(n));
    let (tail, scratch) = scratch.split_at_mut(stride);
    let (rows, scratch) = scratch.split_at_mut(2 * stride);
    let (power, scratch) = scratch.split_at_mut(stride);

    let leading = make_monic::<V>(f, tail);
    let excess = gcd_excess::<V>(&tail[..n], scratch);
    let usable =
        (0..LANES).fold(0, |mask, i| mask | u8::from(leading[i] != 0.0 && excess[i] == 0.0) << i);
    let mut found = RootCounts { usable, ..RootCounts::default() };
    if usable == 0 {
        return found;
    }

    let tail = &tail[..n];
    multiples_of_x::<V>(tail, tail, second);
    if n == 2 {
        power[..n].copy_from_slice(tail)
    } else {
        power[2] = ONE
    }
    for bit in &LOW_BITS {
        square_and_shift::<V>(power, V::load(bit), second, scratch, n);
    }
    multiples_of_x::<V>(&power[..n], tail, second);
    first[0] = ONE;
    first[stride..2 * stride].copy_from_slice(power);
    for i in 2..n {
        let (done, rest) = first.split_at_mut(i * stride);
        add_row_times_matrix::<V>(&mut rest[..stride], &done[(i - 1) * stride..][..n], second);
    }

    let mut record = |k: usize, trace: Lanes| found.counts[k - 1] = trace.map(|count| count as u8);
    let mut diagonal = V::splat(0.0);
    for i in 0..n {
        diagonal = diagonal.add(V::load(&first[i * (stride + 1)]));
    }
    record(1, diagonal.reduce().lanes());
    second[..stride].copy_from_slice(&first[..stride]);
    fourth[0] = ONE;
    // Q^2 replaces the table of multiples, and Q^5 = Q Q^4 replaces Q row by row.
    for k in 2..=n / 2 {
        if let 3 | 5 | 7 = k {
            // Row 0 of each power is that of the identity, and an even n makes it again.
            for start in (n % 2 * stride..n * stride).step_by(2 * stride) {
                let (left, right): (&[Lanes], &[Lanes]) = match k {
                    3 => (first, first),
                    5 => (second, second),
                    _ => (first, fourth),
                };
                two_rows_times_matrix::<V>(
                    rows,
                    [&left[start..][..n], &left[start + stride..][..n]],
                    right,
                );
                let product = match k {
                    3 => &mut *second,
                    5 => &mut *fourth,
                    _ => &mut *first,
                };
                product[start..][..2 * stride].copy_from_slice(rows);
            }
        }
        let (left, right): (&[Lanes], &[Lanes]) = match k {
            2 | 10 => (first, first),
            3 | 7 => (first, second),
            4 => (second, second),
            5 | 9 => (first, fourth),
            6 => (second, fourth),
            _ => (fourth, fourth),
        };
        record(k, trace_of_product::<V>(left, right, n));
    }
    found
}

/// Writes x^n modulo the monic polynomial c^(n-1) f(x/c), which has the pattern of f, and returns
/// the leading coefficient c.
#[inline(always)]
fn make_monic<V: Vector>(f: &[u64], tail: &mut [Lanes]) -> Lanes {
    let n = f.len() - 1;
    let (mut leading, mut scale) = (V::splat(0.0), V::splat(-1.0));
    for (i, &coefficient) in f.iter().enumerate().rev() {
        let mut sum = V::splat(0.0);
        for (piece, weight) in PIECE_WEIGHTS.iter().enumerate() {
            sum = V::splat(f32::from((coefficient >> (15 * piece)) as u16 & 0x7fff))
                .mul_add(V::load(weight), sum);
        }
        let residue = sum.reduce().reduce();
        if i == n {
            leading = residue;
        } else {
            tail[i] = residue.mul(scale).reduce().lanes();
            scale = scale.mul(leading).reduce();
        }
    }
    leading.lanes()
}

/// Twice the degree of gcd(f, f'), by Bernstein and Yang's 2n - 1 division steps on the reversals.
#[inline(always)]
fn gcd_excess<V: Vector>(tail: &[Lanes], scratch: &mut [Lanes]) -> Lanes {
    let n = tail.len();
    let (f, g) = scratch[..2 * n + 2].split_at_mut(n + 1);
    (f[0], g[0]) = (ONE, [n as f32; LANES]);
    for i in 1..=n {
        let coefficient = V::load(&tail[n - i]).neg();
        (f[i], g[i]) =
            (coefficient.lanes(), coefficient.mul(V::splat((n - i) as f32)).reduce().lanes());
    }
    let mut delta = V::splat(1.0);
    for steps_left in (1..2 * n).rev() {
        let (f0, g0) = (V::load(&f[0]), V::load(&g[0]));
        let swap = delta.mul(g0.mul(g0));
        delta = swap.if_positive(delta.neg(), delta).add(V::splat(1.0));
        f[0] = swap.if_positive(g0, f0).lanes();
        let minus_g0 = g0.neg();
        for i in 1..steps_left.min(n + 1) {
            let (fi, gi) = (V::load(&f[i]), V::load(&g[i]));
            g[i - 1] = f0.mul_add(gi, minus_g0.mul(fi)).reduce().lanes();
            f[i] = swap.if_positive(gi, fi).lanes();
        }
        g[n] = ZERO;
    }
    delta.lanes()
}

/// Row i of `table` becomes x^i × `start` modulo f.
#[inline(always)]
fn multiples_of_x<V: Vector>(start: &[Lanes], tail: &[Lanes], table: &mut [Lanes]) {
    let n = tail.len();
    let stride = n.next_multiple_of(BLOCK);
    table[..n].copy_from_slice(start);
    for i in 1..n {
        let (previous, next) = table[(i - 1) * stride..].split_at_mut(stride);
        let (top, mut lower) = (V::load(&previous[n - 1]), V::splat(0.0));
        for ((out, term), old) in next.iter_mut().zip(tail).zip(&*previous) {
            *out = top.mul_add(V::load(term), lower).reduce().lanes();
            lower = V::load(old);
        }
    }
}

/// Squares `power` modulo f, and multiplies it by x where `shift` is positive.
#[inline(always)]
fn square_and_shift<V: Vector>(
    power: &mut [Lanes],
    shift: V,
    table: &[Lanes],
    product: &mut [Lanes],
    n: usize,
) {
    let mut lower = V::splat(0.0);
    for (k, out) in product[..2 * n].iter_mut().enumerate() {
        let terms = &power[(k + 1).saturating_sub(n)..n.min(k + 1)];
        let (low, high) = terms.split_at(terms.len() / 2);
        let mut sum = V::splat(0.0);
        for (a, b) in low.iter().zip(high.iter().rev()) {
            sum = V::load(a).mul_add(V::load(b), sum);
        }
        sum = sum.add(sum);
        if high.len() > low.len() {
            sum = V::load(&high[0]).mul_add(V::load(&high[0]), sum);
        }
        sum = sum.reduce();
        *out = shift.if_positive(lower, sum).lanes();
        lower = sum;
    }
    for (out, low) in power.iter_mut().zip(&product[..n]) {
        *out = *low;
    }
    add_row_times_matrix::<V>(power, &product[n..2 * n], table);
}

/// Two terms a turn, so that twice as many sums hide the latency of a product.
#[inline(always)]
fn add_row_times_matrix<V: Vector>(out: &mut [Lanes], row: &[Lanes], matrix: &[Lanes]) {
    let (out, matrix) = (out.as_chunks_mut::<BLOCK>().0, matrix.as_chunks::<BLOCK>().0);
    let (blocks, (pairs, last)) = (out.len(), row.as_chunks::<2>());
    for (index, block) in out.iter_mut().enumerate() {
        let (mut even, mut odd, mut at) = ([V::splat(0.0); BLOCK], [V::splat(0.0); BLOCK], index);
        for [first, second] in pairs {
            add_multiple(&mut even, first, &matrix[at]);
            add_multiple(&mut odd, second, &matrix[at + blocks]);
            at += 2 * blocks;
        }
        if let [factor] = last {
            add_multiple(&mut even, factor, &matrix[at]);
        }
        for k in 0..BLOCK {
            block[k] = even[k].add(odd[k]).add(V::load(&block[k])).reduce().lanes();
        }
    }
}

/// Two rows of a product of matrices, which share their loads of `right`.
#[inline(always)]
fn two_rows_times_matrix<V: Vector>(out: &mut [Lanes], rows: [&[Lanes]; 2], right: &[Lanes]) {
    let (out, right) = (out.as_chunks_mut::<BLOCK>().0, right.as_chunks::<BLOCK>().0);
    let blocks = out.len() / 2;
    for index in 0..blocks {
        let (mut upper, mut lower, mut at) =
            ([V::splat(0.0); BLOCK], [V::splat(0.0); BLOCK], index);
        for (first, second) in rows[0].iter().zip(rows[1]) {
            add_multiple(&mut upper, first, &right[at]);
            add_multiple(&mut lower, second, &right[at]);
            at += blocks;
        }
        for k in 0..BLOCK {
            out[index][k] = upper[k].reduce().lanes();
            out[index + blocks][k] = lower[k].reduce().lanes();
        }
    }
}

#[inline(always)]
fn add_multiple<V: Vector>(sums: &mut [V; BLOCK], factor: &Lanes, entries: &[Lanes; BLOCK]) {
    for k in 0..BLOCK {
        sums[k] = V::load(factor).mul_add(V::load(&entries[k]), sums[k]);
    }
}

#[inline(always)]
fn trace_of_product<V: Vector>(left: &[Lanes], right: &[Lanes], n: usize) -> Lanes {
    let stride = n.next_multiple_of(BLOCK);
    let mut trace = V::splat(0.0);
    for i in 0..n {
        let mut sum = V::splat(0.0);
        for (j, entry) in left[i * stride..][..n].iter().enumerate() {
            sum = V::load(entry).mul_add(V::load(&right[j * stride + i]), sum);
        }
        trace = trace.add(sum);
    }
    trace.reduce().lanes()
}
