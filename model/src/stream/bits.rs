//! One bit for each lane of the widest beat.

use std::{
    fmt,
    ops::{BitAnd, BitOr, BitXor},
};

/// The most positions in a beat.
pub const MOST_LANES: usize = 512;

const WORDS: usize = MOST_LANES / 64;

/// A number whose lowest `count` bits are set.
pub(crate) fn low_ones(count: usize) -> u64 {
    u64::MAX.checked_shr(64 - count as u32).unwrap_or(0)
}

/// A beat's lanes, or the bits of a packed port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits([u64; WORDS]);

impl Bits {
    /// The lowest `count` bits.
    pub(crate) fn low_ones(count: usize) -> Self {
        Self(std::array::from_fn(|word| low_ones(count.saturating_sub(64 * word).min(64))))
    }

    /// From up to 64 bytes, the lowest first.
    pub fn from_bytes(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut bits = Self::default();
        let bytes = bytes.into_iter().take(8 * WORDS);
        bytes.enumerate().for_each(|(place, byte)| bits.0[place / 8] |= u64::from(byte) << (place % 8 * 8));
        bits
    }

    /// The lowest first, and zeros past the port's width.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..8 * WORDS).map(move |place| self.byte(place))
    }

    pub(super) fn byte(&self, place: usize) -> u8 {
        (self.0[place / 8] >> (place % 8 * 8)) as u8
    }

    /// Bits 63:0.
    pub fn low_word(self) -> u64 {
        self.0[0]
    }

    /// One bit, below 512.
    pub fn get(&self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Sets the bit if `value` is true.
    pub(crate) fn raise(&mut self, bit: usize, value: bool) {
        self.0[bit / 64] |= u64::from(value) << (bit % 64);
    }

    pub(crate) fn is_odd(self) -> bool {
        self.0.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2 == 1
    }

    /// The first `count` bits with the order within each byte reversed. Fewer than eight are reversed as a whole.
    pub(crate) fn mirrored(mut self, count: usize) -> Self {
        for word in &mut self.0[..count.div_ceil(64)] {
            *word = word.reverse_bits().swap_bytes() >> (8 - count.min(8));
        }
        self
    }
}

impl From<u64> for Bits {
    fn from(low_word: u64) -> Self {
        let mut bits = Self::default();
        bits.0[0] = low_word;
        bits
    }
}

/// Collects bits, from bit 0 up.
impl FromIterator<bool> for Bits {
    fn from_iter<Values: IntoIterator<Item = bool>>(values: Values) -> Self {
        let mut bits = Self::default();
        values.into_iter().enumerate().for_each(|(bit, value)| bits.raise(bit, value));
        bits
    }
}

macro_rules! bitwise {
    ($($operator:ident::$method:ident),+) => {$(
        impl $operator for Bits {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|word| self.0[word].$method(other.0[word])))
            }
        }
    )+};
}
bitwise!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

/// As one number.
impl fmt::LowerHex for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let top = self.0.iter().rposition(|&word| word != 0).unwrap_or(0);
        let digits =
            self.0[..top].iter().rev().fold(format!("{:x}", self.0[top]), |text, word| format!("{text}{word:016x}"));
        f.pad_integral(true, "0x", &digits)
    }
}
