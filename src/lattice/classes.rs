//! The classes of local factors that no basis vector tells apart.

use crate::context::{Buf, Ctx, Result};

pub(super) struct Classes<'c> {
    /// The class of each local factor.
    pub(super) numbers: Buf<'c, u32>,
    pub(super) count: usize,
}

/// Numbers the classes by first member; `None` if there are over `most`.
/// Members of a class have equal `keys`, and `same` is the exact test.
pub(super) fn classify<'c, K: PartialEq>(
    ctx: &'c Ctx,
    keys: &[K],
    most: usize,
    same: impl Fn(usize, usize) -> bool,
) -> Result<Option<Classes<'c>>> {
    let mut classes = Buf::with_capacity(ctx, keys.len())?;
    let mut leaders = Buf::<usize>::with_capacity(ctx, most)?;
    for (factor, key) in keys.iter().enumerate() {
        ctx.tick(most)?;
        let class = leaders.iter().position(|&leader| keys[leader] == *key && same(leader, factor));
        classes.push(class.unwrap_or(leaders.len()) as u32)?;
        if class.is_none() {
            if leaders.len() == most {
                return Ok(None);
            }
            leaders.push(factor)?;
        }
    }
    Ok(Some(Classes { numbers: classes, count: leaders.len() }))
}
