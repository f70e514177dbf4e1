//! The latest modulus to pass the primality test, which costs more than a low degree does to factor.

use core::cell::{Cell, RefCell};

use crypto_bigint::Word;

use super::{Ctx, Result};

const MAX_LIMBS: usize = 1024 / Word::BITS as usize;

#[derive(Default)]
pub(crate) struct LastPrime {
    limbs: RefCell<heapless::Vec<Word, MAX_LIMBS>>,
    work: Cell<usize>,
}

impl LastPrime {
    /// The answer of `test` on a positive number. A remembered one counts its work again, so that
    /// a work limit does not depend on earlier calls.
    #[inline]
    pub(crate) fn test(
        &self,
        ctx: &Ctx,
        limbs: &[Word],
        test: impl FnOnce() -> Result<bool>,
    ) -> Result<bool> {
        if self.limbs.borrow().iter().eq(limbs) {
            return ctx.tick(self.work.get()).map(|()| true);
        }
        let (start, is_prime) = (ctx.work(), test()?);
        if is_prime && let Ok(copy) = heapless::Vec::from_slice(limbs) {
            self.limbs.replace(copy);
            self.work.set(ctx.work().saturating_sub(start) as usize);
        }
        Ok(is_prime)
    }
}
