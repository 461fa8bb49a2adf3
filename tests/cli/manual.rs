//! The commands in the README and the manual run, and print what the manual says.

use std::path::Path;
use std::process::Command;

use crate::folder::{BINARY, Folder, Outcome};

/// The other programs that the manual calls are not under test, and two rounds of a loop will do.
const PRELUDE: &str = r#"
dcmst-tui() { [ $# -eq 0 ] || "$APP" "$@"; }
cargo() { :; }; pdflatex() { :; }; seq() { echo 1 2; }; dot() { cat; }; python3() { :; }
"#;

/// Each fenced block of each page, with the page's name and the block's language.
fn blocks() -> Vec<(String, String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut blocks = Vec::new();
    for page in pages.chain([root.join("README.md")]) {
        for block in std::fs::read_to_string(&page).unwrap().split("\n```").skip(1).step_by(2) {
            let (language, body) = block.split_once('\n').unwrap_or_default();
            blocks.push((page.display().to_string(), language.into(), body.into()));
        }
    }
    blocks
}

/// Runs `script` beside the files that the manual takes the reader to have.
fn run_script(script: &str) -> Outcome {
    let folder = Folder::with(
        "sites.csv",
        "name,lat,lon,ports\nHub,52.1,-1.3,3\nAsh,52.2,-1.2,2\nBay,52.0,-1.1,2\nCove,52.1,-1.0,1\n\
         Elm,52.0,-1.5,2\nFen,52.2,-1.5,2\n",
    );
    folder.run("solve g1.txt --method kruskal -o mine.csv").exits(0);
    let mut bash = Command::new("bash");
    bash.args(["-e", "-o", "pipefail", "-c", &format!("{PRELUDE}{script}")]);
    bash.env("APP", BINARY).current_dir(folder.path("")).output().unwrap().into()
}

/// Those that install something are left out.
#[test]
fn every_shell_block_runs() {
    let scripts: Vec<_> = blocks()
        .into_iter()
        .filter(|(_, language, body)| {
            language == "sh" && body.contains("dcmst-tui ") && !body.contains("pip ")
        })
        .collect();
    for (page, _, script) in &scripts {
        let outcome = run_script(script);
        assert_eq!(outcome.code, Some(0), "{page}:\n{script}\n{}", outcome.stderr);
    }
    assert!(scripts.len() >= 4);
}

#[test]
fn every_transcript_is_what_the_program_prints() {
    // Times differ from run to run.
    let words = |text: &str| {
        let words: Vec<_> = text.split_whitespace().chain([""]).collect();
        let timeless =
            words.windows(2).filter(|pair| !pair.iter().any(|word| ["ms", "s"].contains(word)));
        Vec::from_iter(timeless.map(|pair| pair[0])).join(" ")
    };
    let transcripts: Vec<_> =
        blocks().into_iter().filter(|(.., body)| body.starts_with("$ ")).collect();
    for (page, _, body) in &transcripts {
        let (commands, shown): (Vec<_>, Vec<_>) =
            body.lines().partition(|line| line.starts_with("$ "));
        let script = Vec::from_iter(commands.iter().map(|line| &line[2..])).join("\n");
        let printed = run_script(&script).stdout;
        assert_eq!(words(&printed), words(&shown.join("\n")), "{page}: {script}");
    }
    assert!(transcripts.len() >= 4);
}
