//! Sizes and clock counts of the walk in order of mask.

use super::layout::patterns_by_depth;
use crate::cycle::{Layout, RootLayout, bits_for};

/// The shortest step: the child is read, multiplied and written before it is a parent.
pub(super) const FEWEST_PHASES: usize = 4;
/// A usual job has the walk for at most so many clocks, unless its trial takes longer.
const USUAL_CLOCKS: usize = 96;
/// The edges that such a job takes, and the depth of its answer.
const USUAL_STEPS: usize = 7;
const USUAL_DEPTH: usize = 2;
/// From the end of a step to the request of one of its patterns.
const REQUEST_CLOCKS: usize = 6;
/// What a locator takes besides its turns.
const REPLAY_CLOCKS: usize = 2;

/// The walk in order of mask.
#[derive(Clone, Copy, Debug)]
pub struct FirstLayout {
    /// That a pattern can have, and the most of them at once.
    pub ranks: usize,
    pub depths: usize,
    /// The listed positions take a step `lanes` at a time, in `phases` clocks.
    pub lanes: usize,
    pub phases: usize,
    pub banks: usize,
    /// A step takes so many coefficients of a locator a clock, for so many clocks.
    pub replay_lanes: usize,
    pub replay_fold: usize,
    /// The steps that solve the key equation.
    key_steps: usize,
}

impl FirstLayout {
    /// The smallest that keeps pace with the trials. Beside a line it has so many `clocks` to spare, in which it walks
    /// every pattern, or else it is the quickest.
    pub(super) fn new(layout: &Layout, ranks: usize, roots: RootLayout, clocks: Option<usize>) -> Self {
        let (t, witnesses, depths) = (layout.t, layout.params.witnesses(), layout.reach);
        // A parent waits only for a sibling of its child, so each further bank takes two ranks.
        let banks = 1 + (depths - 1).min(ranks.saturating_sub(2) / 2);
        let walk = Self { ranks, depths, lanes: 0, phases: 0, banks, replay_lanes: 0, replay_fold: 0, key_steps: t };
        // A long trial leaves time for slower steps. Those of the key equation come before any pattern, so they get
        // only a part of the clocks.
        let spare = roots.clocks().saturating_sub(USUAL_CLOCKS).min(clocks.map_or(usize::MAX, |clocks| clocks / 4));
        let in_pace = (USUAL_CLOCKS + spare) / (t + USUAL_STEPS + 2 * USUAL_DEPTH + 2);
        let phases = (clocks.unwrap_or(0) / (walk.steps() as usize + 2 * (t + 2))).min(in_pace).max(FEWEST_PHASES);
        // The next edge's discrepancies must go by two clocks before a step ends, and those of ranks 0 and 1 at once.
        let lanes = witnesses.div_ceil(phases).max(ranks.div_ceil(phases - 2)).max(2);
        let phases = witnesses.div_ceil(lanes).max(ranks.div_ceil(lanes) + 2).max(FEWEST_PHASES);
        // The replayer is through the key equation at about the time of the first request.
        let replay_lanes = roots.terms.div_ceil(((t + 2) * phases + spare) / t);
        Self { lanes, phases, replay_lanes, replay_fold: roots.terms.div_ceil(replay_lanes), ..walk }
    }

    /// The part of the walk that has only so many ranks.
    pub(crate) fn up_to(self, ranks: usize) -> Self {
        Self { ranks, ..self }
    }

    /// Clocks from the walk's start to that of its first trial, if that comes after so many edges and has this depth.
    pub fn clocks_to_trial(&self, edges: usize, depth: usize) -> usize {
        let request = (self.key_steps + edges) * self.phases + REQUEST_CLOCKS;
        request.max(self.key_steps * self.replay_fold) + self.replay_clocks(depth)
    }

    pub fn usual_clocks_to_trial(&self) -> usize {
        self.clocks_to_trial(USUAL_STEPS.min(self.steps() as usize - 1), USUAL_DEPTH.min(self.depths))
    }

    /// Clocks for so many steps of a locator.
    pub fn replay_clocks(&self, steps: usize) -> usize {
        steps * self.replay_fold + REPLAY_CLOCKS
    }

    /// One for each pattern without rank 0, the empty one included.
    pub fn steps(&self) -> u64 {
        1 + patterns_by_depth(self.ranks - 1, self.depths).sum::<u64>()
    }

    pub fn phase_bits(&self) -> usize {
        bits_for(self.phases - 1)
    }

    pub fn bank_bits(&self) -> usize {
        bits_for(self.banks - 1)
    }

    /// Addressed by bank and phase. A single bank leaves half of them unused.
    pub fn bank_words(&self) -> usize {
        self.banks.max(2) << self.phase_bits()
    }

    pub fn rank_bits(&self) -> usize {
        bits_for(self.ranks)
    }

    pub fn level_bits(&self) -> usize {
        bits_for(self.depths)
    }
}
