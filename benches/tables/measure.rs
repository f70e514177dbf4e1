//! Timed, checked runs, and the settings that they compare.

use std::time::Instant;

use pfact::{Context, EarlyDetection, Lifting, Recombination, Statistics};

use crate::Result;
use crate::inputs::Input;

/// SACLIB's largest single-precision integer is 2^29 - 1.
pub const WORD_BITS: u32 = 29;
/// Both papers try this many primes.
pub const PRIMES: usize = 5;
const REPEATS: usize = 3;

/// The paper's word size and primes, with every method left automatic.
pub fn with_paper_sizes() -> Result<Context<'static>> {
    let context = Context::new();
    context.set_word_bits(WORD_BITS)?;
    context.set_primes(PRIMES as u32)?;
    Ok(context)
}

/// Those sizes, with the paper's lifting and its search of subsets.
pub fn as_in_the_paper(detection: EarlyDetection) -> Result<Context<'static>> {
    let context = with_paper_sizes()?;
    context.set_lifting(Lifting::CollinsEncarnacion);
    context.set_recombination(Recombination::Subsets);
    context.set_early_detection(detection);
    Ok(context)
}

/// The least time of a few calls, in seconds. Each answer is checked off the clock.
pub fn best_time<T>(call: impl Fn() -> Result<T>, check: impl Fn(&T) -> Result<()>) -> Result<f64> {
    (0..REPEATS).try_fold(f64::INFINITY, |best, _| {
        let start = Instant::now();
        let answer = call()?;
        let seconds = start.elapsed().as_secs_f64();
        check(&answer).map(|()| best.min(seconds))
    })
}

pub struct Run {
    pub seconds: f64,
    pub statistics: Statistics,
}

/// One context's run on each input.
#[derive(Default)]
pub struct Runs(pub Vec<Run>);

impl Runs {
    pub fn mean(&self, figure: impl Fn(&Statistics) -> u64) -> f64 {
        self.0.iter().map(|run| figure(&run.statistics)).sum::<u64>() as f64 / self.0.len() as f64
    }

    pub fn level(&self) -> f64 {
        self.mean(|statistics| statistics.level)
    }

    pub fn lifting_work(&self) -> f64 {
        self.mean(|statistics| statistics.lifting_work)
    }

    pub fn seconds(&self) -> f64 {
        self.0.iter().map(|run| run.seconds).sum::<f64>() / self.0.len() as f64
    }
}

/// Factors every input in every context. The contexts take turns, so that they share any drift in
/// the machine's speed.
pub fn factor<const N: usize>(contexts: &[Context<'_>; N], inputs: &[Input]) -> Result<[Runs; N]> {
    let mut all = [(); N].map(|()| Runs::default());
    for input in inputs {
        for (context, runs) in contexts.iter().zip(&mut all) {
            let f = input.polynomial(context)?;
            let seconds = best_time(|| Ok(context.factor(&f)?), |answer| input.check(answer))?;
            runs.0.push(Run { seconds, statistics: context.statistics() });
        }
    }
    Ok(all)
}
