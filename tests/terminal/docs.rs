//! The manual's screen captures and the README's picture are those of the real program.
//!
//! A capture follows a line such as `<!-- screen: g1.txt -d 2 @ 23 -->`, which gives the arguments
//! and the step. `UPDATE_DOCS=1 cargo test --test terminal docs` rewrites them all.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempDir;

use super::pty::{BINARY, END, Pty, command, size};

const MARK: &str = "<!-- screen: ";
/// A cell's width and height in the picture.
const CELL: (u16, u16) = (9, 18);
const BACKGROUND: &str = "#14161b";
const FOREGROUND: &str = "#e2e4e9";

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The screen at a step, once the solver has ended.
fn screen_at(recipe: &str, columns: u16, rows: u16) -> vt100::Screen {
    let (arguments, step) = recipe.split_once(" @ ").unwrap();
    let (folder, words) =
        (TempDir::new().unwrap(), [BINARY].into_iter().chain(arguments.split(' ')));
    let mut pty = Pty::spawn(command(folder.path(), &Vec::from_iter(words)), size(columns, rows));
    pty.sees("step 0 of").send(END).sees("Result").send(&format!(":{step}\r"));
    // The help comes and goes only after the frame before it is whole.
    pty.sees(&format!("step {step} of")).send("?").sees("Esc close").send("?").sees("? help");
    pty.until("the map", |screen| !screen.contents().contains("Laying out"));
    let mut seen = 0;
    while seen < pty.bytes.len() {
        seen = pty.bytes.len();
        pty.read(Duration::from_millis(200));
    }
    pty.parser.screen().clone()
}

#[track_caller]
fn assert_current(path: &Path, wanted: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, wanted).unwrap();
    }
    let found = fs::read_to_string(path).unwrap();
    let difference = found.lines().zip(wanted.lines()).find(|(found, wanted)| found != wanted);
    assert!(found == wanted, "{} is out of date: {difference:#?}", path.display());
}

#[test]
fn each_capture_is_what_the_program_shows() {
    let pages = fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut captures = 0;
    for path in pages.chain([in_project("README.md")]) {
        let text = fs::read_to_string(&path).unwrap();
        let mut pieces = text.split(&format!("\n{MARK}")).map(str::to_owned).collect::<Vec<_>>();
        assert!(
            !pieces[0].contains("? help  q quit"),
            "{} has a capture with no recipe",
            path.display()
        );
        for piece in &mut pieces[1..] {
            let (recipe, rest) = piece.split_once(" -->\n```\n").unwrap();
            let rows = screen_at(recipe, 80, 24)
                .rows(0, 80)
                .map(|row| format!("{}\n", row.trim_end()))
                .collect::<String>();
            *piece = format!("{recipe} -->\n```\n{rows}```{}", rest.split_once("```").unwrap().1);
            captures += 1;
        }
        assert_current(&path, &pieces.join(&format!("\n{MARK}")));
    }
    assert!(captures > 0);
}

#[test]
fn the_picture_is_what_the_program_shows() {
    assert_current(
        &in_project("docs/screen.svg"),
        &picture(&screen_at("g1.txt @ 26", 80, 24), 80, 24),
    );
}

/// Each character has its own place, so that the columns hold in any font.
fn picture(screen: &vt100::Screen, columns: u16, rows: u16) -> String {
    let (width, height) = ((columns + 2) * CELL.0, (rows + 1) * CELL.1);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"'DejaVu Sans Mono',Menlo,Consolas,monospace\" font-size=\"15\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"{BACKGROUND}\"/>\n"
    );
    for row in 0..rows {
        let cells =
            Vec::from_iter((0..columns).map(|column| (column, screen.cell(row, column).unwrap())));
        let style =
            |cell: &vt100::Cell| (cell.fgcolor(), cell.bold(), cell.inverse(), cell.italic());
        for run in cells.chunk_by(|a, b| style(a.1) == style(b.1)) {
            let ((colour, is_bold, is_inverse, is_italic), top) =
                (style(run[0].1), row * CELL.1 + CELL.1 / 2);
            let mut fill = match colour {
                vt100::Color::Idx(1) => "#ff6b6b",
                vt100::Color::Idx(2) => "#69db7c",
                vt100::Color::Idx(5) => "#e599f7",
                vt100::Color::Idx(6) => "#5fb3c4",
                _ => FOREGROUND,
            };
            let left = |column: u16| (column + 1) * CELL.0;
            if is_inverse {
                let (x, width) = (left(run[0].0), run.len() as u16 * CELL.0);
                write!(
                    svg,
                    r#"<rect x="{x}" y="{top}" width="{width}" height="{}" fill="{fill}"/>"#,
                    CELL.1
                )
                .unwrap();
                fill = BACKGROUND;
            }
            let inked = || run.iter().filter(|(_, cell)| !cell.contents().trim().is_empty());
            let places =
                Vec::from_iter(inked().map(|&(column, _)| left(column).to_string())).join(" ");
            let text: String = inked().map(|(_, cell)| cell.contents()).collect();
            let text = text.replace('&', "&amp;").replace('<', "&lt;");
            let weight = if is_bold { r#" font-weight="bold""# } else { "" };
            let slant = if is_italic { r#" font-style="italic""# } else { "" };
            if !text.is_empty() {
                write!(
                    svg,
                    r#"<text x="{places}" y="{}" fill="{fill}"{weight}{slant}>{text}</text>"#,
                    top + 14
                )
                .unwrap();
            }
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}
