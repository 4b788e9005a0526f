//! Error rates by Monte Carlo and by calculation, and the choice of a decoder.
//!
//! ```
//! use chasegen_sim::rates::{Point, Simulation, predict};
//!
//! let (params, point) = (chasegen_model::Params::from_toml("n = 255\nt = 8")?, Point::Ebn0(3.5));
//! let simulated = Simulation::default().run(&params, &[point])?[0].tally.fer();
//! assert!(predict(&params, point, None)?.fer < simulated.high);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod job;
mod merge;
pub mod plan;
mod plot;
mod point;
mod predicted;
mod record;
mod simulation;
mod weighted;

#[doc(hidden)]
pub use self::{
    job::{Job, Shard},
    merge::Merger,
    plot::{describe, waterfall},
    predicted::predictions,
    record::Setup,
    simulation::MOST_FRAMES,
};
pub use self::{
    point::Point,
    predicted::{Predicted, predict},
    record::Record,
    simulation::Simulation,
};
pub use crate::tally::{Rate, Tally};
