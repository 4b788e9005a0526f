//! The golden model for a bench of your own: frames worth sending, and the beats that must come out.
//!
//! ```
//! use chasegen_model::{Params, bench, cycle::{Interface, Unit}};
//!
//! let params = Params::from_toml("n = 63\nt = 3")?;
//! let mut scoreboard = bench::Scoreboard::new(&params, Unit::Decoder);
//! for (code, llrs) in bench::directed_frames(&params, 1).take(5) {
//!     Interface::new(&params).decoder_beats(code, &llrs)?.iter().for_each(|beat| scoreboard.push(beat));
//! }
//!
//! let expected: Vec<_> = std::iter::from_fn(|| scoreboard.pop()).collect();
//! assert_eq!(expected.iter().filter(|beat| beat.last).count(), 5);
//! # Ok::<(), chasegen_model::Error>(())
//! ```

pub(crate) mod interface;
#[doc(hidden)]
mod oracle;
pub(crate) mod stream;
pub(crate) mod units;

use std::collections::VecDeque;

#[doc(hidden)]
pub use self::{
    oracle::{Expected, Oracle},
    stream::Collector,
};
use crate::{
    Params, cores,
    stream::{Beat, Outputs, Unit},
};

/// An endless, seeded series of frames of LLRs, each with the index of its code: clean, hard, soft and hopeless ones,
/// ties and extreme values. `chasegen verify` sends the same. A later release may give others for a seed.
pub fn directed_frames(params: &Params, seed: u64) -> impl Iterator<Item = (u8, Vec<i8>)> + use<> {
    cores::of(params).coding().directed_frames(seed).map(|frame| (frame.id, frame.llrs))
}

/// Takes the beats that a core accepts, and gives those that the reference says must come out. It follows the width,
/// the bit order, `emit`, `max-cycles` and the framing rules, but knows nothing of time.
pub struct Scoreboard {
    oracle: Oracle,
    expected: VecDeque<Expected>,
    /// The beats of the oldest frame that have been popped.
    popped: usize,
}

impl Scoreboard {
    /// For a core that is just out of reset.
    pub fn new(params: &Params, unit: Unit) -> Self {
        Self { oracle: Oracle::new(params, unit), expected: VecDeque::new(), popped: 0 }
    }

    /// Takes a beat that the core accepted. A frame's output is known once its last beat is in.
    pub fn push(&mut self, beat: &Beat) {
        self.expected.extend(self.oracle.accept(beat));
    }

    /// The next beat that must come out, if one is known.
    pub fn peek(&self) -> Option<&Outputs> {
        Some(&self.expected.front()?.beats[self.popped])
    }

    /// Removes that beat.
    pub fn pop(&mut self) -> Option<Outputs> {
        let beat = *self.peek()?;
        self.popped += 1;
        if beat.last {
            self.popped = 0;
            self.expected.pop_front();
        }
        Some(beat)
    }

    /// [`Self::pop`], given the beat that did come out. Where a search is cut short depends on the core's clocks, so if
    /// that beat fits a frame that is flagged as cut short, and is failed or a candidate, the rest of that is expected.
    pub fn pop_for(&mut self, seen: &Outputs) -> Option<Outputs> {
        let frame = self.expected.front_mut()?;
        self.oracle.excuse(frame, self.popped, &Outputs { id: frame.beats[0].id, ..*seen });
        self.pop()
    }
}
