//! A sort that can be interrupted, in a tenth of the code of the library's.

use core::cmp::Ordering;

use super::{Ctx, Result};

/// Heapsort: in place, and not stable.
#[inline(never)]
pub(crate) fn sort_by<T>(
    ctx: &Ctx,
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering,
) -> Result<()> {
    // The heap is `items[start..end]`. It first grows downward, and then gives up its greatest.
    let (mut start, mut end) = (items.len() / 2, items.len());
    while end > 1 {
        if start > 0 {
            start -= 1;
        } else {
            end -= 1;
            items.swap(0, end);
        }
        let mut parent = start;
        while parent < end / 2 {
            let mut child = 2 * parent + 1;
            child +=
                usize::from(child + 1 < end && compare(&items[child], &items[child + 1]).is_lt());
            if compare(&items[parent], &items[child]).is_ge() {
                break;
            }
            items.swap(parent, child);
            parent = child;
        }
        ctx.tick(10 * end.ilog2() as usize)?;
    }
    Ok(())
}

#[inline]
pub(crate) fn sort_by_key<T, K: Ord>(
    ctx: &Ctx,
    items: &mut [T],
    key: impl Fn(&T) -> K,
) -> Result<()> {
    sort_by(ctx, items, |a, b| key(a).cmp(&key(b)))
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::context::Random;

    #[test]
    fn it_agrees_with_the_library() {
        let (ctx, mut random) = (Ctx::for_tests(), Random::new(1));
        for len in (0..70).cycle().take(700) {
            let mut items = Vec::from_iter((0..len).map(|_| random.below(len)));
            let mut expected = items.clone();
            expected.sort_unstable();
            sort_by(&ctx, &mut items, u64::cmp).unwrap();
            assert_eq!(items, expected);
        }
    }
}
