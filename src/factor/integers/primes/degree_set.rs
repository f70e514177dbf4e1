//! Musser's degree sets: the degrees that a true factor can still have.

use crate::context::{Buf, Ctx, Result};

/// A superset of the degrees of the factors, reducible ones too, of a polynomial.
pub(crate) struct DegreeSet<'c> {
    degree: usize,
    words: Buf<'c, u64>,
}

impl<'c> DegreeSet<'c> {
    pub(crate) fn full(ctx: &'c Ctx, degree: usize) -> Result<Self> {
        let mut words = Buf::filled(ctx, degree / 64 + 1, u64::MAX)?;
        words[degree / 64] >>= 63 - degree % 64;
        Ok(Self { degree, words })
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    #[inline]
    pub(crate) fn contains(&self, degree: usize) -> bool {
        self.words.get(degree / 64).is_some_and(|word| word >> (degree % 64) & 1 == 1)
    }

    /// How many degrees there are besides 0 and the whole.
    pub(crate) fn proper_count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum::<usize>().saturating_sub(2)
    }

    pub(crate) fn proves_irreducible(&self) -> bool {
        self.proper_count() == 0
    }

    /// The degrees that the smaller of two proper factors can have, ascending.
    pub(crate) fn lower_half(&self) -> impl Iterator<Item = usize> {
        (1..=self.degree / 2).filter(|&degree| self.contains(degree))
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        for degree in (1..self.degree).filter(|&degree| !keep(degree)) {
            self.words[degree / 64] &= !(1 << (degree % 64));
        }
    }

    /// The set of a factor of the given degree: its factors and their cofactors are ours too.
    pub(crate) fn of_factor(&self, ctx: &'c Ctx, degree: usize) -> Result<Self> {
        let mut set = Self::full(ctx, degree)?;
        set.retain(|part| self.contains(part) && self.contains(degree - part));
        ctx.tick(degree)?;
        Ok(set)
    }

    /// Keeps the sums of a pattern's degrees: pairs of a degree and how often it occurs.
    pub(crate) fn meet(
        &mut self,
        ctx: &Ctx,
        pattern: impl Iterator<Item = (usize, usize)>,
    ) -> Result<()> {
        if let [word] = &mut *self.words {
            *word &= pattern.fold(1, |sums, (degree, count)| {
                (0..count).fold(sums, |sums, _| sums | sums << degree)
            });
            return Ok(());
        }
        let mut sums = DegreeSet::of_one(ctx, self.degree)?;
        for (degree, count) in pattern {
            sums.add_irreducibles(ctx, degree, count)?;
        }
        self.words.iter_mut().zip(sums.words.iter()).for_each(|(word, sums)| *word &= sums);
        Ok(())
    }

    /// The set of the constant 1, with room to be multiplied up to `degree`.
    pub(crate) fn of_one(ctx: &'c Ctx, degree: usize) -> Result<Self> {
        let mut words = Buf::zeroed(ctx, degree / 64 + 1)?;
        words[0] = 1;
        Ok(Self { degree, words })
    }

    fn add_irreducibles(&mut self, ctx: &Ctx, degree: usize, mut count: usize) -> Result<()> {
        // Batches of 1, 2, 4, ... equal degrees make every count.
        let mut batch = 1;
        while count > 0 {
            let taken = batch.min(count);
            for index in (0..self.words.len()).rev() {
                self.words[index] |= shifted_word(&self.words, degree * taken, index);
            }
            (count, batch) = (count - taken, 2 * batch);
            ctx.tick(self.words.len())?;
        }
        Ok(())
    }

    /// Passes to the product by a power of a polynomial with the set `factor`.
    pub(crate) fn add_power(
        &mut self,
        ctx: &Ctx,
        factor: &DegreeSet<'_>,
        exponent: usize,
    ) -> Result<()> {
        if factor.proves_irreducible() {
            return self.add_irreducibles(ctx, factor.degree, exponent);
        }
        for _ in 0..exponent {
            let before = Buf::from_slice(ctx, &self.words)?;
            for degree in (1..=factor.degree).filter(|&degree| factor.contains(degree)) {
                self.words
                    .iter_mut()
                    .zip(0..)
                    .for_each(|(word, index)| *word |= shifted_word(&before, degree, index));
                ctx.tick(before.len())?;
            }
        }
        Ok(())
    }
}

/// One word of a set moved up by `shift`.
fn shifted_word(words: &[u64], shift: usize, index: usize) -> u64 {
    let word = |back: usize| index.checked_sub(shift / 64 + back).map_or(0, |source| words[source]);
    ((u128::from(word(0)) << 64 | u128::from(word(1))) >> (64 - shift % 64)) as u64
}
