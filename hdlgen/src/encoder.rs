//! The encoder's constants for the parity mask.

use chasegen_model::Code;

use crate::context::hex;

/// The mask of the BCH parity as a literal, with the first bit that is sent in bit 0.
pub(crate) fn remainder_mask(code: &Code) -> String {
    hex(code.bch_positions() - code.k(), |bit| code.mask()[code.k() + bit])
}

pub(crate) fn mask_is_odd(code: &Code) -> bool {
    code.mask().iter().fold(false, |odd, masked| odd ^ masked)
}
