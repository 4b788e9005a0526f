//! `chasegen encode`

use std::path::PathBuf;

use serde_json::json;

use super::{bit_string, writer::WriterArgs};
use crate::{
    failure::{Failure, Result},
    input::{Content, FileOptions, Purpose, Results},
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
    let (bit_order, results) = (params.bit_order(), args.output.results());
    if results == Results::Records {
        return Err(Failure::usage("--out-format records is for decode, which corrects them", "give --out-format bin"));
    }
    let purpose = Purpose { length: code.k(), n: code.n(), content: Content::Messages, bit_order, results };
    let mut messages = args.input.open(args.file.as_deref(), &purpose)?;
    let mut writer = args.output.open(args.input.packing(), &messages.layout, code.n())?;
    let (bar, mut bytes) = (progress::beside_results(&writer.output), Vec::new());
    while let Some(message) = messages.next_message()? {
        let mut word = code.encode(&message);
        messages.layout.inverted.iter().for_each(|&position| word[position] ^= true);
        let word = writer.notation.select(bar.position(), &word);
        if args.output.json() {
            writer.output.json(&json!({ "frame": bar.position(), "bits": bit_string(&word) }))?;
        } else {
            bytes.clear();
            writer.notation.append(&word, &mut bytes);
            writer.write(&bytes)?;
        }
        bar.inc(1);
    }
    writer.finish()?;
    bar.finish_and_clear();
    crate::commands::summarise(code, &format!("{} encoded", super::frames(bar.position())));
    Ok(())
}
