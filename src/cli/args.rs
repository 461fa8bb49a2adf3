//! The arguments that subcommands share, with their help.

use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};

use super::reading::ReadingFlags;
use super::values;
use crate::conditions::Conditions;

use crate::graph::Limits;
use crate::trace::Stage;

pub const FILE_HELP: &str = "The graph: a file, - for stdin, or a built-in example such as g1.txt";

#[derive(Args)]
pub struct RunArgs<Format: ValueEnum + Send + Sync + 'static> {
    #[arg(value_hint = ValueHint::FilePath, help = FILE_HELP)]
    pub file: PathBuf,
    #[command(flatten)]
    pub degree: DegreeFlag,
    /// The output format [default: by the extension of --output, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Format>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct DegreeFlag {
    /// The most edges at any vertex [default: the file's own limits, else 3]
    #[arg(short = 'd', long = "degree", value_name = "N|none", allow_negative_numbers = true)]
    #[arg(id = "degree", value_parser = values::degree)]
    pub limits: Option<Limits>,
}

#[derive(Args)]
pub struct Common {
    /// Write to this file; on the screen, the name that export offers
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The last stage to run
    #[arg(long, default_value = "exact", value_parser = values::method())]
    pub method: Stage,
    /// Stop searching after this long, with the best tree so far; none for no limit
    #[arg(long, value_name = "SECONDS", default_value = "10", allow_negative_numbers = true)]
    #[arg(value_parser = values::time_limit)]
    pub time_limit: Duration,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = values::threads)]
    pub threads: Option<NonZeroU16>,
    /// Starts the search's random choices elsewhere, for independent runs
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Use only 7-bit characters on the screen and in text
    #[arg(long)]
    pub ascii: bool,
    #[command(flatten)]
    pub constraints: ConstraintFlags,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Constraints")]
pub struct ConstraintFlags {
    /// An edge that the tree must hold, or a file of pairs; may be repeated
    #[arg(long, value_name = "A,B|FILE", value_hint = ValueHint::FilePath)]
    require: Vec<String>,
    /// An edge that the tree may not hold, or a file of pairs; may be repeated
    #[arg(long, value_name = "A,B|FILE", value_hint = ValueHint::FilePath)]
    forbid: Vec<String>,
    /// The most that an edge may weigh, unless it is required
    #[arg(long, value_name = "W|none", allow_negative_numbers = true)]
    max_weight: Option<String>,
    /// One vertex's limit, or NAME=none, whatever -d and the file say; may be repeated
    #[arg(long, value_name = "NAME=N", value_parser = values::named_limit)]
    limit: Vec<(String, Option<u32>)>,
}

impl ConstraintFlags {
    pub fn conditions(&self) -> Conditions {
        Conditions {
            require: self.require.clone(),
            forbid: self.forbid.clone(),
            max_weight: self.max_weight.clone(),
            limits: self.limit.clone(),
        }
    }
}
