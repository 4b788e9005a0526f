use super::{
    Patching, SearchInputs, SearchOutputs,
    bound::Bound,
    horner_engine::HornerEngine,
    judge::{Judge, JudgeInputs},
    locator_builder::LocatorBuilder,
    scan_engine::ScanEngine,
    setup::{Setup, higher_degree},
    tree::Tree,
};
use crate::cycle::{Events, Layout, Pass, SearchLayout, TreeLayout};

#[derive(Clone)]
enum Engine {
    Horner(Box<HornerEngine>),
    Scan(ScanEngine),
}

#[derive(Clone)]
pub(super) struct BestSearch {
    setup: Setup,
    engine: Engine,
    tree: Tree,
    builder: LocatorBuilder,
    judge: Judge,
    /// `None` until it runs.
    bound: Option<Bound>,
}

impl BestSearch {
    pub fn by_horner(layout: &SearchLayout, code: &Layout, tree: TreeLayout) -> Self {
        Self::new(layout, code, tree, Engine::Horner(Box::new(HornerEngine::new(layout, tree))))
    }

    pub fn by_scan(layout: &SearchLayout, code: &Layout, tree: TreeLayout) -> Self {
        Self::new(layout, code, tree, Engine::Scan(ScanEngine::new(layout, tree)))
    }

    fn new(layout: &SearchLayout, code: &Layout, tree: TreeLayout, engine: Engine) -> Self {
        let (setup, builder, judge) = (Setup::new(layout, code), LocatorBuilder::new(layout), Judge::new(code));
        Self { setup, engine, tree: Tree::new(tree), builder, judge, bound: None }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, inputs: &SearchInputs<'_>) -> (SearchOutputs, Patching) {
        let (chosen, evaluated) = (self.setup.chosen(inputs), self.setup.done());
        let start = self.tree.requesting && self.builder.done && !self.judge.busy;
        let (known, proved) = (self.judge.known, self.bound.as_ref().is_some_and(|bound| bound.proved));
        let (flip_extension, tally) = inputs.expected(layout, self.tree.request.depth);

        let triggered = match &self.engine {
            Engine::Horner(engine) => engine.triggered(layout),
            Engine::Scan(engine) => engine.triggered,
        };
        let (step, bank_write) = match (&mut self.engine, self.setup.point()) {
            (Engine::Horner(engine), Some((rank, point))) => (None, engine.load(rank, point)),
            (Engine::Scan(engine), Some((rank, point))) => {
                engine.load(rank, point);
                (None, None)
            }
            (Engine::Horner(engine), None) if evaluated => engine.clock(layout, &self.tree),
            (Engine::Scan(engine), None) if evaluated => engine.clock(layout, &self.tree),
            _ => (None, None),
        };
        let (weakest, tree) = (&self.setup.weakest, &self.tree);
        let trial_spared = tree.requesting && known && !start;
        let outputs = SearchOutputs {
            peek: weakest.peek() || (self.judge.busy && inputs.roots.fetch),
            advance: weakest.advance(),
            pass: start.then(|| Pass { locator: self.builder.locator(), flip_extension, code: inputs.notes.code }),
            done: proved || (evaluated && !tree.walking && tree.ready && !self.judge.busy),
            found: None,
            events: Events { step, bank_write, trial_started: start, trial_spared, proved, ..Events::default() },
        };

        if let Some(solution) = chosen.filter(|_| layout.always && inputs.notes.hard_found) {
            let bound =
                self.bound.get_or_insert_with(|| Bound::new(higher_degree(layout.of(inputs.notes.code), solution)));
            bound.clock(&weakest.entries[..layout.eta], self.judge.best_cost());
        }
        let (request, requesting) = (tree.request, tree.requesting);
        let trial = JudgeInputs { chosen, weakest, request, requesting, start: start.then_some(tally) };
        let patching = self.judge.clock(layout, inputs, &trial);
        if let Some(solution) = chosen {
            self.builder.clock(layout, &solution.basis, tree.requesting.then_some(tree.request.depth), &tree.steps);
            if evaluated {
                self.tree.clock(step, triggered, start || known);
            } else {
                self.tree.rest(solution.excess);
            }
        }
        self.setup.clock(layout, inputs);
        (outputs, patching)
    }
}
