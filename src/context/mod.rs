//! Memory, limits, interruption, options, statistics and errors: all the state of a computation.

#[allow(unsafe_code)]
mod buf;
mod cpu;
mod error;
#[allow(unsafe_code)]
mod floating;
#[allow(unsafe_code)]
mod memory;
mod options;
mod progress;
mod random;
mod sort;
mod statistics;

use core::cell::{Cell, RefCell};
use core::fmt::{self, Write};

pub(crate) use buf::Buf;
pub(crate) use cpu::Kernels;
pub use error::ErrorKind;
pub(crate) use error::{Message, Result};
pub(crate) use memory::{Hook, Memory, Source};
pub use options::{EarlyDetection, FieldMethod, Lifting, NumberFieldMethod, Recombination};
pub(crate) use options::{Limits, MAX_WORD_BITS, Options};
pub use progress::{Progress, Stage};
pub(crate) use random::Random;
pub(crate) use sort::{sort_by, sort_by_key};
pub use statistics::{Proof, Statistics};

use crate::tuning::POLL_INTERVAL;

/// What every function of the kernel is given first. One thread uses it at a time.
#[repr(C)]
pub(crate) struct Ctx {
    no_block: buf::Header,
    pub(crate) memory: Memory,
    pub(crate) options: Cell<Options>,
    pub(crate) limits: Cell<Limits>,
    pub(crate) kernels: Cell<Kernels>,
    pub(crate) hook: Cell<Option<Hook>>,
    pub(crate) poll_interval: Cell<u64>,
    /// The latest word modulus to be proved prime. A longer one is tested on every call: its test
    /// allocates and polls, and equal calls must do so equally.
    pub(crate) proved_prime: Cell<u64>,
    work: Cell<u64>,
    next_poll: Cell<u64>,
    progress: Cell<Progress>,
    statistics: RefCell<Statistics>,
    message: RefCell<Message>,
}

impl Ctx {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            no_block: buf::Header::NO_BLOCK,
            memory: Memory::new(source),
            options: Cell::default(),
            limits: Cell::default(),
            kernels: Cell::new(Kernels::best()),
            hook: Cell::new(None),
            poll_interval: Cell::new(POLL_INTERVAL),
            proved_prime: Cell::new(2),
            work: Cell::new(0),
            next_poll: Cell::new(POLL_INTERVAL),
            progress: Cell::default(),
            statistics: RefCell::default(),
            message: RefCell::default(),
        }
    }

    #[cfg(test)]
    pub(crate) fn for_tests() -> Self {
        Self::new(Source::system())
    }

    #[inline]
    pub(crate) fn options(&self) -> Options {
        self.options.get()
    }

    #[inline]
    pub(crate) fn kernels(&self) -> Kernels {
        self.kernels.get()
    }

    /// A generator that starts from the seed, so that equal calls do equal work.
    pub(crate) fn random(&self) -> Random {
        Random::new(self.options().seed)
    }

    /// One call of the host. Every entry point that computes goes through here.
    #[inline]
    pub(crate) fn serve<T>(&self, stage: Stage, body: impl FnOnce() -> Result<T>) -> Result<T> {
        self.memory.switch().as_pfact(|| {
            self.begin(stage);
            self.check_rounding()?;
            body()
        })
    }

    /// The budget, the progress and the error message begin afresh.
    #[inline]
    pub(crate) fn begin(&self, stage: Stage) {
        self.work.set(0);
        self.schedule_poll();
        self.progress.set(Progress { stage, ..Progress::default() });
        self.message.borrow_mut().clear();
    }

    /// Where the host's rounding mode cannot be switched, another one is refused.
    #[inline]
    fn check_rounding(&self) -> Result<()> {
        if floating::rounds_to_nearest() {
            return Ok(());
        }
        self.fail(
            ErrorKind::Unsupported,
            format_args!("the floating-point rounding mode is not to nearest"),
        )
    }

    /// Runs a computation whose statistics the host can read afterwards.
    #[inline]
    pub(crate) fn measured<T>(&self, run: impl FnOnce() -> Result<T>) -> Result<T> {
        self.record(Statistics::clear);
        self.memory.reset_peak();
        let result = run();
        self.record(|statistics| {
            statistics.peak_memory = self.memory.peak();
            statistics.work = self.work();
        });
        result
    }

    /// The interruption point of every long loop. A unit of `work` is about a nanosecond.
    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Result<()> {
        if self.count(work) { self.poll() } else { Ok(()) }
    }

    /// Adds to the work done, and says whether a poll is due.
    #[inline]
    fn count(&self, work: usize) -> bool {
        let total = self.work.get().saturating_add(work as u64);
        self.work.set(total);
        total >= self.next_poll.get()
    }

    /// Units ticked since the call began: the clock of every budget, so that runs repeat exactly.
    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    fn schedule_poll(&self) {
        let due = self.work().saturating_add(self.poll_interval.get());
        self.next_poll.set(due.min(self.limits.get().work.saturating_add(1)));
    }

    #[cold]
    fn poll(&self) -> Result<()> {
        let budget = self.limits.get().work;
        if self.work() > budget {
            return self.fail(
                ErrorKind::Limit,
                format_args!("the work limit of {budget} units is used up"),
            );
        }
        self.schedule_poll();
        let progress = Progress { work: self.work(), ..self.progress.get() };
        match self.hook.get() {
            Some(hook) if !self.memory.switch().as_host(|| hook.proceeds(&progress)) => {
                self.fail(ErrorKind::Interrupted, format_args!("interrupted by the host"))
            }
            _ => self.check_rounding(),
        }
    }

    /// Changes what the next poll tells the host.
    #[inline]
    pub(crate) fn report(&self, change: impl FnOnce(&mut Progress)) {
        let mut progress = self.progress.get();
        change(&mut progress);
        self.progress.set(progress);
    }

    #[inline]
    pub(crate) fn enter(&self, stage: Stage) {
        self.report(|progress| (progress.stage, progress.fraction) = (stage, 0.0));
    }

    /// Reads or changes the statistics. `access` must not use the context's statistics again.
    #[inline]
    pub(crate) fn record<T>(&self, access: impl FnOnce(&mut Statistics) -> T) -> T {
        access(&mut self.statistics.borrow_mut())
    }

    /// Keeps `cause` as the context's message and returns the error.
    #[inline]
    pub(crate) fn fail<T>(&self, kind: ErrorKind, cause: fmt::Arguments<'_>) -> Result<T> {
        self.set_message(cause);
        Err(kind)
    }

    #[cold]
    fn set_message(&self, cause: fmt::Arguments<'_>) {
        let mut message = Message::default();
        // A message cuts what does not fit, so writing cannot fail.
        let _ = message.write_fmt(cause);
        *self.message.borrow_mut() = message;
    }

    pub(crate) fn message(&self) -> core::cell::Ref<'_, Message> {
        self.message.borrow()
    }
}
