//! The three benchmark layouts that give each vertex its own limit.

use super::reading::{Evidence, Reading};
use crate::present::counted;
use crate::read::bounds;
use crate::read::error::{ParseError, Parsed};
use crate::read::options::Format;
use crate::read::table::{Row, Rows};

pub struct Sections<'t> {
    pub format: Format,
    pub size: usize,
    /// Triples of vertex, vertex and weight.
    pub edges: Row<'t>,
    /// Pairs of vertex and limit, or for `dcmst` just the limits. Empty if there are none.
    pub limits: Row<'t>,
    pub trailer: Rows<'t>,
}

pub fn readings(rows: Rows, wanted: Option<Format>) -> Vec<Reading<Sections>> {
    // Where two fit, the first is taken.
    let layouts = [(Format::Dcmst, 42), (Format::Tb1ct, 36), (Format::R123, 30)];
    let reading = |(format, points)| {
        let (what, is_wanted) = (format!("a {format} benchmark"), wanted == Some(format));
        let evidence = Evidence::new(points, "the counts account for every number");
        let sections = sections(format, rows);
        let is_offered = is_wanted || sections.as_ref().is_ok_and(|own| is_plausible(own, rows));
        is_offered.then(|| evidence.of_layout(format, &what, sections))
    };
    layouts.into_iter().filter_map(reading).collect()
}

/// Whether the sections hold what they should, and are not some other table cut up by chance.
fn is_plausible(sections: &Sections, rows: Rows) -> bool {
    let width = |index| rows.get(index).map_or(0, Row::len);
    let is_vertex = |row: Row, column| {
        row.id(column).is_some_and(|id| (1..=sections.size as u32).contains(&id))
    };
    let has_ends =
        sections.edges.chunks(3).take(20).all(|edge| is_vertex(edge, 0) && is_vertex(edge, 1));
    let counts_up = (1..).zip(sections.limits.chunks(2)).all(|(id, pair)| pair.id(0) == Some(id));
    let has_pairs =
        sections.limits.chunks(2).all(|pair| is_vertex(pair, 0) && pair.id(1).is_some());
    let last_width = rows.last().map_or(0, Row::len);
    sections.size > 1
        && sections.edges.len() > 0
        && has_ends
        && match sections.format {
            Format::Dcmst => sections.edges.len() / 3 + 1 >= sections.size,
            Format::R123 => {
                counts_up && has_pairs && width(1) != 3 && (last_width != 2 || width(1) != 2)
            }
            // Without limits it is an edge list, which needs this reader only if it is wrapped.
            _ if sections.limits.len() == 0 => {
                !matches!(rows.skip(1).usual_width(), 2 | 3)
                    && (width(0) <= 2 || rows.len() == 1)
                    && sections.edges.len() > 6
            }
            _ => {
                has_pairs
                    && (width(1) != 2 || sections.edges.len() == 3)
                    && (last_width != 3 || counts_up && sections.size > 4)
            }
        }
}

fn sections(format: Format, rows: Rows) -> Parsed<Sections> {
    let has_text = |row: &Row| row.id(0).is_none() && row.has_word();
    let has_trailer = format == Format::Dcmst && rows.joined().id(0) == Some(1);
    let words = rows.iter().rev().take_while(|row| has_trailer && has_text(row)).count();
    let (all, trailer) = (rows.take(rows.len() - words).joined(), rows.skip(rows.len() - words));
    let at = usize::from(format == Format::Dcmst);
    let size =
        bounds::vertex_count(all.need_count(at)?).map_err(|error| error.on(all.line_of(at)))?;
    let triples =
        || all.need_count(at + 1).map(|count| 3 * count.min(u64::from(u32::MAX)) as usize);
    let len = all.len();
    let (edges, limits) = match format {
        Format::Dcmst => (3 + size..3 + size + triples()?, 3..3 + size),
        Format::R123 => (1 + 2 * size..len, 1..1 + 2 * size),
        _ => (2..2 + triples()?, 2 + triples()?..len),
    };
    let is_whole = match format {
        // One more number may follow: the weight of the unconstrained tree.
        Format::Dcmst => all.id(0) == Some(1) && [edges.end, edges.end + 1].contains(&len),
        Format::R123 => edges.start <= len && edges.len() % 3 == 0,
        _ => [edges.end, edges.end + 2 * size].contains(&len),
    };
    if !is_whole {
        let (numbers, vertices) = (counted(len, "number"), counted(size, "vertex"));
        let cause = format!("{numbers} do not fit the {format} layout for {vertices}");
        return Err(ParseError::new(cause));
    }
    Ok(Sections { format, size, edges: all.slice(edges), limits: all.slice(limits), trailer })
}
