//! Sizes and clock counts of the search's parts.

use std::ops::Deref;

use super::first_layout::{FEWEST_PHASES, FirstLayout};
use crate::{
    Engine, Search,
    cycle::{Layout, Memory, RootLayout, Settling, bits_for},
};

/// The weakest positions' pipeline: a read, then sift, hold, pick and insert.
pub(crate) const CHOOSING_CLOCKS: usize = 2 + 4;
/// From the list's being whole to the start of a walk in order of mask, at most.
pub(crate) const HANDOVER_CLOCKS: usize = 3;
/// The evaluator's three stages.
const EVALUATOR_CLOCKS: usize = 3;
/// What a trial takes besides its locator's turns and its pass: two to ask, two to finish the locator, two to judge.
const TRIAL_CLOCKS: usize = 6;

/// The Chase search of one frame.
#[derive(Clone, Debug)]
pub struct SearchLayout {
    frame: Layout,
    /// How many of the weakest positions are listed, and how many of them must confirm a pattern.
    pub witnesses: usize,
    pub quorum: usize,
    pub always: bool,
    /// Whether it adds up the costs of its trials.
    pub weighs: bool,
    /// Whether its stages can work on different frames.
    pub overlaps: bool,
    /// Whether a frame can be searched although hard decoding found a candidate.
    pub hard_competes: bool,
    /// `max-cost`, if a cost can be higher.
    pub max_cost: Option<usize>,
    /// Coefficients of the longest locator, and of each element of the key equation's basis.
    pub terms: usize,
    pub key_terms: usize,
    /// The root search that its trials get.
    pub roots: RootLayout,
    pub walk: Walk,

    /// The patch store has so many rooms for each search, and keeps the results of so many searches.
    pub rooms: usize,
    pub results: usize,

    pub term_bits: usize,
    pub rank_bits: usize,
    pub depth_bits: usize,
}

impl Deref for SearchLayout {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.frame
    }
}

/// The ways to walk the test patterns.
#[derive(Clone, Copy, Debug)]
pub enum Walk {
    /// The whole tree, by the paper's Algorithm A.
    Horner(TreeLayout),
    /// The whole tree, on values at the listed positions.
    Scan(TreeLayout),
    /// In order of mask, until the first candidate that is accepted.
    First(FirstLayout),
}

/// The part of the tree that takes steps.
#[derive(Clone, Copy, Debug)]
pub struct TreeLayout {
    pub ranks: usize,
    /// That hold parents.
    pub depths: usize,
    /// Whether a step tests its parent, as the paper's stopping criterion does, and not its child.
    pub tests_parent: bool,
}

impl TreeLayout {
    /// Of the Horner engine, whose bank of depth r has r + 1 words.
    pub fn bank_words(&self) -> usize {
        self.depths * (self.depths + 1) / 2
    }

    pub fn bank_address_bits(&self) -> usize {
        bits_for(self.bank_words() - 1)
    }
}

/// How many sets there are of each size from 1 to `most`, out of so many ranks.
pub(super) fn patterns_by_depth(ranks: usize, most: usize) -> impl Iterator<Item = u64> {
    (1..=most.min(ranks) as u64).scan(1, move |patterns, depth| {
        *patterns = *patterns * (ranks as u64 + 1 - depth) / depth;
        Some(*patterns)
    })
}

/// The sum over all patterns of the clocks that one of each depth takes.
fn over_patterns(ranks: usize, depths: usize, clocks: impl Fn(usize) -> usize) -> u64 {
    patterns_by_depth(ranks, depths).zip(1..).map(|(patterns, depth)| patterns * clocks(depth) as u64).sum()
}

impl SearchLayout {
    /// A search that keeps one result. Beside a line it has its own root search, and so many clocks to spare for its walk.
    pub(crate) fn new(layout: &Layout, spare_beside_line: Option<usize>) -> Self {
        let params = &layout.params;
        let (t, witnesses, quorum) = (layout.t, params.witnesses(), params.quorum());
        let terms = layout.terms();
        let ranks = layout.eta.min(witnesses - quorum);
        // A root search of its own can be narrow, since trials are few where they follow in order of likelihood.
        let narrow = layout.is_first() && spare_beside_line.is_some();
        let roots = RootLayout::new(
            layout,
            terms,
            if narrow { (layout.width / 4).max(4).min(layout.width) } else { layout.width },
        );
        let (walk, depths) = match (params.search(), params.engine()) {
            (Search::First, _) => {
                (Walk::First(FirstLayout::new(layout, ranks, roots, spare_beside_line)), layout.reach)
            }
            (_, Engine::Horner) => {
                let depths = params.rmax();
                (Walk::Horner(TreeLayout { ranks: layout.eta, depths, tests_parent: quorum > 0 }), depths)
            }
            _ => (Walk::Scan(TreeLayout { ranks, depths: layout.reach, tests_parent: false }), layout.reach),
        };
        let weighs = !layout.is_first() || layout.accept().is_some();
        let highest_cost = layout.highest_cost();
        Self {
            frame: layout.clone(),
            witnesses,
            quorum,
            always: params.search() == Search::Always,
            weighs,
            overlaps: narrow,
            hard_competes: Settling::new(layout) != Settling::Any || layout.accept().is_some(),
            max_cost: params.max_cost().map(|cost| cost as usize).filter(|&cost| cost < highest_cost),
            terms,
            key_terms: terms.min(2 * t + 2),
            roots,
            walk,
            rooms: 1 + usize::from(weighs),
            results: 1,
            term_bits: bits_for(terms - 1),
            rank_bits: bits_for(witnesses - 1),
            depth_bits: bits_for(depths - 1),
        }
    }

    /// The lanes of the scan engine that take steps: all but that of rank 0.
    pub fn scan_lanes(&self) -> usize {
        self.witnesses.max(2) - 1
    }

    pub fn store_words(&self) -> usize {
        self.results * self.rooms * self.beats
    }

    pub fn store_address_bits(&self) -> usize {
        bits_for(self.store_words() - 1)
    }

    /// About the clocks that a noisy frame takes to list its weakest positions: a position enters the list if it is
    /// among the weakest so far, and holds up its beat.
    pub(crate) fn usual_choosing_clocks(&self) -> usize {
        let entries = self.witnesses * (1 + (self.n / self.witnesses).ilog2() as usize);
        (self.beats + entries).min(self.n) + CHOOSING_CLOCKS
    }

    /// Clocks from a request at this depth to its trial's verdict.
    pub fn trial_clocks(&self, depth: usize) -> usize {
        match self.walk {
            Walk::First(walk) => walk.replay_clocks(depth) + self.judging_clocks(),
            _ => depth * self.terms + self.roots.clocks() + TRIAL_CLOCKS,
        }
    }

    /// In order of mask: the clocks of a trial's pass, and of its verdict.
    pub fn judging_clocks(&self) -> usize {
        self.roots.clocks() + 3
    }

    /// About the clocks to a first pattern's verdict, where the basis is evaluated at one listed position after another.
    pub(crate) fn evaluated_clocks(&self) -> usize {
        let evaluating = self.witnesses * (self.t + 2) + EVALUATOR_CLOCKS;
        self.usual_choosing_clocks() + evaluating + 2 * FEWEST_PHASES + self.terms + self.roots.clocks() + TRIAL_CLOCKS
    }

    /// About the clocks of a search that ends with its first pattern.
    pub fn usual_clocks(&self) -> usize {
        let Walk::First(walk) = self.walk else { return self.evaluated_clocks() };
        // The first three beats are sifted before the list has an entry.
        let choosing = (self.usual_choosing_clocks() + 3 * self.width).min(self.n + CHOOSING_CLOCKS);
        choosing + HANDOVER_CLOCKS + walk.clocks_to_trial(0, 1) + self.judging_clocks()
    }

    /// The most clocks that a search with no other beside it can take, once its key equation is solved: every vertex gets
    /// a trial.
    pub fn most_clocks(&self) -> u64 {
        let (tree, step): (_, fn(usize) -> usize) = match self.walk {
            Walk::Horner(tree) => (tree, |depth| 2 * depth + 5),
            Walk::Scan(tree) => (tree, |_| 2),
            Walk::First(walk) => return self.most_clocks_in_order(walk),
        };
        let setup = self.n + CHOOSING_CLOCKS + self.witnesses * self.terms + EVALUATOR_CLOCKS + 2;
        setup as u64 + over_patterns(tree.ranks, tree.depths, |depth| step(depth) + self.trial_clocks(depth))
    }

    /// The same for this walk, which may have only the first of the search's ranks.
    pub fn most_clocks_in_order(&self, walk: FirstLayout) -> u64 {
        let trials =
            over_patterns(walk.ranks, walk.depths, |depth| walk.replay_clocks(self.t) + self.trial_clocks(depth));
        // Three more steps' time drains the pipeline.
        (self.n + CHOOSING_CLOCKS + HANDOVER_CLOCKS) as u64
            + (self.t as u64 + walk.steps() + 3) * walk.phases as u64
            + trials
    }

    pub(crate) fn memories(&self) -> impl Iterator<Item = Memory> + use<> {
        let (m, file) = (self.m, Memory::register_file);
        let degree_bits = self.count_bits + 2;
        let tree = |tree: TreeLayout| {
            [
                file("tree.steps", tree.depths, 3 * m + 1),
                file("tree.ancestors", tree.depths, self.rank_bits + degree_bits),
            ]
        };
        let mut memories = vec![Memory::ram("patch_store.ram", self.store_words(), self.width)];
        match self.walk {
            Walk::Horner(walk) => {
                memories.push(file("engine.banks", walk.bank_words(), 4 * m));
                memories.push(file("engine.points", self.eta, 3 * m));
                memories.push(file("engine.tops", walk.depths, self.depth_bits));
                memories.extend(tree(walk));
            }
            Walk::Scan(walk) => {
                memories.push(file("engine.banks", walk.depths, 2 * self.scan_lanes() * m));
                memories.extend(tree(walk));
            }
            Walk::First(walk) => memories.extend([
                file("walk.engine.banks", walk.bank_words(), 2 * m * walk.lanes),
                file("walk.engine.siblings", walk.banks, 3 * m + 2),
                file("walk.tree.steps", walk.depths, 3 * m + 1),
                file("walk.tree.waiting", walk.banks, 2 * walk.rank_bits() + walk.level_bits() + degree_bits),
            ]),
        }
        let is_module = !self.overlaps;
        memories.into_iter().map(move |memory| if is_module { memory.inside("search") } else { memory })
    }
}
