//! Co-simulation, synthesis and error rates for chasegen's cores.
//!
//! ```
//! use chasegen_sim::{Design, Verification};
//!
//! let params = chasegen_model::Params::from_toml("n = 15\nt = 2")?;
//! let mut verification = Verification::default();
//! verification.frames = Some(50);
//!
//! let report = verification.run(&Design::generate(&params))?; // needs Verilator
//! assert!(report.mismatch.is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Items hidden from this documentation serve the `chasegen` command and may change in any release.

mod cores;
mod cosim;
mod design;
#[doc(hidden)]
pub mod formal;
pub mod rates;
#[doc(hidden)]
pub mod synth;
mod tally;
mod tools;

#[doc(hidden)]
pub use cosim::RtlStream;
pub use cosim::{Mismatch, Report, Simulator, Verification};
pub use design::Design;
pub use tools::Error;
