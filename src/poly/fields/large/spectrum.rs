//! Transforms of elements. A spectrum holds all the points of one group of primes, then the next
//! group's. The first half of a group's points is the transform of half the length.

use super::super::tuning::LEAF_POINTS;
use super::basis::{MAX_LOG, tight};
use super::{Elements, LargePrime};
use crate::context::{Buf, ErrorKind, Result};
use crate::int::Modulus;
use crate::kernel::residue::{self, Group, Pass, Quad, encode};

pub(super) type Spectrum<'c> = Buf<'c, u64>;

/// The twiddles of one group, backward and forward. A longer table begins with the shorter ones.
pub(super) type Twiddles<'c> = [Buf<'c, Quad>; 2];

/// A root of unity of order 2^`MAX_LOG`.
fn root_of_unity(prime: &Modulus) -> u64 {
    let mut roots = (2..prime.value()).map(|base| prime.pow(base, prime.value() >> MAX_LOG));
    roots.find(|&root| prime.pow(root, 1 << (MAX_LOG - 1)) != 1).unwrap_or(1)
}

impl<'c> LargePrime<'c> {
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

    /// The transform of at most `len` settled elements. `len` is a power of two, at least 8.
    pub(super) fn forward(&self, elements: &[u64], len: usize) -> Result<Spectrum<'c>> {
        self.prepare(len)?;
        let (groups, twiddles) = (&self.basis.groups, self.twiddles.borrow());
        // The top level only copies an input that fills at most half.
        let size = if 2 * elements.len() <= len * self.lanes() { len / 2 } else { len };
        let mut spectrum = self.zeros(len)?;
        for (index, points) in spectrum.as_chunks_mut().0.chunks_exact_mut(len).enumerate() {
            for (block, points) in points.chunks_exact_mut(size).enumerate() {
                let elements = elements.as_chunks::<4>().0.chunks_exact(groups.len());
                points
                    .iter_mut()
                    .zip(elements)
                    .for_each(|(point, element)| *point = element[index]);
                let pass = Pass { forward: true, block, whole: false };
                self.run(&groups[index], &twiddles[index][1], points, pass)?;
            }
        }
        Ok(spectrum)
    }

    /// `count` elements of a product, from `first` on. The spectrum is used up.
    pub(super) fn backward(
        &self,
        spectrum: &mut [u64],
        first: usize,
        count: usize,
    ) -> Result<Elements<'c>> {
        let (kernels, len) = (self.ctx.kernels(), spectrum.len() / self.lanes());
        let (groups, twiddles) = (&self.basis.groups, self.twiddles.borrow());
        let mut elements = self.zeros(count)?;
        for (index, points) in spectrum.as_chunks_mut().0.chunks_exact_mut(len).enumerate() {
            let pass = Pass { forward: false, block: 0, whole: false };
            self.run(&groups[index], &twiddles[index][0], points, pass)?;
            let primes = &self.basis.primes.as_chunks::<4>().0[index];
            let scale =
                primes.map(|prime| encode(kernels, -((prime.value() >> len.ilog2()) as i64)));
            let out = (&mut elements.as_chunks_mut().0[index..], groups.len());
            residue::scatter(kernels, &groups[index], out, &points[first..first + count], &scale);
        }
        Ok(elements)
    }

    /// Sets `out`, or adds to it, the pointwise product of two spectra of its length.
    pub(super) fn pointwise(&self, out: &mut [u64], a: &[u64], b: &[u64], add: bool) -> Result<()> {
        let len = out.len() / self.lanes();
        for (index, out) in out.as_chunks_mut().0.chunks_exact_mut(len).enumerate() {
            let factors = [a, b].map(|factor| &factor.as_chunks().0[index * len..][..len]);
            residue::multiply(self.ctx.kernels(), &self.basis.groups[index], out, factors, add);
            self.ctx.tick(len)?;
        }
        Ok(())
    }

    pub(super) fn spectrum_product(&self, a: &[u64], b: &[u64]) -> Result<Spectrum<'c>> {
        let mut product = Buf::zeroed(self.ctx, a.len())?;
        self.pointwise(&mut product, a, b, false)?;
        Ok(product)
    }

    /// The spectrum of half the length: the same polynomial modulo x^(len / 2) - 1.
    pub(super) fn lower_half(&self, spectrum: &[u64]) -> Result<Spectrum<'c>> {
        let mut half = Buf::with_capacity(self.ctx, spectrum.len() / 2)?;
        for points in spectrum.chunks_exact(spectrum.len() / self.basis.groups.len()) {
            half.extend_from_slice(&points[..points.len() / 2])?;
        }
        Ok(half)
    }
}
