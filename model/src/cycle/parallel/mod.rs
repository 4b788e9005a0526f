//! The decoder of `engine = parallel`; docs/parallel.md explains it.
//!
//! Between the framer and the flipper the Verilog is a pipeline that never waits. So the modules there are modelled by
//! what they compute, and one delay stands for all their registers.

mod chase;
mod decoder;
mod flipper;
mod layout;
mod patterns;
mod solver;

pub(super) use decoder::ParallelDecoder;
pub use layout::ParallelLayout;
