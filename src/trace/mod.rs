//! Steps as plain data, the timeline that gives the state at any of them, and their wording.

mod step;
mod summary;
mod timeline;
pub mod wording;

pub use step::{
    BoundSource, Event, Exchange, Failure, InReason, OutReason, Scan, Stage, Step, SwapKind,
    Verdict,
};
pub use summary::{Mst, Obstacle, PaperResult, Proof, Status, Stopped, Summary, percent_above};
pub use timeline::{Membership, Moment, Timeline};
