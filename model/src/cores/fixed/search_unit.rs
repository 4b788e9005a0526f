use super::{
    FixedLayout,
    first_unit::FirstUnit,
    job_queue::{JobHeader, JobQueue, LineInputs},
    whole_unit::WholeUnit,
};
use crate::cycle::{Events, SearchLayout, Solution, Walk, search::patch_store::PatchStore};

#[derive(Clone)]
enum Worker {
    Whole(Box<WholeUnit>),
    First(Box<FirstUnit>),
}

#[derive(Clone)]
pub(super) struct SearchUnit {
    layout: SearchLayout,
    pub queue: JobQueue,
    worker: Worker,
    now: u64,
}

impl SearchUnit {
    /// `None` for a hard decoder.
    pub fn new(line: &FixedLayout) -> Option<Self> {
        let layout = line.search.clone()?;
        let worker = match (layout.walk, line.scheduler) {
            (Walk::First(walk), Some(plan)) => Worker::First(Box::new(FirstUnit::new(&layout, walk, plan))),
            _ => Worker::Whole(Box::new(WholeUnit::new(&layout))),
        };
        Some(Self { queue: JobQueue::new(&layout), worker, layout, now: 0 })
    }

    pub fn store(&mut self) -> &mut PatchStore {
        match &mut self.worker {
            Worker::Whole(unit) => &mut unit.search.store,
            Worker::First(unit) => &mut unit.store,
        }
    }

    pub fn solution(&self) -> Option<&Solution> {
        match &self.worker {
            Worker::Whole(unit) => unit.solution.as_ref(),
            Worker::First(_) => None,
        }
    }

    pub fn clock(&mut self, mut line: LineInputs) -> Events {
        let layout = &self.layout;
        let (demands, events) = match &mut self.worker {
            Worker::Whole(unit) => unit.clock(layout, &self.queue),
            Worker::First(unit) => unit.clock(layout, &self.queue, self.now),
        };
        line.offer = line.offer.map(|header| JobHeader { birth: self.now, ..header });
        self.now += u64::from(line.advance);
        Events { queue: self.queue.clock(layout, line, &demands), ..events }
    }
}
