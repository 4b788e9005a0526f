//! What travels on a core's ports.

use std::fmt;

use super::{Bits, Layout, MOST_LANES};
use crate::{BitOrder, Decision, Status};

/// One of the two cores of a generated folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// `NAME_decoder`
    Decoder,
    /// `NAME_encoder`
    Encoder,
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
    /// `m_axis_tuser`, which [`User`] takes apart. Zero from the encoder.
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

/// The fields of `m_axis_tuser`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct User {
    /// How the frame was settled.
    pub status: Status,
    /// Whether `tlast` came early, or not at all.
    pub misframed: bool,
    /// Whether the search was cut short.
    pub cut_short: bool,
    /// Whether the frame was taken for an erased flash page.
    pub erased: bool,
    /// The number of flips, those in the parity included.
    pub flips: usize,
}

impl From<&Decision> for User {
    fn from(decision: &Decision) -> Self {
        Self { status: decision.status, erased: decision.erased, flips: decision.flips.len(), ..Self::default() }
    }
}

impl fmt::Display for User {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, flips {}", self.status, self.flips)?;
        let flags = [(self.erased, "erased"), (self.misframed, "framing error"), (self.cut_short, "cut short")];
        flags.iter().filter(|flag| flag.0).try_for_each(|flag| write!(f, ", {}", flag.1))
    }
}

impl From<User> for u16 {
    fn from(user: User) -> u16 {
        let flags = u16::from(user.misframed) << 2 | u16::from(user.cut_short) << 3 | u16::from(user.erased) << 4;
        user.status as u16 | flags | (user.flips as u16) << 8
    }
}

impl From<u16> for User {
    fn from(bits: u16) -> User {
        let status = [Status::Clean, Status::Hard, Status::Soft, Status::Failed][usize::from(bits & 3)];
        User {
            status,
            misframed: bits & 4 != 0,
            cut_short: bits & 8 != 0,
            erased: bits & 16 != 0,
            flips: usize::from(bits >> 8),
        }
    }
}

/// Turns lanes into a packed port's bits, or those into lanes. Bits beyond the width stay beyond it, or are lost.
pub(super) fn reorder(layout: &Layout, bits: Bits) -> Bits {
    match layout.params.bit_order() {
        BitOrder::Lsb => bits,
        BitOrder::Msb => bits.mirrored(layout.width),
    }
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

    /// `s_axis_tdata`, where it holds packed bits.
    #[doc(hidden)]
    pub fn packed(&self) -> Bits {
        Bits::from_bytes(self.data[..MOST_LANES / 8].iter().copied())
    }

    /// The lanes of a beat of packed bits.
    pub(super) fn lanes(&self, layout: &Layout) -> Bits {
        let used = u8::MAX >> (8 - layout.width.min(8));
        reorder(layout, Bits::from_bytes(self.data[..layout.packed_bits / 8].iter().map(|byte| byte & used)))
    }

    fn fill_with_bits(&mut self, layout: &Layout, bits: impl Iterator<Item = bool>) {
        let bytes = reorder(layout, bits.collect()).bytes();
        self.data[..layout.packed_bits / 8].iter_mut().zip(bytes).for_each(|(place, byte)| *place = byte);
    }

    /// Makes this the decoder's input beat for up to `width` LLRs, without touching the bytes beyond the port.
    pub(super) fn fill_with_llrs(&mut self, layout: &Layout, llrs: &[i8]) {
        if layout.llr_bits == 1 {
            return self.fill_with_bits(layout, llrs.iter().map(|&llr| llr < 0));
        }
        self.data.iter_mut().zip(llrs).for_each(|(byte, &llr)| *byte = llr as u8);
        self.data[llrs.len()..layout.width].fill(0);
    }

    /// The LLRs in a beat of the decoder's input. A packed one is -1.
    pub(crate) fn llrs(&self, layout: &Layout) -> Vec<i8> {
        match layout.llr_bits {
            1 => unpack_bits(layout, self.packed()).map(|bit| -i8::from(bit)).collect(),
            _ => self.data[..layout.width].iter().map(|&byte| byte as i8).collect(),
        }
    }
}

fn beats<T>(layout: &Layout, items: &[T], fill: impl Fn(&mut Beat, &[T])) -> Vec<Beat> {
    let mut beats = vec![Beat { id: layout.id, ..Beat::default() }; items.len().div_ceil(layout.width)];
    beats.iter_mut().zip(items.chunks(layout.width)).for_each(|(beat, lanes)| fill(beat, lanes));
    beats.iter_mut().rev().take(1).for_each(|beat| beat.last = true);
    beats
}

/// A frame of bits as packed beats.
pub fn pack_bits(layout: &Layout, bits: &[bool]) -> Vec<Beat> {
    beats(layout, bits, |beat, bits| beat.fill_with_bits(layout, bits.iter().copied()))
}

/// A frame of LLRs as the decoder's input beats.
pub fn pack_llrs(layout: &Layout, llrs: &[i8]) -> Vec<Beat> {
    beats(layout, llrs, |beat, llrs| beat.fill_with_llrs(layout, llrs))
}

/// The bits of a packed beat, earliest first.
pub fn unpack_bits(layout: &Layout, data: Bits) -> impl Iterator<Item = bool> + use<> {
    let lanes = reorder(layout, data);
    (0..layout.width).map(move |lane| lanes.get(lane))
}
