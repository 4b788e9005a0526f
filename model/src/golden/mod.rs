//! Frames that reach every corner of a decoder, and the beats that must come out for them.

mod frames;
mod light_words;
pub mod memh;
mod mixed;
mod scoreboard;

pub use frames::DirectedFrames;
pub use mixed::{CodeOrder, Frame, MixedFrames};
pub use scoreboard::{Expected, Scoreboard, Unit};
