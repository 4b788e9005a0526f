use super::verdict::Answer;
use crate::cycle::{
    FixedLayout, Layout,
    cells::{delay::Delay, ring::Ring},
};

/// What the delay line keeps for each frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct Header {
    /// The hard decoder's.
    pub answer: Answer,
    pub open: bool,
    pub queued: bool,
}

pub(crate) struct DelayLine {
    marks: Delay,
    due: [bool; 2],
    headers: Ring<Header>,
    beats: Ring<u64>,
}

impl DelayLine {
    pub fn new(layout: &Layout, line: &FixedLayout) -> Self {
        Self {
            marks: Delay::new(line.mark_words),
            due: [false; 2],
            headers: Ring::new(line.frames),
            beats: Ring::new(line.frames * layout.output_beats),
        }
    }

    pub fn due(&self) -> Option<Header> {
        self.due[1].then_some(*self.headers.data())
    }

    pub fn bits(&self) -> u64 {
        *self.beats.data()
    }

    pub fn clock(&mut self, advance: bool, mark: bool, header: Option<Header>, bits: Option<u64>, pop: bool) {
        self.headers.clock(header, advance, advance && self.marks.bit());
        self.beats.clock(bits, advance, pop);
        if advance {
            self.due = [self.marks.bit(), self.due[0]];
            self.marks.advance(mark);
        }
    }
}
