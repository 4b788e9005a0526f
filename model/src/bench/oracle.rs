//! What the contract and the framing rules make of a stream of input beats.

use crate::{
    Params,
    cores::{self, Answer, Kind},
    stream::{Beat, Frame, Outputs, Port, Ports, Unit, User},
};

/// A frame that must come out.
pub struct Expected {
    /// Each with `valid` set and `ready` clear.
    pub beats: Vec<Outputs>,
    /// `None` from the encoder.
    pub answer: Option<Box<dyn Answer>>,
}

/// Cuts the beats that a unit accepts into frames, and works out each one's output with the reference.
pub struct Oracle {
    kind: Box<dyn Kind>,
    unit: Unit,
    pub ports: Ports,
    /// The frame that is going in, with the `tid` of its first beat.
    arriving: Frame,
}

fn answer_beats(port: &Port, (frame, user): (Frame, User), misframed: bool) -> Vec<Outputs> {
    port.beats_out(&frame, User { misframed, ..user }.into())
}

impl Oracle {
    pub fn new(params: &Params, unit: Unit) -> Self {
        let kind = cores::of(params);
        Self { ports: kind.coding().ports(unit), kind, unit, arriving: Vec::new().into() }
    }

    /// Forgets the frame that is going in.
    pub fn reset(&mut self) {
        self.arriving.llrs.clear();
    }

    /// Takes a beat that the unit accepted, and returns the frame that it ends, if any.
    pub fn accept(&mut self, beat: &Beat) -> Option<Expected> {
        let Ports { input, output } = &self.ports;
        if self.arriving.llrs.is_empty() && input.has_id {
            self.arriving.id = beat.id;
        }
        self.arriving.llrs.extend(input.values_in(beat));
        // An index that names no code is taken as 0, and its frame fails like one that ends early.
        let is_known = usize::from(self.arriving.id) < input.lengths.len();
        let id = if is_known { self.arriving.id } else { 0 };
        let (length, arrived) = (input.length(id), self.arriving.llrs.len());
        if arrived < length && !beat.last {
            return None;
        }
        let mut frame = Frame { id, llrs: std::mem::take(&mut self.arriving.llrs) };
        frame.llrs.resize(length, 0);
        if self.unit == Unit::Encoder {
            return Some(Expected { beats: output.beats_out(&self.kind.coding().encode(&frame), 0), answer: None });
        }
        let whole = is_known && arrived >= length;
        let answer = self.kind.coding().decode(frame, whole);
        Some(Expected { beats: answer_beats(output, answer.output(), !(whole && beat.last)), answer: Some(answer) })
    }

    /// Where a search is cut short depends on the core's clocks. If beat `index` was `seen` otherwise than expected,
    /// `frame` becomes another allowed output that fits all its beats so far, if there is one.
    pub fn excuse(&self, frame: &mut Expected, index: usize, seen: &Outputs) {
        let seen = Outputs { ready: false, ..*seen };
        let Some(answer) = frame.answer.as_ref().filter(|_| frame.beats[index] != seen) else { return };
        let misframed = User::from(frame.beats[0].user).misframed;
        let mut allowed =
            answer.allowed_outputs().into_iter().map(|output| answer_beats(&self.ports.output, output, misframed));
        if let Some(beats) = allowed.find(|beats| beats[..index] == frame.beats[..index] && beats[index] == seen) {
            frame.beats = beats;
        }
    }
}
