//! Turns errors and panics into return codes.

use std::{
    cell::RefCell,
    ffi::{CString, c_char, c_int},
    panic::{AssertUnwindSafe, catch_unwind},
};

/// What a call returns if it succeeds. Errors are negative, and later releases may add more of them.
pub const CHASEGEN_OK: c_int = 0;
/// The scoreboard expects no beat.
pub const CHASEGEN_EMPTY: c_int = 1;
/// A null pointer, a wrong length, or a value out of range.
pub const CHASEGEN_ERROR_ARGUMENT: c_int = -1;
/// The file cannot be read.
pub const CHASEGEN_ERROR_FILE: c_int = -2;
/// The TOML describes no core.
pub const CHASEGEN_ERROR_PARAMETERS: c_int = -3;
/// A fault in chasegen; free the handle.
pub const CHASEGEN_ERROR_INTERNAL: c_int = -4;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

pub(crate) enum Failure {
    Argument(String),
    File(String),
    Parameters(String),
    Internal(String),
}

impl From<chasegen_model::Error> for Failure {
    fn from(error: chasegen_model::Error) -> Self {
        Self::Argument(error.to_string())
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Runs the body of an exported function. A panic must not unwind into C, where it would abort the simulator.
pub(crate) fn guard(body: impl FnOnce() -> Result<c_int>) -> c_int {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Failure::Internal(format!("a fault in chasegen: {}", text.unwrap_or("no details"))))
    });
    let (code, message) = match outcome {
        Ok(code) => return code,
        Err(Failure::Argument(message)) => (CHASEGEN_ERROR_ARGUMENT, message),
        Err(Failure::File(message)) => (CHASEGEN_ERROR_FILE, message),
        Err(Failure::Parameters(message)) => (CHASEGEN_ERROR_PARAMETERS, message),
        Err(Failure::Internal(message)) => (CHASEGEN_ERROR_INTERNAL, message),
    };
    let message = CString::new(message.replace('\0', "\\0")).unwrap_or_default();
    // A call from an exit handler comes after the thread's storage has gone.
    LAST_ERROR.try_with(|last| last.replace(message)).ok();
    code
}

/// Why this thread's latest failed call failed, or "". The text lasts until its next failure.
#[unsafe(no_mangle)]
pub extern "C" fn chasegen_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code() {
        assert_eq!(guard(|| panic!("on purpose")), -4);
        assert_eq!(unsafe { std::ffi::CStr::from_ptr(chasegen_last_error()) }, c"a fault in chasegen: on purpose");
    }
}
