//! Graphviz DOT.
//!
//! The parser crates were no use here: one is under the GPL, and the other refuses unquoted
//! non-ASCII names and `a -- {b c}`, and recurses without a bound.

use std::borrow::Cow;

use super::dot_lexer::{Lexer, Token};
use super::{Attribute, Network};
use crate::read::bounds::{MOST_NESTING, too_deep};
use crate::read::context::Context;
use crate::read::error::{ParseError, Parsed};

/// Two large subgraphs joined by one `--` could otherwise make billions of edges.
const MOST_EDGES: usize = 50_000_000;

/// The attributes that `node [...]` and `edge [...]` have set in a subgraph.
#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Vec<Attribute<'a>>,
    edge: Vec<Attribute<'a>>,
}

struct Parser<'a, 'c> {
    lexer: Lexer<'a>,
    network: Network<'a>,
    context: &'c Context<'c>,
}

pub fn is_dot(text: &str) -> bool {
    Lexer::new(text).and_then(|mut lexer| opening(&mut lexer)).is_ok()
}

/// Reads up to the first brace.
fn opening(lexer: &mut Lexer) -> Parsed<()> {
    lexer.accept(&Token::Word("strict"))?;
    if !lexer.accept(&Token::Word("graph"))? && !lexer.accept(&Token::Word("digraph"))? {
        return Err(lexer.unexpected("graph or digraph"));
    }
    lexer.name()?;
    if lexer.token == Token::Sign('{') { Ok(()) } else { Err(lexer.unexpected("{")) }
}

pub fn parse<'a>(text: &'a str, context: &Context) -> Parsed<Network<'a>> {
    let network = Network { has_implicit_nodes: true, ..Network::new("DOT") };
    let mut parser = Parser { lexer: Lexer::new(text)?, network, context };
    opening(&mut parser.lexer)?;
    parser.block(Defaults::default(), 1)?;
    parser.lexer.accept(&Token::Sign(';'))?;
    match parser.lexer.token {
        Token::End => Ok(parser.network),
        _ => Err(parser.lexer.unexpected("the end of the file after one graph")),
    }
}

/// Later values replace earlier ones, so that a list never outgrows the distinct names.
fn overlay<'a>(attributes: &mut Vec<Attribute<'a>>, more: Vec<Attribute<'a>>) {
    attributes.retain(|(key, _)| more.iter().all(|(other, _)| key != other));
    attributes.extend(more);
}

impl<'a> Parser<'a, '_> {
    /// Statements in braces. Returns the nodes that they mention.
    fn block(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Parsed<Vec<u32>> {
        if depth > MOST_NESTING {
            return Err(too_deep(self.lexer.line));
        }
        self.lexer.expect('{')?;
        let mut members = Vec::new();
        while !self.lexer.accept(&Token::Sign('}'))? {
            self.context.progress.reach(self.lexer.offset());
            if self.lexer.accept(&Token::Word("node"))? {
                overlay(&mut defaults.node, self.attributes()?);
            } else if self.lexer.accept(&Token::Word("edge"))? {
                overlay(&mut defaults.edge, self.attributes()?);
            } else if self.lexer.accept(&Token::Word("graph"))? {
                self.attributes()?;
            } else if !self.lexer.accept(&Token::Sign(';'))? {
                let mentioned = self.statement(&defaults, depth)?;
                members.extend(mentioned.into_iter().flatten().filter(|_| depth > 1));
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// A setting, nodes, a subgraph, or a chain of edges between such groups. Returns the groups.
    fn statement(&mut self, defaults: &Defaults<'a>, depth: usize) -> Parsed<Vec<Vec<u32>>> {
        let line = self.lexer.line;
        let mut groups = Vec::new();
        let mut names = Vec::new();
        loop {
            let is_subgraph = self.lexer.accept(&Token::Word("subgraph"))?;
            if is_subgraph || self.lexer.token == Token::Sign('{') {
                self.lexer.name()?;
                groups.push(self.block(defaults.clone(), depth + 1)?);
            } else {
                names = self.node_names()?;
                if groups.is_empty() && self.lexer.accept(&Token::Sign('='))? {
                    return self.lexer.need_name().map(|_| Vec::new());
                }
                groups.push(names.iter().map(|name| self.mention(name, line, defaults)).collect());
            }
            if !self.lexer.accept(&Token::Link)? {
                break;
            }
        }
        let attributes = self.attributes()?;
        if groups.len() == 1 {
            // The names in `a -- {b c}` say nothing of the vertex order.
            names.retain(|_| depth == 1 || !attributes.is_empty());
            names
                .iter()
                .for_each(|name| _ = self.network.add_node(name, line, attributes.iter().cloned()));
            return Ok(groups);
        }
        let item = self.network.item(line, defaults.edge.iter().cloned().chain(attributes));
        for (from, to) in groups.iter().zip(&groups[1..]) {
            if self.network.edges.len() + from.len() * to.len() > MOST_EDGES {
                return Err(ParseError::at(
                    line,
                    format!("the graph has more than {MOST_EDGES} edges"),
                ));
            }
            let pairs = from.iter().flat_map(|&u| to.iter().map(move |&v| [u, v]));
            self.network.edges.extend(pairs.map(|ends| (ends, item.clone())));
        }
        Ok(groups)
    }

    /// A node takes the defaults that hold where it first appears.
    fn mention(&mut self, name: &str, line: usize, defaults: &Defaults<'a>) -> u32 {
        match self.network.ids.find(name) {
            Some(number) => number,
            None if defaults.node.iter().any(|(key, _)| key == "limit") => {
                self.network.add_node(name, line, defaults.node.iter().cloned())
            }
            None => self.network.number(name),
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
