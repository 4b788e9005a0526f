use std::collections::VecDeque;

use super::job_queue::Load;
use crate::cycle::{Layout, Tally, Ticket, Verdict};

#[derive(Default)]
pub(crate) struct TimedDispatcher {
    /// The Verilog's `passing_q` and `ended_q`, oldest first, without the stages that hold no frame.
    tickets: VecDeque<(Ticket, Load)>,
    /// With the frame's load.
    pub verdict: Option<(Verdict, Load)>,
}

impl TimedDispatcher {
    pub fn clock(&mut self, layout: &Layout, start: Option<(Ticket, Load)>, tally: Option<Tally>) {
        let judged = tally.and_then(|tally| self.tickets.pop_front().map(|ticket| (ticket, tally)));
        self.verdict = judged.map(|((ticket, load), tally)| (ticket.verdict(layout, tally), load));
        self.tickets.extend(start);
    }
}
