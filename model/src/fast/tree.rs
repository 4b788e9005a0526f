//! The walk of the tree.
//!
//! A vertex keeps one number for each witness that still matters: the ratio of its higher element to its lower one
//! there. That is all that a step or a trigger needs, and polynomials are built only for the vertices that get a root
//! search.
//!
//! A candidate E is found where the path is its first |E| − t ranks, and there the lower element has degree
//! t + depth. So no other vertex is searched, and t more positions of later ranks bound the cost of a subtree.

use std::{ops::Range, sync::atomic::Ordering::Relaxed};

use super::{
    Tables,
    best::Best,
    frame::Frame,
    key_equation::KeyBasis,
    locators::{Locators, Step},
    weakest::Weakest,
};
use crate::{Element, Search, params::MOST_WITNESSES};

/// The ratio where the lower element is zero.
const INFINITE: u32 = 1 << 16;

#[derive(Clone, Copy)]
struct Vertex {
    depth: usize,
    path: u32,
    /// The higher element's degree less the lower one's.
    gap: usize,
    /// Whether the lower and the higher element are known to have a square factor, and so too few roots.
    has_square: [bool; 2],
}

pub(super) struct Tree {
    /// By rank, x = α⁻².
    squares: [Element; MOST_WITNESSES],
    /// By depth and rank.
    ratios: Vec<[u32; MOST_WITNESSES]>,
    locators: Locators,
    roots: Vec<usize>,
}

struct Walk<'a> {
    tree: &'a mut Tree,
    tables: &'a Tables,
    frame: &'a Frame<'a>,
    key: &'a KeyBasis,
    weakest: &'a Weakest,
    best: &'a mut Best,
    /// The ranks that a pattern can have: those that leave room for a quorum above them.
    ranks: usize,
}

impl Tree {
    pub fn new(tables: &Tables) -> Self {
        Self {
            squares: [0; MOST_WITNESSES],
            ratios: vec![[0; MOST_WITNESSES]; tables.params.reach() + 1],
            locators: Locators::new(tables),
            roots: Vec::with_capacity(tables.params.code().t() + tables.params.reach() + 1),
        }
    }

    pub fn walk(&mut self, tables: &Tables, frame: &Frame, key: &KeyBasis, weakest: &Weakest, best: &mut Best) {
        let (logs, params, code) = (&tables.logs, &tables.params, tables.params.code());
        for (rank, position) in weakest.positions().enumerate() {
            let point = logs.reduce(logs.order - code.exponent(position) as usize);
            self.squares[rank] = logs.power(2 * point);
            self.ratios[0][rank] = match logs.evaluate(key.lower(), point) {
                0 => INFINITE,
                lower => logs.power(logs.log(logs.evaluate(key.higher(), point)) + logs.order - logs.log(lower)).into(),
            };
        }
        self.locators.start(logs, key);
        let gap = key.higher().len() - key.lower().len();
        let root = Vertex { depth: 0, path: 0, gap, has_square: [false; 2] };
        let ranks = params.eta().min(params.witnesses().saturating_sub(params.quorum()));
        let mut walk = Walk { tree: self, tables, frame, key, weakest, best, ranks };
        match params.search() {
            Search::First => _ = walk.find_first(root, ranks),
            Search::OnFailure | Search::Always => walk.find_cheapest(root, 0, 0),
        }
    }
}

impl Walk<'_> {
    /// Walks the children that add `first_rank` or a higher one, to a parent whose path has this cost.
    fn find_cheapest(&mut self, parent: Vertex, cost: u32, first_rank: usize) {
        let params = &self.tables.params;
        let max_cost = params.max_cost().unwrap_or(u32::MAX);
        for rank in first_rank..self.ranks {
            if cost + self.weakest.least_cost(rank, params.code().t() + 1) > self.best.cost.min(max_cost) {
                return;
            }
            let steps_left = (params.reach() - parent.depth - 1).min(self.ranks - 1 - rank);
            let Some((child, step)) = self.child(parent, rank, steps_left) else { continue };
            let later = rank + 1..params.witnesses();
            if self.is_promising(child, step, later.clone()) && !self.best.covers(child.path, child.depth) {
                self.search(child.depth);
            }
            if steps_left > 0 {
                self.take_step(parent.depth, step, later);
                self.find_cheapest(child, cost + self.weakest.reliability(rank), rank + 1);
            }
        }
    }

    /// Walks the children that add a rank below `ranks`, which meets the patterns in the order of their masks.
    /// Returns whether one gave a candidate that is accepted.
    fn find_first(&mut self, parent: Vertex, ranks: usize) -> bool {
        let params = &self.tables.params;
        for rank in 0..ranks {
            let steps_left = (params.reach() - parent.depth - 1).min(rank);
            let Some((child, step)) = self.child(parent, rank, steps_left) else { continue };
            let later = if params.quorum() > 0 { child.path.ilog2() as usize + 1..params.witnesses() } else { 0..0 };
            let is_new = self.is_promising(child, step, later.clone()) && !self.best.covers(child.path, child.depth);
            if is_new && self.search(child.depth) && params.accepts(|| self.best.cost) {
                return true;
            }
            if steps_left > 0 {
                self.take_step(parent.depth, step, 0..rank);
                self.take_step(parent.depth, step, later);
                if self.find_first(child, rank) {
                    return true;
                }
            }
        }
        false
    }

    /// The vertex that also flips `rank`, unless neither it nor one within so many steps of it can be searched.
    #[inline(always)]
    fn child(&mut self, parent: Vertex, rank: usize, steps_left: usize) -> Option<(Vertex, Step)> {
        let ratio = self.tree.ratios[parent.depth][rank];
        let swaps = ratio != INFINITE && parent.gap == 1;
        let [lower_has_square, higher_has_square] = parent.has_square;
        let (gap, has_square) = match (ratio, swaps) {
            (INFINITE, _) => (parent.gap + 2, [lower_has_square, true]),
            (_, true) => (1, [higher_has_square && ratio == 0, true]),
            (_, false) => (parent.gap - 2, [true, higher_has_square && ratio == 0]),
        };
        // A step narrows the gap by two at most, and a search needs it to be one.
        if gap / 2 > steps_left {
            return None;
        }
        let step = Step { ratio: Element::try_from(ratio).ok(), square: self.tree.squares[rank], swaps };
        self.tree.locators.set_step(parent.depth, step);
        Some((Vertex { depth: parent.depth + 1, path: parent.path | 1 << rank, gap, has_square }, step))
    }

    /// Whether the child's lower element can be a locator, and has a quorum of zeros among the `later` ranks.
    ///
    /// Only a step that swaps gives such an element, and it is zero wherever the parent's ratio equals the step's.
    #[inline(always)]
    fn is_promising(&self, child: Vertex, step: Step, later: Range<usize>) -> bool {
        let (Some(ratio), true, false) = (step.ratio, step.swaps, child.has_square[0]) else { return false };
        let zeros =
            || self.tree.ratios[child.depth - 1][later].iter().map(|&old| u32::from(old == ratio.into())).sum::<u32>();
        let quorum = self.tables.params.quorum() as u32;
        quorum == 0 || zeros() >= quorum
    }

    /// Works out the child's ratios at these ranks.
    #[inline(always)]
    fn take_step(&mut self, depth: usize, step: Step, ranks: Range<usize>) {
        let logs = &self.tables.logs;
        let [parent, child] = &mut self.tree.ratios[depth..depth + 2] else { unreachable!("the range has two items") };
        let lanes = parent[ranks.clone()].iter().zip(&self.tree.squares[ranks.clone()]);
        for (child, (&old, &square)) in child[ranks].iter_mut().zip(lanes) {
            let factor = logs.log(square ^ step.square);
            *child = match (Element::try_from(old), step.ratio, step.swaps) {
                (Ok(old), Some(ratio), true) if old == ratio => INFINITE,
                (Ok(old), Some(ratio), true) => logs.power(factor + logs.order - logs.log(old ^ ratio)).into(),
                (Ok(old), Some(ratio), false) => logs.power(logs.log(old ^ ratio) + logs.order - factor).into(),
                (Ok(old), None, _) => logs.power(logs.log(old) + factor).into(),
                (Err(_), _, true) => 0,
                (Err(_), _, false) => INFINITE,
            };
        }
    }

    /// Returns whether the lower element at `depth` gives a candidate.
    fn search(&mut self, depth: usize) -> bool {
        let (Tree { locators, roots, .. }, code) = (&mut *self.tree, self.tables.params.code());
        // Without its root searches, even the largest tree is walked in a moment.
        if self.frame.stop.load(Relaxed) || (code.parities() > 0 && self.frame.is_odd_after(code.t() + depth)) {
            return false;
        }
        let found = locators.find_roots(self.tables, self.key, depth, roots) && self.frame.admit(roots);
        if found {
            self.best.offer(self.frame, self.weakest, roots);
        }
        found
    }
}
