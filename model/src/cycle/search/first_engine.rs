use super::{first_tree::Edge, weakest::Entry};
use crate::{
    Element, Field,
    cycle::{Eliminator, FirstLayout, Pair, Step},
};

/// One lane's registers.
#[derive(Clone, Copy, Default)]
pub(super) struct Lane {
    parent: Pair,
    factor: Element,
    pub child: Pair,
}

#[derive(Clone)]
pub(super) struct FirstEngine {
    layout: FirstLayout,
    /// By rank, with room for every lane of every phase.
    squares: Vec<Element>,
    banks: Vec<Vec<Pair>>,
    /// The discrepancies of the child's first edge, of the parent's next, and of the next of each bank's parent.
    first_child: Pair,
    sibling: Pair,
    siblings: Vec<Pair>,
    sibling_lane: Option<usize>,
    /// Without its depth and rank.
    pub step: Step,
    /// The bank and the phase of the values that are multiplied on this clock, and of those that are written.
    multiplied: (Option<usize>, usize),
    written: (Option<usize>, usize),
    pub lanes: Vec<Lane>,
    /// The discrepancies of the child's leaf.
    pub leaf: Pair,
}

impl FirstEngine {
    /// The first step's parent is put in bank 0, where the Verilog has `fresh_q`.
    pub fn new(field: &Field, layout: FirstLayout, list: &[Entry], first_child: Pair) -> Self {
        let places = layout.lanes * layout.phases;
        let points = || (0..places).map(|rank| list.get(rank).map_or(0, |entry| entry.point));
        Self {
            layout,
            squares: points().map(|point| field.mul(point, point)).collect(),
            banks: vec![points().map(|point| [1, point]).collect(); layout.banks],
            first_child,
            sibling: [0; 2],
            siblings: vec![[0; 2]; layout.banks],
            sibling_lane: None,
            step: Step::default(),
            multiplied: (None, 0),
            written: (None, 0),
            lanes: vec![Lane::default(); layout.lanes],
            leaf: [0; 2],
        }
    }

    /// A clock of the walk with `go_i` high. `key` has the discrepancies of a step of the key equation that is to come.
    pub fn clock(&mut self, field: &Field, edge: &Edge, key: Option<Pair>) {
        let FirstLayout { lanes, phases, ranks, .. } = self.layout;
        let (eliminator, square) = (self.step.eliminator(), if edge.depth == 0 { 0 } else { self.squares[edge.rank] });
        if edge.phase == 0 {
            let fetched = if edge.first_child { self.first_child } else { self.siblings[edge.bank] };
            let Eliminator { discrepancies, pivot_is_kept } = Eliminator::new(fetched, edge.kept_is_lower);
            self.step = Step { discrepancies, square, pivot_is_kept, ..Step::default() };
        }
        if edge.phase == 2 {
            self.first_child = key.unwrap_or(self.lanes[1].child);
        }
        if edge.phase + 1 == phases {
            self.siblings[edge.bank] = self.sibling;
        }
        if let Some(lane) = self.sibling_lane {
            self.sibling = self.lanes[lane].parent;
        }
        let sibling = edge.rank + 1;
        self.sibling_lane = (sibling < ranks && sibling / lanes == edge.phase).then_some(sibling % lanes);

        for (index, lane) in self.lanes.iter_mut().enumerate() {
            let rank = edge.phase * lanes + index;
            let parent = self.banks[edge.bank][rank];
            if let (Some(bank), phase) = self.written {
                self.banks[bank][phase * lanes + index] = lane.child;
            }
            let [kept, pivot] = eliminator.apply(field, lane.parent);
            let factor = self.squares[rank] ^ square;
            *lane = Lane { parent, factor, child: [kept, field.mul(lane.factor, pivot)] };
        }
        if edge.phase == 1 {
            self.leaf = self.lanes[0].child;
            self.multiplied.0 = edge.child_bank;
        }
        self.written = self.multiplied;
        self.multiplied.1 = edge.phase;
    }
}
