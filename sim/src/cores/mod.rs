//! The kinds of core, as co-simulation, `simulate` and `plan` need to know them.

mod blocks;
mod fixed;
mod independent;
mod kind;
mod parallel;
mod size;
mod stalling;

use chasegen_model::{
    Params,
    cores::{Name, fixed::FixedLayout, parallel::ParallelLayout, stalling::StallingLayout},
};

pub(crate) use self::{
    blocks::{Blocks, Run},
    kind::{Kind, Pace, Pacer},
};

pub(crate) fn of(params: &Params) -> Box<dyn Kind> {
    match Name::of(params) {
        Name::Stalling => Box::new(StallingLayout::new(params)),
        Name::Fixed => Box::new(FixedLayout::new(params)),
        Name::Parallel => Box::new(ParallelLayout::new(params)),
    }
}
