//! What surrounds a pasted polynomial: prompts, quotes, labels, a call and a closing mark.

use super::characters::is_among;
use super::cursor::{Cursor, Offset, Source};
use super::lexer::{Bracket, Kind};
use super::names::NameId;
use super::parser::{Parser, Pending, Role};
use super::program::Action;
use crate::context::Result;

/// The start of the text, after the prompt or the result number of an interactive session.
pub(super) fn skip_prompt(source: Source<'_>) -> Result<Cursor<'_>> {
    let mut cursor = source.cursor(0);
    super::trivia::skip(&mut cursor, false)?;
    if !cursor.sees(|first| matches!(first, '%' | '(' | 'I' | 'O' | '[' | '>' | '?' | 'g' | 'j')) {
        return Ok(cursor);
    }
    if let Some(after) = bracketed_label(cursor)? {
        return Ok(after);
    }
    for (before, after) in
        [("%", " ="), ("(%o", ")"), ("(%i", ")"), ("In [", "]:"), ("Out[", "]//InputForm=")]
    {
        let mut ahead = cursor;
        if ahead.eat(before) && ahead.eat_digits()? > 0 && ahead.eat(after) {
            return Ok(ahead);
        }
    }
    let _ = [">>>", ">>", ">", "?", "gp >", "julia>"].into_iter().any(|prompt| cursor.eat(prompt));
    Ok(cursor)
}

/// The end of FORM's `[any name] =`, if that stands here on a line of its own.
fn bracketed_label(mut cursor: Cursor<'_>) -> Result<Option<Cursor<'_>>> {
    if !cursor.eat("[") {
        return Ok(None);
    }
    cursor.eat_while(|letter| !matches!(letter, ']' | ' ' | '\n'))?;
    let named = cursor.eat("] =") || cursor.eat("]=");
    Ok((named && super::trivia::skip(&mut cursor, false)?.breaks_line).then_some(cursor))
}

/// What the opening leaves for the closing to settle.
#[derive(Default)]
pub(super) struct Opening {
    quotes: u32,
    /// The `p` of `p =`, which is one side of an equation if it occurs again.
    assigned: Option<(NameId, Offset)>,
    /// The `f` of `f(x) =`, which must not occur again.
    function: Option<(NameId, Offset)>,
}

impl Parser<'_> {
    pub(super) fn opening(&mut self) -> Result<Opening> {
        const WRAPPERS: &str = "Poly poly factor Factor factor_list Factorization Factorisation \
            expand Expand";
        let mut opening = Opening::default();
        loop {
            while self.lexer.eat(Kind::Quote)? {
                opening.quotes += 1;
            }
            let start = self.lexer.place;
            let Kind::Name(id) = start.token.kind else { return Ok(opening) };
            self.lexer.advance()?;
            let after_name = self.lexer.place;
            let has_parameters = self.parameters()?;
            let slot = match self.lexer.kind() {
                Kind::Define => &mut None,
                // `x:2` is a quotient in some countries.
                Kind::Colon if !is_among(self.lexer.names.spelling(id), "x y z") => &mut None,
                Kind::Equals if has_parameters => &mut opening.function,
                Kind::Equals => &mut opening.assigned,
                _ => &mut Some((id, 0)),
            };
            if slot.is_none() {
                let label = self.lexer.place;
                self.lexer.advance()?;
                // Maple ends a statement with a colon.
                if label.token.kind != Kind::Colon || self.lexer.kind() != Kind::End {
                    *slot = Some((id, start.token.at));
                    continue;
                }
            }
            self.lexer.place = start;
            if let Kind::Open(bracket) = after_name.token.kind
                && is_among(self.lexer.names.spelling(id), WRAPPERS)
            {
                self.lexer.place = after_name;
                self.push(Pending::Open(bracket, Role::Wrapper), after_name.token.at)?;
                self.lexer.advance()?;
            }
            return Ok(opening);
        }
    }

    /// Passes `(x, y)` if it is there.
    fn parameters(&mut self) -> Result<bool> {
        let start = self.lexer.place;
        let Kind::Open(bracket @ (Bracket::Round | Bracket::Square)) = start.token.kind else {
            return Ok(false);
        };
        loop {
            self.lexer.advance()?;
            if !matches!(self.lexer.kind(), Kind::Name(_)) {
                break;
            }
            self.lexer.advance()?;
            if self.lexer.eat(Kind::Close(bracket))? {
                return Ok(true);
            }
            if self.lexer.kind() != Kind::Comma {
                break;
            }
        }
        self.lexer.place = start;
        Ok(false)
    }

    /// At a comma: passes the rest of SymPy's `Poly(..., x, y, domain='ZZ')` up to its bracket,
    /// if that is where the comma stands.
    pub(super) fn wrapper_arguments(&mut self) -> Result<bool> {
        self.reduce(Pending::Equation)?;
        if !matches!(self.top(), Some(Pending::Open(_, Role::Wrapper))) {
            return Ok(false);
        }
        while self.lexer.eat(Kind::Comma)? {
            let (token, argument) = (self.lexer.token(), self.lexer.text());
            self.lexer.advance()?;
            let mut harmless = self.lexer.names.is_variable(argument.as_bytes())?;
            if argument == "domain" && self.lexer.eat(Kind::Equals)? {
                self.lexer.eat(Kind::Quote)?;
                harmless = is_among(self.lexer.text(), "ZZ QQ");
                self.lexer.advance()?;
                self.parameters()?;
                self.lexer.eat(Kind::Quote)?;
            }
            if !harmless || !matches!(self.lexer.kind(), Kind::Comma | Kind::Close(_)) {
                return self.source.fail(
                    token.at,
                    format_args!(
                        "the function may name only its variables and the domain ZZ or QQ; \
                         give a modulus apart from the polynomial"
                    ),
                );
            }
        }
        Ok(true)
    }

    /// At a comma or a full stop: whether it follows the polynomial rather than splits it.
    fn ends_sentence(&mut self) -> Result<bool> {
        let place = self.lexer.place;
        self.lexer.advance()?;
        let next = self.lexer.kind();
        self.lexer.place = place;
        Ok(matches!(next, Kind::End | Kind::Quote)
            || next == Kind::Comma && place.token.kind == next)
    }

    pub(super) fn closing(&mut self, opening: Opening) -> Result<()> {
        let (mut quotes, mut ended) = (opening.quotes, false);
        loop {
            match self.lexer.kind() {
                Kind::End => break,
                Kind::Quote if quotes > 0 => quotes -= 1,
                Kind::Semicolon | Kind::Colon => {}
                Kind::Comma | Kind::Other('.') if self.ends_sentence()? => {}
                // Maxima's silent end of a statement.
                Kind::Quote if self.lexer.text() == "$" => {}
                _ if ended => {
                    return self.unexpected("the end, as one polynomial is read at a time");
                }
                _ => return self.unexpected("an operator"),
            }
            ended = true;
            self.lexer.advance()?;
        }
        self.reduce(Pending::Equation)?;
        if let Some(&(_, at)) = self.pending.last() {
            return self.source.fail(at, format_args!("this parenthesis is never closed"));
        }
        if quotes > 0 {
            return self.unexpected("a closing quote");
        }
        let names = &self.lexer.names;
        let recurs = |&(id, _): &(NameId, Offset)| names.entries[id as usize].used_at.is_some();
        let side = opening.assigned.filter(recurs);
        if let Some((id, at)) =
            opening.function.filter(recurs).or(side.filter(|_| self.has_equation))
        {
            let name = names.spelling(id);
            return self.source.fail(at, format_args!("the label `{name:.24}` is also a variable"));
        }
        if let Some((id, at)) = side {
            self.emit(Action::Negate, at)?;
            self.emit(Action::Variable(id, 1), at)?;
            self.emit(Action::Add, at)?;
        }
        Ok(())
    }
}
