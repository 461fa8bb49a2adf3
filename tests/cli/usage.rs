//! Help, completions, the man page, and wrong usage.

use crate::folder::{Folder, run};

#[test]
fn every_help_has_examples() {
    for command in
        ["", "solve", "trace", "compare", "check", "sensitivity", "generate", "completions", "man"]
    {
        run(&format!("{command} --help")).exits(0).prints("Example").prints("  dcmst-tui ");
    }
    run("--help").prints("Exit codes:").prints("--time-limit");
    run("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
}

#[test]
fn wrong_usage_exits_2_and_says_what_would_do() {
    for (line, hint) in [
        ("", "g1.txt"),
        ("solve", "<FILE>"),
        ("solve g1.txt -d three", "a whole number"),
        ("solve g1.txt -d -1", "a whole number"),
        ("solve g1.txt --time-limit -5", "seconds"),
        ("solve g1.txt --time-limit nan", "seconds"),
        ("solve g1.txt --threads 0", "from 1"),
        ("solve g1.txt --method best", "exact"),
        ("trace g1.txt --to svg", "json"),
        ("compare g1.txt -d 5-2", "rising range"),
    ] {
        assert_eq!(run(line).exits(2).says(hint).stdout, "");
    }
}

#[test]
fn a_time_limit_may_be_huge_or_absent() {
    for limit in ["none", "inf", "1e300", "1e18"] {
        run(&format!("solve g1.txt --time-limit {limit}")).exits(0).prints("2256");
    }
}

#[test]
fn completions_know_the_subcommands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&format!("completions {shell}")).exits(0).prints("compare").stdout;
        assert!(script.matches("time-limit").count() >= 5, "{shell}");
    }
}

#[test]
fn the_man_page_covers_options_commands_and_exit_codes() {
    let page = run("man").exits(0).prints(".TH dcmst-tui 1").prints(r"\-\-time\-limit");
    page.prints("<TREE>").prints("EXIT CODES");
}

#[test]
fn a_slip_gets_a_suggestion() {
    run("g1").exits(1).says("did you mean g1.txt?");
    run("solve town.csv").exits(1).says("did you mean towns.csv?");
    run("slove g1.txt").exits(2).says("did you mean solve?");
    run("genrate --seed 1").exits(2).says("did you mean generate?");
    Folder::with("roads.csv", "a,b,1\n").run("trace raods.csv").says("did you mean roads.csv?");
    assert!(!run("solve unheard.csv").exits(1).stderr.contains("did you mean"));
}

#[test]
fn options_may_come_before_the_subcommand() {
    run("-d 2 solve g1.txt").exits(0).prints("2432");
    run("--ascii -d2,3 compare g1.txt").exits(0).prints("2432");
    // Here `solve` is the name of the output, and nothing may be moved.
    run("-o solve g1.txt g3.txt").exits(2);
}
