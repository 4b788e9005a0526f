use super::verdict::Answer;
use crate::cycle::{BeatCounter, Layout, OutputBeat, low_ones};

/// A frame's answer, and the sources whose flips it gets.
#[derive(Clone, Copy, Default)]
pub(crate) struct Order {
    pub answer: Answer,
    pub use_hard_flips: bool,
    pub use_patch: bool,
}

pub(crate) struct Corrector {
    whole: bool,
    counter: BeatCounter,
    busy: bool,
    /// Stages 0 to 2.
    valid: [bool; 3],
    last: [bool; 3],
    orders: [Order; 3],
}

impl Corrector {
    /// `whole` if the memory has all of a frame, and not just the beats that go out.
    pub fn new(whole: bool) -> Self {
        let counter = BeatCounter::new(1);
        Self { whole, counter, busy: false, valid: [false; 3], last: [false; 3], orders: Default::default() }
    }

    /// Whether it would take an answer on an advance.
    pub fn between_frames(&self) -> bool {
        !self.busy || self.counter.last()
    }

    pub fn idle(&self) -> bool {
        !self.busy && !self.valid[1] && !self.valid[2]
    }

    pub fn pop(&self, advance: bool) -> bool {
        advance && self.busy
    }

    pub fn last_pop(&self, advance: bool) -> bool {
        self.pop(advance) && self.counter.last()
    }

    pub fn beat(&self, layout: &Layout, bits: u64, hard_flips: u64, patch: u64) -> Option<OutputBeat> {
        let (order, last) = (self.orders[2], self.last[2]);
        let flips = if order.use_hard_flips { hard_flips } else { 0 } ^ if order.use_patch { patch } else { 0 };
        let lanes = low_ones(if last { layout.of(order.answer.code).last_output_lanes } else { layout.width });
        let (bits, id) = (if order.answer.erased { lanes } else { (bits ^ flips) & lanes }, order.answer.code);
        self.valid[2].then(|| OutputBeat { bits, last, user: order.answer.user(layout).into(), id })
    }

    pub fn advance(&mut self, layout: &Layout, order: Option<Order>) {
        let last_out = self.counter.beat + 1 == layout.of(self.orders[0].answer.code).output_beats;
        let between_frames = self.between_frames();
        self.counter.clock(self.busy);
        self.last = [false, last_out, self.last[1]];
        self.valid = [self.valid[0] && !last_out, self.valid[0], self.valid[1]];
        self.orders.copy_within(..2, 1);
        if between_frames {
            self.busy = order.is_some();
            self.valid[0] = order.is_some();
            self.orders[0] = order.unwrap_or_default();
            let code = layout.of(self.orders[0].answer.code);
            self.counter.beats = if self.whole { code.beats } else { code.output_beats };
        }
    }
}
