//! Try it yourself.

use super::*;

impl Rig {
    fn toggle(&mut self, edge: &str) -> &mut Self {
        self.select(edge).press("Enter")
    }
}

#[test]
fn the_papers_swap_can_be_made_by_hand() {
    let mut rig = Rig::example("g1.txt", 3);
    let before = rig.press("]").cells();
    rig.press("t").tells("63 (2.8%) above the best known, 2256");
    rig.toggle("5,9").tells("2 separate parts");
    assert!(!rig.story().contains("saved"));
    rig.toggle("2,5").tells("A tree, but vertex 2 has 4 edges, over its limit of 3");
    rig.toggle("1,3").tells("(1,3) closes the cycle 1-2-3-1");
    rig.toggle("1,2").tells("weight 2256. That equals").tells("(510+224) − (447+224) = 63 saved");

    let path = rig.path("own.json");
    rig.press("e").shows("g1-d3-own.json").answer(&path);
    assert_eq!(read_json(&path)["graph"]["weight"], 2256);
    rig.press("u").tells("closes the cycle").press("u*3").shows("weight 2319");
    assert_eq!(rig.press("u").shows("Nothing to undo").press("Esc").cells(), before);
}

#[test]
fn hints_lead_from_nothing_to_a_tree_and_then_to_a_better_one() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.press("t");
    for _ in 0..8 {
        rig.press("H").tells("Hint: put in").press("Enter");
    }
    rig.shows("weight 2319").press("H").tells("2 together save 63");
    rig.press("Enter H Enter H Enter H Enter").tells("weight 2256");
    rig.press("H").tells("the solver knows no lighter tree");
    rig.toggle("7,8").toggle("8,9").press("H");
    rig.tells("take out (8,9)=500 and put in (7,8)=361. That saves 139");
}

#[test]
fn a_missing_edge_cannot_be_put_in() {
    Rig::example("g4-like.txt", 3).press("t").toggle("a,b").shows("The graph has no edge (a,b).");
}

#[test]
fn hints_keep_the_required_edges() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.select("1,9").press("R").settle().press("t H").tells("knows no lighter tree");
    rig.toggle("1,9").toggle("8,9").tells("A tree, but the required edge (1,9)=943 is missing");
    rig.press("H").tells("put in (1,9)=943, which is required").press("Enter H");
    rig.tells("take out (7,8)=361").tells("(1,9) closes the cycle");
}
