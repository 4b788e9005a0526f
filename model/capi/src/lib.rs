//! chasegen's golden model as a C library. `include/chasegen.h` is its reference, and `examples/` has a C program and a
//! SystemVerilog bench. Rust programs use `chasegen-model` instead.
//!
//! ```
//! use chasegen_capi::{chasegen_encode, chasegen_free, chasegen_from_toml};
//!
//! let (mut model, mut codeword) = (std::ptr::null_mut(), [0; 7]);
//! unsafe {
//!     assert_eq!(chasegen_from_toml(c"n = 7\nt = 1".as_ptr(), &mut model), 0);
//!     assert_eq!(chasegen_encode(model, [0, 0, 0, 1].as_ptr(), 4, codeword.as_mut_ptr(), 7), 0);
//!     chasegen_free(model);
//! }
//! assert_eq!(codeword, [0, 0, 0, 1, 0, 1, 1]);
//! ```
//!
//! # Safety
//! One rule holds for every function: each pointer is null or valid for the length that goes with it, a handle is not
//! used once it is freed, and a scoreboard is used by one thread at a time.
#![allow(unsafe_code)] // C hands over raw pointers.
#![allow(clippy::missing_safety_doc)] // The rule above is the same for all, and the comments become the header.

mod failure;
mod frames;
mod model;
mod pointers;
mod scoreboard;

pub use self::{failure::*, frames::*, model::*, scoreboard::*};
