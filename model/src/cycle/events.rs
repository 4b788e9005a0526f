//! What happens inside a decoder on one clock, for co-simulation to compare and to count.

use super::cells::eliminator::Eliminator;
use crate::Element;

/// An edge of the tree, as an engine reports it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// The parent's.
    pub depth: usize,
    /// The position that the edge adds.
    pub rank: usize,
    /// Of the kept and the raised element.
    pub discrepancies: [Element; 2],
    pub square: Element,
    pub pivot_is_kept: bool,
}

impl Step {
    pub(super) fn eliminator(&self) -> Eliminator {
        Eliminator { discrepancies: self.discrepancies, pivot_is_kept: self.pivot_is_kept }
    }
}

/// A word on its way into the engine's banks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BankWrite {
    pub address: usize,
    /// Lowest element first.
    pub word: Vec<Element>,
}

/// What the job queue of a fixed-latency decoder did on one clock.
#[derive(Clone, Copy, Debug, Default)]
pub struct QueueEvents {
    /// A job was admitted behind one that is not done.
    pub waited: bool,
    /// An open frame found no room.
    pub refused: bool,
    /// A search was closed on the last clock that is in time.
    pub just_in_time: bool,
    /// One more clock would have been enough.
    pub a_clock_late: bool,
}

impl QueueEvents {
    /// In the order of the fields.
    pub(crate) const NAMES: [&str; 4] =
        ["job behind another", "queue full", "result on the last clock", "result a clock late"];
}

/// What the scheduler of a search unit with overlapping stages did on one clock.
#[derive(Clone, Copy, Debug, Default)]
pub struct StageEvents {
    pub retried: bool,
    pub gave_way: bool,
    pub went_ahead: bool,
    pub went_back: bool,
}

impl StageEvents {
    /// In the order of the fields.
    pub(crate) const NAMES: [&str; 4] =
        ["positions chosen again", "search gave way", "walk ahead of a trial", "search begun again"];
}

/// What the search did on one clock.
#[derive(Clone, Debug, Default)]
pub struct Events {
    /// Under `search = first`, edges of rank 0 are part of their parent's step and have none of their own.
    pub step: Option<Step>,
    pub bank_write: Option<BankWrite>,
    pub trial_started: bool,
    /// A vertex was spared its trial, because it holds the best candidate again.
    pub trial_spared: bool,
    /// The bound showed the hard decoder's candidate to be the cheapest.
    pub proved: bool,
    pub queue: QueueEvents,
    pub stages: StageEvents,
}

impl Events {
    /// The name of each situation that shows only inside a core, and whether this clock met it.
    pub fn situations(&self) -> impl Iterator<Item = (&'static str, bool)> + use<> {
        let QueueEvents { waited, refused, just_in_time, a_clock_late } = self.queue;
        let search = [
            ("edge", self.step.is_some()),
            ("bank write", self.bank_write.is_some()),
            ("trial", self.trial_started),
            ("trial spared", self.trial_spared),
            ("settled by the bound", self.proved),
        ];
        let StageEvents { retried, gave_way, went_ahead, went_back } = self.stages;
        let queue = QueueEvents::NAMES.into_iter().zip([waited, refused, just_in_time, a_clock_late]);
        search
            .into_iter()
            .chain(queue)
            .chain(StageEvents::NAMES.into_iter().zip([retried, gave_way, went_ahead, went_back]))
    }
}
