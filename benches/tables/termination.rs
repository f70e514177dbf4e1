//! The lifting that early termination saves on a small factor times a huge one.

use pfact::{Context, EarlyDetection};

use crate::inputs::Random;
use crate::table::markdown;
use crate::{Result, measure};

const SAMPLES: usize = 10;

/// The degree and bits of the small factor, and of the huge one.
const SHAPES: [[(usize, usize); 2]; 6] = [
    [(2, 10), (30, 1000)],
    [(2, 10), (30, 10_000)],
    [(10, 20), (30, 1000)],
    [(10, 20), (30, 10_000)],
    [(10, 500), (30, 10_000)],
    [(20, 100), (80, 3000)],
];

#[rustfmt::skip]
const HEADINGS: [&str; 9] = [
    "Small: degree, bits", "Huge: degree, bits", "Level, off", "Level, automatic", "Highest level",
    "Lifting saved, %", "Off, ms", "Automatic, ms", "Speed-up",
];

pub fn table(random: &mut Random) -> Result<String> {
    let contexts = [Context::new(), Context::new()];
    contexts[0].set_early_detection(EarlyDetection::Off);
    let mut rows = Vec::new();
    for shape in SHAPES {
        let inputs: Vec<_> = (0..SAMPLES).map(|_| random.product(shape)).collect();
        let [off, automatic] = measure::factor(&contexts, &inputs)?;
        let highest = automatic.0.iter().map(|run| run.statistics.level).fold(0, u64::max);
        let mut row = shape.map(|(degree, bits)| format!("{degree}, {bits}")).to_vec();
        row.extend([
            format!("{:.1}", off.level()),
            format!("{:.1}", automatic.level()),
            highest.to_string(),
            format!("{:.1}", 100.0 * (1.0 - automatic.lifting_work() / off.lifting_work())),
            format!("{:.2}", 1e3 * off.seconds()),
            format!("{:.2}", 1e3 * automatic.seconds()),
            format!("{:.1}", off.seconds() / automatic.seconds()),
        ]);
        rows.push(row);
    }
    Ok(markdown(&HEADINGS, &rows))
}
