//! The `pfact` command.

// The library's `Error` holds its message inline.
#![allow(clippy::result_large_err)]

mod arguments;
mod batch;
mod decode;
mod explain;
#[path = "../../text/layout/mod.rs"]
mod layout;
mod piece;
mod progress;
mod records;
mod reply;
mod rows;
mod run;
mod stages;
mod units;
mod worker;

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::num::NonZero;
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};

use arguments::Arguments;
use batch::{Batch, Input};
use progress::Meter;
use records::{Record, Records};

/// The exit status when a polynomial was refused or not finished.
const BAD_INPUT: u8 = 1;
/// The exit status when the flags are wrong, or a file cannot be read or written.
const BAD_USAGE: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let (input, bytes) = match open(&arguments) {
        Ok(opened) => opened,
        Err(cause) => {
            complain(&cause);
            return BAD_USAGE.into();
        }
    };
    let jobs = match arguments.jobs {
        0 => std::thread::available_parallelism().map_or(1, NonZero::get),
        jobs => jobs.into(),
    };
    Batch::new(&arguments, input, Meter::new(bytes)).run(jobs).into()
}

/// The input, with its length if that is known.
fn open(arguments: &Arguments) -> Result<(Input, Option<u64>), String> {
    if let Some(text) = arguments.polynomial.as_ref().filter(|text| *text != "-") {
        return Ok((Input::Argument(Some(Record::from_argument(text.as_encoded_bytes()))), None));
    }
    let (name, stream, bytes): (_, Box<dyn BufRead + Send>, _) = match &arguments.file {
        Some(path) if path.as_os_str() != "-" => {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| format!("cannot read {name}: {error}"))?;
            let bytes = regular_length(&file);
            (name, Box::new(BufReader::new(file)), bytes)
        }
        _ => {
            if io::stdin().is_terminal() {
                complain("enter one polynomial a line, and Ctrl-D to end; see also --help");
            }
            let bytes = standard_input().as_ref().and_then(regular_length);
            ("standard input".into(), Box::new(BufReader::new(io::stdin())), bytes)
        }
    };
    let longest = arguments.max_memory.unwrap_or(u64::MAX).min(i32::MAX as u64) as usize;
    Ok((Input::Stream { name, records: Records::new(stream, bytes.is_some(), longest) }, bytes))
}

/// The length of a regular file. Anything else may make its reader wait.
fn regular_length(file: &File) -> Option<u64> {
    file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len())
}

/// A second handle on standard input, to ask what it is.
fn standard_input() -> Option<File> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().ok().map(File::from);
    #[cfg(windows)]
    return std::os::windows::io::AsHandle::as_handle(&io::stdin())
        .try_clone_to_owned()
        .ok()
        .map(File::from);
    #[cfg(not(any(unix, windows)))]
    None
}

/// Unlike `eprintln!`, survives a closed standard error.
fn complain(cause: &str) {
    let _ = io::stderr().write_all(format!("pfact: {cause}\n").as_bytes());
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
