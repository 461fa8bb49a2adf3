//! Reading a graph on another thread.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crate::graph::Vertex;
use crate::read::{self, LoadProgress, Loaded, ReadError, ReadOptions};

pub struct Loading {
    pub name: String,
    pub progress: Arc<LoadProgress>,
    pub began: Instant,
    result: Receiver<Result<Loaded, ReadError>>,
}

impl Loading {
    pub fn start(file: PathBuf, options: &ReadOptions) -> Self {
        let name =
            if file.as_os_str() == "-" { "stdin".into() } else { file.display().to_string() };
        let progress = Arc::<LoadProgress>::default();
        let (options, reported) = (options.clone(), Arc::clone(&progress));
        let result = super::in_background(move || {
            let loaded = read::open(&file, &options, &reported)?;
            // The first lookup builds an index, which the first frame should not wait for.
            loaded.graph.edge(Vertex(0), Vertex::new(loaded.graph.vertex_count() - 1));
            Ok(loaded)
        });
        Self { name, progress, began: Instant::now(), result }
    }

    pub fn result(&self, longest_wait: Duration) -> Option<Result<Loaded, ReadError>> {
        self.result.recv_timeout(longest_wait).ok()
    }
}
