//! Runs the input through one worker or several, and writes the answers in its order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Condvar, Mutex, PoisonError};
use std::{process, thread};

use crate::arguments::Arguments;
use crate::progress::Meter;
use crate::records::{Record, Records};
use crate::worker::{self, Answer};
use crate::{BAD_INPUT, BAD_USAGE, complain, lock};

/// How many answers may wait behind a slow one.
const BACKLOG: usize = 4096;

pub enum Input {
    Argument(Option<Record>),
    Stream { name: String, records: Records },
}

/// A record's place in the input.
#[derive(Clone, Copy)]
struct Ticket {
    index: u64,
    line: u64,
    position: u64,
}

#[derive(Default)]
struct Output {
    next: u64,
    waiting: BTreeMap<u64, (Ticket, Answer)>,
    status: u8,
}

pub struct Batch<'a> {
    arguments: &'a Arguments,
    meter: Meter,
    /// The input, and how many records it has given.
    input: Mutex<(Input, u64)>,
    output: Mutex<Output>,
    room: Condvar,
}

impl<'a> Batch<'a> {
    pub fn new(arguments: &'a Arguments, input: Input, meter: Meter) -> Self {
        let (input, output) = (Mutex::new((input, 0)), Mutex::default());
        Self { arguments, meter, input, output, room: Condvar::new() }
    }

    /// Answers every record and gives the exit status.
    pub fn run(&self, jobs: usize) -> u8 {
        thread::scope(|scope| {
            for _ in 1..jobs {
                // With fewer threads than asked for, the answers are the same.
                let _ = thread::Builder::new().spawn_scoped(scope, || self.work());
            }
            self.work();
        });
        self.meter.hide();
        lock(&self.output).status
    }

    fn work(&self) {
        let served = worker::serve(self.arguments, &self.meter, |answer| {
            while let Some((ticket, record)) = self.take() {
                let mut answer = answer(&record);
                let warning =
                    record.warning.map(|text| format!("line {}: warning: {text}", record.line));
                answer.complaint = answer.complaint.or(warning);
                self.deliver(ticket, answer);
            }
        });
        if let Err(cause) = served {
            // Every worker meets the same fault: the lock lets only one report it.
            let _output = lock(&self.output);
            self.stop(BAD_USAGE, Some(&cause));
        }
    }

    fn take(&self) -> Option<(Ticket, Record)> {
        let (input, count) = &mut *lock(&self.input);
        let (record, position) = match input {
            Input::Argument(record) => (record.take()?, 0),
            Input::Stream { name, records } => match records.next() {
                Ok(next) => next?,
                Err(error) => {
                    complain(&format!("cannot read {name}: {error}"));
                    lock(&self.output).status = BAD_USAGE;
                    *input = Input::Argument(None);
                    return None;
                }
            },
        };
        *count += 1;
        Some((Ticket { index: *count - 1, line: record.line, position }, record))
    }

    fn deliver(&self, ticket: Ticket, answer: Answer) {
        let mut output = lock(&self.output);
        let was_full = output.waiting.len() >= BACKLOG;
        output.waiting.insert(ticket.index, (ticket, answer));
        loop {
            let next = output.next;
            let Some((ticket, answer)) = output.waiting.remove(&next) else { break };
            output.next += 1;
            if answer.failed {
                output.status = output.status.max(BAD_INPUT);
            }
            let quiet = answer.complaint.is_none();
            match self.meter.answer(ticket.line, ticket.position, quiet, || write(&answer)) {
                Ok(()) => {}
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                    self.stop(output.status, None)
                }
                Err(error) => self.stop(BAD_USAGE, Some(&format!("cannot write: {error}"))),
            }
        }
        if was_full {
            self.room.notify_all();
        }
        let waited = self.room.wait_while(output, |output| output.waiting.len() >= BACKLOG);
        drop(waited.unwrap_or_else(PoisonError::into_inner));
    }

    /// Ends the process, since other workers may be busy or waiting for input.
    fn stop(&self, status: u8, cause: Option<&str>) -> ! {
        self.meter.hide();
        if let Some(cause) = cause {
            complain(cause);
        }
        process::exit(status.into())
    }
}

fn write(answer: &Answer) -> io::Result<()> {
    if let Some(cause) = &answer.complaint {
        complain(cause);
    }
    let mut stdout = io::stdout().lock();
    stdout.write_all(answer.output.as_bytes())?;
    stdout.flush()
}
