//! Names that may not be what they seem: `xy`, `x2`, `I`, or the `e` of `2e+3`.

use super::characters::{is_among, is_function, is_greek, is_letter, latin_twin};
use super::cursor::{Offset, Source};
use super::names::{Name, Names, stem};
use super::spelling::{self, push_char};
use crate::context::{Buf, Ctx, ErrorKind, Result};

/// The letters of `1e` and `3i`, which could belong to the number before them.
pub(super) const NUMBER_SUFFIXES: &str = "e E i j";

/// What the variables of a text are like as a set.
struct Company {
    several: bool,
    /// The ASCII letters that occur in more than one two-letter name, as in `ab + ac`.
    shared_letters: u128,
}

impl Company {
    fn of(ctx: &Ctx, names: &Names<'_>) -> Result<Self> {
        let (mut seen, mut shared_letters) = (0, 0);
        for (id, _) in names.variables() {
            ctx.tick(20)?;
            let letters = letter_pair(names.spelling(id));
            shared_letters |= seen & letters;
            seen |= letters;
        }
        Ok(Self { several: names.variables().nth(1).is_some(), shared_letters })
    }
}

/// One bit for each letter of a two-letter name, and none for any other name.
fn letter_pair(name: &str) -> u128 {
    match *name.as_bytes() {
        [a, b] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic() && !is_greek(name) => {
            1 << a | 1 << b
        }
        _ => 0,
    }
}

/// How the writer of a text writes, which decides what its names can mean.
#[derive(Default)]
pub(super) struct Habits {
    pub(super) explicit_products: bool,
    pub(super) implicit_products: bool,
    pub(super) powers: bool,
    /// The first number with the marker `e`, and with `E`.
    pub(super) scientific: [Option<Offset>; 2],
    pub(super) list_at: Option<Offset>,
}

pub(super) fn refuse_call<T>(source: Source<'_>, at: Offset, name: &str) -> Result<T> {
    if is_function(name) {
        return source.fail(at, format_args!("`{name}` is a function, not a polynomial"));
    }
    source.fail(
        at,
        format_args!(
            "`{name:.24}(...)` looks like a function, which a polynomial cannot hold; \
             for a product write `{name:.24}*(...)`"
        ),
    )
}

pub(super) fn refuse_word<T>(source: Source<'_>, at: Offset, word: &str) -> Result<T> {
    if is_function(word) {
        return refuse_call(source, at, word);
    }
    if word == "mod" {
        return source.fail(at, format_args!("give the modulus apart from the polynomial (--mod)"));
    }
    source.fail(
        at,
        format_args!("`{word:.24}` looks like a function or a word; for a product write `*`"),
    )
}

/// Refuses a text whose names have two readings.
pub(super) fn check_text(source: Source<'_>, names: &Names<'_>, habits: &Habits) -> Result<()> {
    let company = Company::of(source.ctx, names)?;
    for (id, name) in names.variables() {
        let (spelling, at) = (names.spelling(id), name.used_at.unwrap_or(0));
        if let Some(fault) = fault(source.ctx, names, spelling, company.several)? {
            return source.fail(at, format_args!("`{spelling:.24}` {fault}"));
        }
        if let Some(at) = habits.list_at.filter(|_| name.certain || name.doubted_at.is_some()) {
            return source
                .fail(at, format_args!("a coefficient list cannot stand among variables"));
        }
        if let Some(at) = name.doubted_at.filter(|_| !name.certain) {
            if !is_among(spelling, NUMBER_SUFFIXES) {
                return refuse_call(source, at, spelling);
            }
            return source.fail(
                at,
                format_args!("`{spelling}` could be a cut-off exponent, an imaginary unit or a function: write `*`"),
            );
        }
        for (marker, number) in ["e", "E"].into_iter().zip(habits.scientific) {
            if let Some(at) = number.filter(|_| stem(spelling) == marker) {
                return source.fail(
                    at,
                    format_args!(
                        "scientific notation is ambiguous beside the variable `{spelling:.24}`: \
                         write `*10^` or `*{marker}`"
                    ),
                );
            }
        }
        if let Some(reading) = second_reading(source.ctx, names, name, spelling, &company, habits)?
        {
            return source.fail(
                at,
                format_args!(
                    "`{spelling:.24}` is ambiguous: it could be one name or {reading}. If it is \
                     a name, write every product with `*`, as in `1*{spelling:.24}`"
                ),
            );
        }
    }
    Ok(())
}

/// Refuses a list of variables that would not read back once printed.
pub(crate) fn check_names<'n>(ctx: &Ctx, list: impl IntoIterator<Item = &'n str>) -> Result<()> {
    let refuse = |name: &str, fault: &str| {
        ctx.fail(ErrorKind::Argument, format_args!("the variable name `{name:.24}` {fault}"))
    };
    let (mut names, mut read) = (Names::new(ctx), Buf::new(ctx));
    for (index, name) in list.into_iter().enumerate() {
        let mut cursor = Source::new(ctx, name.as_bytes())?.cursor(0);
        read.clear();
        let reading =
            spelling::starts_name(cursor).then(|| spelling::plain(&mut cursor, &mut read));
        if let Some(Err(kind)) = reading.filter(|&result| result != Err(ErrorKind::Parse)) {
            return Err(kind);
        }
        if reading != Some(Ok(())) || *read != *name.as_bytes() {
            return refuse(name, "is not a letter or `_`, then letters, digits and `_`");
        }
        if names.intern(&read)? as usize != index {
            return refuse(name, "is given twice");
        }
        names.entries[index].used_at = Some(0);
    }
    for (id, _) in names.variables() {
        if let Some(fault) = fault(ctx, &names, names.spelling(id), names.entries.len() > 1)? {
            return refuse(names.spelling(id), fault);
        }
    }
    Ok(())
}

/// Whether a printed expression with no `*` would be refused as ambiguous.
pub(super) fn needs_explicit_product(ctx: &Ctx, printed: &[u8]) -> Result<bool> {
    let (mut names, powers) = (Names::new(ctx), printed.contains(&b'^'));
    let words = printed.split(|byte| b" +-/^()".contains(byte));
    for name in words.filter(|word| word.first().is_some_and(|first| !first.is_ascii_digit())) {
        let id = names.intern(name)?;
        names.entries[id as usize].used_at = Some(0);
    }
    let (habits, company) = (Habits { powers, ..Habits::default() }, Company::of(ctx, &names)?);
    for (id, name) in names.variables() {
        if second_reading(ctx, &names, name, names.spelling(id), &company, &habits)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Why a name cannot be a variable beside the others, however the text is written.
fn fault(ctx: &Ctx, names: &Names<'_>, name: &str, several: bool) -> Result<Option<&'static str>> {
    ctx.tick(20 + 4 * name.len())?;
    if name.len() > 1 && is_function(name) {
        return Ok(Some("is a function, not a variable"));
    }
    if name.len() > 1 && is_among(name, "mod nan NaN inf Inf Infinity infinity oo zoo") {
        return Ok(Some("is a reserved word, not a variable"));
    }
    if !several {
        return Ok(None);
    }
    if name == "I" {
        return Ok(Some("is ambiguous: rename a variable; the imaginary unit is not supported"));
    }
    if !name.is_ascii() {
        let mut twin = Buf::new(ctx);
        for letter in name.chars() {
            ctx.tick(100)?;
            push_char(&mut twin, latin_twin(letter).unwrap_or(letter))?;
        }
        if *twin != *name.as_bytes() && names.is_variable(&twin)? {
            return Ok(Some("looks like another variable, but is in a different alphabet"));
        }
    }
    let all_variables = unknown_pieces(names, name, "")? == Some(0);
    Ok(all_variables.then_some("is ambiguous beside the variables it is made of: write `*`"))
}

/// What else a name could be in a text that leaves out `*` or `^`.
fn second_reading(
    ctx: &Ctx,
    names: &Names<'_>,
    name: &Name,
    spelling: &str,
    company: &Company,
    habits: &Habits,
) -> Result<Option<&'static str>> {
    if name.marked || habits.explicit_products && !habits.implicit_products {
        return Ok(None);
    }
    let is_product = unknown_pieces(names, spelling, "xyz")?.is_some_and(|unknown| {
        unknown <= 1 && company.several
            || unknown == 0 && habits.implicit_products
            || letter_pair(spelling) & company.shared_letters != 0
            || spelling.split('_').filter(|part| part.starts_with(char::is_numeric)).count() > 1
    });
    if is_product {
        return Ok(Some("a product"));
    }
    // Copying from a web page turns x² into x2.
    let (letter, index) = spelling.split_at(stem(spelling).len());
    if habits.powers || letter.chars().count() != 1 || !index.parse().is_ok_and(|n: u32| n > 1) {
        return Ok(None);
    }
    let mut first = Buf::from_slice(ctx, letter.as_bytes())?;
    first.push(b'1')?;
    let is_power = names.is_variable(letter.as_bytes())?
        || habits.implicit_products && !names.is_variable(&first)?;
    Ok(is_power.then_some("a power"))
}

/// If `name` splits into two or more letters, each with its index, how many of them are neither
/// variables nor among the `usual` letters.
fn unknown_pieces(names: &Names<'_>, name: &str, usual: &str) -> Result<Option<usize>> {
    if is_greek(stem(name)) {
        return Ok(None);
    }
    let (mut rest, mut pieces, mut unknown) = (name, 0, 0);
    while let Some(letter) = rest.chars().next() {
        if !is_letter(letter) {
            return Ok(None);
        }
        let mut after = &rest[letter.len_utf8()..];
        if let Some(subscript) = after.strip_prefix('_') {
            after = subscript.strip_prefix(is_letter).unwrap_or(subscript);
        }
        after = after.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let piece = &rest[..rest.len() - after.len()];
        unknown += usize::from(!names.is_variable(piece.as_bytes())? && !usual.contains(letter));
        (rest, pieces) = (after, pieces + 1);
    }
    Ok((pieces > 1).then_some(unknown))
}
