//! What a kind of core tells the benches.

use chasegen_model::{Params, cores, cycle::Layout, stream::Frame};

use super::{
    blocks::{Run, Workers},
    independent,
};

pub(crate) trait Kind: cores::Kind {
    /// An estimate of the decoder's LUTs on ECP5.
    fn luts(&self) -> f64;
    /// About the clocks that a directed frame takes, and a simulator's work for each.
    fn effort(&self) -> (u64, u64);

    /// The frames in a block of a simulation. Stored shards depend on it, so it is part of their format.
    fn block_frames(&self, params: &Params) -> u64 {
        // Enough to make a block's overhead small.
        ((1 << 19) / (params.code().n() as u64 + params.tree_vertices())).clamp(1, 256)
    }

    /// The decoders of a simulation. By default a frame's answer depends on no other frame.
    fn workers<'a>(&self, run: &'a Run<'a>) -> Workers<'a> {
        independent::workers(run)
    }

    /// The path from the decoder to its search, if that walks a tree.
    fn search_path(&self) -> &'static str {
        "search"
    }

    /// Says when to send each directed frame. Without one they go back to back.
    fn pacer(&self) -> Option<Pacer> {
        None
    }
}

/// [`Kind::effort`] for a BCH code, where each vertex takes so many clocks.
pub(super) fn effort(layout: &Layout, period: usize, vertex_clocks: usize) -> (u64, u64) {
    let walk = u64::from(layout.searches) * layout.params.tree_vertices() * vertex_clocks as u64 / 2;
    (3 * period as u64 + walk, (layout.terms() * layout.m * (layout.width + 8)) as u64)
}

/// The same for a tree. Without a quorum, every vertex gets a trial.
pub(super) fn tree_effort(layout: &Layout, period: usize) -> (u64, u64) {
    effort(layout, period, if layout.params.quorum() == 0 { 4 * layout.beats + 60 } else { 10 })
}

/// How to send a frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pace {
    /// Idle clocks before its first beat.
    pub wait: usize,
    /// Whether neither neighbour may pause or go wrong.
    pub steady: bool,
}

pub(crate) type Pacer = Box<dyn FnMut(&Frame) -> Pace>;
