//! The imports of `src` point downward, as docs/architecture.md lays out. Tests are exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the bottom up. A layer imports only those in earlier rows.
const LAYERS: &[&[&str]] = &[
    &["tuning"],
    &["context"],
    &["kernel"],
    &["int"],
    &["field"],
    &["poly", "lattice"],
    &["factor::factors"],
    &["factor::finite"],
    &["factor::integers"],
    &["factor::algebraic"],
    &["factor::multivariate"],
    &["text"],
    &["api"],
    &["capi"],
];

type Module = Vec<String>;

/// Each module's paths, as they are written but with groups multiplied out.
#[derive(Default)]
struct Crate(BTreeMap<Module, Vec<Vec<String>>>);

fn tokens(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    for line in code.lines() {
        let mut rest = line.split("//").next().unwrap().trim();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
            let len = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.push(&rest[..len]);
            rest = rest[len..].trim_start();
        }
    }
    tokens
}

/// Reads `a::{b, c::d}` from the front of `tokens`.
fn read_tree(tokens: &mut &[&str], mut path: Vec<String>, paths: &mut Vec<Vec<String>>) {
    loop {
        match tokens.split_off_first() {
            Some(&"{") => {
                while tokens[0] != "}" {
                    read_tree(tokens, path.clone(), paths);
                    *tokens = &tokens[tokens.iter().position(|&t| t == "," || t == "}").unwrap()..];
                    *tokens = tokens.strip_prefix(&[","]).unwrap_or(tokens);
                }
                tokens.split_off_first();
                return;
            }
            Some(&"self") => {}
            segment => path.extend(segment.map(|segment| segment.to_string())),
        }
        let Some(rest) = tokens.strip_prefix(&["::"]) else { return paths.push(path) };
        *tokens = rest;
    }
}

impl Crate {
    fn add(&mut self, module: Module, source: &str) {
        let (tokens, paths) = (tokens(source), self.0.entry(module).or_default());
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            match rest {
                ["use", ..] => {
                    rest = &rest[1..];
                    read_tree(&mut rest, Vec::new(), paths);
                }
                ["in", "crate", ..] => rest = &rest[2..],
                ["crate" | "super", "::", ..] => read_tree(&mut rest, Vec::new(), paths),
                _ => rest = &rest[1..],
            }
        }
    }

    fn read_folder(&mut self, folder: &Path, module: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let own = [module, &[name.to_string()]].concat();
            match name {
                "tests" | "bin" | "lib" | "cbindgen" => {}
                _ if path.is_dir() => self.read_folder(&path, &own),
                "mod" => self.add(module.to_vec(), &fs::read_to_string(&path).unwrap()),
                _ => self.add(own, &fs::read_to_string(&path).unwrap()),
            }
        }
    }

    /// The module that defines what a path names, through any imports on the way.
    fn resolve(&self, from: &Module, path: &[String]) -> Module {
        let mut module = from.clone();
        for segment in path {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let mut imports = self.0.get(&module).into_iter().flatten();
                    let import = imports.find(|import| import.last() == Some(segment));
                    return match import.filter(|_| module != *from) {
                        Some(import) => self.resolve(&module, import),
                        None => module,
                    };
                }
            }
        }
        module
    }

    fn faults(&self) -> BTreeSet<String> {
        let layer = |module: &Module| {
            let name = module.join("::") + "::";
            LAYERS.iter().enumerate().find_map(|(height, row)| {
                Some((height, *row.iter().find(|layer| name.starts_with(&format!("{layer}::")))?))
            })
        };
        let (mut faults, mut siblings) = (BTreeSet::new(), BTreeSet::new());
        for (from, paths) in &self.0 {
            if layer(from).is_none() && *from != ["factor"] {
                faults.insert(format!("{} is in no layer", from.join("::")));
            }
            for to in paths.iter().map(|path| self.resolve(from, path)) {
                if let (Some(low), Some(high)) = (layer(from), layer(&to))
                    && low != high
                    && low.0 <= high.0
                {
                    faults.insert(format!("{} imports {}", from.join("::"), to.join("::")));
                }
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    siblings.insert((from[..=fork].join("::"), to[..=fork].join("::")));
                }
            }
        }
        // What is left when the loose ends have been pruned lies on circles.
        loop {
            let edges = siblings.clone();
            siblings.retain(|(from, to)| {
                edges.iter().any(|edge| edge.0 == *to) && edges.iter().any(|edge| edge.1 == *from)
            });
            if siblings.len() == edges.len() {
                break;
            }
        }
        faults.extend(siblings.iter().map(|(from, to)| format!("in a circle: {from} -> {to}")));
        faults
    }
}

#[test]
fn imports_point_downward_and_form_no_circle() {
    let mut sources = Crate::default();
    sources.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
    let faults = sources.faults();
    assert!(sources.0.len() > 100 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_kind_of_fault_is_found() {
    let mut sources = Crate::default();
    for (module, source) in [
        ("int", "mod a; mod b; pub use a::{First, self as other};"),
        ("int::a", "fn f() { super::b::g() }"),
        ("int::b", "use {core::mem, super::First};\nuse crate::{field::Field};"),
        ("field", "use crate::int::First; // crate::api"),
        ("api", ""),
        ("stray", ""),
    ] {
        sources.add(module.split("::").map(String::from).collect(), source);
    }
    let expected = [
        "in a circle: field -> int",
        "in a circle: int -> field",
        "in a circle: int::a -> int::b",
        "in a circle: int::b -> int::a",
        "int::b imports field",
        "stray is in no layer",
    ];
    assert_eq!(Vec::from_iter(sources.faults()), expected);
}
