//! Graphviz DOT.
//!
//! The parser crates were no use here: one is under the GPL, and the other refuses unquoted
//! non-ASCII names and `a -- {b c}`, and recurses without a bound.

use std::borrow::Cow;

use foldhash::HashMap;

use super::attributes::{Attribute, Record};
use super::document::Document;
use super::dot_lexer::{Lexer, Token};
use super::model::Network;
use super::settings::Settings;
use crate::read::bounds::{MOST_IMPLIED_EDGES, MOST_NESTING, too_deep};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};

/// The attributes that `node [...]` and `edge [...]` have set.
#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Option<Record>,
    edge: Option<Record>,
}

#[derive(Clone, Default)]
struct Subgraph {
    defaults: Defaults,
    members: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Opening {
    is_strict: bool,
    is_directed: bool,
}

struct DotParser<'a, 'c> {
    lexer: Lexer<'a>,
    opening: Opening,
    network: Network<'a>,
    settings: Settings<'a>,
    /// A subgraph whose name comes again goes on from where it was.
    subgraphs: HashMap<Cow<'a, str>, Subgraph>,
    /// In a strict graph, the index of each pair's one edge.
    pairs: HashMap<[u32; 2], usize>,
    /// How many more edges and members groups may stand for.
    budget: usize,
    context: &'c Context<'c>,
}

pub fn is_dot(text: &str) -> bool {
    Lexer::new(text).and_then(|mut lexer| opening(&mut lexer)).is_ok()
}

/// Reads up to the first brace.
fn opening(lexer: &mut Lexer) -> Parsed<Opening> {
    let is_strict = lexer.accept(&Token::Word("strict"))?;
    let is_directed = lexer.accept(&Token::Word("digraph"))?;
    if !is_directed && !lexer.accept(&Token::Word("graph"))? {
        return Err(lexer.unexpected("graph or digraph"));
    }
    lexer.name()?;
    if lexer.token == Token::Sign('{') {
        Ok(Opening { is_strict, is_directed })
    } else {
        Err(lexer.unexpected("{"))
    }
}

pub fn parse<'a>(text: &'a str, context: &Context) -> Parsed<Document<'a>> {
    let mut lexer = Lexer::new(text)?;
    let mut parser = DotParser {
        opening: opening(&mut lexer)?,
        lexer,
        network: Network::default(),
        settings: Settings::default(),
        subgraphs: HashMap::default(),
        pairs: HashMap::default(),
        budget: MOST_IMPLIED_EDGES + text.len(),
        context,
    };
    parser.network.has_implicit_nodes = true;
    parser.block(&mut Subgraph::default(), 1)?;
    parser.lexer.accept(&Token::Sign(';'))?;
    match parser.lexer.token {
        Token::End => {
            Ok(Document { settings: parser.settings, ..Document::new("DOT", parser.network) })
        }
        _ => Err(parser.lexer.unexpected("the end of the file after one graph")),
    }
}

impl<'a> DotParser<'a, '_> {
    /// Statements in braces.
    fn block(&mut self, graph: &mut Subgraph, depth: usize) -> Parsed<()> {
        if depth > MOST_NESTING {
            return Err(too_deep(self.lexer.line));
        }
        self.lexer.expect('{')?;
        while !self.lexer.accept(&Token::Sign('}'))? {
            self.context.progress.reach(self.lexer.offset());
            let (line, Defaults { node, edge }) = (self.lexer.line, &mut graph.defaults);
            if self.lexer.accept(&Token::Word("node"))? {
                let attributes = self.attributes()?;
                *node = Some(self.network.node_attributes.add(line, attributes, *node));
            } else if self.lexer.accept(&Token::Word("edge"))? {
                let attributes = self.attributes()?;
                *edge = Some(self.network.edge_attributes.add(line, attributes, *edge));
            } else if self.lexer.accept(&Token::Word("graph"))? {
                let attributes = self.attributes()?;
                self.settings.0.extend(attributes.into_iter().filter(|_| depth == 1));
            } else if !self.lexer.accept(&Token::Sign(';'))? {
                let groups = self.statement(graph.defaults, depth)?;
                graph.members.extend(groups.into_iter().flatten().filter(|_| depth > 1));
            }
        }
        graph.members.sort_unstable();
        graph.members.dedup();
        Ok(())
    }

    /// Returns its members.
    fn subgraph(&mut self, defaults: Defaults, depth: usize) -> Parsed<Vec<u32>> {
        let name = self.lexer.name()?;
        let earlier = name.as_ref().and_then(|name| self.subgraphs.remove(name));
        let Subgraph { defaults: own, members } = earlier.unwrap_or_default();
        let mut graph = Subgraph {
            defaults: Defaults {
                node: own.node.or(defaults.node),
                edge: own.edge.or(defaults.edge),
            },
            members,
        };
        if name.is_none() || self.lexer.token == Token::Sign('{') {
            self.block(&mut graph, depth + 1)?;
        }
        self.spend(graph.members.len(), self.lexer.line)?;
        // What it only inherited may change before it is opened again.
        graph.defaults.node.take_if(|own| Some(*own) == defaults.node);
        graph.defaults.edge.take_if(|own| Some(*own) == defaults.edge);
        self.subgraphs.extend(name.map(|name| (name, graph.clone())));
        Ok(graph.members)
    }

    fn spend(&mut self, count: usize, line: usize) -> Parsed<()> {
        let cause = "groups of nodes stand for too many edges or members to fit in memory";
        self.budget = self.budget.checked_sub(count).ok_or_else(|| ParseError::at(line, cause))?;
        Ok(())
    }

    /// A setting, nodes, a subgraph, or a chain of edges between such groups. Returns the groups.
    fn statement(&mut self, defaults: Defaults, depth: usize) -> Parsed<Vec<Vec<u32>>> {
        let line = self.lexer.line;
        let (mut groups, mut has_subgraph) = (Vec::new(), false);
        loop {
            if self.lexer.accept(&Token::Word("subgraph"))? || self.lexer.token == Token::Sign('{')
            {
                groups.push(self.subgraph(defaults, depth)?);
                has_subgraph = true;
            } else {
                let mut names = self.node_names()?;
                if groups.is_empty() && self.lexer.accept(&Token::Sign('='))? {
                    let setting = (names.swap_remove(0), self.lexer.need_name()?);
                    self.settings.0.extend(Some(setting).filter(|_| depth == 1));
                    return Ok(groups);
                }
                // A node takes the defaults that hold where it first appears.
                groups.push(
                    names.iter().map(|name| self.network.mention(name, defaults.node)).collect(),
                );
            }
            if !self.lexer.accept(&Token::EdgeOperator)? {
                break;
            }
        }
        let attributes = self.attributes()?;
        match &groups[..] {
            // The names in `a -- {b c}` say nothing of the vertex order.
            [_] if has_subgraph || (depth > 1 && attributes.is_empty()) => {}
            [nodes] => {
                let record = self.network.node_attributes.add(line, attributes, None);
                nodes.iter().for_each(|&node| self.network.declare(node, record));
            }
            _ => {
                let record = self.network.edge_attributes.add(line, attributes, defaults.edge);
                for (from, to) in groups.iter().zip(&groups[1..]) {
                    // A strict graph also keeps each pair in a map.
                    let cost = if self.opening.is_strict { 2 } else { 1 };
                    self.spend(from.len() * to.len() * cost, line)?;
                    from.iter()
                        .flat_map(|&u| to.iter().map(move |&v| [u, v]))
                        .for_each(|ends| self.add_edge(ends, record));
                }
            }
        }
        Ok(groups)
    }

    /// In a strict graph, a pair that comes again only changes its edge's attributes.
    fn add_edge(&mut self, [u, v]: [u32; 2], record: Record) {
        let (edges, Opening { is_strict, is_directed }) = (&mut self.network.edges, self.opening);
        let pair = if is_directed { [u, v] } else { [u.min(v), u.max(v)] };
        let index =
            if is_strict { *self.pairs.entry(pair).or_insert(edges.len()) } else { edges.len() };
        match edges.get_mut(index) {
            Some((_, earlier)) => {
                *earlier = self.network.edge_attributes.overlay(record, Some(*earlier))
            }
            None => edges.push(([u, v], record)),
        }
    }

    /// Names with commas between them. Ports are dropped.
    fn node_names(&mut self) -> Parsed<Vec<Cow<'a, str>>> {
        let mut names = Vec::new();
        loop {
            names.push(self.lexer.need_name()?);
            while self.lexer.accept(&Token::Sign(':'))? {
                self.lexer.need_name()?;
            }
            if !self.lexer.accept(&Token::Sign(','))? {
                return Ok(names);
            }
        }
    }

    fn attributes(&mut self) -> Parsed<Vec<Attribute<'a>>> {
        let mut attributes = Vec::new();
        while self.lexer.accept(&Token::Sign('['))? {
            while !self.lexer.accept(&Token::Sign(']'))? {
                let key = self.lexer.need_name()?;
                if self.lexer.accept(&Token::Sign('='))? {
                    attributes.push((key, self.lexer.need_name()?));
                }
                self.lexer.accept(&Token::Sign(','))?;
                self.lexer.accept(&Token::Sign(';'))?;
            }
        }
        Ok(attributes)
    }
}
