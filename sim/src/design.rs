//! A core's Verilog, fresh or as it stands on disk.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use chasegen_hdlgen::Origin;
use chasegen_model::Params;

use crate::Error;

/// The synthesisable sources of a core, and the parameters that they should implement.
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) params: Params,
    /// Each file's name and text. The names are safe in a tool's script.
    pub(crate) sources: Vec<(String, String)>,
    /// Where it was read.
    pub(crate) folder: Option<PathBuf>,
    origin: Origin,
}

fn plain_name(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path).trim_start_matches(['-', '.']);
    name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "_")
}

pub(crate) fn read_generated(folder: &Path, name: &str) -> Result<String, Error> {
    let path = folder.join(name);
    let bytes = fs::read(&path).map_err(|error| {
        Error::Input(format!("{}: {error}\n  help: `chasegen generate` writes it again", path.display()))
    })?;
    Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
}

impl Design {
    /// A freshly generated core.
    pub fn generate(params: &Params) -> Self {
        let files = chasegen_hdlgen::rtl(params).into_iter();
        Self {
            params: params.clone(),
            sources: files.map(|file| (plain_name(&file.path), file.text)).collect(),
            folder: None,
            origin: Origin::ThisVersion,
        }
    }

    /// The files that the `files.f` of a generated folder lists.
    pub fn read(folder: &Path, params: &Params) -> Result<Self, Error> {
        let read = |name: &str| read_generated(folder, name);
        let list = read("files.f")?;
        let paths = list
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with("//") && !line.starts_with('#'));
        let sources = paths.map(|path| Ok((plain_name(path), read(path)?))).collect::<Result<_, Error>>()?;
        let origin = chasegen_hdlgen::origin(params, folder);
        Ok(Self { params: params.clone(), sources, folder: Some(folder.to_owned()), origin })
    }

    /// What wrote the Verilog.
    #[doc(hidden)]
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// The folder, if this version's model, proofs and clock counts do not describe what is in it.
    pub(crate) fn foreign_folder(&self) -> Option<&Path> {
        self.folder.as_deref().filter(|_| self.origin != Origin::ThisVersion)
    }

    /// The parameters.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// Copies the sources to `folder`/rtl, and returns their paths from `folder`.
    pub(crate) fn copy_to(&self, folder: &Path) -> io::Result<Vec<String>> {
        fs::create_dir_all(folder.join("rtl"))?;
        let copy = |(name, text): &(String, String)| {
            let path = format!("rtl/{name}");
            fs::write(folder.join(&path), text).map(|()| path)
        };
        self.sources.iter().map(copy).collect()
    }
}
