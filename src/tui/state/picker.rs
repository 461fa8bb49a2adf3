//! Choosing a graph among the examples and the files of a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{Shown, Target};
use crate::read::{EXAMPLES, Example};
use crate::tui::keys::{Action, Motion, Way};

#[derive(Debug)]
pub enum Entry {
    Example(&'static Example),
    File { name: PathBuf, bytes: u64 },
    Folder(PathBuf),
}

#[derive(Debug, Default)]
pub struct Picker {
    /// Empty for the current folder.
    pub folder: PathBuf,
    pub entries: Vec<Entry>,
    pub selected: usize,
    pub error: Option<String>,
    pub shown: Shown,
}

impl Picker {
    pub fn new(folder: PathBuf) -> Self {
        // Where a file has an example's name, that name opens the file.
        let examples = EXAMPLES.iter().filter(|example| !Path::new(example.name).exists());
        let mut entries: Vec<_> = examples.map(Entry::Example).collect();
        let listing = list(&Path::new(".").join(&folder));
        let error = listing.as_ref().err().map(|error| format!("Cannot list the folder: {error}"));
        entries.extend(listing.unwrap_or_default());
        entries.push(Entry::Folder("..".into()));
        Self { folder, entries, error, ..Self::default() }
    }

    pub fn with_error(self, error: String) -> Self {
        Self { error: Some(error), ..self }
    }

    /// The graph to open, if the action chose one.
    pub fn apply(&mut self, action: Action) -> Option<PathBuf> {
        self.error = None;
        let (way, by) = match action {
            Action::Choose => return self.choose(),
            Action::Move(Motion::Row(way)) => (way, 1),
            Action::Move(Motion::Page(way)) => (way, self.shown.popup.page),
            Action::Extreme(way) => (way, usize::MAX),
            _ => return None,
        };
        self.selected = way.shift(self.selected, by, self.entries.len() - 1);
        None
    }

    pub fn point(&mut self, mouse: MouseEvent) -> Option<PathBuf> {
        match (mouse.kind, self.shown.target_at(Position::new(mouse.column, mouse.row))) {
            (MouseEventKind::ScrollUp, _) => self.apply(Action::Move(Motion::Row(Way::Back))),
            (MouseEventKind::ScrollDown, _) => self.apply(Action::Move(Motion::Row(Way::Forward))),
            (MouseEventKind::Down(MouseButton::Left), Some(Target::Entry(index))) => {
                self.selected = index;
                self.apply(Action::Choose)
            }
            _ => None,
        }
    }

    fn choose(&mut self) -> Option<PathBuf> {
        match &self.entries[self.selected] {
            Entry::Example(example) => Some(example.name.into()),
            // The "./" keeps a file named "-" from meaning stdin.
            Entry::File { name, .. } => Some(Path::new(".").join(&self.folder).join(name)),
            Entry::Folder(name) => {
                let folder = self.folder.join(name);
                let folder = folder.canonicalize().unwrap_or(folder);
                *self = Self::new(folder);
                self.selected = self.entries.partition_point(|e| matches!(e, Entry::Example(_)));
                None
            }
        }
    }
}

/// Files, then folders, each by name. Hidden ones, pipes and devices are left out.
fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut names: Vec<_> = fs::read_dir(folder)?.flatten().map(|e| e.file_name()).collect();
    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
    names.sort_by_cached_key(|name| (name.to_ascii_lowercase(), name.clone()));
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    for name in names.into_iter().map(PathBuf::from) {
        match fs::metadata(folder.join(&name)) {
            Ok(about) if about.is_file() => files.push(Entry::File { name, bytes: about.len() }),
            Ok(about) if about.is_dir() => folders.push(Entry::Folder(name)),
            _ => {}
        }
    }
    files.append(&mut folders);
    Ok(files)
}
