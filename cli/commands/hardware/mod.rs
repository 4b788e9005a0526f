//! Commands that make and check a core.

mod formal;
pub mod generate;
pub mod info;
pub mod synth;
pub mod verify;

use std::path::Path;

use chasegen_hdlgen::{CONFIG_FILE, Origin};
use chasegen_sim::Design;

use crate::{
    failure::{Failure, Result},
    parameters::read_config,
};

fn read_design(folder: &Path) -> Result<Design> {
    let config = folder.join(CONFIG_FILE);
    if !config.exists() {
        let message = format!("{} is not a generated folder: it has no {CONFIG_FILE}", folder.display());
        return Err(Failure::usage(message, "make one with `chasegen generate --n 255 --t 8 --out DIR`"));
    }
    let params = read_config(&config)?.resolve().map_err(|error| Failure::file(&config, error))?;
    let design = Design::read(folder, &params)?;
    if design.origin() == Origin::OtherParameters {
        let message =
            format!("{} has been edited, and the Verilog is still that of the old parameters", config.display());
        return Err(Failure::usage(message, format!("generate it again: {}", generate_again(folder))));
    }
    Ok(design)
}

fn generate_again(folder: &Path) -> String {
    let quoted = |path: &Path| shlex::try_quote(&path.to_string_lossy()).unwrap_or_default().into_owned();
    format!("chasegen generate --config {} --out {}", quoted(&folder.join(CONFIG_FILE)), quoted(folder))
}
