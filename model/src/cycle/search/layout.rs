//! Sizes and clock counts of the search's parts.

use std::ops::Deref;

use crate::{
    Engine, Search,
    cycle::{Layout, Memory, RootLayout, Settling, bits_for},
};

/// The weakest positions' pipeline: a read, then sift, hold, pick and insert.
const CHOOSING_CLOCKS: usize = 2 + 4;
/// The evaluator's three stages.
const EVALUATOR_CLOCKS: usize = 3;
/// What a trial takes besides its locator's turns and its pass: two to ask, two to finish the locator, two to judge.
const TRIAL_CLOCKS: usize = 6;
/// What `accept` adds to that: a clock to keep the best, and one to hold its cost to the limit.
const ACCEPTING_CLOCKS: usize = 2;
/// The shortest step of the first walk: the child is read, multiplied and written before it is a parent.
const FEWEST_PHASES: usize = 4;

/// The Chase search of one frame.
#[derive(Clone, Debug)]
pub struct SearchLayout {
    frame: Layout,
    /// How many of the weakest positions are listed, and how many of them must confirm a pattern.
    pub witnesses: usize,
    pub quorum: usize,
    pub always: bool,
    /// Whether a judge adds up the costs of its trials.
    pub weighs: bool,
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

    pub cost_bits: usize,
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

/// The walk in order of mask.
#[derive(Clone, Copy, Debug)]
pub struct FirstLayout {
    /// That a pattern can have, and the most of them at once.
    pub ranks: usize,
    pub depths: usize,
    /// The listed positions take a step `lanes` at a time, in `phases` clocks.
    pub lanes: usize,
    pub phases: usize,
    pub banks: usize,
}

/// How many sets there are of each size from 1 to `most`, out of so many ranks.
fn patterns_by_depth(ranks: usize, most: usize) -> impl Iterator<Item = u64> {
    (1..=most.min(ranks) as u64).scan(1, move |patterns, depth| {
        *patterns = *patterns * (ranks as u64 + 1 - depth) / depth;
        Some(*patterns)
    })
}

impl FirstLayout {
    /// The smallest engine that walks every pattern in so many clocks, or else the quickest.
    fn new(witnesses: usize, ranks: usize, depths: usize, clocks: usize) -> Self {
        // A parent waits only for a sibling of its child, so each further bank takes two ranks.
        let banks = 1 + (depths - 1).min(ranks.saturating_sub(2) / 2);
        let walk = Self { ranks, depths, lanes: 0, phases: 0, banks };
        let phases = (clocks / walk.steps() as usize).max(FEWEST_PHASES);
        // The next edge's discrepancies must go by two clocks before a step ends, and those of ranks 0 and 1 at once.
        let lanes = witnesses.div_ceil(phases).max(ranks.div_ceil(phases - 2)).max(2);
        Self { lanes, phases: witnesses.div_ceil(lanes).max(ranks.div_ceil(lanes) + 2).max(FEWEST_PHASES), ..walk }
    }

    /// One for each pattern without rank 0, the empty one included.
    pub fn steps(&self) -> u64 {
        1 + patterns_by_depth(self.ranks - 1, self.depths).sum::<u64>()
    }

    pub fn phase_bits(&self) -> usize {
        bits_for(self.phases - 1)
    }

    pub fn bank_bits(&self) -> usize {
        bits_for(self.banks - 1)
    }

    /// Of each lane, addressed by bank and phase. A single bank leaves half of them unused.
    pub fn bank_words(&self) -> usize {
        self.banks.max(2) << self.phase_bits()
    }

    pub fn rank_bits(&self) -> usize {
        bits_for(self.ranks)
    }

    pub fn level_bits(&self) -> usize {
        bits_for(self.depths)
    }
}

impl SearchLayout {
    /// The search that has so many clocks to spare for its walk, and keeps one result. It may have its own root search.
    pub(crate) fn within(layout: &Layout, clocks: usize, has_root_search: bool) -> Self {
        let params = &layout.params;
        let (t, witnesses, quorum) = (layout.t, params.witnesses(), params.quorum());
        let terms = layout.terms();
        let ranks = layout.eta.min(witnesses - quorum);
        let (walk, depths) = match (params.search(), params.engine()) {
            (Search::First, _) => (Walk::First(FirstLayout::new(witnesses, ranks, layout.reach, clocks)), layout.reach),
            (_, Engine::Horner) => {
                let depths = params.rmax();
                (Walk::Horner(TreeLayout { ranks: layout.eta, depths, tests_parent: quorum > 0 }), depths)
            }
            _ => (Walk::Scan(TreeLayout { ranks, depths: layout.reach, tests_parent: false }), layout.reach),
        };
        let weighs = params.search() != Search::First || layout.accept().is_some();
        // A root search of its own can be narrow, unless its flips must be weighed against the frame's beats.
        let narrow = !weighs && has_root_search;
        let trial_width = if narrow { (layout.width / 4).max(4).min(layout.width) } else { layout.width };
        let highest_cost = layout.highest_cost();
        Self {
            frame: layout.clone(),
            witnesses,
            quorum,
            always: params.search() == Search::Always,
            weighs,
            hard_competes: Settling::new(layout) != Settling::Any || layout.accept().is_some(),
            max_cost: params.max_cost().map(|cost| cost as usize).filter(|&cost| cost < highest_cost),
            terms,
            key_terms: terms.min(2 * t + 2),
            roots: RootLayout::new(layout, terms, trial_width),
            walk,
            rooms: 1 + usize::from(weighs),
            results: 1,
            cost_bits: bits_for(highest_cost),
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
        depth * self.terms + self.roots.clocks() + TRIAL_CLOCKS + self.accept().map_or(0, |_| ACCEPTING_CLOCKS)
    }

    /// About the clocks of a search that ends with its first pattern.
    pub fn usual_clocks(&self) -> usize {
        let evaluating = self.witnesses * (self.t + 2) + EVALUATOR_CLOCKS;
        self.usual_choosing_clocks() + evaluating + 2 * FEWEST_PHASES + self.trial_clocks(1)
    }

    /// The most clocks that a search can take once its key equation is solved: every vertex gets a trial.
    pub fn most_clocks(&self) -> u64 {
        let setup = self.n + CHOOSING_CLOCKS + self.witnesses * self.terms + EVALUATOR_CLOCKS + 2;
        let walk = |ranks: usize, depths: usize, step: &dyn Fn(usize) -> usize| -> u64 {
            let by_depth = patterns_by_depth(ranks, depths).zip(1..);
            by_depth.map(|(patterns, depth)| patterns * (step(depth) + self.trial_clocks(depth)) as u64).sum()
        };
        setup as u64
            + match self.walk {
                Walk::Horner(tree) => walk(tree.ranks, tree.depths, &|depth| 2 * depth + 5),
                Walk::Scan(tree) => walk(tree.ranks, tree.depths, &|_| 2),
                // Three more steps' time drains the pipeline.
                Walk::First(first) => {
                    walk(first.ranks, first.depths, &|_| 0) + (first.steps() + 3) * first.phases as u64
                }
            }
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
                file("engine.g_lane[*].banks", walk.bank_words(), 2 * m * walk.lanes),
                file("engine.g_lane[*].lane_squares", walk.phases, m * walk.lanes),
                file("engine.squares", walk.ranks, m),
                file("engine.siblings", walk.banks, 2 * m + 2),
                file("tree.steps", walk.depths, 3 * m + 1),
                file("tree.waiting", walk.banks, 2 * walk.rank_bits() + walk.level_bits() + degree_bits),
            ]),
        }
        memories.into_iter().map(|memory| memory.inside("search"))
    }
}
