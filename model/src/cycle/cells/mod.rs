//! Building blocks that know no code. A `register_file` is a plain `Vec` in the module that has it.

pub(super) mod beat_counter;
pub(super) mod delay;
pub(super) mod eliminator;
pub(super) mod gauge;
pub(super) mod horner;
pub(super) mod queue;
pub(super) mod ram;
pub(super) mod ring;
pub(super) mod skid_buffer;
pub(super) mod timer;
