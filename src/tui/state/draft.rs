//! A graph taken apart, so that vertices and edges can be added, changed and removed.

use crate::conditions::Finder;
use crate::graph::{
    Constraints, Edge, Graph, LISTED_POINTS, Labels, Limits, Points, Scale, TooHeavy, Vertex,
    Weight,
};
use crate::read::{Number, weight_at_most};

/// Its errors are whole sentences.
pub type Edited<T> = Result<T, String>;

pub struct Draft {
    names: Vec<Box<str>>,
    limits: Limits,
    constraints: Constraints,
    scale: Scale,
    /// `None` while the weights come from `coordinates`.
    edges: Option<Vec<Edge>>,
    /// A point set's own, or else the positions on the map; empty if there are none.
    coordinates: Vec<[f64; 3]>,
}

const TOO_HEAVY: &str = "The weights would be too large, or too fine, to add up exactly.";

pub fn is_pair_of(edge: Edge, [a, b]: [Vertex; 2]) -> bool {
    edge.ends() == [a.min(b), a.max(b)]
}

/// Digits with an optional sign and decimal point, perhaps in km; and how many decimals they have.
fn plain_number(text: &str) -> Edited<(&str, u32)> {
    let text = text.trim().trim_end_matches("km").trim_end();
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | '-'));
    let decimals =
        text.split_once('.').map_or(0, |(_, fraction)| fraction.trim_end_matches('0').len());
    match is_plain && text.parse::<f64>().is_ok() {
        true => Ok((text, decimals as u32)),
        false => Err("Type a number such as 12 or 2.5.".into()),
    }
}

pub fn parse_weight(text: &str, scale: Scale) -> Edited<Weight> {
    weight_at_most(plain_number(text)?.0, scale).ok_or_else(|| TOO_HEAVY.into())
}

impl Draft {
    pub fn of(old: &Graph, limits: Limits) -> Self {
        let graph = old.constrained(&Constraints::default());
        let on_map = |&[x, y]: &[f64; 2]| [x, y, 0.0];
        Self {
            names: graph.vertices().map(|vertex| graph.labels().get(vertex).into()).collect(),
            limits,
            constraints: old.constraints().clone(),
            scale: graph.scale(),
            edges: graph.table().filter(|_| graph.points().is_none()).map(|table| table.to_vec()),
            coordinates: match graph.points() {
                Some(points) => graph.vertices().map(|vertex| points.coordinates(vertex)).collect(),
                None => graph.positions().into_iter().flatten().map(on_map).collect(),
            },
        }
    }

    /// `old`, here and below, is the graph that the draft was made of.
    pub fn finish(self, old: &Graph) -> Edited<(Graph, Limits)> {
        let limits = self.limits.clone();
        Ok((self.graph(old).map_err(|TooHeavy| TOO_HEAVY)?, limits))
    }

    pub fn remove_edge(&mut self, old: &Graph, edge: Edge) -> Edited<()> {
        self.list_edges(old)?.retain(|kept| kept.ends() != edge.ends());
        self.retain_pairs(|pair| !is_pair_of(edge, pair));
        Ok(())
    }

    fn graph(mut self, old: &Graph) -> Result<Graph, TooHeavy> {
        let labels = Labels::Named(self.names);
        let mut graph = match (self.edges, old.points()) {
            (None, Some(points)) => {
                let points = Points::new(self.coordinates, points.metric(), points.rounding())?;
                Graph::from_points(labels, points)
            }
            (edges, _) => {
                let graph = Graph::from_edges(labels, edges.unwrap_or_default(), self.scale)?;
                let positions: Vec<_> = self.coordinates.iter().map(|&[x, y, _]| [x, y]).collect();
                if positions.is_empty() { graph } else { graph.with_positions(positions) }
            }
        };
        graph.provenance = old.provenance;
        let most = self.constraints.max_weight.map(|most| old.scale().show(most).to_string());
        self.constraints.max_weight = most.and_then(|most| weight_at_most(&most, graph.scale()));
        Ok(graph.constrained(&self.constraints))
    }

    /// Once one distance is changed, a point set becomes a list of edges on a map.
    fn list_edges(&mut self, old: &Graph) -> Edited<&mut Vec<Edge>> {
        if self.edges.is_none() {
            let free = old.constrained(&Constraints::default());
            let table = free.table().ok_or_else(|| {
                format!(
                    "Above {LISTED_POINTS} points every pair keeps its distance. \
                     R requires an edge, F forbids it."
                )
            })?;
            self.edges = Some(table.to_vec());
            self.coordinates =
                old.positions().into_iter().flatten().map(|&[x, y]| [x, y, 0.0]).collect();
        }
        Ok(self.edges.get_or_insert_default())
    }

    fn retain_pairs(&mut self, is_kept: impl Fn([Vertex; 2]) -> bool) {
        self.constraints.required.retain(|&pair| is_kept(pair));
        self.constraints.forbidden.retain(|&pair| is_kept(pair));
    }

    pub fn weigh(&mut self, old: &Graph, [a, b]: [Vertex; 2], text: &str) -> Edited<()> {
        if a == b {
            return Err("An edge needs two different vertices.".into());
        }
        let (text, decimals) = plain_number(text)?;
        let (before, decimals) = (self.scale, decimals.max(self.scale.decimals));
        let typed = Number::parse(text).and_then(|typed| typed.units(decimals)).ok_or(TOO_HEAVY)?;
        let count = self.names.len();
        let edges = self.list_edges(old)?;
        edges.retain(|&other| !is_pair_of(other, [a, b]));
        let exact = |edge: &Edge| before.exact_in(decimals, edge.weight);
        let scale = Scale::holding(decimals, edges.iter().map(exact).chain([typed]), count)
            .map_err(|TooHeavy| TOO_HEAVY)?;
        edges.iter_mut().for_each(|edge| edge.weight = scale.at_most(exact(edge)));
        edges.push(Edge::new(a, b, scale.at_most(typed)));
        self.scale = scale;
        Ok(())
    }

    pub fn add(&mut self, old: &Graph, is_blank: bool, text: &str) -> Edited<()> {
        if is_blank {
            self.drop_vertex(Vertex(0));
        }
        // Known names may hold commas of their own.
        let finder = Finder::new(old);
        let known = |pair: &str, comma: usize| {
            Some([finder.vertex(&pair[..comma]).ok()?, finder.vertex(&pair[comma + 1..]).ok()?])
        };
        if let Some((pair, weight)) = text.rsplit_once(',').filter(|_| !is_blank)
            && let Some(ends) = pair.match_indices(',').find_map(|(comma, _)| known(pair, comma))
        {
            return self.weigh(old, ends, weight);
        }
        let fields: Vec<_> = text.split(',').map(str::trim).collect();
        match (&fields[..], self.coordinates.is_empty()) {
            ([name], true) => self.add_vertex(name).map(drop),
            ([a, b, weight], true) => {
                let ends = [self.vertex_named(a)?, self.vertex_named(b)?];
                self.weigh(old, ends, weight)
            }
            (_, true) => Err("Type a name for a vertex, or A,B,5 for an edge.".into()),
            (_, false) => self.add_place(old, &fields),
        }
    }

    fn add_place(&mut self, old: &Graph, fields: &[&str]) -> Edited<()> {
        let is_geographic = old.provenance.is_geographic;
        let number = |text: &str| text.parse::<f64>().ok().filter(|value| value.is_finite());
        let place = match fields {
            [name @ .., a, b] if !name.is_empty() => {
                number(a).zip(number(b)).map(|(a, b)| (name, a, b))
            }
            _ => None,
        };
        let place =
            place.filter(|&(_, a, b)| !is_geographic || (a.abs() <= 90.0 && b.abs() <= 180.0));
        let (name, a, b) = place.ok_or(match is_geographic {
            true => "Type a new name, its latitude and its longitude, as in Depot,52.1,-1.3.",
            false => "Type a new name and its coordinates, as in Depot,4,7.",
        })?;
        self.add_vertex(&name.join(", "))?;
        // A position on a map has its longitude first.
        self.coordinates.push(if is_geographic && self.edges.is_some() {
            [b, a, 0.0]
        } else {
            [a, b, 0.0]
        });
        Ok(())
    }

    fn vertex_named(&mut self, name: &str) -> Edited<Vertex> {
        let known = self.names.iter().position(|known| **known == *name);
        known.map_or_else(|| self.add_vertex(name), |index| Ok(Vertex::new(index)))
    }

    /// Where limits differ, it gets the commonest.
    fn add_vertex(&mut self, name: &str) -> Edited<Vertex> {
        if name.is_empty() {
            return Err("A vertex needs a name.".into());
        } else if self.names.iter().any(|known| **known == *name) {
            return Err(format!("There is a vertex \"{name}\" already."));
        }
        if let Limits::PerVertex(each) = &mut self.limits {
            let mut sorted = each.to_vec();
            sorted.sort_unstable();
            let commonest = sorted.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
            *each = each.iter().copied().chain([commonest.and_then(|run| run[0])]).collect();
        }
        self.names.push(name.into());
        Ok(Vertex::new(self.names.len() - 1))
    }

    pub fn remove_vertex(&mut self, vertex: Vertex) -> Edited<()> {
        if self.names.len() == 1 {
            return Err("A graph keeps at least one vertex. N starts a new one.".into());
        }
        self.drop_vertex(vertex);
        Ok(())
    }

    fn drop_vertex(&mut self, gone: Vertex) {
        let renumbered = |vertex: Vertex| Vertex(vertex.0 - u32::from(vertex > gone));
        self.names.remove(gone.index());
        if !self.coordinates.is_empty() {
            self.coordinates.remove(gone.index());
        }
        if let Limits::PerVertex(each) = &mut self.limits {
            *each = [&each[..gone.index()], &each[gone.index() + 1..]].concat().into();
        }
        self.retain_pairs(|pair| !pair.contains(&gone));
        let Constraints { required, forbidden, .. } = &mut self.constraints;
        required.iter_mut().chain(forbidden).for_each(|pair| *pair = pair.map(renumbered));
        if let Some(edges) = &mut self.edges {
            edges.retain(|edge| !edge.touches(gone));
            edges
                .iter_mut()
                .for_each(|edge| (edge.u, edge.v) = (renumbered(edge.u), renumbered(edge.v)));
        }
    }
}
