//! `chasegen encode`

use std::path::PathBuf;

use serde_json::json;

use super::{bit_string, writer::WriterArgs};
use crate::{
    failure::Result,
    input::{Content, FileOptions, Purpose},
    parameters::ParameterArgs,
    progress,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 01110 | chasegen encode --n 15 --t 3")]
pub struct Args {
    /// Messages of k bits each (default: standard input)
    file: Option<PathBuf>,
    #[command(flatten)]
    input: FileOptions,
    #[command(flatten)]
    output: WriterArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.resolve()?;
    let code = params.code();
    let (bit_order, packs_output) = (params.bit_order(), args.output.packs());
    let purpose = Purpose { length: code.k(), content: Content::Bits, bit_order, packs_output };
    let mut messages = args.input.open(args.file.as_deref(), &purpose)?;
    let mut writer = args.output.open(args.input.packing())?;
    let (bar, mut bytes) = (progress::beside_results(&writer.output), Vec::new());
    while let Some(message) = messages.next_bits()? {
        let word = code.encode(&message);
        if args.output.json() {
            writer.output.json(&json!({ "frame": bar.position(), "bits": bit_string(&word) }))?;
        } else {
            bytes.clear();
            writer.notation.append(&word, &mut bytes);
            writer.write(&bytes)?;
        }
        bar.inc(1);
    }
    writer.finish(code.n())?;
    bar.finish_and_clear();
    crate::commands::summarise(code, &format!("{} encoded", super::frames(bar.position())));
    Ok(())
}
