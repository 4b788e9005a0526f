//! How bits are packed into bytes, in files and in memory.

/// Where the earliest bit of a packed byte is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Packing {
    /// Bit 7
    #[default]
    Msb,
    /// Bit 0
    Lsb,
    /// Bit 3: as msb, with the nibbles exchanged
    Nibbles,
}

impl Packing {
    /// Every packing.
    pub const ALL: &[Self] = &[Self::Msb, Self::Lsb, Self::Nibbles];

    /// The byte that holds only the bit that comes `time`th, counted from the start of any byte.
    pub fn mask(self, time: usize) -> u8 {
        1 << match self {
            Self::Msb => 7 - time % 8,
            Self::Lsb => time % 8,
            Self::Nibbles => (7 - time % 8) ^ 4,
        }
    }

    /// The bytes of these bits. Zeros fill the last.
    pub fn pack(self, bits: &[bool]) -> impl Iterator<Item = u8> {
        let byte =
            move |bits: &[bool]| bits.iter().enumerate().map(|(time, &bit)| u8::from(bit) * self.mask(time)).sum();
        bits.chunks(8).map(byte)
    }

    /// Fills words with the first `count` bits, the earliest in bit 0, and with zeros after them.
    pub(crate) fn read_words(self, bytes: &[u8], count: usize, words: &mut [u64]) {
        let (whole, rest) = bytes[..count.div_ceil(8)].as_chunks();
        words.iter_mut().zip(whole).for_each(|(word, bytes)| *word = u64::from_le_bytes(*bytes));
        if let Some(last) = words.get_mut(whole.len()) {
            *last = rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        }
        // Exchanging neighbours, then pairs, then nibbles reverses each byte.
        let exchange = |word: u64, shift: u32, low: u64| (word & low) << shift | word >> shift & low;
        let in_nibbles = |word| exchange(exchange(word, 1, 0x5555_5555_5555_5555), 2, 0x3333_3333_3333_3333);
        match self {
            Self::Lsb => {}
            Self::Nibbles => words.iter_mut().for_each(|word| *word = in_nibbles(*word)),
            Self::Msb => {
                words.iter_mut().for_each(|word| *word = exchange(in_nibbles(*word), 4, 0x0f0f_0f0f_0f0f_0f0f))
            }
        }
        if let Some(last) = words.get_mut(count / 64) {
            *last &= (1 << (count % 64)) - 1;
        }
    }

    /// Copies the first `count` bits, and clears the rest of the target.
    pub(crate) fn copy(self, source: &[u8], count: usize, target: &mut [u8]) {
        let (whole, rest) = target.split_at_mut(count / 8);
        whole.copy_from_slice(&source[..count / 8]);
        rest.fill(0);
        for time in 0..count % 8 {
            rest[0] |= source[count / 8] & self.mask(time);
        }
    }
}
