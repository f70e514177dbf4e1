//! The second half of the search for factors: an interval of degrees at a time.

use super::interval::Blocks;
use super::search::{Modulo, Search, batch_size};
use crate::context::{Buf, Result};
use crate::poly::ring::{Frobenius, Poly, Ring};

impl<'c, R: Ring<'c> + ?Sized> Search<'_, 'c, R> {
    /// Tests h(j l) - h(i) for all i below l at once, l being the degree cleared so far.
    pub(super) fn giant_steps(
        &mut self,
        mut outer: Modulo<R::Reducer>,
        mut babies: Buf<'c, Poly<'c>>,
    ) -> Result<()> {
        let (ring, stride) = (self.ring, self.cleared);
        if ring.degree(&self.rest) < outer.degree {
            outer = self.modulo_rest()?;
            self.reduce_all(&mut babies, &outer)?;
        }
        let mut giant = Buf::from_slice(ring.ctx(), &babies[stride])?;
        let leaps = |search: &Self| search.expected_degrees().div_ceil(stride);
        let mut map =
            Frobenius::new(ring, &giant, stride, leaps(self), (&outer.reducer, outer.degree))?;
        // The map works modulo `outer`, and the products modulo `inner`, which is cheaper to renew.
        let (mut inner, mut blocks, mut top) = (None, None::<Blocks<'c>>, stride);
        while self.open_degrees() > 0 {
            let (n, uses) = (ring.degree(&self.rest), leaps(self));
            let costs = ring.costs(n);
            if costs.of_map(n, stride, uses)
                + (stride as f32 * costs.mul_mod)
                + Blocks::plan(&costs, stride, uses).total
                < uses as f32 * (map.cost + blocks.as_ref().map_or(0.0, |blocks| blocks.cost))
            {
                (outer, inner, blocks) = (self.modulo_rest()?, None, None);
                self.reduce_all(&mut babies, &outer)?;
                giant = ring.reduce(&giant, &outer.reducer)?;
                map = Frobenius::new(ring, &babies[stride], stride, uses, (&outer.reducer, n))?;
            } else if blocks.as_ref().is_some_and(|blocks| {
                0.5 * stride as f32 * costs.mul_mod + Blocks::plan(&costs, stride, uses).total
                    < uses as f32 * blocks.cost
            }) {
                blocks = None;
                self.reduce_all(&mut babies, inner.insert(self.modulo_rest()?))?;
            }
            let (f, end) = (inner.as_ref().unwrap_or(&outer), self.cleared + self.open_degrees());
            let blocks = match &mut blocks {
                Some(blocks) => blocks,
                none => none.insert(Blocks::new(
                    ring,
                    &babies[..stride],
                    Blocks::plan(&costs, stride, uses),
                    &f.reducer,
                )?),
            };
            let step = map.cost + blocks.cost;
            let mut intervals = Buf::new(ring.ctx());
            let mut all: Option<Poly<'c>> = None;
            for _ in 0..batch_size(self.cleared / stride, costs.gcd, step) {
                // The end may have moved away again since an interval was cut short.
                if self.cleared == top {
                    (giant, top) = (map.apply(ring, &giant, &outer.reducer)?, top + stride);
                }
                let local = ring.reduce(&giant, &f.reducer)?;
                let is_short = (top.min(end) - self.cleared) as f32 * costs.mul_mod < blocks.cost;
                let degrees = self.cleared + 1..=if is_short { top.min(end) } else { top };
                let product = match is_short {
                    true => {
                        self.product(degrees.clone(), &|d| ring.sub(&local, &babies[top - d]), f)?
                    }
                    false => blocks.evaluate(ring, &local, &f.reducer)?,
                };
                all = Some(match all {
                    Some(all) => ring.scaled_mul_mod(&all, &product, &f.reducer)?,
                    None => Buf::from_slice(ring.ctx(), &product)?,
                });
                self.cleared = *degrees.end();
                let closed = product.is_empty();
                intervals.push((degrees, top, local, product))?;
                if closed || self.cleared >= end {
                    break;
                }
            }
            let mut found = self.take_common(all.as_deref().unwrap_or_default())?;
            for (degrees, top, local, product) in intervals {
                if ring.degree(&found) < 2 * degrees.start() || *degrees.end() == self.cleared {
                    let degrees = *degrees.start()..=self.cleared;
                    self.sort(found, degrees, false, &|d| ring.sub(&local, &babies[top - d]))?;
                    break;
                }
                let here = ring.gcd(&found, &product)?;
                found = ring.div_exact(&found, &here)?;
                self.sort(here, degrees, false, &|d| ring.sub(&local, &babies[top - d]))?;
            }
        }
        Ok(())
    }
}
