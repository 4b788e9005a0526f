use super::weakest::Entry;
use crate::{
    cycle::{Notes, SearchLayout, Word, lanes_of},
    stream::low_ones,
};

/// A cost and a mask.
type Weighed = (u32, u32);

#[derive(Clone)]
pub(super) struct Appraiser {
    hard_found: bool,
    weak: Vec<Entry>,
    /// Of the trial's next beat.
    position: usize,
    /// The cost is summed at once, since nothing reads it before it is whole.
    trial: Weighed,
    best: Option<Weighed>,
}

impl Appraiser {
    pub fn new(notes: Notes, weak: &[Entry]) -> Self {
        let hard_mask = weak.iter().rfold(0, |mask, entry| mask << 1 | u32::from(entry.flipped));
        let best = notes.hard_found.then_some((notes.hard_cost, hard_mask));
        Self { hard_found: notes.hard_found, weak: weak.to_vec(), position: 0, trial: (0, 0), best }
    }

    pub fn holds(&self) -> bool {
        self.best.is_some()
    }

    /// Whether the trial is better than the best, and whether it is cheap enough.
    pub fn verdict(&self, layout: &SearchLayout) -> [bool; 2] {
        [self.best.is_none_or(|best| self.trial < best), layout.params.accepts(|| self.trial.0)]
    }

    /// Returns the patch of these flips.
    pub fn clock(
        &mut self,
        layout: &SearchLayout,
        busy: bool,
        flips: Option<u64>,
        beat: (&Word, u64),
        keep: bool,
    ) -> Option<u64> {
        if keep {
            self.best = Some(self.trial);
        }
        if !busy {
            (self.position, self.trial) = (0, (0, 0));
        }
        let (flips, (word, hard_flips)) = (flips?, beat);
        let (beat, first_lane) = (self.position / layout.width, self.position % layout.width);
        for lane in lanes_of(flips << first_lane) {
            self.trial.0 += u32::from(word.reliabilities[lane]);
            self.trial.1 |=
                self.weak.iter().position(|entry| (entry.beat, entry.lane) == (beat, lane)).map_or(0, |rank| 1 << rank);
        }
        self.position += layout.roots.width;
        Some(flips ^ if self.hard_found { hard_flips >> first_lane & low_ones(layout.roots.width) } else { 0 })
    }
}
