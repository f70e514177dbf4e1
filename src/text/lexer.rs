//! Tokens.

use super::ambiguity::refuse_word;
use super::characters::{
    is_among, is_function, is_greek, is_letter, is_raised_letter, superscript_digit,
    vulgar_fraction,
};
use super::cursor::{Cursor, Offset, Source};
use super::names::{NameId, Names};
use super::number::Number;
use super::spelling;
use super::trivia::{self, Gap};
use crate::context::{Buf, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `Place::number` describes it.
    Number,
    /// A character such as `½`.
    Vulgar(u8, u8),
    Name(NameId),
    Superscript(i64),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Open(Bracket),
    Close(Bracket),
    /// `\frac`.
    Fraction,
    Comma,
    Equals,
    DoubleEquals,
    /// `:=` or `->`.
    Define,
    Colon,
    Semicolon,
    /// A quotation mark, or a delimiter of LaTeX's mathematics.
    Quote,
    Other(char),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) at: Offset,
    /// What lies before it.
    pub(super) gap: Gap,
}

/// Everything that looking ahead must put back.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// Just after the token.
    pub(super) cursor: Cursor<'a>,
    pub(super) token: Token,
    /// The last number read.
    pub(super) number: Option<Number>,
}

pub(super) struct Lexer<'a> {
    pub(super) source: Source<'a>,
    pub(super) place: Place<'a>,
    pub(super) names: Names<'a>,
    spelling: Buf<'a, u8>,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token from `cursor` on.
    pub(super) fn new(cursor: Cursor<'a>) -> Result<Self> {
        let source = cursor.source;
        let token = Token { kind: Kind::End, at: 0, gap: Gap::default() };
        let mut lexer = Self {
            source,
            place: Place { cursor, token, number: None },
            names: Names::new(source.ctx),
            spelling: Buf::new(source.ctx),
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn token(&self) -> Token {
        self.place.token
    }

    pub(super) fn kind(&self) -> Kind {
        self.place.token.kind
    }

    /// The current token as it was written.
    pub(super) fn text(&self) -> &'a str {
        self.source.slice(self.place.token.at, self.place.cursor.at)
    }

    /// Passes the current token if it is of this kind.
    #[inline(never)]
    pub(super) fn eat(&mut self, kind: Kind) -> Result<bool> {
        let found = self.kind() == kind;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        let mid_formula = matches!(
            self.kind(),
            Kind::Number | Kind::Vulgar(..) | Kind::Name(_) | Kind::Superscript(_) | Kind::Close(_)
        );
        let mut gap = Gap::default();
        loop {
            self.source.ctx.tick(20)?;
            let more = trivia::skip(&mut self.place.cursor, mid_formula && !gap.breaks_line)?;
            gap.width += more.width;
            gap.breaks_line |= more.breaks_line;
            let at = self.place.cursor.at;
            if let Some(kind) = self.scan()? {
                self.place.token = Token { kind, at, gap };
                return Ok(());
            }
            gap.width += u32::from(self.source.slice(at, self.place.cursor.at) != "\\left");
        }
    }

    /// The next token, or `None` after markup that only affects the layout.
    fn scan(&mut self) -> Result<Option<Kind>> {
        let cursor = &mut self.place.cursor;
        let start = *cursor;
        let Some(letter) = cursor.peek() else { return Ok(Some(Kind::End)) };
        if letter.is_ascii_digit() || letter == '.' && cursor.advanced().sees_digit() {
            self.place.number = Some(Number::scan(cursor)?);
            return Ok(Some(Kind::Number));
        }
        if spelling::starts_name(start) {
            self.spelling.clear();
            spelling::plain(cursor, &mut self.spelling)?;
            return Ok(Some(Kind::Name(self.names.intern(&self.spelling)?)));
        }
        cursor.advance();
        Ok(Some(match letter {
            '+' => Kind::Plus,
            '-' if cursor.peek() == Some('>') && cursor.eat(">") => Kind::Define,
            '-' => Kind::Minus,
            '*' if cursor.peek() == Some('*') && cursor.eat("*") => Kind::Caret,
            '*' => Kind::Times,
            '/' => Kind::Divide,
            '^' => Kind::Caret,
            // MATLAB's elementwise operators.
            '.' if cursor.sees(|next| matches!(next, '*' | '/' | '^')) => return Ok(None),
            '(' => Kind::Open(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            ',' => Kind::Comma,
            '=' if cursor.eat("=") => Kind::DoubleEquals,
            '=' => Kind::Equals,
            ':' if cursor.eat("=") => Kind::Define,
            '≔' | '↦' | '→' => Kind::Define,
            ':' => Kind::Colon,
            ';' => Kind::Semicolon,
            '"' | '\'' | '`' | '$' => Kind::Quote,
            '~' => return Ok(None),
            '\\' => return self.command(start),
            _ if letter == '⁻' || letter == '⁺' || superscript_digit(letter).is_some() => {
                *cursor = start;
                superscript(cursor)?
            }
            _ if is_raised_letter(letter) => {
                return start.fail(format_args!("an exponent must be a constant"));
            }
            _ => vulgar_fraction(letter).map_or(Kind::Other(letter), |(n, d)| Kind::Vulgar(n, d)),
        }))
    }

    /// A LaTeX command, from after its backslash.
    fn command(&mut self, start: Cursor<'_>) -> Result<Option<Kind>> {
        const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl \
            Biggr quad qquad displaystyle textstyle";
        let cursor = &mut self.place.cursor;
        if !cursor.sees(is_letter) {
            let kind = match cursor.peek() {
                Some(',' | ';' | ':' | '!' | ' ') => None,
                Some('(' | ')' | '[' | ']') => Some(Kind::Quote),
                Some('{') => Some(Kind::Open(Bracket::Curly)),
                Some('}') => Some(Kind::Close(Bracket::Curly)),
                _ => return Ok(Some(Kind::Other('\\'))),
            };
            cursor.advance();
            return Ok(kind);
        }
        self.spelling.clear();
        spelling::copy_while(cursor, &mut self.spelling, is_letter)?;
        match core::str::from_utf8(&self.spelling).unwrap_or("") {
            "cdot" | "times" | "ast" => return Ok(Some(Kind::Times)),
            "div" => return Ok(Some(Kind::Divide)),
            "frac" | "dfrac" | "tfrac" => return Ok(Some(Kind::Fraction)),
            "coloneqq" | "mapsto" => return Ok(Some(Kind::Define)),
            "begin" | "end" if cursor.eat("{equation}") || cursor.eat("{equation*}") => {
                return Ok(Some(Kind::Quote));
            }
            "pmod" | "bmod" | "mod" => return refuse_word(start.source, start.at, "mod"),
            "mathit" | "mathrm" | "mathbf" | "text" | "operatorname" if cursor.eat("{") => {
                self.spelling.clear();
                spelling::quoted(cursor, &mut self.spelling)?;
            }
            word if is_among(word, LAYOUT) => return Ok(None),
            word if is_greek(word) => spelling::subscripts(cursor, &mut self.spelling)?,
            word if is_function(word) => {
                return start.fail(format_args!("`\\{word}` is a function, not a polynomial"));
            }
            word => return start.fail(format_args!("unknown LaTeX command `\\{word:.24}`")),
        }
        let id = self.names.intern(&self.spelling)?;
        self.names.entries[id as usize].marked = true;
        Ok(Some(Kind::Name(id)))
    }
}

fn superscript(cursor: &mut Cursor<'_>) -> Result<Kind> {
    let sign = if !cursor.eat("⁺") && cursor.eat("⁻") { -1 } else { 1 };
    let mut value = None;
    while let Some(digit) = cursor.peek().and_then(superscript_digit) {
        value = Some((value.unwrap_or(0) * 10 + i64::from(digit)).min(1 << 58));
        cursor.step()?;
    }
    match value {
        Some(value) => Ok(Kind::Superscript(sign * value)),
        None => cursor.fail(format_args!("the exponent has no digits")),
    }
}
