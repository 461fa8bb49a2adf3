//! Reading a graph, or making one, on another thread.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::background::in_background;
use super::scenario::Scenario;
use crate::conditions::ConditionError;
use crate::generate::{Demand, FileShape, Impossible, Recipe};
use crate::graph::{Limits, Vertex};
use crate::read::{self, LoadProgress, Loaded, ReadError, ReadOptions};
use crate::tui::launch::Launch;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GraphSource {
    File(PathBuf),
    Random,
    Blank,
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Condition(#[from] ConditionError),
    #[error(transparent)]
    Generate(#[from] Impossible),
}

pub struct Opened {
    pub loaded: Loaded,
    pub scenario: Scenario,
    pub launch: Launch,
}

pub struct Loading {
    pub name: String,
    pub progress: Arc<LoadProgress>,
    pub began: Instant,
    result: Receiver<Result<Opened, LoadError>>,
}

impl Loading {
    pub fn start(source: GraphSource, launch: Launch) -> Self {
        let name = match &source {
            GraphSource::File(file) if file.as_os_str() == "-" => "stdin".into(),
            GraphSource::File(file) => file.display().to_string(),
            GraphSource::Random | GraphSource::Blank => "a new graph".into(),
        };
        let progress = Arc::<LoadProgress>::default();
        let reported = Arc::clone(&progress);
        let result = in_background(move || open(source, launch, &reported));
        Self { name, progress, began: Instant::now(), result }
    }

    pub fn result(&self, longest_wait: Duration) -> Option<Result<Opened, LoadError>> {
        self.result.recv_timeout(longest_wait).ok()
    }
}

fn open(
    source: GraphSource,
    mut launch: Launch,
    progress: &LoadProgress,
) -> Result<Opened, LoadError> {
    launch.file = None;
    let loaded = match &source {
        GraphSource::File(file) => {
            read::open(launch.file.insert(file.clone()), &launch.read, progress)?
        }
        GraphSource::Random => random(launch.degree.as_ref(), progress)?,
        GraphSource::Blank => blank(progress)?,
    };
    let (constraints, overrides) = launch.conditions.resolve(&loaded)?;
    let graph = match constraints.is_empty() {
        true => Arc::clone(&loaded.graph),
        false => Arc::new(loaded.graph.constrained(&constraints)),
    };
    // The first lookup builds an index, which the first frame should not wait for.
    graph.edge(Vertex(0), Vertex::new(graph.vertex_count() - 1));
    let limits = overrides.applied_to(loaded.limits_with(launch.degree.clone()), &graph);
    let scenario =
        Scenario { is_blank: source == GraphSource::Blank, ..Scenario::new(graph, limits) };
    Ok(Opened { loaded, scenario, launch })
}

/// Its name holds the seed, so that `generate` can make it again.
fn random(limits: Option<&Limits>, progress: &LoadProgress) -> Result<Loaded, LoadError> {
    let limit = limits.map_or(Some(Recipe::DEFAULT_LIMIT), |limits| limits.of(Vertex(0)));
    let (vertices, seed) = (Recipe::DEFAULT_VERTICES, Recipe::fresh_seed());
    let recipe = Recipe { vertices, limit, seed, shape: FileShape::Matrix, demand: Demand::Swap };
    let text =
        recipe.generate().or_else(|_| Recipe { demand: Demand::Any, ..recipe }.generate())?;
    let name = format!("seed-{seed}.txt");
    Ok(read::from_bytes(text.into(), Path::new(&name), &ReadOptions::default(), progress)?)
}

fn blank(progress: &LoadProgress) -> Result<Loaded, ReadError> {
    let one_vertex = br#"{"nodes": [{"id": "A"}], "edges": []}"#.to_vec();
    let loaded =
        read::from_bytes(one_vertex, Path::new("new-graph"), &ReadOptions::default(), progress)?;
    Ok(Loaded { description: "empty: a adds an edge".into(), notices: Vec::new(), ..loaded })
}
