//! The cycle-accurate model: one Rust module for each Verilog module, with the same registers.
//!
//! A module's fields are its registers, its `&self` methods are its outputs, and `clock` is a rising edge. A parent
//! works out every wire before it clocks its children. Where the Verilog leaves a register alone on reset, its value
//! is never used, so the model simply starts afresh. The Verilog's comments explain the design; these do not repeat it.

mod bits;
mod cells;
mod decoder;
mod encoder;
mod events;
mod layout;
mod line;
mod parallel;
mod ports;
mod search;
mod stream;

pub use bits::{Bits, MOST_LANES};
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use events::{BankWrite, Events, QueueEvents, Step};
pub use layout::{Layout, Line, Memory, bits_for};
pub use line::{
    layout::{FixedLayout, KeyLayout, Queues, RootLayout, Settling, StallingLayout},
    schedule::{Outcome, Schedule},
};
pub use parallel::ParallelLayout;
pub use ports::{Beat, Core, Inputs, Outputs, User, pack_bits, pack_llrs, unpack_bits};
pub use search::layout::{FirstLayout, SearchLayout, TreeLayout, UnitLayout, Walk};
pub use stream::{Collector, Decoded, Stream};

use self::{
    cells::{beat_counter, skid_buffer},
    line::framer,
};

/// A number whose lowest `count` bits are set.
fn low_ones(count: usize) -> u64 {
    u64::MAX.checked_shr(64 - count as u32).unwrap_or(0)
}

/// The lanes that are set, earliest first.
fn lanes_of(mut lanes: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize);
        lanes &= lanes.wrapping_sub(1);
        lane
    })
}
