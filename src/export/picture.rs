//! Where everything goes in a picture of a tree, in pixels with y downward.

use unicode_width::UnicodeWidthStr;

use crate::graph::layout::{bounds, map_positions};
use crate::graph::{Edge, Graph};

pub type Point = [f64; 2];

pub const FONT_SIZE: f64 = 14.0;
pub const WEIGHT_FONT_SIZE: f64 = 11.0;
pub const NODE_HEIGHT: f64 = 26.0;
/// Larger trees are drawn as dots and lines, with no text.
pub const MOST_VERTICES_LABELLED: usize = 300;
const MARGIN: f64 = 16.0;

pub struct Picture {
    pub size: Point,
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    pub is_labelled: bool,
}

pub struct Node {
    pub place: Point,
    pub label: String,
    pub width: f64,
}

pub struct Line {
    pub ends: [Point; 2],
    pub weight: Option<(Point, String)>,
}

impl Line {
    pub fn middle(&self) -> Point {
        [0, 1].map(|axis| (self.ends[0][axis] + self.ends[1][axis]) / 2.0)
    }
}

pub fn text_width(text: &str, font_size: f64) -> f64 {
    0.6 * font_size * text.width() as f64
}

impl Picture {
    pub fn of(graph: &Graph, tree: &[Edge]) -> Self {
        let places = map_positions(graph);
        let [low, high] = bounds(&places);
        let zoom = 600.0 / (high[0] - low[0]).max(high[1] - low[1]).max(1e-300);
        let place = |p: Point| [MARGIN + zoom * (p[0] - low[0]), MARGIN + zoom * (high[1] - p[1])];
        let nodes: Vec<Node> = graph
            .vertices()
            .map(|v| {
                let label = graph.labels().shown(v).into_owned();
                Node {
                    place: place(places[v]),
                    width: (text_width(&label, FONT_SIZE) + 12.0).max(NODE_HEIGHT),
                    label,
                }
            })
            .collect();
        let lines = tree
            .iter()
            .map(|edge| {
                let mut line = Line { ends: edge.ends().map(|end| nodes[end].place), weight: None };
                line.weight = Some((line.middle(), graph.scale().show(edge.weight).to_string()));
                line
            })
            .collect();
        Self {
            size: [600.0 + 2.0 * MARGIN; 2],
            nodes,
            lines,
            is_labelled: graph.vertex_count() <= MOST_VERTICES_LABELLED,
        }
    }
}
