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
        let mut sums = Buf::<u64>::zeroed(ctx, self.words.len())?;
        sums[0] = 1;
        for (degree, mut count) in pattern {
            // Batches of 1, 2, 4, ... equal degrees make every count.
            let mut batch = 1;
            while count > 0 {
                let taken = batch.min(count);
                add_shifted(&mut sums, degree * taken);
                (count, batch) = (count - taken, 2 * batch);
                ctx.tick(sums.len())?;
            }
        }
        self.words.iter_mut().zip(sums.iter()).for_each(|(word, sums)| *word &= sums);
        Ok(())
    }
}

fn add_shifted(words: &mut [u64], shift: usize) {
    let (whole, bits) = (shift / 64, shift % 64);
    for index in (whole..words.len()).rev() {
        let lower = if index > whole { words[index - whole - 1] } else { 0 };
        words[index] |=
            ((u128::from(words[index - whole]) << 64 | u128::from(lower)) >> (64 - bits)) as u64;
    }
}
