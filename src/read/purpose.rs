//! What a column or an attribute is for, judged by its name.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::context::Context;
use super::error::{ParseError, Parsed, listed, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Source,
    Target,
    Weight,
    X,
    Y,
    Z,
    Latitude,
    Longitude,
    Name,
    Id,
    Limit,
    SourceLimit,
    TargetLimit,
    Required,
    Forbidden,
}

pub const AXES: [Purpose; 5] =
    [Purpose::X, Purpose::Y, Purpose::Z, Purpose::Latitude, Purpose::Longitude];

/// The obvious names for a weight, best first.
const WEIGHTS: [&str; 5] = ["weight", "cost", "length", "dist", "distance"];

/// Each name is in lower case, without what parts its words. Columns with other names are told
/// apart by what they hold.
const NAMES: [(Purpose, &str); 13] = [
    (
        Purpose::Source,
        "source src from u start origin tail node1 vertex1 v1 city1 nodea citya infid inputid \
         level0 origem origen origine von quelle 출발 출발지",
    ),
    (
        Purpose::Target,
        "target tgt dst dest to v end destination head node2 vertex2 v2 city2 nodeb cityb nearfid \
         level1 destino nach ziel 도착 도착지",
    ),
    (
        Purpose::Weight,
        "w wt km miles weights costs lengths distances peso custo costo distancia distância \
         distanza poids coût gewicht kosten distanz entfernung länge 거리 비용 가중치",
    ),
    (Purpose::X, "x xcoord xcoordinate coordx posx xpos easting"),
    (Purpose::Y, "y ycoord ycoordinate coordy posy ypos northing"),
    (Purpose::Z, "z zcoord zcoordinate coordz posz zpos"),
    (
        Purpose::Latitude,
        "lat latitude decimallatitude geolat latitud latitudine breite breitengrad enlem широта 위도 纬度 緯度",
    ),
    (
        Purpose::Longitude,
        "lon lng long longitude decimallongitude geolon geolng longitud longitudine längengrad boylam долгота 경도 \
         经度 経度",
    ),
    (Purpose::Name, "name label city site town place station nom nome nombre 이름"),
    (Purpose::Id, "id index idx no node vertex nodeid edgeid key fid oid objectid suid unnamed0"),
    (
        Purpose::Limit,
        "limit limits degreecap degreeconstraint ports numports nports portcount numberofports \
         availableports portsavailable",
    ),
    (Purpose::Required, "required mandatory"),
    (Purpose::Forbidden, "forbidden"),
];

/// The words of a name in lower case, without a unit in brackets. `maxDegree` has two.
pub fn words(name: &str) -> Vec<String> {
    let name = name[..name.floor_char_boundary(200)].split(['(', '[']).next().unwrap_or(name);
    let (mut spaced, mut is_after_lower) = (String::new(), false);
    for c in name.chars() {
        spaced.extend((is_after_lower && c.is_uppercase()).then_some(' '));
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        is_after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

fn named(name: &str) -> Option<Purpose> {
    static PURPOSES: LazyLock<HashMap<&str, Purpose>> = LazyLock::new(|| {
        let each = |&(purpose, names): &(_, &'static str)| {
            names.split(' ').map(move |name| (name, purpose))
        };
        NAMES.iter().flat_map(each).collect()
    });
    PURPOSES.get(name).copied()
}

/// A name of two parts: `max` and `degree` in either order, `origin` and `index`, `to` and `ports`.
fn compound(name: &str) -> Option<Purpose> {
    const BOUNDS: [&str; 4] = ["max", "maximum", "limit", "bound"];
    const LINKS: [&str; 10] = [
        "degree",
        "deg",
        "port",
        "ports",
        "link",
        "links",
        "conn",
        "connection",
        "connections",
        "edges",
    ];
    const VERTICES: [&str; 6] = ["id", "index", "idx", "node", "nodeid", "city"];
    let is_bound = |bound, links| BOUNDS.contains(&bound) && LINKS.contains(&links);
    let is_limit = |name| named(name).or_else(|| compound(name)) == Some(Purpose::Limit);
    let mut splits = (2..name.len().min(12)).filter_map(|at| name.split_at_checked(at));
    splits.find_map(|(head, tail)| match named(head) {
        end @ Some(Purpose::Source | Purpose::Target) if VERTICES.contains(&tail) => end,
        Some(Purpose::Source) if is_limit(tail) => Some(Purpose::SourceLimit),
        Some(Purpose::Target) if is_limit(tail) => Some(Purpose::TargetLimit),
        _ => (is_bound(head, tail) || is_bound(tail, head)).then_some(Purpose::Limit),
    })
}

/// How obviously the name is a weight's, from 0 for `weight` to `total_cost` and `edge_cost`.
pub fn weight_rank(name: &str) -> Option<usize> {
    let words = words(name);
    let rank = WEIGHTS.iter().position(|weight| words.iter().any(|word| word == weight))?;
    let is_part = !words.iter().any(|word| word == "total");
    Some(if words.len() == 1 { rank } else { 2 * rank + WEIGHTS.len() + usize::from(is_part) })
}

/// The purpose that the whole name states, as `lat` does and `lat_deg` does not.
pub fn exact_purpose(name: &str) -> Option<Purpose> {
    let name = words(name).concat();
    named(&name).or_else(|| compound(&name))
}

pub fn purpose(name: &str) -> Option<Purpose> {
    exact_purpose(name).or_else(|| weight_rank(name).map(|_| Purpose::Weight)).or_else(|| {
        let axis = |word: &String| {
            named(word.strip_suffix(['1', '2']).filter(|own| own.len() > 1).unwrap_or(word))
        };
        words(name).iter().filter_map(axis).find(|own| AXES.contains(own))
    })
}

/// As [`purpose`], but with the limits where `--limit-column` says.
pub fn purpose_here(name: &str, context: &Context) -> Option<Purpose> {
    match context.limit_column {
        Some(wanted) if is_same_name(name, wanted) => Some(Purpose::Limit),
        Some(_) => purpose(name).filter(|&purpose| purpose != Purpose::Limit),
        None => purpose(name),
    }
}

/// Whether what is no limit is a fault under this name. `ports` may list something else.
pub fn promises_limits(name: &str, context: &Context) -> bool {
    context.limit_column.is_some() || !name.to_lowercase().contains("ports")
}

/// Whether one word of the name is `wanted`'s, as in `origin_city`.
pub fn hints_at(name: &str, wanted: Purpose) -> bool {
    purpose(name).is_none()
        && words(name).iter().any(|word| word.len() > 1 && named(word) == Some(wanted))
}

/// Whether the name belongs to one end of an edge, as `start_lat`, `lat_a` and `lat2` do.
pub fn speaks_of_an_end(name: &str) -> bool {
    words(name).iter().any(|word| {
        matches!(named(word), Some(Purpose::Source | Purpose::Target))
            || ["a", "b"].contains(&word.as_str())
            || word.ends_with(['1', '2'])
    })
}

/// Whether the name is a heading even where a vertex has it too, as `source` is and `v1` is not.
pub fn is_surely_heading(name: &str) -> bool {
    name.len() > 2 && !name.ends_with(|c: char| c.is_ascii_digit()) && purpose(name).is_some()
}

/// Whether two names differ as the ends of an edge may: `town1` and `town2`, or `a` and `b`.
pub fn are_twins(a: &str, b: &str) -> bool {
    let is_twin = |(first, second): (char, char)| {
        a.strip_suffix(first).is_some_and(|stem| b.strip_suffix(second) == Some(stem))
    };
    !purpose(a).is_some_and(|own| own == Purpose::Weight || AXES.contains(&own))
        && "1aAi".chars().zip("2bBj".chars()).any(is_twin)
}

/// Whether numbers under this name only tell things apart.
pub fn is_identifier(name: &str) -> bool {
    purpose(name) == Some(Purpose::Id)
        || words(name).last().is_some_and(|last| ["id", "osmid"].contains(&last.as_str()))
}

pub fn is_same_name(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

/// A column or an attribute that could hold the weights.
pub struct WeightCandidate<'a> {
    pub name: &'a str,
    /// Whether it holds numbers that could be weights though its name does not say so.
    pub is_plausible: bool,
}

/// The index of the candidate that holds the weights, or `None` if the edges have no weights.
pub fn choose_weight(
    candidates: &[WeightCandidate],
    context: &mut Context,
) -> Parsed<Option<usize>> {
    let name = |index: usize| candidates[index].name;
    let indices = || 0..candidates.len();
    if let Some(wanted) = &context.options.weight {
        let found = indices().find(|&index| name(index) == wanted);
        let found = found.or_else(|| indices().find(|&i| is_same_name(name(i), wanted)));
        return found.map(Some).ok_or_else(|| {
            let others =
                if candidates.is_empty() { "none".into() } else { listed(indices().map(name)) };
            ParseError::new(format!(
                "the edges have no {} for --weight; they have {others}",
                quoted(wanted)
            ))
        });
    }
    let obvious = indices().filter_map(|index| Some((weight_rank(name(index))?, index))).min();
    let plausible: Vec<_> = indices().filter(|&index| candidates[index].is_plausible).collect();
    let is_weight = |&index: &usize| {
        purpose(name(index)) == Some(Purpose::Weight) || hints_at(name(index), Purpose::Weight)
    };
    let translated = plausible
        .iter()
        .copied()
        .filter(is_weight)
        .min_by_key(|&index| purpose(name(index)).is_none());
    let chosen = match (obvious.map(|(_, index)| index).or(translated), &plausible[..]) {
        (Some(index), _) | (None, &[index]) => index,
        (None, []) => return Ok(None),
        (None, _) => {
            let names = listed(plausible.into_iter().map(name));
            return Err(ParseError::new(format!(
                "the weights could be any of {names}: choose with --weight NAME"
            )));
        }
    };
    if weight_rank(name(chosen)) != Some(0) {
        context.assume(format!("weights from {}", quoted(name(chosen))));
    }
    Ok(Some(chosen))
}
