//! The subcommands, with their help. Completions and the man page are made from these too.

use clap::{Parser, Subcommand};

use super::check::CheckArgs;
use super::compare::CompareArgs;
use super::generate::GenerateArgs;
use super::screen::ScreenArgs;
use super::sensitivity::SensitivityArgs;
use super::solve::SolveArgs;
use super::trace::TraceArgs;

pub const EXAMPLES: &str = "\
Examples:
  dcmst-tui g1.txt                      Step through a built-in example
  dcmst-tui solve g1.txt -d 2           Print the best tree at limit 2
  dcmst-tui solve sites.csv -o net.svg  Draw it, by the extension
  dcmst-tui trace g3.txt -d 2           Print every step in words
  dcmst-tui compare *.tsp --to latex    Make a table for a paper
  dcmst-tui check g1.txt mine.csv       Verify and rate a tree
  dcmst-tui sensitivity sites.csv       See what each limit costs
  dcmst-tui generate --seed 1           Make an exercise";

pub const EXIT_CODES: &str = "\
Exit codes:
  0  a tree                       3  proved that no tree exists
  1  bad input, or failed I/O     4  no tree found, and nothing proved
  2  wrong usage                  5  check: the tree or certificate is not valid";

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
  dcmst-tui solve sites.csv --require Hub,Mill --max-weight 30 --limit Hub=8 -o plan.geojson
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
    /// Say what one more edge at each full vertex would save, best first
    #[command(after_help = "\
Examples:
  dcmst-tui sensitivity towns.csv -d 2
  dcmst-tui sensitivity towns.csv -d 2 --edge Ash,Bay --edge Ash,Elm

The time limit is for all the answers together.")]
    Sensitivity(SensitivityArgs),
    /// Write a random graph on which the limit binds and the paper's method makes a swap
    #[command(after_help = "\
Examples:
  dcmst-tui generate --vertices 8 --seed 1 -d 2 -o exercise.txt
  dcmst-tui solve exercise.txt --worksheet -o sheet.tex
  dcmst-tui solve exercise.txt -o answers.tex")]
    Generate(GenerateArgs),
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
