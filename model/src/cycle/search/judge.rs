use super::{Patching, SearchInputs, tree::Request, weakest::Weakest};
use crate::cycle::{BeatCounter, Layout, SearchLayout, Solution, Tally, lanes_of};

#[derive(Clone, Copy, Default)]
struct Weighed {
    cost: u32,
    mask: u32,
    excess: i32,
}

pub(super) struct JudgeInputs<'a> {
    /// The frame's, from `hard_done_i` on.
    pub chosen: Option<&'a Solution>,
    pub weakest: &'a Weakest,
    pub request: Request,
    /// Whether that vertex asks for a trial that it may be spared.
    pub requesting: bool,
    /// The tally with which a trial that starts must end.
    pub start: Option<Tally>,
}

#[derive(Clone)]
pub(super) struct Judge {
    counter: BeatCounter,
    pub busy: bool,
    tally: Tally,
    /// The sum of `pair_costs_q`, then `beat_cost_q`.
    beat_costs: [u32; 2],
    trial: Weighed,
    /// Whether the trial that was counted a clock ago is a candidate.
    counted: Option<bool>,
    improved: bool,
    found: bool,
    best: Weighed,
    hard_done: [bool; 2],
    /// Whether `outside_q` and `slack_q` show the vertex to hold the best candidate.
    repeats_best: bool,
    pub known: bool,
}

impl Judge {
    pub fn new(code: &Layout) -> Self {
        Self {
            counter: BeatCounter::new(code.beats),
            busy: false,
            tally: Tally::default(),
            beat_costs: [0; 2],
            trial: Weighed::default(),
            counted: None,
            improved: false,
            found: false,
            best: Weighed::default(),
            hard_done: [false; 2],
            repeats_best: false,
            known: false,
        }
    }

    pub fn best_cost(&self) -> u32 {
        self.best.cost
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, frame: &SearchInputs<'_>, inputs: &JudgeInputs<'_>) -> Patching {
        let JudgeInputs { chosen, weakest, request, requesting, start } = *inputs;
        self.known = requesting && self.repeats_best;
        let outside = (request.path & !self.best.mask).count_ones() as i32;
        self.repeats_best = self.found && 2 * outside <= request.depth as i32 - self.best.excess;

        let hard_found = layout.hard_competes && frame.notes.hard_found;
        let hard_patch = !frame.notes.hard_stands;
        let affordable = layout.max_cost.is_none_or(|limit| self.trial.cost as usize <= limit);
        let hard_is_candidate = self.hard_done == [true, false] && hard_found && (!hard_patch || affordable);
        let trial_flips = frame.roots.flips.filter(|_| self.busy);
        let hard_flips = (layout.hard_competes && weakest.takes_beat()).then_some(frame.hard_flips);
        let applied = if hard_found && !hard_patch { frame.hard_flips } else { 0 };
        let patching = Patching {
            flips: trial_flips.or(hard_flips.filter(|_| hard_patch)).map(|flips| flips ^ applied),
            improved: if self.improved {
                Some(self.tally.flips)
            } else {
                (hard_patch && hard_is_candidate).then_some(layout.of(frame.notes.code).t + 1)
            },
        };

        let cheaper = !self.found || (self.trial.cost, self.trial.mask) < (self.best.cost, self.best.mask);
        let better = self.counted == Some(true) && affordable && cheaper;
        let ranks = || weakest.entries[..layout.eta].iter().enumerate();
        if let Some(solution) = chosen.filter(|_| layout.hard_competes && !self.hard_done[1]) {
            let mask = ranks().map(|(rank, entry)| u32::from(entry.flipped) << rank).sum();
            self.best = Weighed { cost: self.trial.cost, mask, excess: solution.excess };
        } else if self.improved {
            self.best = self.trial;
        }
        self.found |= self.improved || hard_is_candidate;
        self.hard_done = [chosen.is_some(), self.hard_done[0]];

        let was_busy = self.busy;
        self.busy = start.is_some() || (self.busy && !self.improved && (self.counted.is_none() || better));
        self.improved = better;
        self.counted = frame.roots.tally.filter(|_| was_busy).map(|tally| tally == self.tally);

        let flips = lanes_of(trial_flips.or(hard_flips).unwrap_or(0));
        self.trial.cost += self.beat_costs[1];
        self.beat_costs = [flips.map(|lane| u32::from(frame.word.reliabilities[lane])).sum(), self.beat_costs[0]];
        if !was_busy {
            self.trial.mask = 0;
        } else if let Some(flips) = trial_flips {
            let here = ranks().filter(|(_, entry)| entry.beat == self.counter.beat && flips >> entry.lane & 1 == 1);
            self.trial.mask |= here.map(|(rank, _)| 1 << rank).sum::<u32>();
        }
        self.counter.clock(trial_flips.is_some());
        if let Some(tally) = start {
            (self.trial, self.tally) = (Weighed { cost: 0, mask: 0, excess: request.depth as i32 }, tally);
        }
        patching
    }
}
