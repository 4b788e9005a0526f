//! What a user asks of a simulation, and its limits.

use std::sync::atomic::AtomicBool;

use chasegen_model::{
    Params, Search,
    batch::thread_count,
    fast::NEVER,
    predict::{Prediction, hard_fer},
};

use super::{Job, Point, Record, Setup, Shard, point::checked_channel};
use crate::{Error, cores};

const DEFAULT_ERRORS: u64 = 100;
const DEFAULT_FRAMES: u64 = 10_000_000;

/// See [`Setup::timing`].
const FIRST_TIMING: u32 = 2;

/// A weighted frame can bring a long stream of others with it, so its blocks are short.
const MOST_WEIGHTED_BLOCK: u64 = 64;

/// More than a thousand cores do in a week.
#[doc(hidden)]
pub const MOST_FRAMES: u64 = 1_000_000_000_000_000;

/// A shard without a frame limit is refused if it would need more: days of work for one core.
const MOST_UNLIMITED_FRAMES: f64 = 1e12;

/// The options of `chasegen simulate`. Without either limit, a point ends after 100 errors or 10⁷ frames.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Simulation<'a> {
    /// A point ends after this many frame errors.
    pub errors: Option<u64>,
    /// A point ends after this many frames.
    pub max_frames: Option<u64>,
    /// A seed gives the same counts on any number of threads.
    pub seed: u64,
    /// Of the BPSK signal, in steps of the quantiser; by default that of the parameters.
    pub amplitude: Option<f64>,
    /// Whether to count clocks too, on the cycle-accurate model, which is far slower.
    pub cycles: bool,
    /// Whether to draw frames with many errors more often, and weight each by its probability. That reaches far lower
    /// rates. `errors` then counts errors of equal weight that would give as narrow an interval.
    pub weighted: bool,
    /// 0 is one for each core.
    pub threads: usize,
    /// Set it to end the run with what has been counted.
    pub stop: &'a AtomicBool,
}

impl Default for Simulation<'_> {
    fn default() -> Self {
        Self {
            errors: None,
            max_frames: None,
            seed: 1,
            amplitude: None,
            cycles: false,
            weighted: false,
            threads: 0,
            stop: &NEVER,
        }
    }
}

impl<'a> Simulation<'a> {
    /// Simulates each point.
    pub fn run(&self, params: &Params, points: &[Point]) -> Result<Vec<Record>, Error> {
        let job = self.job(params, points, Shard { number: 1, count: 1 })?;
        Ok(points.iter().map(|&point| job.run(point, &|_| {})).collect())
    }

    /// One shard of the run, if it can be done for these points.
    #[doc(hidden)]
    pub fn job(&self, params: &'a Params, points: &[Point], shard: Shard) -> Result<Job<'a>, Error> {
        let amplitude = checked_channel(params, points, self.amplitude)?;
        let (errors, max_frames) = match (self.errors, self.max_frames) {
            (None, None) => (Some(DEFAULT_ERRORS), Some(DEFAULT_FRAMES)),
            limits => limits,
        };
        if let Some(limit) = errors.into_iter().chain(max_frames).find(|limit| !(1..=MOST_FRAMES).contains(limit)) {
            let help = format!("give a whole number from 1 to {MOST_FRAMES:e}");
            return Err(Error::input(format!("a point cannot end after {limit} errors or frames"), help));
        }
        if self.cycles && self.weighted {
            return Err(Error::input(
                "a weighted run has no stream of frames whose cycles could be counted",
                "leave one out",
            ));
        }
        let (seed, cycles, weighted, mut parameters) = (self.seed, self.cycles, self.weighted, params.settings());
        // A result has the amplitude once, beside the parameters.
        parameters.amplitude = None;
        let is_timed = cycles || params.latency().or(params.max_cycles()).is_some();
        let timing = (is_timed && params.search() == Search::First).then_some(FIRST_TIMING);
        let setup = Setup { seed, errors, max_frames, amplitude, cycles, weighted, timing, parameters };
        let block_frames =
            cores::of(params).block_frames(params).min(if weighted { MOST_WEIGHTED_BLOCK } else { u64::MAX });
        let job = Job { params, setup, shard, block_frames, threads: thread_count(self.threads), stop: self.stop };
        points.iter().try_for_each(|&point| refuse_endless(&job, point))?;
        Ok(job)
    }
}

fn refuse_endless(job: &Job, point: Point) -> Result<(), Error> {
    let (Some(errors), None) = (job.most_errors(), job.most_frames()) else { return Ok(()) };
    let channel = point.channel(job.params, job.setup.amplitude);
    let fer = Prediction::new(job.params, &channel).estimate;
    // A weighted run spends no time on the frames that hard decoding settles.
    let drawn =
        if job.setup.weighted { hard_fer(job.params.code(), channel.crossover()).max(f64::MIN_POSITIVE) } else { 1.0 };
    if errors as f64 > fer / drawn * MOST_UNLIMITED_FRAMES {
        return Err(Error::input(
            format!(
                "at {point} the predicted rate is {fer:.1e}, so {errors} errors take over {MOST_UNLIMITED_FRAMES:e} frames"
            ),
            if job.setup.weighted {
                "add --max-frames, or use `chasegen predict`"
            } else {
                "add --weighted or --max-frames, or use `chasegen predict`"
            },
        ));
    }
    Ok(())
}
