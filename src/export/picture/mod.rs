//! Where everything goes in a picture of a tree, in pixels with y downward.

mod geometry;
mod untangle;

use geometry::{Point, along, distance, overlap};
use unicode_width::UnicodeWidthStr;

use crate::graph::{Edge, Graph, Weight};
use crate::present::brief_weight;
use crate::present::embedding::{bounds, map_positions};

pub const FONT_SIZE: f64 = 14.0;
pub const WEIGHT_FONT_SIZE: f64 = 11.0;
/// Larger trees are drawn as dots and lines, with no text.
const MOST_VERTICES_LABELLED: usize = 200;
const NODE_HEIGHT: f64 = 26.0;
const MARGIN: f64 = 16.0;
/// A layout from the weights is given up if it needs more pixels than this.
const WIDEST_MAP: f64 = 1500.0;
const SEPARATION_ROUNDS: usize = 200;

pub struct Picture {
    pub size: Point,
    pub places: Vec<Point>,
    pub lines: Vec<[Point; 2]>,
    /// One for each vertex and one for each edge, or none at all in a large picture.
    pub labels: Vec<Tag>,
    pub weights: Vec<Tag>,
}

/// Text in a box.
pub struct Tag {
    pub centre: Point,
    pub size: Point,
    pub text: String,
}

pub fn text_width(text: &str, font_size: f64) -> f64 {
    0.62 * font_size * text.width() as f64
}

impl Picture {
    /// Vertices go where the map has them, moved only as far as their labels need. A graph with
    /// no coordinates, whose map would be tangled or sprawling, gets an even layout instead.
    pub fn of(graph: &Graph, tree: &[Edge]) -> Self {
        let count = graph.vertex_count();
        let mut places = in_unit_square(map_positions(graph));
        let (mut labels, mut weights) = (Vec::new(), Vec::new());
        if count > MOST_VERTICES_LABELLED {
            scale(&mut places, (14.0 * (count as f64).sqrt()).clamp(900.0, 4000.0));
        } else {
            labels.extend(graph.vertices().map(|v| label_tag(graph.labels().shown(v).into())));
            weights.extend(tree.iter().map(|e| weight_tag(weight_text(graph, e.weight))));
            let spacing = mean_width(&labels) + mean_width(&weights) + 24.0;
            let zoom = zoom_for(&places, tree, spacing);
            scale(&mut places, zoom);
            separate(&mut places, &labels);
            let is_unclear =
                || zoom > WIDEST_MAP || untangle::is_tangled(&places, tree, NODE_HEIGHT / 2.0);
            if graph.positions().is_none() && is_unclear() {
                places = untangle::lay_out(count, tree);
                scale(&mut places, spacing);
                separate(&mut places, &labels);
            }
            labels.iter_mut().zip(&places).for_each(|(label, &place)| label.centre = place);
            place_weights(&mut weights, &labels, tree);
        }
        Self::framed(places, tree, labels, weights)
    }

    /// Moves everything to start at the margin.
    fn framed(
        mut places: Vec<Point>,
        tree: &[Edge],
        mut labels: Vec<Tag>,
        mut weights: Vec<Tag>,
    ) -> Self {
        let corners = labels.iter().chain(&weights).flat_map(|tag| {
            [-0.5, 0.5].map(|side| [0, 1].map(|axis| tag.centre[axis] + side * tag.size[axis]))
        });
        let [low, high] = bounds(&Vec::from_iter(corners.chain(bounds(&places))));
        let centres = labels.iter_mut().chain(&mut weights).map(|tag| &mut tag.centre);
        for point in centres.chain(&mut places) {
            *point = [0, 1].map(|axis| point[axis] - low[axis] + MARGIN);
        }
        Self {
            size: [0, 1].map(|axis| high[axis] - low[axis] + 2.0 * MARGIN),
            lines: tree.iter().map(|edge| edge.ends().map(|end| places[end])).collect(),
            places,
            labels,
            weights,
        }
    }
}

fn label_tag(text: String) -> Tag {
    let width = (text_width(&text, FONT_SIZE) + 14.0).max(NODE_HEIGHT);
    Tag { centre: [0.0; 2], size: [width, NODE_HEIGHT], text }
}

/// In a graph with coordinates, a weight loses its decimals beyond four significant digits.
fn weight_text(graph: &Graph, weight: Weight) -> String {
    brief_weight(graph.scale(), weight, if graph.positions().is_some() { 4 } else { u32::MAX })
}

fn weight_tag(text: String) -> Tag {
    let size = [text_width(&text, WEIGHT_FONT_SIZE) + 6.0, WEIGHT_FONT_SIZE + 3.0];
    Tag { centre: [0.0; 2], size, text }
}

fn mean_width(tags: &[Tag]) -> f64 {
    tags.iter().map(|tag| tag.size[0]).sum::<f64>() / tags.len().max(1) as f64
}

/// Also turns y downward.
fn in_unit_square(mut places: Vec<Point>) -> Vec<Point> {
    let [low, high] = bounds(&places);
    let side = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
    for place in &mut places {
        let inside = [(place[0] - low[0]) / side, (high[1] - place[1]) / side];
        *place = inside.map(|share| if share.is_finite() { share } else { 0.0 });
    }
    places
}

fn scale(places: &mut [Point], zoom: f64) {
    places.as_flattened_mut().iter_mut().for_each(|coordinate| *coordinate *= zoom);
}

/// Enough to give most edges `spacing`, unless clusters would make the picture huge.
fn zoom_for(places: &[Point], tree: &[Edge], spacing: f64) -> f64 {
    let mut lengths: Vec<_> = tree.iter().map(|e| distance(places[e.u], places[e.v])).collect();
    lengths.sort_by(f64::total_cmp);
    let grid = spacing * (places.len() as f64).sqrt();
    lengths.get(lengths.len() / 6).map_or(grid, |short| spacing / short).clamp(grid, 3.0 * grid)
}

/// Pushes apart labels that overlap or nearly touch.
fn separate(places: &mut [Point], labels: &[Tag]) {
    const CLEARANCE: f64 = 14.0;
    for _ in 0..SEPARATION_ROUNDS {
        let mut has_moved = false;
        for (a, b) in (0..places.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let gap = [0, 1].map(|axis| places[b][axis] - places[a][axis]);
            let lack = [0, 1].map(|axis| {
                (labels[a].size[axis] + labels[b].size[axis]) / 2.0 + CLEARANCE - gap[axis].abs()
            });
            // Pairs in the very same place take turns, or they would all end in one line.
            let axis = if gap == [0.0; 2] { (a + b) % 2 } else { usize::from(lack[1] < lack[0]) };
            if lack.iter().all(|&lack| lack > 0.5) {
                let push = (lack[axis] / 2.0).copysign(gap[axis]);
                places[a][axis] -= push;
                places[b][axis] += push;
                has_moved = true;
            }
        }
        if !has_moved {
            break;
        }
    }
}

/// Each weight goes on its edge, or beside it where that hides less of the other text.
fn place_weights(weights: &mut [Tag], labels: &[Tag], tree: &[Edge]) {
    for (index, edge) in tree.iter().enumerate() {
        let [from, to] = edge.ends().map(|end| labels[end].centre);
        let size = weights[index].size;
        let middle = along(from, to, 0.5);
        let on_edge = [0.5, 0.42, 0.58, 0.33, 0.67].map(|share| along(from, to, share));
        let [across, up] = size.map(|extent| extent / 2.0 + 4.0);
        let beside = [0.0, NODE_HEIGHT / 2.0].into_iter().flat_map(|more| {
            [[0.0, -up - more], [across + more, 0.0], [0.0, up + more], [-across - more, 0.0]]
        });
        let hidden = |centre: &Point| -> f64 {
            let others = labels.iter().chain(&weights[..index]);
            others.map(|other| overlap((*centre, size), (other.centre, other.size))).sum()
        };
        let choices =
            on_edge.into_iter().chain(beside.map(|[x, y]| [middle[0] + x, middle[1] + y]));
        let best = choices.min_by(|a, b| hidden(a).total_cmp(&hidden(b)));
        weights[index].centre = best.unwrap_or(middle);
    }
}
