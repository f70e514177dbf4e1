//! Generates `pfact.h` into `OUT_DIR`. A test holds `include/pfact.h` equal to it.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    header::generate()?;
    Ok(())
}

#[cfg(feature = "capi")]
mod header {
    use std::{env, error::Error, fs, path::Path};

    const WIDTH: usize = 100;

    pub fn generate() -> Result<(), Box<dyn Error>> {
        println!("cargo::rerun-if-changed=src/capi");
        let mut raw = Vec::new();
        cbindgen::Builder::new()
            .with_config(cbindgen::Config::from_file("src/capi/cbindgen.toml")?)
            .with_src("src/capi/mod.rs")
            .generate()?
            .write(&mut raw);
        let mut header: String = String::from_utf8(raw)?.lines().map(tidy).collect();
        for part in ["VERSION_MAJOR", "VERSION_MINOR", "VERSION_PATCH", "VERSION"] {
            header = header.replace(&format!("@{part}@"), &env::var(format!("CARGO_PKG_{part}"))?);
        }
        Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("pfact.h"), header)?)
    }

    /// Writes a prototype as a C programmer would, and leaves other lines alone.
    fn tidy(line: &str) -> String {
        if line.starts_with([' ', '/']) || !line.ends_with(");") {
            return format!("{line}\n");
        }
        // Rust changes a context through `&Session`, where C expects a pointer that is not const.
        let line = line.replace("const Session *", "pfact_ctx *");
        let line = line.replace("enum ", "").replace("struct ", "");
        let indent = line.find('(').map_or(0, |bracket| bracket + 1);
        let (mut wrapped, mut column) = (String::new(), 0);
        for piece in line.split_inclusive(", ") {
            if column + piece.trim_end().len() > WIDTH {
                wrapped = format!("{}\n{:indent$}", wrapped.trim_end(), "");
                column = indent;
            }
            wrapped += piece;
            column += piece.len();
        }
        wrapped + "\n"
    }
}
