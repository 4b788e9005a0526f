//! The parameter flags that most commands share.

use std::path::{Path, PathBuf};

use chasegen_model::{Params, Preset, Settings, fast::Instructions};

use crate::failure::{Failure, Result};

#[derive(clap::Args)]
pub struct ParameterArgs {
    /// A TOML file whose keys are the flags' names; flags beat it, and it beats a preset
    #[arg(long, value_name = "FILE", help_heading = "Code")]
    config: Option<PathBuf>,
    #[command(flatten)]
    flags: Settings,
    /// The code of --codes to work on, counted from 0
    #[arg(long, value_name = "INDEX", help_heading = "Code")]
    code: Option<usize>,
}

impl ParameterArgs {
    fn as_given(&self) -> Result<Settings> {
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

    /// Settings for one code.
    pub fn settings(&self) -> Result<Settings> {
        let given = self.as_given()?;
        if given.codes.is_none() && self.code.is_none() {
            return Ok(given);
        }
        let (_, params) = self.pick(&given.resolve()?)?;
        // A command may want to know whether the user chose eta, so it stays open where that changes nothing.
        let mut open = params.settings();
        open.eta = given.eta;
        Ok(if open.resolve().as_ref() == Ok(&params) { open } else { params.settings() })
    }

    /// Parameters for one code.
    pub fn resolve(&self) -> Result<Params> {
        Ok(self.settings()?.resolve()?)
    }

    /// A core for all the codes, or for the one that `--code` picks.
    pub fn core(&self) -> Result<Params> {
        if self.code.is_some() { self.resolve() } else { self.whole_core() }
    }

    /// A core for all the codes, where `--code` is about something else.
    pub fn whole_core(&self) -> Result<Params> {
        Ok(self.as_given()?.resolve()?)
    }

    /// The index that `--code` gives, and the parameters for that code of a core.
    pub fn pick(&self, core: &Params) -> Result<(u8, Params)> {
        if self.code.is_none() && core.codes().len() > 1 {
            let help = format!("add --code INDEX: {}", core.code_indices());
            return Err(Failure::usage("this works on one code, and the parameters have several", help));
        }
        let index = self.code.unwrap_or(0);
        Ok((index as u8, core.for_code(index)?))
    }

    /// The code of a file of frames, if there is one. `--code` means nothing without it.
    pub fn code_of<'a>(&self, file: Option<&'a Path>, core: &Params) -> Result<Option<(&'a Path, u8, Params)>> {
        match file {
            Some(path) => self.pick(core).map(|(id, params)| Some((path, id, params))),
            None if self.code.is_some() => {
                Err(Failure::usage("--code is the code of --input here", "leave --code out"))
            }
            None => Ok(None),
        }
    }

    /// Whether the user gave any parameter at all.
    pub fn given(&self) -> bool {
        self.config.is_some() || self.flags != Settings::default()
    }
}

pub fn read_config(path: &Path) -> Result<Settings> {
    Settings::from_file(path).map_err(|error| Failure::file(path, error))
}
