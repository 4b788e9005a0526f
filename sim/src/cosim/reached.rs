//! Counts of the situations that a run met.

use std::collections::BTreeSet;

use chasegen_model::{
    Params,
    cycle::{Events, Inputs, Layout, Line, Outputs, QueueEvents, Walk},
    reference::Trace,
};

/// Each situation that applies to the core, in the order of the report.
#[derive(Default)]
pub(super) struct Reached {
    pub counts: Vec<(String, u64)>,
    /// The codes that have followed each other.
    pairs: BTreeSet<[u8; 2]>,
}

/// What the queue of a fixed-latency decoder can meet.
const QUEUE: [&str; 4] = ["job behind another", "queue full", "result on the last clock", "result a clock late"];

/// The depth of the deepest answer that the core has time for.
fn deepest_answer(layout: &Layout) -> usize {
    let (Line::Fixed(line), Some(search)) = (layout.line(), layout.search()) else { return layout.reach };
    // A whole tree is walked or it is not. In order of mask, the first pattern of r ranks comes after 2^(r − 1) steps.
    let Walk::First(walk) = search.walk else { return layout.reach };
    let clocks = |depth: usize| search.usual_clocks() + search.trial_clocks(depth) + (walk.phases << (depth - 1));
    (2..=layout.reach).take_while(|&depth| clocks(depth) <= line.window).last().unwrap_or(1)
}

impl Reached {
    pub fn new(layout: &Layout, faults: bool) -> Self {
        let mut names = vec!["status clean", "status hard", "status failed"];
        names.extend((layout.searches || (layout.eta > 0 && layout.extended)).then_some("status soft"));
        names.extend(["flip in the first position", "flip in the last position", "flip in the parity"]);
        let depths: Vec<String> =
            (1..=deepest_answer(layout)).map(|depth| format!("answer at depth {depth}")).collect();
        names.extend(depths.iter().map(String::as_str));
        if let Some(search) = layout.search() {
            names.extend(["false trigger", "h1(z) = 0", "tie in reliability", "edge", "trial"]);
            if !matches!(search.walk, Walk::First(_)) {
                names.extend(["indirect hit", "rival candidates", "tie in cost", "bank write", "trial spared"]);
            }
            names.extend(search.always.then_some("settled by the bound"));
            // Only a core for one code has its frames timed to the clock.
            let queue = if layout.several() { &QUEUE[..2] } else { &QUEUE };
            names.extend(queue.iter().filter(|_| layout.params.latency().is_some()));
        } else if layout.searches {
            names.extend(["tie in reliability", "rival candidates", "tie in cost"]);
        }
        names.extend(layout.may_cut_short().then_some("search cut short"));
        names.extend(["idle input", "back pressure", "input held off", "long idle input", "long stalled output"]);
        if faults {
            names.extend(["early tlast", "missing tlast", "lost beat", "extra beat", "reset"]);
            names.extend(layout.several().then_some("bad index"));
        }
        names.extend(layout.params.erased().map(|_| "erased page"));
        names.extend(layout.several().then_some("ordered pairs of codes"));
        names.push("encoder frame");
        Self { counts: names.into_iter().map(|name| (name.to_owned(), 0)).collect(), ..Self::default() }
    }

    /// Without the situations that show only inside the core.
    pub fn at_the_ports(mut self) -> Self {
        let inside = ["edge", "bank write", "trial", "trial spared", "settled by the bound"];
        self.counts.retain(|(name, _)| !inside.contains(&name.as_str()) && !QUEUE.contains(&name.as_str()));
        self
    }

    pub fn count(&mut self, name: &str) {
        self.count_if(true, name);
    }

    pub fn count_if(&mut self, happened: bool, name: &str) {
        if happened && let Some((_, count)) = self.counts.iter_mut().find(|(known, _)| known == name) {
            *count += 1;
        }
    }

    /// Counts a frame of one code that came out after one of another, or of the same, if that is new.
    pub fn pair(&mut self, before: u8, after: u8) {
        let is_new = self.pairs.insert([before, after]);
        self.count_if(is_new, "ordered pairs of codes");
    }

    /// Counts a clock of the decoder.
    pub fn clock(&mut self, inputs: &Inputs, outputs: &Outputs, events: &Events) {
        self.count_if(inputs.reset, "reset");
        self.count_if(!inputs.valid && outputs.ready, "idle input");
        self.count_if(inputs.valid && !outputs.ready, "input held off");
        self.count_if(outputs.valid && !inputs.ready, "back pressure");
        self.count_if(events.step.is_some(), "edge");
        self.count_if(events.bank_write.is_some(), "bank write");
        self.count_if(events.trial_started, "trial");
        self.count_if(events.trial_spared, "trial spared");
        self.count_if(events.proved, "settled by the bound");
        let QueueEvents { waited, refused, just_in_time, a_clock_late } = events.queue;
        for (happened, name) in [waited, refused, just_in_time, a_clock_late].into_iter().zip(QUEUE) {
            self.count_if(happened, name);
        }
    }

    /// Counts a frame that came out whole, by what the reference met in it.
    pub fn frame(&mut self, params: &Params, llrs: &[i8], trace: &Trace) {
        let (code, flips) = (params.code(), &trace.decision.flips);
        let excess =
            |flips: &[usize]| flips.iter().filter(|&&p| p < code.bch_positions()).count() as i64 - code.t() as i64;
        self.count(&format!("status {}", trace.decision.status));
        self.count(&format!("answer at depth {}", excess(flips)));
        self.count_if(trace.decision.erased, "erased page");
        self.count_if(flips.first() == Some(&0), "flip in the first position");
        self.count_if(flips.last() == Some(&(code.n() - 1)), "flip in the last position");
        self.count_if(flips.iter().any(|&position| position >= code.k()), "flip in the parity");
        let Some(&strongest) = trace.weak.last() else { return };

        let (mut falsely, mut indirectly) = (false, false);
        for edge in trace.edges.iter().filter(|edge| edge.triggered) {
            let parent = &edge.path[..edge.path.len() - 1];
            // By the paper's theorem, a vertex holds a candidate's locator if it has enough more hits than misses.
            let misses = trace.candidates.iter().find_map(|candidate| {
                let misses = parent.iter().filter(|&&rank| candidate.mask >> rank & 1 == 0).count() as i64;
                (parent.len() as i64 - 2 * misses >= excess(&candidate.flips)).then_some(misses)
            });
            falsely |= misses.is_none();
            indirectly |= misses > Some(0);
        }
        self.count_if(falsely, "false trigger");
        self.count_if(indirectly, "indirect hit");
        let h1 =
            |&position: &usize| trace.key_basis[0].evaluate(code.field(), code.field().gamma(-code.exponent(position)));
        self.count_if(trace.weak.iter().map(h1).any(|value| value == 0), "h1(z) = 0");
        let ties = |&llr: &i8| params.reliability(llr) == params.reliability(llrs[strongest]);
        self.count_if(llrs[strongest + 1..code.bch_positions()].iter().any(ties), "tie in reliability");
        let costs = || trace.candidates.iter().map(|candidate| candidate.cost);
        self.count_if(trace.candidates.len() > 1, "rival candidates");
        self.count_if(costs().filter(|&cost| Some(cost) == costs().min()).count() > 1, "tie in cost");
    }
}
