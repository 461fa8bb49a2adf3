//! What became of a file, in a form that is easy to compare.

use std::path::Path;

use crate::graph::{Graph, Vertex};
use crate::read::{LoadProgress, Loaded, ReadOptions, from_bytes};

pub struct Outcome(pub Loaded);

impl Outcome {
    pub fn graph(&self) -> &Graph {
        &self.0.graph
    }

    /// The description and the notices.
    pub fn said(&self) -> String {
        self.0
            .notices
            .iter()
            .fold(self.0.description.clone(), |said, note| said + "; note: " + note)
    }

    /// One aspect of the reading, as a case file states it.
    pub fn get(&self, aspect: &str) -> String {
        let (graph, constraints) = (self.graph(), &self.0.constraints);
        let label = |vertex| graph.labels().get(vertex).into_owned();
        let pair = |&[u, v]: &[Vertex; 2]| format!("{}-{}", label(u), label(v));
        let weight = |weight| graph.scale().show(weight).to_string();
        let words: Vec<String> = match aspect {
            "labels" => return graph.vertices().map(label).collect::<Vec<_>>().join("|"),
            "edges" => {
                let mut edges = graph.table().unwrap().to_vec();
                edges.sort_by_key(|edge| edge.ends());
                edges.iter().map(|e| format!("{}:{}", pair(&e.ends()), weight(e.weight))).collect()
            }
            "limits" => {
                let limits = self.0.limits.iter().flat_map(|l| graph.vertices().map(|v| l.of(v)));
                limits.map(|limit| limit.map_or("-".into(), |limit| limit.to_string())).collect()
            }
            "positions" => {
                let positions = graph.positions().unwrap_or_default();
                positions.iter().map(|[x, y]| format!("{x},{y}")).collect()
            }
            "required" => constraints.required.iter().map(pair).collect(),
            "forbidden" => constraints.forbidden.iter().map(pair).collect(),
            "max weight" => constraints.max_weight.map(weight).into_iter().collect(),
            "provenance" => {
                let facts = graph.provenance;
                [
                    (facts.is_rounded, "rounded"),
                    (facts.is_geographic, "geographic"),
                    (facts.is_in_km, "km"),
                ]
                .iter()
                .filter_map(|&(holds, name)| holds.then_some(name.into()))
                .collect()
            }
            _ => unreachable!("a reading has no {aspect}"),
        };
        words.join(" ")
    }

    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(self.said().contains(words), "{words:?} is not in {:?}", self.said());
        self
    }
}

pub fn attempt_named(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Outcome, String> {
    let loaded = from_bytes(bytes.to_vec(), Path::new(name), options, &LoadProgress::default());
    loaded.map(Outcome).map_err(|error| error.to_string())
}

pub fn attempt(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Outcome, String> {
    attempt_named(bytes.as_ref(), "f", options)
}

#[track_caller]
pub fn read(bytes: impl AsRef<[u8]>) -> Outcome {
    attempt(bytes, &ReadOptions::default()).unwrap()
}
