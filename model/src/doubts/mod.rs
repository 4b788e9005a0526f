//! Signs that frames were not read as they were meant. A slip of sign, offset or padding often decodes without a
//! failure, so every way in makes the same checks of the values and of the answers.

mod advice;
mod clusters;
mod doubt;
mod filling;
mod sample;
mod tally;

pub use self::{doubt::Doubt, filling::Filling, sample::Sample, tally::Tally};
