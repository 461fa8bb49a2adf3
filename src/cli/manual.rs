//! Shell completions and the man page, both made from the arguments' definitions.

use std::io::{self, Write};

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::command::{Cli, EXAMPLES, EXIT_CODES};
use super::exit::{Ending, ExitReason};
use super::output;

pub fn completions(shell: Shell) -> Ending {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
    output::print(|out| out.write_all(&script))?;
    Ok(ExitReason::Success)
}

pub fn man_page() -> Ending {
    output::print(write_man_page)?;
    Ok(ExitReason::Success)
}

/// One page for everything: each subcommand gets a section with what is its own.
fn write_man_page(out: &mut dyn Write) -> io::Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let man = Man::new(command.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    writeln!(out, ".SH COMMANDS")?;
    for subcommand in command.get_subcommands() {
        write_subcommand(subcommand, &command, out)?;
    }
    for text in [EXAMPLES, EXIT_CODES] {
        let (heading, lines) = text.split_once(":\n").unwrap_or_default();
        writeln!(out, ".SH \"{}\"\n.nf\n{}\n.fi", heading.to_uppercase(), roff(lines))?;
    }
    Ok(())
}

fn write_subcommand(command: &Command, top: &Command, out: &mut dyn Write) -> io::Result<()> {
    let usage = command.clone().render_usage().to_string();
    writeln!(out, ".SS \"{}\"", roff(usage.trim_start_matches("Usage: ")))?;
    writeln!(out, "{}.", roff(&command.get_about().unwrap_or_default().to_string()))?;
    let is_shared = |arg: &Arg| {
        let is_same =
            |other: &Arg| other.get_id() == arg.get_id() && other.get_help() == arg.get_help();
        arg.get_id() == "help" || (arg.get_id() != "to" && top.get_arguments().any(is_same))
    };
    for arg in command.get_arguments().filter(|arg| !is_shared(arg)) {
        let choices = arg.get_possible_values();
        let choices = Vec::from_iter(choices.iter().map(|choice| choice.get_name())).join(", ");
        let help = arg.get_help().unwrap_or_default().to_string();
        let help = if choices.is_empty() { help } else { format!("{help}: {choices}") };
        writeln!(out, ".TP\n\\fB{}\\fR\n{}", roff(&arg.to_string()), roff(&help))?;
    }
    let examples = command.get_after_help().unwrap_or_default().to_string();
    writeln!(out, ".PP\n.nf\n{}\n.fi", roff(&examples))
}

fn roff(text: &str) -> String {
    text.replace('-', "\\-")
}
