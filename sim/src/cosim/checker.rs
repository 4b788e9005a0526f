//! Holds a core's output beats to the reference.

use std::collections::VecDeque;

use chasegen_model::{
    Params,
    cycle::{Bits, Inputs, Layout, Outputs, User},
    golden::{Expected, Oracle, Unit},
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
    /// Whether the model knows where this core cuts a search short.
    is_modelled: bool,
    /// The code of the last frame that agreed.
    last_id: Option<u8>,
}

/// A signal, its value, and the expected one.
pub(super) type Difference = (String, [String; 2]);

impl Checker {
    pub fn new(params: &Params, unit: Unit) -> Self {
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
            is_modelled: true,
            last_id: None,
        }
    }

    pub fn without_model(self) -> Self {
        Self { is_modelled: false, ..self }
    }

    pub fn clock(
        &mut self,
        layout: &Layout,
        patience: u64,
        inputs: &Inputs,
        outputs: &Outputs,
        reached: &mut Reached,
    ) -> Option<Difference> {
        if inputs.reset {
            let retired = self.retired + self.expected.len() as u64;
            *self = Self {
                retired,
                agreed: self.agreed,
                is_modelled: self.is_modelled,
                ..Self::new(&layout.params, self.unit)
            };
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
        if (outputs.valid && inputs.ready) || self.starved > patience {
            self.unchecked.push_back(*outputs);
        }
        // The encoder passes a message on before it has all of it, and the reference needs all of it.
        let may_lead = if self.unit == Unit::Decoder || self.starved > patience { 0 } else { layout.message_beats };
        while (!self.expected.is_empty() || self.unchecked.len() > may_lead)
            && let Some(beat) = self.unchecked.pop_front()
        {
            if let Some(difference) = self.compare(layout, &beat, reached) {
                return Some(difference);
            }
        }
        None
    }

    fn compare(&mut self, layout: &Layout, outputs: &Outputs, reached: &mut Reached) -> Option<Difference> {
        // With a fixed latency, the traffic decides which searches are cut short. The model checks that on each clock.
        if let Some(frame) =
            self.expected.front_mut().filter(|_| !self.is_modelled || layout.params.latency().is_some())
        {
            self.oracle.excuse(frame, self.beat, outputs);
        }
        let wanted = self.expected.front().map_or_else(Outputs::default, |frame| frame.beats[self.beat]);
        let fields = |beat: &Outputs| {
            let [valid, last, user] = [beat.valid.into(), beat.last.into(), u64::from(beat.user)].map(Bits::from);
            [valid, beat.data, last, user, u64::from(beat.id).into()]
        };
        let names = ["m_axis_tvalid", "m_axis_tdata", "m_axis_tlast", "m_axis_tuser", "m_axis_tid"];
        let unit = if self.unit == Unit::Decoder { "decoder" } else { "encoder" };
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
            match self.expected.pop_front().and_then(|frame| frame.walk) {
                Some(_) if User::from(wanted.user).cut_short => reached.count("search cut short"),
                Some((llrs, trace)) => reached.frame(&layout.of(wanted.id).params, &llrs, &trace),
                None => {}
            }
        }
        None
    }
}
