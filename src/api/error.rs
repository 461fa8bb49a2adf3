//! What can go wrong.

/// Why a call failed. Each holds one line that says so to a person.
///
/// ```
/// use dcmst_tui::{Error, Graph};
///
/// let error = Graph::from_edges(2, [(0, 5, 1.0)]).unwrap_err();
/// assert!(matches!(error, Error::Invalid(_)));
/// assert_eq!(error.to_string(), "there is no vertex 5: the graph has 2, counted from 0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A graph, a limit or a constraint that makes no sense.
    #[error("{0}")]
    Invalid(String),
    /// Bytes that are no graph, or could be more than one.
    #[error("{0}")]
    Read(String),
    /// A tree or a certificate that does not hold.
    #[error("{0}")]
    Rejected(String),
    /// The system would not start the threads.
    #[error("{0}")]
    Threads(String),
}
