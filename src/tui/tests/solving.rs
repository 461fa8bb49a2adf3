//! The screen while the solver runs.

use super::*;

/// A search that would go on for far longer than any test, with its first tree found.
fn endless_search() -> Rig {
    let mut rig = Rig::solving(&points(3000), 2, Stage::Prove);
    rig.wait_until(|app| match &app.screen {
        Screen::Session(session) => session.solver.weights.latest().is_some(),
        _ => false,
    });
    rig
}

#[test]
fn early_steps_do_not_wait_and_end_follows_to_the_stopped_result() {
    let mut rig = endless_search();
    rig.press("Right*3").shows("step 3 of").shows("Solving").shows("s stops");
    rig.press("End s").settle().shows("Result: not proved").tells("was stopped");
    assert_eq!(rig.session().position, rig.session().solver.timeline.last());
}

#[test]
fn an_export_waits_for_the_search_and_is_not_lost_by_quitting() {
    let mut rig = endless_search();
    let path = rig.path("best.json");
    rig.press("e").answer(&path).shows("s stop now");
    assert!(!Path::new(&path).exists());
    assert_eq!(rig.send(Event::Key(key("q"))), Some(Request::Quit));
    let written = read_json(&path);
    assert_eq!(written["graph"]["status"], "feasible");
    assert_eq!(written["edges"].as_array().unwrap().len(), 2999);
}

#[test]
fn changing_the_limit_cancels_the_search() {
    let mut rig = endless_search();
    let old = rig.session().solver.control.clone();
    rig.press("-").settle().press("End").shows("No tree exists");
    let graph = rig.session().graph();
    let rerun = crate::solve::solve(graph, &Limits::Uniform(2), Stage::Prove, &old);
    assert_eq!(rerun.summary.stopped, Some(crate::trace::Stopped::Interrupted));
}

#[test]
fn keys_that_outrun_the_solver_still_count() {
    let mut rig = Rig::solving(&points(3000), 3, Stage::Kruskal);
    rig.press("Right*5").settle().shows("step 5 of");
}

#[test]
fn the_later_stages_stand_apart_and_have_a_chart_at_80_by_24() {
    let mut rig = Rig::solving(&points(30), 2, Stage::Prove).settled();
    rig.press("End").tells("optimal, proved").shows("Weight and bound").shows("they meet");
    rig.shows("Distances").shows("sorted E").shows("Tree").shows("┊");
    rig.size = (120, 24);
    rig.shows("Paper k-opt ┃ ");
}
