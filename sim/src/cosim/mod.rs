//! Runs the Verilog in a real simulator, beside the model and the reference.

mod bench;
mod build;
mod checker;
mod line_coverage;
mod probe;
mod process;
mod reached;
mod report;
mod sources;
mod stream;
mod traffic;
mod verify;
mod verilator;
mod without_make;

pub use build::Simulator;
pub use report::{Mismatch, Report};
pub use stream::RtlStream;
pub use verify::Verification;
