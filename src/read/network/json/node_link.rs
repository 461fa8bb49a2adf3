//! Nodes and links, as NetworkX, D3, vis.js and Cytoscape write them, and lists of neighbours.

use std::borrow::Cow;

use foldhash::HashMap;

use super::value::{Entries, Json, Lines, attributes, find};
use crate::read::error::Parsed;
use crate::read::network::attributes::{Record, take};
use crate::read::network::model::{Network, lacks_ends, take_ends};
use crate::read::number::Number;

const NEIGHBOUR_KEYS: [&str; 9] =
    ["target", "to", "destination", "dest", "neighbor", "neighbour", "node", "id", "name"];

pub struct Builder<'a, 'l, 't> {
    network: Network<'a>,
    lines: &'l Lines<'t>,
    /// The id of each node that has only a name, which is its index in the list.
    named: HashMap<Cow<'a, str>, String>,
    /// Ends are resolved last, when it is known whether numbers are ids or indices.
    edges: Vec<([End<'a>; 2], Record)>,
}

enum End<'a> {
    /// By its id number.
    Node(u32),
    Id(Cow<'a, str>),
    /// A whole number without quotes.
    Whole(u64),
}

impl<'a> From<Json<'a>> for End<'a> {
    fn from(value: Json<'a>) -> Self {
        value.number().and_then(Number::count).map_or_else(|| Self::Id(value.id()), Self::Whole)
    }
}

/// Takes the ends out of an edge's entries: two keys, or one with a pair.
pub fn ends_in<'a>(entries: &mut Entries<'a>) -> Option<[Json<'a>; 2]> {
    take_ends(entries).or_else(|| {
        let pair = find(entries, &["nodes", "ends", "endpoints", "vertices", "between"])?.items();
        pair.try_into().ok()
    })
}

/// An entry of a list of neighbours: `"B"`, `["B", 5]` or `{"to": "B", "weight": 5}`.
pub fn neighbour(item: Json) -> Option<(Json, Entries)> {
    let mut entries = item.unwrapped();
    match item.items()[..] {
        [other, weight] if other.is_scalar() => Some((other, weight_entries(weight))),
        _ if item.is_scalar() => Some((item, entries)),
        _ => take(&mut entries, &NEIGHBOUR_KEYS).map(|other| (other, entries)),
    }
}

fn weight_entries(value: Json) -> Entries {
    if value.is_object() { value.unwrapped() } else { vec![("weight".into(), value)] }
}

impl<'a, 'l, 't> Builder<'a, 'l, 't> {
    pub fn new(lines: &'l Lines<'t>) -> Self {
        Self { network: Network::default(), lines, named: HashMap::default(), edges: Vec::new() }
    }

    /// A list of nodes, or an object of them by id. Some files give only their number.
    pub fn nodes(&mut self, nodes: Json<'a>) -> Parsed<()> {
        nodes.entries().into_iter().try_for_each(|(id, node)| {
            let pos = node.is_array().then(|| ("pos".into(), node));
            self.node_with_id(&id, node, node.unwrapped().into_iter().chain(pos).collect())
        })?;
        nodes.items().into_iter().try_for_each(|node| self.node(node).map(drop))
    }

    /// Returns its id.
    fn node(&mut self, node: Json<'a>) -> Parsed<Cow<'a, str>> {
        let (id, entries) = match node.items()[..] {
            [id, data] if data.is_object() => (Some(id), data.unwrapped()),
            _ if node.is_object() => {
                let mut entries = node.unwrapped();
                (take(&mut entries, &["id", "key", "node_id", "nodeId"]), entries)
            }
            [_, _, ..] => (None, vec![("pos".into(), node)]),
            _ => (Some(node), Vec::new()),
        };
        let id = id.map_or_else(
            || {
                let index = self.network.ids.len().to_string();
                self.network.prefers_labels = true;
                self.named.extend(
                    find(&entries, &["name", "label"]).map(|name| (name.id(), index.clone())),
                );
                index.into()
            },
            Json::id,
        );
        self.node_with_id(&id, node, entries).map(|()| id)
    }

    pub fn node_with_id(&mut self, id: &str, node: Json<'a>, entries: Entries<'a>) -> Parsed<()> {
        let record =
            self.network.node_attributes.add(self.lines.of(node), attributes(entries), None);
        self.network.add_node(id, record)
    }

    fn add(&mut self, ends: [End<'a>; 2], edge: Json<'a>, entries: Entries<'a>) {
        let record =
            self.network.edge_attributes.add(self.lines.of(edge), attributes(entries), None);
        self.edges.push((ends, record));
    }

    pub fn edge_between(&mut self, ends: [Json<'a>; 2], edge: Json<'a>, entries: Entries<'a>) {
        self.add(ends.map(End::from), edge, entries);
    }

    /// An object with its ends, or a list: the ends, perhaps a key, and a weight or attributes.
    pub fn edge(&mut self, edge: Json<'a>) -> Parsed<()> {
        let mut entries = edge.unwrapped();
        let ends = match edge.items()[..] {
            [source, target, ref rest @ ..] => {
                let names = ["weight", "4", "5", "6"].into_iter().map(Cow::from);
                entries = rest.iter().find(|item| item.is_object()).map_or_else(
                    || names.zip(rest.iter().copied()).collect(),
                    |data| data.unwrapped(),
                );
                Some([source, target])
            }
            _ => ends_in(&mut entries),
        };
        let ends = ends.filter(|ends| ends.iter().all(|end| end.raw() != "null"));
        self.edge_between(ends.ok_or_else(|| lacks_ends(self.lines.of(edge)))?, edge, entries);
        Ok(())
    }

    /// A list whose items are edges, nodes, or things with a list of edges or of neighbours.
    pub fn mixed(&mut self, items: &[Json<'a>]) -> Parsed<()> {
        for &item in items {
            let mut entries = item.unwrapped();
            if item.is_array() || ends_in(&mut entries.clone()).is_some() {
                self.edge(item)?;
                continue;
            }
            let Some(list) = inner_list(&entries) else {
                find(&entries, &["id"]).ok_or_else(|| lacks_ends(self.lines.of(item)))?;
                self.node(item)?;
                continue;
            };
            if list.items().iter().all(|edge| ends_in(&mut edge.unwrapped()).is_some())
                && !list.items().is_empty()
            {
                list.items().into_iter().try_for_each(|edge| self.edge(edge))?;
                continue;
            }
            let id = take(&mut entries, &["origin", "source", "from", "id", "name"])
                .ok_or_else(|| lacks_ends(self.lines.of(item)))?
                .id();
            self.network.has_implicit_nodes = true;
            self.node_with_id(&id, item, entries)?;
            let node = self.network.mention(&id, None);
            self.neighbours(node, list)?;
        }
        Ok(())
    }

    /// NetworkX's `adjacency`: a list of neighbours for each node, in their order.
    pub fn adjacency(&mut self, lists: Json<'a>) -> Parsed<()> {
        if lists.items().len() != self.network.ids.len() {
            return Err(self
                .lines
                .fault(lists, "the adjacency does not have one list for each node"));
        }
        (0..).zip(lists.items()).try_for_each(|(node, list)| self.neighbours(node, list))
    }

    /// `{"A": {"B": 3}}`, `{"A": {"B": {"weight": 3}}}` or `{"A": [["B", 3]]}`.
    pub fn neighbour_maps(&mut self, maps: Entries<'a>) -> Parsed<()> {
        self.network.has_implicit_nodes = true;
        maps.into_iter().try_for_each(|(id, neighbours)| {
            if self.network.ids.find(&id).is_none() {
                self.node_with_id(&id, neighbours, Vec::new())?;
            }
            let node = self.network.mention(&id, None);
            self.neighbours(node, neighbours)
        })
    }

    fn neighbours(&mut self, node: u32, neighbours: Json<'a>) -> Parsed<()> {
        for (other, edge) in
            neighbours.entries().into_iter().filter(|(_, edge)| edge.raw() != "null")
        {
            self.add([End::Node(node), End::Id(other)], edge, weight_entries(edge));
        }
        for item in neighbours.items() {
            let (other, entries) =
                neighbour(item).ok_or_else(|| lacks_ends(self.lines.of(item)))?;
            self.add([End::Node(node), End::Id(other.id())], item, entries);
        }
        Ok(())
    }

    pub fn finish(self) -> Network<'a> {
        let Self { mut network, named, edges, .. } = self;
        let count = network.ids.len() as u64;
        let indices = || {
            edges
                .iter()
                .flat_map(|(ends, _)| ends)
                .filter_map(|end| if let End::Whole(index) = end { Some(*index) } else { None })
        };
        let (least, most) = (indices().min().unwrap_or(0), indices().max().unwrap_or(0));
        let has_numeric_ids =
            !network.prefers_labels && network.ids.iter().any(|id| Number::parse(id).is_some());
        let counts_from = |first: u64| {
            (first..).zip(network.ids.iter()).all(|(number, id)| id.parse() == Ok(number))
        };
        // Numbers that are no ids count the nodes, from 0 or else from 1. So do ids that count up.
        let fits = |&first: &u64| {
            least >= first && most < count + first && (!has_numeric_ids || counts_from(first))
        };
        let first = [0, 1].into_iter().find(fits);
        for (ends, record) in edges {
            let mut by_id =
                |id: &str| network.mention(named.get(id).map_or(id, String::as_str), None);
            let ends = ends.map(|end| match (end, first) {
                (End::Node(node), _) => node,
                (End::Whole(index), Some(first)) => (index - first) as u32,
                (End::Whole(id), None) => by_id(&id.to_string()),
                (End::Id(id), _) => by_id(&id),
            });
            network.edges.push((ends, record));
        }
        network
    }
}

/// The list of edges or of neighbours that an object holds.
pub fn inner_list<'a>(entries: &Entries<'a>) -> Option<Json<'a>> {
    let named =
        ["neighbors", "neighbours", "adjacent", "edges", "links", "connections", "destinations"];
    let has_edges = |list: &Json| {
        list.items().first().is_some_and(|item| {
            item.is_object()
                && (ends_in(&mut item.unwrapped()).is_some()
                    || find(&item.unwrapped(), &NEIGHBOUR_KEYS[..6]).is_some())
        })
    };
    find(entries, &named)
        .filter(|list| !list.is_scalar())
        .or_else(|| entries.iter().map(|entry| entry.1).find(has_edges))
}
