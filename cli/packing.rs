//! How bits are packed into bytes, in files that are read and in those that are written.

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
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
    pub const ALL: [Self; 3] = [Self::Msb, Self::Lsb, Self::Nibbles];

    /// Which bit of its byte holds the bit that comes `time`th.
    fn place(self, time: usize) -> usize {
        match self {
            Self::Msb => 7 - time,
            Self::Lsb => time,
            Self::Nibbles => (7 - time) ^ 4,
        }
    }

    pub fn bit(self, byte: u8, time: usize) -> u8 {
        byte >> self.place(time) & 1
    }

    /// Zeros fill the last byte.
    pub fn pack(self, bits: &[bool]) -> impl Iterator<Item = u8> {
        let byte =
            move |bits: &[bool]| bits.iter().enumerate().map(|(time, &bit)| u8::from(bit) << self.place(time)).sum();
        bits.chunks(8).map(byte)
    }
}
