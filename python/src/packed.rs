//! Frames as bytes: how they are packed, and where their padding lies.

use std::borrow::Cow;

use chasegen_model::{Doubt, Packing, Padding, doubts::Filling};
use pyo3::prelude::*;

use crate::errors::refused;

#[derive(Clone, Copy)]
pub struct Packed {
    pub packing: Packing,
    padding: Option<Padding>,
}

impl Packed {
    pub fn named(packing: &str, padding: Option<&str>) -> PyResult<Self> {
        let is_named = |known: &Packing| serde_json::json!(known) == packing;
        let unknown = || refused(format!("{packing:?} is no packing\n  help: use msb, lsb or nibbles"));
        let padding = match padding {
            None => None,
            Some("first") => Some(Padding::First),
            Some("last") => Some(Padding::Last),
            Some(other) => return Err(refused(format!("{other:?} is no padding\n  help: use first or last"))),
        };
        Ok(Self { packing: Packing::ALL.iter().copied().find(is_named).ok_or_else(unknown)?, padding })
    }

    fn has_lead(self, bits: usize) -> bool {
        self.padding.unwrap_or_default().lead(bits) > 0
    }

    /// Frames of so many `bits` with their padding last, as the codec takes them, and any doubt of that padding.
    pub fn read(self, bytes: &[u8], bits: usize, are_messages: bool) -> (Cow<'_, [u8]>, Option<Doubt>) {
        let (mut filling, mut frames) = (Filling::new(self.padding, are_messages, false), Cow::Borrowed(bytes));
        for frame in bytes.chunks_exact(bits.div_ceil(8)) {
            filling.see(bits, |time| frame[time / 8] & self.packing.mask(time) != 0);
        }
        if self.has_lead(bits) {
            Padding::First.shift(Padding::Last, self.packing, bits, frames.to_mut());
        }
        (frames, filling.doubt())
    }

    /// Moves the padding of the codec's results to where the caller has it.
    pub fn write(self, bytes: &mut [u8], bits: usize) {
        if self.has_lead(bits) {
            Padding::Last.shift(Padding::First, self.packing, bits, bytes);
        }
    }
}
