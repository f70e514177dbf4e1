//! The table of the names in a text, and their order.

use super::characters::{is_greek, is_letter};
use super::cursor::Offset;
use crate::context::{Buf, Ctx, Result};
use crate::poly::Variables;

/// An index into `Names`.
pub(super) type NameId = u32;

#[derive(Clone, Copy, Default)]
pub(super) struct Name {
    start: u32,
    end: u32,
    /// Where it first stands as a variable; `None` for a mere label.
    pub(super) used_at: Option<Offset>,
    /// It stands somewhere that only a variable could.
    pub(super) certain: bool,
    /// Where it first stands as a function or a cut-off number could too.
    pub(super) doubted_at: Option<Offset>,
    /// LaTeX markup says that it is one name.
    pub(super) marked: bool,
    /// It has two letters in a row and is not a Greek letter.
    pub(super) is_word: bool,
}

pub(super) struct Names<'a> {
    ctx: &'a Ctx,
    spellings: Buf<'a, u8>,
    pub(super) entries: Buf<'a, Name>,
    /// Open addressing, at most half full.
    slots: Buf<'a, Option<NameId>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(ctx: &'a Ctx) -> Self {
        Self { ctx, spellings: Buf::new(ctx), entries: Buf::new(ctx), slots: Buf::new(ctx) }
    }

    fn bytes(&self, id: NameId) -> &[u8] {
        let name = &self.entries[id as usize];
        &self.spellings[name.start as usize..name.end as usize]
    }

    #[inline(never)]
    pub(super) fn spelling(&self, id: NameId) -> &str {
        core::str::from_utf8(self.bytes(id)).unwrap_or("")
    }

    /// The slot that holds `spelling`, or the free one where it belongs.
    fn probe(&self, spelling: &[u8]) -> Result<usize> {
        let mix = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (spelling.iter().fold(1, mix) >> 32) as usize;
        loop {
            self.ctx.tick(4 + spelling.len())?;
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                Some(id) if self.bytes(id) != spelling => slot += 1,
                _ => return Ok(slot),
            }
        }
    }

    pub(super) fn intern(&mut self, spelling: &[u8]) -> Result<NameId> {
        if self.slots.len() <= 2 * self.entries.len() {
            self.slots = Buf::zeroed(self.ctx, (2 * self.slots.len()).max(8))?;
            for id in 0..self.entries.len() as NameId {
                let slot = self.probe(self.bytes(id))?;
                self.slots[slot] = Some(id);
            }
        }
        let slot = self.probe(spelling)?;
        if let Some(id) = self.slots[slot] {
            return Ok(id);
        }
        let (id, start) = (self.entries.len() as NameId, self.spellings.len() as u32);
        self.spellings.extend_from_slice(spelling)?;
        let stem = stem(core::str::from_utf8(spelling).unwrap_or(""));
        let is_word = stem.chars().nth(1).is_some() && !is_greek(stem);
        let end = self.spellings.len() as u32;
        self.entries.push(Name { start, end, is_word, ..Name::default() })?;
        self.slots[slot] = Some(id);
        Ok(id)
    }

    pub(super) fn is_variable(&self, spelling: &[u8]) -> Result<bool> {
        if self.slots.is_empty() {
            return Ok(false);
        }
        let id = self.slots[self.probe(spelling)?];
        Ok(id.is_some_and(|id| self.entries[id as usize].used_at.is_some()))
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (NameId, &Name)> {
        (0..).zip(self.entries.iter()).filter(|(_, name)| name.used_at.is_some())
    }

    /// The variables in natural order: `x2` comes before `x10`.
    pub(super) fn sorted<'c>(&self, ctx: &'c Ctx) -> Result<Buf<'c, NameId>> {
        let mut ids = Buf::collect(ctx, self.variables().map(|(id, _)| id))?;
        let mut merged = Buf::zeroed(ctx, ids.len())?;
        // A merge sort, since the library's own cannot be interrupted.
        let mut run = 1;
        while run < ids.len() {
            for (from, to) in ids.chunks(2 * run).zip(merged.chunks_mut(2 * run)) {
                let (mut left, mut right) = from.split_at(run.min(from.len()));
                for place in to {
                    let side = match (left.first(), right.first()) {
                        (Some(&a), Some(&b)) => {
                            let (a, b) = (self.bytes(a), self.bytes(b));
                            ctx.tick(16 + a.len().min(b.len()))?;
                            if Variables::order(a, b).is_lt() { &mut left } else { &mut right }
                        }
                        (Some(_), None) => &mut left,
                        (None, _) => &mut right,
                    };
                    (*place, *side) = (side[0], &side[1..]);
                }
            }
            core::mem::swap(&mut ids, &mut merged);
            run *= 2;
        }
        Ok(ids)
    }
}

/// The letters that a name starts with.
pub(super) fn stem(name: &str) -> &str {
    name.split(|letter| !is_letter(letter)).next().unwrap_or("")
}
