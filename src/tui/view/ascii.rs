//! One 7-bit character for each sign that the screen draws.

pub fn plain_sign(sign: char) -> char {
    match sign {
        '─' | '−' | '╌' => '-',
        '│' | '┃' => '|',
        '┌' | '└' | '┐' | '┘' | '├' | '┤' | '┬' | '┴' | '┼' => '+',
        '▸' | '›' => '>',
        '»' => '@',
        '⊘' => '/',
        '◂' => '<',
        '▲' => '^',
        '▼' | '↓' => 'v',
        '•' | '●' => '*',
        '×' => 'x',
        '○' => 'o',
        '·' => '.',
        '┊' => ':',
        '…' => '~',
        '█' => '#',
        _ => plain_braille(sign).unwrap_or('?'),
    }
}

/// The ASCII character that looks most like a Braille pattern.
fn plain_braille(sign: char) -> Option<char> {
    const ROWS: [u8; 4] = [0x09, 0x12, 0x24, 0xc0];
    const LEFT_COLUMN: u8 = 0x47;
    let dots = u8::try_from(u32::from(sign).checked_sub(0x2800)?).ok()?;
    let top = ROWS.iter().position(|row| dots & row != 0).unwrap_or(0);
    let bottom = ROWS.iter().rposition(|row| dots & row != 0).unwrap_or(0);
    let is_left = |row: usize| dots & ROWS[row] & LEFT_COLUMN != 0;
    Some(match (top, bottom) {
        _ if dots == 0 => ' ',
        _ if dots.count_ones() > 5 => '#',
        (0, 0) | (0, 1) => '\'',
        (3, 3) | (2, 3) => '.',
        _ if bottom - top < 2 => '-',
        _ if is_left(top) == is_left(bottom) => '|',
        _ if is_left(top) => '\\',
        _ => '/',
    })
}
