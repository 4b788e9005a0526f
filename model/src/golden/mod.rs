//! Frames that reach every corner of a decoder, and the beats that must come out for them.

mod frames;
mod light_words;
pub mod memh;
mod scoreboard;

pub use frames::DirectedFrames;
pub use scoreboard::{Expected, Scoreboard, Unit};
