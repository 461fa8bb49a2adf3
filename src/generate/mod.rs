//! Random graphs for exercises.
//!
//! A recipe must give the same graph for ever. So draws use whole numbers and a stream of our own,
//! and are judged only by what is fixed: Kruskal's result, the paper's method and the true optimum.

mod draw;
mod split_mix;

use std::fmt::Write;
use std::time::Duration;

use draw::Draw;
use split_mix::SplitMix;

use crate::graph::{Graph, Limits};
use crate::solve::{Control, solve};
use crate::trace::Stage;
use crate::trace::wording::limit_text;

/// The search for an exercise ends after this many draws, or this many weights.
const MOST_DRAWS: usize = 50_000;
const MOST_WEIGHTS_DRAWN: usize = 50_000_000;
/// No vertex of an MST of points with whole coordinates has more than 5 edges.
const HIGHEST_LIMIT_FOR_POINTS: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub vertices: usize,
    pub limit: Option<u32>,
    pub seed: u64,
    pub shape: FileShape,
    pub demand: Demand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileShape {
    /// Small whole weights, in aligned columns.
    Matrix,
    /// The same matrix, split by commas.
    CsvMatrix,
    /// Whole coordinates in the plane, as CSV.
    Points,
}

/// What the graph must be good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Any,
    /// The limit binds, and the paper's method makes a swap.
    Swap,
    /// That too, and the paper's method still misses the optimum.
    PaperMisses,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Impossible(String);

impl Recipe {
    pub const DEFAULT_VERTICES: usize = 7;
    pub const DEFAULT_LIMIT: u32 = 3;

    /// A seed that differs from run to run, and is short enough to note down.
    pub fn fresh_seed() -> u64 {
        fastrand::u64(1..1_000_000)
    }

    /// The graph's file, which holds the limit too.
    pub fn generate(&self) -> Result<String, Impossible> {
        self.refusal().map_or(Ok(()), |cause| Err(Impossible(cause)))?;
        let stream = &mut SplitMix(self.seed);
        let spokes = match (self.demand, self.limit) {
            (Demand::Swap | Demand::PaperMisses, Some(limit @ 3..)) => limit as usize + 1,
            _ => 0,
        };
        let draws = std::iter::repeat_with(|| match self.shape {
            FileShape::Matrix | FileShape::CsvMatrix => Draw::matrix(self.vertices, spokes, stream),
            FileShape::Points => Draw::points(self.vertices, spokes, stream),
        });
        let tries = (MOST_WEIGHTS_DRAWN / self.vertices / self.vertices).clamp(1, MOST_DRAWS);
        let is_good = |draw: &Draw| {
            self.demand == Demand::Any || draw.graph().is_some_and(|graph| self.is_met_by(&graph))
        };
        let draw = draws.take(tries).find(is_good).ok_or_else(|| {
            let miss = if self.demand == Demand::Swap { "" } else { " and still miss the optimum" };
            let size = if self.vertices < 10 { "more" } else { "fewer" };
            Impossible(format!(
                "in none of {tries} random graphs did the paper's method make a swap{miss}; \
                 try {size} vertices, a lower limit, or --any"
            ))
        })?;
        Ok(self.text(&draw))
    }

    fn refusal(&self) -> Option<String> {
        let Self { vertices, limit, shape, demand, .. } = *self;
        let (most, what) = match (demand, shape) {
            (Demand::PaperMisses, _) => (30, "with --paper-misses"),
            (Demand::Swap, _) => (200, "in an exercise; --any allows more"),
            (Demand::Any, FileShape::Points) => (1_000_000, "as points"),
            (Demand::Any, _) => (2000, "in a matrix; --points allows more"),
        };
        let plain = "; --any gives a graph all the same";
        Some(match limit {
            _ if vertices < 2 => "a graph needs at least 2 vertices".into(),
            _ if vertices > most => format!("there can be at most {most} vertices {what}"),
            Some(limit) if limit < 2 && (limit as usize) < vertices - 1 => {
                format!("no tree on {vertices} vertices keeps a limit of {limit}")
            }
            _ if demand == Demand::Any => return None,
            None => format!("with no limit there is nothing to swap{plain}"),
            Some(limit) if limit as usize >= vertices - 1 => {
                let least = u64::from(limit) + 2;
                format!("a limit of {limit} cannot bind on fewer than {least} vertices{plain}")
            }
            Some(limit) if shape == FileShape::Points && limit > HIGHEST_LIMIT_FOR_POINTS => {
                format!("a limit of {limit} never binds on points in the plane{plain}")
            }
            _ if demand == Demand::PaperMisses && vertices < 5 => {
                "--paper-misses needs at least 5 vertices".into()
            }
            Some(_) => return None,
        })
    }

    fn is_met_by(&self, graph: &Graph) -> bool {
        let limits = &self.limit.map_or(Limits::Unlimited, Limits::Uniform);
        let run = |method| solve(graph, limits, method, &Control::new(Duration::MAX)).summary;
        let paper = run(Stage::Paper);
        if paper.paper.is_none_or(|paper| paper.swaps.is_empty()) {
            return false;
        }
        let Some(mst) = paper.mst else { return false };
        // With ties, an MST that is over the limit does not show that the limit costs anything.
        let binds = |optimum| optimum > Some(mst.weight);
        binds(paper.weight)
            && match (run(Stage::Prove).weight, self.demand) {
                (optimum, Demand::PaperMisses) => binds(optimum) && optimum < paper.weight,
                (optimum, _) => binds(optimum),
            }
    }

    /// The command that makes this graph again.
    pub fn command(&self) -> String {
        let Self { vertices, seed, .. } = self;
        let limit = limit_text(self.limit);
        let shape = if self.shape == FileShape::Points { " --points" } else { "" };
        let demand = match self.demand {
            Demand::Any => " --any",
            Demand::Swap => "",
            Demand::PaperMisses => " --paper-misses",
        };
        format!("dcmst-tui generate --vertices {vertices} --seed {seed} -d {limit}{shape}{demand}")
    }

    fn text(&self, draw: &Draw) -> String {
        let label = |index: usize| match self.vertices {
            ..=26 => char::from(b'A' + index as u8).to_string(),
            _ => format!("V{}", index + 1),
        };
        let mut text = format!("# {}\n", self.command());
        let width = label(self.vertices - 1).len().max(2);
        let mut write_row = |name: &str, cells: Vec<String>, limit: Option<String>| {
            _ = match self.shape {
                FileShape::Matrix => write!(text, "{name:width$}"),
                FileShape::CsvMatrix | FileShape::Points => write!(text, "{name}"),
            };
            for cell in cells.iter().chain(&limit) {
                _ = match self.shape {
                    FileShape::Matrix => write!(text, "  {cell:>width$}"),
                    FileShape::CsvMatrix | FileShape::Points => write!(text, ",{cell}"),
                };
            }
            text.push('\n');
        };
        let (heading, limit) = self.limit.map(|limit| ("limit".into(), limit.to_string())).unzip();
        match draw {
            Draw::Matrix(rows) => {
                write_row("", (0..rows.len()).map(label).collect(), heading);
                for (index, row) in rows.iter().enumerate() {
                    let cell = |&weight| if weight == 0 { "-".into() } else { format!("{weight}") };
                    write_row(&label(index), row.iter().map(cell).collect(), limit.clone());
                }
            }
            Draw::Points(points) => {
                write_row("name", vec!["x".into(), "y".into()], heading);
                for (index, point) in points.iter().enumerate() {
                    write_row(&label(index), point.map(|at| at.to_string()).into(), limit.clone());
                }
            }
        }
        text
    }
}
