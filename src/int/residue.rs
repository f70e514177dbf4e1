//! Residues modulo a word.

use super::{IntRef, Modulus, WORD_BITS, Word};

const BLOCK_LIMBS: usize = 16;

/// The powers of the limb base modulo a word. They turn a chain of divisions into a dot product.
pub(crate) struct LimbPowers {
    modulus: Modulus,
    powers: [u64; BLOCK_LIMBS + 1],
}

impl LimbPowers {
    /// For integers of up to `limbs` limbs.
    pub(crate) fn new(modulus: &Modulus, limbs: usize) -> Self {
        let mut powers = [1; BLOCK_LIMBS + 1];
        for index in 1..limbs.min(BLOCK_LIMBS + 1) {
            powers[index] = match index {
                1 => modulus.reduce_wide(1 << WORD_BITS),
                _ => modulus.mul(powers[index / 2], powers[index - index / 2]),
            };
        }
        Self { modulus: *modulus, powers }
    }

    #[inline]
    pub(crate) fn residue(&self, value: IntRef<'_>) -> u64 {
        let blocks = value.limbs.chunks(BLOCK_LIMBS).rev();
        let rest = blocks.fold(0, |above, block| self.fold(above, block));
        if value.negative { self.modulus.neg(rest) } else { rest }
    }

    #[inline]
    fn fold(&self, above: u64, block: &[Word]) -> u64 {
        let (mut sum, mut overflows) = (0u128, 0);
        let mut add = |a: u128, b: u64| {
            let overflow;
            (sum, overflow) = sum.overflowing_add(a * u128::from(b));
            overflows += u64::from(overflow);
        };
        block.iter().zip(self.powers).for_each(|(&limb, power)| add(limb.into(), power));
        add(above.into(), self.powers[BLOCK_LIMBS]);
        // An overflow needs a modulus above 2^59, so their count is reduced.
        let high = self.modulus.div_rem(overflows, (sum >> 64) as u64).1;
        self.modulus.div_rem(high, sum as u64).1
    }
}

impl IntRef<'_> {
    /// In `0..modulus`, for either sign.
    #[inline]
    pub(crate) fn residue(self, modulus: &Modulus) -> u64 {
        let rest = match self.magnitude_u64() {
            Some(word) if word < modulus.value() => word,
            Some(word) => modulus.reduce(word),
            None => self.abs().long_residue(modulus),
        };
        core::hint::select_unpredictable(self.negative, modulus.neg(rest), rest)
    }

    fn long_residue(self, modulus: &Modulus) -> u64 {
        if self.limbs.len() > BLOCK_LIMBS {
            return LimbPowers::new(modulus, self.limbs.len()).residue(self);
        }
        self.u64_limbs().rev().fold(0, |rest, word| modulus.div_rem(rest, word).1)
    }
}
