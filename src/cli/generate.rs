//! `generate`: a random graph, by default one that makes a good exercise.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::exit::{CliError, Ending, ExitReason};
use super::{output, values};
use crate::export::{self, TreeFormat};
use crate::generate::{Demand, FileShape, Recipe};
use crate::graph::{Limits, Vertex};
use crate::present::path_text;

#[derive(Args)]
pub struct GenerateArgs {
    /// How many vertices
    #[arg(short = 'n', long, value_name = "N", default_value_t = Recipe::DEFAULT_VERTICES)]
    vertices: usize,
    /// The same seed always gives the same graph [default: a new one, noted in the file]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The most edges at any vertex, which the file will hold too [default: 3]
    #[arg(short, long, value_name = "N|none", allow_negative_numbers = true)]
    #[arg(value_parser = values::degree)]
    degree: Option<Limits>,
    /// Write points in the plane instead of a matrix
    #[arg(long)]
    points: bool,
    /// Make the paper's method swap and still miss the optimum
    #[arg(long, conflicts_with = "any")]
    paper_misses: bool,
    /// Take any graph, whether or not the limit binds and the paper's method swaps
    #[arg(long)]
    any: bool,
    /// Write to this file
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

pub fn run(args: GenerateArgs) -> Ending {
    let path = args.output.as_deref().filter(|path| path.as_os_str() != "-");
    let format = path.and_then(TreeFormat::from_path);
    if let Some(path) = path {
        if !matches!(format, None | Some(TreeFormat::Text | TreeFormat::Csv))
            || export::unwritable(path).is_some()
        {
            return Err(CliError::Usage(format!(
                "generate writes a .txt or .csv file, which solve can turn into {}",
                path_text(path)
            )));
        }
        export::check_destination(path, &[])?;
    }
    let recipe = Recipe {
        vertices: args.vertices,
        limit: args.degree.map_or(Some(Recipe::DEFAULT_LIMIT), |limits| limits.of(Vertex(0))),
        seed: args.seed.unwrap_or_else(Recipe::fresh_seed),
        shape: match format {
            _ if args.points => FileShape::Points,
            Some(TreeFormat::Csv) => FileShape::CsvMatrix,
            _ => FileShape::Matrix,
        },
        demand: match (args.any, args.paper_misses) {
            (true, _) => Demand::Any,
            (_, true) => Demand::PaperMisses,
            _ => Demand::Swap,
        },
    };
    let text = recipe.generate().map_err(|impossible| CliError::Usage(impossible.to_string()))?;
    match path {
        Some(path) => export::save_with(path, &[], |out| out.write_all(text.as_bytes()))?,
        None => output::print(|out| out.write_all(text.as_bytes()))?,
    }
    Ok(ExitReason::Success)
}
