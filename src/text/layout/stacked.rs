//! Two-dimensional output, which has exponents and numerators on a line of their own.

use super::WIDEST;

pub const CAUSE: &str = "this is two-dimensional output, with raised exponents or fractions: \
    print it on one level, with `^` (in Maxima, `display2d: false`)";

/// Whether all that `outer` holds is exponents of `base`, or lies along its fraction bars.
pub fn is_stacked(outer: &str, base: &str) -> bool {
    if outer.len() > WIDEST {
        return false;
    }
    // Maxima's prompt shares a line with the exponents.
    let prompt = if outer.starts_with("(%i") { outer.find(')').map_or(0, |at| at + 1) } else { 0 };
    let (outer, base) = (outer.trim_end().as_bytes(), base.as_bytes());
    let mut column = prompt;
    while let Some(&byte) = outer.get(column) {
        let (left, right) = base.split_at(column.min(base.len()));
        column += match right.first() {
            _ if byte == b' ' => 1,
            Some(b'-') if is_bar(left, right) => 1,
            None | Some(b' ') if left.len() == column && ends_in_base(left) => {
                let digits =
                    outer[column..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                if digits == 0 || right.iter().take(digits).any(|&below| below != b' ') {
                    return false;
                }
                digits
            }
            _ => return false,
        };
    }
    outer.len() > prompt
}

fn ends_in_base(text: &[u8]) -> bool {
    let stem = text.iter().rfind(|byte| !byte.is_ascii_digit());
    stem.is_some_and(|stem| stem.is_ascii_alphabetic() || *stem == b'_') || text.ends_with(b")")
}

/// Whether the dash that starts `right` cannot be a minus sign.
fn is_bar(left: &[u8], right: &[u8]) -> bool {
    let dashes = right.iter().take(WIDEST).take_while(|&&byte| byte == b'-').count();
    let among_signs = matches!(left, [.., b'+' | b'-', b' '])
        || matches!(right, [_, b' ', b'+' | b'-', b' ', ..]);
    matches!(right.get(dashes), None | Some(b' '))
        && (dashes > 1 || left.ends_with(b"-") || among_signs)
}
