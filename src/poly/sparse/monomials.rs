//! The monomial side of multiplying and dividing, shared by every kind of coefficient.

use super::packing::{Packing, degrees_of};
use crate::context::{Buf, Ctx, ErrorKind, Result};

/// Numbers distinct monomials in the order of their arrival. A number is called a slot.
struct Table<'c> {
    ctx: &'c Ctx,
    packing: Packing<'c>,
    keys: Buf<'c, u64>,
    count: usize,
    /// One more than a slot, or 0. The length is a power of two.
    buckets: Buf<'c, u32>,
    /// The slots of the latest row.
    row: Buf<'c, u32>,
}

impl<'c> Table<'c> {
    fn new(ctx: &'c Ctx, bounds: &[u32]) -> Result<Self> {
        let (keys, buckets, row) = (Buf::new(ctx), Buf::new(ctx), Buf::new(ctx));
        Ok(Self { ctx, packing: Packing::new(ctx, bounds)?, keys, count: 0, buckets, row })
    }

    fn key(&self, slot: usize) -> &[u64] {
        &self.keys[slot * self.packing.words..][..self.packing.words]
    }

    /// Whether every possible key has a bucket of its own.
    fn is_direct(&self) -> bool {
        self.packing.words == 1 && (self.buckets.len() as u64) >> self.packing.last_bits > 0
    }

    /// A multiplier and a shift that take a folded key to its first bucket.
    fn hash(&self) -> (u64, u32) {
        if self.is_direct() { (1, 0) } else { (GOLDEN, 64 - self.buckets.len().trailing_zeros()) }
    }

    fn reserve(&mut self, extra: usize) -> Result<()> {
        let needed = self.count.saturating_add(extra);
        if needed >= 1 << 28 {
            return self
                .ctx
                .fail(ErrorKind::Limit, format_args!("a polynomial has too many terms"));
        }
        self.keys.resize(self.keys.len().max(needed.saturating_mul(self.packing.words)), 0)?;
        if 3 * needed < self.buckets.len() || self.is_direct() {
            return Ok(());
        }
        self.buckets = Buf::zeroed(self.ctx, (4 * needed + 4).next_power_of_two())?;
        let ((multiplier, shift), mask) = (self.hash(), self.buckets.len() - 1);
        for slot in 0..self.count {
            let mut bucket = (fold(self.key(slot)).wrapping_mul(multiplier) >> shift) as usize;
            while self.buckets[bucket] != 0 {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = slot as u32 + 1;
            self.ctx.tick(8)?;
        }
        Ok(())
    }

    /// Sets `row` to the slots of `factor` times each of `others`.
    fn enter_row(&mut self, factor: &[u64], others: &[u64]) -> Result<()> {
        let words = self.packing.words;
        self.reserve(others.len() / words)?;
        self.row.resize(others.len() / words, 0)?;
        let ((multiplier, shift), mask) = (self.hash(), self.buckets.len() - 1);
        let (keys, buckets, mut count) = (&mut *self.keys, &mut *self.buckets, self.count);
        for (row, others) in self.row.chunks_mut(4096).zip(others.chunks(4096 * words)) {
            if let [factor] = *factor {
                for (slot, other) in row.iter_mut().zip(others) {
                    let key = factor + other;
                    let mut bucket = (key.wrapping_mul(multiplier) >> shift) as usize;
                    while buckets[bucket] != 0 && keys[buckets[bucket] as usize - 1] != key {
                        bucket = (bucket + 1) & mask;
                    }
                    if buckets[bucket] == 0 {
                        keys[count] = key;
                        count += 1;
                        buckets[bucket] = count as u32;
                    }
                    *slot = buckets[bucket] - 1;
                }
            } else {
                for (slot, other) in row.iter_mut().zip(others.chunks_exact(words)) {
                    let (known, rest) = keys.split_at_mut(count * words);
                    let key = &mut rest[..words];
                    (0..words).for_each(|word| key[word] = factor[word] + other[word]);
                    let mut bucket = (fold(key).wrapping_mul(multiplier) >> shift) as usize;
                    while buckets[bucket] != 0
                        && known[(buckets[bucket] as usize - 1) * words..][..words] != *key
                    {
                        bucket = (bucket + 1) & mask;
                    }
                    if buckets[bucket] == 0 {
                        count += 1;
                        buckets[bucket] = count as u32;
                    }
                    *slot = buckets[bucket] - 1;
                }
            }
            self.ctx.tick(4 * others.len())?;
        }
        self.count = count;
        Ok(())
    }
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

fn fold(key: &[u64]) -> u64 {
    key.iter().fold(0, |hash, word| hash.wrapping_mul(GOLDEN).rotate_left(29) ^ word)
}

/// The monomials of a product, a row for each term of the left operand.
pub(crate) struct Product<'c> {
    table: Table<'c>,
    left: Buf<'c, u64>,
    right: Buf<'c, u64>,
}

impl<'c> Product<'c> {
    /// There is at least one variable.
    pub(crate) fn new(ctx: &'c Ctx, variables: usize, left: &[u32], right: &[u32]) -> Result<Self> {
        let mut bounds = degrees_of(ctx, variables, left)?;
        for (bound, &degree) in bounds.iter_mut().zip(degrees_of(ctx, variables, right)?.iter()) {
            let Some(sum) = bound.checked_add(degree) else {
                let cause = format_args!("an exponent passes the degree limit of {}", u32::MAX);
                return ctx.fail(ErrorKind::Limit, cause);
            };
            *bound = sum;
        }
        let table = Table::new(ctx, &bounds)?;
        let left = table.packing.pack(ctx, left, left.len() / variables)?;
        let right = table.packing.pack(ctx, right, right.len() / variables)?;
        Ok(Self { table, left, right })
    }

    /// The slots of one left term times each right term, and the number of slots so far.
    pub(crate) fn row(&mut self, term: usize) -> Result<(&[u32], usize)> {
        let words = self.table.packing.words;
        self.table.enter_row(&self.left[term * words..][..words], &self.right)?;
        Ok((&self.table.row, self.table.count))
    }

    /// Gives every slot with its monomial, in descending order.
    pub(crate) fn finish(self, sink: &mut dyn FnMut(usize, &[u32]) -> Result<()>) -> Result<()> {
        let Table { ctx, packing, keys, count, .. } = &self.table;
        let mut monomial = Buf::zeroed(ctx, packing.places.len())?;
        for slot in packing.descending_order(ctx, &keys[..count * packing.words])? {
            packing.unpack(self.table.key(slot), &mut monomial);
            ctx.tick(20 + monomial.len())?;
            sink(slot, &monomial)?;
        }
        Ok(())
    }
}

/// The monomials of the remainder in an exact division. The dividend's terms are the first slots.
pub(crate) struct Division<'c> {
    table: Table<'c>,
    /// The dividend's terms that have not been visited.
    pending: core::ops::Range<usize>,
    /// The other slots that have not been visited: a binary heap with the largest on top.
    heap: Buf<'c, usize>,
    divisor_head: Buf<'c, u32>,
    divisor_tail: Buf<'c, u64>,
    quotient_degrees: Buf<'c, u32>,
    quotient_key: Buf<'c, u64>,
    /// The monomial of the latest quotient term.
    pub(crate) monomial: Buf<'c, u32>,
}

impl<'c> Division<'c> {
    /// `None` if the degrees rule the division out. The divisor has a term and a variable.
    pub(crate) fn new(
        ctx: &'c Ctx,
        variables: usize,
        dividend: &[u32],
        divisor: &[u32],
    ) -> Result<Option<Self>> {
        let mut quotient_degrees = degrees_of(ctx, variables, dividend)?;
        let mut table = Table::new(ctx, &quotient_degrees)?;
        for (room, used) in quotient_degrees.iter_mut().zip(degrees_of(ctx, variables, divisor)?) {
            let Some(left) = room.checked_sub(used) else { return Ok(None) };
            *room = left;
        }
        let (head, tail) = divisor.split_at(variables);
        let (terms, tail_terms) = (dividend.len() / variables, tail.len() / variables);
        let quotient_key = Buf::zeroed(ctx, table.packing.words)?;
        table.reserve(terms + tail_terms)?;
        table.enter_row(&quotient_key, &table.packing.pack(ctx, dividend, terms)?)?;
        Ok(Some(Self {
            pending: 0..terms,
            heap: Buf::new(ctx),
            divisor_head: Buf::from_slice(ctx, head)?,
            divisor_tail: table.packing.pack(ctx, tail, tail_terms)?,
            quotient_degrees,
            quotient_key,
            monomial: Buf::zeroed(ctx, variables)?,
            table,
        }))
    }

    /// The slot of the largest monomial that has not been visited.
    pub(crate) fn next_slot(&mut self) -> Option<usize> {
        let key = |slot| self.table.key(slot);
        let heap = &mut self.heap;
        if heap
            .first()
            .is_none_or(|&top| !self.pending.is_empty() && key(self.pending.start) > key(top))
        {
            return self.pending.next();
        }
        let (top, mut place) = (heap.swap_remove(0), 0);
        loop {
            let mut child = 2 * place + 1;
            child += usize::from(child + 1 < heap.len() && key(heap[child + 1]) > key(heap[child]));
            if child >= heap.len() || key(heap[child]) < key(heap[place]) {
                return top;
            }
            heap.swap(place, child);
            place = child;
        }
    }

    /// Makes the quotient term that cancels `slot`, if there can be one. Gives the slots of that
    /// term times each later term of the divisor, and the number of slots so far.
    pub(crate) fn cancel(&mut self, slot: usize) -> Result<Option<(&[u32], usize)>> {
        let Self { table, heap, monomial, .. } = self;
        table.packing.unpack(table.key(slot), monomial);
        for (variable, exponent) in monomial.iter_mut().enumerate() {
            match exponent.checked_sub(self.divisor_head[variable]) {
                Some(left) if left <= self.quotient_degrees[variable] => *exponent = left,
                _ => return Ok(None),
            }
        }
        table.packing.pack_one(monomial, &mut self.quotient_key);
        let known = table.count;
        table.enter_row(&self.quotient_key, &self.divisor_tail)?;
        for slot in known..table.count {
            let mut place = heap.len();
            heap.push(slot)?;
            while place > 0 && table.key(heap[(place - 1) / 2]) < table.key(slot) {
                heap.swap(place, (place - 1) / 2);
                place = (place - 1) / 2;
            }
            table.ctx.tick(40)?;
        }
        table.ctx.tick(20 + 2 * monomial.len())?;
        Ok(Some((&table.row, table.count)))
    }
}
