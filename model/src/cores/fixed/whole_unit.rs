//! The search unit's parts for a search of the whole tree. They work on one job, and are held in reset between jobs.

use super::{
    UnitLayout,
    job_queue::{Demands, JobQueue},
};
use crate::cycle::{
    Events, KeyEquation, KeyLayout, RootSearch, SearchLayout, Solution,
    search::{Search, SearchInputs},
};

#[derive(Clone)]
pub(super) struct WholeUnit {
    key: KeyLayout,
    starting: [bool; 3],
    key_equation: Option<KeyEquation<()>>,
    /// Bit 0 of `solved_q`.
    solved: bool,
    /// From its bit 1 on.
    pub solution: Option<Solution>,
    pub search: Search,
    root_search: RootSearch,
}

impl WholeUnit {
    pub fn new(layout: &SearchLayout) -> Self {
        Self {
            key: UnitLayout::key(layout),
            starting: [false; 3],
            key_equation: None,
            solved: false,
            solution: None,
            search: Search::new(layout.clone()),
            root_search: RootSearch::new(layout, layout.roots),
        }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, queue: &JobQueue) -> (Demands, Events) {
        let (run, close) = (self.starting[2], queue.close);
        self.starting = if close || queue.open == 0 { [false; 3] } else { [true, self.starting[0], self.starting[1]] };
        if !run {
            (self.key_equation, self.solved, self.solution) = (None, false, None);
            self.root_search.reset();
            return (Demands { next: close, ..Demands::default() }, self.search.clock(None).events);
        }
        let (job, (word, hard_flips)) = (queue.header(), &queue.words.data);
        let (solution, roots) = (self.solution.as_ref(), self.root_search.roots(layout));
        let search =
            self.search.clock(Some(SearchInputs { solution, notes: job.notes, word, hard_flips: *hard_flips, roots }));

        self.root_search.clock(layout, search.pass);
        let key_equation = self.key_equation.get_or_insert_with(|| KeyEquation::new(layout, self.key));
        if !key_equation.valid {
            key_equation.clock(layout, Some((&job.load.syndromes, job.notes.code, ())), false);
        } else if std::mem::replace(&mut self.solved, true) && self.solution.is_none() {
            self.solution = Some(key_equation.solution());
        }
        let (peek, advance, done, found) = (search.peek, search.advance, search.done, search.found);
        (Demands { next: close, peek, advance, done, found, ..Demands::default() }, search.events)
    }
}
