//! `chasegen generate`

use std::path::PathBuf;

use chasegen_hdlgen::Overwrite;
use chasegen_model::predict::Outlook;
use chasegen_sim::rates::plan;

use crate::{
    failure::{Failure, Result},
    messages::warn,
    parameters::ParameterArgs,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen generate --n 255 --t 8 --out core")]
pub struct Args {
    /// The folder to write; of its files, only those that chasegen wrote are ever replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Replace generated files even if they have been edited
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    parameters: ParameterArgs,
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.core()?;
    let overwrite = if args.force { Overwrite::Edited } else { Overwrite::Untouched };
    let outlook = Outlook::usual(&params);
    let files = chasegen_hdlgen::generate_with(&params, &outlook);
    // Writing takes a moment, and an interrupt in it would leave drafts and half a core.
    ctrlc::set_handler(|| {}).ok();
    let files = chasegen_hdlgen::write_files(&params, files, &args.out, overwrite)
        .map_err(|error| Failure::Usage(error.to_string()))?;
    let (code, name) = (params.code(), params.name());
    say!(
        "{}: {name}_decoder and {name}_encoder for {}, poly {:#x}; {} files, described in README.md",
        args.out.display(),
        params.subject(&format!(", t = {}", code.t())),
        code.field().poly(),
        files.len()
    );
    crate::commands::warn_of_coarseness(&params);
    if let Some(advice) = plan::shortfall_at(&params, &outlook) {
        warn(advice.message, advice.help);
    }
    Ok(())
}
