//! Bytes to lines of text, without waiting for more than the line.

use std::io::{self, BufRead};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, with stray bytes read as Windows-1252.
    Bytes,
    /// UTF-16 or UTF-32.
    Wide { width: usize, big_endian: bool },
}

/// The encoding that the first bytes show, and the length of its byte-order mark.
fn detect(start: &[u8]) -> (Encoding, usize) {
    let wide = |width, big_endian| Encoding::Wide { width, big_endian };
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    match start {
        [0xFF, 0xFE, 0, 0, ..] => (wide(4, false), 4),
        [0, 0, 0xFE, 0xFF, ..] => (wide(4, true), 4),
        [0xFF, 0xFE, ..] => (wide(2, false), 2),
        [0xFE, 0xFF, ..] => (wide(2, true), 2),
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Bytes, 3),
        // Without a mark, UTF-16 shows by the zero half of every ASCII character.
        _ if even.abs_diff(odd) > 1 + start.len() / 5 => (wide(2, even > odd), 0),
        _ => (Encoding::Bytes, 0),
    }
}

/// A line without its ending.
pub struct Line {
    pub text: String,
    /// The first character that came from a guess at the code page and that other code pages use
    /// for a mathematical sign.
    pub doubtful_at: Option<usize>,
    /// The first letter that came from that guess.
    pub guessed_at: Option<usize>,
    /// It was cut at the longest length allowed.
    pub too_long: bool,
}

impl Line {
    /// Reads UTF-8, taking any other byte for Windows-1252.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        const FROM_80: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
        /// Letters in Windows-1252, but powers, dots, dashes or spaces under DOS or Mac OS.
        const DOUBTFUL: &[u8] = b"\x9E\xCA\xD0\xD1\xF9\xFA\xFD\xFE\xFF";
        let mut text = String::with_capacity(bytes.len());
        let (mut doubtful_at, mut guessed_at) = (None, None);
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                if DOUBTFUL.contains(&byte) {
                    doubtful_at.get_or_insert(text.len());
                }
                let letter = FROM_80.chars().nth(usize::from(byte & 0x7F)).unwrap_or(byte.into());
                if letter.is_lowercase() || letter.is_uppercase() {
                    guessed_at.get_or_insert(text.len());
                }
                text.push(letter);
            }
        }
        // UTF-8 that was once read as Windows-1252 turns ² into Â².
        let garbled = |&(at, lead): &(usize, &str)| {
            text[at + lead.len()..].starts_with(|next: char| !next.is_ascii())
        };
        let garbled_at =
            text.match_indices(['Â', 'Ã', 'Î', 'Ï']).find(garbled).map(|found| found.0);
        Self { doubtful_at: doubtful_at.or(garbled_at), guessed_at, text, too_long: false }
    }
}

pub struct Lines {
    input: Box<dyn BufRead + Send>,
    encoding: Option<Encoding>,
    longest: usize,
    after_return: bool,
    /// The bytes read so far.
    pub position: u64,
}

impl Lines {
    pub fn new(input: Box<dyn BufRead + Send>, longest: usize) -> Self {
        Self { input, encoding: None, longest, after_return: false, position: 0 }
    }

    fn encoding(&mut self) -> io::Result<Encoding> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        // A writer that waits for an answer has sent a line, so asking for more stops there.
        let mut start = Vec::new();
        while start.len() < 16 && !start.iter().any(|byte| matches!(byte, b'\n' | b'\r')) {
            let piece = self.input.fill_buf()?;
            let length = piece.len().min(256);
            if length == 0 {
                break;
            }
            start.extend_from_slice(&piece[..length]);
            self.input.consume(length);
        }
        let (encoding, mark) = detect(&start);
        let rest = std::mem::replace(&mut self.input, Box::new(io::empty()));
        // A terminal reports its end once, so it must not be asked again.
        if !start.is_empty() {
            self.input = Box::new(io::Read::chain(io::Cursor::new(start.split_off(mark)), rest));
        }
        Ok(*self.encoding.insert(encoding))
    }

    /// The next line. Lines end in LF, CRLF or CR.
    pub fn next(&mut self) -> io::Result<Option<Line>> {
        let encoding = self.encoding()?;
        loop {
            let mut bytes = Vec::new();
            let ending = match encoding {
                Encoding::Bytes => self.read_bytes(&mut bytes)?,
                Encoding::Wide { width, big_endian } => {
                    self.read_wide(&mut bytes, width, big_endian)?
                }
            };
            let after_return = std::mem::replace(&mut self.after_return, ending == Some(b'\r'));
            match ending {
                Some(b'\n') if after_return && bytes.is_empty() => continue,
                None => {
                    self.input = Box::new(io::empty());
                    // DOS marks the end of a file with Ctrl-Z.
                    bytes.pop_if(|last| *last == 0x1A);
                    if bytes.is_empty() {
                        return Ok(None);
                    }
                }
                Some(_) => {}
            }
            return Ok(Some(Line {
                too_long: bytes.len() > self.longest,
                ..Line::from_bytes(&bytes)
            }));
        }
    }

    fn read_bytes(&mut self, line: &mut Vec<u8>) -> io::Result<Option<u8>> {
        loop {
            let piece = self.input.fill_buf()?;
            let length = piece.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
            let ending = piece.get(length).copied();
            if line.len() <= self.longest {
                line.extend_from_slice(&piece[..length]);
            }
            let used = length + usize::from(ending.is_some());
            self.input.consume(used);
            self.position += used as u64;
            if ending.is_some() || used == 0 {
                return Ok(ending);
            }
        }
    }

    fn read_wide(
        &mut self,
        line: &mut Vec<u8>,
        width: usize,
        big_endian: bool,
    ) -> io::Result<Option<u8>> {
        let mut high = None::<u32>;
        loop {
            let unit = self.read_unit(width, big_endian)?;
            let mut push = |code| {
                let letter = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
                if line.len() <= self.longest {
                    line.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes());
                }
            };
            match (high.take(), unit) {
                (Some(high), Some(low @ 0xDC00..0xE000)) => {
                    push(0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00));
                    continue;
                }
                (Some(lone), _) => push(lone),
                (None, _) => {}
            }
            match unit {
                None => return Ok(None),
                Some(ending @ (0x0A | 0x0D)) => return Ok(Some(ending as u8)),
                Some(0xD800..0xDC00) => high = unit,
                Some(code) => push(code),
            }
        }
    }

    /// One code unit; an invalid one if the input ends inside it.
    fn read_unit(&mut self, width: usize, big_endian: bool) -> io::Result<Option<u32>> {
        let mut unit = 0;
        for index in 0..width {
            let Some(&byte) = self.input.fill_buf()?.first() else {
                return Ok((index > 0).then_some(u32::MAX));
            };
            self.input.consume(1);
            self.position += 1;
            unit |= u32::from(byte) << (8 * if big_endian { width - 1 - index } else { index });
        }
        Ok(Some(unit))
    }
}
