//! The eight shapes of section 3.6 of Musser's thesis.

use pfact::{Context, EarlyDetection};

use crate::inputs::Random;
use crate::table::{beside, list, markdown};
use crate::{Result, measure};

const SAMPLES: usize = 200;

/// One of his runs: the primes tried, the seconds of his column III, which is mostly lifting, and
/// the seconds in all.
type Run = (f64, f64, f64);

/// The factors' degrees and bits, and his runs.
#[rustfmt::skip]
const THESIS: [(&[usize], usize, &[Run]); 8] = [
    (&[2, 3, 5], 7, &[(5., 5.21, 7.57), (5., 6.65, 8.94), (5., 4.79, 6.83), (5., 8.43, 10.81), (5., 5.55, 8.26)]),
    (&[3, 5, 7], 7, &[(5., 14.10, 19.91), (5., 19.25, 24.99), (5., 19.40, 23.85)]),
    (&[10], 7, &[(4., 0., 1.41), (5., 4.25, 6.24), (1., 0., 0.38), (2., 0., 0.94), (2., 0., 0.74)]),
    (&[15], 7, &[(4., 0., 3.02), (5., 9.65, 14.29), (2., 0., 1.28), (5., 9.85, 14.51), (3., 0., 2.72)]),
    (&[20], 7, &[(2., 0., 3.39), (3., 0., 3.84), (5., 20.71, 27.36), (5., 16.28, 25.19), (5., 18.90, 27.41)]),
    (&[10], 20, &[(2., 0., 0.63), (5., 6.03, 8.04), (5., 8.54, 10.39), (2., 0., 0.70), (2., 0., 0.79)]),
    (&[15], 20, &[(3., 0., 2.72), (5., 18.20, 21.80), (2., 0., 1.28), (1., 0., 1.03), (2., 0., 1.56)]),
    (&[20], 20, &[(4., 0., 6.16), (4., 0., 6.51), (4., 0., 5.11), (2., 0., 3.49), (1., 0., 1.92)]),
];

#[rustfmt::skip]
const HEADINGS: [&str; 8] = [
    "Degrees", "Bits", "Primes tried", "Inputs lifted, %", "Lifting, %", "Time, µs", "Defaults, µs",
    "Musser, s",
];

pub fn table(random: &mut Random) -> Result<String> {
    let contexts = [measure::as_in_the_paper(EarlyDetection::Off)?, Context::new()];
    let mut rows = Vec::new();
    for (degrees, bits, runs) in THESIS {
        let shape = degrees.iter().map(|&degree| (degree, bits));
        let inputs: Vec<_> = (0..SAMPLES).map(|_| random.product(shape.clone())).collect();
        let [ours, defaults] = measure::factor(&contexts, &inputs)?;
        let his =
            |figure: fn(&Run) -> f64| runs.iter().map(figure).sum::<f64>() / runs.len() as f64;
        let lifted = ours.mean(|statistics| (statistics.level > 0).into());
        let lifting = ours.lifting_work() / ours.mean(|statistics| statistics.work);
        rows.push(vec![
            list(degrees),
            bits.to_string(),
            beside(ours.mean(|statistics| statistics.primes_tried), his(|run| run.0), 1),
            beside(100.0 * lifted, 100.0 * his(|run| (run.1 > 0.0).into()), 0),
            beside(100.0 * lifting, 100.0 * his(|run| run.1) / his(|run| run.2), 0),
            format!("{:.1}", 1e6 * ours.seconds()),
            format!("{:.1}", 1e6 * defaults.seconds()),
            format!("{:.1}", his(|run| run.2)),
        ]);
    }
    Ok(markdown(&HEADINGS, &rows))
}
