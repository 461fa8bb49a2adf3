//! Long JSON arrays, one item a line, fast enough for a tree of a million vertices.

use std::io::{self, Write};

use super::axes::NamedAxes;
use super::json;
use crate::graph::{Edge, Graph, Labels, Limits, Vertex};

const ROWS_PER_CHUNK: usize = 8192;
/// Bounds the text held in memory.
const CHUNKS_AT_ONCE: usize = 16;

/// JSON text in the making. Writing to memory cannot fail.
// Threads that fill neighbours must not share a cache line.
#[derive(Default)]
#[repr(align(128))]
pub struct JsonText(Vec<u8>);

impl JsonText {
    #[inline(always)]
    pub fn raw(&mut self, json: &str) -> &mut Self {
        self.0.extend_from_slice(json.as_bytes());
        self
    }

    pub fn whole(&mut self, number: Option<u64>) -> &mut Self {
        _ = serde_json::to_writer(&mut self.0, &number);
        self
    }

    /// The fewest digits that read back as the same number.
    pub fn float(&mut self, number: f64) -> &mut Self {
        let whole = number as i32;
        _ = match f64::from(whole) == number {
            true => serde_json::to_writer(&mut self.0, &whole),
            false => serde_json::to_writer(&mut self.0, &number),
        };
        self
    }

    pub fn id(&mut self, graph: &Graph, vertex: Vertex) -> &mut Self {
        let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
        match graph.labels() {
            Labels::Numbered { first, .. } => {
                self.raw("\"").whole(Some(u64::from(*first) + u64::from(vertex.0))).raw("\"")
            }
            labels => match labels.get(vertex) {
                label if label.bytes().all(is_plain) => self.raw("\"").raw(&label).raw("\""),
                label => self.raw(&json::string(&label)),
            },
        }
    }

    /// As [`crate::graph::Scale::show`] writes it, with no allocation.
    pub fn weight(&mut self, graph: &Graph, edge: Edge) -> &mut Self {
        if graph.scale().huge.is_some() {
            return self.raw(&graph.scale().show(edge.weight).to_string());
        }
        let (mut units, mut decimals) = (edge.weight.unsigned_abs(), graph.scale().decimals);
        while decimals > 0 && units % 10 == 0 {
            (units, decimals) = (units / 10, decimals - 1);
        }
        let start = self.raw(if edge.weight < 0 { "-" } else { "" }).0.len();
        let digits = self.whole(Some(units)).0.len() - start;
        if decimals > 0 {
            let zeros = (decimals as usize + 1).saturating_sub(digits);
            (0..zeros).for_each(|_| self.0.insert(start, b'0'));
            self.0.insert(self.0.len() - decimals as usize, b'.');
        }
        self
    }

    /// `{"id": "A", "limit": 3, "x": 1, "y": 2}`
    pub fn node(&mut self, graph: &Graph, limits: &Limits, place: NamedAxes, vertex: Vertex) {
        self.raw("{\"id\": ").id(graph, vertex);
        self.raw(", \"limit\": ").whole(limits.of(vertex).map(u64::from));
        for (name, value) in place.at(vertex) {
            self.raw(", \"").raw(name).raw("\": ").float(value);
        }
        self.raw("}");
    }

    /// `{"source": "A", "target": "B", "weight": 3}`, with `"required": true` if it is.
    pub fn edge(&mut self, graph: &Graph, edge: Edge) {
        self.raw("{\"source\": ").id(graph, edge.u).raw(", \"target\": ").id(graph, edge.v);
        self.raw(", \"weight\": ").weight(graph, edge);
        self.raw(if graph.is_required(edge) { ", \"required\": true}" } else { "}" });
    }
}

/// Writes an array of `count` items, each of which `fill` writes given its index.
pub fn write_array(
    count: usize,
    fill: impl Fn(&mut JsonText, usize) + Sync,
    out: &mut dyn Write,
) -> io::Result<()> {
    let fill_chunk = &|chunk: usize, text: &mut JsonText| {
        text.0.clear();
        for index in chunk * ROWS_PER_CHUNK..count.min((chunk + 1) * ROWS_PER_CHUNK) {
            fill(text.raw(if index == 0 { "\n  " } else { ",\n  " }), index);
        }
    };
    let chunks = count.div_ceil(ROWS_PER_CHUNK);
    let batch = || Vec::from_iter((0..chunks.min(CHUNKS_AT_ONCE)).map(|_| JsonText::default()));
    let write = |texts: &[JsonText], out: &mut dyn Write| {
        texts.iter().try_for_each(|text| out.write_all(&text.0))
    };
    out.write_all(b"[")?;
    let (mut filled, mut next) = (batch(), batch());
    if let [only] = &mut filled[..] {
        // A small graph starts no thread.
        fill_chunk(0, only);
    } else {
        // Each batch is made while the one before is written.
        for first in (0..chunks).step_by(CHUNKS_AT_ONCE) {
            rayon::in_place_scope(|scope| {
                for (text, chunk) in next.iter_mut().zip(first..) {
                    scope.spawn(move |_| fill_chunk(chunk, text));
                }
                write(&filled, out)
            })?;
            std::mem::swap(&mut filled, &mut next);
        }
    }
    write(&filled, out)?;
    out.write_all(b"]")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Scale;

    #[test]
    fn weights_are_written_as_everywhere_else() {
        for (decimals, weight) in [(0, 0), (0, -120), (3, 0), (2, 1500), (8, -1), (3, 123), (30, 7)]
        {
            let scale = Scale::plain(decimals);
            let graph = Graph::from_edges(Labels::one_to(2), Vec::new(), scale).unwrap();
            let mut row = JsonText::default();
            row.weight(&graph, Edge::new(Vertex(0), Vertex(1), weight));
            assert_eq!(row.0, scale.show(weight).to_string().as_bytes());
        }
    }

    #[test]
    fn a_long_array_keeps_its_order() {
        let (count, mut text) = (ROWS_PER_CHUNK * (CHUNKS_AT_ONCE + 1) + 5, Vec::new());
        write_array(count, |row, index| _ = row.whole(Some(index as u64)), &mut text).unwrap();
        assert!(serde_json::from_slice::<Vec<usize>>(&text).unwrap().into_iter().eq(0..count));
    }
}
