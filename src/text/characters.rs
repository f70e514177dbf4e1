//! What the characters of typeset text stand for.

/// The plain character behind a typographic one. Every kind of space becomes `' '`.
pub(super) fn fold(letter: char) -> char {
    let code = u32::from(letter);
    let ascii = |code: u32| char::from(code as u8);
    match code {
        0x2010..=0x2015 | 0x2212 | 0xFE63 | 0x2796 => '-',
        0xB7 | 0xD7 | 0x2022 | 0x2062 | 0x2217 | 0x2219 | 0x22C5 | 0x2715 | 0x2A2F => '*',
        0xF7 | 0x2044 | 0x2215 => '/',
        0x2C6 => '^',
        0xFE62 | 0x2795 => '+',
        0x2018 | 0x2019 => '\'',
        0x201C | 0x201D => '"',
        0x85 | 0x2028 | 0x2029 => '\n',
        0xA0 | 0xAD | 0x1680 | 0x2000..=0x200F | 0x202A..=0x202F | 0x205F | 0x2060 => ' ',
        0x3000 | 0xFEFF => ' ',
        0xB5 => 'μ',
        0x210E => 'h',
        0xFF01..=0xFF5E => ascii(code - 0xFEE0),
        // The mathematical alphabets that web pages render formulas in.
        0x1D400..=0x1D6A3 => match (code - 0x1D400) % 52 {
            capital @ 0..26 => ascii(0x41 + capital),
            small => ascii(0x61 + small - 26),
        },
        0x1D6FC..=0x1D714 => char::from_u32(code - 0x1D6FC + 0x3B1).unwrap_or(letter),
        0x1D7CE..=0x1D7FF => ascii(0x30 + (code - 0x1D7CE) % 10),
        _ => letter,
    }
}

/// Unicode counts raised and lowered letters, and the imaginary unit, as alphabetic; we do not.
pub(super) fn is_letter(letter: char) -> bool {
    letter.is_ascii_alphabetic()
        || !letter.is_ascii()
            && letter.is_alphabetic()
            && !is_raised_letter(letter)
            && !matches!(u32::from(letter), 0x300..=0x36F | 0x2090..=0x209C | 0x2145..=0x2188)
}

pub(super) fn is_raised_letter(letter: char) -> bool {
    matches!(u32::from(letter), 0xAA | 0xBA | 0x2B0..=0x2FF | 0x1D2C..=0x1DBF | 0x2071 | 0x207F)
}

pub(super) fn superscript_digit(letter: char) -> Option<u8> {
    match letter {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some((u32::from(letter) - 0x2070) as u8),
        _ => None,
    }
}

pub(super) fn subscript_digit(letter: char) -> Option<char> {
    matches!(letter, '₀'..='₉').then(|| char::from(b'0' + (u32::from(letter) & 15) as u8))
}

pub(super) fn vulgar_fraction(letter: char) -> Option<(u8, u8)> {
    const FROM_2150: [(u8, u8); 15] = [
        (1, 7),
        (1, 9),
        (1, 10),
        (1, 3),
        (2, 3),
        (1, 5),
        (2, 5),
        (3, 5),
        (4, 5),
        (1, 6),
        (5, 6),
        (1, 8),
        (3, 8),
        (5, 8),
        (7, 8),
    ];
    match letter {
        '¼' => Some((1, 4)),
        '½' => Some((1, 2)),
        '¾' => Some((3, 4)),
        _ => FROM_2150.get(u32::from(letter).checked_sub(0x2150)? as usize).copied(),
    }
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub(super) fn latin_twin(letter: char) -> Option<char> {
    const FOREIGN: &str = "аеорсухіјѕοАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
    const LATIN: &str = "aeopcyxijsoABEKMHOPCTXABEZHIKMNOPTYX";
    FOREIGN.chars().zip(LATIN.chars()).find(|pair| pair.0 == letter).map(|pair| pair.1)
}

/// Whether `word` is in a list separated by spaces.
#[inline(never)]
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|entry| entry == word.as_bytes())
}

/// Whether LaTeX has a command of this name for a letter.
pub(super) fn is_greek(word: &str) -> bool {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon \
        Phi Psi Omega varepsilon vartheta varpi varrho varsigma varphi ell hbar";
    word.len() > 1 && is_among(word, NAMES)
}

/// Whether `word` names a function whose argument is often written without parentheses.
pub(super) fn is_function(word: &str) -> bool {
    is_among(word, "sin cos tan cot sinh cosh tanh arcsin arccos arctan exp log ln sqrt abs")
}
