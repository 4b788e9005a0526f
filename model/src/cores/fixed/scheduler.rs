use super::SchedulerLayout;
use crate::cycle::StageEvents;

pub(super) struct SchedulerInputs {
    pub open: usize,
    pub close: bool,
    /// Whether the list is full, once it is made.
    pub listed: Option<bool>,
    pub age: u64,
    pub busy: bool,
    pub holds: bool,
}

pub(super) struct Moves {
    pub next: bool,
    /// The chosen job moves into the walk.
    pub moved: bool,
    pub events: StageEvents,
}

#[derive(Clone)]
pub(super) struct Scheduler {
    plan: SchedulerLayout,
    pub choosing: [bool; 3],
    pub walking: [bool; 3],
    pub judging: [bool; 2],
    ahead: bool,
    failed: bool,
    careful: bool,
    late: bool,
    tired: bool,
}

impl Scheduler {
    pub fn new(plan: SchedulerLayout) -> Self {
        let (choosing, walking, judging) = Default::default();
        Self {
            plan,
            choosing,
            walking,
            judging,
            ahead: false,
            failed: false,
            careful: false,
            late: false,
            tired: false,
        }
    }

    pub fn free(&self, busy: bool) -> bool {
        self.judging[1] && !busy && !self.ahead
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, SchedulerInputs { open, close, listed, age, busy, holds }: SchedulerInputs) -> Moves {
        let (walks, judges, ahead, plan) = (self.walking[0], self.judging[1], self.ahead, self.plan);
        let (chosen, retried) = (listed == Some(true), listed == Some(false));
        let gave_way = judges && !busy && (self.late || (holds && self.tired));
        let went_back = self.failed && !close;
        let went_ahead =
            plan.hurries && judges && busy && chosen && walks && !(ahead || self.careful || holds || close);
        let moved = chosen && !walks && !close;
        let next = moved || (close && !walks && !ahead);

        let restarts = next || went_back || retried || open == usize::from(walks) + usize::from(ahead);
        self.choosing = if restarts { [false; 3] } else { [true, self.choosing[0], self.choosing[1]] };
        let walk_ends = went_ahead || went_back || (close && !ahead);
        self.walking = if walk_ends { [false; 3] } else { [walks || moved, walks, self.walking[1]] };
        self.judging = if close { [false; 2] } else { [self.judging[0] || walks, self.judging[0]] };
        self.ahead = went_ahead || (ahead && !close && !went_back);
        self.failed = judges && !busy && ahead && !self.failed && !close;
        self.careful = went_back || (self.careful && !close);
        let others_wait = judges && open > 1;
        self.late = others_wait && age >= plan.late_age as u64;
        self.tired = others_wait && (age >= plan.tired_age as u64 || open > plan.crowd);
        Moves { next, moved, events: StageEvents { retried, gave_way, went_ahead, went_back } }
    }
}
