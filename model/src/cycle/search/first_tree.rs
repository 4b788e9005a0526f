use super::{degrees::Degrees, first_engine::FirstEngine};
use crate::cycle::{Eliminator, FirstLayout, Step};

/// An edge, and the parent that it starts at.
#[derive(Clone, Copy, Default)]
struct Place {
    rank: usize,
    last_rank: usize,
    /// The child's.
    depth: usize,
    parent: Degrees,
}

/// What the tree tells the engine on one clock.
pub(super) struct Edge {
    pub phase: usize,
    pub rank: usize,
    pub bank: usize,
    /// The child's.
    pub depth: usize,
    pub first_child: bool,
    pub kept_is_lower: bool,
    /// From clock 1: the bank that the child goes to, if it has children to come.
    pub child_bank: Option<usize>,
}

/// A step's two patterns, while their triggers are worked out.
#[derive(Clone, Copy, Default)]
struct Tested {
    ended: bool,
    /// The child, and its leaf.
    eligible: [bool; 2],
    depth: usize,
}

#[derive(Clone)]
pub(super) struct FirstTree {
    layout: FirstLayout,
    pub go: bool,
    phase: usize,
    walking: bool,
    first_child: bool,
    bank: usize,
    place: Place,
    has_sibling: bool,
    descend: bool,
    child: Degrees,
    waiting: Vec<Place>,
    /// From the step's clock 4, and from its clock `phases` + 1.
    tested: [Tested; 2],
    /// The step that is on its way into `steps`, and its depth if it is written on this clock.
    log_step: Step,
    log_depth: Option<usize>,
    pub steps: Vec<Step>,
    pub requesting: bool,
    both: bool,
    pub request_depth: usize,
    pub done: bool,
}

impl FirstTree {
    pub fn new(layout: FirstLayout) -> Self {
        Self {
            layout,
            go: true,
            phase: 0,
            walking: true,
            first_child: true,
            bank: 0,
            place: Place { rank: layout.ranks, last_rank: layout.ranks, ..Place::default() },
            has_sibling: false,
            descend: false,
            child: Degrees::default(),
            waiting: vec![Place::default(); layout.banks],
            tested: Default::default(),
            log_step: Step::default(),
            log_depth: None,
            steps: vec![Step::default(); layout.depths],
            requesting: false,
            both: false,
            request_depth: 0,
            done: false,
        }
    }

    fn child_bank(&self) -> usize {
        self.bank + usize::from(self.has_sibling)
    }

    pub fn edge(&self, solving: bool) -> Edge {
        let Place { rank, depth, parent, .. } = self.place;
        Edge {
            phase: self.phase,
            rank,
            bank: self.bank,
            depth,
            first_child: self.first_child,
            kept_is_lower: parent.kept_is_lower(),
            child_bank: (self.descend || solving).then(|| self.child_bank()),
        }
    }

    /// The edge whose pivot has just become known.
    pub fn edge_taken(&self, engine: &FirstEngine) -> Option<Step> {
        let Place { rank, depth, .. } = self.place;
        (self.go && self.phase == 1 && self.walking && depth > 0).then(|| Step {
            depth: depth - 1,
            rank,
            ..engine.step
        })
    }

    /// A clock with `go` low.
    pub fn wait(&mut self, served: bool) {
        self.requesting = !served;
        if served {
            self.go = !std::mem::take(&mut self.both);
            self.request_depth += 1;
        }
    }

    /// A clock with `go` high.
    pub fn clock(&mut self, engine: &FirstEngine, triggered: [bool; 2], solving: bool) {
        let FirstLayout { phases, depths, .. } = self.layout;
        let (place, [recent, tested]) = (self.place, self.tested);
        if self.phase == 4 % phases {
            let asking = [0, 1].map(|pattern| tested.eligible[pattern] && triggered[pattern]);
            (self.go, self.both) = (asking == [false; 2], asking == [true; 2]);
            self.request_depth = tested.depth + usize::from(!asking[0]);
            self.done |= tested.ended;
        }
        if let Some(depth) = self.log_depth.take() {
            self.steps[depth] = self.log_step;
        }
        match self.phase {
            0 => {
                (self.log_step, self.log_depth) = (engine.step, recent.depth.checked_sub(1));
                self.tested[1] = recent;
                self.has_sibling = place.rank != place.last_rank;
                self.descend = place.rank >= 2 && place.depth != depths;
            }
            1 => {
                self.log_step.discrepancies = engine.leaf;
                self.log_depth = Some(tested.depth).filter(|&depth| depth != depths);
                self.waiting[self.bank] = Place { rank: place.rank + 1, ..place };
                self.child = place.parent.child(engine.step.eliminator());
            }
            3 => {
                let leaf = self.child.child(Eliminator::new(engine.leaf, self.child.kept_is_lower()));
                let eligible =
                    [self.child.eligible() && place.depth > 0, leaf.eligible() && place.depth != depths && !solving];
                let eligible = eligible.map(|eligible| eligible && self.walking);
                self.tested[0] = Tested { ended: !self.walking, eligible, depth: place.depth };
            }
            _ => {}
        }
        self.phase = (self.phase + 1) % phases;
        if self.phase == 0 && solving {
            self.place.parent = self.child;
        } else if self.phase == 0 {
            self.move_on();
        }
    }

    fn move_on(&mut self) {
        self.first_child = self.descend;
        if self.descend {
            self.bank = self.child_bank();
            self.place =
                Place { rank: 1, last_rank: self.place.rank - 1, depth: self.place.depth + 1, parent: self.child };
        } else if self.has_sibling {
            self.place.rank += 1;
        } else if self.bank > 0 {
            self.bank -= 1;
            self.place = self.waiting[self.bank];
        } else {
            self.walking = false;
        }
    }
}
