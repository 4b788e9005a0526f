//! The `chasegen` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    chasegen::run(std::env::args_os().skip(1).collect()).into()
}
