//! The keys that travel along the timeline.

use super::*;

#[test]
fn the_papers_values_appear_on_the_way() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.shows("g1.txt (built-in example)").shows("weight 0 · MST 2209").shows("[Kruskal]");
    rig.press("Right*21").shows("weight 2319");
    rig.press("End").shows("weight 2256").shows("[Paper k-opt]");
    rig.press("- End").settle().shows("degree ≤ 2 · weight 2432");
    rig.press("+ + End").settle().shows("degree ≤ 4 · weight 2209");
}

#[test]
fn stepping_back_gives_exactly_the_earlier_screen() {
    let examples = [("g1.txt", 2), ("g2-like.txt", 2), ("g3.txt", 2), ("g4-like.txt", 2)];
    let mut rigs = Vec::from(examples.map(|(name, limit)| Rig::example(name, limit)));
    rigs.push(Rig::solving(&points(16), 2, Stage::Prove).settled());
    rigs.push(Rig::example("g1.txt", 3));
    rigs.last_mut().unwrap().press("m i i").settle();
    for mut rig in rigs {
        let last = rig.session().solver.timeline.last();
        let mut screens = vec![rig.cells()];
        screens.extend((0..last).map(|_| rig.press("Right").cells()));
        for earlier in screens.iter().rev().skip(1) {
            assert_eq!(&rig.press("Left").cells(), earlier);
        }
    }
}

#[test]
fn a_selection_leaves_no_trace_on_the_next_step() {
    let mut rig = Rig::example("g4-like.txt", 2);
    let undisturbed = rig.press("Right*9").cells();
    assert_eq!(rig.press("PageDown*2 Right Left").cells(), undisturbed);
}

fn stops(rig: &mut Rig, key: &str, times: usize) -> Vec<usize> {
    (0..times).map(|_| rig.press(key).session().position).collect()
}

#[test]
fn brackets_move_by_whole_swaps_and_stages() {
    let mut rig = Rig::example("g1.txt", 3);
    assert_eq!(stops(&mut rig, "]", 5), [21, 26, 31, 32, 32]);
    assert_eq!(stops(&mut rig, "[", 5), [31, 26, 21, 0, 0]);
}

#[test]
fn braces_skip_the_rejected_edges() {
    let mut rig = Rig::example("g1.txt", 3);
    assert_eq!(stops(&mut rig, "}", 10), [1, 2, 3, 4, 5, 11, 15, 21, 26, 32]);
    assert_eq!(stops(&mut rig, "{", 4), [26, 21, 15, 11]);
}

#[test]
fn a_colon_goes_to_a_step() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press(":").answer("33").shows("Give a step from 0 to 32.");
    rig.answer("21").shows("step 21 of 32");
}

#[test]
fn playing_follows_the_clock_and_stops_at_the_end() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("Space >").shows("step 1 of");
    let mut now = Instant::now();
    while let Some(wait) = rig.app.patience(now) {
        assert!(wait <= Duration::from_millis(200));
        let before = rig.session().position;
        now += wait;
        rig.app.poll(now);
        assert_eq!(rig.session().position, before + 1);
    }
    rig.shows("step 32 of 32").press("Space Space").shows("step 0 of 32");
    assert_eq!(rig.app.patience(now), None);
}

#[test]
fn each_ending_is_told_as_it_is() {
    Rig::example("g1.txt", 1).press("End").shows("No tree exists").tells("limits are too small");
    let star = "hub a 1\nhub b 2\nhub c 3\na b 5\n";
    Rig::solving(star, 2, Stage::Kruskal).settle().press("End").shows("No tree found");
    Rig::file("x,y\n3,4\n", 3).press("End m").settle().shows("Result: optimal");
    Rig::file("a b 7\n", 1).press("End m").settle().shows("weight 7").shows("Result: optimal");
}

#[test]
fn a_long_story_can_be_read_to_its_end() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.size = (56, 16);
    rig.shows(" more").press("Tab*3 PageDown*9").shows("Next: read (2,3)=200.");
    assert!(!rig.screen().contains(" more"));
}

#[test]
fn notices_are_on_the_first_screen_and_a_key_away_later() {
    let mut rig = Rig::file("a b 1\nb c 2\nc c 3\nc d 4\n", 3);
    rig.shows("1 notice (r)").shows("Notice:").press("End r").shows("What was read").shows("loop");
}

#[test]
fn the_comparison_has_a_row_for_each_limit() {
    let screen = Rig::example("g1.txt", 3).press("c").settle().screen();
    let words = screen.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in ["none 2209 2209", "2 2478 2432 3-opt", "3 2319 2256 2-opt", "4 2209 2209"] {
        assert!(words.contains(row), "no {row} in\n{screen}");
    }
}
