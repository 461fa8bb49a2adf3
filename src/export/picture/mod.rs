//! Where everything goes in a picture of a tree, in pixels with y downward.

mod untangle;

use foldhash::fast::RandomState;

use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use crate::graph::{Edge, Graph, Weight};
use crate::present::geometry::{Line, Point, bounds, distance, longer_side, overlap};
use crate::present::{map_positions, rounded_weight};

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
    pub lines: Vec<Line>,
    /// One for each vertex and one for each line, or none at all in a large picture.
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
    /// Has a line for each edge of `tree`, in order.
    pub fn of(graph: &Graph, tree: &[Edge]) -> Self {
        Self::with_guests(graph, tree, &[])
    }

    /// Laid out for `tree`, but with a line for each of `edges` too, whose indexes come with it.
    pub fn around(graph: &Graph, tree: &[Edge], edges: &[Edge]) -> (Self, Vec<usize>) {
        let mut all: IndexSet<Edge, RandomState> = tree.iter().copied().collect();
        let indexes = edges.iter().map(|&edge| all.insert_full(edge).0).collect();
        let guests = Vec::from_iter(all.into_iter().skip(tree.len()));
        (Self::with_guests(graph, tree, &guests), indexes)
    }

    /// The line with this index, as the data of an SVG path.
    pub fn path(&self, index: usize) -> String {
        let line = self.lines[index];
        let [from, control, to] = [line.from, line.control(), line.to].map(|[x, y]| (x, y));
        let text = |(x, y)| format!("{x:.1} {y:.1}");
        match line.bend {
            0.0 => format!("M{}L{}", text(from), text(to)),
            _ => format!("M{}Q{} {}", text(from), text(control), text(to)),
        }
    }

    /// How thick a line is in a picture with no labels.
    pub fn hairline(&self) -> f64 {
        let spacing = self.size[0].max(self.size[1]) / (self.places.len() as f64).sqrt();
        (spacing / 14.0).clamp(0.3, 2.0)
    }

    /// Vertices go where the map has them, moved only as far as their labels need. A graph with
    /// no coordinates, whose map would be tangled or sprawling, gets an even layout instead.
    /// `guests` have no say in that, and bend round the vertices in their way.
    fn with_guests(graph: &Graph, tree: &[Edge], guests: &[Edge]) -> Self {
        let count = graph.vertex_count();
        let mut places = in_unit_square(map_positions(graph));
        let (mut labels, mut weights) = (Vec::new(), Vec::new());
        if count > MOST_VERTICES_LABELLED {
            scale(&mut places, (14.0 * (count as f64).sqrt()).clamp(900.0, 4000.0));
        } else {
            let tag = |edge: &Edge| Tag::for_weight(drawn_weight(graph, edge.weight), [0.0; 2]);
            labels.extend(graph.vertices().map(|v| label_tag(graph.labels().shown(v).into())));
            weights.extend(tree.iter().chain(guests).map(tag));
            let spacing = mean_width(&labels) + mean_width(&weights[..tree.len()]) + 24.0;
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
        }
        let straight = |edge: &Edge| Line { from: places[edge.u], to: places[edge.v], bend: 0.0 };
        let bent = guests.iter().map(|edge| clear_of(straight(edge), &labels));
        let lines = Vec::from_iter(tree.iter().map(straight).chain(bent));
        place_weights(&mut weights, &labels, &lines, tree.len());
        Self { size: [0.0; 2], places, lines, labels, weights }.framed()
    }

    /// Moves everything to start at the margin.
    fn framed(mut self) -> Self {
        let corners = self.labels.iter().chain(&self.weights).flat_map(|tag| {
            [-0.5, 0.5].map(|side| [0, 1].map(|axis| tag.centre[axis] + side * tag.size[axis]))
        });
        let [low, high] = bounds(&Vec::from_iter(corners.chain(bounds(&self.places))));
        let centres = self.labels.iter_mut().chain(&mut self.weights).map(|tag| &mut tag.centre);
        let ends = self.lines.iter_mut().flat_map(|line| [&mut line.from, &mut line.to]);
        for point in centres.chain(ends).chain(&mut self.places) {
            *point = [0, 1].map(|axis| point[axis] - low[axis] + MARGIN);
        }
        Self { size: [0, 1].map(|axis| high[axis] - low[axis] + 2.0 * MARGIN), ..self }
    }
}

impl Tag {
    pub fn for_weight(text: String, centre: Point) -> Self {
        let size = [text_width(&text, WEIGHT_FONT_SIZE) + 6.0, WEIGHT_FONT_SIZE + 3.0];
        Self { centre, size, text }
    }
}

fn label_tag(text: String) -> Tag {
    let width = (text_width(&text, FONT_SIZE) + 14.0).max(NODE_HEIGHT);
    Tag { centre: [0.0; 2], size: [width, NODE_HEIGHT], text }
}

/// In a graph with coordinates, a weight loses its decimals beyond four significant digits.
pub fn drawn_weight(graph: &Graph, weight: Weight) -> String {
    rounded_weight(graph.scale(), weight, if graph.positions().is_some() { 4 } else { u32::MAX })
}

/// The line, bent as little as keeps it from under the labels that are not its own.
fn clear_of(line: Line, labels: &[Tag]) -> Line {
    const SAMPLES: usize = 24;
    let hidden = |line: &Line| {
        let others = labels.iter().filter(|tag| tag.centre != line.from && tag.centre != line.to);
        let points = Vec::from_iter((1..SAMPLES).map(|i| line.at(i as f64 / SAMPLES as f64)));
        let hides = |tag: &&Tag| {
            points.iter().any(|&p| overlap((p, [16.0; 2]), (tag.centre, tag.size)) > 0.0)
        };
        others.filter(hides).count()
    };
    let choices = [0.0, 0.2, -0.2, 0.4, -0.4, 0.6, -0.6].map(|bend| Line { bend, ..line });
    choices.into_iter().min_by_key(hidden).unwrap_or(line)
}

fn mean_width(tags: &[Tag]) -> f64 {
    tags.iter().map(|tag| tag.size[0]).sum::<f64>() / tags.len().max(1) as f64
}

/// Also turns y downward.
fn in_unit_square(mut places: Vec<Point>) -> Vec<Point> {
    let [low, high] = bounds(&places);
    let side = longer_side([low, high]).max(f64::MIN_POSITIVE);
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

/// Each weight goes on its line, or beside it where that hides less of the other text. Those after
/// the first `settled` are seldom shown together, and may share a place.
fn place_weights(weights: &mut [Tag], labels: &[Tag], lines: &[Line], settled: usize) {
    for (index, line) in lines.iter().enumerate().take(weights.len()) {
        let size = weights[index].size;
        let middle = line.at(0.5);
        let on_edge = [0.5, 0.42, 0.58, 0.33, 0.67].map(|share| line.at(share));
        let [across, up] = size.map(|extent| extent / 2.0 + 4.0);
        let beside = [0.0, NODE_HEIGHT / 2.0].into_iter().flat_map(|more| {
            [[0.0, -up - more], [across + more, 0.0], [0.0, up + more], [-across - more, 0.0]]
        });
        let hidden = |centre: &Point| -> f64 {
            let others = labels.iter().chain(&weights[..index.min(settled)]);
            others.map(|other| overlap((*centre, size), (other.centre, other.size))).sum()
        };
        let choices =
            on_edge.into_iter().chain(beside.map(|[x, y]| [middle[0] + x, middle[1] + y]));
        let best = choices.min_by(|a, b| hidden(a).total_cmp(&hidden(b)));
        weights[index].centre = best.unwrap_or(middle);
    }
}
