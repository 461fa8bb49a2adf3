//! Slips on the command line: mending those that have one meaning, and suggesting for the rest.

use std::ffi::OsString;
use std::path::Path;

use clap::{Command, CommandFactory, Parser};

use super::command::Cli;
use super::exit::Error;
use crate::graph::printable;
use crate::present::closest;
use crate::read::{EXAMPLES, ReadError};

/// A folder with more files than this is not searched to the end.
const MOST_FILES_COMPARED: usize = 10_000;

/// Parses the arguments, with options allowed before the subcommand too.
pub fn parse(mut args: Vec<OsString>) -> Result<Cli, Error> {
    let error = match Cli::try_parse_from(&args) {
        Ok(cli) => return Ok(cli),
        Err(error) if !error.use_stderr() => error.exit(),
        Err(error) => error,
    };
    let mut command = Cli::command();
    command.build();
    let Some(index) = first_positional(&command, &args) else { error.exit() };
    let word = args[index].to_string_lossy().into_owned();
    if command.find_subcommand(&word).is_some() {
        args[1..=index].rotate_right(1);
        return Ok(Cli::parse_from(args));
    }
    match closest(&word, command.get_subcommands().map(Command::get_name)) {
        Some(meant) if !Path::new(&word).exists() => Err(Error::Usage(format!(
            "there is no command or file {}; did you mean {meant}?",
            printable(&word)
        ))),
        _ => error.exit(),
    }
}

/// The index of the first argument that is neither an option nor an option's value.
fn first_positional(command: &Command, args: &[OsString]) -> Option<usize> {
    let takes_value = |word: &str| {
        let all = command.get_subcommands().chain([command]).flat_map(Command::get_arguments);
        all.filter(|arg| arg.get_action().takes_values()).any(|arg| {
            arg.get_long().is_some_and(|long| word == format!("--{long}"))
                || arg.get_short().is_some_and(|short| word == format!("-{short}"))
        })
    };
    let mut index = 1;
    loop {
        match &*args.get(index)?.to_string_lossy() {
            "--" | "-" => return None,
            word if word.starts_with('-') => index += 1 + usize::from(takes_value(word)),
            _ => return Some(index),
        }
    }
}

/// The error, with the file or the example that was probably meant if `file` is neither.
pub fn with_suggestion(error: ReadError, file: &Path) -> Error {
    let examples = || EXAMPLES.iter().map(|example| example.name.to_owned());
    let is_missing = !file.exists() && file != "-" && !examples().any(|name| file == &*name);
    let suggestion = || {
        let (folder, name) = (file.parent()?, file.file_name()?.to_str()?);
        let is_here = folder.as_os_str().is_empty();
        let entries = if is_here { Path::new(".") } else { folder }.read_dir().ok()?;
        let mut names: Vec<_> = (entries.take(MOST_FILES_COMPARED))
            .filter_map(|entry| entry.ok().filter(|entry| entry.path().is_file()))
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect();
        names.sort_unstable();
        if is_here {
            names.extend(examples());
            names.extend(Cli::command().get_subcommands().map(|sub| sub.get_name().to_owned()));
        }
        names.retain(|other| other != name);
        Some(printable(&folder.join(closest(name, names)?).to_string_lossy()).into_owned())
    };
    match is_missing.then(suggestion).flatten() {
        Some(meant) => Error::Mistyped { error, meant },
        None => error.into(),
    }
}
