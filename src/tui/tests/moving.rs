//! Moving within the panes, by key and by mouse, and the picker.

use super::*;
use crate::tui::state::{Pane, Picker};

#[test]
fn the_selection_is_marked_in_all_three_views_and_the_step_stays() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("] h").shows("step 21 of").shows("(7,9)=424 is in M");
    rig.shows("»(7,9)=424").shows("»424").shows("│»       ");
}

#[test]
fn enter_visits_each_step_that_decided_the_edge() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("End /").answer("1,2").press("Enter").shows("step 24 of");
    rig.press("Enter").shows("step 5 of");
    rig.press("PageDown*9 Enter").shows("No step decides (3,9)=949").shows("step 5 of");
}

#[test]
fn each_pane_has_its_own_motion() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("Down").shows("(2,3)=200 is in E");
    rig.press("Tab j j l l l").shows("[Distances]").shows("(4,6)=200 is in E");
    rig.press("End Tab j j").shows("(1,3)=224 is in M");
    rig.press("z").shows("[Tree]");
    assert!(!rig.screen().contains("Distances"));
}

#[test]
fn the_table_scrolls_past_row_65535() {
    let mut rig = Rig::file(&points(400), 3);
    let last = *rig.session().graph().table().unwrap().last().unwrap();
    rig.press("/").answer(&format!("{},{}", last.u.0 + 1, last.v.0 + 1));
    rig.shows("79794-79800 of 79800");
}

#[test]
fn a_large_point_set_says_that_its_table_is_partial() {
    let mut rig = Rig::file(&points(600), 3);
    rig.shows("Edges examined only").press("/").answer("1,600").shows("»(1,600)=");
}

#[test]
fn a_slash_finds_a_vertex_by_part_of_its_name() {
    let mut rig = Rig::file("Newport Port 1\nPort Bergen 2\nBergen Oslo 3\nOslo Newport 5\n", 3);
    rig.press("End /").answer("port").shows("Vertex Port has 2 edges in M");
    rig.press("/").answer("erg").shows("Vertex Bergen");
    rig.press("/").answer("q").shows("No vertex is called \"q\".");
}

#[test]
fn clicks_select_panes_and_edges_without_scrolling() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("]").click("(5,7)=447").shows("(5,7)=447 is in C").shows("18-24 of 36");
    rig.click("(5,7)=447").shows("step 18 of");
    rig.click("943").shows("(1,9)=943 is in E");
    assert_eq!(rig.session().focus, Pane::Matrix);
    rig.click("─361─").shows("(7,8)=361 is in M");
    assert_eq!(rig.session().focus, Pane::Tree);
    rig.mouse(MouseEventKind::ScrollDown, (5, 18)).shows("(2,7)=400 is in C");
}

#[test]
fn the_map_zooms_pans_and_fits_again() {
    let mut rig = Rig::example("g1.txt", 3);
    let fitted = rig.press("End Tab Tab m").settle().cells();
    let zoomed = rig.press("i i").shows("×2.6").cells();
    assert_ne!(rig.press("l").cells(), zoomed);
    assert_eq!(rig.press("0").cells(), fitted);
    rig.press("Home ]").click("+").shows("(5,9)=510 is in M");
}

#[test]
fn the_picker_opens_examples_and_files_and_survives_a_bad_one() {
    Rig::picker()
        .shows("Built-in examples")
        .press("Enter")
        .settle()
        .shows("g1.txt (built-in example)");

    let mut rig = Rig::picker();
    std::fs::create_dir(rig.path("inner")).unwrap();
    std::fs::write(rig.path("bad.txt"), "").unwrap();
    std::fs::write(rig.path("inner/good.txt"), "from,to,weight\na,b,1\nb,c,2\n").unwrap();
    rig.app.screen = Screen::Picker(Picker::new(rig.folder.path().into()));
    rig.click("bad.txt").settle().shows("bad.txt: ").shows("Open a graph");
    rig.press("Down Enter Enter").settle().shows("good.txt").shows("MST 3");
}

#[test]
fn the_picker_filters_climbs_and_leaves_pictures_out() {
    let mut rig = Rig::picker();
    std::fs::create_dir(rig.path("inner")).unwrap();
    for name in ["inner/quay.csv", "inner/quay.png", "outer.txt"] {
        std::fs::write(rig.path(name), "from,to,weight\na,b,1\nb,c,2\n").unwrap();
    }
    rig.app.screen = Screen::Picker(Picker::new(rig.path("inner").into()));
    let screen = rig.press("/ q u").shows("quay.csv").screen();
    assert!(!screen.contains("g1.txt") && !screen.contains("quay.png"), "{screen}");
    rig.press("z Enter Esc").shows("g1.txt").press("Backspace").shows("outer.txt");
    rig.press("r a n d Enter").settle().shows("seed-").shows("7 vertices");
}

#[test]
fn a_large_window_has_the_map_too_and_one_key_presents() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.size = (200, 55);
    rig.shows("Tree").shows("Map").press("p").shows("Map").shows("Goal");
    assert!(!rig.screen().contains("Distances"));
    rig.press("p m z").shows("[Map");
}

#[test]
fn the_result_shows_the_whole_tree_where_it_can() {
    let screen = Rig::proved("towns.csv", 2).press("End").shows("Result: optimal").screen();
    assert_eq!(screen.matches("/2]").count(), 15, "{screen}");
}
