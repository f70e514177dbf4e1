//! The frame of a fraction-free Euclid's algorithm, shared by every set of kernels.

use super::{Lane, Prime};

/// Two polynomials, each in whole vectors with one more vector of zeros at either end.
pub(crate) struct Remainders<'a, L> {
    pub(crate) a: &'a mut [L],
    pub(crate) b: &'a mut [L],
    /// The numbers of coefficients, with none zero on top.
    pub(crate) a_len: usize,
    pub(crate) b_len: usize,
    /// If there is one, its product with the values of a at the roots of b stays the same, up to
    /// a square. So a step may scale a by a square, beyond what `Step` says.
    pub(crate) symbol: Option<L>,
}

/// a <- u a + (v x + w) x^shift b cancels the top of a. With a0, a1 and b0, b1 the top coefficients,
/// (u, v, w) is (b0², -a0 b0, a0 b1 - a1 b0), or (b0, 0, -a0) if the degrees are level.
#[derive(Clone, Copy)]
pub(super) struct Step<L> {
    pub(super) a: [L; 2],
    pub(super) b: [L; 2],
    pub(super) level: bool,
    pub(super) shift: usize,
    /// The number of coefficients of a.
    pub(super) len: usize,
}

impl<L: Lane> Remainders<'_, L> {
    /// `apply` gets a and b with their leading vectors of zeros, and must leave a zero lane
    /// wherever a coefficient is zero. Both slices reach a vector past the vectors of `step.len`.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        prime: &Prime,
        floor: usize,
        mut steps: usize,
        mut apply: impl FnMut(&mut [L], &[L], Step<L>),
    ) {
        let (mut a, mut b) = (core::mem::take(&mut self.a), core::mem::take(&mut self.b));
        let (mut a_len, mut b_len, mut symbol) = (self.a_len, self.b_len, self.symbol);
        let end = a_len.max(b_len).next_multiple_of(L::WIDTH) + 2 * L::WIDTH;
        let _ = (&a[..end], &b[..end]);
        // SAFETY: the lengths only fall, so every place that is read is below `end`.
        let at = |a: &[L], len: usize| unsafe { *a.get_unchecked(L::WIDTH - 1 + len) };
        loop {
            if a_len < b_len {
                // The law of reciprocity. An even length is an odd degree.
                if let Some(symbol) = &mut symbol {
                    match (a_len % 2, b_len % 2) {
                        (1, 1) => {}
                        (1, _) => *symbol = symbol.times(at(a, a_len), prime),
                        (_, 1) => *symbol = symbol.times(at(b, b_len), prime),
                        _ => {
                            let leads = at(a, a_len).times(at(b, b_len), prime);
                            *symbol = symbol.times(leads.negated(prime), prime);
                        }
                    }
                }
                (a, b, a_len, b_len) = (b, a, b_len, a_len);
            }
            if b_len <= floor || steps == 0 {
                break;
            }
            steps -= 1;
            let top = |a: &[L], len: usize| [at(a, len), at(a, len - 1)];
            let (level, shift) = (a_len == b_len, (a_len - b_len).saturating_sub(1));
            let step = Step { a: top(a, a_len), b: top(b, b_len), level, shift, len: a_len };
            if level && b_len % 2 == 0 {
                symbol = symbol.map(|symbol| symbol.times(step.b[0], prime));
            }
            apply(a, b, step);
            a_len -= if level { 1 } else { 2 };
            while a_len > 0 && at(a, a_len).is_zero() {
                a_len -= 1;
            }
        }
        *self = Self { a, b, a_len, b_len, symbol };
    }
}
