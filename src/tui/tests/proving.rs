//! The proof's steps in the three panes.

use insta::assert_snapshot;

use super::*;

#[test]
fn g1_is_proved_by_a_toll_that_every_pane_shows() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.press("] ] ] ]").tells("overloads vertex 4").shows("4 [4/3]!");
    assert_snapshot!("penalties", rig.press("Right").screen());
    assert_snapshot!("replay", rig.press("Right*3").screen());
    rig.press("]").tells("3 × 47 = 141").tells("2397 − 141 = 2256");
    rig.press("[").tells("a toll of 47").press("t").shows("(2,4)=200").tells("weight 2256");
}

#[test]
fn an_edge_that_a_case_rules_out_is_marked_and_says_why() {
    let mut rig = Rig::proved("towns.csv", 2);
    rig.press("End [ [").shows("Case 2: the sum").shows("⊘").select("Elm,Fen");
    rig.shows("is ruled out: this case supposes so")
        .press("Enter")
        .tells("Suppose (Elm,Fen) is not in");
}

#[test]
fn improve_states_its_aim_before_an_edge_moves() {
    let mut rig = Rig::proved("towns.csv", 2);
    rig.press(":")
        .answer("115")
        .shows("weight 283")
        .tells("(Glen,Jet)=43. It is the price of Elm and Fen being full");
    rig.press("Right").shows("mid-swap, from 283").tells("heaviest edge in M, (Glen,Jet)=43");
}

#[test]
fn a_larger_graph_shows_its_penalties_and_an_outline() {
    let mut rig = Rig::solving(&points(70), 2, Stage::Prove).settled();
    rig.press("End Left").tells("--certificate").press("Left").tells("pays at most").shows("/2] +");
}
