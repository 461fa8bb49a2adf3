//! The box in which an answer is typed.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::page::Page;
use super::{boxes, text, theme};
use crate::present::short_with_unit;
use crate::trace::wording::{limit_text, pair_text};
use crate::tui::state::{EXTENSIONS, Prompt, Question, Session, Subject};

pub fn draw(page: &mut Page, body: Rect, session: &Session, prompt: &Prompt) {
    let (theme, width) = (page.theme, boxes::prose_width(body));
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
        None => theme.prose(&advice(prompt.question, session), theme::PLAIN, width),
    });
    lines.extend(theme.prose(keys, theme::PLAIN, width));
    let inside =
        boxes::open_centred(page, body, &title(prompt.question, session), width, lines.len());
    page.put_lines(inside, lines);
    page.caret = Some(Position::new(inside.x + caret, inside.y));
}

fn title(question: Question, session: &Session) -> String {
    match question {
        Question::Weight(ends) => format!("Weight of {}", pair_text(session.graph(), ends)),
        Question::Limit(vertex) => format!("Limit of {}", session.graph().labels().shown(vertex)),
        Question::MaxWeight => "Longest edge allowed".into(),
        Question::Add => "Add".into(),
        Question::Find => "Find".into(),
        Question::GoTo => "Go to step".into(),
        Question::Export(Subject::Scenario) => "Save".into(),
        Question::Export(Subject::Final) => "Export the final tree".into(),
        Question::Export(Subject::Shown) if session.trial.is_some() => "Export your tree".into(),
        Question::Export(Subject::Shown) => format!("Export the tree at step {}", session.position),
    }
}

fn advice(question: Question, session: &Session) -> String {
    let graph = session.graph();
    match question {
        Question::Weight([a, b]) => match graph.unconstrained_edge(a, b) {
            Some(edge) => format!("It is {} now.", graph.scale().show(edge.weight)),
            None => "This adds the edge.".into(),
        },
        Question::Limit(vertex) => {
            let now = limit_text(session.solver.limits.of(vertex));
            format!("A whole number, or none. It is {now} now.")
        }
        Question::MaxWeight => {
            let most = graph.constraints().max_weight;
            let now = most.map_or("none".into(), |most| short_with_unit(graph, most));
            format!("A number, or none. It is {now} now. Required edges may be longer.")
        }
        Question::Add => {
            let vertex = match (graph.positions(), graph.provenance.is_geographic) {
                (None, _) => "A name alone adds a vertex",
                (Some(_), true) => "Name,latitude,longitude adds a site",
                (Some(_), false) => "Name,x,y adds a point",
            };
            format!("A,B,5 adds an edge of weight 5. {vertex}.")
        }
        Question::Find => "A vertex's name or part of it, or an edge as a,b.".into(),
        Question::GoTo => format!("From 0 to {}.", session.solver.timeline.last()),
        Question::Export(Subject::Scenario) => {
            "The file opens with all edits, limits and constraints.".into()
        }
        Question::Export(_) => format!("The extension picks the format: {}.", EXTENSIONS.join(" ")),
    }
}
