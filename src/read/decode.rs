//! Bytes to text, whatever the encoding and the line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_KR, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::context::Context;
use super::error::{LineCounter, ParseError, Parsed};

const SAMPLE: usize = 4096;
const DETECTOR_SAMPLE: usize = 1 << 18;

/// Fails if the first bytes of a file cannot be text.
pub fn refuse_binary(bytes: &[u8]) -> Parsed<()> {
    const PACKED: [&[u8]; 4] = [b"\x1f\x8b", b"BZh91AY", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"];
    if PACKED.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(ParseError::new("the file is compressed: unpack it first"));
    }
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    let is_binary = controls > 2 + head.len() / 32 && utf16(head).is_none();
    if is_binary || head.starts_with(b"%PDF-") {
        return Err(ParseError::new("this is a binary file, not a graph in text or a spreadsheet"));
    }
    Ok(())
}

/// The text with `\n` or `\r\n` line ends, and no byte-order mark, NUL or code fence.
pub fn text(mut bytes: Vec<u8>, context: &mut Context) -> Parsed<String> {
    if bytes.starts_with(b"\xef\xbb\xbf") {
        bytes.drain(..3);
    }
    let mut text = match utf16(&bytes) {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).or_else(|error| {
            legacy_text(error.as_bytes(), error.utf8_error().valid_up_to(), context)
        })?,
    };
    let bytes = text.as_bytes();
    if memchr::memchr2(0, 0x1a, bytes).is_some() {
        text.retain(|c| !matches!(c, '\0' | '\x1a'));
    }
    let bytes = text.as_bytes();
    let has_lone_return = (bytes.iter().zip(bytes.iter().skip(1)))
        .fold(false, |found, (&byte, &next)| found | ((byte == b'\r') & (next != b'\n')));
    if has_lone_return {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.trim_start().starts_with("```") {
        let unfenced = text.lines().map(|line| if line.starts_with("```") { "" } else { line });
        text = unfenced.collect::<Vec<_>>().join("\n");
    }
    Ok(text)
}

/// UTF-16 shows in its byte-order mark, or else in the zero halves of digits and spaces.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding).filter(|&encoding| encoding != UTF_8);
    }
    let pairs = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
    let is_mostly_ascii = |low: usize| {
        let is_ascii = |pair: &&[u8]| pair[1 - low] == 0 && matches!(pair[low], 9..=13 | 32..=126);
        3 * pairs.clone().filter(is_ascii).count() > 2 * pairs.len()
    };
    [UTF_16LE, UTF_16BE].into_iter().zip(0..).find(|&(_, low)| is_mostly_ascii(low)).map(|e| e.0)
}

fn legacy_text(bytes: &[u8], first_invalid: usize, context: &mut Context) -> Parsed<String> {
    let line_start = bytes[..first_invalid].iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
    let sample = &bytes[line_start..bytes.len().min(first_invalid + DETECTOR_SAMPLE)];
    let line = LineCounter::new(bytes).line_at(first_invalid);
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid > 2 * invalid {
        let byte = bytes[first_invalid];
        return Err(ParseError::at(
            line,
            format!("byte {byte:#04x} is not valid in this UTF-8 text"),
        ));
    }
    let encoding = declared_in_xml(bytes).unwrap_or_else(|| {
        let encoding = guess(sample);
        let name = if encoding == EUC_KR { "CP949" } else { encoding.name() };
        context.notice(format!("the text is not UTF-8, and was read as {name}"));
        encoding
    });
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Into::into)
        .ok_or_else(|| ParseError::at(line, "the text is in an unknown encoding: save it as UTF-8"))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let start = memchr::memmem::find(declaration, b"encoding")?;
    let label = declaration[start..].split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    Encoding::for_label(label).filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}

fn guess(sample: &[u8]) -> &'static Encoding {
    // A few short place names are too little for the detector, but everyday Hangul is unmistakable.
    let is_hangul =
        |run: &[u8]| run.chunks(2).all(|pair| matches!(pair, [0xb0..=0xc8, 0xa1..=0xfe]));
    if sample.split(u8::is_ascii).all(is_hangul) {
        return EUC_KR;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // Nor can it tell the Latin code pages apart by a few accents, so the commonest one wins.
    let runs = || sample.split(u8::is_ascii).map(<[u8]>::len);
    let is_western = |&byte: &u8| {
        byte.is_ascii() || (byte >= 0xc0 && !b"\xd0\xdd\xde\xf0\xfd\xfe".contains(&byte))
    };
    let longest_run = if guessed.is_single_byte() { 2 } else { 1 };
    let has_few_accents = runs().sum::<usize>() < 10 && runs().all(|len| len <= longest_run);
    if has_few_accents && sample.iter().all(is_western) { WINDOWS_1252 } else { guessed }
}
