//! Writes a generated folder without touching anyone's own work.

use std::{
    collections::BTreeMap,
    fs, io,
    path::{Component, Path, PathBuf},
};

use chasegen_model::Params;
use sha2::{Digest, Sha256};

use crate::{
    file::{CONFIG_FILE, File},
    generate::{config, generate, rtl},
};

/// Lists what was written, in the format of `sha256sum`.
const MANIFEST: &str = ".chasegen-files";

/// Where files are written first. Its name is fixed, so that the next run clears what a killed one has left.
const DRAFTS: &str = ".chasegen-drafts";

/// Which existing files [`write()`] may replace. A file that chasegen did not write is never replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overwrite {
    /// Generated files that are as they were written.
    Untouched,
    /// Generated files, edited or not.
    Edited,
}

/// Why a folder was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// A file that chasegen did not write is in the way.
    #[error("{} exists, and chasegen did not write it\n  help: move it away, or choose another folder", .0.display())]
    Foreign(PathBuf),
    /// A generated file has been edited since.
    #[error("{} has been edited since it was generated\n  help: move it away, or add --force to lose the edits", .0.display())]
    Edited(PathBuf),
    /// The file system refused.
    #[error("{}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> WriteError {
    move |error| WriteError::Io(path.to_owned(), error)
}

fn digest(bytes: &[u8]) -> String {
    // A checkout may have changed the line ends, which is no edit.
    let plain: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != b'\r').collect();
    format!("{:x}", Sha256::digest(plain))
}

fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, WriteError> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        result => result.map(Some).map_err(at(path)),
    }
}

/// The digest of each file that the last run wrote, by path. A path that leads out of the folder is none of ours.
fn read_manifest(folder: &Path) -> Result<BTreeMap<String, String>, WriteError> {
    let bytes = read_if_present(&folder.join(MANIFEST))?.unwrap_or_default();
    let inside = |path: &str| Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    let text = String::from_utf8_lossy(&bytes);
    let entries = text.lines().filter_map(|line| line.split_once("  ")).filter(|(_, path)| inside(path));
    Ok(entries.map(|(digest, path)| (path.to_owned(), digest.to_owned())).collect())
}

/// What wrote a folder's Verilog, before any edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// This generator, from these parameters.
    ThisVersion,
    /// Another version of it, from these parameters.
    OtherVersion,
    /// Any version, from other parameters.
    OtherParameters,
    /// The Verilog is not this generator's, and the folder has lost the list that would say why.
    Unknown,
}

/// Goes by the checksums of what was written, so an edit to the Verilog does not change the answer.
pub fn origin(params: &Params, folder: &Path) -> Origin {
    let manifest = read_manifest(folder).unwrap_or_default();
    let on_disk = |path: &str| fs::read(folder.join(path)).ok().map(|bytes| digest(&bytes));
    let was_written = |file: &File| {
        manifest.get(&file.path).cloned().or_else(|| on_disk(&file.path)) == Some(digest(file.text.as_bytes()))
    };
    if rtl(params).iter().all(was_written) {
        Origin::ThisVersion
    } else if !manifest.contains_key(CONFIG_FILE) {
        Origin::Unknown
    } else if was_written(&config(params)) {
        Origin::OtherVersion
    } else {
        Origin::OtherParameters
    }
}

/// Generates the core into `folder`, and removes the untouched files of an earlier core that this one lacks.
///
/// Every file is checked, and written aside, before the first is put in place. A chasegen.toml that already says
/// these parameters in the user's own words stays as it is.
pub fn write(params: &Params, folder: &Path, overwrite: Overwrite) -> Result<Vec<File>, WriteError> {
    write_files(params, generate(params), folder, overwrite)
}

/// [`write()`], for the files that [`generate`] has made of `params`.
pub fn write_files(
    params: &Params,
    files: Vec<File>,
    folder: &Path,
    overwrite: Overwrite,
) -> Result<Vec<File>, WriteError> {
    let mut earlier = read_manifest(folder)?;
    let mut manifest = String::new();
    let mut changed = Vec::new();
    for file in &files {
        let path = folder.join(&file.path);
        let new = digest(file.text.as_bytes());
        manifest += &format!("{new}  {}\n", file.path);
        let written = earlier.remove(&file.path);
        if let Some(bytes) = read_if_present(&path)? {
            let found = digest(&bytes);
            let untouched = written.as_ref() == Some(&found);
            let says_the_same = || Params::from_toml(&String::from_utf8_lossy(&bytes)).is_ok_and(|own| own == *params);
            if found == new || (file.path == CONFIG_FILE && !untouched && says_the_same()) {
                continue;
            } else if written.is_none() {
                return Err(WriteError::Foreign(path));
            } else if !untouched && overwrite == Overwrite::Untouched {
                return Err(WriteError::Edited(path));
            }
        }
        changed.push((file.path.as_str(), file.text.as_str()));
    }
    changed.push((MANIFEST, &manifest));

    let is_new = !folder.exists();
    let placed = put_in_place(folder, &changed);
    fs::remove_dir_all(folder.join(DRAFTS)).ok();
    placed.inspect_err(|_| {
        if is_new {
            fs::remove_dir_all(folder).ok();
        }
    })?;
    for (path, written) in earlier {
        let path = folder.join(path);
        if fs::read(&path).is_ok_and(|bytes| digest(&bytes) == written) {
            fs::remove_file(&path).map_err(at(&path))?;
        }
    }
    Ok(files)
}

fn put_in_place(folder: &Path, files: &[(&str, &str)]) -> Result<(), WriteError> {
    fs::create_dir_all(folder).map_err(at(folder))?;
    let aside = folder.join(DRAFTS);
    fs::remove_dir_all(&aside).ok();
    fs::create_dir(&aside).map_err(at(folder))?;
    let draft = |index: usize| aside.join(index.to_string());
    for (index, (path, text)) in files.iter().enumerate() {
        let path = folder.join(path);
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(at(parent))?;
        fs::write(draft(index), text).map_err(at(&path))?;
    }
    for (index, (path, _)) in files.iter().enumerate() {
        let path = folder.join(path);
        fs::rename(draft(index), &path).map_err(at(&path))?;
    }
    Ok(())
}
