use std::collections::VecDeque;

use crate::{
    Element,
    cycle::{Layout, Tally, Ticket, Verdict},
};

#[derive(Default)]
pub(crate) struct TimedDispatcher {
    /// The Verilog's `passing_q` and `ended_q`, oldest first, without the stages that hold no frame.
    tickets: VecDeque<(Ticket, Vec<Element>)>,
    /// With the frame's odd syndromes.
    pub verdict: Option<(Verdict, Vec<Element>)>,
}

impl TimedDispatcher {
    pub fn clock(&mut self, layout: &Layout, start: Option<(Ticket, Vec<Element>)>, tally: Option<Tally>) {
        let judged = tally.and_then(|tally| self.tickets.pop_front().map(|ticket| (ticket, tally)));
        self.verdict = judged.map(|((ticket, syndromes), tally)| (ticket.verdict(layout, tally), syndromes));
        self.tickets.extend(start);
    }
}
