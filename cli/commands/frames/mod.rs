//! Commands on codes and frames.

mod decode;
mod doubt;
mod encode;
mod identify;
mod presets;
mod writer;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the named codes
    Presets(presets::Args),
    /// Turn messages into codewords
    Encode(encode::Args),
    /// Turn LLRs or hard bits into messages
    Decode(decode::Args),
    /// Find the polynomial, parity mask and packing of some good codewords
    Identify(identify::Args),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Presets(args) => presets::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Identify(args) => identify::run(args),
        }
    }
}

fn bit_string(bits: &[bool]) -> String {
    String::from_utf8(bits.iter().map(|&bit| b'0' + u8::from(bit)).collect()).expect("digits are ASCII")
}

fn frames(count: u64) -> String {
    format!("{count} frame{}", if count == 1 { "" } else { "s" })
}
