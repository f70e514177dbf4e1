//! Euclid's algorithm on magnitudes: Lehmer's steps, under Möller's form of the half-gcd.
//!
//! Every step subtracts a multiple of one number from the other, so the start is M times the
//! current pair for a matrix M of determinant 1 without negative entries. Any such matrix that
//! leaves both numbers positive is a prefix of Euclid's algorithm, so none needs undoing.

use super::magnitude::{self, Wide, join};
use super::tuning::HALF_GCD_LIMBS;
use super::{Int, IntRef, WORD_BITS, Word, matrix};
use crate::context::{Buf, Ctx, Result};
use crate::tuning::parts;

type Matrix = [[Word; 2]; 2];
const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// Two magnitudes, padded to the length of the larger.
pub(super) struct Pair<'c>([Buf<'c, Word>; 2]);

impl<'c> Pair<'c> {
    fn new(ctx: &'c Ctx, values: [IntRef<'_>; 2], capacity: usize) -> Result<Self> {
        let copy = |value: IntRef<'_>| {
            let mut limbs = Buf::with_capacity(ctx, capacity)?;
            limbs.extend_from_slice(value.limbs).map(|()| limbs)
        };
        let mut pair = Self([copy(values[0])?, copy(values[1])?]);
        pair.pad()?;
        Ok(pair)
    }

    #[inline]
    pub(super) fn get(&self, side: usize) -> IntRef<'_> {
        IntRef::new(false, &self.0[side])
    }

    fn set(&mut self, side: usize, value: Int<'c>) -> Result<()> {
        self.0[side] = value.limbs;
        self.pad()
    }

    fn pad(&mut self) -> Result<()> {
        let len = self.get(0).limbs.len().max(self.get(1).limbs.len());
        self.0.iter_mut().try_for_each(|limbs| limbs.resize(len, 0))
    }

    /// The side of the larger number.
    pub(super) fn larger(&self) -> usize {
        magnitude::compare(&self.0[0], &self.0[1]).is_lt().into()
    }

    /// The column becomes M⁻¹ times itself.
    fn undo(&mut self, m: &Matrix) {
        // Entries are below β/2, so each sum fits a signed double limb.
        let step = |plus: Wide, minus: Wide, carry: &mut Wide| {
            let sum = plus.wrapping_sub(minus).wrapping_add(*carry);
            *carry = (sum.cast_signed() >> WORD_BITS).cast_unsigned();
            sum as Word
        };
        let ([a, b], mut carries) = (&mut self.0, [0; 2]);
        for (a, b) in a.iter_mut().zip(b.iter_mut()) {
            (*a, *b) = (
                step(times(m[1][1], *a), times(m[0][1], *b), &mut carries[0]),
                step(times(m[0][0], *b), times(m[1][0], *a), &mut carries[1]),
            );
        }
        if a.last() == Some(&0) && b.last() == Some(&0) {
            a.pop();
            b.pop();
        }
    }

    /// The row becomes itself times M.
    fn extend(&mut self, m: &Matrix) -> Result<()> {
        let ([u, v], mut sums) = (&mut self.0, [0; 2]);
        for (u, v) in u.iter_mut().zip(v.iter_mut()) {
            sums = [0, 1].map(|j| times(m[0][j], *u) + times(m[1][j], *v) + sums[j]);
            (*u, *v) = (sums[0] as Word, sums[1] as Word);
            sums = sums.map(|sum: Wide| sum >> WORD_BITS);
        }
        if sums != [0; 2] {
            u.push(sums[0] as Word)?;
            v.push(sums[1] as Word)?;
        }
        Ok(())
    }
}

#[inline]
fn times(a: Word, b: Word) -> Wide {
    Wide::from(a) * Wide::from(b)
}

/// Reduces two limbs while both stay at least `floor`.
#[inline]
fn reduce_limbs(mut x: Word, mut y: Word, floor: Word) -> Matrix {
    let mut m = IDENTITY;
    if x.min(y) < floor {
        return m;
    }
    loop {
        let q = (x - floor) / y;
        x = (x - floor) % y + floor;
        (m[0][1], m[1][1]) = (m[0][1] + q * m[0][0], m[1][1] + q * m[1][0]);
        if y - floor < x {
            return m;
        }
        let q = (y - floor) / x;
        y = (y - floor) % x + floor;
        (m[0][0], m[1][0]) = (m[0][0] + q * m[0][1], m[1][0] + q * m[1][1]);
    }
}

/// Reduces two double limbs, which both stay at least `floor`, itself at least 2β.
fn reduce_double_limbs(mut a: Wide, mut b: Wide, floor: Wide) -> Matrix {
    let mut total = IDENTITY;
    for _ in 0..2 {
        if a.min(b) < floor {
            break;
        }
        // Entries stay below √β, which bounds the effect of the bits that are cut off.
        let cut = Word::BITS - (a | b).leading_zeros();
        let Ok(limb_floor) = Word::try_from((floor >> cut) + 1 + (1 << (WORD_BITS / 2))) else {
            break;
        };
        let m = reduce_limbs((a >> cut) as Word, (b >> cut) as Word, limb_floor);
        let scaled = |entry: Word, value: Wide| Wide::from(entry).wrapping_mul(value);
        (a, b) = (
            scaled(m[1][1], a).wrapping_sub(scaled(m[0][1], b)),
            scaled(m[0][0], b).wrapping_sub(scaled(m[1][0], a)),
        );
        total = total.map(|row| [0, 1].map(|j| row[0] * m[0][j] + row[1] * m[1][j]));
    }
    total
}

/// A pair on its way down, with the first rows of M.
pub(super) struct Euclid<'c> {
    ctx: &'c Ctx,
    pub(super) pair: Pair<'c>,
    pub(super) rows: [Option<Pair<'c>>; 2],
}

impl<'c> Euclid<'c> {
    pub(super) fn new(ctx: &'c Ctx, start: [IntRef<'_>; 2], rows: usize) -> Result<Self> {
        let len = start[0].limbs.len().max(start[1].limbs.len());
        let row = |index, row| (index < rows).then(|| Pair::new(ctx, row, len / 2 + 2)).transpose();
        let rows = [row(0, [IntRef::ONE, IntRef::ZERO])?, row(1, [IntRef::ZERO, IntRef::ONE])?];
        Ok(Self { ctx, pair: Pair::new(ctx, start, len)?, rows })
    }

    /// Takes every step that keeps both numbers at least 2^`floor`.
    pub(super) fn reduce(&mut self, floor: usize) -> Result<()> {
        loop {
            let sizes = [self.pair.get(0).bits(), self.pair.get(1).bits()];
            if sizes[0].min(sizes[1]) <= floor {
                return Ok(());
            }
            let bits = sizes[0].max(sizes[1]);
            let moved = if parts::LONG_OPERANDS && bits - floor >= HALF_GCD_LIMBS * WORD_BITS {
                self.recurse(bits, floor)?
            } else {
                self.lehmer_step(bits, floor)?
            };
            if !moved && !self.step_above(floor)? {
                return Ok(());
            }
        }
    }

    fn lehmer_step(&mut self, bits: usize, floor: usize) -> Result<bool> {
        let top = |limbs: &[Word]| match bits.checked_sub(2 * WORD_BITS) {
            Some(cut) => join(
                magnitude::limb_at_bit(limbs, cut + WORD_BITS),
                magnitude::limb_at_bit(limbs, cut),
            ),
            None => {
                join(magnitude::limb_at_bit(limbs, WORD_BITS), limbs[0]) << (2 * WORD_BITS - bits)
            }
        };
        // Entries stay below β/2, and the 2β covers the effect of the bits that are cut off.
        let scaled_floor = (1 << (2 * WORD_BITS).saturating_sub(bits - floor)) + join(2, 0);
        let m = reduce_double_limbs(top(&self.pair.0[0]), top(&self.pair.0[1]), scaled_floor);
        if m == IDENTITY {
            return Ok(false);
        }
        self.pair.undo(&m);
        let mut len = self.pair.0[0].len();
        for row in self.rows.iter_mut().flatten() {
            row.extend(&m)?;
            len += row.0[0].len();
        }
        self.ctx.tick(200 + 2 * len).map(|()| true)
    }

    /// Reduces the top limbs on their own, and applies their matrix to the rest.
    fn recurse(&mut self, bits: usize, floor: usize) -> Result<bool> {
        let (ctx, gap) = (self.ctx, bits - floor);
        let cut = if gap <= bits / 8 * 3 { bits - 2 * gap } else { bits / 2 } / WORD_BITS;
        let top = [0, 1].map(|side| IntRef::new(false, &self.pair.0[side][cut..]));
        let cut_bits = cut * WORD_BITS;
        // The entries are then below half of either reduced number.
        let top_floor = ((bits - cut_bits) / 2).max(floor.saturating_sub(cut_bits)) + 1;
        let mut inner = Euclid::new(ctx, top, 2)?;
        inner.reduce(top_floor)?;
        let [Some(first), Some(second)] = &inner.rows else { return Ok(false) };
        let m = [first, second].map(|row| [row.get(0), row.get(1)]);
        if m[0][1].is_zero() && m[1][0].is_zero() {
            return Ok(false);
        }
        // With y' = β^cut - 1 - y, a difference a x - b y is a x + b y' + b - b β^cut.
        let complement = Buf::collect(ctx, self.pair.0[1][..cut].iter().map(|limb| !limb))?;
        let low = [IntRef::new(false, &self.pair.0[0][..cut]), IntRef::new(false, &complement)];
        let sums = matrix::multiply(ctx, &[low], [[m[1][1], m[1][0]], [m[0][1], m[0][0]]])?;
        let reduced = |side: usize, top: IntRef<'_>, b: IntRef<'_>| {
            let high = top.sub(ctx, b)?.view().shl(ctx, cut_bits)?;
            sums[side].view().add(ctx, b)?.view().add(ctx, high.view())
        };
        // The second comes out negated, and only its limbs are kept.
        let a = reduced(0, inner.pair.get(0), m[0][1])?;
        let b = reduced(1, inner.pair.get(1).negated(), m[0][0])?;
        self.pair = Pair([a.limbs, b.limbs]);
        self.pair.pad()?;
        let rows =
            Buf::collect(ctx, self.rows.iter().flatten().map(|row| [row.get(0), row.get(1)]))?;
        let mut entries = matrix::multiply(ctx, &rows, m)?.into_iter();
        drop(rows);
        for row in self.rows.iter_mut().flatten() {
            row.0.iter_mut().zip(&mut entries).for_each(|(limbs, entry)| *limbs = entry.limbs);
            row.pad()?;
        }
        Ok(true)
    }

    /// One division that leaves at least 2^`floor`, if there is one.
    fn step_above(&mut self, floor: usize) -> Result<bool> {
        let (ctx, side) = (self.ctx, self.pair.larger());
        let (large, small) = (self.pair.get(side), self.pair.get(1 - side));
        let difference = large.sub(ctx, small)?;
        if difference.view().bits() <= floor {
            return Ok(false);
        }
        let (mut quotient, mut rest) = large.div_rem(ctx, small)?;
        if rest.view().bits() <= floor {
            rest = rest.view().add(ctx, small)?;
            magnitude::sub_limb(&mut quotient.limbs, 1);
        }
        self.record(side, IntRef::new(false, &quotient.limbs), rest).map(|()| true)
    }

    /// Replaces the larger number by its remainder, and tells its side.
    pub(super) fn step(&mut self) -> Result<usize> {
        let side = self.pair.larger();
        let (quotient, rest) = self.pair.get(side).div_rem(self.ctx, self.pair.get(1 - side))?;
        self.record(side, quotient.view(), rest).map(|()| side)
    }

    fn record(&mut self, side: usize, quotient: IntRef<'_>, rest: Int<'c>) -> Result<()> {
        for row in self.rows.iter_mut().flatten() {
            let entry = if quotient.is_one() {
                row.get(side).add(self.ctx, row.get(1 - side))?
            } else {
                row.get(side).mul(self.ctx, quotient)?.view().add(self.ctx, row.get(1 - side))?
            };
            row.set(1 - side, entry)?;
        }
        self.pair.set(side, rest)
    }

    /// The t with t·b equal to the number on `side` modulo a, for the start (a, b).
    pub(super) fn cofactor(&self, side: usize) -> IntRef<'_> {
        let size = self.rows[0].as_ref().map_or(IntRef::ZERO, |row| row.get(1 - side));
        if side == 0 { size.negated() } else { size }
    }
}
