use std::collections::VecDeque;

use super::key_steps::KeySteps;
use crate::{
    Element,
    cycle::{BeatCounter, FirstLayout, Layout, Pair, SearchLayout, Step},
};

#[derive(Clone)]
pub(super) struct Replayer {
    lanes: usize,
    b_squared: Element,
    key_steps: KeySteps,
    phase: BeatCounter,
    turning: bool,
    replayed: usize,
    more: bool,
    all: bool,
    pub done: bool,
    step: Step,
    ring: VecDeque<Pair>,
    pivot_delay: [Element; 2],
}

impl Replayer {
    /// As a restart leaves it.
    pub fn new(layout: &SearchLayout, code: &Layout, walk: FirstLayout, key_steps: KeySteps) -> Self {
        let b = layout.field.gamma(layout.roots.stretch(layout, code));
        let mut ring = VecDeque::from([[1, 0], [0, b]]);
        ring.resize(walk.replay_fold * walk.replay_lanes, [0; 2]);
        Self {
            lanes: walk.replay_lanes,
            b_squared: layout.field.mul(b, b),
            key_steps,
            phase: BeatCounter::new(walk.replay_fold),
            turning: false,
            replayed: 0,
            more: false,
            all: false,
            done: false,
            step: Step::default(),
            ring,
            pivot_delay: [0; 2],
        }
    }

    pub fn locator(&self, layout: &SearchLayout) -> Vec<Element> {
        self.ring.iter().take(layout.terms).map(|&[kept, _]| kept).collect()
    }

    /// `request` is the depth of the vertex that asks for a trial, and `steps` lead to it.
    pub fn clock(&mut self, layout: &SearchLayout, request: Option<usize>, steps: &[Step]) {
        let (field, free, more) = (&layout.field, !self.turning || self.phase.last(), self.more);
        for _ in 0..if self.turning { self.lanes } else { 0 } {
            let [kept, pivot] = self.step.eliminator().apply(field, self.ring.pop_front().unwrap_or_default());
            let raised = field.mul(self.step.square, pivot) ^ field.mul(self.b_squared, self.pivot_delay[0]);
            self.ring.push_back([kept, raised]);
            self.pivot_delay = [self.pivot_delay[1], pivot];
        }
        self.phase.clock(self.turning);
        self.done = self.all && free;
        (self.more, self.all) = (request.is_some_and(|depth| depth != self.replayed), request == Some(self.replayed));
        if !free {
            return;
        }
        (self.turning, self.pivot_delay) = (true, [0; 2]);
        if let Some(key) = self.key_steps.step() {
            self.step = Step { discrepancies: key.discrepancies, pivot_is_kept: key.pivot_is_kept, ..Step::default() };
            self.key_steps.next();
        } else if more {
            self.step = steps[self.replayed];
            self.replayed += 1;
        } else {
            self.turning = false;
        }
    }
}
