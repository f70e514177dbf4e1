//! Tables 5, 6, 10 and 11: early factor detection on products of two and of three factors.

use num_bigint::BigInt;
use num_traits::Signed;
use pfact::EarlyDetection;

use crate::Result;
use crate::inputs::{Input, Random};
use crate::measure::{self, Runs, as_in_the_paper};
use crate::table::{UNREADABLE, beside, list, markdown};

/// The paper has ten a row.
const SAMPLES: usize = 20;

/// The factors' degrees and bits. Then, for heuristics 1 to 3, the levels, the milliseconds of
/// failed tests and those of lifting. Then the level and the total milliseconds, with single factors
/// and with combinations.
type Row = (Sizes, Sizes, [f64; 3], [u32; 3], [u32; 3], (f64, u32), (f64, u32));
type Sizes = &'static [usize];

/// Tables 5 and 10.
#[rustfmt::skip]
pub const TWO_FACTORS: [Row; 9] = [
    (&[10, 10], &[100, 100], [8.0, 8.0, 8.0], [2, 32, 17], [195, 198, 192], (8.0, 432), (8.0, 508)),
    (&[20, 20], &[200, 200], [15.3, 15.3, 15.3], [12, 321, 137], [1648, 1660, 1655], (16.3, 2775), (15.3, 2888)),
    (&[30, 30], &[300, 300], [23.5, 23.5, 23.5], [10, 1217, 776], [6158, 6159, 6087], (24.5, 9016), (23.5, 9474)),
    (&[10, 20], &[100, 100], [8.1, 8.0, 8.0], [2, 64, 32], [342, 336, 330], (8.4, 785), (8.0, 877)),
    (&[15, 30], &[150, 150], [11.7, 11.8, 11.7], [17, 164, 74], [1222, 1248, 1234], (12.9, 2605), (11.8, 2620)),
    (&[20, 40], &[200, 200], [15.3, 15.3, 15.3], [7, 493, 195], [3108, 3074, 3081], (16.8, 5745), (15.3, 5600)),
    (&[10, 20], &[100, 200], [11.3, 8.2, 8.2], [3, 40, 10], [582, 355, 362], (UNREADABLE, 1012), (8.2, 952)),
    (&[15, 30], &[150, 300], [17.5, 11.7, 11.7], [28, 222, 52], [2270, 1277, 1270], (UNREADABLE, 3307), (11.7, 2627)),
    (&[20, 40], &[200, 400], [23.2, 16.2, 15.4], [63, 668, 211], [5861, 3454, 3183], (UNREADABLE, 8225), (15.4, 5918)),
];

/// Tables 6 and 11.
#[rustfmt::skip]
pub const THREE_FACTORS: [Row; 9] = [
    (&[10, 10, 10], &[100, 100, 100], [8.8, 8.2, 8.1], [5, 126, 62], [535, 467, 486], (10.0, 1278), (8.1, 1255)),
    (&[15, 15, 15], &[150, 150, 150], [11.7, 11.7, 11.7], [3, 432, 117], [1525, 1522, 1543], (15.7, 3745), (11.7, 3152)),
    (&[20, 20, 20], &[200, 200, 200], [16.4, 15.6, 15.6], [13, 1042, 473], [4291, 3944, 3950], (23.3, 10175), (15.6, 7388)),
    (&[5, 10, 15], &[100, 100, 100], [8.3, 8.3, 8.3], [5, 121, 40], [434, 444, 445], (9.5, 1153), (8.3, 1207)),
    (&[10, 20, 30], &[200, 200, 200], [16.2, 15.9, 15.4], [40, 1072, 640], [4005, 3932, 3725], (21.8, 9281), (15.4, 7250)),
    (&[15, 30, 45], &[300, 300, 300], [23.3, 23.3, 23.3], [58, 5866, 3310], [14522, 14477, 14487], (33.0, 33767), (23.3, 25700)),
    (&[5, 10, 15], &[50, 100, 150], [9.0, 8.0, 8.0], [7, 72, 10], [512, 423, 427], (9.9, 1174), (8.0, 1123)),
    (&[10, 20, 30], &[100, 200, 300], [19.2, 15.7, 15.6], [37, 642, 148], [4920, 3652, 3626], (24.2, 10060), (15.6, 6830)),
    (&[15, 30, 45], &[150, 300, 450], [27.2, 22.8, 22.8], [657, 2647, 793], [18118, 13479, 13490], (35.8, 36146), (22.8, 22081)),
];

/// The comparison of the heuristics, and that of single factors with combinations.
pub fn tables(random: &mut Random, paper: &[Row]) -> Result<[String; 2]> {
    let contexts = [
        as_in_the_paper(EarlyDetection::Heuristic1)?,
        as_in_the_paper(EarlyDetection::Heuristic2)?,
        as_in_the_paper(EarlyDetection::Heuristic3)?,
        as_in_the_paper(EarlyDetection::SingleFactors)?,
        measure::with_paper_sizes()?,
    ];
    let (mut by_heuristic, mut by_size) = (Vec::new(), Vec::new());
    for &(degrees, bits, levels, testing, lifting, paper_single, paper_multiple) in paper {
        let shape = degrees.iter().copied().zip(bits.iter().copied());
        let inputs: Vec<_> = (0..SAMPLES).map(|_| random.product(shape.clone())).collect();
        let [first, second, third, single, automatic] = measure::factor(&contexts, &inputs)?;
        let heuristics = [&first, &second, &third];

        let mut row = vec![list(degrees), list(bits), format!("{:.1}", needed(&inputs, &third))];
        let right = third.mean(|run| (run.estimated_factors == degrees.len() as u64).into());
        row.push(format!("{:.0}", 100.0 * right));
        row.extend((0..3).map(|i| beside(heuristics[i].level(), levels[i], 1)));
        row.extend((0..3).map(|i| {
            let failed = heuristics[i].mean(|statistics| statistics.failed_testing_work);
            let published = f64::from(testing[i]) / f64::from(lifting[i]);
            beside(100.0 * failed / heuristics[i].lifting_work(), 100.0 * published, 0)
        }));
        by_heuristic.push(row);

        let published = f64::from(paper_single.1) / f64::from(paper_multiple.1);
        by_size.push(vec![
            list(degrees),
            list(bits),
            format!("{:.1}", single.mean(|statistics| statistics.bound_level)),
            beside(single.level(), paper_single.0, 1),
            beside(third.level(), paper_multiple.0, 1),
            format!("{:.1}", automatic.level()),
            beside(single.seconds() / third.seconds(), published, 2),
            format!("{:.2}", automatic.seconds() / third.seconds()),
            format!("{:.2} ({})", 1e3 * third.seconds(), paper_multiple.1),
        ]);
    }
    Ok([markdown(&HEURISTIC_HEADINGS, &by_heuristic), markdown(&SIZE_HEADINGS, &by_size)])
}

#[rustfmt::skip]
const HEURISTIC_HEADINGS: [&str; 10] = [
    "Degrees", "Bits", "Needed", "Right estimates, %", "Level, H1", "Level, H2", "Level, H3",
    "Failed, H1, %", "Failed, H2, %", "Failed, H3, %",
];

#[rustfmt::skip]
const SIZE_HEADINGS: [&str; 9] = [
    "Degrees", "Bits", "Bound", "Level, single", "Level, H3", "Level, automatic",
    "Time, single / H3", "Time, automatic / H3", "H3, ms",
];

/// The mean level at which fractions reveal every factor but the largest, which division gives.
fn needed(inputs: &[Input], runs: &Runs) -> f64 {
    let levels = inputs.iter().zip(&runs.0).filter_map(|(input, run)| {
        let height = |factor: &Vec<BigInt>| factor.iter().map(BigInt::abs).max();
        let mut heights: Vec<_> = input.factors.iter().filter_map(height).collect();
        heights.sort();
        let bound = heights[heights.len() - 2].pow(2) * 2;
        (1..).find(|&level| BigInt::from(run.statistics.digit_base).pow(level) > bound)
    });
    f64::from(levels.sum::<u32>()) / inputs.len() as f64
}
