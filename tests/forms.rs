//! Text as people type or paste it, through the command.
#![cfg(feature = "cli")]

use std::process::Command;

#[test]
fn every_form_gives_its_line_or_names_its_fault() {
    for row in include_str!("data/forms.tsv").lines() {
        let (text, expected) = row.split_once('\t').unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_pfact")).arg(text).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        match expected.strip_prefix("error: ") {
            Some(word) => {
                assert!(stderr.contains(word), "{text}: {stderr}");
                assert!(stderr.starts_with("pfact: line 1, column "), "{text}: {stderr}");
                assert_eq!((stdout.as_str(), output.status.code()), ("", Some(1)), "{text}");
            }
            None => {
                assert_eq!(stdout, format!("{expected}\n"), "{text}: {stderr}");
                assert!(output.status.success() && stderr.is_empty(), "{text}: {stderr}");
            }
        }
    }
}
