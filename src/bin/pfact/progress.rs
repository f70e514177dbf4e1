//! The progress bar, which appears on a terminal once work has lasted a second.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use pfact::{Progress, Stage};

use crate::lock;

const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

pub struct Meter {
    pub enabled: bool,
    /// The length of the input, if the bar may stay up between answers to show the share read.
    batch_bytes: Option<u64>,
    start: Instant,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The bar, and when it was last drawn.
    shown: Option<(ProgressBar, Instant)>,
    share_answered: f64,
}

impl Meter {
    pub fn new(input_bytes: Option<u64>) -> Self {
        Self {
            enabled: io::stderr().is_terminal(),
            batch_bytes: input_bytes.filter(|_| !io::stdout().is_terminal()),
            start: Instant::now(),
            state: Mutex::default(),
        }
    }

    /// Reports on a polynomial that has been running for `elapsed`.
    pub fn working(&self, line: u64, elapsed: Duration, progress: &Progress) {
        if !self.enabled || elapsed < DELAY {
            return;
        }
        let stage = match progress.stage {
            Stage::Parsing => "reading",
            Stage::SquareFree => "square-free parts",
            Stage::Modular => "factoring modulo p",
            Stage::Lifting => "lifting",
            Stage::Recombination => "combining factors",
            Stage::Lattice => "lattice reduction",
            _ => "computing",
        };
        let mut state = lock(&self.state);
        let in_lattice = progress.stage == Stage::Lattice;
        let share = if in_lattice { progress.fraction } else { state.share_answered };
        state.draw(share, || match (elapsed.as_secs(), progress.precision_bits) {
            (seconds, 0) => format!("line {line}, {seconds} s: {stage}"),
            (seconds, bits) => format!("line {line}, {seconds} s: {stage} at {bits} bits"),
        });
    }

    /// Writes an answer that ends at byte `position` of the input, with the bar out of its way.
    pub fn answer<T>(&self, line: u64, position: u64, quiet: bool, write: impl FnOnce() -> T) -> T {
        let mut state = lock(&self.state);
        let batch = self.batch_bytes.filter(|_| self.enabled && self.start.elapsed() >= DELAY);
        if !(quiet && batch.is_some()) {
            state.hide();
        }
        let result = write();
        if let Some(bytes) = batch {
            let share = position as f64 / bytes.max(1) as f64;
            state.share_answered = share;
            state.draw(share, || format!("line {line}"));
        }
        result
    }

    pub fn hide(&self) {
        lock(&self.state).hide();
    }
}

impl State {
    fn draw(&mut self, share: f64, message: impl FnOnce() -> String) {
        if self.shown.as_ref().is_some_and(|(_, drawn)| drawn.elapsed() < REFRESH) {
            return;
        }
        let bar = self.shown.take().map(|shown| shown.0).unwrap_or_else(|| {
            let style = ProgressStyle::with_template("{spinner} [{bar:20}] {wide_msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(STEPS).with_style(style.progress_chars("=> "))
        });
        bar.set_message(message());
        bar.set_position((share * STEPS as f64) as u64);
        bar.tick();
        self.shown = Some((bar, Instant::now()));
    }

    fn hide(&mut self) {
        if let Some((bar, _)) = self.shown.take() {
            bar.finish_and_clear();
        }
    }
}
