//! The RustHDL blocks against the model and the generated Verilog.

mod common;
mod edges;
mod proofs;
mod wrapper;
