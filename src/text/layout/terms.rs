//! A glance at the terms of a sum, without parsing it. A program prints each monomial once, and
//! in order, so a sum that does neither is unlikely to be one printed polynomial.

const REMEMBERED: usize = 61;

#[derive(Clone, Copy, Default)]
struct Term {
    /// A hash of all that follows the coefficient; 0 for a constant.
    monomial: u64,
    degree: u64,
    /// A hash of the first variable's name, and its exponent.
    lead: (u64, u64),
    /// The same for the last variable.
    trail: (u64, u64),
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Between,
    Name,
    Exponent,
}

/// What the terms so far have shown.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub count: u64,
    /// How many had the monomial of an earlier one.
    pub repeats: u64,
    /// The greatest change from one to the next, in total degree or, if less, in the first exponent.
    pub step: u64,
    rises: bool,
    falls: bool,
    leaves_lexical_order: bool,
    leaves_nested_order: bool,
    has_constant: bool,
    first_name: u64,
    main_name: u64,
    last: Term,
}

impl Summary {
    /// Whether the terms are distinct, and sorted by total degree or lexicographically.
    pub fn is_sorted(&self) -> bool {
        self.repeats == 0 && !(self.rises && self.falls && self.leaves_lexical_order)
    }

    /// Whether they are sorted, or fall by their last variable as in gp's nested form.
    pub fn is_in_any_order(&self) -> bool {
        self.is_sorted() || self.repeats == 0 && !self.leaves_nested_order
    }

    fn add(&mut self, term: Term, seen: bool) {
        let constant = term.monomial == 0;
        self.repeats += u64::from(if constant { self.has_constant } else { seen });
        self.has_constant |= constant;
        if self.count == 0 {
            (self.first_name, self.main_name) = (term.lead.0, term.trail.0);
        } else {
            let ((name, power), (last_name, last_power)) = (term.lead, self.last.lead);
            let lead_step = if name == last_name { power.abs_diff(last_power) } else { last_power };
            self.step = self.step.max(term.degree.abs_diff(self.last.degree).min(lead_step));
            self.rises |= term.degree > self.last.degree;
            self.falls |= term.degree < self.last.degree;
            self.leaves_lexical_order |= match name == last_name {
                true => power > last_power,
                false => name == self.first_name || last_name == 0,
            };
            self.leaves_nested_order |= match term.trail.0 == self.last.trail.0 {
                true => term.trail.1 >= self.last.trail.1,
                false => term.trail.0 == self.main_name || self.last.trail.0 == 0,
            };
        }
        (self.count, self.last) = (self.count + 1, term);
    }
}

/// Takes the text in pieces, which may end anywhere. Brackets count as coefficients.
#[derive(Clone)]
pub struct Terms {
    /// The first monomial to fall in each slot.
    seen: [u64; REMEMBERED],
    ended: Summary,
    term: Term,
    /// The variable being read, and its exponent.
    power: (u64, u64),
    place: Place,
    previous: u8,
    /// The brackets that are open.
    pub depth: i64,
}

fn mix(hash: u64, byte: u8) -> u64 {
    (hash.rotate_left(23) ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Term {
    fn times(mut self, power: (u64, u64)) -> Self {
        self.degree = self.degree.saturating_add(power.1);
        if self.lead.0 == 0 {
            self.lead = power;
        }
        self.trail = power;
        self
    }

    fn slot(self) -> usize {
        (self.monomial % REMEMBERED as u64) as usize
    }
}

impl Terms {
    pub fn new() -> Self {
        Self {
            seen: [0; REMEMBERED],
            ended: Summary::default(),
            term: Term::default(),
            power: (0, 0),
            place: Place::Between,
            previous: b'+',
            depth: 0,
        }
    }

    /// As if the text ended here.
    pub fn summary(&self) -> Summary {
        let (mut summary, term) = (self.ended, self.term.times(self.power));
        if !matches!(self.previous, b'+' | b'-' | b'=') {
            summary.add(term, self.seen[term.slot()] == term.monomial);
        }
        summary
    }

    pub fn read(&mut self, text: &str) {
        for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace() && *byte != b'\\') {
            self.depth += i64::from(matches!(byte, b'(' | b'[' | b'{'));
            let outside = self.depth <= 0;
            let is_sign = matches!(byte, b'+' | b'-') && !b"^*/".contains(&self.previous);
            if outside && is_sign || byte == b'=' {
                self.end_term(is_sign);
            } else {
                let is_letter = byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii();
                if (self.term.monomial != 0 || is_letter || !outside) && !b";,$".contains(&byte) {
                    self.term.monomial = mix(self.term.monomial, byte);
                }
                if outside {
                    self.read_power(byte, is_letter);
                }
            }
            self.depth -= i64::from(matches!(byte, b')' | b']' | b'}'));
            self.previous = byte;
        }
    }

    /// What stands before `=` is a label, and does not count.
    fn end_term(&mut self, counts: bool) {
        if counts {
            self.ended = self.summary();
            let slot = &mut self.seen[self.term.slot()];
            *slot = if *slot == 0 { self.term.monomial } else { *slot };
        }
        (self.term, self.power, self.place) = (Term::default(), (0, 0), Place::Between);
    }

    fn read_power(&mut self, byte: u8, is_letter: bool) {
        let (name, exponent) = self.power;
        let raises = byte == b'^' || byte == b'*' && self.previous == b'*';
        (self.power, self.place) = match self.place {
            Place::Name if is_letter || byte.is_ascii_digit() => {
                ((mix(name, byte), 1), Place::Name)
            }
            Place::Exponent if byte.is_ascii_digit() => {
                let exponent = exponent.saturating_mul(10).saturating_add(u64::from(byte - b'0'));
                ((name, exponent), Place::Exponent)
            }
            _ if raises && name != 0 => ((name, 0), Place::Exponent),
            _ if is_letter => {
                self.term = self.term.times(self.power);
                ((mix(0, byte), 1), Place::Name)
            }
            _ => (self.power, Place::Between),
        };
    }
}
