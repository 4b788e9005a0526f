//! Frames through a decoder whose neighbours never pause.

use std::collections::VecDeque;

use super::units::Decoder;
use crate::{
    Decision, Params, Status,
    cores::{self, Kind},
    stream::{Beat, Core, Frame, Inputs, Outputs, Ports, Unit, User},
};

/// A frame as it left the ports.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The answer.
    pub decision: Decision,
    /// The message, or the codeword if that is what the core emits.
    pub bits: Vec<bool>,
    /// Whether `max-cycles` or `latency` ended the search.
    pub cut_short: bool,
    /// Clocks since the last beat of the frame before; for the first frame, since its first beat went in.
    pub cycles: u64,
    /// Clocks from its first beat in to its last beat out, both counted.
    pub latency: u64,
}

/// Watches a decoder's ports, a model's or a simulator's, and puts its frames together.
#[doc(hidden)]
pub struct Collector {
    kind: Box<dyn Kind>,
    ports: Ports,
    clock: u64,
    last_finish: u64,
    beats_in: usize,
    /// The frames that have not come out yet, each with the index of its code, and the clocks at which they began to
    /// go in.
    frames: VecDeque<(u8, Vec<i8>)>,
    starts: VecDeque<u64>,
    output: Vec<i8>,
}

#[doc(hidden)]
impl Collector {
    pub fn new(params: &Params) -> Self {
        let (kind, (frames, starts, output)) = (cores::of(params), Default::default());
        Self {
            ports: kind.coding().ports(Unit::Decoder),
            kind,
            clock: 0,
            last_finish: 0,
            beats_in: 0,
            frames,
            starts,
            output,
        }
    }

    /// Notes a frame that will go in, and returns its beats.
    pub fn expect(&mut self, llrs: &[i8]) -> Vec<Beat> {
        self.frames.push_back((0, llrs.to_vec()));
        self.ports.input.beats_in(0, llrs)
    }

    pub fn is_waiting(&self) -> bool {
        !self.frames.is_empty()
    }

    /// Takes one clock, on which a beat was offered or not, and `m_axis_tready` was high.
    pub fn watch(&mut self, offered: bool, outputs: &Outputs) -> Option<Decoded> {
        let Ports { input, output } = &self.ports;
        if offered && outputs.ready {
            if self.beats_in == 0 {
                self.starts.push_back(self.clock);
            }
            let id = self.frames.get(self.starts.len() - 1).map_or(0, |&(id, _)| id);
            self.beats_in = (self.beats_in + 1) % input.length(id).div_ceil(input.width);
        }
        self.clock += 1;
        if outputs.valid {
            self.output.extend(output.values_out(outputs.data));
        }
        if !(outputs.valid && outputs.last) {
            return None;
        }
        let ((id, llrs), start) = self.frames.pop_front().zip(self.starts.pop_front())?;
        let (mut frame, user) = (Frame { id, llrs: std::mem::take(&mut self.output) }, User::from(outputs.user));
        frame.llrs.resize(output.length(id), 0);
        let bits = frame.bits();
        // The flips among the parity bits never reach the ports, but they follow from the message.
        let word = match user.status == Status::Failed || bits.len() == llrs.len() {
            _ if user.erased => vec![true; llrs.len()],
            true => bits.clone(),
            false => self.kind.coding().encode(&frame).bits(),
        };
        let flips = (0..word.len()).filter(|&position| word[position] != (llrs[position] < 0)).collect();
        Some(Decoded {
            decision: Decision { status: user.status, flips, erased: user.erased },
            bits,
            cut_short: user.cut_short,
            cycles: self.clock - std::mem::replace(&mut self.last_finish, self.clock),
            latency: self.clock - start,
        })
    }
}

/// The model, fed back to back.
pub struct Stream {
    decoder: Decoder,
    collector: Collector,
    /// Filled in place, as a beat has room for the widest port.
    inputs: Inputs,
}

impl Stream {
    /// A decoder that is just out of reset.
    pub fn new(params: &Params) -> Self {
        let inputs = Inputs { ready: true, ..Inputs::default() };
        Self { decoder: Decoder::new(params), collector: Collector::new(params), inputs }
    }

    /// Returns whether a beat that is offered is taken.
    fn clock(&mut self, offered: bool, decoded: &mut Vec<Decoded>) -> bool {
        let outputs = self.decoder.outputs();
        decoded.extend(self.collector.watch(offered, &outputs));
        self.inputs.valid = offered;
        self.decoder.clock(&self.inputs);
        outputs.ready
    }

    /// Sends a frame in, and returns the earlier ones that came out meanwhile.
    ///
    /// # Panics
    /// If `llrs` does not have n items.
    pub fn push(&mut self, llrs: &[i8]) -> Vec<Decoded> {
        self.push_for(0, llrs)
    }

    /// [`Self::push`], for the code with this index.
    pub fn push_for(&mut self, id: u8, llrs: &[i8]) -> Vec<Decoded> {
        assert_eq!(llrs.len(), self.collector.ports.input.length(id), "a frame has n LLRs");
        let mut decoded = Vec::new();
        self.collector.frames.push_back((id, llrs.to_vec()));
        self.inputs.beat.id = id;
        let mut beats = llrs.chunks(self.collector.ports.input.width);
        while let Some(lanes) = beats.next() {
            self.collector.ports.input.fill(&mut self.inputs.beat.data, lanes);
            self.inputs.beat.last = beats.len() == 0;
            while !self.clock(true, &mut decoded) {}
        }
        decoded
    }

    /// Returns the frames that are still inside.
    pub fn drain(&mut self) -> Vec<Decoded> {
        let mut decoded = Vec::new();
        while self.collector.is_waiting() {
            self.clock(false, &mut decoded);
        }
        decoded
    }
}
