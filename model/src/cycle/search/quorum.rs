use super::{first_engine::FirstEngine, first_tree::Edge};
use crate::cycle::{Eliminator, FirstLayout, SearchLayout, lanes_of};

#[derive(Clone)]
pub(super) struct Quorum {
    walk: FirstLayout,
    /// The lowest rank of a witness.
    first_witness: usize,
    /// For the child and for its leaf: the lanes that are zero, how many of those count, and the sum of that so far.
    zero_lanes: [u64; 2],
    zeros: [usize; 2],
    counts: [usize; 2],
}

impl Quorum {
    pub fn new(walk: FirstLayout) -> Self {
        Self { walk, first_witness: 1, zero_lanes: [0; 2], zeros: [0; 2], counts: [0; 2] }
    }

    /// For the child, and for its leaf.
    pub fn met(&self, layout: &SearchLayout) -> [bool; 2] {
        self.counts.map(|count| count >= layout.quorum)
    }

    /// A clock of the walk with `go_i` high.
    pub fn clock(&mut self, layout: &SearchLayout, edge: &Edge, engine: &FirstEngine) {
        let FirstLayout { lanes, phases, .. } = self.walk;
        let carried = if edge.phase == 4 % phases { [0; 2] } else { self.counts };
        self.counts = [0, 1].map(|pattern| carried[pattern] + self.zeros[pattern]);

        let first_rank = (edge.phase + phases - 3) % phases * lanes;
        let witnesses = self.first_witness..layout.witnesses;
        self.zeros = self
            .zero_lanes
            .map(|zeros| lanes_of(zeros).filter(|lane| witnesses.contains(&(first_rank + lane))).count());

        let leaf = Eliminator { discrepancies: engine.leaf, pivot_is_kept: false };
        self.zero_lanes = engine.lanes.iter().rev().fold([0; 2], |[child_zeros, leaf_zeros], lane| {
            let [leaf_kept, _] = leaf.apply(&layout.field, lane.child);
            [child_zeros << 1 | u64::from(lane.child[0] == 0), leaf_zeros << 1 | u64::from(leaf_kept == 0)]
        });
        self.first_witness += usize::from(edge.phase == 2 && edge.depth == 1);
    }
}
