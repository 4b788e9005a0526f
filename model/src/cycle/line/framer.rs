use crate::cycle::{cells::beat_counter::BeatCounter, low_ones};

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

pub(crate) struct Framer {
    last_lanes: usize,
    counter: BeatCounter,
    padding: bool,
    pub valid: bool,
    pub data: Word,
    pub last: bool,
    pub misframed: bool,
    pub truncated: bool,
}

impl Framer {
    pub fn new(beats: usize, last_lanes: usize) -> Self {
        let (counter, data) = (BeatCounter::new(beats), Word::default());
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

    pub fn clock(&mut self, valid: bool, data: impl FnOnce() -> Word, tlast: bool, advance: bool) {
        if !advance {
            return;
        }
        self.valid = valid || self.padding;
        if !self.valid {
            return;
        }
        self.last = self.counter.last();
        self.data = if self.padding { Word::default() } else { data() };
        if self.last {
            self.data.bits &= low_ones(self.last_lanes);
            self.data.reliabilities[self.last_lanes..].fill(0);
        }
        self.misframed = self.padding || !tlast;
        self.truncated = self.padding;
        self.padding = !self.last && (self.padding || tlast);
        self.counter.clock(true);
    }
}
