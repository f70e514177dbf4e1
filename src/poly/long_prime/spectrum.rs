//! Transforms of elements. A spectrum holds all the points of one group of primes, then the next
//! group's. The first half of a group's points is the transform of half the length.

use super::LongPrimeRing;
use super::basis::{MAX_LOG, tight};
use crate::context::{Buf, ErrorKind, Result};
use crate::int::Modulus;
use crate::kernel::residue::{self, Group, Pass, Quad, encode};
use crate::tuning::fields::LEAF_POINTS;

pub(super) type Spectrum<'c> = Buf<'c, u64>;

/// The twiddles of one group, backward and forward. A longer table begins with the shorter ones.
pub(super) type Twiddles<'c> = [Buf<'c, Quad>; 2];

/// A root of unity of order 2^`MAX_LOG`.
fn root_of_unity(prime: &Modulus) -> u64 {
    let mut roots = (2..prime.value()).map(|base| prime.pow(base, prime.value() >> MAX_LOG));
    roots.find(|&root| prime.pow(root, 1 << (MAX_LOG - 1)) != 1).unwrap_or(1)
}

impl<'c> LongPrimeRing<'c> {
    /// Makes the twiddles reach transforms of `len` points.
    fn prepare(&self, len: usize) -> Result<()> {
        let (ctx, mut twiddles) = (self.ctx, self.twiddles.borrow_mut());
        if twiddles.first().is_some_and(|[table, _]| table.len() >= len / 2) {
            return Ok(());
        }
        if len > 1 << MAX_LOG {
            return ctx
                .fail(ErrorKind::Memory, format_args!("out of memory: a product of {len} terms"));
        }
        let table = |primes: &[Modulus], forward: bool| {
            let mut table = Buf::filled(ctx, len / 2, [0; 4])?;
            for (lane, prime) in primes.iter().enumerate() {
                let step = (1 << MAX_LOG) / len as u64;
                let root = prime
                    .pow(root_of_unity(prime), if forward { step } else { (1 << MAX_LOG) - step });
                let mut power = 1;
                for exponent in 0..len / 2 {
                    let index = exponent.reverse_bits() >> (usize::BITS - (len / 2).ilog2());
                    (table[index][lane], power) =
                        (tight(ctx, prime, power), prime.mul(power, root));
                    ctx.tick(8)?;
                }
            }
            Ok(table)
        };
        let both = |primes| Ok([table(primes, false)?, table(primes, true)?]);
        *twiddles = Buf::try_collect(ctx, self.basis.primes.chunks(4).map(both))?;
        Ok(())
    }

    fn run(&self, group: &Group, twiddles: &[Quad], points: &mut [Quad], pass: Pass) -> Result<()> {
        let (kernels, len) = (self.ctx.kernels(), points.len());
        if len <= LEAF_POINTS {
            residue::transform(kernels, group, twiddles, points, Pass { whole: true, ..pass });
            return self.ctx.tick(len * len.ilog2() as usize / 2);
        }
        for outer in [pass.forward, !pass.forward] {
            if outer {
                residue::transform(kernels, group, twiddles, points, pass);
                self.ctx.tick(len)?;
                continue;
            }
            for (index, quarter) in points.chunks_exact_mut(len / 4).enumerate() {
                self.run(group, twiddles, quarter, Pass { block: 4 * pass.block + index, ..pass })?;
            }
        }
        Ok(())
    }

    /// Sets `points`, a power of two from 8 up, to one group's transform of settled elements.
    pub(super) fn forward(
        &self,
        group: usize,
        elements: &[u64],
        points: &mut [Quad],
    ) -> Result<()> {
        let (groups, twiddles) = (&self.basis.groups, self.twiddles.borrow());
        let elements = elements.as_chunks::<4>().0.chunks_exact(groups.len());
        // The top level only copies an input that fills at most half.
        let size = points.len() >> usize::from(2 * elements.len() <= points.len());
        let (first, second) = points.split_at_mut(size);
        first[elements.len()..].fill([0; 4]);
        first.iter_mut().zip(elements).for_each(|(point, element)| *point = element[group]);
        second.copy_from_slice(&first[..second.len()]);
        for (block, points) in points.chunks_exact_mut(size).enumerate() {
            let pass = Pass { forward: true, block, whole: false };
            self.run(&groups[group], &twiddles[group][1], points, pass)?;
        }
        Ok(())
    }

    /// Sets one group of `elements` to the coefficients of a product, from `first` on.
    pub(super) fn backward(
        &self,
        group: usize,
        points: &mut [Quad],
        first: usize,
        elements: &mut [u64],
    ) -> Result<()> {
        let (kernels, groups, log) = (self.ctx.kernels(), &self.basis.groups, points.len().ilog2());
        let pass = Pass { forward: false, block: 0, whole: false };
        self.run(&groups[group], &self.twiddles.borrow()[group][0], points, pass)?;
        let primes = &self.basis.primes.as_chunks::<4>().0[group];
        let scale = primes.map(|prime| encode(kernels, -((prime.value() >> log) as i64)));
        let out = (&mut elements.as_chunks_mut().0[group..], groups.len());
        residue::scatter(kernels, &groups[group], out, &points[first..], &scale);
        Ok(())
    }

    /// The transform of at most `len` settled elements.
    pub(super) fn spectrum(&self, elements: &[u64], len: usize) -> Result<Spectrum<'c>> {
        self.prepare(len)?;
        let mut spectrum = self.zeros(len)?;
        for (group, points) in spectrum.as_chunks_mut().0.chunks_exact_mut(len).enumerate() {
            self.forward(group, elements, points)?;
        }
        Ok(spectrum)
    }

    /// One group's points.
    pub(super) fn points_of<'a>(&self, group: usize, spectrum: &'a [u64]) -> &'a [Quad] {
        let len = spectrum.len() / self.lanes();
        &spectrum.as_chunks().0[group * len..][..len]
    }

    /// Multiplies one group's points by a spectrum that is at least as long, or by themselves.
    pub(super) fn multiply(
        &self,
        group: usize,
        points: &mut [Quad],
        by: Option<&[u64]>,
    ) -> Result<()> {
        let by = by.map(|by| self.points_of(group, by));
        residue::multiply(self.ctx.kernels(), &self.basis.groups[group], points, by);
        self.ctx.tick(points.len())
    }

    pub(super) fn add_products(
        &self,
        group: usize,
        sum: &mut [Quad],
        a: &[Quad],
        b: &[u64],
    ) -> Result<()> {
        let b = self.points_of(group, b);
        residue::add_products(self.ctx.kernels(), &self.basis.groups[group], sum, a, b);
        self.ctx.tick(sum.len())
    }
}
