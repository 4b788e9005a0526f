//! Where the bits that fill a packed frame lie.

use crate::Packing;

/// Where the bits lie that make a frame whole bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Padding {
    /// Before the frame, as in a number
    First,
    /// After the frame
    #[default]
    Last,
}

impl Padding {
    /// The bits that come before a frame of so many `bits`.
    pub fn lead(self, bits: usize) -> usize {
        if self == Self::First { bits.next_multiple_of(8) - bits } else { 0 }
    }

    /// Moves packed frames of so many `bits` from this padding to another, and clears the padding.
    pub fn shift(self, to: Self, packing: Packing, bits: usize, frames: &mut [u8]) {
        let mut moved = Vec::new();
        for frame in frames.chunks_mut(bits.div_ceil(8)) {
            moved.clear();
            moved.resize(to.lead(bits), false);
            moved.extend((self.lead(bits)..).take(bits).map(|time| frame[time / 8] & packing.mask(time) != 0));
            frame.iter_mut().zip(packing.pack(&moved)).for_each(|(byte, moved)| *byte = moved);
        }
    }
}
