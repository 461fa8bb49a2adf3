//! What a column or an attribute is for, judged by its name.

use super::context::{Context, listed, quoted};
use super::error::{ParseError, Parsed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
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
}

/// The obvious names for a weight, best first.
const WEIGHTS: [&str; 5] = ["weight", "cost", "length", "dist", "distance"];

/// Columns with other names are told apart by what they hold.
const NAMES: [(Role, &str); 13] = [
    (
        Role::Source,
        "source src from u start origin tail node1 vertex1 v1 city1 nodea citya fromnode \
         fromnodeid fromid fromcity sourceid sourcenode startnode origem origen origine von quelle 출발 출발지",
    ),
    (
        Role::Target,
        "target tgt dst dest to v end destination head node2 vertex2 v2 city2 nodeb cityb tonode \
         tonodeid toid tocity targetid targetnode endnode destino nach ziel 도착 도착지",
    ),
    (
        Role::Weight,
        "w wt km miles weights costs peso custo costo distancia distância distanza poids coût gewicht \
         kosten distanz entfernung länge 거리 비용 가중치",
    ),
    (Role::X, "x xcoord xcoordinate coordx posx xpos easting"),
    (Role::Y, "y ycoord ycoordinate coordy posy ypos northing"),
    (Role::Z, "z zcoord zcoordinate coordz posz zpos"),
    (
        Role::Latitude,
        "lat latitude latitud latitudine breite breitengrad enlem широта 위도 纬度 緯度",
    ),
    (
        Role::Longitude,
        "lon lng long longitude longitud longitudine längengrad boylam долгота 경도 经度 経度",
    ),
    (Role::Name, "name label city site town place station nom nome nombre 이름"),
    (Role::Id, "id index no node vertex nodeid edgeid key"),
    (Role::Limit, "limit degreelimit maxdegree maxdeg degreebound"),
    (Role::SourceLimit, "sourcelimit fromlimit"),
    (Role::TargetLimit, "targetlimit tolimit"),
];

/// The words of a name in lower case, without a unit in brackets.
fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// How obviously the name is a weight's, from 0 for `weight` to `Distance (km)` and `edge_cost`.
pub fn weight_rank(name: &str) -> Option<usize> {
    let words = words(name);
    let rank = WEIGHTS.iter().position(|weight| words.iter().any(|word| word == weight))?;
    Some(if words.len() == 1 { rank } else { rank + WEIGHTS.len() })
}

pub fn role(name: &str) -> Option<Role> {
    let named = |name: &str| {
        NAMES
            .iter()
            .find(|(_, names)| names.split(' ').any(|known| known == name))
            .map(|entry| entry.0)
    };
    let words = words(name);
    let is_coordinate = |role: &Role| {
        matches!(role, Role::Latitude | Role::Longitude | Role::X | Role::Y | Role::Z)
    };
    named(&words.concat())
        .or_else(|| weight_rank(name).map(|_| Role::Weight))
        .or_else(|| words.iter().filter_map(|word| named(word)).find(is_coordinate))
}

/// A column or an attribute that could hold the weights.
pub struct Candidate<'a> {
    pub name: &'a str,
    /// Whether it holds numbers that could be weights though its name does not say so.
    pub is_plausible: bool,
}

/// The index of the candidate that holds the weights, or `None` if the edges have no weights.
pub fn choose_weight(candidates: &[Candidate], context: &mut Context) -> Parsed<Option<usize>> {
    let name = |index: usize| candidates[index].name;
    let indices = || 0..candidates.len();
    if let Some(wanted) = &context.options.weight {
        let found = indices().find(|&index| name(index) == wanted);
        let found =
            found.or_else(|| indices().find(|&i| name(i).to_lowercase() == wanted.to_lowercase()));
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
    let translated =
        plausible.iter().copied().find(|&index| role(name(index)) == Some(Role::Weight));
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
    let has_rival = plausible.iter().any(|&index| index != chosen);
    if has_rival || weight_rank(name(chosen)) != Some(0) {
        let flag = if has_rival { " (else --weight NAME)" } else { "" };
        context.assume(format!("weights from {}{flag}", quoted(name(chosen))));
    }
    Ok(Some(chosen))
}
