//! Residues modulo a word.

use super::{IntRef, Modulus, WORD_BITS, Word};

const BLOCK_LIMBS: usize = 32;
/// From here on, a table of powers pays for a single integer.
const TABLE_FROM_LIMBS: usize = 48;

/// The powers of the limb base modulo a word. They turn a chain of divisions into a dot product.
pub(crate) struct LimbPowers {
    modulus: Modulus,
    powers: [u64; BLOCK_LIMBS + 1],
}

impl LimbPowers {
    /// For integers of up to `limbs` limbs.
    pub(crate) fn new(modulus: &Modulus, limbs: usize) -> Self {
        let mut powers = [1; BLOCK_LIMBS + 1];
        powers[1] = modulus.reduce_wide(1 << WORD_BITS);
        for index in 2..limbs.clamp(64 / WORD_BITS + 1, BLOCK_LIMBS + 1) {
            powers[index] = modulus.mul(powers[index / 2], powers[index - index / 2]);
        }
        Self { modulus: *modulus, powers }
    }

    #[inline]
    pub(crate) fn residue(&self, value: IntRef<'_>) -> u64 {
        let (mut end, mut rest) = (value.limbs.len(), 0);
        while end > 0 {
            let start = (end - 1) / BLOCK_LIMBS * BLOCK_LIMBS;
            (rest, end) = (self.fold(rest, &value.limbs[start..end]), start);
        }
        core::hint::select_unpredictable(value.negative, self.modulus.neg(rest), rest)
    }

    #[inline]
    fn fold(&self, above: u64, block: &[Word]) -> u64 {
        let terms = block.iter().zip(&self.powers).map(|(&a, &b)| u128::from(a) * u128::from(b));
        let mut sum = u128::from(above) * u128::from(self.powers[BLOCK_LIMBS]);
        if self.modulus.value() >> 58 == 0 {
            sum += terms.sum::<u128>();
            // Folding the high word leaves less than 2^64 times the modulus.
            sum = (sum >> 64) * u128::from(self.powers[64 / WORD_BITS]) + u128::from(sum as u64);
            return self.modulus.div_rem((sum >> 64) as u64, sum as u64).1;
        }
        let mut overflows = 0;
        for term in terms {
            let overflow;
            (sum, overflow) = sum.overflowing_add(term);
            overflows += u64::from(overflow);
        }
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
        if self.limbs.len() >= TABLE_FROM_LIMBS {
            return LimbPowers::new(modulus, self.limbs.len()).residue(self);
        }
        // A multiple with its top bit set needs no shifts on the way.
        let multiple = modulus.normalised();
        modulus.reduce(self.u64_limbs().rev().fold(0, |rest, word| multiple.div_rem(rest, word).1))
    }
}
