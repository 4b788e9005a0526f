//! What the bits that fill packed frames show. A cyclic code hides a shift, so the answers would not show it.

use super::doubt::Doubt;
use crate::Padding;

/// Watches both ends of the frames, where the padding could lie.
#[derive(Default)]
pub struct Filling {
    /// As the user gave it.
    padding: Option<Padding>,
    /// Whether the frames are messages, whose padding nobody has a reason to set.
    are_messages: bool,
    /// Whether the frames are written as numbers are.
    are_numerals: bool,
    /// The frames that have a set bit at the front, and so are no numbers.
    set_in_front: u64,
    /// The frames that have one only at the end.
    set_only_at_end: u64,
    is_set_at_end: bool,
    is_padded: bool,
}

impl Filling {
    pub fn new(padding: Option<Padding>, are_messages: bool, are_numerals: bool) -> Self {
        Self { padding, are_messages, are_numerals, ..Self::default() }
    }

    /// A frame has so many `bits`, and then fills its last byte. `is_set` tells each bit by its time.
    pub fn see(&mut self, bits: usize, is_set: impl Fn(usize) -> bool) {
        let padded = bits.next_multiple_of(8);
        let (in_front, at_end) = ((0..padded - bits).any(&is_set), (bits..padded).any(&is_set));
        self.is_padded |= padded > bits;
        self.set_in_front += u64::from(in_front);
        self.set_only_at_end += u64::from(at_end && !in_front);
        self.is_set_at_end |= at_end;
    }

    pub fn doubt(&self) -> Option<Doubt> {
        // A stray line must not hide that the others are numbers.
        let may_be_numbers = self.is_padded && self.set_in_front <= self.set_only_at_end.div_ceil(8);
        match self.padding {
            Some(Padding::First) => (self.set_in_front > 0).then_some(Doubt::SetPadding),
            Some(Padding::Last) => None,
            None if may_be_numbers && (self.are_numerals || self.set_only_at_end > 0) => Some(Doubt::Numbers),
            None => (self.are_messages && self.is_set_at_end).then_some(Doubt::SetPadding),
        }
    }
}
