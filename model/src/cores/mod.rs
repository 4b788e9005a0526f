//! The kinds of core. Each has a folder here, and the rest of the product knows it through [`Kind`].

pub mod bch;
pub mod fixed;
mod kind;
pub mod parallel;
pub mod stalling;

pub use self::kind::{Answer, Coding, Deadline, Kind, Model, Timing};
use self::{fixed::FixedLayout, parallel::ParallelLayout, stalling::StallingLayout};
use crate::{Engine, Params};

/// The list of kinds. The generator and the benches match on it, so they do not compile until they have a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Stalling,
    Fixed,
    Parallel,
}

impl Name {
    pub fn of(params: &Params) -> Self {
        match (params.engine(), params.latency()) {
            (Engine::Parallel, _) => Self::Parallel,
            (_, Some(_)) => Self::Fixed,
            (_, None) => Self::Stalling,
        }
    }
}

/// The core that these parameters generate.
pub fn of(params: &Params) -> Box<dyn Kind> {
    match Name::of(params) {
        Name::Stalling => Box::new(StallingLayout::new(params)),
        Name::Fixed => Box::new(FixedLayout::new(params)),
        Name::Parallel => Box::new(ParallelLayout::new(params)),
    }
}
