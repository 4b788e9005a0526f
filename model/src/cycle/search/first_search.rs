use super::{Patching, SearchInputs, SearchOutputs, acceptor::Acceptor, first_walk::FirstWalk, weakest::Weakest};
use crate::cycle::{Events, FirstLayout, Layout, SearchLayout};

#[derive(Clone)]
pub(super) struct FirstSearch {
    walk: FirstLayout,
    weakest: Weakest,
    /// While `listed_q` is high.
    walking: Option<(FirstWalk, Acceptor)>,
}

impl FirstSearch {
    pub fn new(layout: &SearchLayout, code: &Layout, walk: FirstLayout) -> Self {
        Self { walk, weakest: Weakest::new(layout, code), walking: None }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, inputs: &SearchInputs<'_>) -> (SearchOutputs, Patching) {
        let (weakest, notes) = (&mut self.weakest, inputs.notes);
        let Some((walk, acceptor)) = &mut self.walking else {
            let outputs =
                SearchOutputs { peek: weakest.peek(), advance: weakest.advance(), ..SearchOutputs::default() };
            if let Some(solution) = inputs.solution.filter(|_| weakest.done()) {
                let walk = FirstWalk::new(layout, self.walk, notes, &solution.steps, &weakest.entries);
                self.walking = Some((walk, Acceptor::new(layout, notes, &weakest.entries)));
            } else {
                weakest.clock(layout, inputs.word, inputs.hard_flips);
            }
            return (outputs, Patching::default());
        };
        let (peek, done) = (inputs.roots.fetch, acceptor.accepted || (walk.done() && !acceptor.busy));
        let walked = walk.clock(layout, !acceptor.busy);
        let (pass, flips) = walked.trial.unzip();
        let patching = acceptor.clock(layout, flips, inputs.roots, Some((inputs.word, inputs.hard_flips)));
        let events = Events { step: walked.step, trial_started: pass.is_some(), ..Events::default() };
        (SearchOutputs { peek, advance: true, pass, done, found: None, events }, patching)
    }
}
