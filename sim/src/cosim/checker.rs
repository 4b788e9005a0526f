//! Holds a core's output beats to the reference.

use std::collections::VecDeque;

use chasegen_model::{
    Params,
    bench::{Expected, Oracle},
    cycle::Outputs,
    stream::{Bits, Inputs, Unit, User},
};

use super::reached::Reached;

/// One core's frames: those that the reference expects, against those that the Verilog puts out.
pub(super) struct Checker {
    unit: Unit,
    oracle: Oracle,
    pub expected: VecDeque<Expected>,
    unchecked: VecDeque<Outputs>,
    beat: usize,
    /// Frames that have left, or were lost in a reset.
    pub retired: u64,
    pub agreed: u64,
    /// Clocks on which the sink was ready for an expected beat, since the last one came.
    starved: u64,
    /// The most that that may be.
    patience: u64,
    /// Whether a search may be cut short where the oracle cannot foresee it.
    excuses_cuts: bool,
    /// The code of the last frame that agreed.
    last_id: Option<u8>,
}

/// A signal, its value, and the expected one.
pub(super) type Difference = (String, [String; 2]);

impl Checker {
    pub fn new(params: &Params, unit: Unit, patience: u64, excuses_cuts: bool) -> Self {
        let oracle = Oracle::new(params, unit);
        Self {
            unit,
            oracle,
            expected: VecDeque::new(),
            unchecked: VecDeque::new(),
            beat: 0,
            retired: 0,
            agreed: 0,
            starved: 0,
            patience,
            excuses_cuts,
            last_id: None,
        }
    }

    pub fn clock(&mut self, inputs: &Inputs, outputs: &Outputs, reached: &mut Reached) -> Option<Difference> {
        if inputs.reset {
            self.retired += std::mem::take(&mut self.expected).len() as u64;
            (self.unchecked, self.beat, self.starved, self.last_id) = Default::default();
            self.oracle.reset();
            return None;
        }
        if inputs.valid && outputs.ready {
            self.expected.extend(self.oracle.accept(&inputs.beat));
        }
        let waiting = !self.expected.is_empty() || inputs.valid;
        self.starved = if outputs.valid || !waiting {
            0
        } else {
            self.starved + u64::from(!self.expected.is_empty() || !outputs.ready)
        };
        if (outputs.valid && inputs.ready) || self.starved > self.patience {
            self.unchecked.push_back(*outputs);
        }
        // The encoder passes a message on before it has all of it, and the reference needs all of it.
        let may_lead = if self.unit == Unit::Decoder || self.starved > self.patience {
            0
        } else {
            self.oracle.ports.input.most_beats()
        };
        while (!self.expected.is_empty() || self.unchecked.len() > may_lead)
            && let Some(beat) = self.unchecked.pop_front()
        {
            if let Some(difference) = self.compare(&beat, reached) {
                return Some(difference);
            }
        }
        None
    }

    fn compare(&mut self, outputs: &Outputs, reached: &mut Reached) -> Option<Difference> {
        if let Some(frame) = self.expected.front_mut().filter(|_| self.excuses_cuts) {
            self.oracle.excuse(frame, self.beat, outputs);
        }
        let wanted = self.expected.front().map_or_else(Outputs::default, |frame| frame.beats[self.beat]);
        let fields = |beat: &Outputs| {
            let [valid, last, user] = [beat.valid.into(), beat.last.into(), u64::from(beat.user)].map(Bits::from);
            [valid, beat.data, last, user, u64::from(beat.id).into()]
        };
        let names = ["m_axis_tvalid", "m_axis_tdata", "m_axis_tlast", "m_axis_tuser", "m_axis_tid"];
        let unit = self.unit.name();
        for (name, values) in names.into_iter().zip(std::iter::zip(fields(outputs), fields(&wanted))) {
            if values.0 != values.1 {
                return Some((format!("{unit}.{name}"), <[Bits; 2]>::from(values).map(|value| format!("{value:#x}"))));
            }
        }
        if !outputs.valid {
            return Some((format!("{unit}.s_axis_tready"), ["0x0".to_owned(), "0x1".to_owned()]));
        }
        self.beat += 1;
        if wanted.last {
            (self.beat, self.retired, self.agreed) = (0, self.retired + 1, self.agreed + 1);
            if let Some(before) = self.last_id.replace(wanted.id).filter(|_| self.unit == Unit::Decoder) {
                reached.pair(before, wanted.id);
            }
            reached.count_if(self.unit == Unit::Encoder, "encoder frame");
            match self.expected.pop_front().and_then(|frame| frame.answer) {
                Some(_) if User::from(wanted.user).cut_short => reached.count("search cut short"),
                Some(answer) => answer.situations().iter().for_each(|name| reached.count(name)),
                None => {}
            }
        }
        None
    }
}
