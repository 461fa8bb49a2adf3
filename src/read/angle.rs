//! Latitudes and longitudes as people write them, and two coordinates in one cell.

/// Which way a hemisphere's letter says that an angle runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearing {
    NorthSouth,
    EastWest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    pub degrees: f64,
    pub bearing: Option<Bearing>,
}

/// The sign and bearing of `N`, `south` and so on. `O` is east in some languages and west in others.
pub fn hemisphere(word: &str) -> Option<(f64, Bearing)> {
    Some(match word.to_ascii_uppercase().as_str() {
        "N" | "NORTH" => (1.0, Bearing::NorthSouth),
        "S" | "SOUTH" => (-1.0, Bearing::NorthSouth),
        "E" | "EAST" => (1.0, Bearing::EastWest),
        "W" | "WEST" => (-1.0, Bearing::EastWest),
        _ => return None,
    })
}

/// Degrees, minutes and seconds as one number. Only the degrees have a sign, even if they are 0.
pub fn from_parts(parts: &[f64]) -> Option<f64> {
    let (degrees, rest) = parts.split_first()?;
    let has_early_fraction = parts[..rest.len()].iter().any(|part| part.fract() != 0.0);
    if rest.len() > 2 || has_early_fraction || rest.iter().any(|part| !(0.0..=60.0).contains(part))
    {
        return None;
    }
    let fraction: f64 = rest.iter().zip([60.0, 3600.0]).map(|(part, per)| part / per).sum();
    Some((degrees.abs() + fraction).copysign(*degrees))
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || ".,-+".contains(c)
}

impl Angle {
    /// Reads `47°15'30"N`, `N 47° 15.5'`, `47:15:30`, `47d15m30s`, `47-15-30N` or `8.5W`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace('−', "-");
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let (after_first, before_last) =
            (text.trim_start_matches(is_letter), text.trim_end_matches(is_letter));
        let last = &text[before_last.len()..];
        // In 47d15m30s, the s is for seconds.
        let seconds = usize::from(before_last.contains('m') && last.starts_with('s'));
        let (side, rest) = match hemisphere(&text[..text.len() - after_first.len()]) {
            Some(side) => (Some(side), after_first),
            None => hemisphere(&last[seconds..])
                .map_or((None, &*text), |side| (Some(side), before_last)),
        };
        let is_unit = |sign: &str| {
            ["", "o", "d", "deg", "m", "min", "s", "sec"].contains(
                &sign.trim_matches(|c: char| c.is_whitespace() || "°º˚'\"′″ʹʺ’”´`:".contains(c)),
            )
        };
        if !rest.split(is_in_number).all(is_unit) {
            return None;
        }
        let numbers = rest.split(|c| !is_in_number(c)).flat_map(|run| match run.get(1..) {
            Some(tail) if side.is_some() && tail.contains('-') => run.split('-').collect(),
            Some(tail) if side.is_some() && tail.matches('.').count() > 1 => {
                run.splitn(3, '.').collect()
            }
            _ => vec![run],
        });
        let parts =
            numbers.filter(|run| !run.is_empty()).map(|run| run.replace(',', ".").parse().ok());
        let mut parts = parts.collect::<Option<Vec<f64>>>()?;
        // Aviation and NMEA run the parts together: 4715N, or 0083000E with seconds.
        if let (Some(_), &[packed], digits @ 4..=7) =
            (side, &parts[..], rest.trim().bytes().take_while(u8::is_ascii_digit).count())
        {
            let (high, low) = ((packed / 100.0).floor(), packed % 100.0);
            parts = if digits < 6 {
                vec![high, low]
            } else {
                vec![(high / 100.0).floor(), high % 100.0, low]
            };
        }
        let degrees = from_parts(&parts)?;
        let degrees =
            if side.is_some_and(|(sign, _)| sign < 0.0) { -degrees.abs() } else { degrees };
        Some(Self { degrees, bearing: side.map(|(_, bearing)| bearing) })
    }
}

/// The coordinates in one cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CoordinatePair {
    pub coordinates: [f64; 3],
    /// The bearing of the first coordinate, where the cell shows it.
    pub first: Option<Bearing>,
}

impl CoordinatePair {
    /// Reads `47.25, 8.5`, `(3 4)`, `47°15'N 8°30'E` or the well-known text `POINT (8.5 47.25)`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if let Some((kind, rest)) = text.split_once('(')
            && let kind = kind.to_ascii_uppercase()
            && let Some((_, axes)) = kind.split_once("POINT")
        {
            let numbers = rest.trim_matches(['(', ')', ' ']).split_whitespace();
            let mut numbers =
                numbers.map(|number| number.parse().ok().filter(|c: &f64| c.is_finite()));
            let [x, y] = [numbers.next()??, numbers.next()??];
            let z = numbers.next().filter(|_| axes.trim() != "M").unwrap_or(Some(0.0))?;
            let first = Some(Bearing::EastWest);
            return (!rest.contains(',')).then_some(Self { coordinates: [x, y, z], first });
        }
        // R writes the points of sf as `c(8.5, 47.25)`.
        if let Some(rest) = text.strip_prefix("c(") {
            return Self::parse(&format!("POINT ({}", rest.replacen(',', " ", 1)));
        }
        let inner = text.trim_matches(['(', ')', '[', ']', '{', '}', ' ']);
        let halves = |(a, b): (&str, &str)| {
            let plain = |half: &str| half.trim().parse().ok().filter(|c: &f64| c.is_finite());
            let angle = |half| {
                plain(half)
                    .map(|degrees| Angle { degrees, bearing: None })
                    .or_else(|| Angle::parse(half))
            };
            let (a, b) = (angle(a)?, angle(b)?);
            let is_pair = a.bearing.is_some() == b.bearing.is_some()
                && (a.bearing.is_none() || a.bearing != b.bearing);
            is_pair.then_some(Self { coordinates: [a.degrees, b.degrees, 0.0], first: a.bearing })
        };
        let only =
            |separator: &str| inner.split_once(separator).filter(|(_, b)| !b.contains(separator));
        // Between whole numbers, a slash makes a fraction.
        let mut signs = [";", ", ", ",", " "].into_iter().chain(inner.contains('.').then_some("/"));
        let by_separator = signs.find_map(|sign| halves(only(sign)?));
        by_separator.or_else(|| {
            let mut cuts = inner.match_indices(' ').take(12).map(|(at, _)| inner.split_at(at));
            cuts.find_map(|cut| halves(cut).filter(|pair| pair.first.is_some()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_read_in_their_usual_spellings() {
        let north =
            ["47°15'00.0\"N", "N 47° 15.0'", "47:15:00", "47d15m0s", "47-15-00N", "47,25° N"];
        for text in
            north.into_iter().chain(["47 15 0 north", "47º15′", "4715N", "471500N", "47d15m0sN"])
        {
            assert_eq!(Angle::parse(text).map(|angle| angle.degrees), Some(47.25), "{text}");
        }
        for text in ["0°30'W", "-0°30'", "S0.5", "0.5s", "−0:30", "-0.5 W"] {
            assert_eq!(Angle::parse(text).map(|angle| angle.degrees), Some(-0.5), "{text}");
        }
        for text in ["", "N", "47°61'", "47.5°15'", "8.5 O", "Ness 4", "1 2 3 4", "2024-01-02"] {
            assert_eq!(Angle::parse(text), None, "{text}");
        }
    }

    #[test]
    fn one_cell_may_hold_both_coordinates() {
        for text in ["47.25, 8.5", "(47.25 8.5)", "47,25; 8,5", "47° 15' N 8° 30' E", "N47.25 E8.5"]
        {
            let pair = CoordinatePair::parse(text).map(|pair| pair.coordinates);
            assert_eq!(pair, Some([47.25, 8.5, 0.0]), "{text}");
        }
        let point = CoordinatePair::parse("SRID=4326;Point(8.5 47.25)").unwrap();
        assert_eq!((point.coordinates, point.first), ([8.5, 47.25, 0.0], Some(Bearing::EastWest)));
        for text in ["47.25", "47.25 N", "LINESTRING (1 2, 3 4)", "MULTIPOINT (1 2, 3 4)"] {
            assert_eq!(CoordinatePair::parse(text), None, "{text}");
        }
    }
}
