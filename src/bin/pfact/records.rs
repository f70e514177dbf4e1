//! Rows to polynomials. A regular file is read ahead, so that no fragment is answered. On a pipe
//! or a terminal a polynomial ends with the first row that promises no more, so that a program at
//! the other end gets its answer at once.

use std::collections::VecDeque;
use std::io;

use crate::decode::{Line, Lines};
use crate::layout::cut::Cut;
use crate::layout::{Reading, stacked};
use crate::piece::{Fault, Piece};
use crate::rows::{Gap, Row, Rows};
use crate::run::{Joint, Run};

const FRAGMENT: &str = "this continues the line above, so the answer above was for a fragment: \
    a pipe is answered line by line, so pass the file with `--file FILE` or `< FILE`";
const RAISED_FRAGMENT: &str = "this is two-dimensional output, so the answer above was for a \
    fragment, such as its raised exponents: print it on one level, with `^`";
const AMBIGUOUS_SIGN: &str = "ambiguous: this line could continue the one above or start a new \
    polynomial; end the line above with the sign, or put `;` after each polynomial";
const AMBIGUOUS_CUT: &str = "ambiguous: this line could continue a number or name that was cut \
    above, or start anew; end a cut line with a backslash, or put `;` after each polynomial";
const LOOKS_WRAPPED: &str = "read as a new polynomial; if it continues the line above, indent it";
const LOOKS_CUT: &str =
    "read as a new polynomial; if the line above was cut inside a number, end it with a backslash";
const LOOKS_LIKE_FRAGMENT: &str = "read as a new polynomial; if it continues the line above, both \
    answers are for fragments: join the lines, or end the first with a backslash";

/// How many rows, and bytes, are held back while nothing shows that they belong together.
const LOOKAHEAD: (usize, usize) = (4096, 1 << 20);

/// The text of one polynomial.
pub struct Record {
    pub text: String,
    /// The number of its first line.
    pub line: u64,
    /// Why it must not be parsed, in the form of the parser's messages.
    pub fault: Option<String>,
    /// A letter whose encoding was guessed.
    pub guess: Option<char>,
    pub warning: Option<&'static str>,
}

impl Record {
    pub fn from_argument(bytes: &[u8]) -> Self {
        let Line { text, doubtful_at, guessed_at, .. } = Line::from_bytes(bytes);
        let fault = doubtful_at.map(|at| Fault::encoding(1, &text, at));
        let guess = guessed_at.and_then(|at| text[at..].chars().next());
        Piece { text, line: 1, last_line: 1, fault, guess, warning: None }.into()
    }
}

impl From<Piece> for Record {
    fn from(Piece { mut text, line, fault, guess, warning, .. }: Piece) -> Self {
        text.truncate(text.trim_end().len());
        Self { text, line, fault: fault.map(|fault| fault.message(line)), guess, warning }
    }
}

pub enum Records {
    File(File),
    Pipe(Box<Pipe>),
}

impl Records {
    /// A record of more than `longest` bytes is skipped, with a fault.
    pub fn new(input: Box<dyn io::BufRead + Send>, is_file: bool, longest: usize) -> Self {
        let rows = Rows::new(Lines::new(input, longest), longest);
        let (ahead, ready) = (VecDeque::new(), VecDeque::new());
        match is_file {
            true => Self::File(File { rows, longest, ahead, uncut: 0, ready, overran: false }),
            false => Self::Pipe(Box::new(Pipe { rows, longest, run: None, cut: None })),
        }
    }

    /// The next record, and the bytes read so far.
    pub fn next(&mut self) -> io::Result<Option<(Record, u64)>> {
        let (record, rows) = match self {
            Self::File(file) => (file.next()?, &file.rows),
            Self::Pipe(pipe) => (pipe.next()?, &pipe.rows),
        };
        Ok(record.map(|record| (record, rows.lines.position)))
    }
}

pub struct Pipe {
    rows: Rows,
    longest: usize,
    /// What the rows so far have shown, answered or not.
    run: Option<Run>,
    cut: Option<Cut>,
}

impl Pipe {
    fn next(&mut self) -> io::Result<Option<Record>> {
        let Some(row) = self.rows.next(true)? else { return Ok(None) };
        let cut = self.follow_cut(&row, true);
        let joint = self.run.as_ref().map_or(Joint::Apart, |run| run.joint(&row));
        let mut run = match self.run.take() {
            Some(mut run) if joint != Joint::Apart => {
                run.push(&row, joint);
                run
            }
            _ => Run::new(&row),
        };
        let cause = match joint {
            Joint::Stacked => Some(RAISED_FRAGMENT),
            Joint::Contradictory => Some(AMBIGUOUS_SIGN),
            Joint::Joined => Some(FRAGMENT),
            Joint::Undecided if run.reading() == Reading::Whole => Some(FRAGMENT),
            _ => (cut == Reading::Whole).then_some(FRAGMENT),
        };
        let fault = cause.map(|cause| row.fault(cause));
        let mut piece = row.piece;
        piece.fault = piece.fault.or(fault);
        let looks_wrapped = joint == Joint::Undecided && run.reading() == Reading::Suspect;
        piece.warning = (looks_wrapped || cut == Reading::Suspect).then_some(LOOKS_LIKE_FRAGMENT);
        while run.promises_more()
            && let Some(row) = self.rows.next(run.is_label())?
        {
            self.follow_cut(&row, run.is_label());
            run.push(&row, Joint::Joined);
            piece.append(row.piece, self.longest);
        }
        self.run = Some(run);
        Ok(Some(piece.into()))
    }

    /// How the row and those above it read as text that was cut at a column.
    fn follow_cut(&mut self, row: &Row, may_start: bool) -> Reading {
        self.cut.take_if(|cut| row.gap != Gap::None || !cut.extend(&row.piece.text));
        if self.cut.is_none() && may_start {
            self.cut = Cut::start(&row.piece.text);
        }
        self.cut.as_ref().map_or(Reading::Separate, Cut::reading)
    }
}

pub struct File {
    rows: Rows,
    longest: usize,
    ahead: VecDeque<Row>,
    /// The rows before this line have been searched for a cut.
    uncut: u64,
    ready: VecDeque<Record>,
    /// The last run ended at the limit of the lookahead, not at a clear break.
    overran: bool,
}

impl File {
    fn next(&mut self) -> io::Result<Option<Record>> {
        if self.ready.is_empty() {
            self.read_run()?;
        }
        Ok(self.ready.pop_front())
    }

    fn peek(&mut self, index: usize) -> io::Result<Option<&Row>> {
        if index == self.ahead.len() {
            self.ahead.extend(self.rows.next(true)?);
        }
        Ok(self.ahead.get(index))
    }

    /// Makes one row of the next ones, if they were cut at a fixed column.
    fn mend_cut(&mut self) -> io::Result<()> {
        let uncut = self.uncut;
        let first = self.peek(0)?.filter(|row| row.piece.line >= uncut);
        let Some(mut cut) = first.and_then(|row| Cut::start(&row.piece.text)) else {
            return Ok(());
        };
        let mut count = 1;
        while (count < LOOKAHEAD.0 || binds(cut.reading()))
            && self
                .peek(count)?
                .is_some_and(|row| row.gap == Gap::None && cut.extend(&row.piece.text))
        {
            count += 1;
        }
        self.uncut = self.ahead[count - 1].piece.line;
        let reading = cut.reading();
        if reading == Reading::Suspect {
            self.ahead[1].piece.warning = Some(LOOKS_CUT);
        }
        if binds(reading)
            && let Some(mut row) = self.ahead.pop_front()
        {
            let doubt = (reading == Reading::Doubtful).then(|| self.ahead[0].fault(AMBIGUOUS_CUT));
            self.ahead.drain(..count - 1).for_each(|next| row.absorb(next, self.longest));
            row.piece.fault = row.piece.fault.or(doubt);
            self.ahead.push_front(row);
        }
        Ok(())
    }

    /// Reads up to a break that clearly parts two polynomials.
    fn read_run(&mut self) -> io::Result<()> {
        self.mend_cut()?;
        let Some(row) = self.ahead.pop_front() else { return Ok(()) };
        let mut run = Run::new(&row);
        let unsure_start = std::mem::take(&mut self.overran).then(|| row.fault(AMBIGUOUS_SIGN));
        let mut held = Held::new(row.piece, self.longest);
        while let Some(joint) = self.peek(0)?.map(|row| run.joint(row)) {
            if joint == Joint::Apart {
                break;
            }
            if joint == Joint::Undecided || run.is_label() {
                self.mend_cut()?;
            }
            if matches!(joint, Joint::Undecided | Joint::InBrackets) && held.is_full() {
                self.overran = joint == Joint::Undecided && !binds(run.reading());
                if self.overran {
                    break;
                }
                held.join_from(
                    held.bracket_start.filter(|_| joint == Joint::InBrackets).unwrap_or(0),
                );
            }
            let Some(row) = self.ahead.pop_front() else { break };
            run.push(&row, joint);
            held.push(row, joint);
            if !run.in_brackets()
                && let Some(start) = held.bracket_start.take()
            {
                held.join_from(start);
            }
        }
        let reading = if held.doubt.is_some() { run.reading() } else { Reading::Separate };
        if binds(reading) {
            held.join_from(0);
            let doubt = held.doubt.filter(|_| reading == Reading::Doubtful);
            unsure_start.or(doubt).into_iter().for_each(|fault| held.pieces[0].refuse(fault));
        }
        self.ready.extend(held.pieces.into_iter().map(Record::from));
        if let Some(second) = self.ready.get_mut(1) {
            second.warning = (reading == Reading::Suspect).then_some(LOOKS_WRAPPED);
        }
        Ok(())
    }
}

/// Whether no row may be answered by itself.
fn binds(reading: Reading) -> bool {
    matches!(reading, Reading::Whole | Reading::Doubtful)
}

/// The text of a run, in pieces that are parted by the breaks that are not yet settled.
struct Held {
    pieces: Vec<Piece>,
    longest: usize,
    /// The bytes of all the pieces but the first.
    bytes: usize,
    /// The piece in which a bracket that is still open starts, if others follow it.
    bracket_start: Option<usize>,
    /// The place of the first undecided break.
    doubt: Option<Fault>,
}

impl Held {
    fn new(first: Piece, longest: usize) -> Self {
        Self { pieces: vec![first], longest, bytes: 0, bracket_start: None, doubt: None }
    }

    fn is_full(&self) -> bool {
        self.pieces.len() >= LOOKAHEAD.0 || self.bytes >= LOOKAHEAD.1
    }

    fn push(&mut self, mut row: Row, joint: Joint) {
        let last = self.pieces.len() - 1;
        match joint {
            Joint::Stacked => row.piece.refuse(row.fault(stacked::CAUSE)),
            Joint::Contradictory => row.piece.refuse(row.fault(AMBIGUOUS_SIGN)),
            Joint::InBrackets => self.bracket_start = self.bracket_start.or(Some(last)),
            Joint::Undecided if self.doubt.is_none() => {
                self.doubt = Some(row.fault(AMBIGUOUS_SIGN))
            }
            _ => {}
        }
        let parts = matches!(joint, Joint::InBrackets | Joint::Undecided);
        self.bytes += if parts || last > 0 { row.piece.text.len() } else { 0 };
        match parts {
            true => self.pieces.push(row.piece),
            false => self.pieces[last].append(row.piece, self.longest),
        }
    }

    fn join_from(&mut self, start: usize) {
        for piece in self.pieces.split_off(start + 1) {
            self.pieces[start].append(piece, self.longest);
        }
        self.bytes = if start == 0 { 0 } else { self.bytes };
        self.bracket_start = self.bracket_start.map(|at| at.min(start));
    }
}
