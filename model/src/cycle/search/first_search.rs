use super::{
    Patching, SearchInputs, SearchOutputs, acceptor::Acceptor, first_engine::FirstEngine, first_tree::FirstTree,
    judge::JudgeInputs, locator_builder::LocatorBuilder, quorum::Quorum, setup::Setup, tree::Request,
};
use crate::cycle::{Events, FirstLayout, Layout, Pass, SearchLayout};

pub(super) struct FirstSearch {
    setup: Setup,
    walk: bool,
    engine: FirstEngine,
    quorum: Quorum,
    tree: FirstTree,
    builder: LocatorBuilder,
    acceptor: Acceptor,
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
            acceptor: Acceptor::new(layout, code),
        }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, inputs: &SearchInputs<'_>) -> (SearchOutputs, Patching) {
        let (judging, chosen, weakest) = (self.acceptor.judging(), self.setup.chosen(inputs), &self.setup.weakest);
        let start = self.tree.requesting && self.builder.done && !judging;
        let (flip_extension, tally) = inputs.expected(layout, self.tree.request_depth);
        let step = self.tree.edge_taken(&self.engine).filter(|_| self.walk);
        let outputs = SearchOutputs {
            peek: weakest.peek() || (layout.weighs && judging && inputs.roots.fetch),
            advance: weakest.advance(),
            pass: start.then(|| Pass { locator: self.builder.locator(), flip_extension, code: inputs.notes.code }),
            done: self.acceptor.accepted(layout) || (self.tree.done && !judging),
            found: None,
            events: Events { step, trial_started: start, ..Events::default() },
        };
        let request = Request { depth: self.tree.request_depth, path: 0 };
        let trial = JudgeInputs { chosen, weakest, request, requesting: false, start: start.then_some(tally) };
        let patching = self.acceptor.clock(layout, inputs, &trial);

        if let Some(solution) = chosen {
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
