//! Whole screens. After a deliberate change: `INSTA_UPDATE=always cargo test`, and read the diff.

use insta::assert_snapshot;

use super::*;

#[test]
fn g1_at_80_by_24() {
    let mut rig = Rig::example("g1.txt", 3);
    assert_snapshot!("start", rig.screen());
    assert_snapshot!("edge_refused", rig.press("Right*6").screen());
    assert_snapshot!("cycle_in_a_swap", rig.press("Right*17").screen());
    assert_snapshot!("swap_summed", rig.press("]").screen());
    assert_snapshot!("result", rig.press("End").screen());
    assert_snapshot!("export_prompt", rig.press("e").screen());
    assert_snapshot!("help", rig.press("Esc ?").screen());
}

#[test]
fn a_join_in_a_large_window() {
    let mut rig = Rig::example("g4-like.txt", 2);
    rig.size = (140, 44);
    assert_snapshot!("large_join", rig.press("] ]").screen());
}

#[test]
fn the_map_marks_a_swap() {
    let mut rig = Rig::example("g1.txt", 2);
    rig.size = (120, 36);
    assert_snapshot!("map", rig.press("] ] m").settle().screen());
}

#[test]
fn seven_bit_characters() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.theme.ascii = true;
    assert_snapshot!("ascii", rig.press("Right*24").screen());
}

#[test]
fn long_decimals_and_wide_labels() {
    let mut rig = Rig::file(
        "from,to,weight\n서울특별시,부산광역시,325.123456\n서울특별시,Water works north,0.00001234567\n\
         Water works north,Water works south,-12.5\nWater works south,부산광역시,99999.987654\n",
        2,
    );
    assert_snapshot!("wide_labels", rig.press("] Up").screen());
}

#[test]
fn a_long_path_in_a_narrow_pane() {
    assert_snapshot!("long_path", Rig::file(&points(100), 2).press("]").screen());
}

#[test]
fn a_disconnected_graph_names_its_parts() {
    let mut rig = Rig::file("a b 1\nb c 2\nx y 3\nc a 4\n", 3);
    assert_snapshot!("disconnected", rig.press("End").screen());
}

#[test]
fn a_cycle_of_the_users_own() {
    assert_snapshot!(
        "trial",
        Rig::example("g1.txt", 3).press("] t /").answer("1,7").press("Enter").screen()
    );
}
