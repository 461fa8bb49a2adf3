//! What a certificate shows about the tree, or about there being none.

use std::io::Read;
use std::path::Path;

use crate::certificate::{self, Claim, Flaw};
use crate::cli::exit::CliError;
use crate::export::json;
use crate::graph::{Graph, Limits, Weight};
use crate::trace::Status;

pub struct Certified(pub Result<Claim, Flaw>);

impl Certified {
    pub fn by(file: &Path, graph: &Graph, limits: &Limits) -> Result<Self, CliError> {
        let mut text = Vec::new();
        let read = match file.as_os_str() == "-" {
            true => std::io::stdin().read_to_end(&mut text),
            false => std::fs::File::open(file).and_then(|mut file| file.read_to_end(&mut text)),
        };
        read.map_err(|cause| CliError::Certificate(file.into(), cause))?;
        Ok(Self(certificate::check(&text, graph, limits)))
    }

    pub fn bound(&self) -> Option<Weight> {
        match self.0 {
            Ok(Claim::LowerBound(bound)) => Some(bound),
            _ => None,
        }
    }

    /// Whether it is the evidence for `result`, a file that holds no edges.
    pub fn backs_treeless(&self, result: &Path) -> bool {
        // A run that ended with no tree and no proof claims only its bound.
        let is_unknown = || {
            let text = std::fs::read(result).ok().filter(|_| result.is_file())?;
            let result: serde_json::Value = serde_json::from_slice(&text).ok()?;
            Some(result["graph"]["status"] == Status::Unknown.name())
        };
        self.0 == Ok(Claim::NoTree) || (self.0.is_ok() && is_unknown() == Some(true))
    }

    pub fn sentence(&self, graph: &Graph) -> String {
        let finding = match &self.0 {
            Ok(Claim::LowerBound(bound)) => {
                format!("holds: no tree weighs less than {}", graph.scale().show(*bound))
            }
            Ok(Claim::NoTree) => "holds: no tree exists".into(),
            Err(flaw) => format!("does not hold: {flaw}"),
        };
        format!("The certificate {finding}.")
    }

    pub fn json(&self) -> String {
        let flaw = self.0.as_ref().err();
        json::object([
            ("holds", flaw.is_none().to_string()),
            ("no_tree", (self.0 == Ok(Claim::NoTree)).to_string()),
            ("line", json::or_null(flaw.map(|flaw| flaw.line))),
            ("cause", json::or_null(flaw.map(|flaw| json::string(&flaw.cause)))),
        ])
    }
}
