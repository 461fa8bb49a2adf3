//! The inequalities that the regional ascent penalises: each vertex's cap, and then the cuts.

use foldhash::HashMap;

use crate::certificate::Cut;
use crate::graph::{Edge, Vertex};

pub struct Rows {
    /// The right-hand sides.
    pub limits: Vec<i64>,
    pub cuts: Vec<Cut>,
    /// By vertex, to spare most edges the lookup.
    is_in_cut: Vec<bool>,
    cut_rows: HashMap<[Vertex; 2], Vec<usize>>,
}

impl Rows {
    pub fn new(caps: &[u32]) -> Self {
        let (limits, is_in_cut) =
            (caps.iter().map(|&cap| cap.into()).collect(), vec![false; caps.len()]);
        Self { limits, cuts: Vec::new(), is_in_cut, cut_rows: HashMap::default() }
    }

    /// The rows that count the edge, each as often as it does.
    #[inline]
    pub fn of(&self, edge: Edge) -> impl Iterator<Item = usize> {
        let cuts = self.is_in_cut[edge.u].then(|| self.cut_rows.get(&edge.ends())).flatten();
        edge.ends().map(Vertex::index).into_iter().chain(cuts.into_iter().flatten().copied())
    }

    /// What `edges` add up to in each row.
    pub fn sums(&self, edges: &[Edge]) -> Vec<i64> {
        let mut sums = vec![0; self.limits.len()];
        edges.iter().for_each(|&edge| self.of(edge).for_each(|row| sums[row] += 1));
        sums
    }

    /// Only `candidates` get coefficients. Leaving out the rest weakens a cut but keeps it valid.
    pub fn add<'a>(&mut self, cuts: Vec<Cut>, candidates: impl Iterator<Item = &'a Edge>) {
        let members = |cut: &Cut| [cut.vertices.clone(), cut.sets.concat()].concat();
        cuts.iter().flat_map(members).for_each(|vertex| self.is_in_cut[vertex] = true);
        let near: Vec<_> =
            candidates.filter(|it| self.is_in_cut[it.u] && self.is_in_cut[it.v]).collect();
        for cut in cuts {
            for &&Edge { u, v, .. } in &near {
                let holds =
                    |set: &&Vec<Vertex>| [u, v].iter().all(|end| set.binary_search(end).is_ok());
                let ends = cut.vertices.iter().filter(|&&it| it == u || it == v).count();
                for _ in 0..(ends + cut.sets.iter().filter(holds).count()) / 2 {
                    self.cut_rows.entry([u, v]).or_default().push(self.limits.len());
                }
            }
            let caps: i64 = cut.vertices.iter().map(|&vertex| self.limits[vertex]).sum();
            let within: usize = cut.sets.iter().map(|set| set.len() - 1).sum();
            self.limits.push((caps + within as i64) / 2);
            self.cuts.push(cut);
        }
    }
}
