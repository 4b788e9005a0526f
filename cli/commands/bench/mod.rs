//! Commands that bring the golden model to a user's own bench.

mod check;
mod origin;
mod stamped;
mod vectors;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write stimulus and expected beats as $readmemh files, for your own bench
    Vectors(vectors::Args),
    /// Compare beats captured from any simulator or a board with the golden model
    Check(check::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Vectors(args) => vectors::run(args),
            Self::Check(args) => check::run(args),
        }
    }
}

fn count(number: u64, noun: &str, plural_ending: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { plural_ending })
}
