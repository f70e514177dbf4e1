//! Decimal digits, by way of base 10^19.

use super::{Int, IntRef, Radix};
use crate::context::{Buf, Ctx, ErrorKind, Result};

const GROUP: usize = 19;
const BASE: u64 = 10u64.pow(GROUP as u32);

fn read_group(ctx: &Ctx, digits: &[u8]) -> Result<u64> {
    if !digits.iter().all(u8::is_ascii_digit) {
        return ctx.fail(ErrorKind::Parse, format_args!("an integer has only the digits 0 to 9"));
    }
    ctx.tick(GROUP)?;
    Ok(digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0')))
}

/// Writes at least `width` digits.
fn write_group(mut value: u64, width: usize, out: &mut Buf<'_, u8>) -> Result<()> {
    let mut digits = [b'0'; GROUP + 1];
    let mut start = digits.len();
    while value > 0 {
        start -= 1;
        digits[start] += (value % 10) as u8;
        value /= 10;
    }
    out.extend_from_slice(&digits[start.min(digits.len() - width)..])
}

impl<'c> Int<'c> {
    /// From ASCII digits, without a sign.
    pub(crate) fn from_decimal(ctx: &'c Ctx, digits: &[u8]) -> Result<Self> {
        if digits.len() <= GROUP {
            return Self::from_u64(ctx, read_group(ctx, digits)?);
        }
        let groups = digits.rchunks(GROUP).map(|group| read_group(ctx, group));
        let groups = Buf::try_collect(ctx, groups)?;
        Radix::new(ctx, BASE, groups.len())?.to_int(ctx, &groups)
    }
}

impl IntRef<'_> {
    pub(crate) fn write_decimal(self, ctx: &Ctx, out: &mut Buf<'_, u8>) -> Result<()> {
        if self.negative {
            out.push(b'-')?;
        }
        if let Some(word) = self.magnitude_u64() {
            return write_group(word, 1, out);
        }
        // 10^19 > 2^63.
        let mut groups = Buf::zeroed(ctx, self.bits().div_ceil(63))?;
        Radix::new(ctx, BASE, groups.len())?.to_digits(ctx, self.abs(), &mut groups)?;
        out.reserve(groups.len() * GROUP)?;
        for (index, &group) in groups.iter().rev().skip_while(|&&group| group == 0).enumerate() {
            write_group(group, if index == 0 { 1 } else { GROUP }, out)?;
            ctx.tick(GROUP)?;
        }
        Ok(())
    }
}
