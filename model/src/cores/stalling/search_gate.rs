use super::StallingLayout;
use crate::cycle::{BeatCounter, Closed, search::SearchOutputs};

pub(crate) struct SearchGate {
    max_cycles: Option<usize>,
    pub peek: BeatCounter,
    pub run: bool,
    clocks: usize,
    /// How the oldest frame's search ended; the default if it had none.
    pub closed: Closed,
}

impl SearchGate {
    pub fn new(line: &StallingLayout) -> Self {
        let peek = BeatCounter::new(line.buffer_words);
        Self { max_cycles: line.max_cycles, peek, run: false, clocks: 0, closed: Closed::default() }
    }

    /// Returns whether the frame is closed on this clock.
    pub fn clock(&mut self, start: bool, head: BeatCounter, search: &SearchOutputs, take: bool) -> bool {
        let out_of_time = self.run && self.max_cycles == Some(self.clocks + 1);
        let close = search.done || out_of_time;
        self.clocks = if self.run { self.clocks + 1 } else { 0 };
        if search.peek {
            self.peek.clock(search.advance);
        } else {
            self.peek = head;
        }
        if take {
            self.closed = Closed::default();
        } else if self.run {
            self.closed = Closed { cut_short: out_of_time && !search.done, found: search.found };
        }
        self.run = !close && (self.run || start);
        close
    }
}
