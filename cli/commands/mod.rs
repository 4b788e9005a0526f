//! The commands, in groups.

mod bench;
mod completions;
mod frames;
mod hardware;
mod paper;
mod rates;

use chasegen_model::{Code, Params};
use chasegen_sim::rates::plan::coarseness;
use serde_json::{Value, json};

use crate::{failure::Result, messages::warn};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Describe a code and its decoder
    Info(hardware::info::Args),
    /// Write a decoder and an encoder in Verilog, with a testbench and a datasheet
    Generate(hardware::generate::Args),
    /// Co-simulate the Verilog with the cycle-accurate model and the reference decoder
    Verify(hardware::verify::Args),
    /// Measure a generated decoder's area and clock rate with open synthesis tools
    Synth(hardware::synth::Args),
    /// List the named codes
    Presets(frames::presets::Args),
    /// Turn messages into codewords
    Encode(frames::encode::Args),
    /// Turn LLRs or hard bits into messages
    Decode(frames::decode::Args),
    /// Find the polynomial, parity mask and packing of some codewords, which may have errors
    Identify(frames::identify::Args),
    /// Write stimulus and expected beats as $readmemh files, for your own bench
    Vectors(bench::vectors::Args),
    /// Compare beats captured from any simulator or a board with the golden model
    Check(bench::check::Args),
    /// Measure error rates by Monte Carlo
    Simulate(rates::simulate::Args),
    /// Join the JSON results of a simulation's shards
    Merge(rates::merge::Args),
    /// Calculate a lower bound on the frame error rate, down to rates that no simulation reaches
    Predict(rates::predict::Args),
    /// Find the decoders worth building for a code and a frame error rate
    Plan(rates::plan::Args),
    /// List the codewords near each frame, by soft-decision Wu list decoding
    List(paper::list::Args),
    /// Print the paper's figures beside measured ones
    Reproduce(paper::reproduce::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Info(args) => hardware::info::run(args),
            Self::Generate(args) => hardware::generate::run(args),
            Self::Verify(args) => hardware::verify::run(args),
            Self::Synth(args) => hardware::synth::run(args),
            Self::Presets(args) => frames::presets::run(args),
            Self::Encode(args) => frames::encode::run(args),
            Self::Decode(args) => frames::decode::run(args),
            Self::Identify(args) => frames::identify::run(args),
            Self::Vectors(args) => bench::vectors::run(args),
            Self::Check(args) => bench::check::run(args),
            Self::Simulate(args) => rates::simulate::run(args),
            Self::Merge(args) => rates::merge::run(args),
            Self::Predict(args) => rates::predict::run(args),
            Self::Plan(args) => rates::plan::run(args),
            Self::List(args) => paper::list::run(args),
            Self::Reproduce(args) => paper::reproduce::run(args),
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

fn warn_of_coarseness(params: &Params) {
    coarseness(params).into_iter().for_each(|advice| warn(advice.message, advice.help));
}

/// Ends a run with a line on standard error. Tools differ in their default polynomial, so it is always named.
fn summarise(code: &Code, outcome: &str) {
    say!("({},{}), t = {}, poly {:#x}: {outcome}", code.n(), code.k(), code.t(), code.field().poly());
}
