use super::framer::Word;
use crate::cycle::{BeatCounter, Ram};

pub(crate) struct FrameBuffer {
    tail: BeatCounter,
    flips_tail: BeatCounter,
    pub head: BeatCounter,
    free: usize,
    pub words: Ram<Word>,
    pub flips: Ram<u64>,
}

impl FrameBuffer {
    pub fn new(free: usize) -> Self {
        let (start, words, flips) = (BeatCounter::new(free), Ram::new(free), Ram::new(free));
        Self { tail: start, flips_tail: start, head: start, free, words, flips }
    }

    pub fn room(&self) -> bool {
        self.free > 0
    }

    /// `read` is the address that an advance asks for.
    pub fn clock(&mut self, word: Option<Word>, flips: Option<u64>, read: Option<usize>, pop: bool) {
        self.words.clock(word.map(|word| (self.tail.beat, word)), read);
        self.flips.clock(flips.map(|flips| (self.flips_tail.beat, flips)), read);
        self.free = self.free - usize::from(word.is_some()) + usize::from(pop);
        self.tail.clock(word.is_some());
        self.flips_tail.clock(flips.is_some());
        self.head.clock(pop);
    }
}
