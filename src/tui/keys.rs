//! The one table of shortcuts, which feeds the dispatch, the footer and the help.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp,
    Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use self::Mode::{Picking, Reading, Stepping, Trying};
use self::Way::{Back, Forward};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step(Way),
    Swap(Way),
    Skip(Way),
    Extreme(Way),
    GoTo,
    Play,
    Speed(Way),
    Focus(Way),
    Zoom,
    Move(Motion),
    /// Act on what is selected.
    Choose,
    Find,
    Degree(Way),
    StopSearch,
    ExportFinal,
    ExportShown,
    Map,
    Magnify(Way),
    FitMap,
    Try,
    Undo,
    Redo,
    Edit(EditKey),
    Prices,
    Save,
    Open,
    New,
    Reload,
    Present,
    Parent,
    Filter,
    Hint,
    Compare,
    Source,
    Help,
    Close,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKey {
    Weight,
    Require,
    Forbid,
    Limit,
    MaxWeight,
    Add,
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

impl Way {
    /// `by` places from `index`, staying within `0..=last`.
    pub fn shift(self, index: usize, by: usize, last: usize) -> usize {
        match self {
            Back => index.min(last).saturating_sub(by),
            Forward => index.saturating_add(by).min(last),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Row(Way),
    Page(Way),
    Column(Way),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Stepping,
    Trying,
    /// A popup of text, or the loading screen.
    Reading,
    Picking,
}

pub struct Shortcut {
    bindings: &'static [(KeyCode, Action)],
    modes: &'static [Mode],
    /// The keys as the user sees them.
    pub keys: &'static str,
    /// A word for the footer; empty if the shortcut is left to the help.
    pub brief: &'static str,
    pub help: &'static str,
}

const fn shortcut(
    keys: &'static str,
    brief: &'static str,
    help: &'static str,
    modes: &'static [Mode],
    bindings: &'static [(KeyCode, Action)],
) -> Shortcut {
    Shortcut { bindings, modes, keys, brief, help }
}

const PANES: &[Mode] = &[Stepping, Trying];
const EVERYWHERE: &[Mode] = &[Stepping, Trying, Reading, Picking];

/// The footer shows as many as fit, in this order.
#[rustfmt::skip]
const SHORTCUTS: &[Shortcut] = &[
    shortcut("← →", "step", "Previous, next step", &[Stepping],
        &[(Left, Action::Step(Back)), (Right, Action::Step(Forward))]),
    shortcut("[ ]", "swap", "Previous, next swap or stage", &[Stepping],
        &[(Char('['), Action::Swap(Back)), (Char(']'), Action::Swap(Forward))]),
    shortcut("{ }", "", "Skip rejects and tiny swaps", &[Stepping],
        &[(Char('{'), Action::Skip(Back)), (Char('}'), Action::Skip(Forward))]),
    shortcut("Home End", "", "The start, the final tree", &[Stepping, Reading, Picking],
        &[(Home, Action::Extreme(Back)), (End, Action::Extreme(Forward))]),
    shortcut(":", "", "Go to a step by number", &[Stepping], &[(Char(':'), Action::GoTo)]),
    shortcut("Space", "play", "Play, pause", &[Stepping], &[(Char(' '), Action::Play)]),
    shortcut("< >", "", "Play slower, faster", &[Stepping],
        &[(Char('<'), Action::Speed(Back)), (Char('>'), Action::Speed(Forward))]),
    shortcut("+ -", "limit", "Change the degree limit", &[Stepping],
        &[(Char('+'), Action::Degree(Forward)), (Char('='), Action::Degree(Forward)),
          (Char('-'), Action::Degree(Back))]),
    shortcut("s", "", "Stop solving, keep the best", &[Stepping, Trying, Reading],
        &[(Char('s'), Action::StopSearch)]),
    shortcut("e", "export", "Export the final tree", &[Stepping],
        &[(Char('e'), Action::ExportFinal)]),
    shortcut("E", "", "Export this step's tree", &[Stepping],
        &[(Char('E'), Action::ExportShown)]),
    shortcut("Enter", "in/out", "Put an edge in, take it out", &[Trying],
        &[(Enter, Action::Choose), (Char(' '), Action::Choose)]),
    shortcut("u", "undo", "Undo your last change", &[Trying], &[(Char('u'), Action::Undo)]),
    shortcut("H", "hint", "Hint: the best exchange", &[Trying],
        &[(Char('H'), Action::Hint)]),
    shortcut("e", "export", "Export your tree", &[Trying],
        &[(Char('e'), Action::ExportShown), (Char('E'), Action::ExportShown)]),
    shortcut("Esc", "leave", "Back to the step you were on", &[Trying],
        &[(Esc, Action::Close), (Char('t'), Action::Close)]),
    shortcut("m", "map", "Show the tree as a map", PANES, &[(Char('m'), Action::Map)]),
    shortcut("i o 0", "", "Map: zoom in, zoom out, fit", PANES,
        &[(Char('i'), Action::Magnify(Forward)), (Char('o'), Action::Magnify(Back)),
          (Char('0'), Action::FitMap)]),
    shortcut("p", "", "Present: a big map and story", PANES, &[(Char('p'), Action::Present)]),
    shortcut("t", "try", "Try your own swaps", &[Stepping],
        &[(Char('t'), Action::Try)]),
    shortcut("c", "compare", "Compare methods and limits", PANES,
        &[(Char('c'), Action::Compare)]),
    shortcut("Tab", "pane", "Focus the next pane", PANES,
        &[(Tab, Action::Focus(Forward)), (BackTab, Action::Focus(Back))]),
    shortcut("z", "zoom", "Zoom the focused pane", PANES,
        &[(Char('z'), Action::Zoom)]),
    shortcut("↑ ↓", "move", "Move; also k j, PgUp PgDn", EVERYWHERE,
        &[(Up, Action::Move(Motion::Row(Back))), (Down, Action::Move(Motion::Row(Forward))),
          (Char('k'), Action::Move(Motion::Row(Back))),
          (Char('j'), Action::Move(Motion::Row(Forward))),
          (PageUp, Action::Move(Motion::Page(Back))),
          (PageDown, Action::Move(Motion::Page(Forward)))]),
    shortcut("h l", "", "Move sideways in the pane", PANES,
        &[(Char('h'), Action::Move(Motion::Column(Back))),
          (Char('l'), Action::Move(Motion::Column(Forward)))]),
    shortcut("← →", "", "Move sideways", &[Trying],
        &[(Left, Action::Move(Motion::Column(Back))),
          (Right, Action::Move(Motion::Column(Forward)))]),
    shortcut("Enter", "", "Go to this edge's decision", &[Stepping],
        &[(Enter, Action::Choose)]),
    shortcut("Enter", "open", "Open a graph or folder", &[Picking],
        &[(Enter, Action::Choose)]),
    shortcut("←", "parent folder", "The parent folder", &[Picking],
        &[(Left, Action::Parent), (Backspace, Action::Parent)]),
    shortcut("/", "filter", "Filter by name", &[Picking], &[(Char('/'), Action::Filter)]),
    shortcut("Esc", "", "Back to the open graph", &[Picking], &[(Esc, Action::Close)]),
    shortcut("/", "find", "Find a vertex or an edge", PANES, &[(Char('/'), Action::Find)]),
    shortcut("r", "", "What was read, and notices", PANES,
        &[(Char('r'), Action::Source)]),
    shortcut("Esc", "", "Close, deselect, unzoom", &[Stepping],
        &[(Esc, Action::Close)]),
    shortcut("Esc", "close", "Close the popup", &[Reading],
        &[(Esc, Action::Close), (Enter, Action::Close), (Char('?'), Action::Close),
          (Char('c'), Action::Close), (Char('r'), Action::Close), (Char('$'), Action::Close)]),
    shortcut("?", "help", "This help", PANES, &[(Char('?'), Action::Help)]),
    shortcut("q", "quit", "Quit; also Ctrl-C", EVERYWHERE,
        &[(Char('q'), Action::Quit)]),
];

/// These stay out of the footer, to keep the first screen calm.
const fn what_if(
    keys: &'static str,
    help: &'static str,
    bindings: &'static [(KeyCode, Action)],
) -> Shortcut {
    shortcut(keys, "", help, &[Stepping], bindings)
}

/// The shortcuts that change the problem.
#[rustfmt::skip]
const WHAT_IF: &[Shortcut] = &[
    what_if("w", "Selected edge: set weight", &[(Char('w'), Action::Edit(EditKey::Weight))]),
    what_if("R F", "Require, forbid it; or lift",
        &[(Char('R'), Action::Edit(EditKey::Require)), (Char('F'), Action::Edit(EditKey::Forbid))]),
    what_if("L", "Selected vertex: set limit", &[(Char('L'), Action::Edit(EditKey::Limit))]),
    what_if("W", "Set the longest edge allowed", &[(Char('W'), Action::Edit(EditKey::MaxWeight))]),
    what_if("a x", "Add, remove vertex or edge",
        &[(Char('a'), Action::Edit(EditKey::Add)), (Char('x'), Action::Edit(EditKey::Remove)),
          (Delete, Action::Edit(EditKey::Remove))]),
    what_if("$", "What limits and edges cost", &[(Char('$'), Action::Prices)]),
    what_if("u U", "Undo, redo an edit", &[(Char('u'), Action::Undo), (Char('U'), Action::Redo)]),
    what_if("S", "Save graph, limits and edits", &[(Char('S'), Action::Save)]),
    what_if("O N", "Open another, start a new",
        &[(Char('O'), Action::Open), (Char('N'), Action::New)]),
    what_if("D F5", "Reload the file from disk",
        &[(Char('D'), Action::Reload), (F(5), Action::Reload)]),
];

/// The shortcuts that work in `mode`, in groups for the help.
pub fn groups(mode: Mode) -> [(&'static str, Vec<&'static Shortcut>); 2] {
    let working =
        |all: &'static [Shortcut]| all.iter().filter(|c| c.modes.contains(&mode)).collect();
    [("Keys", working(SHORTCUTS)), ("What if", working(WHAT_IF))]
}

pub fn shortcuts(mode: Mode) -> impl Iterator<Item = &'static Shortcut> {
    SHORTCUTS.iter().chain(WHAT_IF).filter(move |shortcut| shortcut.modes.contains(&mode))
}

impl Shortcut {
    /// Whether the footer keeps it, however narrow the screen.
    pub fn is_essential(&self) -> bool {
        matches!(self.bindings, [(_, Action::Help | Action::Quit), ..])
    }
}

pub fn action(mode: Mode, key: KeyEvent) -> Option<Action> {
    let mut bindings = shortcuts(mode).flat_map(|shortcut| shortcut.bindings);
    bindings.find(|(code, _)| *code == key.code && !is_chord(key)).map(|&(_, action)| action)
}

/// Shift is part of the character, and Windows reports AltGr as Ctrl and Alt together.
pub fn is_chord(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT)
}

/// The letter of a Ctrl chord.
pub fn control_letter(key: KeyEvent) -> Option<char> {
    key.code.as_char().filter(|_| is_chord(key) && key.modifiers.contains(KeyModifiers::CONTROL))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_has_two_meanings_in_one_mode() {
        for &mode in EVERYWHERE {
            let mut seen = std::collections::HashSet::new();
            for (code, _) in shortcuts(mode).flat_map(|shortcut| shortcut.bindings) {
                assert!(seen.insert(code), "{code} in {mode:?}");
            }
        }
    }

    #[test]
    fn shift_and_alt_gr_do_not_hide_punctuation() {
        let press = |c, modifiers| action(Stepping, KeyEvent::new(Char(c), modifiers));
        assert_eq!(press('?', KeyModifiers::SHIFT), Some(Action::Help));
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        assert_eq!(press(']', alt_gr), Some(Action::Swap(Forward)));
        assert_eq!(press('e', KeyModifiers::CONTROL), None);
    }
}
