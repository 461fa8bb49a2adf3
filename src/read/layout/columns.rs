//! Which columns of a table hold what, from their names or else from their content.

use super::frame::Frame;
use crate::read::context::Context;
use crate::read::error::{Parsed, Problem};
use crate::read::roles::Role;
use crate::read::table::{Cell, Row, Rows, Value};

pub enum Columns {
    Edges(EdgeColumns),
    Points(PointColumns),
}

/// The columns of an edge's two ends.
pub type EdgeColumns = [usize; 2];

pub struct PointColumns {
    pub name: Option<usize>,
    /// Two or three.
    pub coordinates: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Whole numbers from 0 up.
    Whole,
    Number,
    Word,
    /// Empty, or one sign throughout, like the dash in `A - B 5`.
    Filler,
}

pub fn kind(rows: Rows, column: usize) -> Kind {
    let sample = rows.sample();
    let (mut whole, mut other, mut words) = (0, 0, 0);
    for row in sample.iter() {
        match row.value(column) {
            Value::Number(number) if number.count().is_some() => whole += 1,
            Value::Number(_) | Value::Failed => other += 1,
            Value::Word => words += 1,
            Value::NoEdge => words += usize::from(row.is(column, "x")),
        }
    }
    match (whole + other, words) {
        (0, 0) => Kind::Filler,
        (numbers, words) if words > numbers => Kind::Word,
        _ if other == 0 => Kind::Whole,
        _ => Kind::Number,
    }
}

/// The table's columns, sorted by what they hold.
struct Survey<'t> {
    body: Rows<'t>,
    used: Vec<usize>,
    words: Vec<usize>,
    numbers: Vec<usize>,
    wholes: Vec<usize>,
}

impl<'t> Survey<'t> {
    fn of(frame: &Frame<'t>) -> Self {
        const WIDEST: usize = 40;
        let body = frame.body;
        let limit = frame.column(Role::Limit);
        let columns = (0..frame.width.min(WIDEST)).filter(|&column| Some(column) != limit);
        let kinds: Vec<_> = columns.map(|column| (column, kind(body, column))).collect();
        let of_kind =
            |wanted: &[Kind]| kinds.iter().filter(|c| wanted.contains(&c.1)).map(|c| c.0).collect();
        Self {
            body,
            used: of_kind(&[Kind::Whole, Kind::Number, Kind::Word]),
            words: of_kind(&[Kind::Word]),
            numbers: of_kind(&[Kind::Whole, Kind::Number]),
            wholes: of_kind(&[Kind::Whole]),
        }
    }

    fn sorted_labels(&self, column: usize) -> Vec<std::borrow::Cow<'t, str>> {
        let mut labels: Vec<_> = self.body.sample().iter().map(|row| row.label(column)).collect();
        labels.sort_unstable();
        labels.dedup();
        labels
    }

    fn is_mostly_distinct(&self, column: usize) -> bool {
        4 * self.sorted_labels(column).len() > 3 * self.body.sample().len()
    }

    fn share_labels(&self, [a, b]: [usize; 2]) -> bool {
        let known = self.sorted_labels(a);
        let is_known = |row: Row| {
            row.cell(a) != row.cell(b)
                && row.label(a) != row.label(b)
                && known.binary_search(&row.label(b)).is_ok()
        };
        self.body.mostly(10, is_known)
    }

    /// The two columns of ends, if some are named by words.
    fn named_ends(&self) -> Option<EdgeColumns> {
        let pairs = || self.words.windows(2).map(|two| [two[0], two[1]]);
        let is_flat = self.numbers.len() > 1;
        if let Some(ends) = pairs().find(|&ends| self.share_labels(ends) || !is_flat) {
            return Some(ends);
        }
        let &[a, b, ..] = &self.used[..] else { return None };
        let has_word =
            |column| self.body.sample().iter().any(|row| row.value(column) == Value::Word);
        let could_be_end = |column| self.words.contains(&column) || self.wholes.contains(&column);
        let is_mixed = (has_word(a) || has_word(b)) && could_be_end(a) && could_be_end(b);
        let is_point_name = self.words.contains(&a) && self.is_mostly_distinct(a) && !has_word(b);
        let fits = self.used.len() == 2 || (self.used.len() == 3 && !is_point_name);
        (is_mixed && fits).then_some([a, b])
    }

    /// `Some(true)` if two columns of whole numbers are surely vertices, and `None` if it is open.
    fn are_vertex_numbers(&self, ends: EdgeColumns) -> Option<bool> {
        if !ends.iter().all(|end| self.wholes.contains(end)) {
            return Some(false);
        }
        let ids = IdSpread::of(self.body, ends);
        let is_dense = ids.least <= 1 && 5 * ids.distinct >= 4 * ids.span;
        let could_connect = ids.distinct <= ids.rows + 1;
        if self.numbers.len() > 3 {
            let is_list = (ids.is_sorted && ids.rows > self.numbers.len())
                || (is_dense && ids.rows > 1 && self.numbers.len() == 4);
            return Some(ids.loops == 0 && could_connect && is_list);
        }
        if self.numbers.len() == 3 {
            return Some(is_dense || ids.rows < 5 || 2 * ids.distinct <= 3 * ids.rows);
        }
        let has_points = |row: Row| ends.iter().any(|&end| row.text(end).contains('.'));
        match (is_dense, ids.loops) {
            _ if self.body.mostly(50, has_points) => Some(false),
            (true, 0) => Some(true),
            (true, _) if self.words.is_empty() => None,
            (true, _) => Some(false),
            (false, loops) => {
                Some(loops == 0 && could_connect && ids.is_sorted && ids.has_long_runs)
            }
        }
    }

    fn points(&self, frame: &Frame) -> Option<PointColumns> {
        let is_id = |&column: &usize| {
            self.numbers.len() > 2 && self.body.counts_up(column) && self.body.len() > 1
        };
        let named_id = frame.column(Role::Id).or(frame.column(Role::Name));
        let id = named_id.filter(|id| self.numbers.contains(id)).or(self
            .numbers
            .first()
            .copied()
            .filter(is_id));
        let mut coordinates: Vec<_> =
            self.numbers.iter().copied().filter(|&c| Some(c) != id).collect();
        let fractions: Vec<_> =
            coordinates.iter().copied().filter(|c| !self.wholes.contains(c)).collect();
        if fractions.len() == 2 && (!self.words.is_empty() || coordinates.len() > 3) {
            coordinates = fractions;
        }
        let is_labelled = (id.is_some() && self.body.len() > 3) || !self.words.is_empty();
        if coordinates.len() > 3 && is_labelled {
            coordinates.truncate(2);
        }
        let name = self.words.iter().copied().find(|&column| self.is_mostly_distinct(column));
        let name = name.or(id).or(self.words.first().copied());
        (2..=3).contains(&coordinates.len()).then_some(PointColumns { name, coordinates })
    }
}

/// How the numbers in two columns are spread.
struct IdSpread {
    rows: usize,
    least: u32,
    span: usize,
    distinct: usize,
    loops: usize,
    /// Whether the first column never falls.
    is_sorted: bool,
    /// Whether it often repeats.
    has_long_runs: bool,
}

impl IdSpread {
    fn of(body: Rows, [a, b]: EdgeColumns) -> Self {
        let pairs = || body.iter().filter_map(|row| Some([row.id(a)?, row.id(b)?]));
        let (mut rows, mut loops, mut repeats, mut is_sorted) = (0, 0, 0, true);
        let (mut least, mut most, mut previous) = (u32::MAX, 0, None);
        for [u, v] in pairs() {
            (least, most) = (least.min(u).min(v), most.max(u).max(v));
            rows += 1;
            loops += usize::from(u == v);
            repeats += usize::from(previous == Some(u));
            is_sorted &= previous.replace(u) <= Some(u);
        }
        let span = most.saturating_sub(least) as usize + 1;
        let distinct = if span <= 256 * rows {
            let mut seen = vec![0_u64; span.div_ceil(64)];
            pairs()
                .flatten()
                .map(|id| (id - least) as usize)
                .for_each(|id| seen[id / 64] |= 1 << (id % 64));
            seen.iter().map(|word| word.count_ones() as usize).sum()
        } else {
            pairs().flatten().collect::<foldhash::HashSet<_>>().len()
        };
        Self { rows, least, span, distinct, loops, is_sorted, has_long_runs: 4 * repeats >= rows }
    }
}

impl Columns {
    pub fn by_name(frame: &Frame) -> Option<Self> {
        let both = |a, b| Some([frame.column(a)?, frame.column(b)?]);
        if let Some(ends) = both(Role::Source, Role::Target) {
            return Some(Self::Edges(ends));
        }
        let flat =
            both(Role::X, Role::Y).map(|xy| xy.into_iter().chain(frame.column(Role::Z)).collect());
        let coordinates: Vec<_> = both(Role::Latitude, Role::Longitude).map(Vec::from).or(flat)?;
        // Some edge lists call their ends x and y.
        if frame.column(Role::Weight).is_some()
            && frame.width == 3
            && frame.column(Role::X).is_some()
        {
            return Some(Self::Edges([coordinates[0], coordinates[1]]));
        }
        let survey = Survey::of(frame);
        let is_free = |column: &usize| !coordinates.contains(column);
        let is_name = |column: &usize| is_free(column) && survey.is_mostly_distinct(*column);
        let named = frame.column(Role::Name).filter(|column| survey.used.contains(column));
        let name = (named.filter(is_name).or(frame.column(Role::Id)).or(named))
            .or_else(|| survey.words.iter().copied().find(is_name))
            .or_else(|| {
                Some(0).filter(|column| {
                    is_free(column) && survey.wholes.contains(column) && frame.body.counts_up(0)
                })
            });
        Some(Self::Points(PointColumns { name, coordinates }))
    }

    /// `None` if the rows are not records at all, but numbers wrapped anywhere.
    pub fn by_content(frame: &Frame, context: &mut Context) -> Parsed<Option<Self>> {
        let (body, survey) = (frame.body, Survey::of(frame));
        let is_even =
            body.mostly(if frame.width > 3 { 100 } else { 60 }, |row| row.len() == frame.width);
        if survey.used.len() < 2 || (survey.words.is_empty() && frame.names.is_empty() && !is_even)
        {
            return Ok(None);
        }
        let points = survey.points(frame).map(Self::Points);
        if context.expects_points() && points.is_some() {
            return Ok(points);
        }
        if let Some(ends) = survey.named_ends() {
            // Prose has commas too, but its phrases do not come again.
            let is_linked = || {
                survey.share_labels(ends)
                    || ends.iter().any(|&end| survey.sorted_labels(end).len() < body.sample().len())
            };
            if survey.numbers.is_empty()
                && frame.preamble.len() + body.len() > 1
                && body.len() < 300
                && !is_linked()
            {
                return Ok(None);
            }
            return Ok(Some(Self::Edges(ends)));
        }
        let first_two = [survey.used[0], survey.used[1]];
        let numbered_ends = survey.numbered_ends(frame);
        let is_counted = super::edge_list::counts_fit(frame, first_two);
        let are_edges = match numbered_ends {
            _ if is_counted => Some(true),
            _ if frame.column(Role::Weight).is_some() && survey.used.len() == 3 => Some(true),
            Some(ends) => survey.are_vertex_numbers(ends),
            None => Some(false),
        };
        let are_edges = are_edges.or(match context.extension.as_str() {
            "edges" | "edgelist" | "el" => Some(true),
            "xy" | "pts" | "points" => Some(false),
            _ => None,
        });
        match are_edges {
            Some(true) => {
                if frame.counts.is_empty()
                    && frame.names.is_empty()
                    && points.is_some()
                    && !is_counted
                {
                    context
                        .assume("the first numbers of a row are vertices (else --format points)");
                }
                Ok(Some(Self::Edges(numbered_ends.unwrap_or(first_two))))
            }
            Some(false) => {
                if points.is_some() && first_two.iter().all(|end| survey.wholes.contains(end)) {
                    context.assume("the numbers are coordinates (else --format edges)");
                }
                Ok(points)
            }
            None => Err(Problem::new(
                "these pairs could be edges or x y points: say which with --format edges or --format points",
            )),
        }
    }
}

impl Survey<'_> {
    /// The columns that would be the ends, unless the first only numbers some points.
    fn numbered_ends(&self, frame: &Frame) -> Option<EdgeColumns> {
        let (first, rows) = (*self.used.first()?, self.body.len());
        let is_serial = rows > 2 && self.body.counts_up(first);
        let is_among_rows = |column: usize| {
            let start = self.body.first().and_then(|row| row.id(first)).unwrap_or(0) as usize;
            let is_near =
                |id: u32| (start.saturating_sub(1)..=start + rows).contains(&(id as usize));
            self.body.iter().all(|row| row.id(column).is_some_and(is_near))
        };
        match self.used[..] {
            [a, b] => Some([a, b]),
            [_, a, b, _] if is_serial && is_among_rows(a) && is_among_rows(b) => Some([a, b]),
            [_, a, b, _] if is_serial && frame.counts.len() == 2 => Some([a, b]),
            [a, b, ..] if !is_serial || is_among_rows(b) => Some([a, b]),
            _ => None,
        }
    }
}

/// The ends of the edges in a table that is known to list edges.
pub fn edge_columns(frame: &Frame) -> EdgeColumns {
    if let Some(Columns::Edges(ends)) = Columns::by_name(frame) {
        return ends;
    }
    let survey = Survey::of(frame);
    let first_two = survey.used.first_chunk().copied().unwrap_or([0, 1]);
    survey.named_ends().or_else(|| survey.numbered_ends(frame)).unwrap_or(first_two)
}

/// The columns of a table that is known to list points, unless its numbers are wrapped anywhere.
pub fn point_columns(frame: &Frame) -> Option<PointColumns> {
    if let Some(Columns::Points(columns)) = Columns::by_name(frame) {
        return Some(columns);
    }
    let is_record = |row: Row| {
        row.len() == frame.width
            || row.cells.iter().any(|c| matches!(c, Cell::Empty))
            || row.has_word()
    };
    Survey::of(frame).points(frame).filter(|_| frame.body.mostly(60, is_record))
}
