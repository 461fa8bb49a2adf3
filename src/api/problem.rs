//! A graph with its limits and constraints, and how to solve it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::error::Error;
use super::graph::{Graph, finite, pair, vertex};
use super::solution::Solution;
use super::weight::Weight;
use crate::certificate::{self, Claim};
use crate::conditions::Overrides;
use crate::graph::{self, Limits, verify_tree};
use crate::read::weight_at_most;
use crate::solve::{Control, solve_recorded};
use crate::trace::wording::fault_text;
use crate::trace::{Stage, Timeline};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

/// What to solve, and how. Its settings are checked when it is solved or verifies something.
///
/// By default the limits are those of the graph's file, or else 3; the method is
/// [`Method::Exact`]; and the search stops after 10 s.
///
/// ```
/// use dcmst_tui::{Graph, Problem};
///
/// let graph = Graph::from_edges(4, [(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0), (2, 3, 5.0)])?;
/// let problem = Problem::new(&graph).limit(Some(2)).require(0, 2).with_certificate();
/// let solution = problem.solve()?;
///
/// let weight = problem.verify_tree(solution.edges().iter().map(|edge| (edge.u, edge.v)))?;
/// assert_eq!(weight.to_f64(), 7.0);
/// assert_eq!(problem.verify_certificate(solution.certificate().unwrap())?, Some(weight));
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<'a> {
    graph: &'a Graph,
    limits: Limits,
    vertex_limits: Vec<(usize, Option<u32>)>,
    required: Vec<(usize, usize)>,
    forbidden: Vec<(usize, usize)>,
    max_weight: Option<f64>,
    method: Method,
    time_limit: Duration,
    threads: Option<usize>,
    seed: u64,
    cancel: Cancel,
    keeps_steps: bool,
    keeps_certificate: bool,
}

/// The last stage to run.
///
/// ```
/// use dcmst_tui::{Graph, Method, Problem, Status};
///
/// let graph = Graph::from_edges(4, [(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0), (2, 3, 5.0)])?;
/// let problem = Problem::new(&graph).limit(Some(2));
/// assert_eq!(problem.clone().method(Method::Kruskal).solve()?.status(), Status::Feasible);
/// assert_eq!(problem.solve()?.status(), Status::Optimal);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Kruskal's algorithm with a degree test.
    Kruskal,
    /// Then the joining and k-opt of Lee's paper.
    Paper,
    /// Then a deeper local search.
    Improve,
    /// Then a proof of the optimum, or a lower bound.
    #[default]
    Exact,
}

/// A switch that ends a solve early, with the best tree so far. Its clones are the same switch.
///
/// ```
/// use dcmst_tui::{Cancel, Graph, Metric, Problem, Status};
///
/// let points = (0..900).map(|i| [f64::from(i * i % 911), f64::from(i * 37 % 907)]);
/// let graph = Graph::from_points(points, Metric::Euclidean)?;
/// let cancel = Cancel::new();
/// let problem = Problem::new(&graph).limit(Some(2)).cancelled_by(&cancel);
/// std::thread::spawn(move || cancel.cancel()).join().unwrap();
/// assert_eq!(problem.solve()?.status(), Status::Feasible);
/// # Ok::<(), dcmst_tui::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is not yet thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every solve that was given this switch, now and later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl<'a> Problem<'a> {
    /// The problem on `graph`, with the default settings.
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            limits: graph.limits.clone(),
            vertex_limits: Vec::new(),
            required: Vec::new(),
            forbidden: Vec::new(),
            max_weight: None,
            method: Method::default(),
            time_limit: DEFAULT_TIME_LIMIT,
            threads: None,
            seed: 0,
            cancel: Cancel::new(),
            keeps_steps: false,
            keeps_certificate: false,
        }
    }

    /// The most edges at any vertex; `None` for no limit.
    pub fn limit(self, limit: Option<u32>) -> Self {
        Self { limits: limit.map_or(Limits::Unlimited, Limits::Uniform), ..self }
    }

    /// One vertex's own limit, whatever the others' is.
    pub fn vertex_limit(mut self, vertex: usize, limit: Option<u32>) -> Self {
        self.vertex_limits.push((vertex, limit));
        self
    }

    /// The tree must hold this edge.
    pub fn require(mut self, u: usize, v: usize) -> Self {
        self.required.push((u, v));
        self
    }

    /// The tree must not hold this edge.
    pub fn forbid(mut self, u: usize, v: usize) -> Self {
        self.forbidden.push((u, v));
        self
    }

    /// No edge of the tree may weigh more, unless it is required.
    pub fn max_weight(self, weight: f64) -> Self {
        Self { max_weight: Some(weight), ..self }
    }

    /// The last stage to run.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The search stops after this long. Kruskal's pass always finishes.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Solves on a pool of this many threads; 0 means one for each core. Without it, rayon's
    /// current pool is used.
    pub fn threads(self, count: usize) -> Self {
        Self { threads: Some(count), ..self }
    }

    /// Varies the search's random choices. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Lets `cancel` stop the search.
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Keeps the steps, for [`Solution::steps`].
    pub fn with_steps(self) -> Self {
        Self { keeps_steps: true, ..self }
    }

    /// Keeps the evidence, for [`Solution::certificate`].
    pub fn with_certificate(self) -> Self {
        Self { keeps_certificate: true, ..self }
    }

    /// Runs the method. That no tree exists is a [`Status`](super::Status), not an error.
    ///
    /// # Errors
    /// If a setting names a vertex or an edge that the graph lacks.
    pub fn solve(&self) -> Result<Solution, Error> {
        let (graph, limits) = self.resolved()?;
        let control =
            Control::with_switch(self.time_limit, Arc::clone(&self.cancel.0)).with_seed(self.seed);
        let stage = match self.method {
            Method::Kruskal => Stage::Kruskal,
            Method::Paper => Stage::Paper,
            Method::Improve => Stage::Improve,
            Method::Exact => Stage::Prove,
        };
        let (mut timeline, mut evidence) = (self.keeps_steps.then(Timeline::default), None);
        let mut solve = || {
            let evidence = self.keeps_certificate.then_some(&mut evidence);
            solve_recorded(&graph, &limits, stage, &control, timeline.as_mut(), evidence)
        };
        let found = match self
            .threads
            .map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build())
        {
            Some(pool) => pool.map_err(|error| Error::Threads(error.to_string()))?.install(solve),
            None => solve(),
        };
        let certificate = evidence.and_then(|evidence| {
            let mut bytes = Vec::new();
            certificate::write(&evidence, &graph, &mut bytes).ok().map(|()| bytes)
        });
        Ok(Solution::new(graph, limits, found, timeline, certificate))
    }

    /// The weight of the tree made of these pairs of vertices.
    ///
    /// # Errors
    /// [`Error::Rejected`] if they are no spanning tree within the limits and the constraints.
    pub fn verify_tree(
        &self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Weight, Error> {
        let (graph, limits) = self.resolved()?;
        let pairs = pairs.into_iter().map(|(u, v)| pair(graph.vertex_count(), u, v));
        match verify_tree(&graph, &limits, pairs.collect::<Result<Vec<_>, _>>()?) {
            Ok(weight) => Ok(Weight::new(weight, graph.scale())),
            Err(faults) => {
                let faults = faults.iter().map(|fault| fault_text(&graph, fault));
                Err(Error::Rejected(Vec::from_iter(faults).join("; ")))
            }
        }
    }

    /// The lower bound that a certificate proves, or `None` if it proves that no tree exists. It
    /// uses exact arithmetic and no search.
    ///
    /// # Errors
    /// [`Error::Rejected`] with the first step that does not hold.
    pub fn verify_certificate(&self, certificate: &[u8]) -> Result<Option<Weight>, Error> {
        let (graph, limits) = self.resolved()?;
        match certificate::check(certificate, &graph, &limits) {
            Ok(Claim::LowerBound(bound)) => Ok(Some(Weight::new(bound, graph.scale()))),
            Ok(Claim::NoTree) => Ok(None),
            Err(flaw) => Err(Error::Rejected(flaw.to_string())),
        }
    }

    fn resolved(&self) -> Result<(Arc<graph::Graph>, Limits), Error> {
        let (graph, mut constraints) = (&self.graph.inner, self.graph.constraints.clone());
        let sides = [
            (&self.required, &mut constraints.required),
            (&self.forbidden, &mut constraints.forbidden),
        ];
        for (given, pairs) in sides {
            for &(u, v) in given {
                let [a, b] = pair(graph.vertex_count(), u, v)?;
                let missing = || Error::Invalid(format!("the graph has no edge ({u},{v})"));
                pairs.push(graph.edge(a, b).ok_or_else(missing)?.ends());
            }
        }
        if let Some(most) = self.max_weight {
            constraints.max_weight = weight_at_most(&format!("{:e}", finite(most)?), graph.scale());
        }
        let own = |&(index, limit)| Ok((vertex(graph.vertex_count(), index)?, limit));
        let overrides =
            Overrides(self.vertex_limits.iter().map(own).collect::<Result<_, Error>>()?);
        let limits = overrides.applied_to(self.limits.clone(), graph);
        match constraints.is_empty() {
            true => Ok((Arc::clone(graph), limits)),
            false => Ok((Arc::new(graph.constrained(&constraints)), limits)),
        }
    }
}
