//! Nodes and links, as NetworkX, D3, vis.js and Cytoscape write them, and lists of neighbours.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::value::{Entries, Json, Keyed, Lines, attributes, find};
use crate::read::error::Parsed;
use crate::read::network::attributes::{Record, take};
use crate::read::network::model::{Network, lacks_ends, take_ends};
use crate::read::number::Number;
use crate::read::purpose::{Purpose, are_twins, exact_purpose, hints_at, purpose};

const NEIGHBOUR_KEYS: [&str; 9] =
    ["target", "to", "destination", "dest", "neighbor", "neighbour", "node", "id", "name"];

const NEIGHBOUR_LISTS: [&str; 7] =
    ["neighbors", "neighbours", "adjacent", "edges", "links", "connections", "destinations"];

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

/// The ends and attributes of what is known to be an edge. A list has the ends, perhaps a key, and a
/// weight or attributes. In an object, keys such as `n1` and `n2` or `id_from` and `id_to` will do.
fn split_edge(edge: Json) -> Option<([Json; 2], Entries)> {
    if let [source, target, ref rest @ ..] = edge.items()[..] {
        let names = ["weight", "4", "5", "6"].into_iter().map(Cow::from);
        let data = rest.iter().find(|item| item.is_object()).map(|data| data.unwrapped());
        let entries = data.unwrap_or_else(|| names.zip(rest.iter().copied()).collect());
        return Some(([source, target], entries));
    }
    let mut entries = edge.unwrapped();
    let are_ends = |a: &str, b: &str| {
        are_twins(a, b) || (hints_at(a, Purpose::Source) && hints_at(b, Purpose::Target))
    };
    let ends = ends_in(&mut entries).or_else(|| {
        let at = entries.windows(2).position(|two| are_ends(&two[0].0, &two[1].0))?;
        Some([entries.remove(at).1, entries.remove(at).1])
    })?;
    Some((ends, entries))
}

/// An entry of a list of neighbours: `"B"`, `["B", 5]` or `{"to": "B", "weight": 5}`.
pub fn neighbour(item: Json) -> Option<(Json, Entries)> {
    let mut entries = item.unwrapped();
    match item.items()[..] {
        [other, weight] if other.is_scalar() => Some((other, weight_entries(weight))),
        _ if item.is_scalar() => Some((item, entries)),
        _ => take(&mut entries, &NEIGHBOUR_KEYS)
            .or_else(|| take_for(&mut entries, &[Purpose::Target, Purpose::Id]))
            .map(|other| (other, entries)),
    }
}

fn take_for<'a>(entries: &mut Entries<'a>, purposes: &[Purpose]) -> Option<Json<'a>> {
    let position = |&wanted| entries.iter().position(|(key, _)| exact_purpose(key) == Some(wanted));
    purposes.iter().find_map(position).map(|at| entries.remove(at).1)
}

/// Whether each neighbour in the list or map is known.
fn are_known(neighbours: Json, is_known: impl Fn(&str) -> bool) -> bool {
    let is_neighbour = |item| neighbour(item).is_some_and(|(other, _)| is_known(&other.id()));
    neighbours.items().into_iter().all(is_neighbour)
        && neighbours.entries().iter().all(|(key, _)| is_known(key))
}

/// Takes a node's id out of its entries, unless it stands under one.
fn own_id<'a>(key: Option<Cow<'a, str>>, entries: &mut Entries<'a>) -> Option<Cow<'a, str>> {
    key.or_else(|| take(entries, &["origin", "source", "from", "id", "name"]).map(Json::id))
}

/// The key under which the nodes list each other, whatever it is called.
pub fn neighbours_key<'a>(nodes: &[Keyed<'a>]) -> Option<Cow<'a, str>> {
    let mut keys = nodes.first()?.1.unwrapped();
    keys.retain(|(_, value)| !value.is_scalar());
    keys.first()?;
    let id = |(key, node): &Keyed<'a>| own_id(key.clone(), &mut node.unwrapped());
    let ids: HashSet<_> = nodes.iter().map(id).collect::<Option<_>>()?;
    keys.into_iter().take(20).map(|entry| entry.0).find(|key| {
        let lists: Vec<_> =
            nodes.iter().filter_map(|node| find(&node.1.unwrapped(), &[key])).collect();
        let size = |list: &Json| list.items().len() + list.entries().len();
        // Coordinates may happen to be ids.
        let is_position = |list: &Json| {
            size(list) == size(&lists[0])
                && list.items().first().is_some_and(|item| item.number().is_some())
        };
        let is_known = |list: &Json| are_known(*list, |id| ids.contains(id));
        lists.iter().any(|list| size(list) > 0 && is_known(list))
            && (NEIGHBOUR_LISTS.contains(&&**key)
                || (lists.iter().all(is_known) && !lists.iter().all(is_position)))
    })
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
                let name = find(&entries, &["name", "label"])
                    .or_else(|| take_for(&mut entries.clone(), &[Purpose::Name]));
                self.named.extend(name.map(|name| (name.id(), index.clone())));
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

    fn add(&mut self, ends: [End<'a>; 2], edge: Json<'a>, mut entries: Entries<'a>) {
        // A weight may lie one level down, in an object of any name.
        for at in 0..entries.len() {
            let (key, value) = &entries[at];
            let is_weight = |key: &str| purpose(key) == Some(Purpose::Weight);
            if value.is_object() && is_weight(key) {
                entries[at].1 = value.measure();
            } else if let Some(inner) = value.entries().into_iter().find(|(key, _)| is_weight(key))
                && find(&entries, &[&inner.0]).is_none()
            {
                entries[at] = inner;
            }
        }
        let record =
            self.network.edge_attributes.add(self.lines.of(edge), attributes(entries), None);
        self.edges.push((ends, record));
    }

    pub fn edge_between(&mut self, ends: [Json<'a>; 2], edge: Json<'a>, entries: Entries<'a>) {
        self.add(ends.map(End::from), edge, entries);
    }

    /// `more` is what the file says of the edge elsewhere.
    pub fn edge(&mut self, edge: Json<'a>, more: Entries<'a>) -> Parsed<()> {
        let (ends, mut entries) = split_edge(edge)
            .filter(|(ends, _)| ends.iter().all(|end| end.raw() != "null"))
            .ok_or_else(|| lacks_ends(self.lines.of(edge)))?;
        entries.splice(0..0, more);
        self.edge_between(ends, edge, entries);
        Ok(())
    }

    fn knows(&self, id: &str) -> bool {
        self.named.contains_key(id)
            || (self.named.is_empty() && self.network.ids.find(id).is_some())
    }

    fn joins_nodes(&self, edge: Json) -> bool {
        // A longer list is a route.
        edge.items().len() <= 3
            && split_edge(edge)
                .is_some_and(|(ends, _)| ends.iter().all(|end| self.knows(&end.id())))
    }

    /// Whether the object's keys name edges, and not the nodes whose neighbours they list.
    pub fn are_edges_by_id(&self, part: Json) -> bool {
        let edges = part.entries();
        let is_pair = |edge: Json| edge.items().len() == 2 && self.joins_nodes(edge);
        edges.iter().all(|(_, edge)| ends_in(&mut edge.unwrapped()).is_some())
            || (edges.iter().all(|&(_, edge)| is_pair(edge))
                && edges.iter().any(|(id, _)| !self.knows(id)))
    }

    /// Whether the part holds edges or neighbours, and all are among the nodes declared so far.
    pub fn is_linked_by(&self, part: Json) -> bool {
        let (edges, maps) = (part.items(), part.entries());
        let is_map = |(id, others): &(Cow<str>, Json)| {
            self.knows(id) && !others.is_scalar() && are_known(*others, |id| self.knows(id))
        };
        edges.len() + maps.len() > 0
            && edges.into_iter().all(|edge| self.joins_nodes(edge))
            && (maps.iter().all(is_map) || self.are_edges_by_id(part))
    }

    /// A list whose items are edges, nodes, or things with a list of edges or of neighbours.
    pub fn mixed(&mut self, items: &[Json<'a>]) -> Parsed<()> {
        for &item in items {
            let entries = item.unwrapped();
            if item.is_array() || ends_in(&mut entries.clone()).is_some() {
                self.edge(item, Vec::new())?;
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
                list.items().into_iter().try_for_each(|edge| self.edge(edge, Vec::new()))?;
                continue;
            }
            self.node_with_neighbours((None, item), Some(list))?;
        }
        Ok(())
    }

    pub fn nodes_with_neighbours(&mut self, nodes: Vec<Keyed<'a>>, key: &str) -> Parsed<()> {
        nodes.into_iter().try_for_each(|node| {
            let list = find(&node.1.unwrapped(), &[key]);
            self.node_with_neighbours(node, list)
        })
    }

    fn node_with_neighbours(
        &mut self,
        (key, node): Keyed<'a>,
        list: Option<Json<'a>>,
    ) -> Parsed<()> {
        let mut entries = node.unwrapped();
        let id = own_id(key, &mut entries).ok_or_else(|| lacks_ends(self.lines.of(node)))?;
        entries.retain(|entry| list.is_none_or(|list| !list.is(entry.1)));
        self.network.has_implicit_nodes = true;
        self.node_with_id(&id, node, entries)?;
        let node = self.network.mention(&id, None);
        list.map_or(Ok(()), |list| self.neighbours(node, list))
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
        let only = (neighbours.is_scalar() && neighbours.raw() != "null").then_some(neighbours);
        for item in neighbours.items().into_iter().chain(only) {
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
    let has_edges = |list: &Json| {
        list.items().first().is_some_and(|item| {
            item.is_object()
                && (ends_in(&mut item.unwrapped()).is_some()
                    || find(&item.unwrapped(), &NEIGHBOUR_KEYS[..6]).is_some())
        })
    };
    find(entries, &NEIGHBOUR_LISTS)
        .filter(|list| !list.is_scalar())
        .or_else(|| entries.iter().map(|entry| entry.1).find(has_edges))
}
