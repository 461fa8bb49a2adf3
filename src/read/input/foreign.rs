//! Formats that are not read. They are named, so that none passes for some other graph.

use super::detect::{head, opens_with};
use crate::read::error::ParseError;
use crate::read::network::xml;

const AS_TABLE: &str =
    "save its matrix, or its edges as rows of vertex, vertex and weight, in a file of their own";
const AS_EDGES: &str = "write its edges as rows of vertex, vertex and weight";
const AS_DISTANCES: &str =
    "compute the pairwise distances, and export those as PHYLIP, NEXUS or CSV";

/// What may still be read from a file of the format.
#[derive(Clone, Copy)]
pub enum Leeway {
    None,
    /// A matrix, or a few columns that hold nearly all its numbers.
    PlainTable,
    /// The format is often a table but for its punctuation.
    AnyTable,
}

pub struct Foreign {
    what: String,
    remedy: &'static str,
    pub leeway: Leeway,
}

impl Foreign {
    pub fn refusal(&self) -> ParseError {
        ParseError::new(format!("this is {}, which is not read: {}", self.what, self.remedy))
    }
}

/// The lines at the top of a file, trimmed and without blank ones, and that text as it stands.
struct Top<'a>(Vec<&'a str>, &'a str);

impl Top<'_> {
    fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|line| test(line))
    }

    fn opens(&self, keywords: &[&str]) -> bool {
        self.any(|line| keywords.iter().any(|keyword| opens_with(line, keyword)))
    }

    /// The first line that is no comment.
    fn first(&self) -> &str {
        self.0
            .iter()
            .find(|line| !line.starts_with(['%', '#']) && !line.starts_with("//"))
            .unwrap_or(&"")
    }

    /// How many lines such as `key:` have `- value` or an indented `key: value` under them.
    fn nested_values(&self) -> usize {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let is_nested = |(outer, inner): &(&str, &str)| match inner.trim().split_once(' ') {
            Some((key, value))
                if outer.trim_end().ends_with(':') && !value.contains([' ', ',']) =>
            {
                key == "-" || (key.ends_with(':') && indent(inner) > indent(outer))
            }
            _ => false,
        };
        self.1.lines().zip(self.1.lines().skip(1)).filter(is_nested).count()
    }

    /// How many lines are such as `n = 5;` or `cost = [`.
    fn assignments(&self) -> usize {
        let is_name = |name: &str| {
            name.trim().starts_with(char::is_alphabetic)
                && name.trim().chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let is_value =
            |value: &str| value.ends_with(';') || value.trim_start().starts_with(['[', '{']);
        self.0
            .iter()
            .filter_map(|line| line.split_once('='))
            .filter(|(name, value)| is_name(name) && is_value(value))
            .count()
    }
}

type Test = fn(&Top) -> bool;

/// Each with its way out.
const WITHOUT_TABLES: &[(&str, &str, Test)] = &[
    ("an SNDlib network", AS_EDGES, |top| {
        top.any(|line| line.starts_with("?SNDlib") || line == "LINKS (")
    }),
    ("a TikZ picture", AS_EDGES, |top| {
        top.any(|line| {
            ["\\draw", "\\path", "\\Edge"].iter().any(|command| line.starts_with(command))
        })
    }),
    ("a NetDraw (VNA) network", AS_EDGES, |top| top.opens(&["*Node data", "*Tie data"])),
    ("an alignment of sequences", AS_DISTANCES, |top| {
        let is_sequence = |word: &str| {
            word.len() >= 10
                && word.contains(char::is_alphabetic)
                && word.chars().all(|c| "ACGTUN-?acgtn".contains(c))
        };
        top.first().starts_with(|c: char| c.is_ascii_digit() || c == 'C')
            && top
                .0
                .iter()
                .take(4)
                .filter(|line| line.split_whitespace().skip(1).any(is_sequence))
                .count()
                > 1
    }),
    ("a Mermaid diagram", AS_EDGES, |top| {
        let has_label =
            |line: &str| line.split_once(" -- ").is_some_and(|(_, rest)| rest.contains("--"));
        top.opens(&["graph", "flowchart"])
            && top.any(|line| line.starts_with(|c: char| c.is_ascii_digit()) && has_label(line))
    }),
    ("YAML", "convert it to JSON", |top| top.nested_values() > 1),
    ("a Cypher query", AS_EDGES, |top| top.any(|line| line.contains(")-[") && line.contains("]-"))),
    ("a table in wiki markup", "copy it from the page into a spreadsheet", |top| {
        top.first().starts_with("{|")
    }),
    ("an LGL graph", "write it as NCOL, which is rows of vertex, vertex and weight", |top| {
        let is_head = |line: &str| line.strip_prefix("# ").is_some_and(|name| !name.contains(' '));
        let is_neighbour =
            |line: &str| line.split(' ').count() <= 2 && !line.contains(['\t', ',', ';']);
        let names_head =
            |line: &str| top.0.contains(&&*format!("# {}", line.split(' ').next().unwrap_or(line)));
        top.0.len() > 3
            && is_head(top.0[0])
            && top.0.iter().all(|line| is_head(line) || is_neighbour(line))
            && top.any(names_head)
    }),
    ("a shape in well-known text", "write one POINT a line", |top| {
        top.0.len() == 1
            && ["MULTI", "LINESTRING", "POLYGON"].iter().any(|kind| top.first().starts_with(kind))
            && top.first().ends_with(')')
    }),
    ("a PlantUML diagram", AS_EDGES, |top| top.opens(&["@startuml"])),
    ("a LEMON graph", AS_EDGES, |top| top.opens(&["@nodes"]) && top.opens(&["@arcs", "@edges"])),
    ("a LEDA graph", AS_EDGES, |top| top.opens(&["LEDA.GRAPH"])),
    ("a Tulip graph", "export it as GML or GEXF", |top| top.first().starts_with("(tlp ")),
    ("a GUESS (GDF) graph", "export it as GEXF or GraphML", |top| {
        top.first().starts_with("nodedef>")
    }),
    ("a graph6 or sparse6 string", AS_EDGES, |top| {
        top.first().starts_with(">>graph6<<") || top.first().starts_with(">>sparse6<<")
    }),
    ("a formula in DIMACS CNF", "it is no graph", |top| top.opens(&["p cnf"])),
    ("a file of FASTA sequences", AS_DISTANCES, |top| {
        top.first().starts_with('>')
            && top.0.get(1).is_some_and(|line| line.chars().all(|c| c.is_alphabetic() || c == '-'))
    }),
    ("a Newick tree", AS_DISTANCES, |top| {
        let first = top.first();
        first.starts_with('(')
            && first.ends_with(';')
            && first.matches('(').count() > 1
            && (first.contains("):") || first.starts_with("(("))
            && !first.contains(' ')
    }),
    (
        "a matrix as MATLAB displays it, scaled or in blocks of columns",
        "write it with writematrix",
        |top| {
            top.any(|line| {
                (line.starts_with("1.0e") && line.ends_with('*'))
                    || (line.starts_with("Columns ") && line.contains(" through "))
            })
        },
    ),
    ("a table that was printed with cells left out", "write it with to_csv or savetxt", |top| {
        top.0
            .iter()
            .filter(|line| line.contains(" ... ") && line.contains(|c: char| c.is_ascii_digit()))
            .count()
            > 2
    }),
];

const WITH_TABLES: &[(&str, &str, Test)] = &[
    ("a Mermaid diagram", AS_EDGES, |top| {
        let is_opening = |line: &str| {
            matches!(
                line.trim_end_matches(';').split_whitespace().collect::<Vec<_>>()[..],
                ["graph" | "flowchart", "LR" | "RL" | "TB" | "TD" | "BT", ..]
            )
        };
        top.any(is_opening)
            && top.any(|line| ["--", "==", "-."].iter().any(|link| line.contains(link)))
    }),
    ("a LaTeX document", AS_TABLE, |top| {
        top.any(|line| line.contains("\\begin{"))
            || top.0.iter().filter(|line| line.contains('&') && line.contains("\\\\")).count() > 1
    }),
    ("AMPL or MathProg data", AS_TABLE, |top| {
        top.any(|line| line.contains(":=")) && top.opens(&["param", "set"])
    }),
    ("MiniZinc data", AS_TABLE, |top| {
        top.any(|line| line.contains("[|") || line.contains("array2d("))
    }),
    ("a GAMS model", AS_TABLE, |top| {
        top.opens(&["Set", "Sets"])
            && top.any(|line| line.contains('/'))
            && top.opens(&["Table", "Parameter", "Parameters"])
    }),
    ("a program that builds a graph", AS_EDGES, |top| {
        top.any(|line| line.contains("add_edge(") || line.contains("addEdge("))
    }),
    ("YAML", "convert it to JSON", |top| {
        top.any(|line| line.starts_with("- ") && line.contains([':', '[']))
            && top.any(|line| line.ends_with(':'))
    }),
    ("a UCINET DL file", AS_TABLE, |top| opens_with(top.first(), "dl") && top.opens(&["data"])),
    ("a file of assignments, such as OPL or MiniZinc data or a program", AS_TABLE, |top| {
        top.assignments() > 1
    }),
];

const LIKE_TABLES: &[(&str, &str, Test)] = &[
    ("a Python value", "write it with json.dump", |top| {
        top.any(|line| line.contains("{'") || (line.starts_with('\'') && line.contains("': ")))
            && (top.first().starts_with(['{', '[']) || top.first().contains('='))
    }),
    ("a program's text", "save its data alone, as JSON or as a table", |top| {
        top.opens(&["import", "#include", "const", "var", "let"])
            || top.first().split_once('=').is_some_and(|(_, value)| value.trim().starts_with('{'))
    }),
    ("TOML", "convert it to JSON", |top| {
        top.any(|line| {
            line.starts_with("[[")
                && line[2..].starts_with(char::is_alphabetic)
                && !line.contains(',')
        })
    }),
];

pub fn recognise(text: &str) -> Option<Foreign> {
    let head = head(text);
    if let Some(root) = head
        .starts_with('<')
        .then(|| xml::root_name(head))
        .flatten()
        .filter(|_| head.contains("</") || head.contains("/>"))
    {
        let (what, remedy) = match root.to_lowercase().as_str() {
            "html" | "table" => ("a web page".to_owned(), "copy its table into a spreadsheet"),
            "osm" => (
                "OpenStreetMap data".to_owned(),
                "export the sites as GeoJSON, or the streets as GraphML",
            ),
            "workbook" | "document" => {
                ("a spreadsheet in flat XML".to_owned(), "save it as xlsx, ods or CSV")
            }
            _ => (
                format!("XML that starts with <{root:.40}>, not GraphML, GEXF, KML or GPX"),
                AS_EDGES,
            ),
        };
        return Some(Foreign { what, remedy, leeway: Leeway::None });
    }
    let top =
        Top(head.lines().map(str::trim).filter(|line| !line.is_empty()).take(500).collect(), head);
    let groups = [
        (WITHOUT_TABLES, Leeway::None),
        (WITH_TABLES, Leeway::PlainTable),
        (LIKE_TABLES, Leeway::AnyTable),
    ];
    groups.into_iter().find_map(|(formats, leeway)| {
        let &(what, remedy, _) = formats.iter().find(|(.., test)| test(&top))?;
        Some(Foreign { what: what.to_owned(), remedy, leeway })
    })
}
