use super::{
    root_search::Tally,
    verdict::{Answer, Ticket, Verdict},
};
use crate::cycle::{Layout, Queue};

pub(crate) struct Dispatcher<Load> {
    waits: bool,
    tickets: Queue<(Ticket, Load)>,
    tallies: Queue<Tally>,
    holding: bool,
    /// The oldest frame's.
    pub verdict: Verdict,
}

impl<Load> Dispatcher<Load> {
    pub fn new(tickets: usize, waits: bool) -> Self {
        Self {
            waits,
            tickets: Queue::new(tickets),
            tallies: Queue::new(tickets),
            holding: false,
            verdict: Verdict::default(),
        }
    }

    pub fn ready(&self) -> bool {
        self.tickets.ready() && !(self.waits && self.verdict.open)
    }

    /// The oldest frame's.
    pub fn load(&self) -> Option<&Load> {
        self.tickets.head().map(|(_, load)| load)
    }

    pub fn answer(&self) -> Option<Answer> {
        (self.holding && !(self.waits && self.verdict.open)).then_some(self.verdict.answer)
    }

    pub fn clock(
        &mut self,
        layout: &Layout,
        start: Option<(Ticket, Load)>,
        tally: Option<Tally>,
        close: bool,
        take: bool,
    ) {
        let judged = self.tickets.head().zip(self.tallies.head()).filter(|_| !self.holding);
        let judge = judged.is_some();
        if let Some(((ticket, _), &tally)) = judged {
            self.verdict = ticket.verdict(layout, tally);
        }
        self.verdict.open &= !close;
        self.holding = judge || (self.holding && !take);
        self.tickets.clock(start, take);
        self.tallies.clock(tally, judge);
    }
}
