//! An SVG picture of the tree, or of one step with its marks, with its caption below.

use std::io::{self, Write};

use super::claims::Claims;
use super::marks::{self, EdgeMark, MARKS};
use super::picture::{FONT_SIZE, Picture, Tag, WEIGHT_FONT_SIZE, drawn_weight, text_width};
use super::report::{Origin, Report};
use super::xml::{DECLARATION, escaped};
use crate::graph::Edge;
use crate::trace::Board;
use crate::trace::wording::narrate;

const INK: &str = "#1f2933";
const EDGE_INK: &str = "#2563a8";
const NODE_FILL: &str = "#eef4fb";
const PENALTY_INK: &str = "#7b3fbf";
/// Some renderers slow down or give up on one very long path.
const SEGMENTS_PER_PATH: usize = 1000;

struct Drawing<'a> {
    picture: Picture,
    /// The edges to draw, each with its place in the picture. Marked ones come last, to lie on top.
    edges: Vec<(usize, Edge, Option<&'static EdgeMark>)>,
    /// The step, if the picture is of one.
    board: Option<Board<'a>>,
    caption: Vec<String>,
}

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{DECLARATION}")?;
    write_element(report, claims, out)
}

/// The `svg` element alone, which may also stand in a web page.
pub fn write_element(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let drawing = Drawing::of(report, claims);
    let Drawing { picture, caption, .. } = &drawing;
    let font = FONT_SIZE.max(picture.size[0] / 70.0).round();
    let widths = caption.iter().map(|line| text_width(line, font) + 2.0 * font);
    let width = widths.fold(picture.size[0], f64::max).ceil();
    let height = (picture.size[1] + (1.0 + 1.5 * caption.len() as f64) * font).ceil();

    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    write!(out, r#"viewBox="0 0 {width} {height}" font-family="sans-serif" "#)?;
    writeln!(out, r#"text-anchor="middle" fill="{INK}">"#)?;
    writeln!(out, "<title>{}</title>", escaped(&claims.subject))?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(out, r#"<g transform="translate({:.1})">"#, (width - picture.size[0]) / 2.0)?;
    if picture.labels.is_empty() {
        drawing.write_dots(out)?
    } else {
        drawing.write_labelled(report, out)?
    }
    writeln!(out, "</g>")?;
    for (row, line) in caption.iter().enumerate() {
        let y = picture.size[1] + (1.0 + 1.5 * row as f64) * font;
        write_text([width / 2.0, y], font, line, INK, out)?;
    }
    writeln!(out, "</svg>")
}

impl<'a> Drawing<'a> {
    fn of(report: &Report<'a>, claims: &Claims) -> Self {
        let Report { graph, limits, tree, .. } = *report;
        let mut caption = Vec::from_iter(claims.caption().map(str::to_owned));
        let (Origin::Step(position), Some(timeline)) = (report.origin, report.timeline) else {
            let edges = tree.iter().enumerate().map(|(index, &edge)| (index, edge, None)).collect();
            return Self { picture: Picture::of(graph, tree), edges, board: None, caption };
        };
        let position = position.min(timeline.last());
        let board = Board::at(graph, timeline, position);
        let changes = board.changes();
        let mark_of = |edge: Edge| {
            let (_, change) = changes.iter().rfind(|&&(changed, _)| changed == edge)?;
            Some(&MARKS[marks::index_of(*change)])
        };
        let mut shown = if board.replay.is_some() { board.tree() } else { tree.to_vec() };
        shown.extend(changes.iter().map(|&(edge, _)| edge));
        shown.sort_unstable_by_key(|&edge| (mark_of(edge).is_some(), edge));
        shown.dedup();

        // Laid out for the last tree, so that the vertices stay put from one step to the next.
        let last = Vec::from_iter(timeline.tree_at(timeline.last()));
        let plain = Vec::from_iter(shown.iter().map(|e| graph.edge(e.u, e.v).unwrap_or(*e)));
        let (picture, indexes) = Picture::around(graph, &last, &plain);
        let edges = indexes.into_iter().zip(shown).map(|(at, edge)| (at, edge, mark_of(edge)));
        let edges: Vec<_> = edges.collect();

        if board.replay.is_some() {
            caption[1] = format!("Drawn is the proof's own tree. M has {}", caption[1]);
        }
        caption.insert(1, narrate(graph, limits, timeline, position).title);
        let is_used =
            |mark: &&EdgeMark| edges.iter().any(|e| e.2.is_some_and(|m| m.name == mark.name));
        let legend = MARKS.iter().filter(is_used).map(|m| format!("{} {}", m.sign, m.meaning));
        let legend = Vec::from_iter(legend).join(" · ");
        caption.extend((!legend.is_empty()).then_some(legend));
        Self { picture, edges, board: Some(board), caption }
    }

    fn write_labelled(&self, report: &Report, out: &mut dyn Write) -> io::Result<()> {
        let (picture, graph) = (&self.picture, report.graph);
        for &(index, edge, mark) in &self.edges {
            let thickness = if mark.is_some() || graph.is_required(edge) { 4.0 } else { 2.0 };
            write_path(&picture.path(index), mark, thickness, out)?;
        }
        for &(index, edge, mark) in &self.edges {
            let sign = mark.map_or(String::new(), |mark| format!("{} ", mark.sign));
            let text = sign + &drawn_weight(graph, edge.weight);
            let tag = Tag::for_weight(text, picture.weights[index].centre);
            let ink = mark.map_or(INK, |mark| mark.ink);
            write_tag(&tag, WEIGHT_FONT_SIZE, r#"fill="white""#, ink, out)?;
        }
        let paint = format!(r#"fill="{NODE_FILL}" stroke="{INK}""#);
        for (vertex, label) in graph.vertices().zip(&picture.labels) {
            write_tag(label, FONT_SIZE, &paint, INK, out)?;
            if let Some(penalty) = self.board.and_then(|board| board.penalty(vertex)) {
                let [x, y] = label.centre;
                let tag = Tag::for_weight(format!("+{penalty}"), [x, y - 0.7 * label.size[1]]);
                write_tag(
                    &tag,
                    WEIGHT_FONT_SIZE,
                    &format!(r#"fill="{PENALTY_INK}""#),
                    "white",
                    out,
                )?;
            }
        }
        Ok(())
    }

    fn write_dots(&self, out: &mut dyn Write) -> io::Result<()> {
        let picture = &self.picture;
        let thickness = picture.hairline();
        let (plain, marked) = self.edges.split_at(self.edges.partition_point(|e| e.2.is_none()));
        for chunk in plain.chunks(SEGMENTS_PER_PATH) {
            let path = String::from_iter(chunk.iter().map(|&(index, ..)| picture.path(index)));
            write_path(&path, None, thickness, out)?;
        }
        for &(index, _, mark) in marked {
            write_path(&picture.path(index), mark, 4.0, out)?;
        }
        // A segment of no length with round caps is a dot.
        for chunk in picture.places.chunks(SEGMENTS_PER_PATH) {
            let dots = String::from_iter(chunk.iter().map(|[x, y]| format!("M{x:.1} {y:.1}h0")));
            write!(out, r#"<path stroke="{INK}" stroke-width="{:.2}" "#, 2.5 * thickness)?;
            writeln!(out, r#"stroke-linecap="round" d="{dots}"/>"#)?;
        }
        Ok(())
    }
}

fn write_path(
    path: &str,
    mark: Option<&EdgeMark>,
    thickness: f64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ink = mark.map_or(EDGE_INK, |mark| mark.ink);
    write!(out, r#"<path fill="none" stroke="{ink}" stroke-width="{thickness:.2}" "#)?;
    if let Some(EdgeMark { name, dashes, .. }) = mark {
        write!(out, r#"class="{name}" stroke-dasharray="{dashes}" "#)?;
    }
    writeln!(out, r#"stroke-linecap="round" d="{path}"/>"#)
}

fn write_tag(tag: &Tag, size: f64, paint: &str, ink: &str, out: &mut dyn Write) -> io::Result<()> {
    let ([x, y], [width, height]) = (tag.centre, tag.size);
    write!(out, r#"<rect x="{:.1}" y="{:.1}" "#, x - width / 2.0, y - height / 2.0)?;
    writeln!(out, r#"width="{width:.1}" height="{height}" rx="{}" {paint}/>"#, height / 2.0)?;
    write_text(tag.centre, size, &tag.text, ink, out)
}

fn write_text(
    [x, y]: [f64; 2],
    size: f64,
    text: &str,
    ink: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Not every renderer knows `dominant-baseline`.
    let baseline = y + 0.35 * size;
    let fill = if ink == INK { String::new() } else { format!(r#" fill="{ink}""#) };
    write!(out, r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}"{fill}>"#)?;
    writeln!(out, "{}</text>", escaped(text))
}
