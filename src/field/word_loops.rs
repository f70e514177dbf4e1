//! Tight loops for elements of one word, where sums are short and their bookkeeping would cost more
//! than their products.

use super::sums::{Job, Pairing, Term};

/// The most products between two polls.
const MOST_PRODUCTS: usize = 1 << 20;

/// Elements of one word, whose sums stay in registers.
pub(super) trait Words: Copy {
    type Sum: Copy;

    /// The products that a sum holds beside one element: one at least.
    fn room(self) -> usize;
    fn start(self, element: u64) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: u64, b: u64) -> Self::Sum;
    fn finish(self, sum: Self::Sum) -> u64;

    #[inline(always)]
    fn mul_add(self, a: u64, b: u64, addend: u64) -> u64 {
        self.finish(self.add_product(self.start(addend), a, b))
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }
}

/// Does the job and counts its products, unless it is too long for a sum or for one poll.
#[inline(always)]
pub(super) fn run<W: Words>(words: W, out: &mut [u64], job: Job<'_>) -> Option<usize> {
    match job {
        Job::Sums(term) => add_sums(words, out, term),
        Job::Multiply(_) if out.len() > MOST_PRODUCTS => None,
        Job::Multiply(&[factor]) => {
            out.iter_mut().for_each(|a| *a = words.mul(*a, factor));
            Some(0)
        }
        Job::Multiply(factors) => {
            out.iter_mut().zip(factors).for_each(|(a, &factor)| *a = words.mul(*a, factor));
            Some(0)
        }
        Job::Sparse(matrix, _) if matrix.values.len() > MOST_PRODUCTS => None,
        Job::Sparse(matrix, vector) => {
            let mut start = 0;
            for (out, &end) in out.iter_mut().zip(matrix.ends) {
                while start < end as usize {
                    let piece = start..(end as usize).min(start + words.room());
                    start = piece.end;
                    let pairs = matrix.values[piece.clone()].iter().zip(&matrix.columns[piece]);
                    *out = words.finish(pairs.fold(words.start(*out), |sum, (&a, &column)| {
                        words.add_product(sum, a, vector[column as usize])
                    }));
                }
            }
            Some(start)
        }
    }
}

#[inline(always)]
fn dot<W: Words>(words: W, sum: W::Sum, a: &[u64], b: &[u64]) -> W::Sum {
    a.iter().zip(b).fold(sum, |sum, (&a, &b)| words.add_product(sum, a, b))
}

/// The first of `a` meets the last of `b`.
#[inline(always)]
fn crossed<W: Words>(words: W, sum: W::Sum, a: &[u64], b: &[u64]) -> W::Sum {
    a.iter().zip(b.iter().rev()).fold(sum, |sum, (&a, &b)| words.add_product(sum, a, b))
}

#[inline(always)]
fn add_sums<W: Words>(words: W, out: &mut [u64], (a, b, pairing): Term<'_>) -> Option<usize> {
    let count = out.len();
    let products = |longest: usize| {
        let all = count.saturating_mul(longest + 1);
        (longest <= words.room() && all <= MOST_PRODUCTS).then_some(all)
    };
    let outs = out.iter_mut().enumerate();
    match pairing {
        Pairing::Rows { stride: 1 } if a.len() == 1 => {
            let (work, factor) = (products(1)?, a[0]);
            outs.zip(b).for_each(|((_, out), &b)| *out = words.mul_add(b, factor, *out));
            Some(work)
        }
        Pairing::Rows { stride } => {
            let work = products(a.len())?;
            for (k, out) in outs {
                let Some(row) = b.get(k * stride..) else { break };
                *out = words.finish(dot(words, words.start(*out), a, row));
            }
            Some(work)
        }
        Pairing::Convolution { first } => {
            let work = products(a.len().min(b.len()).min(first + count))?;
            for (k, out) in outs {
                let reach = first + k + 1;
                let (start, end) = (reach.saturating_sub(b.len()), a.len().min(reach));
                if start < end {
                    let (a, b) = (&a[start..end], &b[reach - end..reach - start]);
                    *out = words.finish(crossed(words, words.start(*out), a, b));
                }
            }
            Some(work)
        }
        Pairing::Dots { strides: [s, t], len, reversed } => {
            let work = products(len)?;
            for (k, out) in outs {
                let (Some(a), Some(b)) = (a.get(k * s..k * s + len), b.get(k * t..k * t + len))
                else {
                    break;
                };
                *out = match (a, b) {
                    (&[a], &[b]) => words.mul_add(a, b, *out),
                    _ if reversed => words.finish(crossed(words, words.start(*out), a, b)),
                    _ => words.finish(dot(words, words.start(*out), a, b)),
                };
            }
            Some(work)
        }
        Pairing::Series { first, stride: stride @ 1.., len } => {
            let rows = |of: &[u64]| (of.len() + stride).saturating_sub(len) / stride;
            let (left, right) = (rows(a), rows(b));
            let work = products(left.min(right).saturating_mul(len))?;
            for (k, out) in outs.take_while(|_| len > 0) {
                let (reach, mut sum) = (first + k + 1, words.start(*out));
                for i in reach.saturating_sub(right)..left.min(reach) {
                    let b = &b[(reach - 1 - i) * stride..][..len];
                    sum = crossed(words, sum, &a[i * stride..][..len], b);
                }
                *out = words.finish(sum);
            }
            Some(work)
        }
        _ => None,
    }
}
