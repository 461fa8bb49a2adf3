//! Boxes over the panes: the help, what was read, the comparison, prompts and long messages.

use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Widget};

use super::{Caption, Page, comparison, help, prices, progress, story, text, theme};
use crate::present::weight_text;
use crate::trace::wording::pair_text;
use crate::tui::state::{EXTENSIONS, Leave, Popup, Prompt, Question, Session, Subject};

/// The columns that a box's border and padding take.
const FRAME: u16 = 4;
const PROSE_WIDTH: usize = 72;

pub fn draw(page: &mut Page, body: Rect, session: &Session) {
    let (theme, widest) = (page.theme, usize::from(body.width - FRAME));
    let width = widest.min(PROSE_WIDTH);
    let prose = |words: &str, style| theme.prose(words, style, width);
    let (title, lines, scroll) = match &session.popup {
        None => return,
        Some(Popup::Prompt(prompt)) => return draw_prompt(page, body, session, prompt),
        Some(Popup::Help { scroll }) => ("Help", help::lines(theme, session, widest), *scroll),
        Some(Popup::Source { scroll }) => {
            let loaded = &session.loaded;
            let mut lines =
                prose(&format!("{}: {}", loaded.name, loaded.description), theme::PLAIN);
            for notice in &loaded.notices {
                lines.push(Line::default());
                lines.extend(prose(&format!("Notice: {notice}"), theme::PLAIN));
            }
            ("What was read", lines, *scroll)
        }
        Some(Popup::Compare { scroll }) => {
            let tables = session.comparing.iter();
            let lines =
                tables.flat_map(|table| comparison::lines(theme, session, table, widest.min(110)));
            ("Compare", lines.collect(), *scroll)
        }
        Some(Popup::Prices { scroll }) => {
            let tables = session.pricing.iter();
            let lines = tables.flat_map(|feed| prices::lines(theme, session.graph(), feed, width));
            ("What each limit costs", lines.collect(), *scroll)
        }
        Some(Popup::Unsaved(leave)) => {
            let verb = match leave {
                Leave::Quit => "Quit",
                Leave::Open => "Open another graph",
                Leave::New => "Start a new graph",
                Leave::Reload => "Reload the file",
            };
            let question = prose(&format!("{verb}, and lose the unsaved changes?"), theme::STRONG);
            (
                "Unsaved changes",
                [question, prose("y yes · n no · S save first", theme::PLAIN)].concat(),
                0,
            )
        }
        Some(Popup::Overwrite(export, prompt)) => {
            let question = match export.is_input {
                true => "is the input file. Overwrite it with the scenario, which is JSON?",
                false => "exists. Overwrite it?",
            };
            let question = prose(&format!("{} {question}", prompt.text()), theme::STRONG);
            (
                "Export",
                [question, prose("y yes · n another name · Esc cancel", theme::PLAIN)].concat(),
                0,
            )
        }
        Some(Popup::Awaiting(_, prompt)) => {
            let waiting = format!("{} will be written when the search ends.", prompt.text());
            let progress = progress::forms(session).into_iter().next().unwrap_or_default();
            let keys = "s stop now and write the best tree so far · Esc cancel";
            let parts =
                [(&*waiting, theme::STRONG), (&progress, theme::BEYOND), (keys, theme::PLAIN)];
            (
                "Export",
                parts.into_iter().flat_map(|(words, style)| prose(words, style)).collect(),
                0,
            )
        }
    };
    let width = lines.iter().map(Line::width).max().unwrap_or(0).max(width);
    let inside = open_box(page, centred(body, width, lines.len()), title);
    page.shown.popup = story::draw_scrolled(page, inside, lines, scroll, "↓ scrolls");
}

fn draw_prompt(page: &mut Page, body: Rect, session: &Session, prompt: &Prompt) {
    let (theme, width) = (page.theme, usize::from(body.width - FRAME).min(PROSE_WIDTH));
    let graph = session.graph();
    let (title, advice) = match prompt.question {
        Question::Weight([a, b]) => {
            let now = graph.unconstrained_edge(a, b).map(|edge| graph.scale().show(edge.weight));
            let advice =
                now.map_or("This adds the edge.".into(), |now| format!("It is {now} now."));
            (format!("Weight of {}", pair_text(graph, [a, b])), advice)
        }
        Question::Limit(vertex) => {
            let now =
                session.solver.limits.of(vertex).map_or("none".into(), |limit| limit.to_string());
            (
                format!("Limit of {}", graph.labels().shown(vertex)),
                format!("A whole number, or none. It is {now} now."),
            )
        }
        Question::MaxWeight => {
            let now = graph
                .constraints()
                .max_weight
                .map_or("none".into(), |most| weight_text(graph, most));
            (
                "Longest edge allowed".into(),
                format!("A number, or none. It is {now} now. Required edges may be longer."),
            )
        }
        Question::Add => {
            let vertex = match (graph.positions(), graph.provenance.is_geographic) {
                (None, _) => "A name alone adds a vertex",
                (Some(_), true) => "Name,latitude,longitude adds a site",
                (Some(_), false) => "Name,x,y adds a point",
            };
            ("Add".into(), format!("A,B,5 adds an edge of weight 5. {vertex}."))
        }
        Question::Export(Subject::Scenario) => {
            ("Save".into(), "The file opens with all edits, limits and constraints.".into())
        }
        Question::Find => {
            ("Find".into(), "A vertex's name or part of it, or an edge as a,b.".into())
        }
        Question::GoTo => {
            ("Go to step".into(), format!("From 0 to {}.", session.solver.timeline.last()))
        }
        Question::Export(subject) => {
            let what = match (subject, &session.trial) {
                (Subject::Final | Subject::Scenario, _) => "the final tree".into(),
                (Subject::Shown, Some(_)) => "your tree".into(),
                (Subject::Shown, None) => format!("the tree at step {}", session.position),
            };
            (
                format!("Export {what}"),
                format!("The extension picks the format: {}.", EXTENSIONS.join(" ")),
            )
        }
    };
    let keys = match prompt.question {
        Question::Export(Subject::Scenario) => "Enter write · Ctrl-U clear · Esc cancel",
        Question::Export(_) => "Enter write · Tab next format · Ctrl-U clear · Esc cancel",
        Question::Find | Question::GoTo => "Enter go · Esc cancel",
        _ => "Enter change and solve again · Esc cancel",
    };
    let before = theme.text(&prompt.before);
    let before = format!("› {}", text::tail(&before, width - 4));
    let caret = text::width(&before) as u16;
    let mut lines = vec![Line::styled(before + &theme.text(&prompt.after), theme::STRONG)];
    lines.extend(match &prompt.error {
        Some(error) => theme.prose(error, theme::BAD, width),
        None => theme.prose(&advice, theme::PLAIN, width),
    });
    lines.extend(theme.prose(keys, theme::PLAIN, width));
    let inside = open_box(page, centred(body, width, lines.len()), &title);
    page.put_lines(inside, lines);
    page.caret = Some(Position::new(inside.x + caret, inside.y));
}

/// A message too long for the status line, in a box at the bottom of `body`.
pub fn draw_message(page: &mut Page, body: Rect, message: &str, style: Style) {
    let lines = text::wrap(message, usize::from(body.width - FRAME));
    let height = (lines.len() + 2).min(body.height.into()) as u16;
    let inside = open_box(page, Rect { y: body.bottom() - height, height, ..body }, "Note");
    page.put_lines(inside, lines.into_iter().map(|line| Span::styled(line, style).into()));
}

fn centred(body: Rect, columns: usize, rows: usize) -> Rect {
    let width = (columns + usize::from(FRAME)).min(body.width.into()) as u16;
    let height = (rows + 2).min(body.height.into()) as u16;
    Rect::new(body.x + (body.width - width) / 2, body.y + (body.height - height) / 2, width, height)
}

/// Clears `area`, frames it, and gives the room inside.
fn open_box(page: &mut Page, area: Rect, title: &str) -> Rect {
    // A blank column on each side sets the box off, and takes any half of a wide character.
    let cleared = area.outer(Margin::new(1, 0)).intersection(page.buffer.area);
    for y in cleared.top()..cleared.bottom() {
        let beside = cleared.x.checked_sub(1).and_then(|x| page.buffer.cell_mut((x, y)));
        if let Some(cell) = beside.filter(|cell| text::width(cell.symbol()) > 1) {
            cell.reset();
        }
    }
    Clear.render(cleared, page.buffer);
    Block::bordered().render(area, page.buffer);
    page.caption(area, Caption { title: title.into(), asides: Vec::new() }, true);
    area.inner(Margin::new(FRAME / 2, 1))
}
