//! Help, completions, the man page, and wrong usage.

use crate::folder::run;

#[test]
fn every_help_has_examples() {
    for command in ["", "solve", "trace", "compare", "check", "completions", "man"] {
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
