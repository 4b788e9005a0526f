//! `chasegen presets`

use std::io::Write;

use chasegen_model::Preset;
use serde_json::json;

use crate::{commands::code_json, failure::Result, output::OutputArgs};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen presets | grep dvb")]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: Args) -> Result {
    let mut output = args.output.open()?;
    if !args.output.json {
        writeln!(output, "{:22}{:>6}{:>7}{:>4}{:>4}  {:9}standard", "name", "n", "k", "t", "m", "poly")?;
    }
    for family in Preset::all().chunk_by(|a, b| a.caveat == b.caveat) {
        for preset @ &Preset { name, standard, caveat, .. } in family {
            let code = &preset.code()?;
            if args.output.json {
                output.json(&code_json(code, json!({ "name": name, "standard": standard, "caveat": caveat })))?;
            } else {
                let (n, k, t, m, poly) = (code.n(), code.k(), code.t(), code.field().m(), code.field().poly());
                writeln!(output, "{name:22}{n:6}{k:7}{t:4}{m:4}  {poly:<#9x}{standard}")?;
            }
        }
        if !args.output.json && !family[0].caveat.is_empty() {
            writeln!(output, "  note: {}", family[0].caveat)?;
        }
    }
    output.finish()
}
