//! The decoder whose every frame takes the same time.

mod blocks;
mod pacer;
mod traffic;

use chasegen_model::{
    Params,
    cores::fixed::{FixedLayout, UnitLayout},
    cycle::SearchLayout,
};

use super::{
    blocks::{Run, Workers},
    kind::{Kind, Pacer, tree_effort},
    size,
};

impl Kind for FixedLayout {
    fn luts(&self) -> f64 {
        // The search has a root search to itself, and a solver unless it takes the line's steps again.
        let unit = |search: &SearchLayout| {
            let solver = if search.is_first() { 0.0 } else { size::key_equation(search, UnitLayout::key(search)) };
            solver + size::root_search(search, search.roots) + size::search(search)
        };
        let solvers = self.solvers as f64 * size::key_equation(&self.frame, self.key);
        let line = size::line(&self.frame, self.roots, self.buffer_words) + solvers + 250.0;
        size::FLATTENED * (line + self.search.as_ref().map_or(0.0, unit))
    }

    fn effort(&self) -> (u64, u64) {
        tree_effort(&self.frame, self.frame.beats)
    }

    fn block_frames(&self, _: &Params) -> u64 {
        blocks::block_frames(self)
    }

    fn workers<'a>(&self, run: &'a Run<'a>) -> Workers<'a> {
        blocks::workers(self, run)
    }

    fn search_path(&self) -> &'static str {
        if self.frame.is_first() { "search_unit" } else { "search_unit.search" }
    }

    fn pacer(&self) -> Option<Pacer> {
        let mut pacer = pacer::Pacer::new(self)?;
        Some(Box::new(move |frame| pacer.pace(frame)))
    }
}
