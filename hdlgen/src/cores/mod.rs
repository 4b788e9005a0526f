//! The kinds of core. Each lists its modules, its proofs and its part of the datasheet.

// See `render!`.
macro_rules! template {
    ($path:literal, $page:item) => {
        #[derive(askama::Template)]
        #[template(path = $path)]
        $page
    };
}

mod fixed;
mod kind;
mod parallel;
mod stalling;

use chasegen_model::{
    Params,
    cores::{Name, fixed::FixedLayout, parallel::ParallelLayout, stalling::StallingLayout},
};

pub(crate) use self::kind::{Kind, Sections};

pub(crate) fn of(params: &Params) -> Box<dyn Kind> {
    match Name::of(params) {
        Name::Stalling => Box::new(StallingLayout::new(params)),
        Name::Fixed => Box::new(FixedLayout::new(params)),
        Name::Parallel => Box::new(ParallelLayout::new(params)),
    }
}
