//! Writing a file so that a failure leaves the old one whole, and an input is never replaced.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::present::path_text;

const BUFFER_BYTES: usize = 1 << 16;
const MOST_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("will not overwrite {}: it is an input file", path_text(.0))]
    Input(PathBuf),
    #[error("cannot write {}: {cause}", path_text(.path))]
    Io { path: PathBuf, cause: io::Error },
}

enum Destination {
    /// A device, a pipe or an open descriptor, which can only be written in place.
    Stream,
    /// Where the path leads once links are followed, and what is there now.
    File(PathBuf, Option<Metadata>),
}

/// Fills a temporary file beside `path` and renames it. A link stays a link, and a replaced file
/// keeps its permissions. No `protected` file is written, under any of its names.
pub fn save_with(
    path: &Path,
    protected: &[PathBuf],
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SaveError> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, file);
        fill(&mut out).and_then(|()| out.flush())
    };
    with_destination(path, protected, |destination| match destination {
        Destination::Stream => fill(&File::options().append(true).open(path)?),
        Destination::File(place, old) => {
            let temporary = temporary_beside(&place)?;
            if let Some(old) = &old {
                // Some file systems have no permissions to set.
                _ = temporary.as_file().set_permissions(old.permissions());
            }
            fill(temporary.as_file())?;
            if old.is_some() {
                temporary.as_file().sync_all()?;
            }
            temporary.persist(place).map(drop).map_err(|failure| failure.error)
        }
    })
}

/// Finds out before a long run whether [`save_with`] would refuse `path` after it.
pub fn check_destination(path: &Path, protected: &[PathBuf]) -> Result<(), SaveError> {
    with_destination(path, protected, |destination| match destination {
        Destination::Stream => Ok(()),
        Destination::File(place, _) => temporary_beside(&place).map(drop),
    })
}

fn with_destination(
    path: &Path,
    protected: &[PathBuf],
    act: impl FnOnce(Destination) -> io::Result<()>,
) -> Result<(), SaveError> {
    if path.is_file() && protected.iter().any(|input| is_same_file(path, input)) {
        return Err(SaveError::Input(path.into()));
    }
    find_destination(path).and_then(act).map_err(|cause| SaveError::Io { path: path.into(), cause })
}

fn find_destination(path: &Path) -> io::Result<Destination> {
    let old = match fs::metadata(path) {
        Ok(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
        Ok(old) if !old.is_file() => return Ok(Destination::Stream),
        Ok(old) => Some(old),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let mut place = path.to_owned();
    for _ in 0..MOST_LINKS {
        // /dev/stdout may lead to a file that the shell holds open, perhaps to append.
        if place.starts_with("/dev/fd") || place.starts_with("/proc") {
            return Ok(Destination::Stream);
        }
        let Ok(next) = fs::read_link(&place) else { break };
        place = folder_of(&place).join(next);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    Ok(Destination::File(place, old))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn temporary_beside(place: &Path) -> io::Result<NamedTempFile> {
    let folder = folder_of(place);
    if !folder.is_dir() || place.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("there is no such folder"));
    }
    // Opened as any new file is, so that it gets the usual permissions.
    tempfile::Builder::new().prefix(".dcmst-").make_in(folder, |path| File::create_new(path))
}

#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).ok().map(|found| (found.dev(), found.ino()));
    identity(a).is_some() && identity(a) == identity(b)
}

#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
