//! Sums of products that are reduced once: what each representation supplies, and the loops over it.

use crate::context::{Buf, Ctx, Result};
use crate::kernel::columns::Run;

/// Which elements of `a` and `b` meet in element k of a result. Those that are missing are zero.
#[derive(Clone, Copy)]
pub(crate) enum Pairing {
    /// `a[i] b[j]` with i + j = `first` + k.
    Convolution { first: usize },
    /// The convolution of `a` with itself. `b` is 2a, or empty in characteristic 2.
    Square { first: usize },
    /// `a[i] b[k stride + i]`.
    Rows { stride: usize },
    /// `a[k s + i] b[k t + j]` for `strides` s and t, with j = i or, if `reversed`, i + j = `len` - 1.
    Dots { strides: [usize; 2], len: usize, reversed: bool },
    /// `a[i stride + s] b[j stride + t]` with i + j = `first` + k and s + t = `len` - 1: one
    /// coefficient of a product of polynomials over power series.
    Series { first: usize, stride: usize, len: usize },
}

/// Two vectors and how they are multiplied.
pub(crate) type Term<'a> = (&'a [u64], &'a [u64], Pairing);

/// The entries of a matrix that are not zero, row by row.
#[derive(Clone, Copy)]
pub(crate) struct SparseMatrix<'a> {
    pub(crate) values: &'a [u64],
    pub(crate) columns: &'a [u32],
    /// Where each row ends.
    pub(crate) ends: &'a [u32],
}

/// One of the loops of `Products`.
#[derive(Clone, Copy)]
pub(super) enum Job<'a> {
    Sums(Term<'a>),
    Multiply(&'a [u64]),
    Sparse(SparseMatrix<'a>, &'a [u64]),
}

/// Run `index` of the products in element k, until there are no more. It may be empty.
#[inline(always)]
fn run_of<'a>(&(a, b, pairing): &Term<'a>, w: usize, k: usize, index: usize) -> Option<Run<'a>> {
    let run = |a: &'a [u64], b: &'a [u64], reversed| Some(Run { a, b, reversed, stride: w });
    let diagonal = |degree: usize, most: usize| {
        let reach = (degree + 1) * w;
        let (start, end) = (reach.saturating_sub(b.len()), a.len().min(most * w));
        if start < end {
            run(&a[start..end], &b[reach - end..reach - start], true)
        } else {
            run(&[], &[], false)
        }
    };
    match (pairing, index) {
        (Pairing::Convolution { first }, 0) => diagonal(first + k, first + k + 1),
        (Pairing::Square { first }, 0) => diagonal(first + k, (first + k).div_ceil(2)),
        (Pairing::Square { first }, 1) if (first + k).is_multiple_of(2) => {
            let middle = a.get((first + k) / 2 * w..)?.get(..w)?;
            run(middle, middle, false)
        }
        (Pairing::Rows { stride }, 0) => {
            let row = b.get(k * stride * w..)?;
            let len = a.len().min(row.len());
            run(&a[..len], &row[..len], false)
        }
        (Pairing::Dots { strides: [s, t], len, reversed }, 0) => {
            run(a.get(k * s * w..)?.get(..len * w)?, b.get(k * t * w..)?.get(..len * w)?, reversed)
        }
        (Pairing::Series { first, stride, len }, i) => {
            let row = |of: &'a [u64], index: usize| of.get(index * stride * w..)?.get(..len * w);
            let (left, right) = (row(a, i)?, row(b, (first + k).checked_sub(i)?));
            right.map_or(run(&[], &[], false), |right| run(left, right, true))
        }
        _ => None,
    }
}

/// The size and speed of a representation.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The words of an element.
    pub(crate) width: usize,
    /// About the nanoseconds of one more product in a sum.
    pub(crate) product: f32,
    /// About the nanoseconds of reducing a sum.
    pub(crate) reduction: f32,
    /// The words of a run that a sum takes before it is reduced.
    pub(super) room: usize,
    /// Sixteenths of a nanosecond for each word of a run, and for a reduction.
    rates: [usize; 2],
}

impl Shape {
    /// A sum holds `capacity` products, and fewer if those would be long between two polls.
    #[inline]
    pub(super) const fn new(width: usize, product: f32, reduction: f32, capacity: usize) -> Self {
        let in_time = (1e5 / product) as usize + 1;
        let room = width * if capacity < in_time { capacity } else { in_time };
        let rates = [(16.0 * product) as usize / width + 1, (16.0 * reduction) as usize];
        Self { width, product, reduction, room, rates }
    }
}

/// How a representation sums products.
pub(super) trait Summing {
    type Sum: ?Sized;

    fn shape(&self) -> &Shape;
    /// Lends an empty sum.
    fn with_sum(&self, ctx: &Ctx, body: impl FnOnce(&mut Self::Sum) -> Result<()>) -> Result<()>;
    fn add_run(&self, ctx: &Ctx, sum: &mut Self::Sum, run: Run<'_>) -> Result<()>;
    /// Adds the sum to the element `out`, and empties it.
    fn settle(&self, ctx: &Ctx, out: &mut [u64], sum: &mut Self::Sum) -> Result<()>;

    /// Does a whole job by `word_loops`, if those suit it, and counts its summed products.
    #[inline(always)]
    fn in_words(&self, _out: &mut [u64], _job: Job<'_>) -> Option<usize> {
        None
    }
}

/// Whether `in_words` has done the job.
#[inline(always)]
fn is_done(ctx: &Ctx, elements: &impl Summing, out: &mut [u64], job: Job<'_>) -> Result<bool> {
    let Some(products) = elements.in_words(out, job) else { return Ok(false) };
    let rates = elements.shape().rates;
    ctx.tick(4 + (products * rates[0] + out.len() * rates[1] / 2) / 16).map(|()| true)
}

/// Lends `len` zeros, from the stack if they are few.
#[inline(always)]
pub(super) fn with_zeros<T: Copy + Default>(
    ctx: &Ctx,
    len: usize,
    body: impl FnOnce(&mut [T]) -> Result<()>,
) -> Result<()> {
    const ON_STACK: usize = 10;
    let (mut stack, mut heap);
    body(if len <= ON_STACK {
        stack = [T::default(); ON_STACK];
        &mut stack[..len]
    } else {
        heap = Buf::zeroed(ctx, len)?;
        &mut heap
    })
}

/// Sixteenths of a nanosecond that are ticked together.
const TICK: usize = 1 << 16;

/// The loops of every representation, behind one call for a whole vector.
pub(super) trait Products {
    /// Adds to each element of `out` the products that the terms give it.
    fn add_sums(&self, ctx: &Ctx, out: &mut [u64], terms: &[Term<'_>]) -> Result<()>;
    /// Multiplies each element of `a` by that of `factors`, which may instead be one for all.
    fn multiply(&self, ctx: &Ctx, a: &mut [u64], factors: &[u64]) -> Result<()>;
    /// Adds the product of a matrix and a vector.
    fn add_sparse(
        &self,
        ctx: &Ctx,
        out: &mut [u64],
        matrix: SparseMatrix<'_>,
        vector: &[u64],
    ) -> Result<()>;
}

impl<S: Summing> Products for S {
    fn add_sums(&self, ctx: &Ctx, out: &mut [u64], mut terms: &[Term<'_>]) -> Result<()> {
        while let [term, rest @ ..] = terms
            && is_done(ctx, self, out, Job::Sums(*term))?
        {
            if rest.is_empty() {
                return Ok(());
            }
            terms = rest;
        }
        let &Shape { width, room, rates, .. } = self.shape();
        self.with_sum(ctx, |sum| {
            let (mut work, mut k) = (0, 0);
            while let Some(out) = out.get_mut(k * width..(k + 1) * width) {
                let mut held = 0;
                for term in terms {
                    let mut index = 0;
                    while let Some(mut run) = run_of(term, width, k, index) {
                        while !run.a.is_empty() {
                            if held == room {
                                self.settle(ctx, out, sum)?;
                                ctx.tick((core::mem::take(&mut held) * rates[0] + rates[1]) / 16)?;
                            }
                            let piece = take(&mut run, room - held);
                            held += piece.a.len();
                            self.add_run(ctx, sum, piece)?;
                        }
                        index += 1;
                    }
                }
                if held > 0 {
                    self.settle(ctx, out, sum)?;
                }
                (work, k) = (work + held * rates[0] + rates[1], k + 1);
                if work >= TICK {
                    ctx.tick(core::mem::take(&mut work) / 16)?;
                }
            }
            ctx.tick(4 + work / 16)
        })
    }

    fn multiply(&self, ctx: &Ctx, a: &mut [u64], factors: &[u64]) -> Result<()> {
        if is_done(ctx, self, a, Job::Multiply(factors))? {
            return Ok(());
        }
        let &Shape { width, rates, .. } = self.shape();
        let (step, each) =
            (if factors.len() == width { 0 } else { width }, width * rates[0] + rates[1]);
        self.with_sum(ctx, |sum| {
            let mut k = 0;
            while let Some(a) = a.get_mut(k * width..(k + 1) * width)
                && let Some(factor) = factors.get(k * step..k * step + width)
            {
                self.add_run(ctx, sum, Run::pair(a, factor))?;
                a.fill(0);
                self.settle(ctx, a, sum)?;
                ctx.tick(each / 16)?;
                k += 1;
            }
            Ok(())
        })
    }

    fn add_sparse(
        &self,
        ctx: &Ctx,
        out: &mut [u64],
        matrix: SparseMatrix<'_>,
        vector: &[u64],
    ) -> Result<()> {
        if is_done(ctx, self, out, Job::Sparse(matrix, vector))? {
            return Ok(());
        }
        let &Shape { width, room, rates, .. } = self.shape();
        let mut entries = matrix.values.chunks_exact(width).zip(matrix.columns);
        self.with_sum(ctx, |sum| {
            let mut start = 0;
            for (out, &end) in out.chunks_exact_mut(width).zip(matrix.ends) {
                while start < end as usize {
                    let len = (end as usize - start).min(room / width);
                    for (a, &column) in entries.by_ref().take(len) {
                        let b = &vector[column as usize * width..][..width];
                        self.add_run(ctx, sum, Run::pair(a, b))?;
                    }
                    self.settle(ctx, out, sum)?;
                    ctx.tick((len * width * rates[0] + rates[1]) / 16)?;
                    start += len;
                }
            }
            Ok(())
        })
    }
}

/// Splits off the first pairs of a run, at most so many words.
#[inline(always)]
fn take<'a>(run: &mut Run<'a>, most: usize) -> Run<'a> {
    let len = run.a.len().min(most);
    let (a, b);
    (a, run.a) = run.a.split_at(len);
    if run.reversed {
        (run.b, b) = run.b.split_at(run.b.len() - len);
    } else {
        (b, run.b) = run.b.split_at(len);
    }
    Run { a, b, ..*run }
}
