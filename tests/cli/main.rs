//! The real binary, end to end, away from the screen.

#![expect(clippy::unwrap_used, reason = "the helpers of tests may panic as tests do")]

mod check;
mod compare;
mod exports;
mod folder;
mod generate;
mod labels;
#[cfg(unix)]
mod manual;
mod page;
#[cfg(unix)]
mod process;
mod saving;
mod solve;
mod trace;
mod usage;
mod what_if;
