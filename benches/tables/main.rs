//! Reruns the experiments of Collins and Encarnación (1996) and of Musser (1971).
//!
//! `cargo bench --bench tables` prints the tables. With `-- --write`, each also replaces what stands
//! between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->` in docs/paper-tables.md.

mod detection;
mod estimates;
mod inputs;
mod lifting;
mod measure;
mod musser;
mod oracle;
mod table;
mod termination;

use std::process::ExitCode;

use inputs::Random;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/paper-tables.md");
const USAGE: &str = "usage: cargo bench --bench tables -- [--write] [--seed N]";

fn run() -> Result<()> {
    let (mut writes, mut seed) = (false, 1996);
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--write" => writes = true,
            "--seed" => seed = arguments.next().and_then(|text| text.parse().ok()).ok_or(USAGE)?,
            // Cargo adds this one.
            "--bench" => {}
            _ => return Err(format!("unknown argument `{argument}`\n{USAGE}").into()),
        }
    }

    // A stream for each experiment, so that changing one leaves the inputs of the others.
    let stream = |number| Random::new(seed, number);
    let [table_5, table_10] = detection::tables(&mut stream(2), &detection::TWO_FACTORS)?;
    let [table_6, table_11] = detection::tables(&mut stream(3), &detection::THREE_FACTORS)?;
    let sections = [
        ("machine", format!("Measured on {}, with seed {seed}.", processor())),
        ("table-1", lifting::table(&mut stream(0))?),
        ("tables-2-to-4", estimates::table(&mut stream(1))?),
        ("table-5", table_5),
        ("table-6", table_6),
        ("table-10", table_10),
        ("table-11", table_11),
        ("musser", musser::table(&mut stream(4))?),
        ("termination", termination::table(&mut stream(5))?),
    ];
    for (name, section) in &sections {
        println!("## {name}\n\n{section}\n");
    }
    if writes {
        let mut page = std::fs::read_to_string(PAGE).map_err(|error| format!("{PAGE}: {error}"))?;
        for (name, section) in &sections {
            splice(&mut page, name, section)?;
        }
        std::fs::write(PAGE, page).map_err(|error| format!("{PAGE}: {error}"))?;
    }
    Ok(())
}

fn processor() -> String {
    let description = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = description.lines().find_map(|line| line.strip_prefix("model name"));
    let model = model.map_or(std::env::consts::ARCH, |rest| rest.trim_matches(['\t', ' ', ':']));
    let kernels = match pfact::Context::new().kernels() {
        pfact::KernelSet::Avx512 => "AVX-512",
        pfact::KernelSet::Avx2 => "AVX2",
        _ => "portable",
    };
    format!("one core ({model}, {kernels} kernels)")
}

fn splice(page: &mut String, name: &str, section: &str) -> Result<()> {
    let (opening, closing) = (format!("<!-- bench:{name} -->"), format!("<!-- /bench:{name} -->"));
    let missing = || format!("{PAGE} lacks the markers of {name}");
    let start = page.find(&opening).ok_or_else(missing)? + opening.len();
    let length = page[start..].find(&closing).ok_or_else(missing)?;
    page.replace_range(start..start + length, &format!("\n\n{section}\n\n"));
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("tables: {error}");
            ExitCode::FAILURE
        }
    }
}
