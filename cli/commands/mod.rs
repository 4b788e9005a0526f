//! The commands, in groups.

mod bench;
mod completions;
mod frames;
mod hardware;
mod paper;
mod rates;

use chasegen_model::Code;
use serde_json::{Value, json};

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Hardware(hardware::Command),
    #[command(flatten)]
    Frames(frames::Command),
    #[command(flatten)]
    Bench(bench::Command),
    #[command(flatten)]
    Rates(rates::Command),
    #[command(flatten)]
    Paper(paper::Command),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Hardware(command) => command.run(),
            Self::Frames(command) => command.run(),
            Self::Bench(command) => command.run(),
            Self::Rates(command) => command.run(),
            Self::Paper(command) => command.run(),
            Self::Completions(args) => completions::run(args),
        }
    }
}

/// The keys that describe a code, followed by those of the object `more`.
fn code_json(code: &Code, more: Value) -> Value {
    let object = json!({
        "n": code.n(),
        "k": code.k(),
        "t": code.t(),
        "m": code.field().m(),
        "poly": format!("{:#x}", code.field().poly()),
        "generator": code.generator_hex(),
        "extended": code.extended(),
    });
    joined(object, more)
}

fn joined(mut object: Value, more: Value) -> Value {
    for (key, value) in more.as_object().into_iter().flatten() {
        object[key] = value.clone();
    }
    object
}

/// Ends a run with a line on standard error. Tools differ in their default polynomial, so it is always named.
fn summarise(code: &Code, outcome: &str) {
    say!("({},{}), t = {}, poly {:#x}: {outcome}", code.n(), code.k(), code.t(), code.field().poly());
}
