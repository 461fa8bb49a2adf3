//! What was probably meant by a file that is not there.

use std::path::Path;

use super::exit::CliError;
use crate::present::{closest, path_text};
use crate::read::{EXAMPLES, ReadError};

/// A folder with more files than this is not searched to the end.
const MOST_FILES_COMPARED: usize = 10_000;

/// The error, with the file or the example that was probably meant if `file` is neither.
pub fn with_suggestion(error: ReadError, file: &Path) -> CliError {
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
        names.extend(examples().filter(|_| is_here));
        names.retain(|other| other != name);
        Some(path_text(&folder.join(closest(name, names)?)))
    };
    match is_missing.then(suggestion).flatten() {
        Some(meant) => CliError::Mistyped { error, meant },
        None => error.into(),
    }
}
