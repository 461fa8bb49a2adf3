//! Which format the output gets, and which requests are refused before any work.

use std::io::{self, IsTerminal};

use clap::ValueEnum;

use super::exit::CliError;
use super::job::Job;
use crate::export;
use crate::present::path_text;

impl Job<'_> {
    /// The format asked for, else the one that the output's extension names, else text. An
    /// extension that promises what this command cannot write is refused.
    pub fn output_format<Format: ValueEnum + Default>(
        &self,
        asked: Option<Format>,
    ) -> Result<Format, CliError> {
        let named = asked.or_else(|| export::named_by_extension(self.output_file()?));
        let (None, Some(path)) = (&named, self.output_file()) else {
            return Ok(named.unwrap_or_default());
        };
        let is_promised =
            export::TreeFormat::from_path(path).is_some_and(|it| it.is_for_a_program());
        if is_promised || export::unwritable(path).is_some() {
            let names = Format::value_variants().iter().filter_map(Format::to_possible_value);
            let names = Vec::from_iter(names.map(|name| name.get_name().to_owned()));
            return Err(CliError::Usage(format!(
                "cannot write {}: this command writes only {}",
                path_text(path),
                names.join(", ")
            )));
        }
        if let Some(extension) = path.extension() {
            self.say(&format!(
                "note: this command has no .{} format, so this writes text; --to picks another",
                path_text(extension.as_ref())
            ));
        }
        Ok(Format::default())
    }

    /// As [`Self::output_format`], for `solve`.
    pub fn tree_format(
        &self,
        asked: Option<export::TreeFormat>,
        is_worksheet: bool,
    ) -> Result<export::TreeFormat, CliError> {
        let usage = |cause: &str| CliError::Usage(cause.into());
        let path = self.output_file();
        if let Some(cause) = path.filter(|_| asked.is_none()).and_then(export::unwritable) {
            return Err(usage(&cause));
        }
        if is_worksheet {
            let named = asked.or_else(|| export::TreeFormat::from_path(path?));
            return (named.unwrap_or(export::TreeFormat::Markdown).worksheet())
                .ok_or_else(|| usage("a worksheet is written as markdown (.md) or latex (.tex)"));
        }
        let format = self.output_format(asked)?;
        let is_stdout = path.is_none_or(|path| path == "/dev/stdout");
        if format.is_binary() && is_stdout && io::stdout().is_terminal() {
            return Err(usage("a workbook cannot be shown on a terminal; add -o tree.xlsx"));
        }
        Ok(format)
    }
}
