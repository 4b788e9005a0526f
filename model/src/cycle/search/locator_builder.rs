use std::collections::VecDeque;

use crate::{
    Element,
    cycle::{BeatCounter, Pair, SearchLayout, Step},
};

#[derive(Clone)]
pub(super) struct LocatorBuilder {
    counter: BeatCounter,
    turns: usize,
    pub done: bool,
    ring: VecDeque<Pair>,
    pivot_delay: [Element; 2],
    step: Step,
}

impl LocatorBuilder {
    pub fn new(layout: &SearchLayout) -> Self {
        let (counter, ring) = (BeatCounter::new(layout.terms), vec![[0; 2]; layout.terms].into());
        Self { counter, turns: 0, done: false, ring, pivot_delay: [0; 2], step: Step::default() }
    }

    pub fn locator(&self) -> Vec<Element> {
        self.ring.iter().map(|&[kept, _]| kept).collect()
    }

    /// `request` is the depth of the vertex that asks for a trial, and `steps` lead to it.
    pub fn clock(&mut self, layout: &SearchLayout, basis: &[Pair], request: Option<usize>, steps: &[Step]) {
        let Some(depth) = request else {
            (self.counter.beat, self.turns, self.done) = (0, 0, false);
            return;
        };
        if self.done {
            return;
        }
        let [kept, pivot] = self.step.eliminator().apply(&layout.field, self.ring.pop_front().unwrap_or_default());
        self.ring.push_back([kept, layout.field.mul(self.step.square, pivot) ^ self.pivot_delay[0]]);
        self.pivot_delay = [self.pivot_delay[1], pivot];
        if self.turns == 0 {
            self.ring[0] = basis.get(self.counter.beat).copied().unwrap_or_default();
        }
        if self.counter.beat == 0 {
            self.step = steps.get(self.turns).copied().unwrap_or_default();
            self.pivot_delay = [0; 2];
        }
        self.done = self.turns == depth;
        self.turns += usize::from(self.counter.last());
        self.counter.clock(true);
    }
}
