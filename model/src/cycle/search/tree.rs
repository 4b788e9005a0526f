use super::degrees::Degrees;
use crate::{
    Element,
    cycle::{Eliminator, Step, TreeLayout},
};

#[derive(Clone, Copy, Default)]
struct Vertex {
    path: u32,
    degrees: Degrees,
}

/// A vertex that asks for a trial.
#[derive(Clone, Copy, Default)]
pub(super) struct Request {
    pub depth: usize,
    pub path: u32,
}

#[derive(Clone)]
pub(super) struct Tree {
    layout: TreeLayout,
    pub walking: bool,
    pub depth: usize,
    pub rank: usize,
    parent: Vertex,
    ancestors: Vec<Vertex>,
    pub steps: Vec<Step>,
    eligible: bool,
    pub requesting: bool,
    pub ready: bool,
    pub request: Request,
}

impl Tree {
    pub fn new(layout: TreeLayout) -> Self {
        Self {
            layout,
            walking: true,
            depth: 0,
            rank: 0,
            parent: Vertex::default(),
            ancestors: vec![Vertex::default(); layout.depths],
            steps: vec![Step::default(); layout.depths],
            eligible: false,
            requesting: false,
            ready: true,
            request: Request::default(),
        }
    }

    pub fn kept_is_lower(&self) -> bool {
        self.parent.degrees.kept_is_lower()
    }

    pub fn ascends(&self) -> bool {
        self.rank + 1 == self.layout.ranks
    }

    pub fn descends(&self) -> bool {
        !self.ascends() && self.depth + 1 != self.layout.depths
    }

    /// The next edge, with the engine's part of it.
    pub fn step(&self, eliminator: Eliminator, square: Element) -> Step {
        let Eliminator { discrepancies, pivot_is_kept } = eliminator;
        Step { depth: self.depth, rank: self.rank, discrepancies, square, pivot_is_kept }
    }

    /// A clock with `run_i` low.
    pub fn rest(&mut self, excess: i32) {
        self.parent.degrees.excess = excess;
    }

    pub fn clock(&mut self, step: Option<Step>, triggered: bool, served: bool) {
        self.requesting = if self.requesting { !served } else { self.eligible && triggered };
        self.ready = step.is_none() && !self.requesting;
        self.eligible = false;
        let Some(step) = step else { return };

        let child =
            Vertex { path: self.parent.path | 1 << self.rank, degrees: self.parent.degrees.child(step.eliminator()) };
        let (vertex, depth) =
            if self.layout.tests_parent { (self.parent, self.depth) } else { (child, self.depth + 1) };
        self.eligible = depth > 0 && vertex.degrees.eligible();
        self.request = Request { depth, path: vertex.path };
        self.ancestors[self.depth] = self.parent;
        self.steps[self.depth] = step;

        if self.descends() {
            (self.depth, self.rank, self.parent) = (self.depth + 1, self.rank + 1, child);
        } else if !self.ascends() {
            self.rank += 1;
        } else if self.depth > 0 {
            self.depth -= 1;
            (self.rank, self.parent) = (self.steps[self.depth].rank + 1, self.ancestors[self.depth]);
        } else {
            self.walking = false;
        }
    }
}
