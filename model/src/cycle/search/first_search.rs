use super::{
    Patching, SearchInputs, SearchOutputs, first_engine::FirstEngine, first_tree::FirstTree,
    locator_builder::LocatorBuilder, quorum::Quorum, setup::Setup,
};
use crate::cycle::{Events, FirstLayout, Layout, Pass, SearchLayout, Tally};

pub(super) struct FirstSearch {
    setup: Setup,
    walk: bool,
    engine: FirstEngine,
    quorum: Quorum,
    tree: FirstTree,
    builder: LocatorBuilder,
    judging: bool,
    found: bool,
    tally: Tally,
}

impl FirstSearch {
    pub fn new(layout: &SearchLayout, code: &Layout, walk: FirstLayout) -> Self {
        Self {
            setup: Setup::new(layout, code),
            walk: false,
            engine: FirstEngine::new(walk),
            quorum: Quorum::new(walk),
            tree: FirstTree::new(walk),
            builder: LocatorBuilder::new(layout),
            judging: false,
            found: false,
            tally: Tally::default(),
        }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, inputs: &SearchInputs<'_>) -> (SearchOutputs, Patching) {
        let start = self.tree.requesting && self.builder.done && !self.judging;
        let (flip_extension, tally) = inputs.expected(layout, self.tree.request_depth);
        let step = self.tree.edge_taken(&self.engine).filter(|_| self.walk);
        let outputs = SearchOutputs {
            peek: self.setup.weakest.peek(),
            advance: self.setup.weakest.advance(),
            pass: start.then(|| Pass { locator: self.builder.locator(), flip_extension, code: inputs.notes.code }),
            done: self.found || (self.tree.done && !self.judging),
            found: None,
            events: Events { step, trial_started: start, ..Events::default() },
        };
        let flips = inputs.roots.flips.filter(|_| self.judging);
        let patching = Patching { flips, improved: self.found.then_some(self.tally.flips) };

        let success = inputs.roots.tally.filter(|_| self.judging).map(|tally| tally == self.tally);
        self.judging = start || (self.judging && success != Some(false));
        self.found = success == Some(true);
        if start {
            self.tally = tally;
        }

        if let Some(solution) = self.setup.chosen(inputs) {
            if self.walk {
                let request = self.tree.requesting.then_some(self.tree.request_depth);
                self.builder.clock(layout, &solution.basis, request, &self.tree.steps);
                self.walk_on(layout, start);
            } else {
                self.tree.rest(solution.excess);
                self.engine.rest(self.setup.point());
            }
        }
        self.walk = self.setup.done();
        self.setup.clock(layout, inputs);
        (outputs, patching)
    }

    fn walk_on(&mut self, layout: &SearchLayout, served: bool) {
        if !self.tree.go {
            self.tree.wait(served);
            return;
        }
        let edge = self.tree.edge();
        self.tree.clock(&self.engine, self.quorum.met(layout));
        if layout.quorum > 0 {
            self.quorum.clock(layout, &edge, &self.engine);
        }
        self.engine.clock(&layout.field, &edge);
    }
}
