//! How frames lie on a port.

use super::{Beat, Bits, Outputs};
use crate::BitOrder;

/// A value for each position, and the index of their code. Where a position is one bit, a negative value stands for 1.
#[derive(Clone, Debug)]
pub struct Frame {
    pub id: u8,
    pub llrs: Vec<i8>,
}

impl From<Vec<i8>> for Frame {
    fn from(llrs: Vec<i8>) -> Self {
        Self { id: 0, llrs }
    }
}

impl Frame {
    pub fn of_bits(id: u8, bits: &[bool]) -> Self {
        Self { id, llrs: bits.iter().map(|&bit| -i8::from(bit)).collect() }
    }

    pub fn bits(&self) -> Vec<bool> {
        self.llrs.iter().map(|&llr| llr < 0).collect()
    }
}

/// What `tdata` has for each position.
#[derive(Clone, Copy, Debug)]
pub enum Lanes {
    Packed(BitOrder),
    SignedBytes,
}

/// An AXI4-Stream port.
#[derive(Clone, Debug)]
pub struct Port {
    /// Positions in a beat.
    pub width: usize,
    pub lanes: Lanes,
    /// Positions in a frame, for each code.
    pub lengths: Vec<usize>,
    pub has_id: bool,
    pub has_user: bool,
}

/// The two ports of a unit.
#[derive(Clone, Debug)]
pub struct Ports {
    pub input: Port,
    pub output: Port,
}

impl Port {
    /// Bytes of `tdata`.
    pub fn bytes(&self) -> usize {
        match self.lanes {
            Lanes::Packed(_) => self.width.div_ceil(8),
            Lanes::SignedBytes => self.width,
        }
    }

    /// Positions in a frame of this code. An index past the list is taken as 0.
    pub fn length(&self, id: u8) -> usize {
        *self.lengths.get(usize::from(id)).unwrap_or(&self.lengths[0])
    }

    /// The beats of the longest frame.
    pub fn most_beats(&self) -> usize {
        self.lengths.iter().max().map_or(0, |length| length.div_ceil(self.width))
    }

    /// The bit of a packed `tdata` that holds a lane.
    fn place(&self, order: BitOrder, lane: usize) -> usize {
        if order == BitOrder::Msb { lane ^ (self.width.min(8) - 1) } else { lane }
    }

    /// Puts up to a beat's values into `tdata`, and leaves the bytes beyond the port alone.
    pub fn fill(&self, tdata: &mut [u8], values: &[i8]) {
        tdata[..self.bytes()].fill(0);
        let Lanes::Packed(order) = self.lanes else {
            return tdata.iter_mut().zip(values).for_each(|(byte, &value)| *byte = value as u8);
        };
        for (lane, &value) in values.iter().enumerate() {
            let bit = self.place(order, lane);
            tdata[bit / 8] |= u8::from(value < 0) << (bit % 8);
        }
    }

    fn values<Byte: Fn(usize) -> u8>(&self, byte: Byte) -> impl Iterator<Item = i8> + use<'_, Byte> {
        (0..self.width).map(move |lane| match self.lanes {
            Lanes::Packed(order) => {
                let bit = self.place(order, lane);
                -((byte(bit / 8) >> (bit % 8) & 1) as i8)
            }
            Lanes::SignedBytes => byte(lane) as i8,
        })
    }

    /// The values in an input beat, the earliest first.
    pub fn values_in(&self, beat: &Beat) -> impl Iterator<Item = i8> {
        self.values(|place| beat.data[place])
    }

    /// The same for `m_axis_tdata`.
    pub fn values_out(&self, data: Bits) -> impl Iterator<Item = i8> {
        self.values(move |place| data.byte(place))
    }

    /// A frame as input beats.
    pub fn beats_in(&self, id: u8, values: &[i8]) -> Vec<Beat> {
        let mut beats = vec![Beat { id, ..Beat::default() }; values.len().div_ceil(self.width)];
        beats.iter_mut().zip(values.chunks(self.width)).for_each(|(beat, values)| self.fill(&mut beat.data, values));
        beats.iter_mut().rev().take(1).for_each(|beat| beat.last = true);
        beats
    }

    /// The beats of a directed frame on any input: one for shorter frames, as the encoder's, takes its first values.
    pub fn start_of(&self, frame: &Frame) -> Vec<Beat> {
        self.beats_in(frame.id, &frame.llrs[..self.length(frame.id)])
    }

    /// A frame as output beats, each with this `tuser`.
    pub fn beats_out(&self, frame: &Frame, user: u16) -> Vec<Outputs> {
        let output = |beat: &Beat| Outputs::beat(Bits::from_bytes(beat.data), user, beat.last, beat.id);
        self.start_of(frame).iter().map(output).collect()
    }
}
