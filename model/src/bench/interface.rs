//! The widths of a core's ports, and how frames lie on them.

use crate::{
    Error, Params, cores,
    stream::{Beat, Bits, Frame, Ports, Unit},
};

/// What a bench must know of the two cores of one set of parameters.
#[derive(Clone, Debug)]
pub struct Interface {
    params: Params,
    /// By unit.
    ports: [Ports; 2],
    worst_latency: u64,
}

impl Interface {
    /// The interface of the cores that these parameters generate.
    pub fn new(params: &Params) -> Self {
        let kind = cores::of(params);
        let ports = Unit::BOTH.map(|unit| kind.coding().ports(unit));
        Self { params: params.clone(), ports, worst_latency: kind.timing().worst_latency }
    }

    /// Bytes of `s_axis_tdata`.
    pub fn input_bytes(&self, unit: Unit) -> usize {
        self.ports[unit as usize].input.bytes()
    }

    /// Bytes of `m_axis_tdata`.
    pub fn output_bytes(&self) -> usize {
        self.ports[0].output.bytes()
    }

    /// The most clocks from a frame's first beat into the decoder to its last beat out, if neither side pauses.
    pub fn worst_latency(&self) -> u64 {
        self.worst_latency
    }

    /// A frame of n LLRs as the decoder's input. `code` is its index among several codes, and otherwise 0.
    pub fn decoder_beats(&self, code: u8, llrs: &[i8]) -> Result<Vec<Beat>, Error> {
        self.beats(Unit::Decoder, "n", code, llrs)
    }

    /// A message of k bits as the encoder's input.
    pub fn encoder_beats(&self, code: u8, message: &[bool]) -> Result<Vec<Beat>, Error> {
        self.beats(Unit::Encoder, "k", code, &Frame::of_bits(code, message).llrs)
    }

    /// The bits of `m_axis_tdata`, the earliest first.
    pub fn bits(&self, data: Bits) -> impl Iterator<Item = bool> + use<> {
        self.ports[0].output.values_out(data).map(|value| value < 0).collect::<Vec<_>>().into_iter()
    }

    fn beats(&self, unit: Unit, name: &str, code: u8, values: &[i8]) -> Result<Vec<Beat>, Error> {
        self.params.check_code_index(code.into())?;
        let port = &self.ports[unit as usize].input;
        let (length, wanted) = (values.len(), port.length(code));
        if length != wanted {
            let message = format!("the frame has {length} positions, and the code has {name} = {wanted}");
            return Err(Error::new(message, "give one whole frame"));
        }
        Ok(port.beats_in(code, values))
    }
}
