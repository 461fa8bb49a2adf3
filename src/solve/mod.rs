//! The stages, run in order. They report steps and know no terminal.

pub mod compare;
mod control;
mod cost;
mod evidence;
mod exchanges;
mod explain;
mod improve;
mod kruskal;
mod lists;
mod obstacles;
mod paper;
mod problem;
mod prove;
mod relax;
mod rooted;
mod run;
pub mod sensitivity;
#[cfg(test)]
mod tests;

use std::time::Duration;

pub use control::{Control, Progress};
pub use exchanges::first_swap;
use improve::Improver;
use problem::Problem;
use relax::Relaxation;
use run::{Outcome, Run};
pub use run::{Outlets, Solution};

use crate::certificate::Certificate;
use crate::graph::{Graph, Limits};
use crate::trace::{Event, Obstacle, Stage, Status, Summary, Timeline};

/// Where no tree exists, the search for the least change that helps may take this long.
const TIME_FOR_ADVICE: Duration = Duration::from_millis(500);

/// Runs the stages up to `method`, and gives the best tree found with what is known about it.
pub fn solve(graph: &Graph, limits: &Limits, method: Stage, control: &Control) -> Solution {
    solve_into(graph, limits, method, control, Outlets::default())
}

/// The same run as [`solve`], which also feeds `outlets`.
pub fn solve_into(
    graph: &Graph,
    limits: &Limits,
    method: Stage,
    control: &Control,
    outlets: Outlets,
) -> Solution {
    let Outlets { observer, certificate } = outlets;
    let mut observer = observer.map(|observer| {
        |event| {
            if !explain::is_superseded(graph, &event) {
                observer(event)
            }
        }
    });
    let outlets =
        Outlets { observer: observer.as_mut().map(|observer| observer as _), certificate };
    run_stages(Run::new(graph, limits, method, &winding_down(control, graph), outlets))
}

/// The same run as [`solve`], with each event passed to `observer` as it happens.
pub fn solve_observed(
    graph: &Graph,
    limits: &Limits,
    method: Stage,
    control: &Control,
    observer: &mut (dyn FnMut(Event) + Send),
) -> Solution {
    let outlets = Outlets { observer: Some(observer), certificate: None };
    solve_into(graph, limits, method, control, outlets)
}

/// The same run as [`solve`], which adds its steps to `timeline` and sets `certificate`.
pub fn solve_recorded(
    graph: &Graph,
    limits: &Limits,
    method: Stage,
    control: &Control,
    timeline: Option<&mut Timeline>,
    certificate: Option<&mut Option<Certificate>>,
) -> Solution {
    let mut observer = timeline.map(|timeline| |event| timeline.push(event));
    let observer = observer.as_mut().map(|observer| observer as _);
    solve_into(graph, limits, method, control, Outlets { observer, certificate })
}

/// The same run as [`solve`], with all its steps.
pub fn solve_traced(
    graph: &Graph,
    limits: &Limits,
    method: Stage,
    control: &Control,
) -> (Solution, Timeline) {
    let mut timeline = Timeline::default();
    let solution = solve_recorded(graph, limits, method, control, Some(&mut timeline), None);
    (solution, timeline)
}

/// Handing over a tree takes time in the graph's size, so the search ends that much early.
fn winding_down(control: &Control, graph: &Graph) -> Control {
    control.reserving(Duration::from_nanos(
        600 * graph.vertex_count() as u64
            + 60 * graph.table().map_or(0, |table| table.len() as u64),
    ))
}

fn run_stages(mut run: Run) -> Solution {
    let mut passes = kruskal::run(run.graph, run.limits, run.is_observed());
    let obstacle = obstacles::find(run.graph, run.limits, &passes.unconstrained);
    if let Some(
        Obstacle::RequiredAndForbidden(_)
        | Obstacle::RequiredCycle(_)
        | Obstacle::TooManyRequired(_),
    ) = obstacle
    {
        // What Kruskal's pass made of contradictory edges is no tree, and not worth telling.
        passes.kept.clear();
        passes.scan.verdicts.clear();
    }
    let last_read = passes.last_read;
    let unconstrained = run.begin(passes);
    if let Some(obstacle) = obstacle {
        return conclude(run, Err(obstacle), None);
    }
    if run.method == Stage::Kruskal {
        return conclude(run, Ok(None), None);
    }
    // On a huge graph the paper's stage must leave time for the ones that do more good.
    let share = if run.method == Stage::Paper { 1.0 } else { 0.3 };
    let control = run.control.with_share_of_time(share);
    let paper_stopped = paper::run(&mut run, last_read, &control).err();
    if run.method == Stage::Paper || run.is_proved() {
        return conclude(run, Ok(paper_stopped), None);
    }
    if run.weight().is_none()
        && let Some(separator) = obstacles::separator(run.graph, run.limits)
    {
        return conclude(run, Err(separator), None);
    }
    let problem = Problem::new(run.graph, run.limits);
    let (mut improver, mut regional) = (None, None);
    let mut search = || {
        let improver = improver.insert(improve::start(&mut run, &problem, &unconstrained)?);
        match run.method {
            Stage::Prove => prove::run(&mut run, &problem, improver, &unconstrained, &mut regional),
            _ => improver.run(&mut run),
        }
    };
    let stopped = search().err().or(paper_stopped);
    let is_exhausted = run.weight().is_none() && run.is_settled(&problem);
    let outcome = if is_exhausted { Err(Obstacle::Exhausted) } else { Ok(stopped) };
    let relaxation = improver.as_ref().and_then(Improver::relaxation);
    let relaxation = relaxation.into_iter().chain(&regional).max_by_key(|it| it.value);
    conclude(run, outcome, relaxation.map(|relaxation| (&problem, relaxation)))
}

fn conclude(
    mut run: Run,
    outcome: Outcome,
    penalties: Option<(&Problem, &Relaxation)>,
) -> Solution {
    if let Err(obstacle) = &outcome
        && *obstacle != Obstacle::Exhausted
    {
        run.certify_obstacle(obstacle);
    }
    match &outcome {
        Ok(_) => explain::narrate(&mut run, penalties),
        Err(obstacle) if run.gives_advice && run.control.check().is_ok() => {
            let control = Control::new(TIME_FOR_ADVICE);
            let has_tree = |limits: &Limits| has_tree(run.graph, limits, &control);
            run.remedy = obstacles::remedy::find(run.graph, run.limits, obstacle, has_tree);
        }
        Err(_) => {}
    }
    run.finish(outcome)
}

/// Whether any tree keeps the limits, if that can be settled in time.
fn has_tree(graph: &Graph, limits: &Limits, control: &Control) -> Option<bool> {
    [Stage::Paper, Stage::Prove].into_iter().find_map(|method| {
        let mut run = Run::new(graph, limits, method, control, Outlets::default());
        run.gives_advice = false;
        let Summary { status, weight, .. } = run_stages(run).summary;
        (status != Status::Unknown).then_some(weight.is_some())
    })
}
