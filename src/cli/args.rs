//! Every argument, with its help. Completions and the man page are made from these too.

use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::{check, values};
use crate::export::{self, comparison, steps};
use crate::graph::Limits;
use crate::read::{self, ReadOptions};
use crate::trace::Stage;

pub const EXAMPLES: &str = "\
Examples:
  dcmst-tui g1.txt                      Step through a built-in example
  dcmst-tui solve g1.txt -d 2           Print the best tree at limit 2
  dcmst-tui solve sites.csv -o net.svg  Draw it, by the extension
  dcmst-tui trace g3.txt -d 2           Print every step in words
  dcmst-tui compare *.tsp --to latex    Make a table for a paper
  dcmst-tui check g1.txt mine.csv       Verify and rate a tree";

pub const EXIT_CODES: &str = "\
Exit codes:
  0  a tree                       3  proved that no tree exists
  1  bad input, or failed I/O     4  no tree found, and nothing proved
  2  wrong usage                  5  check: the tree is not valid";

const FILE_HELP: &str = "The graph: a file, - for stdin, or a built-in example such as g1.txt";

/// Step through, solve and prove degree-constrained minimum spanning trees.
///
/// Finds the lightest tree that connects every vertex of a graph, with no vertex having more edges
/// than its limit. With no command it opens a screen that explains each step; with no terminal it
/// prints what `solve` prints.
#[derive(Parser)]
#[command(
    name = "dcmst-tui",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 100,
    after_help = format!("{EXAMPLES}\n\n{EXIT_CODES}")
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub screen: ScreenArgs,
}

// Deferred, so that a run builds the arguments of only its own subcommand.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the best tree
    #[command(after_help = "\
Examples:
  dcmst-tui solve g1.txt -d 2
  dcmst-tui solve sites.csv --time-limit 60 -o network.json
  dcmst-tui solve g1.txt --to dot | dot -Tpdf > tree.pdf

Ctrl-C ends the search and still writes the best tree.")]
    Solve(SolveArgs),
    /// Print every step in plain words
    #[command(after_help = "\
Examples:
  dcmst-tui trace g1.txt --method paper
  dcmst-tui trace g1.txt --to json > steps.jsonl")]
    Trace(TraceArgs),
    /// Tabulate Kruskal, the paper's k-opt and the best tree at each limit
    #[command(after_help = "\
Examples:
  dcmst-tui compare g1.txt g3.txt
  dcmst-tui compare *.tsp -d 2,3 -o table.tex

The time limit is for each row. A bad file does not stop the rest.")]
    Compare(CompareArgs),
    /// Verify somebody's tree, and say how far it is from the optimum
    #[command(after_help = "\
Examples:
  dcmst-tui check g1.txt g1-d3.json
  dcmst-tui check g1.txt pairs.txt -d 2")]
    Check(CheckArgs),
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(dcmst-tui completions bash)
  dcmst-tui completions fish | source")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  dcmst-tui man | man -l -")]
    Man,
}

#[derive(Args)]
pub struct ScreenArgs {
    #[arg(value_hint = ValueHint::FilePath, help = format!("{FILE_HELP}. Without it, pick one"))]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub degree: Degree,
    /// Print the tree in this format instead of opening the screen
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<export::Format>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct RunArgs<Format: ValueEnum + Send + Sync + 'static> {
    #[arg(value_hint = ValueHint::FilePath, help = FILE_HELP)]
    pub file: PathBuf,
    #[command(flatten)]
    pub degree: Degree,
    /// The output format [default: by the extension of --output, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Format>,
    #[command(flatten)]
    pub common: Common,
}

pub type SolveArgs = RunArgs<export::Format>;
pub type TraceArgs = RunArgs<steps::Format>;

#[derive(Args)]
pub struct CompareArgs {
    /// The graphs
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// The limits, such as 2,3 or 2-5 [default: 2 up to the MST's largest degree, and the file's]
    #[arg(short, long, value_name = "LIMITS", value_delimiter = ',')]
    #[arg(value_parser = values::degree_range)]
    pub degree: Vec<values::DegreeRange>,
    /// The output format [default: by the extension of --output, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<comparison::Format>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct CheckArgs {
    #[arg(value_hint = ValueHint::FilePath, help = FILE_HELP)]
    pub file: PathBuf,
    /// The tree: an export (text, JSON, CSV, DOT, GraphML) or a list of pairs; - for stdin
    #[arg(value_hint = ValueHint::FilePath)]
    pub tree: PathBuf,
    #[command(flatten)]
    pub degree: Degree,
    /// The output format [default: by the extension of --output, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<check::Format>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Degree {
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
    /// Use only 7-bit characters on the screen and in text
    #[arg(long)]
    pub ascii: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading the graph")]
pub struct Reading {
    /// The input layout, where detection is wrong or unsure
    #[arg(long, value_name = "NAME", ignore_case = true)]
    format: Option<read::Format>,
    /// How far apart points are [default: euclid, or geo under a lat/lon header]
    #[arg(long)]
    metric: Option<read::Metric>,
    /// How distances between points are rounded [default: none]
    #[arg(long, value_name = "HOW")]
    round: Option<read::Round>,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME")]
    weight: Option<String>,
    /// What a 0 off the diagonal of a matrix means
    #[arg(long, value_name = "MEANING")]
    zero: Option<read::Zero>,
    /// Which weight to take where the halves of a matrix differ
    #[arg(long, value_name = "WHICH")]
    asymmetric: Option<read::Asymmetric>,
    /// The decimal mark, where a number such as 1,234 could have either
    #[arg(long, value_name = "MARK")]
    decimal: Option<read::DecimalMark>,
    /// A file with a limit for each vertex
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub limits: Option<PathBuf>,
    /// A workbook's sheet, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            format: self.format,
            metric: self.metric,
            round: self.round,
            weight: self.weight.clone(),
            zero: self.zero,
            asymmetric: self.asymmetric,
            decimal: self.decimal,
            limits: self.limits.clone(),
            sheet: self.sheet.clone(),
        }
    }
}
