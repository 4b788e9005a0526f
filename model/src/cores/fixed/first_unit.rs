//! The search unit's three stages for a search in order of mask. Each is `None` while it is held in reset.

use std::sync::Arc;

use super::{
    SchedulerLayout,
    job_queue::{Demands, JobHeader, JobQueue},
    scheduler::{Scheduler, SchedulerInputs},
    trial_buffer::TrialBuffer,
};
use crate::cycle::{
    Events, FirstLayout, RootSearch, SearchLayout,
    search::{
        acceptor::Acceptor,
        first_walk::{FirstWalk, WalkOutputs},
        patch_store::{Found, PatchStore},
        weakest::{Entry, Weakest},
    },
};

/// What a stage has copied from the one before it.
#[derive(Clone, Default)]
struct Job {
    header: Arc<JobHeader>,
    list: Vec<Entry>,
}

#[derive(Clone)]
pub(super) struct FirstUnit {
    shape: FirstLayout,
    scheduler: Scheduler,
    limit: u8,
    weakest: Option<Weakest>,
    walked: Job,
    walk: Option<FirstWalk>,
    judged: Job,
    age: u64,
    root_search: RootSearch,
    buffer: Option<TrialBuffer>,
    acceptor: Option<Acceptor>,
    pub store: PatchStore,
}

impl FirstUnit {
    pub fn new(layout: &SearchLayout, shape: FirstLayout, plan: SchedulerLayout) -> Self {
        Self {
            shape,
            scheduler: Scheduler::new(plan),
            limit: u8::MAX,
            weakest: None,
            walked: Job::default(),
            walk: None,
            judged: Job::default(),
            age: 0,
            root_search: RootSearch::new(layout, layout.roots),
            buffer: TrialBuffer::new(layout),
            acceptor: None,
            store: PatchStore::new(layout),
        }
    }

    /// Starts each stage whose `run_i` has risen, and clears each whose is low.
    fn start_stages(&mut self, layout: &SearchLayout, front: &JobHeader) {
        fn run<T>(stage: &mut Option<T>, runs: bool, start: impl FnOnce() -> T) {
            match (runs, &stage) {
                (false, _) => *stage = None,
                (true, None) => *stage = Some(start()),
                (true, Some(_)) => {}
            }
        }
        let (scheduler, Job { header, list }, judged) = (&self.scheduler, &self.walked, &self.judged);
        run(&mut self.weakest, scheduler.choosing[2], || {
            Weakest::new(layout, layout.of(front.notes.code)).under(self.limit)
        });
        run(&mut self.walk, scheduler.walking[2], || {
            FirstWalk::new(layout, self.shape, header.notes, &header.load.steps, list)
        });
        run(&mut self.acceptor, scheduler.judging[1], || Acceptor::new(layout, judged.header.notes, &judged.list));
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, queue: &JobQueue, now: u64) -> (Demands, Events) {
        self.start_stages(layout, queue.header());
        let is = |test: fn(&Acceptor) -> bool| self.acceptor.as_ref().is_some_and(test);
        let (busy, holds, accepted) = (is(|it| it.busy), is(Acceptor::holds), is(|it| it.accepted));
        let (free, trial_fetch) = (self.scheduler.free(busy), self.root_search.roots(layout).fetch);
        let done = accepted || (free && self.walk.as_ref().is_some_and(FirstWalk::done));
        let (peek, advance) =
            self.weakest.as_ref().map_or((false, false), |weakest| (weakest.peek(), weakest.advance()));
        let list = self.weakest.as_ref().filter(|weakest| weakest.done());
        let listed = list.map(|list| list.last() >> layout.reliability_bits == 0);

        let takes_job = self.scheduler.walking[0] && !self.scheduler.judging[0];
        let moves = self.scheduler.clock(SchedulerInputs {
            open: queue.open,
            close: queue.close,
            listed,
            age: self.age,
            busy,
            holds,
        });
        self.age = now - self.judged.header.birth;
        if takes_job {
            self.judged.clone_from(&self.walked);
        }
        if let Some(list) = list.filter(|_| moves.moved) {
            self.walked = Job { header: queue.header().clone(), list: list.entries.clone() };
            self.limit = 2 * list.last() + 1;
        }
        if moves.events.retried || queue.open == 0 {
            self.limit = u8::MAX;
        }
        let walked = self.walk.as_mut().map_or_else(WalkOutputs::default, |walk| walk.clock(layout, free));
        let events = Events {
            step: walked.step,
            trial_started: walked.trial.is_some(),
            stages: moves.events,
            ..Events::default()
        };
        let found = self.judge(layout, walked);
        if let Some(buffer) = &mut self.buffer {
            let beat = self.weakest.as_ref().is_some_and(Weakest::takes_beat).then_some(&queue.words.data);
            buffer.clock(layout, self.weakest.is_some(), beat, moves.moved, trial_fetch);
        }
        if let Some(weakest) = self.weakest.as_mut().filter(|weakest| !weakest.done()) {
            weakest.clock(layout, &queue.words.data.0, queue.words.data.1);
        }
        let (back, gives_way) = (moves.events.went_back, moves.events.gave_way);
        (Demands { next: moves.next, back, peek, advance, done, gives_way, found }, events)
    }

    /// Returns the best candidate as it stood before the edge.
    fn judge(&mut self, layout: &SearchLayout, walked: WalkOutputs) -> Option<Found> {
        let Some(acceptor) = &mut self.acceptor else {
            self.root_search.reset();
            self.store.rest();
            return None;
        };
        let ((pass, flips), beat) = (walked.trial.unzip(), self.buffer.as_ref().map(|buffer| &buffer.ram.data));
        let patching =
            acceptor.clock(layout, flips, self.root_search.roots(layout), beat.map(|(word, flips)| (word, *flips)));
        self.root_search.clock(layout, pass);
        self.store.clock(layout, layout.of(self.judged.header.notes.code), patching)
    }
}
