//! The `chasegen` command: arguments, file formats and reports.

// These macros panic on a closed or full stream. Results go through `Output`, and messages through `say!`.
#![deny(clippy::print_stdout, clippy::print_stderr)]

#[macro_use]
mod messages;

mod commands;
mod failure;
mod input;
mod output;
mod packing;
mod parameters;
mod progress;
mod threads;

use std::process::ExitCode;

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

fn main() -> ExitCode {
    Cli::parse().command.run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
