//! Bytes to text, whatever the encoding and the line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_KR, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::read::context::Context;
use crate::read::error::{LineCounter, ParseError, Parsed, quoted};

const SAMPLE: usize = 4096;
const DETECTOR_SAMPLE: usize = 1 << 18;

/// Fails if the first bytes of a file cannot be text.
pub fn refuse_binary(bytes: &[u8]) -> Parsed<()> {
    const UNPACK: &str = "unpack it first";
    const EXPORT: &str = "export the graph as CSV";
    // The offset of each kind's first bytes, those bytes, its name and the way out.
    const KINDS: [(usize, &[u8], &str, &str); 14] = [
        (0, b"\x1f\x8b", "gzip within gzip", UNPACK),
        (3, b"91AY&SY", "compressed with bzip2", UNPACK),
        (0, b"\xfd7zXZ", "compressed with xz", UNPACK),
        (0, b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
        (0, b"7z\xbc\xaf", "a 7z archive", UNPACK),
        (257, b"ustar", "a tar archive", UNPACK),
        (0, b"%PDF-", "a PDF document", "copy its table into a spreadsheet"),
        (0, b"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"),
        (0, b"MATLAB 5.0 MAT", "a MATLAB workspace", "write the matrix with writematrix"),
        (0, b"\x89HDF", "an HDF5 file", EXPORT),
        (0, b"PAR1\x15", "a Parquet file", EXPORT),
        (0, b"RDX3\n", "an R workspace", "write the table with write.csv"),
        (
            0,
            b"SQLite format 3",
            "an SQLite database or GeoPackage",
            "export the sites as GeoJSON or CSV",
        ),
        (0, b"\0\0\x27\x0a", "a shapefile", "export the sites as GeoJSON or CSV"),
    ];
    if let Some((.., kind, remedy)) = KINDS
        .iter()
        .find(|(at, magic, ..)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(magic)))
    {
        return Err(ParseError::new(format!("this file is {kind}, which is not read: {remedy}")));
    }
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    let is_binary = controls > 2 + head.len() / 32 && utf16(head).is_none();
    if is_binary {
        return Err(ParseError::new("this is a binary file, not a graph in text or a spreadsheet"));
    }
    Ok(())
}

/// The text with `\n` or `\r\n` line ends, and no byte-order mark, NUL or code fence.
pub fn text(mut bytes: Vec<u8>, context: &mut Context) -> Parsed<String> {
    let stated = context.options.encoding.as_deref().map(encoding_named).transpose()?;
    // A byte-order mark is no guess, so it overrules the flag.
    let stated = stated.filter(|_| Encoding::for_bom(&bytes).is_none());
    if bytes.starts_with(b"\xef\xbb\xbf") {
        bytes.drain(..3);
    }
    let mut text = match (stated, utf16(&bytes)) {
        (Some(encoding), _) => decode_as(encoding, &bytes)?,
        (None, Some(encoding)) => encoding.decode(&bytes).0.into_owned(),
        (None, None) => String::from_utf8(bytes).or_else(|error| {
            legacy_text(error.as_bytes(), error.utf8_error().valid_up_to(), context)
        })?,
    };
    let bytes = text.as_bytes();
    if memchr::memchr2(0, 0x1a, bytes).is_some() {
        text.retain(|c| !matches!(c, '\0' | '\x1a'));
    }
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes)
        .any(|at| bytes.get(at + 1).is_some_and(|&next| next != b'\n'))
    {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.trim_start().starts_with("```") {
        let unfenced = text.lines().map(|line| if line.starts_with("```") { "" } else { line });
        text = unfenced.collect::<Vec<_>>().join("\n");
    }
    Ok(text)
}

/// Takes the names of the WHATWG Encoding Standard, and those of Windows and Python for the same.
fn encoding_named(name: &str) -> Parsed<&'static Encoding> {
    let label = name.to_lowercase().replace('_', "-");
    let label = match label.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "cp874" => "windows-874",
        "latin-1" => "latin1",
        "mac-roman" | "macroman" => "macintosh",
        "utf-8-sig" => "utf-8",
        "utf16" => "utf-16",
        label => label,
    };
    let unknown = || {
        ParseError::new(format!(
            "{} is not an encoding known here; windows-1252, gbk and utf-16le are",
            quoted(name)
        ))
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Parsed<String> {
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    if is_malformed {
        let line = LineCounter::new(text.as_bytes()).line_at(text.find('\u{fffd}').unwrap_or(0));
        return Err(ParseError::at(line, format!("the text is not valid {}", encoding.name())));
    }
    Ok(text.into_owned())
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
            format!("byte {byte:#04x} is not valid in this UTF-8 text; --encoding names another"),
        ));
    }
    let encoding = declared_in_xml(bytes).unwrap_or_else(|| {
        let encoding = guess(sample);
        let name = if encoding == EUC_KR { "CP949" } else { encoding.name() };
        context.notice(format!(
            "the text is not UTF-8, and was read as {name} (else --encoding NAME)"
        ));
        encoding
    });
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Into::into).ok_or_else(|| {
        ParseError::at(line, "the text is in an unknown encoding: name it with --encoding")
    })
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let start = memchr::memmem::find(declaration, b"encoding")?;
    let label = declaration[start..].split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    Encoding::for_label(label).filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}

/// Whether Hangul's syllable of this number has no doubled first letter, and one of the seven usual ends.
fn is_plain_syllable(number: u32) -> bool {
    ![1, 4, 8, 10, 13].contains(&(number / 588))
        && [0, 1, 4, 8, 16, 17, 21].contains(&(number % 28))
}

fn guess(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // A few short place names are too little for the detector. Hangul shares its bytes with common
    // Chinese characters, which turn into syllables that Korean names hardly have.
    let fits_both =
        |run: &[u8]| run.chunks(2).all(|pair| matches!(pair, [0xb0..=0xc8, 0xa1..=0xfe]));
    if sample.split(u8::is_ascii).all(fits_both) {
        let text = EUC_KR.decode_without_bom_handling(sample).0;
        let syllables = || text.chars().filter_map(|c| u32::from(c).checked_sub('가'.into()));
        let rare = syllables().filter(|&syllable| !is_plain_syllable(syllable)).count();
        return if 3 * rare < syllables().count() { EUC_KR } else { GBK };
    }
    // Nor can it tell the Latin code pages apart by a few accents, so the commonest one wins.
    let runs = || sample.split(u8::is_ascii).map(<[u8]>::len);
    let is_western = |&byte: &u8| {
        byte.is_ascii() || (byte >= 0xc0 && !b"\xd0\xdd\xde\xf0\xfd\xfe".contains(&byte))
    };
    let longest_run = if guessed.is_single_byte() { 2 } else { 1 };
    let has_few_accents = runs().sum::<usize>() < 10 && runs().all(|len| len <= longest_run);
    if has_few_accents && sample.iter().all(is_western) { WINDOWS_1252 } else { guessed }
}
