//! The real binary in a pseudo-terminal.

#![cfg(unix)]
#![expect(clippy::unwrap_used, reason = "a test's helpers may fail loudly too")]

mod docs;
mod pty;

use std::time::{Duration, Instant};

use pty::{BINARY, END, HOME, LEFT, PATIENCE, Pty, RIGHT, blank_screen, command, size};
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

fn start(words: &[&str]) -> (Pty, TempDir) {
    let folder = TempDir::new().unwrap();
    (Pty::spawn(command(folder.path(), words), size(80, 24)), folder)
}

fn script(text: &str) -> (Pty, TempDir) {
    start(&["sh", "-c", text])
}

impl Pty {
    /// Waits for the end, and checks that the terminal is as a shell needs it.
    #[track_caller]
    fn ends_restored(&mut self) -> portable_pty::ExitStatus {
        while self.read(PATIENCE) {}
        self.assert_restored();
        self.child.wait().unwrap()
    }

    #[track_caller]
    fn assert_restored(&self) {
        let screen = self.parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ISIG"), "{modes}");
    }

    fn signal(&mut self, signal: Signal) -> &mut Self {
        let id = Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap();
        kill_process(id, signal).unwrap();
        self
    }
}

#[test]
fn a_newcomer_steps_exports_changes_the_limit_and_quits() {
    let (mut pty, folder) = script("echo before; $APP g1.txt");
    pty.sees("step 0 of").send(&RIGHT.repeat(21)).sees("step 21 of").sees("weight 2319");
    pty.send(LEFT).sees("step 20 of").send(END).sees("weight 2256");
    pty.send("e").sees("g1-d3.json").send("\r").sees("Wrote g1-d3.json");
    let written = std::fs::read(folder.path().join("g1-d3.json")).unwrap();
    let written: serde_json::Value = serde_json::from_slice(&written).unwrap();
    assert_eq!(written["graph"]["weight"], 2256);
    assert_eq!(written["graph"]["status"], "optimal");
    pty.send("-").send(END).sees("weight 2432").send(HOME).sees("weight 0");
    assert!(pty.send("q").ends_restored().success());
    assert_eq!(pty.parser.screen().contents().trim(), "before");
}

/// Forty sites on a jittered grid about 13 km apart, of which `S0` is the hub.
fn sites() -> String {
    let mut rng = fastrand::Rng::with_seed(3);
    let site = |index: u32| {
        let (lat, lon) =
            (f64::from(index / 8) + rng.f64() * 0.6, f64::from(index % 8) + rng.f64() * 0.6);
        format!("S{index},{:.4},{:.4},{}\n", 52.0 + lat * 0.12, -2.0 + lon * 0.2, 2 + index % 2)
    };
    (0..40).map(site).fold("name,lat,lon,ports\n".into(), |text, row| text + &row)
}

#[test]
fn a_planner_edits_prices_saves_reopens_and_exports() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("sites.csv"), sites()).unwrap();
    let open = |file| Pty::spawn(command(folder.path(), &[BINARY, file]), size(100, 30));
    let export = |pty: &mut Pty, name: &str| {
        pty.send(&format!("e\x15{name}\r")).sees(&format!("Wrote {name}"));
        std::fs::read(folder.path().join(name)).unwrap()
    };
    let mut pty = open("sites.csv");
    pty.sees("per-vertex limits").send("/S0,S9\rR/S0,S2\rR/S3,S4\rFW30\r/S0\rL8\r");
    pty.sees("2 required · 1 forbidden · edges ≤ 30 km").sees("Result: optimal");
    pty.send("$").sees("To raise one").sees("proved").send("$q").sees("lose the unsaved changes?");
    pty.send("S\r").sees("Wrote sites.scenario");
    let first: serde_json::Value = serde_json::from_slice(&export(&mut pty, "a.json")).unwrap();
    assert!(pty.send("q").ends_restored().success());

    let mut pty = open("sites.scenario");
    pty.sees("2 required").send(END).sees("Result: optimal");
    let again: serde_json::Value = serde_json::from_slice(&export(&mut pty, "b.json")).unwrap();
    assert_eq!((&first["edges"], &first["nodes"]), (&again["edges"], &again["nodes"]));
    assert_eq!(again["nodes"][0]["limit"], 8);
    let edges = again["edges"].as_array().unwrap();
    let has = |a, b| edges.iter().any(|edge| edge["source"] == a && edge["target"] == b);
    assert!(has("S0", "S9") && has("S0", "S2") && !has("S3", "S4"));
    let map: serde_json::Value = serde_json::from_slice(&export(&mut pty, "net.geojson")).unwrap();
    assert_eq!(map["features"].as_array().unwrap().len(), 40 + 39);
    assert!(export(&mut pty, "net.xlsx").starts_with(b"PK"));
}

#[test]
fn the_screen_follows_a_resize_down_to_one_cell_and_back() {
    let (mut pty, _folder) = start(&[BINARY, "g1.txt"]);
    pty.sees("Distances");
    for (cols, rows, text) in [(120, 40, "c compare"), (1, 1, "T"), (80, 24, "q quit")] {
        pty.parser = blank_screen(size(cols, rows));
        pty.master.resize(size(cols, rows)).unwrap();
        pty.sees(text);
    }
    assert!(pty.send("\x03").ends_restored().success());
}

#[test]
fn keys_and_clicks_work_when_the_graph_is_piped_in() {
    let (mut pty, _folder) = script("printf 'from,to,weight\\na,b,1\\nb,c,2\\n' | $APP -");
    pty.sees("stdin").sees("(a,b)=1").send(END).sees("Result").send(HOME).sees("Goal");
    pty.send("\x1b[<0;4;11M\x1b[<0;4;11m").sees("(b,c)=2 is in E");
    assert!(pty.send("q").ends_restored().success());
}

#[test]
fn a_slow_load_shows_progress_and_can_be_quit() {
    let (mut pty, _folder) = script("mkfifo slow.txt; $APP slow.txt");
    assert!(pty.sees("Loading slow.txt").send("q").ends_restored().success());
}

#[test]
fn bad_input_is_reported_on_the_ordinary_screen() {
    let (mut pty, _folder) = script("printf 'a b 1\\nb c 2\\nc d nan\\n' > bad.txt; $APP bad.txt");
    assert_eq!(pty.ends_restored().exit_code(), 1);
    pty.sees("bad.txt: line 3");
}

#[test]
fn the_exit_code_tells_that_no_tree_exists() {
    let (mut pty, _folder) = start(&[BINARY, "g1.txt", "-d", "1"]);
    pty.sees("step 0").send(END).sees("No tree exists");
    assert_eq!(pty.send("q").ends_restored().exit_code(), 3);
}

#[test]
fn with_no_file_the_picker_lists_the_folder() {
    let (mut pty, _folder) = script("printf 'from,to,weight\\na,b,1\\nb,c,2\\n' > mine.txt; $APP");
    pty.sees("g1.txt").sees("mine.txt").send(END).send("k\r").sees("MST 3");
    assert!(pty.send("q").ends_restored().success());
}

#[test]
fn signals_end_the_program_with_the_terminal_restored() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP] {
        let (mut pty, _folder) = start(&[BINARY, "g1.txt"]);
        assert!(pty.sees("Distances").signal(signal).ends_restored().signal().is_some());
    }
}

#[test]
fn ctrl_z_hands_the_terminal_to_the_shell_until_fg() {
    let (mut pty, _folder) = script("set -m; $APP g1.txt; echo paused; read line; fg");
    pty.sees("step 0").send(RIGHT).sees("step 1 of").send("\x1a").sees("paused").assert_restored();
    pty.send("\n").sees("Distances").sees("step 1 of").send(RIGHT).sees("step 2 of");
    assert!(pty.send("q").ends_restored().success());
}

#[test]
fn the_program_ends_when_its_terminal_closes_even_without_a_signal() {
    for is_signalled in [true, false] {
        let folder = TempDir::new().unwrap();
        let mut command = command(folder.path(), &[BINARY, "g1.txt"]);
        command.set_controlling_tty(is_signalled);
        let pair = portable_pty::native_pty_system().openpty(size(80, 24)).unwrap();
        let mut child = pair.slave.spawn_command(command).unwrap();
        pair.master.try_clone_reader().unwrap().read_exact(&mut [0; 500]).unwrap();
        drop(pair);
        let began = Instant::now();
        while child.try_wait().unwrap().is_none() {
            if began.elapsed() > PATIENCE {
                child.kill().unwrap();
                panic!("it outlived its terminal");
            }
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

#[test]
fn an_idle_screen_writes_nothing() {
    let (mut pty, _folder) = start(&[BINARY, "g1.txt"]);
    pty.sees("step 0").send(END).sees("Result");
    // The rest of this frame may still be on its way, but no other may begin.
    let frames = |pty: &Pty| String::from_utf8_lossy(&pty.bytes).matches("\x1b[?25l").count();
    let (before, began) = (frames(&pty), Instant::now());
    while began.elapsed() < Duration::from_millis(1500) {
        pty.read(Duration::from_millis(100));
    }
    assert!(frames(&pty) <= before + 1);
}

#[test]
fn no_color_and_ascii_are_obeyed_to_the_byte() {
    let (mut pty, _folder) = script("NO_COLOR=1 $APP g1.txt --ascii");
    pty.sees("step 0").send(&RIGHT.repeat(24)).sees("mid-swap").send("jm").sees("is in M");
    pty.until("the selection in reverse", |screen| {
        (0..24).any(|row| {
            screen.cell(row, 1).unwrap().contents() == "@" && screen.cell(row, 2).unwrap().inverse()
        })
    });
    pty.send("q").ends_restored();
    assert!(pty.bytes.is_ascii());
    assert!(!String::from_utf8_lossy(&pty.bytes).contains("38;5;"));
}
