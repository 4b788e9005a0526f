//! What the contract and the framing rules make of a stream of input beats.

use crate::{
    Decision, Params, Search, Status,
    cycle::{Beat, Layout, Outputs, Settling, Stream, Unit, User, pack_bits, unpack_bits},
    reference::{self, Trace},
};

/// A frame that must come out.
pub struct Expected {
    /// Each with `valid` set and `ready` clear.
    pub beats: Vec<Outputs>,
    /// How the reference decoded it, and from what; `None` from the encoder and for a frame that ended early.
    pub walk: Option<(Vec<i8>, Trace)>,
}

/// Cuts the beats that a core accepts into frames, and works out each one's output with the reference.
pub struct Oracle {
    layout: Layout,
    unit: Unit,
    llrs: Vec<i8>,
    /// From the first beat of the frame that is going in.
    id: u8,
}

/// Enough of a walk to see what it met, in little memory.
const KEPT_EDGES: usize = 4096;

impl Oracle {
    pub fn new(params: &Params, unit: Unit) -> Self {
        Self { layout: Layout::new(params), unit, llrs: Vec::new(), id: 0 }
    }

    /// Takes a beat that the core accepted, and returns the frame that it ends, if any.
    pub fn accept(&mut self, beat: &Beat) -> Option<Expected> {
        if self.llrs.is_empty() && self.layout.several() {
            self.id = beat.id;
        }
        let layout = self.layout.of(self.id);
        match self.unit {
            Unit::Encoder => self.llrs.extend(unpack_bits(layout, beat.packed()).map(|bit| -i8::from(bit))),
            Unit::Decoder => self.llrs.extend(beat.llrs(layout)),
        }
        let length = if self.unit == Unit::Encoder { layout.k } else { layout.n };
        let whole = self.llrs.len() >= length;
        if !whole && !beat.last {
            return None;
        }
        let mut llrs = std::mem::take(&mut self.llrs);
        llrs.resize(length, 0);
        if self.unit == Unit::Encoder {
            let message: Vec<bool> = llrs.iter().map(|&llr| llr < 0).collect();
            return Some(Expected { beats: beats(layout, &layout.params.code().encode(&message), 0), walk: None });
        }

        // A frame whose index names no code fails like one that ends early.
        let whole = whole && layout.id == self.id;
        let trace = whole.then(|| reference::trace(&layout.params, &llrs, KEPT_EDGES));
        let cut = trace.as_ref().and_then(|trace| self.cut_short(&llrs, trace));
        let failed = Decision::new(Status::Failed, Vec::new());
        let decision = cut.as_ref().or(trace.as_ref().map(|trace| &trace.decision)).unwrap_or(&failed);
        let beats = answer(layout, &llrs, decision, !(whole && beat.last), cut.is_some());
        Some(Expected { beats, walk: trace.map(|trace| (llrs, trace)) })
    }

    /// Where a search is cut short depends on the core's clocks. If beat `index` was `seen` otherwise than expected,
    /// `frame` becomes another answer that fits all its beats so far, if there is one: the contract's, or else, flagged
    /// as cut short, a failure or a candidate.
    pub fn excuse(&self, frame: &mut Expected, index: usize, seen: &Outputs) {
        let layout = self.layout.of(frame.beats[0].id);
        let (params, seen) = (&layout.params, Outputs { ready: false, ..*seen });
        let Some((llrs, trace)) = frame.walk.as_ref().filter(|_| frame.beats[index] != seen) else { return };
        let found = trace.candidates.iter().map(|candidate| {
            Decision::new(Status::of(candidate.flips.len(), params.code().t()), candidate.flips.clone())
        });
        let bch_flips = trace.decision.flips.iter().filter(|&&position| position < params.code().bch_positions());
        let is_searched = match (Settling::new(&self.layout), trace.decision.status) {
            (_, status) if status == Status::Clean || trace.decision.erased => false,
            (Settling::Clean, _) | (_, Status::Failed) => true,
            (Settling::WithinT, status) => status == Status::Soft,
            (Settling::Any, _) => bch_flips.count() > params.code().t(),
        };
        let may_be_cut = self.layout.may_cut_short() && is_searched;
        // The first candidate ends a search, so one that is cut short has none.
        let found = found.filter(|_| params.search() != Search::First);
        let cut = found.chain([Decision::new(Status::Failed, Vec::new())]).filter(|_| may_be_cut);
        let misframed = User::from(frame.beats[0].user).misframed;
        let answers = cut.map(|decision| (decision, true)).chain([(trace.decision.clone(), false)]);
        let mut answers = answers.map(|(decision, cut_short)| answer(layout, llrs, &decision, misframed, cut_short));
        if let Some(beats) = answers.find(|beats| beats[..index] == frame.beats[..index] && beats[index] == seen) {
            frame.beats = beats;
        }
    }

    /// The answer of a search that `max-cycles` ends early. Only the model knows how far that gets, so its word is
    /// taken, provided that the reference has the same candidate.
    fn cut_short(&self, llrs: &[i8], trace: &Trace) -> Option<Decision> {
        self.layout.params.max_cycles().filter(|_| self.layout.searches)?;
        let mut model = Stream::new(&self.layout.params);
        model.push_for(self.id, llrs);
        let decision = model.drain().pop().filter(|decoded| decoded.cut_short)?.decision;
        let is_candidate = trace.candidates.iter().any(|candidate| candidate.flips == decision.flips);
        (decision.status == Status::Failed || is_candidate).then_some(decision)
    }
}

fn answer(code: &Layout, llrs: &[i8], decision: &Decision, misframed: bool, cut_short: bool) -> Vec<Outputs> {
    let user = User { misframed, cut_short, ..decision.into() };
    beats(code, &decision.codeword(llrs)[..code.params.output_bits()], user.into())
}

fn beats(code: &Layout, bits: &[bool], user: u16) -> Vec<Outputs> {
    pack_bits(code, bits).iter().map(|beat| Outputs::beat(beat.packed(), user, beat.last, beat.id)).collect()
}
