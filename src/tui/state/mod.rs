//! Everything the screen remembers, and how actions change it. Nothing here draws.

mod cursor;
mod dialog;
mod draft;
mod editing;
mod feed;
mod hint;
mod history;
mod limit_dial;
mod loading;
mod map;
mod outline;
mod picker;
mod playback;
mod popup;
mod prompt;
mod saving;
mod scenario;
mod scene;
mod session;
mod shown;
mod solver;
mod studies;
mod travel;
mod trial;
mod trying;

pub use dialog::{Leave, Popup, Price};
pub use feed::Feed;
pub use loading::{GraphSource, LoadError, Loading};
pub use map::{Positions, Viewport};
pub use outline::{Joint, Outline, OutlineRow};
pub use picker::{Choice, Picker};
pub use prompt::{Prompt, Question, Subject};
pub use saving::EXTENSIONS;
pub use scene::Scene;
pub use session::{Message, Session};
pub use shown::{Pane, Shown, Target, TextExtent};
pub use solver::{Series, Solver};

/// Work that is done within this time appears in the very next frame, without a flicker.
const BRIEF_WAIT: std::time::Duration = std::time::Duration::from_millis(8);

/// Runs `work` on a thread of its own. Dropping the receiver abandons the result.
fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> std::sync::mpsc::Receiver<T> {
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(work()).ok());
    receiver
}
