//! Where builds and waveforms are kept. It can be deleted at any time.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
};

use etcetera::BaseStrategy;
use sha2::{Digest, Sha256};
use tempfile::TempDir;

use super::Error;

fn unwritable(folder: &Path, error: io::Error) -> Error {
    let help = "set CHASEGEN_CACHE to a folder that you can write";
    Error::Tool(format!("cannot write the cache {}: {error}\n  help: {help}", folder.display()))
}

pub(crate) fn cache() -> Result<PathBuf, Error> {
    let chosen = env::var_os("CHASEGEN_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(|| Some(etcetera::choose_base_strategy().ok()?.cache_dir().join("chasegen")));
    let folder = std::path::absolute(folder.unwrap_or_else(|| ".chasegen-cache".into()))?;
    fs::create_dir_all(&folder).map_err(|error| unwritable(&folder, error))?;
    Ok(folder)
}

/// An empty folder directly inside the cache, which is removed when it is dropped.
pub(crate) fn working_folder() -> Result<TempDir, Error> {
    let cache = cache()?;
    tempfile::tempdir_in(&cache).map_err(|error| unwritable(&cache, error))
}

/// The cached file that `build` makes from `ingredients`. It gets a working folder, and must leave `product` there.
pub(crate) fn cached(
    product: &str,
    ingredients: &[&str],
    build: impl FnOnce(&Path) -> Result<(), Error>,
) -> Result<PathBuf, Error> {
    let digest = ingredients.iter().fold(Sha256::new(), |hash, text| hash.chain_update(text).chain_update([0]));
    let path = cache()?.join(format!("{:.24x}-{product}", digest.finalize()));
    if path.exists() {
        return Ok(path);
    }
    // A run waits for another that builds the same file. Where there are no locks, both build it.
    let _turn = fs::File::create(path.with_extension("lock")).and_then(|file| file.lock().map(|()| file));
    if !path.exists() {
        let folder = working_folder()?;
        build(folder.path())?;
        fs::rename(folder.path().join(product), &path)?;
    }
    fs::remove_file(path.with_extension("lock")).ok();
    Ok(path)
}

/// Moves a waveform from a working folder to the cache, where it outlives the run.
pub(crate) fn keep_waveform(recorded: &Path) -> Result<PathBuf, Error> {
    let kept = tempfile::Builder::new().prefix("mismatch-").suffix(".vcd").tempfile_in(cache()?)?;
    let path = kept.into_temp_path().keep().map_err(|error| error.error)?;
    fs::rename(recorded, &path)?;
    Ok(path)
}
