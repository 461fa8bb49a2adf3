//! `--output`: no input is harmed, and nothing is left half done.

use crate::folder::{Folder, run};

const GRAPH: &str = "a b 1\nb c 2\n";

#[test]
fn the_extension_picks_the_format_unless_it_is_named() {
    let folder = Folder::new();
    assert_eq!(folder.run("solve g1.txt -o t.CSV").exits(0).says("Weight 2256").stdout, "");
    assert!(folder.read("t.CSV").starts_with("source,target,weight\n"));
    folder.run("solve g1.txt -o t.CSV --to dot").exits(0);
    assert!(folder.read("t.CSV").starts_with("graph"));
    folder.run("solve g1.txt -o t.tree").exits(0).says("this writes text");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
    folder.run("solve g1.txt -o - --to csv").prints("2,5,447");
}

#[test]
fn an_extension_that_promises_another_format_is_refused_before_any_work() {
    let folder = Folder::new();
    for (line, way_out) in [
        ("solve g1.txt -o t.png", ".svg"),
        ("g1.txt -o t.PDF", "pdflatex"),
        ("solve g1.txt -o t.xls", ".xlsx"),
        ("compare g1.txt -o t.xlsx", "writes only text, csv"),
        ("trace g1.txt -o t.scenario", "writes only text, json"),
    ] {
        assert_eq!(folder.run(line).exits(2).says(way_out).stderr.lines().count(), 1);
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
    folder.run("solve g1.txt -o t.png --to svg").exits(0);
}

#[test]
fn no_input_is_overwritten() {
    let folder = Folder::with("g.txt", GRAPH);
    folder.write("other.txt", "b 2\n");
    for line in [
        "solve g.txt -o ./g.txt",
        "trace g.txt -o g.txt",
        "compare g1.txt g.txt -o g.txt",
        "check g.txt other.txt -o other.txt",
        "solve g.txt --limits other.txt -o other.txt",
    ] {
        folder.run(line).exits(1).says("will not overwrite");
    }
    assert_eq!([folder.read("g.txt"), folder.read("other.txt")], [GRAPH, "b 2\n"]);
}

#[test]
fn an_impossible_destination_fails_before_any_work() {
    for (path, cause) in [("absent/t.json", "no such folder"), (".", "it is a folder")] {
        let outcome = run(&format!("solve g1.txt -o {path}")).exits(1).says(cause);
        assert_eq!(outcome.stderr.lines().count(), 1);
    }
}

#[test]
fn bad_input_leaves_the_old_output() {
    let folder = Folder::with("t.json", "old");
    folder.run("solve absent.txt -o t.json").exits(1);
    assert_eq!(folder.read("t.json"), "old");
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn an_input_is_known_under_any_name() {
        let folder = Folder::with("g.txt", GRAPH);
        symlink("g.txt", folder.path("soft.txt")).unwrap();
        fs::hard_link(folder.path("g.txt"), folder.path("hard.txt")).unwrap();
        folder.run("solve g.txt -o soft.txt").exits(1);
        folder.run("solve g.txt -o hard.txt").exits(1);
        let stdin = File::open(folder.path("g.txt")).unwrap();
        assert!(
            !folder.command("solve - -o g.txt").stdin(stdin).output().unwrap().status.success()
        );
        assert_eq!(folder.read("g.txt"), GRAPH);
    }

    #[test]
    fn a_link_stays_a_link() {
        let folder = Folder::new();
        symlink("real.csv", folder.path("link.csv")).unwrap();
        for (limit, edge) in [(3, "7,9,424"), (2, "8,9,500")] {
            folder.run(&format!("solve g1.txt -d {limit} --method paper -o link.csv")).exits(0);
            assert!(folder.path("link.csv").is_symlink() && folder.read("real.csv").contains(edge));
        }
    }

    #[test]
    fn permissions_are_the_usual_ones_or_the_old_files() {
        let folder = Folder::with("usual", "");
        let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
        let set = |mode| fs::set_permissions(folder.path("t.json"), Permissions::from_mode(mode));
        folder.run("solve g1.txt -o t.json").exits(0);
        assert_eq!(mode("t.json"), mode("usual"));
        set(0o640).unwrap();
        folder.run("solve g1.txt -o t.json").exits(0);
        assert_eq!(mode("t.json"), 0o640);
        set(0o440).unwrap();
        folder.run("solve g1.txt -o t.json").exits(1).says("read-only");
    }

    #[test]
    fn dev_stdout_is_written_in_place() {
        let line = "solve g1.txt --to csv -o /dev/stdout";
        let folder = Folder::with("log", "earlier\n");
        folder.run(line).exits(0).prints("2,5,447");
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        assert!(folder.command(line).stdout(log).output().unwrap().status.success());
        assert!(folder.read("log").starts_with("earlier\nsource,"));
    }
}
