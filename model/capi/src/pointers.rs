//! Checks on what C passes. Each function needs its pointer to be null, or valid for what the function does with it.

use std::{
    borrow::Cow,
    ffi::{CStr, c_char, c_int},
};

use crate::failure::{CHASEGEN_OK, Failure, Result, guard};

pub(crate) fn null(name: &str) -> Failure {
    Failure::Argument(format!("{name} is NULL"))
}

pub(crate) fn check_length(name: &str, given: c_int, needed: usize) -> Result<usize> {
    match usize::try_from(given) == Ok(needed) {
        true => Ok(needed),
        false => Err(Failure::Argument(format!("{name} is {given}, and these parameters need {needed}"))),
    }
}

pub(crate) fn count(name: &str, given: c_int) -> Result<usize> {
    usize::try_from(given).map_err(|_| Failure::Argument(format!("{name} is {given}, below 0")))
}

pub(crate) unsafe fn read_text<'a>(name: &str, text: *const c_char) -> Result<&'a [u8]> {
    if text.is_null() { Err(null(name)) } else { Ok(unsafe { CStr::from_ptr(text) }.to_bytes()) }
}

pub(crate) unsafe fn read_array<'a, T>(name: &str, items: *const T, length: usize) -> Result<&'a [T]> {
    if items.is_null() { Err(null(name)) } else { Ok(unsafe { std::slice::from_raw_parts(items, length) }) }
}

/// Two arrays of bytes, each by its name, its start and the length of a frame. An input that overlaps is copied.
pub(crate) unsafe fn input_and_output<'a, T: Copy>(
    (input_name, input, input_length): (&str, *const T, usize),
    (output_name, output, output_length): (&str, *mut u8, usize),
    frames: usize,
) -> Result<(Cow<'a, [T]>, &'a mut [u8])> {
    let input = unsafe { read_array(input_name, input, frames * input_length) }?;
    if output.is_null() {
        return Err(null(output_name));
    }
    let (read, length) = (input.as_ptr_range(), frames * output_length);
    let overlaps = read.start.addr() < output.addr() + length && output.addr() < read.end.addr();
    let input = if overlaps { Cow::Owned(input.to_vec()) } else { Cow::Borrowed(input) };
    Ok((input, unsafe { std::slice::from_raw_parts_mut(output, length) }))
}

pub(crate) unsafe fn write_if_wanted<T>(target: *mut T, value: T) {
    if !target.is_null() {
        unsafe { target.write(value) };
    }
}

/// Sets `handle` to what `make` makes, or to null.
pub(crate) unsafe fn create<T>(handle: *mut *mut T, make: impl FnOnce() -> Result<T>) -> c_int {
    guard(|| {
        if handle.is_null() {
            return Err(null("the place for the new handle"));
        }
        unsafe { handle.write(std::ptr::null_mut()) };
        let made = Box::new(make()?);
        unsafe { handle.write(Box::into_raw(made)) };
        Ok(CHASEGEN_OK)
    })
}

pub(crate) unsafe fn destroy<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}
