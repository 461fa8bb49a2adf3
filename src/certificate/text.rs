//! A certificate as lines of text.

use std::fmt::Display;
use std::io::{self, Write};
use std::str::FromStr;

use foldhash::HashMap;

use super::steps::{Certificate, Claim, Cut, Kernel, Multipliers, Region, Step};
use super::unit::Unit;
use crate::graph::{Graph, Vertex, is_unprintable, printable};

const MAGIC: &str = "dcmst-certificate";
const VERSION: &str = "1";

pub fn write(certificate: &Certificate, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let Certificate { claim, unit, steps } = certificate;
    writeln!(out, "{MAGIC} {VERSION}")?;
    huge_weights(graph).iter().try_for_each(|huge| writeln!(out, "huge {huge}"))?;
    writeln!(out, "unit {}", graph.scale().show_exact((*unit).into()))?;
    match claim {
        Claim::LowerBound(bound) => writeln!(out, "claim {}", bound.div_euclid(*unit))?,
        Claim::NoTree => writeln!(out, "claim none")?,
    }
    let mut is_named = vec![false; graph.vertex_count()];
    for step in steps {
        let named: &mut dyn Iterator<Item = &Vertex> = match step {
            Step::Cut(cut) => &mut cut.vertices.iter().chain(cut.sets.iter().flatten()),
            Step::Bound(multipliers) => &mut multipliers.vertices.iter().map(|(vertex, _)| vertex),
            Step::Kernel(Kernel { focus, penalties, shortcuts }) => {
                let penalised = penalties.iter().map(|(vertex, _)| vertex);
                &mut focus.iter().chain(penalised).chain(shortcuts.iter().flat_map(|it| &it.0))
            }
            Step::Branch(ends) => &mut ends.iter(),
            Step::Split(regions) => &mut regions.iter().flat_map(|it| it.edges.as_flattened()),
            Step::Closed => continue,
        };
        named.for_each(|&vertex| is_named[vertex] = true);
    }
    for vertex in graph.vertices().filter(|&vertex| is_named[vertex]) {
        writeln!(out, "vertex {} {}", vertex.0 + 1, quoted(&graph.labels().get(vertex)))?;
    }
    steps.iter().try_for_each(|step| write_step(step, out))
}

/// What the graph's huge weights are multiples of, and what that counts as.
fn huge_weights(graph: &Graph) -> Option<String> {
    let (huge, show) = (graph.scale().huge?, |exact| graph.scale().show_exact(exact));
    Some(format!("{} {}", show(huge.worth), show(huge.stand_in.into())))
}

/// A JSON string that cannot act on a terminal.
fn quoted(label: &str) -> String {
    let escaped = |c: char| match c {
        _ if is_unprintable(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    serde_json::Value::from(label).to_string().chars().map(escaped).collect()
}

fn write_step(step: &Step, out: &mut dyn Write) -> io::Result<()> {
    let list = |out: &mut dyn Write, opening: &str, vertices: &[Vertex]| {
        out.write_all(opening.as_bytes())?;
        vertices.iter().try_for_each(|vertex| write!(out, " {}", vertex.0 + 1))
    };
    match step {
        Step::Cut(Cut { vertices, sets }) => {
            list(out, "cut", vertices)?;
            sets.iter().try_for_each(|set| list(out, " |", set))?;
        }
        Step::Bound(Multipliers { denominator, vertices, cuts }) => {
            write!(out, "bound {denominator}")?;
            vertices.iter().try_for_each(|(vertex, by)| write!(out, " {}:{by}", vertex.0 + 1))?;
            cuts.iter().try_for_each(|(cut, by)| write!(out, " c{}:{by}", cut + 1))?;
        }
        Step::Kernel(Kernel { focus, penalties, shortcuts }) => {
            list(out, "kernel", focus)?;
            penalties.iter().try_for_each(|(vertex, by)| write!(out, " {}:{by}", vertex.0 + 1))?;
            shortcuts.iter().try_for_each(|(ends, w)| list(out, &format!(" | {w}"), ends))?;
        }
        Step::Branch(ends) => list(out, "branch", ends)?,
        Step::Split(regions) => {
            write!(out, "split {}", regions.len())?;
            for Region { goal, edges } in regions {
                list(out, &format!("\nregion {goal}"), edges.as_flattened())?;
            }
        }
        Step::Closed => write!(out, "closed")?,
    }
    writeln!(out)
}

/// Reads one step at a time, so that a long certificate is never held twice.
pub struct Reader<'a> {
    rest: &'a [u8],
    /// The number of the line last read.
    pub line: usize,
    vertices: HashMap<u32, Vertex>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { rest: text, line: 0, vertices: HashMap::default() }
    }

    /// Reads up to the first step. Gives the unit, and the claim in units unless it is "no tree".
    pub fn heading(&mut self, graph: &Graph) -> Result<(Unit, Option<i64>), String> {
        let version = self.after(MAGIC).map_err(|_| "this is not a certificate")?;
        if version != VERSION {
            return Err(format!("version {} is not known; {VERSION} is", excerpt(version)));
        }
        let stated = self.rest.starts_with(b"huge ").then(|| self.after("huge")).transpose()?;
        if stated != huge_weights(graph).as_deref() {
            return Err("it was made for a graph with other huge weights".into());
        }
        let unit = self.after("unit")?;
        let unit = Unit::parse(unit, graph.scale()).ok_or_else(|| unexpected(unit, "a unit"))?;
        let claim = Some(self.after("claim")?).filter(|&claim| claim != "none");
        let claim = claim.map(number).transpose()?;
        let mut by_label = None;
        while self.rest.starts_with(b"vertex ") {
            let (name, label) =
                self.after("vertex")?.split_once(' ').ok_or("a label is missing")?;
            let label: String =
                serde_json::from_str(label).map_err(|_| unexpected(label, "a quoted label"))?;
            let (name, labels) = (number::<u32>(name)?, graph.labels());
            // The number is usually the vertex's place, which spares a table of all labels.
            let guess = Some(Vertex(name.wrapping_sub(1)))
                .filter(|&guess| guess.index() < labels.len() && labels.get(guess) == label);
            let all = || graph.vertices().map(|v| (labels.get(v), v)).collect::<HashMap<_, _>>();
            let vertex = guess
                .or_else(|| by_label.get_or_insert_with(all).get(label.as_str()).copied())
                .ok_or_else(|| format!("the graph has no vertex {}", excerpt(&label)))?;
            if self.vertices.insert(name, vertex).is_some() {
                return Err(format!("vertex {name} is declared twice"));
            }
        }
        Ok((unit, claim))
    }

    pub fn step(&mut self) -> Result<Step, String> {
        let (keyword, rest) = self.next_line()?;
        match (keyword, rest) {
            ("cut", _) => {
                let mut lists = rest.split('|').map(|list| self.list(list));
                let vertices = lists.next().transpose()?.unwrap_or_default();
                Ok(Step::Cut(Cut { vertices, sets: lists.collect::<Result<_, _>>()? }))
            }
            ("bound", _) => self.multipliers(rest).map(Step::Bound),
            ("kernel", _) => self.kernel(rest).map(Step::Kernel),
            ("branch", _) => self.pair(rest).map(Step::Branch),
            ("split", _) => {
                let regions = (0..number::<usize>(rest)?).map(|_| self.region());
                regions.collect::<Result<_, _>>().map(Step::Split)
            }
            ("closed", "") => Ok(Step::Closed),
            _ => Err(unexpected(keyword, "a step")),
        }
    }

    pub fn end(&mut self) -> Result<(), String> {
        self.line += 1;
        if self.rest.is_empty() { Ok(()) } else { Err("there is more after the last case".into()) }
    }

    fn next_line(&mut self) -> Result<(&'a str, &'a str), String> {
        self.line += 1;
        let end = memchr::memchr(b'\n', self.rest).ok_or("the certificate is cut short")?;
        let line = str::from_utf8(&self.rest[..end]).map_err(|_| "this is not UTF-8")?;
        self.rest = &self.rest[end + 1..];
        let line = line.strip_suffix('\r').unwrap_or(line);
        Ok(line.split_once(' ').unwrap_or((line, "")))
    }

    fn after(&mut self, keyword: &str) -> Result<&'a str, String> {
        let (found, rest) = self.next_line()?;
        if found == keyword { Ok(rest) } else { Err(unexpected(found, keyword)) }
    }

    fn vertex(&self, word: &str) -> Result<Vertex, String> {
        let name = number(word)?;
        self.vertices.get(&name).copied().ok_or_else(|| format!("vertex {name} is not declared"))
    }

    fn list(&self, text: &str) -> Result<Vec<Vertex>, String> {
        text.split_ascii_whitespace().map(|word| self.vertex(word)).collect()
    }

    fn pair(&self, text: &str) -> Result<[Vertex; 2], String> {
        self.list(text)?.try_into().map_err(|_| unexpected(text, "two vertices"))
    }

    fn multipliers(&self, text: &str) -> Result<Multipliers, String> {
        let mut words = text.split_ascii_whitespace();
        let denominator = at_least(1, words.next().unwrap_or(""))?;
        let (mut vertices, mut cuts) = (Vec::new(), Vec::new());
        for word in words {
            let (name, by) =
                word.split_once(':').ok_or_else(|| unexpected(word, "a multiplier"))?;
            match name.strip_prefix('c') {
                Some(cut) => cuts.push((number::<usize>(cut)?.wrapping_sub(1), at_least(0, by)?)),
                None => vertices.push((self.vertex(name)?, at_least(0, by)?)),
            }
        }
        Ok(Multipliers { denominator, vertices, cuts })
    }

    fn kernel(&self, text: &str) -> Result<Kernel, String> {
        let (mut lists, mut focus, mut penalties) = (text.split('|'), Vec::new(), Vec::new());
        for word in lists.next().unwrap_or("").split_ascii_whitespace() {
            match word.split_once(':') {
                Some((name, by)) => penalties.push((self.vertex(name)?, at_least(0, by)?)),
                None => focus.push(self.vertex(word)?),
            }
        }
        let shortcut = |text: &str| {
            let (weight, ends) = text.trim_start().split_once(' ').unwrap_or((text, ""));
            Ok((self.pair(ends)?, number(weight)?))
        };
        let shortcuts = lists.map(shortcut).collect::<Result<_, String>>()?;
        Ok(Kernel { focus, penalties, shortcuts })
    }

    fn region(&mut self) -> Result<Region, String> {
        let rest = self.after("region")?;
        let (goal, ends) = rest.split_once(' ').unwrap_or((rest, ""));
        match self.list(ends)?.as_chunks() {
            (edges, []) => Ok(Region { goal: number(goal)?, edges: edges.to_vec() }),
            _ => Err("the last edge has only one end".into()),
        }
    }
}

fn number<T: FromStr>(word: &str) -> Result<T, String> {
    word.parse().map_err(|_| unexpected(word, "a whole number in range"))
}

fn at_least<T: FromStr + Ord + Display>(least: T, word: &str) -> Result<T, String> {
    let value = number(word).ok().filter(|value| *value >= least);
    value.ok_or_else(|| unexpected(word, &format!("a whole number from {least}")))
}

fn unexpected(found: &str, wanted: &str) -> String {
    format!("expected {wanted}, but found {}", excerpt(found))
}

fn excerpt(text: &str) -> String {
    format!("\"{}\"", printable(&text.chars().take(40).collect::<String>()))
}
