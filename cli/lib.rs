//! The `chasegen` command: arguments, file formats and reports. The program and the Python package both start it here.
//!
//! Rust programs use `chasegen-model`, `chasegen-hdlgen` and `chasegen-sim` instead.

// These macros panic on a closed or full stream. Results go through `Output`, and messages through `say!`.
#![deny(clippy::print_stdout, clippy::print_stderr)]

#[macro_use]
mod messages;

mod commands;
mod failure;
mod input;
mod output;
mod parameters;
mod progress;
mod threads;

use std::{ffi::OsString, io::Write, iter, sync::OnceLock};

use chasegen_model::fast::Instructions;
use clap::Parser;

/// Soft-decision BCH decoders in Verilog, checked against a golden model
#[derive(Parser)]
#[command(version, long_version = long_version(), after_help = "Example:\n  chasegen generate --n 255 --t 8 --out core && chasegen verify core")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn long_version() -> &'static str {
    let set = Instructions::chosen().map_or_else(|error| error.to_string(), |set| set.to_string());
    format!("{}\nvector instructions: {set}", env!("CARGO_PKG_VERSION")).leak()
}

/// What follows the program's name. Under Python, the process has other arguments.
static ARGUMENTS: OnceLock<Vec<OsString>> = OnceLock::new();

fn arguments() -> &'static [OsString] {
    ARGUMENTS.get().map_or(&[], Vec::as_slice)
}

/// Runs the command with the arguments that follow its name, and returns its exit status.
///
/// Call it once, as all that a process does: it may catch signals, and end the process itself.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let words = iter::once("chasegen".into()).chain(ARGUMENTS.get_or_init(|| arguments).clone());
    let status = Cli::parse_from(words).command.run().map_or_else(failure::Failure::report, |()| 0);
    // Only a Rust program does this as it ends.
    std::io::stdout().flush().ok();
    status
}
