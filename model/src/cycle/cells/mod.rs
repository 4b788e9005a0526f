//! Building blocks that know no code. A `register_file` is a plain `Vec` in the module that has it.

pub(crate) mod beat_counter;
pub(crate) mod delay;
pub(crate) mod eliminator;
pub(crate) mod gauge;
pub(crate) mod horner;
pub(crate) mod queue;
pub(crate) mod ram;
pub(crate) mod ring;
pub(crate) mod skid_buffer;
pub(crate) mod timer;
