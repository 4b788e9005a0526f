//! Error rates by Monte Carlo, their stored form and their plots, and the choice of a decoder.

mod clocks;
mod merge;
mod noise;
mod parallel_size;
pub mod plan;
mod plot;
mod point;
mod record;
mod run;
mod size;
mod tally;

pub use merge::Merger;
pub use noise::Noise;
pub use plot::waterfall;
pub use point::Point;
pub use record::{Record, Setup};
pub use run::{Shard, Simulation};
pub use tally::{Rate, Tally};
