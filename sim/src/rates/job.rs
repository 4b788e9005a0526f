//! Monte Carlo on several threads.
//!
//! Frames are numbered, and dealt out in blocks. Blocks are added up in their order, whenever they finish, so a run
//! stops at the same block on any number of threads.

use std::{
    collections::BTreeMap,
    sync::{
        Mutex,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use chasegen_model::Params;

use super::{Point, Record, Setup, Tally, weighted::Weighted};
use crate::cores::{self, Blocks, Run};

/// One of `count` shares of a run, numbered from 1.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Shard {
    pub number: u32,
    pub count: u32,
}

/// A run, or one shard of it.
#[doc(hidden)]
pub struct Job<'a> {
    pub(super) params: &'a Params,
    pub setup: Setup,
    pub(super) shard: Shard,
    pub(super) block_frames: u64,
    pub(super) threads: usize,
    pub(super) stop: &'a AtomicBool,
}

#[derive(Default)]
struct Ledger {
    tally: Tally,
    added: u64,
    early: BTreeMap<u64, Tally>,
}

impl Job<'_> {
    /// The most frames that this shard takes, if the run has a limit.
    pub fn most_frames(&self) -> Option<u64> {
        let (limit, size) = (self.setup.max_frames?, self.block_frames);
        let round = size * u64::from(self.shard.count);
        Some(limit / round * size + (limit % round).saturating_sub(size * u64::from(self.shard.number - 1)).min(size))
    }

    /// The frame errors after which this shard stops, if the run has a limit.
    pub fn most_errors(&self) -> Option<u64> {
        Some(self.setup.errors?.div_ceil(self.shard.count.into()))
    }

    /// Simulates one point, and shows `progress` the tally as it grows.
    pub fn run(&self, point: Point, progress: &(dyn Fn(&Tally) + Sync)) -> Record {
        // Frames carry the word of zeros, which a parity mask would make no codeword.
        let (params, point) = (&self.params.unmasked(), point.rounded());
        let run = Run {
            params,
            channel: point.channel(params, self.setup.amplitude),
            seed: self.setup.seed,
            stream: point.value().to_bits(),
            counts_cycles: self.setup.cycles,
            most_errors: self.most_errors().unwrap_or(u64::MAX),
            stop: self.stop,
        };
        let tally = self.sum(&run, progress);
        let (setup, shards, interrupted) = (self.setup.clone(), vec![self.shard.number], !self.is_complete(&tally));
        Record { point, tally, interrupted, shards, shard_count: self.shard.count, setup }
    }

    fn is_complete(&self, tally: &Tally) -> bool {
        Some(tally.frames) == self.most_frames()
            || self.most_errors().is_some_and(|most| tally.worth_of_errors() >= most)
    }

    fn sum(&self, run: &Run<'_>, progress: &(dyn Fn(&Tally) + Sync)) -> Tally {
        let worker = cores::of(run.params).workers(run);
        let weighted = self.setup.weighted.then(|| Weighted::new(run)).flatten();
        let (size, most_frames) = (self.block_frames, self.most_frames().unwrap_or(u64::MAX));
        let (next, complete) = (AtomicU64::new(0), AtomicBool::new(false));
        let stopped = || complete.load(Relaxed) || self.stop.load(Relaxed);
        let ledger = Mutex::new(Ledger::default());
        let work = |mut worker: Box<dyn Blocks + '_>| {
            loop {
                let block = next.fetch_add(1, Relaxed);
                let frames = most_frames.saturating_sub(block * size).min(size);
                let first = (block * u64::from(self.shard.count) + u64::from(self.shard.number - 1)) * size;
                let counted = |frames| match &weighted {
                    Some(weighted) => weighted.block(&mut *worker, frames, &stopped),
                    None => worker.block(frames, &stopped),
                };
                let Some(tally) = (frames > 0).then_some(first..first + frames).map(counted).filter(|_| !stopped())
                else {
                    return;
                };
                let Ledger { tally: total, added, early } = &mut *ledger.lock().expect("no thread panics");
                early.insert(block, tally);
                while let Some(tally) = early.remove(added).filter(|_| !self.is_complete(total)) {
                    total.add(&tally);
                    *added += 1;
                }
                complete.store(self.is_complete(total), Relaxed);
                progress(total);
            }
        };
        std::thread::scope(|scope| {
            for _ in 0..self.threads {
                scope.spawn(|| work(worker()));
            }
        });
        ledger.into_inner().expect("no thread panics").tally
    }
}
