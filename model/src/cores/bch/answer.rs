//! What the contract makes of one frame.

use super::situations::met_by;
use crate::{
    Decision, Search, Status,
    cores::Answer,
    cycle::{Layout, Settling, Stream},
    reference::{self, Trace},
    stream::{Frame, User},
};

/// Enough of a walk to see what it met, in little memory.
const KEPT_EDGES: usize = 4096;

pub(super) struct Decoding {
    code: Layout,
    frame: Frame,
    /// `None` for a frame that is not whole.
    trace: Option<Trace>,
    /// The answer of a search that `max-cycles` ends early.
    cut: Option<Decision>,
}

fn failed() -> Decision {
    Decision::new(Status::Failed, Vec::new())
}

/// Only the model knows how far such a search gets, so its word is taken, provided that the reference has the same
/// candidate.
fn cut_by_max_cycles(layout: &Layout, frame: &Frame, trace: &Trace) -> Option<Decision> {
    layout.params.max_cycles().filter(|_| layout.searches)?;
    let mut model = Stream::new(&layout.params);
    model.push_for(frame.id, &frame.llrs);
    let decision = model.drain().pop().filter(|decoded| decoded.cut_short)?.decision;
    let is_candidate = trace.candidates.iter().any(|candidate| candidate.flips == decision.flips);
    (decision.status == Status::Failed || is_candidate).then_some(decision)
}

impl Decoding {
    pub fn new(layout: &Layout, frame: Frame, whole: bool) -> Self {
        let code = layout.of(frame.id).clone();
        let trace = whole.then(|| reference::trace(&code.params, &frame.llrs, KEPT_EDGES));
        Self { cut: trace.as_ref().and_then(|trace| cut_by_max_cycles(layout, &frame, trace)), code, frame, trace }
    }

    fn output_of(&self, decision: &Decision, cut_short: bool) -> (Frame, User) {
        (Frame::of_bits(self.frame.id, &decision.codeword(&self.frame.llrs)), User { cut_short, ..decision.into() })
    }
}

impl Answer for Decoding {
    fn output(&self) -> (Frame, User) {
        let decision = self.cut.as_ref().or(self.trace.as_ref().map(|trace| &trace.decision));
        self.output_of(decision.unwrap_or(&failed()), self.cut.is_some())
    }

    /// The contract's answer, or else, flagged as cut short, a failure or a candidate.
    fn allowed_outputs(&self) -> Vec<(Frame, User)> {
        let (params, Some(trace)) = (&self.code.params, &self.trace) else { return Vec::new() };
        // The first candidate ends a search, so one that is cut short has none, unless there is an `accept`.
        let keeps_any = params.search() != Search::First || params.accept().is_some();
        let found = trace.candidates.iter().filter(|_| keeps_any).map(|candidate| {
            Decision::new(Status::of(candidate.flips.len(), params.code().t()), candidate.flips.clone())
        });
        let bch_flips = trace.decision.flips.iter().filter(|&&position| position < params.code().bch_positions());
        let is_searched = match (Settling::new(&self.code), trace.decision.status) {
            (_, status) if status == Status::Clean || trace.decision.erased => false,
            _ if !params.accepts(|| trace.candidates.first().map_or(0, |first| first.cost)) => true,
            (Settling::Clean, _) | (_, Status::Failed) => true,
            (Settling::WithinT, status) => status == Status::Soft,
            (Settling::Any, _) => bch_flips.count() > params.code().t(),
        };
        let cut = found.chain([failed()]).filter(|_| self.code.may_cut_short() && is_searched);
        cut.map(|decision| self.output_of(&decision, true)).chain([self.output_of(&trace.decision, false)]).collect()
    }

    fn situations(&self) -> Vec<String> {
        self.trace.as_ref().map_or(Vec::new(), |trace| met_by(&self.code.params, &self.frame.llrs, trace))
    }
}
