use super::{
    key_equation::{KeyEquation, Solution},
    syndromes::{Syndromes, Tag},
};
use crate::{
    Element,
    cycle::{FixedLayout, Layout, cells::beat_counter::BeatCounter},
};

pub(crate) struct Solvers {
    turn: BeatCounter,
    /// A frame's odd syndromes travel with it, in case it needs a search.
    solvers: Vec<KeyEquation<(Tag, Vec<Element>)>>,
}

impl Solvers {
    pub fn new(layout: &Layout, line: &FixedLayout) -> Self {
        let solvers = (0..line.solvers).map(|_| KeyEquation::new(layout, line.key)).collect();
        Self { turn: BeatCounter::new(line.solvers), solvers }
    }

    pub fn solved(&self) -> Option<(Solution, Tag, Vec<Element>)> {
        let solver = self.solvers.iter().find(|solver| solver.valid)?;
        let (tag, syndromes) = solver.tag.clone();
        Some((solver.solution(), tag, syndromes))
    }

    pub fn clock(&mut self, layout: &Layout, syndromes: &Syndromes) {
        for (index, solver) in self.solvers.iter_mut().enumerate() {
            let offered = syndromes.valid && index == self.turn.beat;
            assert!(!offered || solver.ready(solver.valid), "a solver is free on its turn");
            let offer = offered.then(|| (&syndromes.odd[..], (syndromes.tag, syndromes.odd.clone())));
            solver.clock(layout, offer, solver.valid);
        }
        self.turn.clock(syndromes.valid);
    }
}
