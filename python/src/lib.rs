//! The native half of the Python package. python/chasegen is its public face, and `_native.pyi` there has its types.

mod bench;
mod core;
mod errors;
mod frames;
mod interrupt;
mod packed;
mod reports;
mod settings;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `chasegen` command, and returns its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| chasegen::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        bench::{Scoreboard, directed_frames},
        core::Core,
        frames::Batch,
        reports::{generate, plan, predict, presets, simulate},
        run_command,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
