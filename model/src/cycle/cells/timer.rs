use super::{gauge::Gauge, ring::Ring};

pub(crate) struct Timer {
    now: usize,
    asked: [bool; 2],
    waiting: Gauge,
    times: Ring<usize>,
}

impl Timer {
    pub fn new(marks: usize) -> Self {
        Self { now: 0, asked: [false; 2], waiting: Gauge::new(marks), times: Ring::new(marks) }
    }

    pub fn mark(&self) -> bool {
        self.asked[1] && *self.times.data() == self.now
    }

    /// `set` is the delay of a new mark.
    pub fn advance(&mut self, set: Option<usize>) {
        let mark = self.mark();
        self.asked = if mark { [false; 2] } else { [!self.waiting.empty(), self.asked[0]] };
        self.waiting.clock(set.is_some(), mark);
        self.times.clock(set.map(|delay| self.now + delay), true, mark);
        self.now += 1;
    }
}
