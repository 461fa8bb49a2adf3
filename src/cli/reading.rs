//! The flags that say how a graph's file is to be read.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::read::{self, ReadOptions};

#[derive(Args)]
#[command(next_help_heading = "Reading the graph")]
pub struct ReadingFlags {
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
    /// The column or attribute that holds the limits, in the graph's file or in --limits
    #[arg(long, value_name = "NAME")]
    limit_column: Option<String>,
    /// A weight that stands for "no edge", such as -1 or 9999
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    no_edge: Vec<String>,
    /// The text's encoding, such as windows-1252 or gbk [default: guessed]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// A workbook's sheet, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Require the edges of a TSPLIB file's FIXED_EDGES_SECTION
    #[arg(long)]
    fixed_edges: bool,
}

impl ReadingFlags {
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
            limit_column: self.limit_column.clone(),
            no_edge: self.no_edge.clone(),
            encoding: self.encoding.clone(),
            sheet: self.sheet.clone(),
            fixed_edges: self.fixed_edges,
        }
    }
}
