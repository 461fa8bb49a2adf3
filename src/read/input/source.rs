//! Gets the bytes of a file or of stdin.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{decode, unpack};
use crate::read::bounds::MOST_BYTES;
use crate::read::error::{ParseError, Parsed};
use crate::read::progress::{LoadProgress, Phase};

const FIRST_CHUNK: u64 = 8 << 10;
const CHUNK: u64 = 4 << 20;

pub fn is_stdin(file: &Path) -> bool {
    file == Path::new("-")
}

/// What to call `file` in a message.
pub fn display_name(file: &Path) -> String {
    if is_stdin(file) { "stdin".to_owned() } else { file.display().to_string() }
}

pub fn bytes(file: &Path, progress: &LoadProgress) -> Parsed<Vec<u8>> {
    if is_stdin(file) {
        return read_all(io::stdin().lock(), 0, progress);
    }
    let file = File::open(file)?;
    let size = file.metadata()?.len();
    read_all(file, size, progress)
}

/// `size` is 0 where it is unknown. A binary file is refused before the bulk of it is read.
fn read_all(mut source: impl Read, size: u64, progress: &LoadProgress) -> Parsed<Vec<u8>> {
    let too_large = || ParseError::new(format!("the file is larger than {} GiB", MOST_BYTES >> 30));
    if size > MOST_BYTES {
        return Err(too_large());
    }
    progress.begin(Phase::Reading, size as usize);
    let mut bytes = Vec::with_capacity(FIRST_CHUNK as usize);
    let mut has_more = source.by_ref().take(FIRST_CHUNK).read_to_end(&mut bytes)? > 0;
    if !unpack::is_packed(&bytes) {
        decode::refuse_binary(&bytes)?;
    }
    bytes.reserve((size as usize + 1).saturating_sub(bytes.len()));
    has_more &= bytes.len() as u64 == FIRST_CHUNK;
    while has_more {
        has_more = source.by_ref().take(CHUNK).read_to_end(&mut bytes)? as u64 == CHUNK;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(too_large());
        }
        progress.reach(bytes.len());
    }
    Ok(bytes)
}
