//! What a job asks of each of its threads.

use std::ops::Range;

use super::Tally;

/// One thread's decoder.
pub(super) trait Blocks {
    /// The counts of these frames, whatever came before. They mean nothing once the run has `stopped`.
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally;
}
