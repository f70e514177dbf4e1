//! The monomial side of multiplying and dividing, shared by every kind of coefficient.
//!
//! Terms that differ only in the last few variables form a block. A heap merges the products of
//! blocks, and the products of their terms are summed in a window with a cell for each monomial in
//! those variables. So dense input pays for no search, and sparse input for no empty cell.

use core::ops::Range;

use super::grid::Grid;
use super::marks::{Marks, Pattern};
use super::merge::Merge;
use super::packing::{Packing, degrees_of};
use crate::context::{Buf, Ctx, ErrorKind, Result};
use crate::tuning::multivariate::{WINDOW_BYTES, WINDOW_CELLS, WINDOW_SHARE};

/// Some consecutive terms of an operand.
pub(crate) struct Span<'a> {
    pub(crate) terms: Range<usize>,
    /// The cell of each of the operand's terms so far.
    pub(crate) cells: &'a [u32],
}

pub(crate) enum Taken {
    Zero,
    Term,
    /// The division is to stop.
    Refused,
}

/// The coefficient side: a sum for each cell, and the coefficients of the result. In a division the
/// left operand is the quotient so far, and the right one is minus the divisor.
pub(crate) trait Window {
    fn cell_bytes(&self) -> usize;

    /// Makes this many cells, all zero.
    fn open(&mut self, cells: usize) -> Result<()>;

    /// Puts a term of the dividend in a cell that is zero.
    fn load(&mut self, cell: usize, term: usize) -> Result<()>;

    /// Adds the product of each two terms to the cell that is the sum of theirs.
    fn add_products(&mut self, left: Span<'_>, right: Span<'_>) -> Result<()>;

    /// Clears a cell. Unless its sum is zero, appends that to the result: in a division, over the
    /// divisor's first coefficient.
    fn take(&mut self, cell: usize) -> Result<Taken>;
}

/// Which variables name a block, and which a cell.
struct Layout<'c> {
    outer: usize,
    packing: Packing<'c>,
    grid: Grid<'c>,
}

impl<'c> Layout<'c> {
    /// For a result of about this many terms.
    fn new(ctx: &'c Ctx, degrees: &[u32], terms: usize, window: &mut impl Window) -> Result<Self> {
        if terms >= 1 << 28 {
            return ctx.fail(ErrorKind::Limit, format_args!("a polynomial has too many terms"));
        }
        let most = (WINDOW_BYTES / window.cell_bytes()).min(terms.saturating_mul(WINDOW_SHARE));
        let first = degrees.iter().position(|&degree| degree > 0).unwrap_or(0);
        let (mut outer, mut cells) = (degrees.len(), 1);
        while let Some(next) = outer.checked_sub(1) {
            let wider = Grid::size(&degrees[next..outer]).saturating_mul(cells);
            // One variable alone may pass the cache. The first is otherwise left to the heap, since
            // a division is slower within its divisor's first block.
            if !(cells == 1 && wider <= (2 * terms).max(WINDOW_CELLS)
                || wider <= most && next > first)
            {
                break;
            }
            (outer, cells) = (next, wider);
        }
        window.open(cells)?;
        let packing = Packing::new(ctx, &degrees[..outer])?;
        Ok(Self { outer, packing, grid: Grid::new(ctx, &degrees[outer..])? })
    }
}

/// An operand's terms in blocks.
struct Blocks<'c> {
    keys: Buf<'c, u64>,
    /// Where each block ends.
    ends: Buf<'c, usize>,
    cells: Buf<'c, u32>,
}

impl<'c> Blocks<'c> {
    fn empty(ctx: &'c Ctx) -> Self {
        Self { keys: Buf::new(ctx), ends: Buf::new(ctx), cells: Buf::new(ctx) }
    }

    fn new(ctx: &'c Ctx, layout: &Layout<'_>, variables: usize, exponents: &[u32]) -> Result<Self> {
        let (mut blocks, terms) = (Self::empty(ctx), exponents.len() / variables);
        let (mut previous, words): (&[u32], _) = (&[], layout.packing.words);
        blocks.cells = Buf::zeroed(ctx, terms)?;
        for (term, monomial) in exponents.chunks_exact(variables).enumerate() {
            let (outer, inner) = monomial.split_at(layout.outer);
            if term == 0 || outer.iter().zip(previous).rev().any(|(a, b)| a != b) {
                let start = blocks.keys.len();
                blocks.keys.extend((0..words).map(|_| 0))?;
                layout.packing.pack_one(outer, &mut blocks.keys[start..]);
                if term > 0 {
                    blocks.ends.push(term)?;
                }
                previous = outer;
            }
            blocks.cells[term] = layout.grid.cell(inner);
            ctx.tick(2 + variables)?;
        }
        blocks.ends.push(terms)?;
        Ok(blocks)
    }

    #[inline]
    fn terms(&self, block: usize) -> Range<usize> {
        block.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[block]
    }

    #[inline]
    fn span(&self, terms: Range<usize>) -> Span<'_> {
        Span { terms, cells: &self.cells }
    }
}

/// What a product and a division share.
struct Sweep<'c> {
    ctx: &'c Ctx,
    layout: Layout<'c>,
    left: Blocks<'c>,
    right: Blocks<'c>,
    /// The cells of each right block.
    patterns: Pattern<'c>,
    merge: Merge<'c>,
    /// The cells that may not be zero.
    marks: Marks<'c>,
    /// The current block.
    key: Buf<'c, u64>,
}

impl<'c> Sweep<'c> {
    /// The first `skipped` right terms, 0 or 1, take no part, and the rest of their block is left to
    /// the caller.
    fn new(
        ctx: &'c Ctx,
        layout: Layout<'c>,
        [left, right]: [Blocks<'c>; 2],
        skipped: usize,
    ) -> Result<Self> {
        let (mut patterns, words) = (Pattern::new(ctx)?, layout.packing.words);
        for block in 0..right.ends.len() {
            let terms = right.terms(block);
            patterns.push(&right.cells[terms.start.max(skipped)..terms.end])?;
            ctx.tick(8 + 2 * terms.len())?;
        }
        let merge = Merge::new(ctx, words, skipped..right.ends.len())?;
        let (marks, key) = (Marks::new(ctx, layout.grid.cells)?, Buf::zeroed(ctx, words)?);
        Ok(Self { ctx, layout, left, right, patterns, merge, marks, key })
    }

    /// Adds the products that fall in the current block.
    #[inline]
    fn gather(&mut self, window: &mut impl Window) -> Result<()> {
        let Self { left, right, .. } = self;
        while let Some((row, column)) = self.merge.pop(&self.key, &left.keys, &right.keys)? {
            let (rows, columns) = (&left.cells[left.terms(row)], &right.cells[right.terms(column)]);
            let (last, first) =
                (rows[0] + columns[0], rows[rows.len() - 1] + columns[columns.len() - 1]);
            if 2 * ((last - first) as usize) < rows.len().saturating_mul(columns.len()) {
                self.marks.mark_range(first, last);
                self.ctx.tick(30)?;
            } else {
                let pattern = self.patterns.get(column);
                for &cell in rows {
                    self.marks.mark_pattern(cell, pattern);
                    self.ctx.tick(30 + 2 * pattern.len())?;
                }
            }
            window.add_products(left.span(left.terms(row)), right.span(right.terms(column)))?;
        }
        Ok(())
    }
}

/// The exponents of a product, whose coefficients are left in the window. Each operand has a term
/// and a variable.
pub(crate) fn multiply<'c>(
    ctx: &'c Ctx,
    variables: usize,
    [left, right]: [&[u32]; 2],
    window: &mut impl Window,
) -> Result<Buf<'c, u32>> {
    let degrees = product_degrees(ctx, variables, [left, right])?;
    let (rows, columns) = (left.len() / variables, right.len() / variables);
    let terms = rows.saturating_mul(columns).min((rows + columns).saturating_mul(4));
    let layout = Layout::new(ctx, &degrees, terms, window)?;
    let blocks = |exponents| Blocks::new(ctx, &layout, variables, exponents);
    let operands = [blocks(left)?, blocks(right)?];
    let mut sweep = Sweep::new(ctx, layout, operands, 0)?;
    let (mut exponents, mut monomial) = (Buf::new(ctx), degrees);
    sweep.merge.wake(&sweep.left.keys, &sweep.right.keys)?;
    while let Some(key) = sweep.merge.top() {
        sweep.key.copy_from_slice(key);
        sweep.gather(window)?;
        let Layout { outer, packing, grid } = &sweep.layout;
        packing.unpack(&sweep.key, &mut monomial[..*outer]);
        while let Some(cell) = sweep.marks.pop() {
            if let Taken::Term = window.take(cell)? {
                grid.unpack(cell as u32, &mut monomial[*outer..]);
                exponents.extend_from_slice(&monomial)?;
            }
            ctx.tick(16 + variables)?;
        }
    }
    Ok(exponents)
}

pub(super) fn product_degrees<'c>(
    ctx: &'c Ctx,
    variables: usize,
    [left, right]: [&[u32]; 2],
) -> Result<Buf<'c, u32>> {
    let mut degrees = degrees_of(ctx, variables, left)?;
    for (bound, &degree) in degrees.iter_mut().zip(degrees_of(ctx, variables, right)?.iter()) {
        let Some(sum) = bound.checked_add(degree) else {
            let cause = format_args!("an exponent passes the degree limit of {}", u32::MAX);
            return ctx.fail(ErrorKind::Limit, cause);
        };
        *bound = sum;
    }
    Ok(degrees)
}

/// The monomials of an exact division.
pub(crate) struct Quotient<'a, 'c> {
    ctx: &'c Ctx,
    dividend: &'a [u32],
    divisor: &'a [u32],
    /// Those of the dividend.
    pub(crate) degrees: Buf<'c, u32>,
    /// Those of the quotient.
    pub(crate) room: Buf<'c, u32>,
}

impl<'a, 'c> Quotient<'a, 'c> {
    /// `None` if the degrees or the last terms rule the division out. Each operand has a term and a
    /// variable.
    pub(crate) fn new(
        ctx: &'c Ctx,
        variables: usize,
        dividend: &'a [u32],
        divisor: &'a [u32],
    ) -> Result<Option<Self>> {
        if dividend.iter().rev().zip(divisor.iter().rev()).take(variables).any(|(a, b)| a < b) {
            return Ok(None);
        }
        let degrees = degrees_of(ctx, variables, dividend)?;
        let mut room = degrees_of(ctx, variables, divisor)?;
        for (room, degree) in room.iter_mut().zip(degrees.iter()) {
            let Some(left) = degree.checked_sub(*room) else { return Ok(None) };
            *room = left;
        }
        Ok(Some(Self { ctx, dividend, divisor, degrees, room }))
    }

    /// About the products of terms that `divide` takes, if the quotient is as dense as the dividend.
    pub(crate) fn likely_products(&self) -> usize {
        let terms = |exponents: &[u32]| (exponents.len() / self.room.len()) as f64;
        let share = Grid::size(&self.room) as f64 / Grid::size(&self.degrees) as f64;
        (terms(self.dividend) * share * terms(self.divisor)) as usize
    }

    /// Whether the quotient may have this monomial. An exact quotient of Kronecker's images on the
    /// dividend's grid is the true one if it has no others, since its product stays on the grid.
    pub(crate) fn admits(&self, monomial: &[u32]) -> bool {
        monomial.iter().zip(self.room.iter()).all(|(exponent, room)| exponent <= room)
    }

    /// The exponents of the quotient, whose coefficients are left in the window. `None` if there is
    /// a remainder, the window refuses a term, or there are more than `most`.
    pub(crate) fn divide(
        &self,
        window: &mut impl Window,
        most: usize,
    ) -> Result<Option<Buf<'c, u32>>> {
        let (ctx, variables) = (self.ctx, self.room.len());
        let layout = Layout::new(ctx, &self.degrees, self.dividend.len() / variables, window)?;
        let (outer, words) = (layout.outer, layout.packing.words);
        let dividend = Blocks::new(ctx, &layout, variables, self.dividend)?;
        let divisor = Blocks::new(ctx, &layout, variables, self.divisor)?;
        let (head, head_cell, tail) = (self.divisor, divisor.cells[0], 1..divisor.ends[0]);
        let mut sweep = Sweep::new(ctx, layout, [Blocks::empty(ctx), divisor], 1)?;
        let (mut exponents, mut monomial) = (Buf::new(ctx), Buf::zeroed(ctx, variables)?);
        let mut pending = dividend.keys.chunks_exact(words).enumerate().peekable();
        loop {
            let top = sweep.merge.top();
            if let Some((block, key)) = pending.next_if(|next| top.is_none_or(|top| next.1 >= top))
            {
                sweep.key.iter_mut().zip(key).for_each(|(word, &new)| *word = new);
                for term in dividend.terms(block) {
                    sweep.marks.mark(dividend.cells[term]);
                    window.load(dividend.cells[term] as usize, term)?;
                    ctx.tick(4)?;
                }
            } else if let Some(key) = top {
                sweep.key.iter_mut().zip(key).for_each(|(word, &new)| *word = new);
            } else {
                return Ok(Some(exponents));
            }
            sweep.gather(window)?;
            let Sweep { layout, left, right, marks, key, patterns, merge, .. } = &mut sweep;
            let start = left.cells.len();
            while let Some(cell) = marks.pop() {
                ctx.tick(8)?;
                match window.take(cell)? {
                    Taken::Zero => continue,
                    Taken::Term if left.cells.len() < most => {}
                    _ => return Ok(None),
                }
                let term = left.cells.len();
                let first = if term == start { 0 } else { outer };
                layout.packing.unpack(key, &mut monomial[..outer - first]);
                layout.grid.unpack(cell as u32, &mut monomial[outer..]);
                let bounds = head[first..].iter().zip(&self.room[first..]);
                for (exponent, (&head, &room)) in monomial[first..].iter_mut().zip(bounds) {
                    match exponent.checked_sub(head) {
                        Some(rest) if rest <= room => *exponent = rest,
                        _ => return Ok(None),
                    }
                }
                exponents.extend_from_slice(&monomial)?;
                left.cells.push(cell as u32 - head_cell)?;
                if !tail.is_empty() {
                    marks.mark_pattern(left.cells[term], patterns.get(0));
                    window.add_products(left.span(term..term + 1), right.span(tail.clone()))?;
                }
                ctx.tick(16 + variables)?;
            }
            if left.cells.len() > start {
                left.ends.push(left.cells.len())?;
                left.keys.extend(key.iter().zip(right.keys.iter()).map(|(a, b)| a - b))?;
                merge.wake(&left.keys, &right.keys)?;
            }
        }
    }
}
