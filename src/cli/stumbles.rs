//! Slips around the subcommand: options before it, or a letter wrong in it.

use std::ffi::OsString;
use std::path::Path;

use clap::{Command, CommandFactory, Parser};

use super::command::Cli;
use super::exit::CliError;
use crate::graph::printable;
use crate::present::closest;

/// Parses the arguments, with options allowed before the subcommand too.
pub fn parse(mut args: Vec<OsString>) -> Result<Cli, CliError> {
    let error = match Cli::try_parse_from(&args) {
        Ok(cli) => {
            return cli.screen.file.as_deref().and_then(misspelt_command).map_or(Ok(cli), Err);
        }
        Err(error) if !error.use_stderr() => error.exit(),
        Err(error) => error,
    };
    let mut command = Cli::command();
    command.build();
    let Some(index) = first_positional(&command, &args) else { error.exit() };
    if command.find_subcommand(&args[index]).is_some() {
        args[1..=index].rotate_right(1);
        return Ok(Cli::parse_from(args));
    }
    Err(misspelt_command(Path::new(&args[index])).unwrap_or_else(|| error.exit()))
}

fn misspelt_command(word: &Path) -> Option<CliError> {
    let typed = word.to_str().filter(|_| word.extension().is_none() && !word.exists())?;
    let command = Cli::command();
    let meant = closest(typed, command.get_subcommands().map(Command::get_name))?;
    let cause = format!("there is no command or file {}; did you mean {meant}?", printable(typed));
    (meant != typed).then_some(CliError::Usage(cause))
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
