//! The signals of a core on one clock.

use super::{Bits, MOST_LANES};

/// One of the two cores of a generated folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// `NAME_decoder`
    Decoder,
    /// `NAME_encoder`
    Encoder,
}

#[doc(hidden)]
impl Unit {
    pub const BOTH: [Self; 2] = [Self::Decoder, Self::Encoder];

    /// The end of its module's name.
    pub fn name(self) -> &'static str {
        ["decoder", "encoder"][self as usize]
    }
}

/// One input beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Beat {
    #[doc(hidden)]
    pub data: [u8; MOST_LANES],
    /// `s_axis_tid`, which only a core for several codes has.
    pub id: u8,
    /// `s_axis_tlast`
    pub last: bool,
}

impl Default for Beat {
    fn default() -> Self {
        Self { data: [0; MOST_LANES], id: 0, last: false }
    }
}

/// A core's inputs on one clock.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Inputs {
    /// Whether `aresetn` is low.
    pub reset: bool,
    /// `s_axis_tvalid`
    pub valid: bool,
    /// The rest of `s_axis`.
    pub beat: Beat,
    /// `m_axis_tready`
    pub ready: bool,
}

impl Inputs {
    /// The source offers a beat or none, and the sink is ready or not.
    pub fn new(beat: Option<Beat>, ready: bool) -> Self {
        Self { reset: false, valid: beat.is_some(), beat: beat.unwrap_or_default(), ready }
    }

    /// A clock of reset.
    pub fn in_reset() -> Self {
        Self { reset: true, ..Self::default() }
    }
}

/// A core's outputs on one clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// `s_axis_tready`
    pub ready: bool,
    /// `m_axis_tvalid`
    pub valid: bool,
    /// `m_axis_tdata`
    pub data: Bits,
    /// `m_axis_tlast`
    pub last: bool,
    /// `m_axis_tuser`, which [`User`](super::User) takes apart. Zero from the encoder.
    pub user: u16,
    /// `m_axis_tid`. Zero from a core for one code.
    pub id: u8,
}

impl Outputs {
    /// An output beat alone: `valid` is set, and `ready` is not.
    pub fn beat(data: Bits, user: u16, last: bool, id: u8) -> Self {
        Self { ready: false, valid: true, data, last, user, id }
    }
}

/// A model with AXI4-Stream ports. No output depends on an input within a clock.
pub trait Core {
    /// The outputs until the next rising edge.
    fn outputs(&self) -> Outputs;
    /// A rising edge.
    fn clock(&mut self, inputs: &Inputs);
}

impl Beat {
    /// A beat whose `s_axis_tdata` has these bytes, bits 7:0 first. Those that the port lacks are ignored.
    pub fn new(tdata: &[u8], last: bool, id: u8) -> Self {
        let mut beat = Self { last, id, ..Self::default() };
        beat.data.iter_mut().zip(tdata).for_each(|(place, &byte)| *place = byte);
        beat
    }

    /// `s_axis_tdata`, bits 7:0 first, and then zeros.
    pub fn tdata(&self) -> &[u8] {
        &self.data
    }
}
