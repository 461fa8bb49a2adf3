//! Takes off gzip and zip, and tells the kinds of workbook apart.

use std::io::{Cursor, Read};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use crate::read::bounds::{most_in_workbook, most_unpacked};
use crate::read::error::{ParseError, Parsed, listed};

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

#[derive(Clone, Copy)]
pub enum WorkbookKind {
    Xls,
    Xlsx,
    Xlsb,
    /// The bytes are those of its `content.xml`.
    Ods,
}

pub enum Unpacked {
    Plain(Vec<u8>),
    Workbook(Vec<u8>, WorkbookKind),
}

pub fn is_packed(bytes: &[u8]) -> bool {
    [GZIP, ZIP, COMPOUND_FILE].iter().any(|magic| bytes.starts_with(magic))
}

pub fn unpack(mut bytes: Vec<u8>) -> Parsed<Unpacked> {
    let (most, most_xml) = (most_unpacked(bytes.len()), most_in_workbook(bytes.len()));
    if bytes.starts_with(GZIP) {
        bytes = read_at_most(MultiGzDecoder::new(&bytes[..]), most)?;
    }
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(Unpacked::Workbook(bytes, WorkbookKind::Xls));
    }
    if !bytes.starts_with(ZIP) {
        return Ok(Unpacked::Plain(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(|_| not_a_spreadsheet())?;
    let names: Vec<String> = (0..archive.len())
        .filter_map(|index| Some(archive.name_for_index(index)?.ok()?.into()))
        .collect();
    let has = |wanted: &str| names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
    let mut entry = |name: &str, most| {
        read_at_most(archive.by_name(name).map_err(|_| not_a_spreadsheet())?, most)
    };
    if has("content.xml") {
        return Ok(Unpacked::Workbook(entry("content.xml", most_xml)?, WorkbookKind::Ods));
    }
    if has("[Content_Types].xml") || has("xl/workbook.xml") {
        if archive.decompressed_size().is_some_and(|size| size > most_xml.into()) {
            return Err(too_large(most_xml));
        }
        let kind = if has("xl/workbook.bin") { WorkbookKind::Xlsb } else { WorkbookKind::Xlsx };
        return Ok(Unpacked::Workbook(bytes, kind));
    }
    let files: Vec<_> =
        names.iter().filter(|name| !name.ends_with('/') && !name.starts_with("__MACOSX")).collect();
    // A KMZ file has its icons beside the KML.
    match files.iter().find(|name| files.len() == 1 || *name == &"doc.kml") {
        Some(name) => entry(name, most).map(Unpacked::Plain),
        None => Err(ParseError::new(format!(
            "this archive holds {}: unpack it, and open one file",
            listed(files)
        ))),
    }
}

fn read_at_most(source: impl Read, most: u64) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = source.take(most + 1).read_to_end(&mut bytes);
    read.map_err(|error| ParseError::new(format!("the file cannot be unpacked: {error}")))?;
    if bytes.len() as u64 > most { Err(too_large(most)) } else { Ok(bytes) }
}

fn too_large(most: u64) -> ParseError {
    ParseError::new(format!(
        "the file unpacks to more than {} MiB, the most for one of its size: unpack or export it first",
        most >> 20
    ))
}

pub fn not_a_spreadsheet() -> ParseError {
    ParseError::new(
        "this is not a spreadsheet that can be read: it may be another kind of file, damaged or locked",
    )
}
