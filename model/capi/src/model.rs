//! A set of parameters behind a handle.

use std::{
    ffi::{c_char, c_int},
    path::Path,
};

use chasegen_model::{Code, Emit, Error, FileError, Params, Settings, batch::Codec};

use crate::{
    failure::{Failure, Result, guard},
    pointers::{count, create, destroy, null, read_text},
};

/// The parameters of a core. Any number of threads may share a model.
pub struct Model {
    pub(crate) params: Params,
    /// None for several codes.
    codec: Option<Codec>,
}

impl Model {
    fn new(params: Params) -> Self {
        Self { codec: Codec::new(&params).ok().map(|codec| codec.emitting(Emit::Codeword)), params }
    }

    pub(crate) unsafe fn at<'a>(model: *const Self) -> Result<&'a Self> {
        unsafe { model.as_ref() }.ok_or_else(|| null("model"))
    }

    /// What a call on whole frames needs, since those have no index to choose a code by.
    pub(crate) fn one_code(&self) -> Result<(&Code, &Codec)> {
        let several = || Failure::Argument("the model has several codes; choose one with chasegen_for_code".to_owned());
        Ok((self.params.code(), self.codec.as_ref().ok_or_else(several)?))
    }
}

fn load(path: &[u8]) -> Result<Model> {
    #[cfg(unix)]
    let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path);
    #[cfg(not(unix))]
    let path = &*String::from_utf8_lossy(path);
    let name = Path::new(path).display();
    Settings::from_file(path).and_then(|settings| Ok(settings.resolve()?)).map(Model::new).map_err(
        |error| match error {
            FileError::Invalid(error) => Failure::Parameters(format!("{name}: {error}")),
            other => Failure::File(format!("{name}: {other}")),
        },
    )
}

fn parse(text: &[u8]) -> Result<Model> {
    let params = Params::from_toml(String::from_utf8_lossy(text).trim_start_matches('\u{feff}'));
    params.map(Model::new).map_err(|error: Error| Failure::Parameters(error.to_string()))
}

/// Makes a model from the path of a chasegen.toml.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_from_file(path: *const c_char, model: *mut *mut Model) -> c_int {
    unsafe { create(model, || load(read_text("path", path)?)) }
}

/// Makes a model from the text of a chasegen.toml, such as "n = 255\nt = 8".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_from_toml(text: *const c_char, model: *mut *mut Model) -> c_int {
    unsafe { create(model, || parse(read_text("text", text)?)) }
}

/// Frees a model. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_free(model: *mut Model) {
    unsafe { destroy(model) }
}

/// The number of codes, which is 1 without `codes`. With several, the calls on whole frames need a model of one of
/// them alone; a scoreboard takes them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_codes(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { Model::at(model) }?.params.codes().len().max(1) as c_int))
}

/// Makes a model of one of those codes alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_for_code(model: *const Model, index: c_int, alone: *mut *mut Model) -> c_int {
    let make = || {
        let index = count("index", index)?;
        Ok(Model::new(unsafe { Model::at(model) }?.params.for_code(index)?))
    };
    unsafe { create(alone, make) }
}

/// Bits in a codeword, or an error code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_n(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { Model::at(model) }?.one_code()?.0.n() as c_int))
}

/// Bits in a message, or an error code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_k(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { Model::at(model) }?.one_code()?.0.k() as c_int))
}
