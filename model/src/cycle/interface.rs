//! The widths of a core's ports, and how frames lie on them.

use super::{Beat, Bits, Layout, Unit, pack_bits, pack_llrs, unpack_bits};
use crate::{Error, Params};

/// What a bench must know of the two cores of one set of parameters.
#[derive(Clone, Debug)]
pub struct Interface(Layout);

impl Interface {
    /// The interface of the cores that these parameters generate.
    pub fn new(params: &Params) -> Self {
        Self(Layout::new(params))
    }

    /// Bytes of `s_axis_tdata`.
    pub fn input_bytes(&self, unit: Unit) -> usize {
        self.0.input_bytes(unit)
    }

    /// Bytes of `m_axis_tdata`.
    pub fn output_bytes(&self) -> usize {
        self.0.packed_bits / 8
    }

    /// The most clocks from a frame's first beat into the decoder to its last beat out, if neither side pauses.
    pub fn worst_latency(&self) -> u64 {
        self.0.worst_latency()
    }

    /// A frame of n LLRs as the decoder's input. `code` is its index among several codes, and otherwise 0.
    pub fn decoder_beats(&self, code: u8, llrs: &[i8]) -> Result<Vec<Beat>, Error> {
        Ok(pack_llrs(self.checked(code, llrs.len(), "n", |layout| layout.n)?, llrs))
    }

    /// A message of k bits as the encoder's input.
    pub fn encoder_beats(&self, code: u8, message: &[bool]) -> Result<Vec<Beat>, Error> {
        Ok(pack_bits(self.checked(code, message.len(), "k", |layout| layout.k)?, message))
    }

    /// The bits of `m_axis_tdata`, the earliest first.
    pub fn bits(&self, data: Bits) -> impl Iterator<Item = bool> + use<> {
        unpack_bits(&self.0, data)
    }

    fn checked(&self, code: u8, length: usize, name: &str, wanted: fn(&Layout) -> usize) -> Result<&Layout, Error> {
        self.0.params.check_code_index(code.into())?;
        let layout = self.0.of(code);
        if length != wanted(layout) {
            let message = format!("the frame has {length} positions, and the code has {name} = {}", wanted(layout));
            return Err(Error::new(message, "give one whole frame"));
        }
        Ok(layout)
    }
}
