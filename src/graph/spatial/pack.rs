//! Groups points into nested cells, by bulk-loading an R-tree and flattening it.

use rayon::prelude::*;
use rstar::primitives::GeomWithData;
use rstar::{ParentNode, Point, RStarInsertionStrategy, RTree, RTreeNode, RTreeParams};

use super::Cell;
use crate::graph::points::{Place, bounding_box};
use crate::graph::{Points, Vertex};

/// Larger sets are halved first, so that the halves load on different cores.
const LARGEST_LOAD: usize = 40_000;

struct Fanout;

impl RTreeParams for Fanout {
    const MIN_SIZE: usize = 2;
    const MAX_SIZE: usize = 9;
    const REINSERTION_COUNT: usize = 1;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

type Item<const AXES: usize> = GeomWithData<[f64; AXES], Vertex>;

enum Group {
    Leaf(Vec<Vertex>),
    Branch(Vec<Group>),
}

/// The cells, root first and parents before children, and the vertices in the cells' order.
pub fn pack(points: &Points) -> (Vec<Cell>, Vec<Vertex>) {
    let [low, high] = bounding_box(points.places());
    let root = if low[2] == high[2] {
        group(&mut items::<2>(points, [low, high]))
    } else {
        group(&mut items::<3>(points, [low, high]))
    };
    let (mut cells, mut order) = (vec![Cell::default()], Vec::new());
    flatten(root, 0, points.places(), &mut cells, &mut order);
    (cells, order)
}

/// The loader cuts along each axis in turn, which is wasted on points that share a coordinate.
/// So it is given turned axes, and coincident points are spread a little, in vertex order.
fn items<const AXES: usize>(points: &Points, [low, high]: [Place; 2]) -> Vec<Item<AXES>> {
    let turn = |a: f64, b: f64| (0.9998 * a - 0.02 * b, 0.02 * a + 0.9998 * b);
    let spread = 0.01 * points.unit_gap() / points.places().len() as f64;
    let item = |(index, place): (usize, &Place)| {
        let (x, y) = turn(place[0] - low[0], place[1] - low[1]);
        let (y, z) = if high[2] > low[2] { turn(y, place[2] - low[2]) } else { (y, 0.0) };
        let key = std::array::from_fn(|axis| [x, y, z][axis] + spread * index as f64);
        Item::new(key, Vertex::new(index))
    };
    points.places().iter().enumerate().map(item).collect()
}

fn group<const AXES: usize>(items: &mut [Item<AXES>]) -> Group
where
    [f64; AXES]: Point<Scalar = f64>,
{
    if items.len() <= LARGEST_LOAD {
        return group_of(RTree::<_, Fanout>::bulk_load_with_params(items.to_vec()).root());
    }
    let width = |axis: usize| {
        let keys = items.iter().step_by(64).map(|item| item.geom()[axis]);
        keys.clone().fold(f64::MIN, f64::max) - keys.fold(f64::MAX, f64::min)
    };
    let axis = (0..AXES).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
    let middle = items.len() / 2;
    items.select_nth_unstable_by(middle, |a, b| a.geom()[axis].total_cmp(&b.geom()[axis]));
    let (left, right) = items.split_at_mut(middle);
    Group::Branch([left, right].into_par_iter().map(group).collect())
}

fn group_of<const AXES: usize>(node: &ParentNode<Item<AXES>>) -> Group
where
    [f64; AXES]: Point<Scalar = f64>,
{
    let (mut vertices, mut groups) = (Vec::new(), Vec::new());
    for child in node.children() {
        match child {
            RTreeNode::Leaf(item) => vertices.push(item.data),
            RTreeNode::Parent(parent) => groups.push(group_of(parent)),
        }
    }
    // An R-tree keeps all its points at one depth, so a node has one kind of child.
    if groups.is_empty() { Group::Leaf(vertices) } else { Group::Branch(groups) }
}

fn flatten(
    group: Group,
    at: usize,
    places: &[Place],
    cells: &mut Vec<Cell>,
    order: &mut Vec<Vertex>,
) {
    let (first_slot, first_child) = (order.len(), cells.len());
    let (bounds, ids, child_count): (_, Vec<Vertex>, _) = match group {
        Group::Leaf(vertices) => {
            order.extend(&vertices);
            (bounding_box(vertices.iter().map(|&vertex| &places[vertex])), vertices, 0)
        }
        Group::Branch(groups) => {
            let count = groups.len();
            cells.resize(first_child + count, Cell::default());
            for (offset, group) in groups.into_iter().enumerate() {
                flatten(group, first_child + offset, places, cells, order);
            }
            let children = &cells[first_child..first_child + count];
            let ids = children.iter().flat_map(|cell| [cell.first_vertex, cell.last_vertex]);
            (bounding_box(children.iter().flat_map(|cell| &cell.bounds)), ids.collect(), count)
        }
    };
    cells[at] = Cell {
        bounds,
        first_vertex: ids.iter().copied().min().unwrap_or_default(),
        last_vertex: ids.iter().copied().max().unwrap_or_default(),
        slots: first_slot as u32..order.len() as u32,
        children: first_child as u32..(first_child + child_count) as u32,
    };
}
