//! One thread's context, and the way from a record to its answer.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Instant;

use pfact::{Context, Error, ErrorKind, Progress};

use crate::arguments::Arguments;
use crate::progress::Meter;
use crate::records::Record;
use crate::reply::{Printer, quoted};
use crate::stages::Task;
use crate::{explain, lock};

pub struct Answer {
    /// Whole lines for standard output.
    pub output: String,
    /// A message for standard error.
    pub complaint: Option<String>,
    pub failed: bool,
}

/// Sets up a context and lends `session` the function that answers a record. Fails if a flag's
/// value is refused.
pub fn serve(
    arguments: &Arguments,
    meter: &Meter,
    session: impl FnOnce(&dyn Fn(&Record) -> Answer),
) -> Result<(), String> {
    let running = Mutex::new((1, Instant::now()));
    let watch = |progress: &Progress| {
        let (line, start) = *lock(&running);
        let elapsed = start.elapsed();
        meter.working(line, elapsed, progress);
        match arguments.timeout {
            Some(timeout) if elapsed > timeout => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    };
    let context = Context::new();
    context.set_callback(&watch);
    arguments.configure(&context).map_err(|error| error.to_string())?;
    let task = Task::new(&context, arguments)?;
    session(&|record| {
        *lock(&running) = (record.line, Instant::now());
        let cause = match &record.fault {
            Some(fault) => fault.clone(),
            None => match output(arguments, &context, &task, &record.text) {
                Ok(output) => {
                    let warning = |letter| {
                        format!(
                            "line {}: warning: not UTF-8, so Windows-1252 gave the letter {letter}",
                            record.line
                        )
                    };
                    return Answer { output, complaint: record.guess.map(warning), failed: false };
                }
                Err(error) => match (error.kind(), arguments.timeout) {
                    (ErrorKind::Interrupted, Some(timeout)) => {
                        format!("interrupted at the time limit (--timeout {timeout:?})")
                    }
                    _ => error.to_string(),
                },
            },
        };
        refusal(arguments, record, &cause)
    });
    Ok(())
}

fn output(
    arguments: &Arguments,
    context: &Context<'_>,
    task: &Task<'_, '_>,
    text: &str,
) -> Result<String, Error> {
    let reply = task.run(text)?;
    let printer = Printer { context, format: arguments.format };
    let statistics = arguments.explain.then(|| context.statistics());
    let mut output = match arguments.json {
        true => format!("{{{}", printer.json(&reply)?),
        false => printer.text(&reply)?,
    };
    output += &match (arguments.json, &statistics) {
        (true, Some(statistics)) => {
            format!(",\"statistics\":{}}}\n", explain::json(statistics, context.kernels()))
        }
        (true, None) => "}\n".into(),
        (false, Some(statistics)) => {
            format!("\n{}", explain::account(statistics, context.kernels()))
        }
        (false, None) => "\n".into(),
    };
    Ok(output)
}

fn refusal(arguments: &Arguments, record: &Record, cause: &str) -> Answer {
    // The parser counts lines from the start of the record.
    let place = cause.strip_prefix("line ").and_then(|rest| rest.split_once(", "));
    let place = place.and_then(|(line, rest)| Some((line.parse::<u64>().ok()?, rest)));
    let (line, complaint) = match place {
        Some((line, rest)) => (record.line + line - 1, format!(", {rest}")),
        None => (record.line, format!(": {cause}")),
    };
    let complaint = format!("line {line}{complaint}");
    let output = match arguments.json {
        true => format!("{{\"error\":{},\"line\":{line}}}\n", quoted(&complaint)),
        false => String::new(),
    };
    Answer { output, complaint: Some(complaint), failed: true }
}
