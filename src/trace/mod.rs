//! Steps as plain data, the timeline that gives the state at any of them, and their wording.

mod board;
mod proof;
mod step;
mod summary;
mod timeline;
pub mod wording;

pub use board::{Board, Change};
pub use proof::{Assumption, Case, CaseStep, ProofStep, RuledOut, Sketch, approximately};
pub use step::{Event, Exchange, Failure, InReason, OutReason, Scan, Step, SwapKind, Verdict};
pub use summary::{
    BoundSource, Mst, Obstacle, PaperResult, Proof, Remedy, Stage, Status, Stopped, Summary,
    percent_above,
};
pub use timeline::{Membership, Moment, Timeline};
