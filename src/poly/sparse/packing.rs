//! Monomials packed into words, and their order.

use crate::context::{Buf, Ctx, Result};

/// The largest exponent of each variable.
pub(crate) fn degrees_of<'c>(
    ctx: &'c Ctx,
    variables: usize,
    exponents: &[u32],
) -> Result<Buf<'c, u32>> {
    // Several monomials side by side make a row that is long enough for vectors.
    let side = if exponents.len() < 512 { 1 } else { 64usize.div_ceil(variables) };
    let mut degrees = Buf::<u32>::zeroed(ctx, side * variables)?;
    for block in exponents.chunks(degrees.len().max(1).saturating_mul(256)) {
        for row in block.chunks(degrees.len()) {
            degrees.iter_mut().zip(row).for_each(|(top, &e)| *top = e.max(*top));
        }
        ctx.tick(block.len() / 2)?;
    }
    for place in (variables..degrees.len()).rev() {
        degrees[place - variables] = degrees[place - variables].max(degrees[place]);
    }
    degrees.truncate(variables);
    Ok(degrees)
}

/// The indices of `count` monomials, from the lexicographically largest down. Equal ones keep
/// their order.
pub(crate) fn descending_order<'c>(
    ctx: &'c Ctx,
    variables: usize,
    exponents: &[u32],
    count: usize,
) -> Result<Buf<'c, usize>> {
    let packing = Packing::new(ctx, &degrees_of(ctx, variables, exponents)?)?;
    packing.descending_order(ctx, &packing.pack(ctx, exponents, count)?)
}

/// Exponents as bit fields of a few words, so that keys add and compare as monomials do.
pub(super) struct Packing<'c> {
    /// The word, shift and mask of each variable.
    pub(super) places: Buf<'c, (usize, u32, u32)>,
    pub(super) words: usize,
}

impl<'c> Packing<'c> {
    pub(super) fn new(ctx: &'c Ctx, bounds: &[u32]) -> Result<Self> {
        let mut places = Buf::filled(ctx, bounds.len(), (0, 0, 0))?;
        let (mut word, mut used) = (0, 0);
        for (place, bound) in places.iter_mut().zip(bounds).rev() {
            let bits = u32::BITS - bound.leading_zeros();
            if used + bits > 63 {
                (word, used) = (word + 1, 0);
            }
            *place = (word, used, ((1u64 << bits) - 1) as u32);
            used += bits;
        }
        places.iter_mut().for_each(|place| place.0 = word - place.0);
        Ok(Self { places, words: word + 1 })
    }

    #[inline]
    pub(super) fn pack_one(&self, monomial: &[u32], key: &mut [u64]) {
        let fields = self.places.iter().zip(monomial);
        if let [only] = key {
            *only = fields.fold(0, |key, (place, &e)| key | u64::from(e) << place.1);
        } else {
            key.fill(0);
            fields.for_each(|(&(word, shift, _), &e)| key[word] |= u64::from(e) << shift);
        }
    }

    pub(super) fn pack<'d>(
        &self,
        ctx: &'d Ctx,
        exponents: &[u32],
        count: usize,
    ) -> Result<Buf<'d, u64>> {
        let variables = self.places.len();
        let mut keys = Buf::zeroed(ctx, count.saturating_mul(self.words))?;
        for (term, key) in keys.chunks_exact_mut(self.words).enumerate() {
            self.pack_one(&exponents[term * variables..][..variables], key);
            ctx.tick(1 + variables)?;
        }
        Ok(keys)
    }

    pub(super) fn unpack(&self, key: &[u64], monomial: &mut [u32]) {
        for (exponent, &(word, shift, mask)) in monomial.iter_mut().zip(self.places.iter()) {
            *exponent = (key[word] >> shift) as u32 & mask;
        }
    }

    /// A merge sort, since the library's sort cannot be interrupted. It starts from the runs that are
    /// in order, which are few if only one variable has moved.
    pub(super) fn descending_order<'d>(
        &self,
        ctx: &'d Ctx,
        keys: &[u64],
    ) -> Result<Buf<'d, usize>> {
        let (words, count) = (self.words, keys.len() / self.words);
        let key = |index: usize| &keys[index * words..][..words];
        let before =
            |a: usize, b: usize| if words == 1 { keys[a] >= keys[b] } else { key(a) >= key(b) };
        let (mut order, mut ends) = (Buf::collect(ctx, 0..count)?, Buf::new(ctx));
        for start in (1..count).step_by(4096) {
            let piece = start..count.min(start + 4096);
            ctx.tick(2 * piece.len())?;
            ends.extend(piece.filter(|&index| !before(index - 1, index)))?;
        }
        if ends.is_empty() {
            return Ok(order);
        }
        ends.push(count)?;
        let (mut merged, mut runs) = (Buf::zeroed(ctx, count)?, 1);
        while runs < ends.len() {
            let mut start = 0;
            for pair in ends.chunks(2 * runs) {
                let (middle, end) = (pair[runs.min(pair.len()) - 1], pair[pair.len() - 1]);
                let (left, right) = (&order[start..middle], &order[middle..end]);
                let (mut i, mut j) = (0, 0);
                for piece in merged[start..end].chunks_mut(4096) {
                    for place in piece.iter_mut() {
                        let take_left =
                            j == right.len() || i < left.len() && before(left[i], right[j]);
                        *place = if take_left { left[i] } else { right[j] };
                        (i, j) = (i + usize::from(take_left), j + usize::from(!take_left));
                    }
                    ctx.tick(6 * piece.len())?;
                }
                start = end;
            }
            core::mem::swap(&mut order, &mut merged);
            runs *= 2;
        }
        Ok(order)
    }
}
