//! The export prompt and its questions.

use super::*;

#[test]
fn the_final_tree_is_written_from_any_step() {
    let mut rig = Rig::example("g1.txt", 3);
    let path = rig.path("tree.json");
    rig.press("e").shows("› g1-d3.json").press("Tab").shows("› g1-d3.csv").answer(&path);
    assert_eq!(read_json(&path)["graph"]["weight"], 2256);
    rig.shows("Wrote");
}

#[test]
fn the_tree_of_one_step_can_be_written_too() {
    let mut rig = Rig::example("g1.txt", 3);
    let path = rig.path("step.json");
    rig.press("] E").shows("› g1-d3-step21.json").answer(&path);
    assert_eq!(read_json(&path)["graph"]["weight"], 2319);
}

#[test]
fn only_a_yes_overwrites() {
    let mut rig = Rig::example("g1.txt", 3);
    let path = rig.path("old.json");
    std::fs::write(&path, "1").unwrap();
    rig.press("e").answer(&path).shows("Overwrite").press("Enter x").shows("Overwrite");
    rig.press("n").shows("Export the final tree").press("Enter Esc");
    assert_eq!(read_json(&path), 1);
    rig.press("e").answer(&path).press("y").settle();
    assert_eq!(read_json(&path)["graph"]["weight"], 2256);
}

#[test]
fn failures_are_reported_in_the_prompt() {
    let mut rig = Rig::file("from,to,weight\na,b,1\nb,c,2\n", 3);
    let [input, lost, unknown] = ["graph.txt", "no/such.json", "a.png"].map(|name| rig.path(name));
    rig.press("e").answer(&input).shows("will not overwrite");
    assert_eq!(std::fs::read_to_string(input).unwrap(), "from,to,weight\na,b,1\nb,c,2\n");
    rig.answer(&lost)
        .shows("cannot write")
        .answer(&unknown)
        .shows("write a .svg")
        .answer("a.b")
        .shows("End the name in");
    rig.answer("").shows("Type a name").press("Esc End").shows("weight 3");
}

#[test]
fn there_is_nothing_to_export_without_a_tree() {
    Rig::example("g1.txt", 1).press("e").shows("Nothing to export: no tree exists");
}

#[test]
fn the_prompt_is_edited_like_a_shell_line() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("e Left*5 Backspace q End ^w s v g Home x").shows("› xg1-dq.svg");
}

#[test]
fn saving_keeps_the_inputs_safe_and_the_offered_names() {
    let folder = TempDir::new().unwrap();
    let pairs = folder.path().join("pairs.csv").display().to_string();
    std::fs::write(&pairs, "1,9\n").unwrap();
    let mut launch = Launch { output: Some("asked.csv".into()), ..launch("g1.txt", 3) };
    launch.conditions.require.push(pairs.clone());
    let mut rig = Rig::start(launch, folder).settled();
    let plan = rig.path("plan.scenario");
    rig.press("S").answer(&plan).press("S").shows("plan.scenario").press("Esc");
    rig.press("e").shows("› asked.csv").answer(&pairs).shows("will not overwrite");
}
