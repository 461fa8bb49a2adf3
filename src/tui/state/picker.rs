//! Choosing a graph among the examples and the files of a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crossterm::event::{KeyCode, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{GraphSource, Shown, Target};
use crate::read::{EXAMPLES, Example};
use crate::tui::keys::{self, Action, Mode, Motion, Way};

/// No graph has one of these extensions.
const PICTURES: [&str; 15] = [
    "png", "jpg", "jpeg", "gif", "svg", "webp", "bmp", "tif", "tiff", "ico", "heic", "avif", "pdf",
    "ps", "eps",
];

#[derive(Clone, Debug)]
pub enum PickerItem {
    Example(&'static Example),
    Random,
    Blank,
    File { name: PathBuf, bytes: u64 },
    Folder(PathBuf),
}

#[derive(Debug, Default)]
pub struct Picker {
    /// Empty for the current folder.
    pub folder: PathBuf,
    /// Those that pass the filter.
    pub choices: Vec<PickerItem>,
    all: Vec<PickerItem>,
    /// What has been typed. While there is one, every letter goes to it.
    pub filter: Option<String>,
    pub selected: usize,
    pub error: Option<String>,
    pub shown: Shown,
}

impl PickerItem {
    pub fn name(&self) -> String {
        match self {
            Self::Example(example) => example.name.into(),
            Self::Random => "random".into(),
            Self::Blank => "new".into(),
            Self::File { name, .. } => name.display().to_string(),
            Self::Folder(name) => format!("{}/", name.display()),
        }
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self, Self::Example(_) | Self::Random | Self::Blank)
    }
}

impl Picker {
    pub fn new(folder: PathBuf) -> Self {
        // Where a file has an example's name, that name opens the file.
        let examples = EXAMPLES.iter().filter(|example| !Path::new(example.name).exists());
        let mut all: Vec<_> = examples
            .map(PickerItem::Example)
            .chain([PickerItem::Random, PickerItem::Blank])
            .collect();
        let listing = list(&Path::new(".").join(&folder));
        let error = listing.as_ref().err().map(|error| format!("Cannot list the folder: {error}"));
        all.extend(listing.unwrap_or_default());
        all.push(PickerItem::Folder("..".into()));
        Self { folder, choices: all.clone(), all, error, ..Self::default() }
    }

    /// The action for a key, unless the filter has used it up.
    pub fn interpret(&mut self, key: KeyEvent) -> Option<Action> {
        let action = keys::action(Mode::Picking, key);
        match (key.code, &mut self.filter) {
            (KeyCode::Char(c), filter)
                if !keys::is_chord(key) && (filter.is_some() || action.is_none()) =>
            {
                filter.get_or_insert_default().push(c);
            }
            (KeyCode::Backspace, Some(typed)) if typed.chars().count() > 1 => drop(typed.pop()),
            (KeyCode::Backspace | KeyCode::Esc, Some(_)) => self.filter = None,
            _ => return action,
        }
        let wanted = self.filter.as_deref().unwrap_or_default().to_lowercase();
        let passes = |choice: &&PickerItem| choice.name().to_lowercase().contains(&wanted);
        self.choices = self.all.iter().filter(passes).cloned().collect();
        (self.selected, self.error) = (0, None);
        None
    }

    pub fn with_error(self, error: String) -> Self {
        Self { error: Some(error), ..self }
    }

    /// The graph to open, if the action chose one.
    pub fn apply(&mut self, action: Action) -> Option<GraphSource> {
        self.error = None;
        let (way, by) = match action {
            Action::Choose => return self.choose(),
            Action::Parent => return self.enter(Path::new("..")),
            Action::Filter => {
                self.filter.get_or_insert_default();
                return None;
            }
            Action::Move(Motion::Row(way)) => (way, 1),
            Action::Move(Motion::Page(way)) => (way, self.shown.popup.page),
            Action::Extreme(way) => (way, usize::MAX),
            _ => return None,
        };
        self.selected = way.shift(self.selected, by, self.choices.len().saturating_sub(1));
        None
    }

    pub fn point(&mut self, mouse: MouseEvent) -> Option<GraphSource> {
        match (mouse.kind, self.shown.target_at(Position::new(mouse.column, mouse.row))) {
            (MouseEventKind::ScrollUp, _) => self.apply(Action::Move(Motion::Row(Way::Back))),
            (MouseEventKind::ScrollDown, _) => self.apply(Action::Move(Motion::Row(Way::Forward))),
            (MouseEventKind::Down(MouseButton::Left), Some(Target::PickerItem(index))) => {
                self.selected = index;
                self.apply(Action::Choose)
            }
            _ => None,
        }
    }

    fn choose(&mut self) -> Option<GraphSource> {
        Some(match self.choices.get(self.selected)?.clone() {
            PickerItem::Example(example) => GraphSource::File(example.name.into()),
            PickerItem::Random => GraphSource::Random,
            PickerItem::Blank => GraphSource::Blank,
            // The "./" keeps a file named "-" from meaning stdin.
            PickerItem::File { name, .. } => {
                GraphSource::File(Path::new(".").join(&self.folder).join(name))
            }
            PickerItem::Folder(name) => return self.enter(&name),
        })
    }

    /// A folder is no graph, so this gives `None`.
    fn enter(&mut self, name: &Path) -> Option<GraphSource> {
        let folder = self.folder.join(name);
        *self = Self::new(folder.canonicalize().unwrap_or(folder));
        self.selected = self.choices.partition_point(PickerItem::is_built_in);
        None
    }
}

/// Files, then folders, each by name. Hidden ones, pictures, pipes and devices are left out.
fn list(folder: &Path) -> io::Result<Vec<PickerItem>> {
    let mut names: Vec<_> = fs::read_dir(folder)?.flatten().map(|e| e.file_name()).collect();
    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
    names.sort_by_cached_key(|name| (name.to_ascii_lowercase(), name.clone()));
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    for name in names.into_iter().map(PathBuf::from) {
        let extension = name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match fs::metadata(folder.join(&name)) {
            Ok(about) if about.is_file() && PICTURES.contains(&&*extension) => {}
            Ok(about) if about.is_file() => {
                files.push(PickerItem::File { name, bytes: about.len() })
            }
            Ok(about) if about.is_dir() => folders.push(PickerItem::Folder(name)),
            _ => {}
        }
    }
    files.append(&mut folders);
    Ok(files)
}
