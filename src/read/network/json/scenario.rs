//! A scenario as the screen saves it: a graph with its limits and constraints.

use super::node_link::Builder;
use super::value::{Entries, Json, Lines, find};
use crate::graph::{Graph, Metric, Rounding, Vertex};
use crate::read::bounds;
use crate::read::build::{Instance, coordinates};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed, quoted};
use crate::read::names::{self, Lookup};
use crate::read::network::model::Network;
use crate::read::number::weight_at_most;

pub const VERSION_KEY: &str = "dcmst_scenario";
const VERSION: &str = "1";
const LAYOUT: &str = "scenario";

const METRICS: [(&str, Metric); 6] = [
    ("euclidean", Metric::Euclidean),
    ("manhattan", Metric::Manhattan),
    ("maximum", Metric::Maximum),
    ("pseudo-euclidean", Metric::PseudoEuclidean),
    ("great-circle", Metric::GreatCircle),
    ("tsplib-geo", Metric::TsplibGeo),
];
const ROUNDINGS: [(&str, Rounding); 4] = [
    ("none", Rounding::None),
    ("nearest", Rounding::Nearest),
    ("down", Rounding::Down),
    ("up", Rounding::Up),
];

pub fn read(
    top: &Entries,
    common_limit: Option<Option<u32>>,
    lines: &Lines,
    context: &mut Context,
) -> Parsed<Instance> {
    let get = |key| find(top, &[key]).filter(|value| value.raw() != "null");
    if let Some(version) = get(VERSION_KEY).filter(|version| version.raw() != VERSION) {
        let cause = format!(
            "this scenario has version {}, and only {VERSION} is known here: update dcmst-tui",
            quoted(&version.text())
        );
        return Err(lines.fault(version, cause));
    }
    let mut builder = Builder::new(lines);
    builder.nodes(get("nodes").ok_or_else(|| ParseError::new("the scenario has no \"nodes\""))?)?;
    get("edges")
        .iter()
        .flat_map(|edges| edges.items())
        .try_for_each(|edge| builder.edge(edge, Vec::new()))?;
    let network = builder.finish();
    let mut instance = match (get("edges"), get("metric")) {
        (Some(_), _) => network.read(LAYOUT, common_limit, context)?,
        (None, Some(metric)) => {
            let rounding = get("rounding")
                .map_or(Ok(Rounding::None), |name| named(&ROUNDINGS, name, "rounding", lines))?;
            let graph =
                point_set(&network, named(&METRICS, metric, "metric", lines)?, rounding, context)?;
            let limits =
                network.limits(&Vec::from_iter(0..graph.vertex_count()), common_limit, context)?;
            Instance::new(graph, LAYOUT).with_limits(limits)
        }
        (None, None) => {
            return Err(ParseError::new("the scenario has neither \"edges\" nor a \"metric\""));
        }
    };
    let Instance { graph, constraints, .. } = &mut instance;
    for (key, pairs) in
        [("required", &mut constraints.required), ("forbidden", &mut constraints.forbidden)]
    {
        pairs.extend(get(key).map_or(Ok(Vec::new()), |list| pairs_in(list, graph, lines))?);
    }
    if let Some(cap) = get("max_weight") {
        let fault = || lines.fault(cap, format!("{} is not a weight", quoted(&cap.text())));
        constraints.max_weight = Some(weight_at_most(cap.raw(), graph.scale()).ok_or_else(fault)?);
    }
    Ok(instance)
}

fn named<T: Copy>(choices: &[(&str, T)], name: Json, what: &str, lines: &Lines) -> Parsed<T> {
    let found = choices.iter().find(|choice| choice.0 == name.text()).map(|choice| choice.1);
    found.ok_or_else(|| lines.fault(name, format!("{} is not a {what}", quoted(&name.text()))))
}

fn point_set(
    network: &Network,
    metric: Metric,
    rounding: Rounding,
    context: &Context,
) -> Parsed<Graph> {
    let count = bounds::vertex_count(network.ids.len() as u64)?;
    let is_geographic = matches!(metric, Metric::GreatCircle | Metric::TsplibGeo);
    let axes = if is_geographic { ["lat", "lon", "z"] } else { ["x", "y", "z"] };
    let mut points = vec![[0.0; 3]; count];
    for (axis, name) in axes.into_iter().enumerate() {
        for (number, text) in network.node_values(name).into_iter().enumerate() {
            let value = text
                .or((name == "z").then_some("0"))
                .and_then(|text| text.parse().ok())
                .filter(|value: &f64| value.is_finite());
            let fault = || {
                ParseError::at(
                    network.node_line(number),
                    format!("this node has no number for \"{name}\""),
                )
            };
            points[number][axis] = value.ok_or_else(fault)?;
        }
    }
    let labels = names::labels(network.ids.iter().map(Into::into).collect());
    coordinates::complete_graph(labels, points, metric, rounding, context)
}

fn pairs_in(list: Json, graph: &Graph, lines: &Lines) -> Parsed<Vec<[Vertex; 2]>> {
    let lookup = Lookup::new(graph.labels());
    let pair = |item: Json| {
        let ends: Option<Vec<_>> = item.items().iter().map(|end| lookup.find(&end.id())).collect();
        match ends.as_deref() {
            Some(&[u, v]) if graph.edge(u, v).is_some() => Ok([u, v]),
            _ => Err(lines.fault(
                item,
                format!(
                    "{} is not an edge of the graph",
                    item.raw().chars().take(80).collect::<String>()
                ),
            )),
        }
    };
    if !list.is_array() {
        return Err(lines.fault(list, "a list of pairs is expected here"));
    }
    list.items().into_iter().map(pair).collect()
}
