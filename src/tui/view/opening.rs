//! The screens before a graph is open: the picker, and the progress of loading.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};

use super::page::{Caption, Page, row_of};
use super::{boxes, footer, scroll, text, theme};
use crate::tui::keys::Mode;
use crate::tui::state::{Loading, Picker, PickerItem, Target};

const WIDEST_BAR: usize = 50;

pub fn draw_picker(page: &mut Page, area: Rect, picker: &Picker) {
    let heading = Span::styled(" dcmst-tui", theme::STRONG);
    let purpose = ": the lightest tree in which no vertex has too many edges";
    page.put(area, 0, vec![heading, purpose.into()]);
    let body = area.inner(Margin::new(0, 1));
    Block::bordered().render(body, page.buffer);
    let filter = match &picker.filter {
        Some(typed) => format!("filter: {}_  Esc clears", page.theme.text(typed)),
        None => "type to filter".into(),
    };
    page.caption(body, Caption { title: "Open a graph".into(), asides: vec![filter] }, false);
    footer::draw_mode_keys(page, row_of(area, usize::from(area.height) - 1), Mode::Picking);

    // The list has the examples, then the folder's choices, each group under a heading.
    let inside = body.inner(Margin::new(1, 1));
    let examples = picker.choices.partition_point(PickerItem::is_built_in);
    let before_files = if examples > 0 { examples + 2 } else { 0 };
    let row_of_choice =
        |index| if index < examples { index + 1 } else { index - examples + before_files + 1 };
    let count = row_of_choice(picker.choices.len().max(1));
    let window = scroll::window(count, inside.height.into(), row_of_choice(picker.selected), None);
    page.shown.popup.page = window.len();
    let folder = match picker.folder.as_os_str().is_empty() {
        true => "In this folder".into(),
        false => format!("In {}", page.theme.text(&picker.folder.to_string_lossy())),
    };
    let examples_heading = (examples > 0).then(|| (0, "Built-in examples".into()));
    for (row, heading) in examples_heading.into_iter().chain([(before_files, folder)]) {
        if window.contains(&row) {
            page.put(
                inside,
                row - window.start,
                vec![" ".into(), Span::styled(heading, theme::HEADING)],
            );
        }
    }

    let in_sight =
        (0..picker.choices.len()).filter(|&index| window.contains(&row_of_choice(index)));
    let rows: Vec<_> =
        in_sight.map(|index| (index, describe(page, &picker.choices[index]))).collect();
    // Each group has its own columns, so that a long file name does not cut an example's words.
    let name_widths = [false, true].map(|is_example| {
        let group = rows.iter().filter(|(index, _)| (*index < examples) == is_example);
        text::widest(group.map(|(_, (name, _))| name)).min(usize::from(inside.width) / 2)
    });
    for (index, (name, about)) in rows {
        let name_width = name_widths[usize::from(index < examples)];
        let name = text::pad_right(&text::shorten(&name, name_width), name_width);
        let (sign, style) = match index == picker.selected {
            true => (theme::SELECTED_SIGN, theme::SELECTED),
            false => (" ", theme::PLAIN),
        };
        let y = row_of_choice(index) - window.start;
        page.put(
            inside,
            y,
            vec![sign.into(), Span::styled(name, style), format!("  {about}").into()],
        );
        page.shown.targets.push((row_of(inside, y), Target::PickerItem(index)));
    }
    if let Some(error) = &picker.error {
        boxes::draw_message(page, body, &page.theme.text(error), theme::BAD);
    }
}

fn describe(page: &Page, choice: &PickerItem) -> (String, String) {
    let about = match choice {
        PickerItem::Example(example) => example.about.into(),
        PickerItem::Random => "A fresh exercise, in which the paper's method makes a swap".into(),
        PickerItem::Blank => "An empty graph, to type in edge by edge".into(),
        PickerItem::File { bytes, .. } => size_text(*bytes),
        PickerItem::Folder(_) => String::new(),
    };
    (page.theme.text(&choice.name()), page.theme.text(&about))
}

fn size_text(bytes: u64) -> String {
    match bytes {
        ..1_000 => format!("{bytes} B"),
        1_000..1_000_000 => format!("{} kB", bytes / 1_000),
        _ => format!("{} MB", bytes / 1_000_000),
    }
}

pub fn draw_loading(page: &mut Page, area: Rect, loading: &Loading) {
    let area = area.inner(Margin::new(2, (area.height - 6) / 2));
    let (phase, seconds) = (loading.progress.phase(), loading.began.elapsed().as_secs());
    let width = WIDEST_BAR.min(usize::from(area.width) - 5);
    let bar = loading.progress.fraction().map(|fraction| {
        let done = (fraction * width as f64) as usize;
        format!("{}{} {:.0}%", "█".repeat(done), "·".repeat(width - done), 100.0 * fraction)
    });
    let lines = [
        Line::styled(format!("Loading {}", page.theme.text(&loading.name)), theme::STRONG),
        format!("{phase}, {seconds} s").into(),
        bar.unwrap_or_default().into(),
        Line::default(),
        vec![Span::styled("q", theme::STRONG), " quit".into()].into(),
    ];
    page.put_lines(area, lines);
}
