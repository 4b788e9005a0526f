//! Bits that are packed into raw bytes.

use std::io::{self, Read};

use chasegen_model::Packing;

use super::{Reader, Size, raw::cut};

/// The eight values of each byte, the earliest first.
pub(super) struct Unpacker(Vec<[f32; 8]>);

impl Unpacker {
    /// Bit i of a value is the bit by `packings[i]`, so that one pass over a pipe can serve several.
    pub fn new(packings: &[Packing]) -> Self {
        let value = |byte: u8, time| {
            packings.iter().rev().fold(0, |sum, packing| 2 * sum + u8::from(byte & packing.mask(time) != 0))
        };
        Self((0..=255).map(|byte| std::array::from_fn(|time| f32::from(value(byte, time)))).collect())
    }

    pub fn append(&self, bytes: &[u8], values: &mut Vec<f32>) {
        bytes.iter().for_each(|&byte| values.extend(self.0[usize::from(byte)]));
    }
}

/// Records follow each other without a gap, even inside a byte.
pub(super) struct Packed<R> {
    source: R,
    unpacker: Unpacker,
    size: Size,
    bytes: Vec<u8>,
    /// The bits of the last byte that belong to the next record.
    spare: Vec<f32>,
    records: u64,
}

impl<R> Packed<R> {
    pub fn new(source: R, size: Size, unpacker: Unpacker) -> Self {
        Self { source, unpacker, size, bytes: Vec::new(), spare: Vec::new(), records: 0 }
    }
}

impl<R: Read + Send> Reader for Packed<R> {
    fn read(&mut self, record: &mut Vec<f32>) -> io::Result<bool> {
        let bits = self.size.values;
        let wanted = bits.saturating_sub(self.spare.len()).div_ceil(8);
        self.bytes.clear();
        let found = self.source.by_ref().take(wanted as u64).read_to_end(&mut self.bytes)?;
        if found == 0 && wanted > 0 {
            return Ok(false);
        } else if found < wanted {
            let at = (self.records * bits as u64).div_ceil(8) + found as u64;
            return Err(cut(at, self.size.noun, self.records, found, wanted));
        }
        self.records += 1;
        record.clear();
        record.append(&mut self.spare);
        self.unpacker.append(&self.bytes, record);
        self.spare.extend(record.drain(bits..));
        Ok(true)
    }

    fn spare(&self) -> &[f32] {
        &self.spare
    }
}
