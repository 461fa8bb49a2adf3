//! Runs the case files under `tests/inputs`, whose README gives their form.

use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::outcome::{Outcome, attempt_named};
use crate::read::{Format, ReadOptions};

fn case_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { case_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "case")).collect()
}

struct Input {
    /// The case file and the line in it.
    origin: String,
    name: String,
    bytes: Vec<u8>,
    expected: Vec<(String, String)>,
}

fn inputs() -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    for path in case_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs")) {
        let (mut expected, mut is_in_input) = (Vec::new(), false);
        for (number, line) in (1..).zip(fs::read_to_string(&path).unwrap().lines()) {
            let origin = format!("{}:{number}", path.display());
            if line == "===" {
                (expected, is_in_input) = (Vec::new(), false);
            } else if line == "---" || line.starts_with("--- ") {
                let name = line[3..].trim().to_owned();
                let bytes = fs::read(path.with_file_name(&name)).unwrap_or_default();
                inputs.push(Input { origin, name, bytes, expected: expected.clone() });
                is_in_input = true;
            } else if is_in_input {
                inputs.last_mut().unwrap().bytes.extend(line.bytes().chain(*b"\n"));
            } else if !line.starts_with('#') {
                let (key, value) = line.split_once(':').expect(&origin);
                expected.push((key.to_owned(), value.trim().to_owned()));
            }
        }
    }
    inputs
}

/// The content of every input.
pub fn contents() -> impl Iterator<Item = Vec<u8>> {
    inputs().into_iter().map(|input| input.bytes)
}

fn options(flags: &str) -> ReadOptions {
    fn choice<T: ValueEnum>(name: &str) -> Option<T> {
        Some(T::from_str(name, true).unwrap())
    }
    let mut options = ReadOptions::default();
    for flag in format!(" {flags}").split(" --").skip(1) {
        let (flag, value) = flag.split_once(' ').unwrap_or((flag, ""));
        match flag {
            "format" => options.format = choice(value),
            "metric" => options.metric = choice(value),
            "round" => options.round = choice(value),
            "zero" => options.zero = choice(value),
            "asymmetric" => options.asymmetric = choice(value),
            "decimal" => options.decimal = choice(value),
            "weight" => options.weight = Some(value.into()),
            "limit-column" => options.limit_column = Some(value.into()),
            "encoding" => options.encoding = Some(value.into()),
            "sheet" => options.sheet = Some(value.into()),
            "no-edge" => options.no_edge.push(value.into()),
            "fixed-edges" => options.fixed_edges = true,
            _ => unreachable!("--{flag}"),
        }
    }
    options
}

fn holds(key: &str, value: &str, result: &Result<Outcome, String>) -> bool {
    match (key, result) {
        ("flags", _) => true,
        ("refused", result) => result.as_ref().is_err_and(|error| error.contains(value)),
        (_, Err(_)) => false,
        ("says", Ok(outcome)) => outcome.said().contains(value),
        ("omits", Ok(outcome)) => !outcome.said().contains(value),
        (_, Ok(outcome)) => outcome.get(key) == value,
    }
}

#[test]
fn every_case_reads_as_its_file_says() {
    let inputs = inputs();
    assert!(inputs.len() > 400, "only {} inputs were found", inputs.len());
    let mut failures = Vec::new();
    for Input { origin, name, bytes, expected } in inputs {
        assert!(expected.iter().any(|(key, _)| key != "flags"), "{origin} expects nothing");
        let flags = expected.iter().find(|(key, _)| key == "flags").map_or("", |(_, flags)| flags);
        let result = attempt_named(&bytes, &name, &options(flags));
        if let Some((key, value)) = expected.iter().find(|(key, value)| !holds(key, value, &result))
        {
            let found = match (key.as_str(), result) {
                (_, Err(error)) => error,
                ("says" | "omits" | "refused", Ok(outcome)) => outcome.said(),
                (_, Ok(outcome)) => format!("{:.200} ({})", outcome.get(key), outcome.said()),
            };
            let text = format!("{:?}", String::from_utf8_lossy(&bytes));
            failures.push(format!("{origin}\n  {text:.200}\n  {key}: {value}\n  found: {found}"));
        }
    }
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn messages_name_each_format_as_the_flag_does() {
    for format in Format::value_variants() {
        assert_eq!(format.to_string(), format.to_possible_value().unwrap().get_name());
    }
}
