use super::{beat_counter::BeatCounter, ram::Ram};

#[derive(Clone)]
pub(crate) struct Ring<T> {
    tail: BeatCounter,
    head: BeatCounter,
    ram: Ram<T>,
}

impl<T: Clone + Default> Ring<T> {
    pub fn new(words: usize) -> Self {
        Self { tail: BeatCounter::new(words), head: BeatCounter::new(words), ram: Ram::new(words) }
    }

    pub fn data(&self) -> &T {
        &self.ram.data
    }

    pub fn clock(&mut self, push: Option<T>, advance: bool, pop: bool) {
        let pushed = push.is_some();
        self.ram.clock(push.map(|word| (self.tail.beat, word)), advance.then_some(self.head.beat));
        self.tail.clock(pushed);
        self.head.clock(pop);
    }
}
