use crate::cycle::{Bits, cells::beat_counter::BeatCounter, low_ones};

/// A beat inside the core, by lane.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub bits: u64,
    pub reliabilities: [u8; 64],
}

impl Default for Word {
    fn default() -> Self {
        Self { bits: 0, reliabilities: [0; 64] }
    }
}

/// What a framer can hold. The default is all zeros.
pub(crate) trait Lanes: Default {
    /// Clears all but the first `count` lanes.
    fn keep(&mut self, count: usize);
}

impl Lanes for Word {
    fn keep(&mut self, count: usize) {
        self.bits &= low_ones(count);
        self.reliabilities[count..].fill(0);
    }
}

impl Lanes for Bits {
    fn keep(&mut self, count: usize) {
        *self = *self & Bits::low_ones(count);
    }
}

/// LLRs. Those that are missing are zero.
impl Lanes for Vec<i8> {
    fn keep(&mut self, count: usize) {
        self.truncate(count);
    }
}

pub(crate) struct Framer<Data = Word> {
    last_lanes: usize,
    counter: BeatCounter,
    padding: bool,
    pub valid: bool,
    pub data: Data,
    pub last: bool,
    pub misframed: bool,
    pub truncated: bool,
}

impl<Data: Lanes> Framer<Data> {
    pub fn new(beats: usize, last_lanes: usize) -> Self {
        let (counter, data) = (BeatCounter::new(beats), Data::default());
        Self {
            last_lanes,
            counter,
            padding: false,
            valid: false,
            data,
            last: false,
            misframed: false,
            truncated: false,
        }
    }

    pub fn ready(&self, advance: bool) -> bool {
        advance && !self.padding
    }

    pub fn clock(&mut self, valid: bool, data: impl FnOnce() -> Data, tlast: bool, advance: bool) {
        if !advance {
            return;
        }
        self.valid = valid || self.padding;
        if !self.valid {
            return;
        }
        self.last = self.counter.last();
        self.data = if self.padding { Data::default() } else { data() };
        if self.last {
            self.data.keep(self.last_lanes);
        }
        self.misframed = self.padding || !tlast;
        self.truncated = self.padding;
        self.padding = !self.last && (self.padding || tlast);
        self.counter.clock(true);
    }
}
