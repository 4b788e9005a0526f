//! The stages that take a beat a clock, from which the long-code decoders are built.

pub(super) mod corrector;
pub(super) mod dispatcher;
pub(super) mod frame_buffer;
pub(super) mod framer;
pub(super) mod intake;
pub(super) mod key_equation;
pub(super) mod layout;
pub(super) mod root_search;
mod syndromes;
pub(super) mod verdict;
pub(super) mod weigher;
mod zero_counter;

use super::Layout;

/// Adds a beat of so many lanes to a word's parity, which has `Layout::check_bits` bits.
fn add_parity(layout: &Layout, parity: u8, bits: u64, width: usize) -> u8 {
    const EVEN_LANES: u64 = u64::MAX / 3;
    let of = |bits: u64| (bits.count_ones() % 2) as u8;
    if layout.check_bits() == 1 {
        return parity ^ of(bits);
    }
    // Bit 0 is for the positions that are even counting from the beat's first.
    let carried = if width % 2 == 1 { parity >> 1 | (parity & 1) << 1 } else { parity };
    carried ^ (of(bits & EVEN_LANES) | of(bits & !EVEN_LANES) << 1)
}
