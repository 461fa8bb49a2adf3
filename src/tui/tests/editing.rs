//! What if: edits, their effects, and not losing them.

use super::*;

impl Rig {
    /// Presses a key that asks for a value, answers, and waits for the new result.
    fn set(&mut self, key: &str, value: &str) -> &mut Self {
        self.press(key).answer(value).settle()
    }
}

#[test]
fn each_edit_says_what_it_did_and_can_be_undone_and_redone() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.select("2,5")
        .press("F")
        .settle()
        .shows("+36: out (2,4) (2,5), in (2,6) (4,5)")
        .shows("1 forbidden");
    rig.press("R").settle().shows("weight 2256").shows("1 required").shows("* unsaved");
    rig.select("7,9").set("w", "400.5").shows("−23.5: the same edges").shows("weight 2232.5");
    rig.press("u u u").settle().shows("weight 2256");
    assert!(!rig.screen().contains("unsaved"));
    rig.press("u").shows("Nothing to undo").press("U U U").settle().shows("weight 2232.5");
    rig.press("u u u").settle().select("4").set("L", "4").shows("−47").shows("weight 2209");
    rig.set("W", "300").shows("Now no tree exists").tells("at least 424");
    rig.set("W", "far").shows("Type a number");
}

#[test]
fn removing_a_vertex_keeps_the_others_limits_and_constraints() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.select("8,9").press("R").select("7").set("L", "1").select("2").press("x").settle();
    let (graph, limits) = (rig.session().graph(), &rig.session().solver.limits);
    let required = graph.required()[0].ends().map(|end| graph.labels().get(end));
    assert_eq!((graph.vertex_count(), required), (8, ["8".into(), "9".into()]));
    let limited = graph.vertices().filter(|&vertex| limits.of(vertex) == Some(1));
    assert_eq!(Vec::from_iter(limited.map(|vertex| graph.labels().get(vertex))), ["7"]);
}

#[test]
fn a_point_set_takes_new_points_and_new_weights() {
    let mut rig = Rig::solving("name,x,y\na,0,0\nb,3,4\nc,3,10\n", 3, Stage::Prove).settled();
    rig.set("a", "d").shows("its coordinates").answer("d,3,12").settle().shows("+2: in (c,d)");
    rig.set("a", "a,c,1").shows("weight 8").set("a", "e,9,9").shows("Now no tree exists");
    assert_eq!(rig.session().graph().positions().unwrap()[4], [9.0, 9.0]);
}

#[test]
fn huge_and_fine_weights_can_be_typed_beside_each_other() {
    let mut rig = Rig::solving("a b 0.5\nb c 2\n", 3, Stage::Prove).settled();
    rig.select("b,c").set("w", "1000000000000000").shows("+999999999999998: the same edges");
    rig.select("a,b").set("w", "0.125").shows("−0.375").shows("weight 1000000000000000.125");
    rig.set("a", "c,d,999999999999999").shows("too large");
}

#[test]
fn a_graph_can_be_typed_in_from_nothing() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.press("N")
        .settle()
        .answer("Oslo,Bergen,5")
        .set("a", "Bergen,Alta,7")
        .set("a", "Alta,Oslo,1");
    rig.shows("3 vertices")
        .shows("weight 6")
        .select("Alta,Oslo")
        .press("x")
        .settle()
        .shows("weight 12");
}

#[test]
fn leaving_asks_only_when_edits_would_be_lost() {
    let quit = || Event::Key(key("q"));
    let mut rig = Rig::example("g1.txt", 3);
    assert_eq!(rig.press("+ -").send(quit()), Some(Request::Quit));
    assert_eq!(rig.select("1,2").press("F").send(quit()), None);
    rig.shows("lose the unsaved changes?").press("q n O").shows("Open another graph, and lose");
    rig.press("y").shows("Open a graph").press("Esc").shows("1 forbidden").press("q");
    assert_eq!(rig.send(Event::Key(key("y"))), Some(Request::Quit));
}

#[test]
fn the_input_is_replaced_only_on_a_yes_and_reloads_with_its_edits() {
    let text = "from,to,weight\na,b,1\nb,c,2\na,c,4\n";
    let mut rig = Rig::solving(text, 3, Stage::Prove).settled();
    let input = rig.path("graph.txt");
    rig.select("a,b").press("F S").answer(&input).shows("is the input file").press("Enter Esc");
    assert_eq!(std::fs::read_to_string(&input).unwrap(), text);
    rig.press("D y").settle().press("End").shows("weight 3");
    rig.select("a,b").press("F S").answer(&input).press("y").settle().press("D").settle();
    rig.press("End").shows("1 forbidden").shows("weight 6");
    std::fs::write(&input, "").unwrap();
    rig.press("D").settle().shows("Not reloaded").shows("weight 6");
}

#[test]
fn limits_and_the_selected_edge_are_priced() {
    let screen = Rig::proved("g1.txt", 3).select("1,9").press("$").settle().screen();
    let words = screen.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words.contains("Requiring (1,9)=943 would add") && words.contains("4 3 47 proved"),
        "{screen}"
    );
}

#[test]
fn required_edges_go_in_first_and_their_rows_are_passed_over() {
    let mut rig = Rig::proved("g1.txt", 3);
    rig.select("2,4").press("R").select("8,9").press("R").settle();
    rig.press("Home Right").tells("(2,4)=200 is required").press("Right").shows("weight 700");
    rig.press("Right")
        .shows("Row 1 to M")
        .press("Right")
        .shows("Row 2: required")
        .shows("weight 900");
    rig.press("End").shows("Required: (2,4) (8,9), weighing 700").shows("weight 2332");
}

#[test]
fn a_click_on_a_vertex_that_has_just_gone_selects_nothing() {
    let mut rig = Rig::example("g1.txt", 3);
    rig.select("9").press("x");
    let (kind, modifiers) = (MouseEventKind::Down(MouseButton::Left), KeyModifiers::NONE);
    rig.app.handle(&Event::Mouse(MouseEvent { kind, column: 4, row: 12, modifiers }));
    assert!(rig.session().cursor.is_none());
}
