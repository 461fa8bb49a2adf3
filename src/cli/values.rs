//! The values that flags take.

use std::num::NonZeroU16;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::graph::{Limits, Vertex};
use crate::trace::Stage;

const MOST_THREADS: u16 = 1024;
const LONGEST_RANGE: u32 = 1000;

/// The limits of one item in `compare`'s list.
#[derive(Clone, Debug)]
pub struct DegreeRange(pub Vec<Limits>);

pub fn degree(text: &str) -> Result<Limits, &'static str> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(Limits::Unlimited);
    }
    text.parse().map(Limits::Uniform).map_err(|_| "expected a whole number such as 3, or none")
}

pub fn named_limit(text: &str) -> Result<(String, Option<u32>), &'static str> {
    let expected = "expected a vertex and its limit, such as Hub=8; -d sets the limit of all";
    let (name, limit) = text.rsplit_once('=').ok_or(expected)?;
    Ok((name.into(), degree(limit.trim())?.of(Vertex(0))))
}

pub fn degree_range(text: &str) -> Result<DegreeRange, &'static str> {
    let Some((low, high)) = text.split_once('-') else {
        return degree(text.trim()).map(|limits| DegreeRange(vec![limits]));
    };
    match (low.trim().parse::<u32>(), high.trim().parse::<u32>()) {
        (Ok(low), Ok(high)) if low <= high && high - low < LONGEST_RANGE => {
            Ok(DegreeRange((low..=high).map(Limits::Uniform).collect()))
        }
        _ => Err("expected a rising range such as 2-5, of at most 1000 limits"),
    }
}

pub fn time_limit(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ if text.eq_ignore_ascii_case("none") => Ok(Duration::MAX),
        _ => Err("expected a number of seconds such as 60 or 0.5, or none"),
    }
}

pub fn threads(text: &str) -> Result<NonZeroU16, String> {
    let count = text.parse().ok().filter(|count: &NonZeroU16| count.get() <= MOST_THREADS);
    count.ok_or_else(|| format!("expected a whole number from 1 to {MOST_THREADS}"))
}

pub fn method() -> impl TypedValueParser<Value = Stage> {
    let names = Stage::ALL.map(|stage| {
        PossibleValue::new(stage.method_name()).help(match stage {
            Stage::Kruskal => "Kruskal's algorithm with a degree test",
            Stage::Paper => "Then the paper's joining and k-opt",
            Stage::Improve => "Then a deeper local search",
            Stage::Prove => "Then a proof of the optimum, or a lower bound",
        })
    });
    PossibleValuesParser::new(names).try_map(|name| {
        Stage::ALL.into_iter().find(|stage| stage.method_name() == name).ok_or("no such method")
    })
}
