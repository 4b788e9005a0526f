//! The Chase search: it takes a job, and gives a result.

pub(crate) mod acceptor;
mod appraiser;
mod best_search;
mod bound;
mod degrees;
mod evaluator;
mod first_engine;
pub(super) mod first_layout;
mod first_search;
mod first_tree;
pub(crate) mod first_walk;
mod horner_engine;
mod judge;
mod key_steps;
pub(crate) mod layout;
mod locator_builder;
pub(crate) mod patch_store;
mod quorum;
mod replayer;
mod scan_engine;
mod setup;
mod tree;
pub(crate) mod weakest;

use self::{
    best_search::BestSearch,
    first_search::FirstSearch,
    patch_store::{Found, PatchStore},
};
use super::{Events, Notes, Pass, Roots, SearchLayout, Solution, Tally, Walk, Word, flips_extension};

/// The search's inputs on a clock with `run_i` high.
#[derive(Clone, Copy)]
pub(crate) struct SearchInputs<'a> {
    /// `None` until `solved_i`.
    pub solution: Option<&'a Solution>,
    pub notes: Notes,
    /// The beat that the frame's memory gives.
    pub word: &'a Word,
    pub hard_flips: u64,
    pub roots: Roots,
}

#[derive(Default)]
pub(crate) struct SearchOutputs {
    pub peek: bool,
    pub advance: bool,
    pub pass: Option<Pass>,
    pub done: bool,
    /// The best so far.
    pub found: Option<Found>,
    pub events: Events,
}

/// What a search gives its patch store on one clock.
#[derive(Clone, Copy, Default)]
pub(crate) struct Patching {
    flips: Option<u64>,
    /// The number of flips of a patch that is the best so far.
    improved: Option<usize>,
}

impl SearchInputs<'_> {
    /// Whether a vertex's trial flips the extension bit, and the tally with which it succeeds.
    fn expected(&self, layout: &SearchLayout, depth: usize) -> (bool, Tally) {
        let degree = layout.of(self.notes.code).t + depth;
        let flip_extension = flips_extension(layout, self.notes.parity, degree);
        (flip_extension, Tally::new(layout, degree + usize::from(flip_extension), self.notes.parity))
    }
}

#[derive(Clone)]
enum Running {
    Best(Box<BestSearch>),
    First(Box<FirstSearch>),
}

#[derive(Clone)]
pub(crate) struct Search {
    pub layout: SearchLayout,
    /// `None` while `run_i` is low and holds it cleared.
    running: Option<Running>,
    pub store: PatchStore,
}

impl Search {
    pub fn new(layout: SearchLayout) -> Self {
        Self { running: None, store: PatchStore::new(&layout), layout }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, inputs: Option<SearchInputs<'_>>) -> SearchOutputs {
        let layout = &self.layout;
        let Some(inputs) = inputs else {
            self.running = None;
            self.store.rest();
            return SearchOutputs::default();
        };
        let code = layout.of(inputs.notes.code);
        let running = self.running.get_or_insert_with(|| match layout.walk {
            Walk::Horner(tree) => Running::Best(Box::new(BestSearch::by_horner(layout, code, tree))),
            Walk::Scan(tree) => Running::Best(Box::new(BestSearch::by_scan(layout, code, tree))),
            Walk::First(walk) => Running::First(Box::new(FirstSearch::new(layout, code, walk))),
        });
        let (outputs, patching) = match running {
            Running::Best(search) => search.clock(layout, &inputs),
            Running::First(search) => search.clock(layout, &inputs),
        };
        SearchOutputs { found: self.store.clock(layout, code, patching), ..outputs }
    }
}
