//! Tables 2 to 4: how often the mean number of roots gives the number of true factors.

use pfact::Context;

use crate::inputs::Random;
use crate::table::{UNREADABLE, beside, markdown};
use crate::{Result, oracle};

const SAMPLES: usize = 100;
const BITS: usize = 100;
const PRIME_COUNTS: [usize; 3] = [10, 20, 30];

/// True factors, their degree, and the right estimates with each number of primes.
const PAPER: [(usize, usize, [f64; 3]); 6] = [
    (2, 10, [76.0, 89.0, 95.0]),
    (2, 25, [UNREADABLE; 3]),
    (3, 10, [62.0, 71.0, 88.0]),
    (3, 25, [55.0, 70.0, UNREADABLE]),
    (4, 10, [UNREADABLE, 71.0, 74.0]),
    (4, 25, [UNREADABLE; 3]),
];

pub fn table(random: &mut Random) -> Result<String> {
    let (context, mut rows) = (Context::new(), Vec::new());
    for (factors, degree, paper) in PAPER {
        let mut right = [0u32; 3];
        for _ in 0..SAMPLES {
            let input = random.product(vec![(degree, BITS); factors]);
            let f = input.polynomial(&context)?;
            let roots =
                oracle::odd_primes().filter_map(|p| oracle::simple_roots(&input.product, p));
            let roots: Vec<_> = roots.take(PRIME_COUNTS[2]).collect();
            for (right, primes) in right.iter_mut().zip(PRIME_COUNTS) {
                let estimate = context.estimate_factor_count(&f, primes as u32)?;
                let mean = roots[..primes].iter().sum::<usize>() as f64 / primes as f64;
                if estimate as f64 != mean.round_ties_even() {
                    return Err(format!("wrong estimate from {primes} primes for {f}").into());
                }
                *right += u32::from(estimate == factors);
            }
        }
        let cells = right.iter().zip(paper).map(|(&ours, paper)| beside(ours.into(), paper, 0));
        rows.push([factors.to_string(), degree.to_string()].into_iter().chain(cells).collect());
    }
    Ok(markdown(&["Factors", "Degree of each", "10 primes", "20 primes", "30 primes"], &rows))
}
