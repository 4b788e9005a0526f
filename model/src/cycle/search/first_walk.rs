use super::{
    first_engine::FirstEngine, first_tree::FirstTree, key_steps::KeySteps, quorum::Quorum, replayer::Replayer,
    weakest::Entry,
};
use crate::{
    Element,
    cycle::{FirstLayout, Notes, Pass, SearchLayout, Step, flips_extension},
};

#[derive(Default)]
pub(crate) struct WalkOutputs {
    /// A trial that starts, and the flips that it has if it is a candidate.
    pub trial: Option<(Pass, usize)>,
    pub step: Option<Step>,
}

#[derive(Clone)]
pub(crate) struct FirstWalk {
    walk: FirstLayout,
    notes: Notes,
    /// As they are at the start.
    all_key_steps: KeySteps,
    key_steps: KeySteps,
    engine: FirstEngine,
    quorum: Quorum,
    tree: FirstTree,
    /// `None` while `restart_q` is high.
    replayer: Option<Replayer>,
}

impl FirstWalk {
    /// On the first clock with `run_i` high.
    pub fn new(
        layout: &SearchLayout,
        walk: FirstLayout,
        notes: Notes,
        steps: &[(Element, bool)],
        list: &[Entry],
    ) -> Self {
        let key_steps = KeySteps::new(layout.of(notes.code), steps);
        Self {
            walk,
            notes,
            engine: FirstEngine::new(&layout.field, walk, list, key_steps.step().unwrap_or_default().discrepancies),
            all_key_steps: key_steps.clone(),
            key_steps,
            quorum: Quorum::new(walk),
            tree: FirstTree::new(walk),
            replayer: None,
        }
    }

    pub fn done(&self) -> bool {
        self.tree.done
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, free: bool) -> WalkOutputs {
        let (Notes { code, parity, .. }, tree) = (self.notes, &self.tree);
        let trial =
            self.replayer.as_ref().filter(|replayer| tree.requesting && replayer.done && free).map(|replayer| {
                let degree = layout.of(code).t + tree.request_depth;
                let flip_extension = flips_extension(layout, parity, degree);
                (Pass { locator: replayer.locator(layout), flip_extension, code }, degree + usize::from(flip_extension))
            });
        let outputs = WalkOutputs { trial, step: tree.edge_taken(&self.engine) };
        match &mut self.replayer {
            _ if outputs.trial.is_some() => self.replayer = None,
            Some(replayer) => replayer.clock(layout, tree.requesting.then_some(tree.request_depth), &tree.steps),
            None => self.replayer = Some(Replayer::new(layout, layout.of(code), self.walk, self.all_key_steps.clone())),
        }
        if self.tree.go {
            self.walk_on(layout);
        } else {
            self.tree.wait(outputs.trial.is_some());
        }
        outputs
    }

    fn walk_on(&mut self, layout: &SearchLayout) {
        let key = self.key_steps.step().map(|step| step.discrepancies);
        let edge = self.tree.edge(key.is_some());
        self.tree.clock(&self.engine, self.quorum.met(layout), key.is_some());
        if layout.quorum > 0 {
            self.quorum.clock(layout, &edge, &self.engine);
        }
        self.engine.clock(&layout.field, &edge, key);
        if edge.phase == 0 {
            self.key_steps.next();
        }
    }
}
