//! What the user can say about how a file is to be read.

use std::fmt;
use std::path::PathBuf;

/// Every field is optional: what is left out is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub format: Option<Format>,
    pub metric: Option<Metric>,
    pub round: Option<Round>,
    /// The column or attribute that holds the weights.
    pub weight: Option<String>,
    pub zero: Option<Zero>,
    pub asymmetric: Option<Asymmetric>,
    pub decimal: Option<DecimalMark>,
    /// A file with a limit for each vertex.
    pub limits: Option<PathBuf>,
    /// The column or attribute that holds the limits, in the graph's file or in `limits`.
    pub limit_column: Option<String>,
    /// Weights that stand for "no edge".
    pub no_edge: Vec<String>,
    /// The name of the text's encoding.
    pub encoding: Option<String>,
    /// A workbook's sheet, by name or by number from 1.
    pub sheet: Option<String>,
    /// Whether the edges of a TSPLIB file's `FIXED_EDGES_SECTION` are required.
    pub fixed_edges: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum Format {
    /// A full matrix, or a table of distances from rows to columns
    Matrix,
    /// The lower triangle by rows, without the diagonal
    Lower,
    /// The upper triangle by rows, without the diagonal
    Upper,
    /// The lower triangle by rows, with the diagonal
    LowerDiag,
    /// The upper triangle by rows, with the diagonal
    UpperDiag,
    /// Rows of vertex, vertex and perhaps a weight
    Edges,
    /// Rows of vertex, neighbour, weight, neighbour, weight and so on
    #[cfg_attr(feature = "app", value(alias = "neighbors"))]
    Neighbours,
    /// Rows of a vertex and its neighbours, without weights
    Adjacency,
    /// Coordinates, with or without names
    Points,
    /// Benchmark: n m, the edges, then "vertex limit" pairs
    Tb1ct,
    /// Benchmark: 1, n m, n limits, then the edges
    Dcmst,
    /// Benchmark: n, "vertex limit" pairs, then the edges
    R123,
    /// TSPLIB 95
    Tsplib,
    /// DIMACS
    Dimacs,
    /// SteinLib STP
    Steinlib,
    /// Matrix Market
    Mtx,
    /// Pajek
    Pajek,
    /// NEXUS, with a DISTANCES block
    Nexus,
    /// MEGA distances
    Mega,
    /// JSON: node-link, a matrix, points, a table or GeoJSON
    #[cfg_attr(feature = "app", value(alias = "geojson"))]
    Json,
    /// GraphML
    Graphml,
    /// GEXF
    Gexf,
    /// KML placemarks
    Kml,
    /// GPX waypoints
    Gpx,
    /// GML
    Gml,
    /// Graphviz DOT
    Dot,
}

impl fmt::Display for Format {
    /// The name that `--format` takes.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").replace("Diag", "-diag").to_lowercase())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum Metric {
    /// Straight-line distance
    Euclid,
    /// Great-circle kilometres from latitude and longitude
    Geo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum Round {
    None,
    Nearest,
    Down,
    Up,
}

/// What a 0 off the diagonal of a matrix means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum Zero {
    /// An edge that weighs nothing
    Weight,
    /// No edge
    Absent,
}

/// Which weight an edge gets where the two halves of a matrix differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum Asymmetric {
    /// The lighter of the two
    Min,
    /// The heavier of the two
    Max,
}

/// What separates the whole part of a number from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}
