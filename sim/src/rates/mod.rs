//! Error rates by Monte Carlo, their stored form and their plots, and the choice of a decoder.

mod fixed;
mod independent;
mod merge;
mod parallel_size;
pub mod plan;
mod plot;
mod point;
mod record;
mod run;
mod size;
mod tally;

pub use chasegen_model::noise::Noise;
pub use merge::Merger;
pub use plot::{describe, waterfall};
pub use point::Point;
pub use record::{Record, Setup};
pub use run::{Shard, Simulation};
pub use tally::{Rate, Tally};
