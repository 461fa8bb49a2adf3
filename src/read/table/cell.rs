//! One cell, and the short plain numbers that make up most tables, parsed eight bytes at a time.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableCell {
    Empty,
    /// A plain number of up to nine digits, from which its text can be written again.
    Short {
        digits: i32,
        decimals: u8,
    },
    /// A stretch of the table's text.
    Text {
        start: u32,
        len: u16,
    },
}

const MOST_DIGITS: usize = 9;
const POWERS: [u32; MOST_DIGITS] =
    [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The number that `bytes` start with, and its length, if a [`TableCell::Short`] can hold it. More
/// digits may follow, so the caller must check that the cell ends there.
#[inline(always)]
pub fn short_number(bytes: &[u8]) -> Option<(TableCell, usize)> {
    let start = usize::from(*bytes.first()? == b'-');
    let (mut digits, whole) = leading_digits(&bytes[start..])?;
    let (mut end, mut decimals) = (start + whole, 0);
    if bytes.get(end) == Some(&b'.') {
        let fraction;
        (fraction, decimals) = leading_digits(&bytes[end + 1..])?;
        if whole + decimals > MOST_DIGITS {
            return None;
        }
        digits = digits * POWERS[decimals] + fraction;
        end += 1 + decimals;
    }
    // "007" and "-0" could not be written again from their values.
    if (bytes[start] == b'0' && whole > 1) || (start == 1 && digits == 0) {
        return None;
    }
    let digits = if start == 1 { -(digits as i32) } else { digits as i32 };
    Some((TableCell::Short { digits, decimals: decimals as u8 }, end))
}

/// The value and the count of up to nine digits. A loop's exit would be mispredicted whenever
/// numbers vary in length, so eight of them are converted in one word.
#[inline(always)]
fn leading_digits(bytes: &[u8]) -> Option<(u32, usize)> {
    let word = match bytes.first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    } ^ 0x3030_3030_3030_3030;
    let others = (word.wrapping_add(0x7676_7676_7676_7676) | word) & 0x8080_8080_8080_8080;
    let count = others.trailing_zeros() as usize / 8;
    let ones = word.checked_shl(8 * (8 - count as u32))?;
    let tens = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let hundreds = (tens.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = (hundreds.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    match (count, bytes.get(8)) {
        (8, Some(&ninth @ b'0'..=b'9')) => Some((value * 10 + u32::from(ninth - b'0'), 9)),
        _ => Some((value, count)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_gives_its_value_whatever_follows() {
        for len in 1..=MOST_DIGITS {
            let text = &"987654321"[..len];
            for after in ["", " ", "/1", ":1", "é", "\n12345678"] {
                let cell = TableCell::Short { digits: text.parse().unwrap(), decimals: 0 };
                assert_eq!(short_number(format!("{text}{after}").as_bytes()), Some((cell, len)));
            }
        }
        assert_eq!(
            short_number(b"-0.050 1"),
            Some((TableCell::Short { digits: -50, decimals: 3 }, 6))
        );
        for text in ["", "-", "a1", "1.", ".5", "007", "-0", "12345.67890"] {
            assert_eq!(short_number(text.as_bytes()), None, "{text}");
        }
    }
}
