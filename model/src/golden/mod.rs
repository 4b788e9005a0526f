//! Frames that reach every corner of a decoder, and the beats that must come out for them.

mod frames;
mod light_words;
pub mod memh;
mod mixed;
mod oracle;

pub use frames::DirectedFrames;
pub use mixed::{CodeOrder, Frame, MixedFrames};
pub use oracle::{Expected, Oracle};

pub use crate::cycle::Unit;
