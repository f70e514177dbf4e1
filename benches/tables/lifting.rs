//! Table 1: the three lifting methods on products of degree 40.

use num_bigint::BigInt;
use pfact::{Factors, Lifting};

use crate::Result;
use crate::inputs::{Input, Random, dense, integer};
use crate::measure::{self, PRIMES, WORD_BITS};
use crate::oracle::{self, Dense};
use crate::table::{beside, markdown};

const DEGREE: usize = 40;
const METHODS: [Lifting; 3] = [Lifting::Quadratic, Lifting::Wang, Lifting::CollinsEncarnacion];

/// True factors, their bits, the level, the modular factors, and the seconds of each method.
const PAPER: [(usize, usize, u32, u32, [f64; 3]); 15] = [
    (2, 75, 6, 5, [1.85, 0.48, 0.55]),
    (2, 150, 12, 4, [3.72, 1.48, 1.32]),
    (2, 300, 24, 7, [7.85, 7.15, 3.77]),
    (2, 600, 48, 6, [18.25, 39.57, 11.10]),
    (2, 1200, 96, 3, [46.60, 160.90, 31.68]),
    (4, 75, 6, 10, [2.32, 0.68, 0.87]),
    (4, 150, 12, 6, [3.07, 1.72, 1.67]),
    (4, 300, 24, 9, [9.25, 9.60, 5.13]),
    (4, 600, 48, 7, [17.45, 40.15, 12.22]),
    (4, 1200, 96, 8, [64.57, 310.75, 48.12]),
    (8, 75, 6, 17, [2.82, 0.95, 1.32]),
    (8, 150, 12, 12, [6.17, 2.55, 2.55]),
    (8, 300, 24, 15, [12.48, 12.48, 7.29]),
    (8, 600, 48, 17, [33.58, 74.50, 21.48]),
    (8, 1200, 96, 18, [88.40, 407.54, 70.12]),
];

pub fn table(random: &mut Random) -> Result<String> {
    let mut rows = Vec::new();
    for (factors, bits, level, paper_count, [paper_q, paper_w, paper_n]) in PAPER {
        let input = random.product(vec![(DEGREE / factors, bits); factors]);
        let (count, [q, w, n]) = time_methods(&input, level)?;
        rows.push(vec![
            factors.to_string(),
            bits.to_string(),
            level.to_string(),
            beside(count as f64, paper_count.into(), 0),
            beside(q / n, paper_q / paper_n, 2),
            beside(w / n, paper_w / paper_n, 2),
            format!("{:.2} ({:.0})", 1e3 * n, 1e3 * paper_n),
        ]);
    }
    let headings = ["Factors", "Bits", "Level", "Modular factors", "Q / N", "W / N", "N, ms"];
    Ok(markdown(&headings, &rows))
}

/// The number of modular factors, and the seconds that each method takes to lift them.
fn time_methods(input: &Input, level: u32) -> Result<(usize, [f64; 3])> {
    let counts =
        oracle::odd_primes().filter_map(|p| Some((oracle::pattern(&input.product, p)?.len(), p)));
    let (count, p) = counts.take(PRIMES).min().ok_or("no usable prime")?;
    let exponent = level * (1u64 << WORD_BITS).ilog(p);

    let context = measure::with_paper_sizes()?;
    let f = input.polynomial(&context)?;
    let modular = context.factor_mod(&f, p)?;
    if modular.len() != count {
        return Err(format!("wrong factors modulo {p} of {f}").into());
    }
    let factors: Vec<_> = modular.iter().map(|(factor, _)| factor).collect();
    let images: Vec<_> = factors.iter().map(|factor| dense(factor)).collect();
    let mut seconds = [0.0; 3];
    for (time, method) in seconds.iter_mut().zip(METHODS) {
        context.set_lifting(method);
        *time = measure::best_time(
            || Ok(context.hensel_lift(&f, &factors, p, exponent)?),
            |lifted| {
                let is_right = is_lift(lifted, &input.product, &images, &p.into(), exponent);
                is_right.then_some(()).ok_or_else(|| format!("wrong {method:?} lift of {f}").into())
            },
        )?;
    }
    Ok((count, seconds))
}

/// Whether the factors are `images` modulo p, and multiply to f modulo p^exponent.
fn is_lift(lifted: &Factors<'_>, f: &Dense, images: &[Dense], p: &BigInt, exponent: u32) -> bool {
    let factors: Vec<_> = lifted.iter().map(|(factor, _)| dense(factor)).collect();
    let (modulus, content) = (p.pow(exponent), vec![integer(lifted.content().0)]);
    let times = |g, h: &Dense| oracle::reduce(&oracle::product(&[g, h.clone()]), &modulus);
    factors.iter().map(|factor| oracle::reduce(factor, p)).eq(images.iter().cloned())
        && factors.iter().fold(content, times) == oracle::reduce(f, &modulus)
}
