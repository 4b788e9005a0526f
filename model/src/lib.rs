//! Binary BCH codes and Shany and Berman's fast Chase decoder, in software.
//!
//! ```
//! use chasegen_model::{Params, Status, reference};
//!
//! let params = Params::from_toml("n = 63\nt = 3")?;
//! let codeword = params.code().encode(&[true; 45]);
//! let mut llrs: Vec<i8> = codeword.iter().map(|&bit| if bit { -20 } else { 20 }).collect();
//! for position in [3, 14, 15, 40] {
//!     llrs[position] = -llrs[position].signum(); // wrong, but weak
//! }
//!
//! let decision = reference::decode(&params, &llrs);
//! assert_eq!(decision.status, Status::Soft);
//! assert_eq!(decision.codeword(&llrs), codeword);
//! # Ok::<(), chasegen_model::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other chasegen crates and may change in any release.

mod code;
mod decision;
mod error;
mod field;
mod interval;
mod packing;
mod padding;
mod params;
mod presets;
mod quantise;

pub mod batch;
pub mod bench;
#[doc(hidden)]
pub mod cores;
pub mod cycle;
#[doc(hidden)]
pub mod doubts;
pub mod fast;
#[doc(hidden)]
pub mod identify;
#[doc(hidden)]
pub mod noise;
pub mod paper;
#[doc(hidden)]
pub mod predict;
pub mod reference;
#[doc(hidden)]
pub mod stream;

pub use code::Code;
#[doc(hidden)]
pub use code::parse_mask;
pub use decision::{Decision, Status};
pub use doubts::Doubt;
pub use error::Error;
pub use field::{Element, Field};
#[doc(hidden)]
pub use interval::wilson_interval;
pub use packing::Packing;
#[doc(hidden)]
pub use padding::Padding;
#[doc(hidden)]
pub use params::checked_amplitude;
pub use params::{BitOrder, Emit, Engine, FileError, Params, Search, Settings, Trigger};
pub use presets::Preset;
pub use quantise::{Scaling, quantise};
