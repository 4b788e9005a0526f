use super::{beat_counter::BeatCounter, ram::Ram};

pub(crate) struct Delay {
    counter: BeatCounter,
    write_address: usize,
    primed: [bool; 3],
    ram: Ram<bool>,
}

impl Delay {
    pub fn new(words: usize) -> Self {
        Self { counter: BeatCounter::new(words), write_address: 0, primed: [false; 3], ram: Ram::new(words) }
    }

    pub fn bit(&self) -> bool {
        self.primed[2] && self.ram.data
    }

    pub fn advance(&mut self, bit: bool) {
        self.ram.clock(Some((self.write_address, bit)), Some(self.counter.beat));
        self.write_address = self.counter.beat;
        self.primed = [self.primed[0] || self.counter.last(), self.primed[0], self.primed[1]];
        self.counter.clock(true);
    }
}
