//! Whole frames through the encoder and the fast decoder.

use std::ffi::c_int;

use chasegen_model::{
    Packing,
    batch::{Answer, Frames, Run},
};

use crate::{
    failure::{CHASEGEN_OK, Failure, Result, guard},
    model::Model,
    pointers::{check_length, count, input_and_output, read_array},
};

/// A frame's status, as on `m_axis_tuser[1:0]`: no flips.
pub const CHASEGEN_CLEAN: c_int = 0;
/// From 1 to t flips.
pub const CHASEGEN_HARD: c_int = 1;
/// More than t flips.
pub const CHASEGEN_SOFT: c_int = 2;
/// No answer: the hard decisions stand.
pub const CHASEGEN_FAILED: c_int = 3;

/// The earliest bit of a packed byte is bit 7.
pub const CHASEGEN_PACK_MSB: c_int = 0;
/// It is bit 0.
pub const CHASEGEN_PACK_LSB: c_int = 1;
/// It is bit 3: as with MSB, but the nibbles are exchanged.
pub const CHASEGEN_PACK_NIBBLES: c_int = 2;

/// Encodes k bits into n. Position 0 comes first, and each has a byte, 0 or 1. The lengths must be the code's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_encode(
    model: *const Model,
    message: *const u8,
    k: c_int,
    codeword: *mut u8,
    n: c_int,
) -> c_int {
    unsafe { chasegen_encode_batch(model, message, k, codeword, n, 1) }
}

/// `chasegen_encode` for so many frames, one after the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_encode_batch(
    model: *const Model,
    message: *const u8,
    k: c_int,
    codeword: *mut u8,
    n: c_int,
    frames: c_int,
) -> c_int {
    guard(|| {
        let (code, codec) = unsafe { Model::at(model) }?.one_code()?;
        let (k, n) = (check_length("k", k, code.k())?, check_length("n", n, code.n())?);
        let frames = count("frames", frames)?;
        let (input, output) = unsafe { input_and_output(("message", message, k), ("codeword", codeword, n), frames) }?;
        codec.encode(&input, output, Run::default()).map_err(|error| {
            let Some(index) = error.item() else { return error.into() };
            Failure::Argument(format!("message[{index}] is {}; each byte holds one bit, 0 or 1", input[index]))
        })?;
        Ok(CHASEGEN_OK)
    })
}

/// Decodes n LLRs, of which a negative one means 1, into n bits, of which the first k are the message. `status` gets
/// `CHASEGEN_CLEAN` to `CHASEGEN_FAILED`, and `flips` the number of corrected bits; either may be NULL. A frame that
/// fails to decode is a result, not an error. The search always runs to its end, whatever max-cycles or latency says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_decode(
    model: *const Model,
    llrs: *const i8,
    codeword: *mut u8,
    n: c_int,
    status: *mut c_int,
    flips: *mut c_int,
) -> c_int {
    unsafe { chasegen_decode_batch(model, llrs, codeword, n, 1, status, flips, 1) }
}

/// `chasegen_decode` for so many frames, one after the other. `status` and `flips` get an item for each. It uses up to
/// so many `threads`, and 0 is one for each core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_decode_batch(
    model: *const Model,
    llrs: *const i8,
    codeword: *mut u8,
    n: c_int,
    frames: c_int,
    status: *mut c_int,
    flips: *mut c_int,
    threads: c_int,
) -> c_int {
    guard(|| {
        let (code, codec) = unsafe { Model::at(model) }?.one_code()?;
        let (n, frames) = (check_length("n", n, code.n())?, count("frames", frames)?);
        let (input, output) = unsafe { input_and_output(("llrs", llrs, n), ("codeword", codeword, n), frames) }?;
        unsafe { report(&codec.decode(Frames::Llrs(&input), output, run(threads)?)?, status, flips) }
    })
}

/// `chasegen_decode_batch` for packed hard bits, which get no search. A frame has n / 8 `bytes`, rounded up, in
/// `received` and in `codeword`. Bits that pad it are ignored, and come out as zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_decode_packed(
    model: *const Model,
    received: *const u8,
    codeword: *mut u8,
    bytes: c_int,
    packing: c_int,
    frames: c_int,
    status: *mut c_int,
    flips: *mut c_int,
    threads: c_int,
) -> c_int {
    guard(|| {
        let (code, codec) = unsafe { Model::at(model) }?.one_code()?;
        let (bytes, frames) = (check_length("bytes", bytes, code.n().div_ceil(8))?, count("frames", frames)?);
        let packing = match packing {
            CHASEGEN_PACK_MSB => Packing::Msb,
            CHASEGEN_PACK_LSB => Packing::Lsb,
            CHASEGEN_PACK_NIBBLES => Packing::Nibbles,
            _ => return Err(Failure::Argument(format!("packing is {packing}, not one of CHASEGEN_PACK_*"))),
        };
        let (input, output) =
            unsafe { input_and_output(("received", received, bytes), ("codeword", codeword, bytes), frames) }?;
        unsafe { report(&codec.decode(Frames::Packed(&input, packing), output, run(threads)?)?, status, flips) }
    })
}

/// 1 if `chasegen_decode` takes these LLRs for an erased page, 0 if not, or an error code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_is_erased(model: *const Model, llrs: *const i8, n: c_int) -> c_int {
    guard(|| {
        let (code, codec) = unsafe { Model::at(model) }?.one_code()?;
        let llrs = unsafe { read_array("llrs", llrs, check_length("n", n, code.n())?) }?;
        Ok(codec.decode(Frames::Llrs(llrs), &mut vec![0; code.n()], Run::default())?[0].erased.into())
    })
}

fn run(threads: c_int) -> Result<Run<'static>> {
    Ok(Run::default().threads(count("threads", threads)?))
}

/// `status` and `flips` are null, or have room for each answer.
unsafe fn report(answers: &[Answer], status: *mut c_int, flips: *mut c_int) -> Result<c_int> {
    for (frame, answer) in answers.iter().enumerate() {
        for (array, value) in [(status, answer.status as c_int), (flips, answer.flips.into())] {
            if !array.is_null() {
                unsafe { array.add(frame).write(value) };
            }
        }
    }
    Ok(CHASEGEN_OK)
}
