//! The step that keeps only some vertices' limits, and puts a few shortcuts for all other edges.

use super::case::{Case, OpenEdge, Trail, add};
use super::forest::Merges;
use super::steps::Kernel;
use crate::graph::{DisjointSets, Graph, Vertex};

impl Case {
    /// `self` is the whole graph's case, whose first taken edges are the required ones.
    pub fn shrunk(
        mut self,
        Kernel { focus, penalties, shortcuts }: &Kernel,
        graph: &Graph,
        trail: &mut Trail,
    ) -> Result<Option<Self>, String> {
        let (count, required) = (graph.vertex_count(), graph.required());
        for &edge in &trail.taken[required.len()..] {
            (self.needed, self.goal) = (self.needed + 1, self.goal + i128::from(edge.weight));
            self.open.push(edge);
        }
        trail.rewind(required.len());
        let mut by_vertex = vec![0; count];
        for &(vertex, by) in penalties {
            by_vertex[vertex] = add(by_vertex[vertex], by.into(), 1)?;
            self.goal = add(self.goal, by.into(), trail.rooms[vertex].into())?;
        }
        for OpenEdge { ends: [u, v], weight, .. } in &mut self.open {
            let penalised = i128::from(*weight) + by_vertex[*u] + by_vertex[*v];
            *weight = penalised.try_into().map_err(|_| "a weight is too large")?;
        }
        let mut is_focus = vec![false; count];
        focus.iter().for_each(|&vertex| is_focus[vertex] = true);
        graph.vertices().filter(|&v| !is_focus[v]).for_each(|v| trail.rooms[v] = count as u32 - 1);

        let mut sets = DisjointSets::of(count, required);
        let mut placed = |ends: [Vertex; 2]| ends.map(|end| sets.find(end));
        self.open.iter_mut().for_each(|edge| edge.parts = placed(edge.ends));
        let shortcut = |&([a, b], weight): &([Vertex; 2], i64)| OpenEdge {
            id: 0,
            ends: [a.min(b), a.max(b)],
            parts: placed([a, b]),
            weight,
        };
        let mut shortcuts: Vec<_> = shortcuts.iter().map(shortcut).collect();
        let is_at_focus = |edge: &OpenEdge| edge.ends.iter().any(|&end| is_focus[end]);
        if shortcuts.iter().any(is_at_focus) {
            return Err("a shortcut ends at a vertex of the focus".into());
        }
        let weights: Vec<_> = shortcuts.iter().map(|edge| edge.weight.into()).collect();
        let (by_shortcuts, _) = Merges::kruskal(count, &weights, |at| shortcuts[at].parts);
        trail.number(&mut shortcuts);
        let mut others: Vec<_> = self.open.extract_if(.., |edge| !is_at_focus(edge)).collect();
        self.open.append(&mut shortcuts);
        self.part_count = count;

        // For each set that the other edges have joined, one of its parts that stay.
        let mut stays = vec![None; count];
        self.open.iter().flat_map(|edge| edge.parts).for_each(|part| stays[part] = Some(part));
        others.sort_unstable_by_key(|edge| edge.weight);
        for OpenEdge { parts: [a, b], weight, .. } in others {
            let ends = [a, b].map(|part| stays[sets.find(part)]);
            if !sets.join(a, b) {
                continue;
            }
            stays[sets.find(a)] = ends[0].or(ends[1]);
            let [Some(a), Some(b)] = ends else {
                (self.needed, self.goal) = (self.needed - 1, self.goal - i128::from(weight));
                continue;
            };
            if by_shortcuts.bottleneck([a, b]) > weight.into() {
                return Err("the graph has a lighter way than the shortcuts give".into());
            }
        }
        Ok(self.taking(Vec::new(), trail))
    }
}
