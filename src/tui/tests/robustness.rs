//! The faults that terminal programs are prone to.

use crossterm::event::KeyEventKind;
use ratatui::style::{Color, Modifier};

use super::*;

const AWKWARD: &str = "from,to,weight\n서울특별시 강남구,e\u{301}\u{1b}[31mred,0.123456789\n\
    서울특별시 강남구,A very long name that no pane has the room for,-100000.5\n\
    🙂,e\u{301}\u{1b}[31mred,3\n🙂,A very long name that no pane has the room for,4\nb,🙂,0\n";

#[test]
fn every_screen_can_be_drawn_at_any_size() {
    let widths = [1, 23, 24, 55, 56, 81, 140];
    let heights = [1, 7, 8, 15, 16, 17, 18, 19, 34];
    let mut picker = Rig::picker();
    let mut rig = Rig::file(AWKWARD, 2);
    let draw_all = |rig: &mut Rig| {
        for size in widths.into_iter().flat_map(|width| heights.map(|height| (width, height))) {
            rig.size = size;
            let screen = rig.screen();
            assert!(screen.lines().all(|line| line.width() <= size.0.into()), "{screen}");
        }
    };
    draw_all(&mut picker);
    for keys in [
        "Right", "End", "Tab", "Tab", "m", "Tab", "?", "Esc c", "Esc e", "Esc t H", "Esc p", "p $",
        "Esc a",
    ] {
        draw_all(rig.press(keys).settle());
    }
}

#[test]
fn random_input_breaks_nothing_and_ascii_stays_ascii() {
    let keys = "Left Right Right Right Up Down Home End PageUp PageDown Tab Enter Esc Esc [ ] { } \
                h l z m i o 0 t u H + - ? r / 1 w R F L W a x U p $ , 2";
    let keys: Vec<_> = keys.split_whitespace().collect();
    let clicks = [MouseEventKind::Down(MouseButton::Left), MouseEventKind::ScrollDown];
    let mut rng = fastrand::Rng::with_seed(8);
    for text in [AWKWARD, "x,y\n1,1\n", "x,y\n1,1\n1,1\n1,1\n", "a b 1\nc d 1\n", &points(25)] {
        let mut rig = Rig::file(text, 2);
        for round in 0..250 {
            if round % 25 == 0 {
                (rig.size, rig.theme.ascii) = ((rng.u16(20..110), rng.u16(6..38)), rng.bool());
            }
            match rng.u8(..5) {
                0 => rig.mouse(clicks[rng.usize(..2)], (rng.u16(..110), rng.u16(..38))),
                _ => rig.press(keys[rng.usize(..keys.len())]),
            };
            let screen = rig.settle().screen();
            assert!(!screen.contains(|c: char| c.is_control() && c != '\n'), "{screen}");
            let has_unknown_sign = rig.session().popup.is_none()
                && screen.replace("? help", "").replace("lighter?", "").contains('?');
            assert!(!rig.theme.ascii || (screen.is_ascii() && !has_unknown_sign), "{screen}");
        }
    }
}

#[test]
fn a_key_release_is_not_a_press() {
    let mut rig = Rig::example("g1.txt", 3);
    for kind in [KeyEventKind::Press, KeyEventKind::Repeat, KeyEventKind::Release] {
        rig.send(Event::Key(KeyEvent { kind, ..key("Right") }));
    }
    rig.shows("step 2 of");
}

#[test]
fn colours_suit_light_and_dark_themes_and_can_be_turned_off() {
    let mut rig = Rig::example("g1.txt", 3);
    for keys in ["Right*24", "Down", "m", "End"] {
        for cell in rig.press(keys).settle().cells().content {
            use Color::*;
            assert!([Reset, Red, Green, Magenta, Cyan].contains(&cell.fg) && cell.bg == Reset);
            assert!(!cell.modifier.contains(Modifier::DIM));
        }
    }
    rig.theme.colour = false;
    let cells = rig.press("Home Down").shows("»(2,3)=200").cells().content;
    assert!(cells.iter().all(|cell| cell.fg == Color::Reset));
}
