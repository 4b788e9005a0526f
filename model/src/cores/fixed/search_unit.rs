use super::{
    UnitLayout,
    job_queue::{JobHeader, JobQueue, LineInputs},
};
use crate::cycle::{
    Events, KeyEquation, KeyLayout, RootSearch, SearchLayout, Solution, Word,
    search::{Search, SearchInputs, SearchOutputs},
};

/// The parts of the unit that work on one job, and are held in reset between jobs.
pub(crate) struct Worker {
    key: KeyLayout,
    key_equation: Option<KeyEquation<()>>,
    /// Bit 0 of `solved_q`.
    solved: bool,
    /// From its bit 1 on.
    pub solution: Option<Solution>,
    pub search: Search,
    root_search: RootSearch,
}

impl Worker {
    pub fn new(layout: SearchLayout) -> Self {
        let (key, root_search) = (UnitLayout::new(&layout).key, RootSearch::new(&layout, layout.roots));
        Self { key, key_equation: None, solved: false, solution: None, search: Search::new(layout), root_search }
    }

    /// Returns the search's outputs as they stood before the edge.
    pub fn clock(&mut self, job: Option<&JobHeader>, (word, hard_flips): &(Word, u64)) -> SearchOutputs {
        let Some(job) = job else {
            (self.key_equation, self.solved, self.solution) = (None, false, None);
            self.root_search.reset();
            return self.search.clock(None);
        };
        let (solution, roots) = (self.solution.as_ref(), self.root_search.roots(&self.search.layout));
        let mut outputs =
            self.search.clock(Some(SearchInputs { solution, notes: job.notes, word, hard_flips: *hard_flips, roots }));

        let layout = &self.search.layout;
        self.root_search.clock(layout, outputs.pass.take());
        let key_equation = self.key_equation.get_or_insert_with(|| KeyEquation::new(layout, self.key));
        if !key_equation.valid {
            key_equation.clock(layout, Some((&job.syndromes, job.notes.code, ())), false);
        } else if std::mem::replace(&mut self.solved, true) && self.solution.is_none() {
            self.solution = Some(key_equation.solution());
        }
        outputs
    }
}

pub(crate) struct SearchUnit {
    pub queue: JobQueue,
    pub worker: Worker,
}

impl SearchUnit {
    pub fn new(layout: SearchLayout) -> Self {
        Self { queue: JobQueue::new(&layout), worker: Worker::new(layout) }
    }

    pub fn clock(&mut self, line: LineInputs) -> Events {
        let search = self.worker.clock(self.queue.running(), &self.queue.words.data);
        Events { queue: self.queue.clock(&self.worker.search.layout, line, &search), ..search.events }
    }
}
