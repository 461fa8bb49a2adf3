//! An SVG picture of the tree, with its caption below.

use std::io::{self, Write};

use super::Report;
use super::claims::Claims;
use super::picture::{FONT_SIZE, Picture, Tag, WEIGHT_FONT_SIZE, text_width};
use super::xml::{DECLARATION, escaped};

const INK: &str = "#1f2933";
const EDGE_INK: &str = "#2563a8";
const NODE_FILL: &str = "#eef4fb";
/// Some renderers slow down or give up on one very long path.
const SEGMENTS_PER_PATH: usize = 1000;

pub fn write(report: &Report, claims: &Claims, out: &mut dyn Write) -> io::Result<()> {
    let picture = Picture::of(report.graph, report.tree);
    let caption = Vec::from_iter(claims.caption());
    let font = FONT_SIZE.max(picture.size[0] / 70.0).round();
    let widths = caption.iter().map(|line| text_width(line, font) + 2.0 * font);
    let width = widths.fold(picture.size[0], f64::max).ceil();
    let height = (picture.size[1] + (1.0 + 1.5 * caption.len() as f64) * font).ceil();

    writeln!(out, "{DECLARATION}")?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    write!(out, r#"viewBox="0 0 {width} {height}" font-family="sans-serif" "#)?;
    writeln!(out, r#"text-anchor="middle" fill="{INK}">"#)?;
    writeln!(out, "<title>{}</title>", escaped(&claims.subject))?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(out, r#"<g transform="translate({:.1})">"#, (width - picture.size[0]) / 2.0)?;
    if picture.labels.is_empty() {
        write_dots(&picture, out)?
    } else {
        write_labelled(&picture, out)?
    }
    writeln!(out, "</g>")?;
    for (row, line) in caption.into_iter().enumerate() {
        let y = picture.size[1] + (1.0 + 1.5 * row as f64) * font;
        write_text([width / 2.0, y], font, line, out)?;
    }
    writeln!(out, "</svg>")
}

fn write_labelled(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    write_segments(&picture.lines, EDGE_INK, 2.0, out)?;
    for weight in &picture.weights {
        write_tag(weight, WEIGHT_FONT_SIZE, r#"fill="white""#, out)?;
    }
    let paint = format!(r#"fill="{NODE_FILL}" stroke="{INK}""#);
    picture.labels.iter().try_for_each(|label| write_tag(label, FONT_SIZE, &paint, out))
}

fn write_dots(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let spacing = picture.size[0].max(picture.size[1]) / (picture.places.len() as f64).sqrt();
    let thickness = (spacing / 14.0).clamp(0.3, 2.0);
    write_segments(&picture.lines, EDGE_INK, thickness, out)?;
    // A segment of no length with round caps is a dot.
    let dots = Vec::from_iter(picture.places.iter().map(|&place| [place; 2]));
    write_segments(&dots, INK, 2.5 * thickness, out)
}

fn write_segments(
    segments: &[[[f64; 2]; 2]],
    ink: &str,
    thickness: f64,
    out: &mut dyn Write,
) -> io::Result<()> {
    for chunk in segments.chunks(SEGMENTS_PER_PATH) {
        write!(out, r#"<path fill="none" stroke="{ink}" stroke-width="{thickness:.2}" "#)?;
        write!(out, r#"stroke-linecap="round" d=""#)?;
        for [[x1, y1], [x2, y2]] in chunk {
            write!(out, "M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}")?;
        }
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

fn write_tag(tag: &Tag, font_size: f64, paint: &str, out: &mut dyn Write) -> io::Result<()> {
    let ([x, y], [width, height]) = (tag.centre, tag.size);
    write!(out, r#"<rect x="{:.1}" y="{:.1}" "#, x - width / 2.0, y - height / 2.0)?;
    writeln!(out, r#"width="{width:.1}" height="{height}" rx="{}" {paint}/>"#, height / 2.0)?;
    write_text(tag.centre, font_size, &tag.text, out)
}

fn write_text([x, y]: [f64; 2], size: f64, text: &str, out: &mut dyn Write) -> io::Result<()> {
    // Not every renderer knows `dominant-baseline`.
    let baseline = y + 0.35 * size;
    writeln!(
        out,
        r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}">{}</text>"#,
        escaped(text)
    )
}
