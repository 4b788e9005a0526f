//! The search unit between a line that never pauses and a sink that never stalls. It skips the clocks without work.

use std::{collections::VecDeque, sync::Arc};

use super::{
    FixedLayout,
    job_queue::{JobHeader, LineInputs},
    search_unit::SearchUnit,
};
use crate::cycle::{Closed, Word};

/// Clocks after which a unit without an open job stays as it is.
const SETTLING_CLOCKS: u64 = 4;
/// From an offer to the first of its beats.
const COPY_CLOCKS: u64 = 3;

/// A frame's beats, each with its hard flips.
pub(super) type Beats = Arc<[(Word, u64)]>;

#[derive(Clone)]
struct Job {
    offer: u64,
    due: u64,
    beats: Beats,
}

/// How a job ended.
#[derive(Clone)]
pub(super) struct Ending {
    pub closed: Closed,
    pub patch: Vec<u64>,
    pub clock: u64,
}

#[derive(Clone)]
pub(super) struct Timeline {
    unit: SearchUnit,
    leaving: u64,
    /// The next to run.
    clock: u64,
    /// The clock from which nothing changes without an open job.
    settled: u64,
    /// Those that hold a slot, of which the first so many are claimed.
    jobs: VecDeque<Job>,
    claimed: usize,
    /// Oldest first.
    pub endings: VecDeque<Ending>,
}

impl Timeline {
    /// `None` for a hard decoder.
    pub fn new(line: &FixedLayout) -> Option<Self> {
        let (unit, leaving, (jobs, endings)) = (SearchUnit::new(line)?, line.leaving as u64, Default::default());
        Some(Self { unit, leaving, clock: 0, settled: 0, jobs, claimed: 0, endings })
    }

    /// Offers a job on this clock, and returns whether it found room.
    pub fn offer(&mut self, offer: u64, due: u64, header: JobHeader, beats: Beats) -> bool {
        self.run_to(offer);
        let room = self.unit.queue.room();
        if room {
            self.jobs.push_back(Job { offer, due, beats });
            self.tick(Some(header));
        }
        room
    }

    /// Runs the clocks before this one.
    pub fn run_to(&mut self, end: u64) {
        while self.clock < end {
            if self.unit.queue.open == 0 && self.clock >= self.settled {
                self.clock = self.next_events().into_iter().flatten().fold(end, u64::min);
            }
            if self.clock < end {
                self.tick(None);
            }
        }
    }

    /// Runs until no job is open, and returns the last clock.
    pub fn close_all(&mut self) -> u64 {
        while self.unit.queue.open > 0 {
            self.tick(None);
        }
        self.clock.saturating_sub(1)
    }

    /// Runs until every slot is free. Clocks then count from 0 again.
    pub fn finish(&mut self) {
        self.run_to(u64::MAX);
        (self.clock, self.settled) = (0, 0);
    }

    /// The clocks of the next claim and of the next release.
    fn next_events(&self) -> [Option<u64>; 2] {
        [self.jobs.get(self.claimed).map(|job| job.due), self.jobs.front().map(|job| job.due + self.leaving)]
    }

    fn tick(&mut self, offer: Option<JobHeader>) {
        let (clock, [claim, release]) = (self.clock, self.next_events().map(|event| event == Some(self.clock)));
        let copied = |job: &Job| Some(job.beats.get(clock.checked_sub(job.offer + COPY_CLOCKS)? as usize).copied());
        let word = self.jobs.iter().rev().find_map(copied).flatten().unwrap_or_default();
        let closed = self.unit.queue.recording(claim);
        if let Some(closed) = closed {
            let beats = self.jobs[0].beats.len();
            let patch = closed.found.map_or(Vec::new(), |found| self.unit.store().stored(found)[..beats].to_vec());
            self.endings.push_back(Ending { closed, patch, clock });
        }
        self.unit.clock(LineInputs { offer, word, advance: true, claim, release });
        if claim || release || closed.is_some() {
            self.settled = clock + SETTLING_CLOCKS;
        }
        self.claimed = self.claimed + usize::from(claim) - usize::from(release);
        self.jobs.drain(..usize::from(release));
        self.clock += 1;
    }
}
