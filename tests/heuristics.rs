//! The heuristics of early detection stop near the levels of Collins and Encarnación's tables.

use pfact::{Context, EarlyDetection, Number, Polynomial};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SAMPLES: u32 = 20;

fn random_factor<'c>(
    context: &'c Context<'_>,
    state: &mut u64,
    (degree, bits): (usize, usize),
) -> Result<Polynomial<'c>> {
    let mut word = || {
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        *state
    };
    let mut coefficient = || {
        let unused_bits = |low: usize| (low + 64).saturating_sub(bits);
        (word() & 1 == 1, (0..bits).step_by(64).map(|low| word() >> unused_bits(low)).collect())
    };
    let limbs: Vec<(bool, Vec<u64>)> = (0..=degree).map(|_| coefficient()).collect();
    let numbers: Vec<_> =
        limbs.iter().map(|(negative, limbs)| Number::from_limbs(*negative, limbs)).collect();
    Ok(context.polynomial(&numbers)?)
}

/// The mean level on products with a factor for each degree and number of bits.
fn mean_level(method: EarlyDetection, shape: &[(usize, usize)]) -> Result<f64> {
    let (context, mut state, mut levels) = (Context::new(), 0x9e37_79b9_7f4a_7c15, 0);
    context.set_word_bits(29)?;
    context.set_primes(5)?;
    context.set_early_detection(method);
    for _ in 0..SAMPLES {
        let mut f = context.polynomial(&[1])?;
        for &sizes in shape {
            f = context.mul(&f, &random_factor(&context, &mut state, sizes)?)?;
        }
        assert_eq!(context.factor(&f)?.len(), shape.len());
        levels += context.statistics().level;
    }
    Ok(levels as f64 / f64::from(SAMPLES))
}

#[test]
fn levels_are_within_a_fifth_of_the_published_ones() -> Result<()> {
    let unequal = [(20, 200), (40, 400)].as_slice();
    let equal = [(20, 200); 3].as_slice();
    for (method, shape, published) in [
        (EarlyDetection::Heuristic1, unequal, 23.2),
        (EarlyDetection::Heuristic2, unequal, 16.2),
        (EarlyDetection::Heuristic3, unequal, 15.4),
        (EarlyDetection::Heuristic1, equal, 16.4),
        (EarlyDetection::Heuristic2, equal, 15.6),
        (EarlyDetection::Heuristic3, equal, 15.6),
        (EarlyDetection::SingleFactors, equal, 23.3),
    ] {
        let level = mean_level(method, shape)?;
        assert!((level - published).abs() < published / 5.0, "{method:?} on {shape:?}: {level}");
    }
    Ok(())
}
