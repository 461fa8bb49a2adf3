//! Closed pipes, a full disk, progress on a terminal, and Ctrl-C.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::folder::{BINARY, Folder, Outcome};

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in ["solve g1.txt", "trace g1.txt", "compare g1.txt", "completions bash", "man"] {
        let (_, writer) = std::io::pipe().unwrap();
        let outcome = Outcome::from(Folder::new().command(line).stdout(writer).output().unwrap());
        assert!(!outcome.exits(0).stderr.contains("error"), "{line}");
    }
}

#[test]
fn a_closed_stderr_does_not_stop_the_result() {
    let (_, writer) = std::io::pipe().unwrap();
    let output = Folder::new().command("solve g1.txt").stderr(writer).output().unwrap();
    Outcome::from(output).exits(0).prints("2256");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = Folder::new().command("solve g1.txt").stdout(full).output().unwrap();
    Outcome::from(output).exits(1).says("cannot write");
}

#[test]
fn ctrl_c_while_loading_ends_at_once() {
    let folder = Folder::new();
    let mut child = folder.command("solve -").stdin(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // More than a pipe holds, so the program is reading by the time this returns.
    stdin.write_all("a b 1\n".repeat(200_000).as_bytes()).unwrap();
    // SAFETY: `kill` takes plain numbers, and the child has not been waited for.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) }, 0);
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGINT));
}

#[test]
fn a_terminal_shows_progress_and_ctrl_c_still_writes_the_best_tree() {
    let folder = Folder::with_points(1500);
    let terminal =
        native_pty_system().openpty(PtySize { cols: 120, ..PtySize::default() }).unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args("solve points.csv -d 2 --time-limit 600 -o tree.json".split(' '));
    command.cwd(folder.path(""));
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);

    let (mut screen, mut shown) = (terminal.master.try_clone_reader().unwrap(), String::new());
    while !shown.contains(", gap ") {
        let mut bytes = [0; 1024];
        let count = screen.read(&mut bytes).unwrap();
        assert!(count > 0, "no progress in {shown:?}");
        shown += &String::from_utf8_lossy(&bytes[..count]);
    }
    let mut keyboard = terminal.master.take_writer().unwrap();
    keyboard.write_all(b"\x03").unwrap();
    std::io::copy(&mut screen, &mut std::io::sink()).unwrap();

    assert!(child.wait().unwrap().success());
    assert!(folder.read("tree.json").contains("\"stopped\": \"interrupted\""));
    folder.run("check points.csv tree.json -d 2 --method kruskal").exits(0);
}
