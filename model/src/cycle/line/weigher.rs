use super::{
    framer::Word,
    root_search::{Roots, Tally},
};
use crate::cycle::{BeatCounter, Layout, Ram, lanes_of};

pub(crate) struct Weigher {
    tail: BeatCounter,
    head: BeatCounter,
    ram: Ram<Word>,
    /// The adder's.
    beat_cost: u32,
    cost: u32,
}

impl Weigher {
    /// `None` for a core that accepts any cost.
    pub fn new(layout: &Layout, words: usize) -> Option<Self> {
        let start = layout.accept().map(|_| BeatCounter::new(words))?;
        Some(Self { tail: start, head: start, ram: Ram::new(words), beat_cost: 0, cost: 0 })
    }

    /// Returns the hard pass's tally, if it is whole, with what its cost was before the edge.
    pub fn clock(&mut self, word: Option<Word>, roots: Roots) -> Option<Tally> {
        let tally = roots.tally.map(|tally| Tally { cost: self.cost, ..tally });
        self.cost = if tally.is_some() { 0 } else { self.cost } + self.beat_cost;
        self.beat_cost =
            lanes_of(roots.flips.unwrap_or(0)).map(|lane| u32::from(self.ram.data.reliabilities[lane])).sum();
        self.ram.clock(word.map(|word| (self.tail.beat, word)), Some(self.head.beat));
        self.tail.clock(word.is_some());
        self.head.clock(roots.fetch);
        tally
    }
}
