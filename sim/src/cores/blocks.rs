//! What a simulation asks of each of its threads.

use std::{ops::Range, sync::atomic::AtomicBool};

use chasegen_model::{Params, predict::Channel};

use crate::tally::Tally;

/// One point of a simulation.
pub(crate) struct Run<'a> {
    pub params: &'a Params,
    pub channel: Channel,
    pub seed: u64,
    /// Which of the seed's streams of noise.
    pub stream: u64,
    pub counts_cycles: bool,
    /// A block can be long, so it may end early with this many errors.
    pub most_errors: u64,
    pub stop: &'a AtomicBool,
}

/// Makes each thread's decoder. They share the tables of the point.
pub(crate) type Workers<'a> = Box<dyn Fn() -> Box<dyn Blocks + 'a> + Sync + 'a>;

/// One thread's decoder.
pub(crate) trait Blocks {
    /// The counts of these frames, whatever came before. They mean nothing once the run has `stopped`.
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally;
    /// Counts this frame, as if it came among the channel's own. Those differ with its `number`.
    fn plant(&mut self, number: u64, llrs: &[i8], tally: &mut Tally);
}
