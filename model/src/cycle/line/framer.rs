use crate::cycle::{Beat, BeatCounter, Bits, Layout, low_ones};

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
    /// For each code, a frame's beats and the lanes in use on its last.
    shapes: Vec<(usize, usize)>,
    has_ids: bool,
    counter: BeatCounter,
    padding: bool,
    pub valid: bool,
    pub data: Data,
    pub code: u8,
    pub unknown: bool,
    pub last: bool,
    pub misframed: bool,
    pub truncated: bool,
}

impl<Data: Lanes> Framer<Data> {
    pub fn new(layout: &Layout, shape: impl Fn(&Layout) -> (usize, usize)) -> Self {
        Self {
            shapes: layout.each_code().iter().map(shape).collect(),
            has_ids: layout.several(),
            counter: BeatCounter::new(1),
            padding: false,
            valid: false,
            data: Data::default(),
            code: 0,
            unknown: false,
            last: false,
            misframed: false,
            truncated: false,
        }
    }

    pub fn ready(&self, advance: bool) -> bool {
        advance && !self.padding
    }

    pub fn clock(&mut self, valid: bool, data: impl FnOnce() -> Data, beat: &Beat, advance: bool) {
        if !advance {
            return;
        }
        self.valid = valid || self.padding;
        if !self.valid {
            return;
        }
        if self.has_ids && self.counter.beat == 0 {
            self.unknown = usize::from(beat.id) >= self.shapes.len();
            self.code = if self.unknown { 0 } else { beat.id };
        }
        let (tlast, (beats, last_lanes)) = (beat.last, self.shapes[usize::from(self.code)]);
        self.counter.beats = beats;
        self.last = self.counter.last();
        self.data = if self.padding { Data::default() } else { data() };
        if self.last {
            self.data.keep(last_lanes);
        }
        self.misframed = self.padding || !tlast;
        self.truncated = self.padding;
        self.padding = !self.last && (self.padding || tlast);
        self.counter.clock(true);
    }
}
