use super::delay_line::Header;
use crate::cycle::{Answer, Closed, Order, search::patch_store::Found};

#[derive(Default)]
pub(crate) struct Patcher {
    /// The frames that were due one, two and three advances ago.
    waiting: [Option<Header>; 3],
    /// The frame that was due four advances ago, and whether it was queued.
    merged: Option<(Order, bool)>,
    pub patch: Option<Found>,
    /// Whether the frame in the corrector holds a place in the search unit.
    pub reading: bool,
}

impl Header {
    /// The frame's answer, given how the oldest job ended.
    pub fn order(&self, closed: Closed) -> (Order, Option<Found>) {
        let closed = if self.queued { closed } else { Closed::default() };
        let answer = Answer { cut_short: self.open && !self.queued, ..self.answer }.merged(closed);
        (Order { answer, use_hard_flips: false, use_patch: closed.found.is_some() }, closed.found)
    }
}

impl Patcher {
    pub fn order(&self) -> Option<Order> {
        self.merged.map(|(order, _)| order)
    }

    pub fn advance(&mut self, due: Option<Header>, closed: Closed) {
        self.reading = self.merged.map_or(self.reading, |(_, queued)| queued);
        let merged = self.waiting[2].map(|header| (header.order(closed), header.queued));
        self.merged = merged.map(|((order, _), queued)| (order, queued));
        self.patch = merged.and_then(|((_, patch), _)| patch);
        self.waiting = [due, self.waiting[0], self.waiting[1]];
    }
}
