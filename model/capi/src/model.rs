//! Whole frames through the encoder and the reference decoder.

use std::{
    ffi::{c_char, c_int},
    fs::File,
    io::Read,
    path::Path,
};

use chasegen_model::{Params, reference};

use crate::{
    failure::{Failure, OK, Result, guard},
    pointers::{check_length, create, destroy, null, read_array, read_text, write_bits, write_if_wanted},
};

/// C's `chasegen_model`.
pub struct Model(Params);

/// Far more than any parameter file has, so that a wrong path cannot fill the memory.
const LONGEST_FILE: usize = 1 << 20;

pub(crate) unsafe fn params<'a>(model: *const Model) -> Result<&'a Params> {
    unsafe { model.as_ref() }.map(|model| &model.0).ok_or_else(|| null("model"))
}

/// A byte-order mark chooses between UTF-8 and UTF-16.
fn parse(bytes: &[u8]) -> std::result::Result<Model, chasegen_model::Error> {
    Params::from_toml(&encoding_rs::UTF_8.decode(bytes).0).map(Model)
}

fn load(path: &[u8]) -> Result<Model> {
    #[cfg(unix)]
    let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path);
    #[cfg(not(unix))]
    let path = &*String::from_utf8_lossy(path);
    let (name, mut bytes) = (Path::new(path).display(), Vec::new());
    let read = File::open(path).and_then(|file| file.take(LONGEST_FILE as u64).read_to_end(&mut bytes));
    if read.map_err(|error| Failure::File(format!("{name}: {error}")))? == LONGEST_FILE {
        return Err(Failure::File(format!("{name} is too long to be a chasegen.toml")));
    }
    parse(&bytes).map_err(|error| Failure::Parameters(format!("{name}: {error}")))
}

/// Makes a model from the path of a chasegen.toml.
///
/// # Safety
/// `path` is null or a C string, and `model` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_from_file(path: *const c_char, model: *mut *mut Model) -> c_int {
    unsafe { create(model, || load(read_text("path", path)?)) }
}

/// Makes a model from the text of a chasegen.toml.
///
/// # Safety
/// `text` is null or a C string, and `model` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_from_toml(text: *const c_char, model: *mut *mut Model) -> c_int {
    unsafe { create(model, || parse(read_text("text", text)?).map_err(|error| Failure::Parameters(error.to_string()))) }
}

/// Frees a model.
///
/// # Safety
/// `model` is null or a live model, which is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_free(model: *mut Model) {
    unsafe { destroy(model) }
}

/// The number of codes: those of `codes`, or else 1.
///
/// # Safety
/// `model` is null or a live model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_codes(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { params(model) }?.codes().len().max(1) as c_int))
}

/// Makes a model of one of those codes alone.
///
/// # Safety
/// `model` is null or a live model, and `alone` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_for_code(model: *const Model, index: c_int, alone: *mut *mut Model) -> c_int {
    let make = || {
        let index = usize::try_from(index).map_err(|_| Failure::Argument(format!("index is {index}, below 0")))?;
        unsafe { params(model) }?.for_code(index).map(Model).map_err(|error| Failure::Argument(error.to_string()))
    };
    unsafe { create(alone, make) }
}

/// The parameters of a call on whole frames, which have no index to choose a code by.
unsafe fn one_code<'a>(model: *const Model) -> Result<&'a Params> {
    Some(unsafe { params(model) }?)
        .filter(|params| params.codes().len() <= 1)
        .ok_or_else(|| Failure::Argument("the model has several codes; choose one with chasegen_for_code".to_owned()))
}

/// Whether `n` LLRs are an erased page: 1 or 0.
///
/// # Safety
/// `model` is null or a live model, and `llrs` is null or has `n` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_is_erased(model: *const Model, llrs: *const i8, n: c_int) -> c_int {
    guard(|| {
        let params = unsafe { one_code(model) }?;
        check_length("n", n, params.code().n())?;
        let llrs = unsafe { read_array("llrs", llrs, params.code().n()) }?;
        Ok(reference::decode(params, &llrs).erased.into())
    })
}

/// Bits in a codeword.
///
/// # Safety
/// `model` is null or a live model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_n(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { one_code(model) }?.code().n() as c_int))
}

/// Bits in a message.
///
/// # Safety
/// `model` is null or a live model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_k(model: *const Model) -> c_int {
    guard(|| Ok(unsafe { one_code(model) }?.code().k() as c_int))
}

/// Encodes `k` bits into `n`, one a byte.
///
/// # Safety
/// Each pointer is null or valid: `message` for `k` bytes, and `codeword` for `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_encode(
    model: *const Model,
    message: *const u8,
    k: c_int,
    codeword: *mut u8,
    n: c_int,
) -> c_int {
    guard(|| {
        let code = unsafe { one_code(model) }?.code();
        check_length("k", k, code.k())?;
        check_length("n", n, code.n())?;
        let message = unsafe { read_array("message", message, code.k()) }?;
        if let Some(position) = message.iter().position(|&byte| byte > 1) {
            let byte = message[position];
            return Err(Failure::Argument(format!("message[{position}] is {byte}; each byte holds one bit, 0 or 1")));
        }
        let bits: Vec<bool> = message.iter().map(|&byte| byte == 1).collect();
        unsafe { write_bits("codeword", codeword, &code.encode(&bits)) }?;
        Ok(OK)
    })
}

/// Decodes `n` LLRs into `n` bits, one a byte.
///
/// # Safety
/// Each pointer is null or valid: `llrs` and `codeword` for `n` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_decode(
    model: *const Model,
    llrs: *const i8,
    codeword: *mut u8,
    n: c_int,
    status: *mut c_int,
    flips: *mut c_int,
) -> c_int {
    guard(|| {
        let params = unsafe { one_code(model) }?;
        check_length("n", n, params.code().n())?;
        let llrs = unsafe { read_array("llrs", llrs, params.code().n()) }?;
        let decision = reference::decode(params, &llrs);
        unsafe {
            write_bits("codeword", codeword, &decision.codeword(&llrs))?;
            write_if_wanted(status, decision.status as c_int);
            write_if_wanted(flips, decision.flips.len() as c_int);
        }
        Ok(OK)
    })
}
