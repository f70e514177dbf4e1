//! The statistics of a computation, as a short account and as JSON.

use pfact::{KernelSet, Lifting, Proof, Statistics};

use crate::arguments::{KERNELS, LIFTINGS, name_of};
use crate::reply::joined;

/// A proof's key in JSON, and its description.
fn describe(proof: Proof) -> (&'static str, &'static str) {
    match proof {
        Proof::LowDegree => ("low_degree", "low degree"),
        Proof::DegreeSet => ("degree_set", "the degree set"),
        Proof::Subsets => ("subsets", "testing all subsets"),
        Proof::Lattice => ("lattice", "the lattice"),
        Proof::Cyclotomic => ("cyclotomic", "being cyclotomic"),
        Proof::Capelli => ("capelli", "Capelli's theorem"),
        _ => ("other", "another argument"),
    }
}

/// Lines that start with `#`, so that the whole output still reads back.
pub fn account(statistics: &Statistics, kernels: KernelSet) -> String {
    let Statistics { prime, digit_base, level, bound_level, modular_factors, .. } = statistics;
    let mut lines = Vec::new();
    if statistics.primes_tried > 0 {
        lines.push(format!("primes tried: {}", statistics.primes_tried));
    }
    for (prime, pattern) in statistics.trials() {
        let degrees = pattern.iter().map(|(degree, count)| match count {
            1 => degree.to_string(),
            _ => format!("{degree} ({count} times)"),
        });
        lines.push(format!("  degrees modulo {prime}: {}", joined(degrees, ", ")));
    }
    if *level > 0 {
        let method = match statistics.lifting {
            Lifting::CollinsEncarnacion => " by Collins and Encarnacion's linear method",
            Lifting::Wang => " by Wang's linear method",
            Lifting::Quadratic => " by quadratic steps",
            _ => "",
        };
        lines.push(format!("chose p = {prime}, with {modular_factors} factors; q = {digit_base}"));
        lines.push(format!("lifted to level {level}{method}; the bound is at level {bound_level}"));
    }
    for (name, count) in [
        ("estimated number of factors", statistics.estimated_factors),
        ("combinations tested", statistics.combinations),
        ("LLL swaps", statistics.lll_swaps),
    ] {
        lines.extend((count > 0).then(|| format!("{name}: {count}")));
    }
    let proofs =
        statistics.proofs().map(|(proof, count)| format!("{count} by {}", describe(proof).1));
    let proofs = joined(proofs, ", ");
    lines.extend((!proofs.is_empty()).then(|| format!("proved irreducible: {proofs}")));
    lines.push(format!(
        "peak memory: {} bytes; work: {} units; kernels: {}",
        statistics.peak_memory,
        statistics.work,
        name_of(KERNELS, kernels)
    ));
    lines.iter().map(|line| format!("# {line}\n")).collect()
}

pub fn json(statistics: &Statistics, kernels: KernelSet) -> String {
    let trials = statistics.trials().map(|(prime, pattern)| {
        let pairs = pattern.iter().map(|(degree, count)| format!("[{degree},{count}]"));
        format!(r#"{{"prime":{prime},"pattern":[{}]}}"#, joined(pairs, ","))
    });
    let proofs =
        statistics.proofs().map(|(proof, count)| format!(r#""{}":{count}"#, describe(proof).0));
    let members = [
        ("primes_tried", statistics.primes_tried.to_string()),
        ("trials", format!("[{}]", joined(trials, ","))),
        ("p", format!(r#""{}""#, statistics.prime)),
        ("q", format!(r#""{}""#, statistics.digit_base)),
        ("modular_factors", statistics.modular_factors.to_string()),
        ("lifting", format!(r#""{}""#, name_of(LIFTINGS, statistics.lifting))),
        ("level", statistics.level.to_string()),
        ("bound_level", statistics.bound_level.to_string()),
        ("estimated_factors", statistics.estimated_factors.to_string()),
        ("combinations", statistics.combinations.to_string()),
        ("lll_swaps", statistics.lll_swaps.to_string()),
        ("proofs", format!("{{{}}}", joined(proofs, ","))),
        ("peak_memory", statistics.peak_memory.to_string()),
        ("work", statistics.work.to_string()),
        ("kernels", format!(r#""{}""#, name_of(KERNELS, kernels))),
    ];
    format!("{{{}}}", joined(members.map(|(key, value)| format!(r#""{key}":{value}"#)), ","))
}
