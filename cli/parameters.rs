//! The parameter flags that most commands share.

use std::{
    fs::File,
    io::{BufReader, Read},
    path::{Path, PathBuf},
};

use chasegen_model::{Params, Preset, Settings, fast::Instructions};

use crate::{
    failure::{Failure, Result},
    input::decoded,
};

const LONGEST_CONFIG: u64 = 1 << 20;

#[derive(clap::Args)]
pub struct ParameterArgs {
    /// A TOML file whose keys are the flags' names; flags beat it, and it beats a preset
    #[arg(long, value_name = "FILE", help_heading = "Code")]
    config: Option<PathBuf>,
    #[command(flatten)]
    flags: Settings,
}

impl ParameterArgs {
    pub fn settings(&self) -> Result<Settings> {
        // The library passes over a choice that it cannot honour, but a user should hear of it.
        Instructions::chosen()?;
        let file = self.config.as_deref().map(read_config).transpose()?;
        let settings = self.flags.clone().over(file.unwrap_or_default());
        let preset = settings.preset.as_deref().map(Preset::named).transpose()?;
        if let Some(preset) = preset.filter(|preset| !preset.caveat.is_empty()) {
            say!("note: {}: {}", preset.name, preset.caveat);
        }
        settings.notes().iter().for_each(|note| say!("note: {note}"));
        Ok(settings)
    }

    pub fn resolve(&self) -> Result<Params> {
        Ok(self.settings()?.resolve()?)
    }

    /// Whether the user gave any parameter at all.
    pub fn given(&self) -> bool {
        self.config.is_some() || self.flags != Settings::default()
    }
}

pub fn read_config(path: &Path) -> Result<Settings> {
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| decoded(BufReader::new(file))?.take(LONGEST_CONFIG).read_to_end(&mut bytes));
    if read.map_err(|error| Failure::file(path, error))? as u64 == LONGEST_CONFIG {
        return Err(Failure::file(path, "it has a megabyte or more, so it is no parameter file"));
    }
    // Only a comment can hold more than ASCII, so its code page does not matter.
    let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
    Settings::from_toml(&text).map_err(|error| Failure::file(path, error))
}
