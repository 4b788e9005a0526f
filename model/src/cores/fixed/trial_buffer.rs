use super::UnitLayout;
use crate::cycle::{BeatCounter, Ram, SearchLayout, Word};

#[derive(Clone)]
pub(super) struct TrialBuffer {
    front: BeatCounter,
    walk: usize,
    written: usize,
    /// The position that a trial asks for, counted from the memory's start.
    trial: usize,
    pub ram: Ram<(Word, u64)>,
}

impl TrialBuffer {
    /// `None` for a core that accepts any cost.
    pub fn new(layout: &SearchLayout) -> Option<Self> {
        layout.accept().map(|_| Self {
            front: BeatCounter::new(UnitLayout::STAGES),
            walk: 0,
            written: 0,
            trial: 0,
            ram: Ram::new(UnitLayout::STAGES * layout.beats),
        })
    }

    pub fn clock(&mut self, layout: &SearchLayout, choose: bool, beat: Option<&(Word, u64)>, moved: bool, fetch: bool) {
        let write = beat.map(|&beat| (self.front.beat * layout.beats + self.written, beat));
        self.ram.clock(write, Some(self.trial / layout.width));
        self.written = if choose { self.written + usize::from(beat.is_some()) } else { 0 };
        self.trial = if fetch { self.trial + layout.roots.width } else { self.walk * layout.beats * layout.width };
        if moved {
            self.walk = self.front.beat;
        }
        self.front.clock(moved);
    }
}
