use super::{Patching, appraiser::Appraiser, weakest::Entry};
use crate::cycle::{Notes, Roots, SearchLayout, Tally, Word};

#[derive(Clone)]
pub(crate) struct Acceptor {
    parity: u8,
    pub busy: bool,
    flips: usize,
    counted: [bool; 2],
    candidate: bool,
    improved: bool,
    pub accepted: bool,
    appraiser: Option<Appraiser>,
}

impl Acceptor {
    /// On the first clock with `run_i` high.
    pub fn new(layout: &SearchLayout, notes: Notes, list: &[Entry]) -> Self {
        Self {
            parity: notes.parity,
            busy: false,
            flips: 0,
            counted: [false; 2],
            candidate: false,
            improved: false,
            accepted: false,
            appraiser: layout.weighs.then(|| Appraiser::new(notes, &list[..layout.eta])),
        }
    }

    pub fn holds(&self) -> bool {
        self.appraiser.as_ref().is_some_and(Appraiser::holds)
    }

    /// `start` has the flips of a trial that starts, and only an appraiser needs the frame's `beat`.
    /// Returns the outputs as they stood before the edge.
    pub fn clock(
        &mut self,
        layout: &SearchLayout,
        start: Option<usize>,
        roots: Roots,
        beat: Option<(&Word, u64)>,
    ) -> Patching {
        let mut patching = Patching { flips: roots.flips, improved: self.improved.then_some(self.flips) };
        let [better, cheap] = self.appraiser.as_ref().map_or([true; 2], |appraiser| appraiser.verdict(layout));
        if let Some((appraiser, beat)) = self.appraiser.as_mut().zip(beat) {
            patching.flips = appraiser.clock(layout, self.busy, patching.flips, beat, self.improved);
        }
        let is_candidate = self.counted[0] && self.candidate;
        self.busy = start.is_some() || (self.busy && (!self.counted[1] || self.accepted));
        self.counted = [roots.tally.is_some(), self.counted[0]];
        (self.improved, self.accepted) = (is_candidate && better, is_candidate && cheap);
        self.candidate = roots.tally.is_some_and(|tally| tally == Tally::new(layout, self.flips, self.parity));
        self.flips = start.unwrap_or(self.flips);
        patching
    }
}
