//! Constraints and single limits as a user types them, and the vertices and edges that they mean.

use std::path::Path;

use crate::graph::{Constraints, Edge, Graph, Limits, Vertex, Weight, printable};
use crate::present::{closest, unit};
use crate::read::{self, Loaded, Lookup, ReadError};

/// What is asked for beyond the graph's file.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// Each is `A,B` or the path of a file of pairs.
    pub require: Vec<String>,
    pub forbid: Vec<String>,
    /// A number, or `none` to lift the file's own.
    pub max_weight: Option<String>,
    /// Vertices by name, each with its limit or with none.
    pub limits: Vec<(String, Option<u32>)>,
}

/// Limits of single vertices, which hold whatever the others' are.
#[derive(Clone, Debug, Default)]
pub struct Overrides(pub Vec<(Vertex, Option<u32>)>);

#[derive(Debug, thiserror::Error)]
pub enum ConditionError {
    #[error("{flag} {}: {}", printable(.value), printable(.cause))]
    Value { flag: &'static str, value: String, cause: String },
    #[error(transparent)]
    Read(#[from] ReadError),
}

impl Conditions {
    /// The values that name files, which no output may replace.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.require.iter().chain(&self.forbid).map(Path::new).filter(|path| names_a_file(path))
    }

    /// The file's own constraints with these added, and the single limits.
    pub fn resolve(&self, loaded: &Loaded) -> Result<(Constraints, Overrides), ConditionError> {
        let mut constraints = loaded.constraints.clone();
        if let Some(text) = &self.max_weight {
            constraints.max_weight =
                max_weight(&loaded.graph, text).map_err(refusal("--max-weight", text))?;
        }
        // Indexing a million names would be a noticeable delay.
        if self.require.is_empty() && self.forbid.is_empty() && self.limits.is_empty() {
            return Ok((constraints, Overrides::default()));
        }
        let finder = Finder::new(&loaded.graph);
        for (flag, values, pairs) in [
            ("--require", &self.require, &mut constraints.required),
            ("--forbid", &self.forbid, &mut constraints.forbidden),
        ] {
            for value in values {
                match finder.edge(value) {
                    Ok(edge) => pairs.push(edge.ends()),
                    Err(_) if names_a_file(Path::new(value)) => {
                        pairs.extend(read::open_pairs(Path::new(value), &loaded.graph)?);
                    }
                    Err(_) if !value.contains(',') => {
                        let cause = "this is neither two names, as in A,B, nor a file of pairs";
                        return Err(refusal(flag, value)(cause.into()));
                    }
                    Err(cause) => return Err(refusal(flag, value)(cause)),
                }
            }
            let mut seen = foldhash::HashSet::default();
            pairs.retain(|&[a, b]| seen.insert([a.min(b), a.max(b)]));
        }
        let overrides = self.limits.iter().map(|(name, limit)| {
            Ok((finder.vertex(name).map_err(refusal("--limit", name))?, *limit))
        });
        Ok((constraints, Overrides(overrides.collect::<Result<_, ConditionError>>()?)))
    }
}

impl Overrides {
    pub fn applied_to(&self, limits: Limits, graph: &Graph) -> Limits {
        if self.0.iter().all(|&(vertex, limit)| limits.of(vertex) == limit) {
            return limits;
        }
        let mut each = Vec::from_iter(graph.vertices().map(|vertex| limits.of(vertex)));
        self.0.iter().for_each(|&(vertex, limit)| each[vertex] = limit);
        Limits::PerVertex(each.into())
    }
}

/// Makes the error for a flag's value from its cause.
pub fn refusal(flag: &'static str, value: &str) -> impl FnOnce(String) -> ConditionError {
    move |cause| ConditionError::Value { flag, value: value.into(), cause }
}

fn names_a_file(path: &Path) -> bool {
    path.as_os_str() == "-" || path.exists()
}

fn max_weight(graph: &Graph, text: &str) -> Result<Option<Weight>, String> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(None);
    }
    let number = unit(graph).and_then(|unit| text.strip_suffix(unit)).unwrap_or(text).trim();
    // Files may have other units and separators, but here they would be misread.
    let weight =
        number.parse::<f64>().ok().and_then(|_| read::weight_at_most(number, graph.scale()));
    weight.map(Some).ok_or_else(|| "expected a number such as 30 or 2.5, or none".into())
}

/// Finds vertices and edges by the names that a person types. Its errors say why it could not.
pub struct Finder<'a> {
    graph: &'a Graph,
    lookup: Lookup<'a>,
}

impl<'a> Finder<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, lookup: Lookup::new(graph.labels()) }
    }

    pub fn vertex(&self, name: &str) -> Result<Vertex, String> {
        self.find(name).ok_or_else(|| {
            let name = unquoted(name.trim()).unwrap_or_else(|| name.trim().into());
            let labels = || self.graph.vertices().map(|vertex| self.graph.labels().get(vertex));
            let hint = match closest(&name, labels()) {
                Some(label) => format!("did you mean \"{label}\"?"),
                None => {
                    let first =
                        Vec::from_iter(labels().take(3).map(|label| format!("\"{label}\"")));
                    format!("its names begin {}", first.join(", "))
                }
            };
            format!("the graph has no vertex \"{name}\"; {hint}")
        })
    }

    /// `A,B`, whatever the constraints. Names may hold commas, and may be quoted as in CSV.
    pub fn edge(&self, text: &str) -> Result<Edge, String> {
        let splits = || text.match_indices(',').map(|(at, _)| [&text[..at], &text[at + 1..]]);
        let known = |names: &[&str; 2]| names.iter().filter_map(|name| self.find(name)).count();
        if splits().filter(|names| known(names) == 2).count() > 1 {
            return Err(
                "these names can be split in two ways; quote them, as in '\"A,B\",C'".into()
            );
        }
        let [first, second] = splits().max_by_key(known).ok_or("expected two names, as in A,B")?;
        let [a, b] = [self.vertex(first)?, self.vertex(second)?];
        self.graph.unconstrained_edge(a, b).ok_or_else(|| match a == b {
            true => "an edge needs two different vertices".into(),
            false => "the graph has no such edge".into(),
        })
    }

    fn find(&self, name: &str) -> Option<Vertex> {
        let found = self.lookup.find(name).or_else(|| self.lookup.find(name.trim()));
        found.or_else(|| self.lookup.find(&unquoted(name.trim())?))
    }
}

fn unquoted(name: &str) -> Option<String> {
    Some(name.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""))
}
