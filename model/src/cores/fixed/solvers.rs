use super::{FixedLayout, job_queue::Load};
use crate::{
    Element,
    cycle::{BeatCounter, Intake, KeyEquation, Layout, Solution, Tag},
};

pub(crate) struct Solvers {
    turn: BeatCounter,
    oldest: BeatCounter,
    /// A frame's odd syndromes travel with it, in case it needs a search.
    solvers: Vec<KeyEquation<(Tag, Vec<Element>)>>,
}

impl Solvers {
    pub fn new(layout: &Layout, line: &FixedLayout) -> Self {
        let solvers = (0..line.solvers).map(|_| KeyEquation::new(layout, line.key)).collect();
        Self { turn: BeatCounter::new(line.solvers), oldest: BeatCounter::new(line.solvers), solvers }
    }

    pub fn solved(&self) -> Option<(Solution, Tag, Load)> {
        let solver = Some(&self.solvers[self.oldest.beat]).filter(|solver| solver.valid)?;
        let (mut solution, (tag, syndromes)) = (solver.solution(), solver.tag.clone());
        let steps = std::mem::take(&mut solution.steps);
        Some((solution, tag, Load { syndromes, steps }))
    }

    pub fn clock(&mut self, layout: &Layout, Intake { syndromes, tag, .. }: &Intake) {
        let solved = self.solvers[self.oldest.beat].valid;
        for (index, solver) in self.solvers.iter_mut().enumerate() {
            let offered = syndromes.valid && index == self.turn.beat;
            let take = solved && index == self.oldest.beat;
            assert!(!offered || solver.ready(take), "a solver is free on its turn");
            let offer = offered.then(|| (&syndromes.odd[..], tag.code, (*tag, syndromes.odd.clone())));
            solver.clock(layout, offer, take);
        }
        self.turn.clock(syndromes.valid);
        self.oldest.clock(solved);
    }
}
