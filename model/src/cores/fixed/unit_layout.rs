//! Sizes and clock counts of the search unit.

use crate::cycle::{
    KeyLayout, Layout, Memory, SearchLayout, Walk, bits_for,
    search::layout::{CHOOSING_CLOCKS, HANDOVER_CLOCKS},
};

/// From a job's offer, or from its coming to the front of the queue, to the first clock of its search.
pub(crate) const START_CLOCKS: usize = 4;

/// The walk goes ahead if fewer than one vertex in so many gets a trial by chance.
const RARE_TRIAL: f64 = 32.0;

/// The fewest waiting jobs that make a search with a candidate give way. With fewer, a good channel would too often
/// leave a wrong candidate as the answer.
const LEAST_CROWD: usize = 3;

/// The job queue that puts a search beside a fixed-latency line.
#[derive(Clone, Copy, Debug)]
pub struct UnitLayout {
    /// Jobs that it can hold.
    pub slots: usize,
    /// That it keeps of a job's key equation, and for each of its beats.
    pub load_bits: usize,
    pub word_bits: usize,
}

impl UnitLayout {
    /// The jobs that can be under way, where the stages overlap.
    pub const STAGES: usize = 3;

    pub fn new(search: &SearchLayout) -> Self {
        Self {
            slots: search.results,
            load_bits: if search.is_first() { search.key_step_bits() } else { search.t * search.m },
            word_bits: search.width * (search.reliability_bits + usize::from(search.hard_competes)),
        }
    }

    /// The solver of a search of the whole tree, which has the time that the weakest positions take.
    pub fn key(search: &SearchLayout) -> KeyLayout {
        KeyLayout::new(search.t, search.key_terms, search.usual_choosing_clocks())
    }

    /// The fewest clocks from a verdict to its frame's being due that leave a search time for its first pattern.
    pub(super) fn least_window(layout: &Layout) -> usize {
        let search = SearchLayout::new(layout, Some(0));
        let solving = (Self::key(&search).clocks + 1).saturating_sub(search.usual_choosing_clocks());
        let clocks = solving + search.evaluated_clocks();
        // A latency that will do for the whole tree's search will do for any, so that no released core is refused.
        START_CLOCKS + if search.is_first() { clocks.min(search.usual_clocks()) } else { clocks } + 1
    }

    /// About the clocks between the starts of usual jobs that wait for each other.
    pub(crate) fn period(search: &SearchLayout) -> usize {
        match search.walk {
            Walk::First(walk) => Self::period_with(search, walk.usual_clocks_to_trial()),
            _ => search.usual_clocks(),
        }
    }

    /// The same for jobs whose one trial starts after so many clocks of their walk in order of mask.
    pub(crate) fn period_with(search: &SearchLayout, clocks_to_trial: usize) -> usize {
        let choosing = START_CLOCKS + (search.beats + search.witnesses).min(search.n) + CHOOSING_CLOCKS;
        let (walking, judging) = (HANDOVER_CLOCKS + clocks_to_trial + 2, search.judging_clocks() + 3);
        choosing.max(if hurries(search) { walking.max(judging) } else { walking + search.judging_clocks() })
    }

    pub(super) fn memories(&self, search: &SearchLayout, age_bits: usize) -> impl Iterator<Item = Memory> + use<> {
        let queue = [
            Memory::ram("headers", self.slots, age_bits + self.load_bits + search.bundles().notes().bits()),
            Memory::ram("words", self.slots * search.beats, self.word_bits),
            // One more bit says whether the search was cut short.
            Memory::ram("results.ram", self.slots, search.bundles().result(search).bits() + 1),
        ];
        let buffer =
            search.accept().map(|_| Memory::ram("trial_buffer.ram", Self::STAGES * search.beats, self.word_bits));
        queue.into_iter().map(|memory| memory.inside("job_queue")).chain(buffer).chain(search.memories())
    }
}

fn hurries(search: &SearchLayout) -> bool {
    (search.field.order() as f64 / search.witnesses as f64).powi(search.quorum as i32) > RARE_TRIAL
}

/// When a unit with overlapping stages lets a walk go ahead, and makes a search give way.
#[derive(Clone, Copy, Debug)]
pub struct SchedulerLayout {
    pub hurries: bool,
    pub period: usize,
    /// A job's age counts advances from its offer.
    pub age_bits: usize,
    /// From this age, no trial that starts is in time, whatever its code.
    pub late_age: usize,
    /// From this age, or with so many jobs behind it, a search that holds a candidate gives way.
    pub tired_age: usize,
    pub crowd: usize,
}

impl SchedulerLayout {
    pub(super) fn new(search: &SearchLayout, [window, longest_window]: [usize; 2], latency: usize) -> Option<Self> {
        let trial_beats = search.each_code().iter().map(|code| code.n.div_ceil(search.roots.width)).min()?;
        search.overlaps.then(|| Self {
            hurries: hurries(search),
            period: UnitLayout::period(search),
            age_bits: bits_for(latency),
            late_age: longest_window - (search.judging_clocks() - search.roots.beats + trial_beats),
            tired_age: window / 2,
            crowd: LEAST_CROWD.max(search.results / 8),
        })
    }
}
