//! Input beats in, expected output beats out.

use std::ffi::c_int;

use chasegen_model::{
    bench,
    cycle::{Beat, Interface, Outputs, Unit},
};

use crate::{
    failure::{CHASEGEN_EMPTY, CHASEGEN_OK, Failure, Result, guard},
    model::Model,
    pointers::{check_length, create, destroy, null, read_array, write_if_wanted},
};

/// A scoreboard is for the decoder.
pub const CHASEGEN_DECODER: c_int = 0;
/// A scoreboard is for the encoder.
pub const CHASEGEN_ENCODER: c_int = 1;

/// A scoreboard follows the ports: width, bit order, emit, max-cycles, and an early or missing tlast. Its answers are
/// the reference decoder's. It belongs to one thread at a time.
pub struct Scoreboard {
    beats: bench::Scoreboard,
    input_bytes: usize,
    output_bytes: usize,
    /// `s_axis_tid`
    id: u8,
}

impl Scoreboard {
    unsafe fn at<'a>(scoreboard: *mut Self) -> Result<&'a mut Self> {
        unsafe { scoreboard.as_mut() }.ok_or_else(|| null("scoreboard"))
    }

    /// This scoreboard, if its output fits a word.
    fn narrow(&mut self) -> Result<&mut bench::Scoreboard> {
        if self.output_bytes > size_of::<u64>() {
            let bits = 8 * self.output_bytes;
            return Err(Failure::Argument(format!("m_axis_tdata has {bits} bits; use chasegen_scoreboard_pop_wide")));
        }
        Ok(&mut self.beats)
    }
}

/// Makes a scoreboard for a `unit` that is just out of reset. It may outlive the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_new(
    model: *const Model,
    unit: c_int,
    scoreboard: *mut *mut Scoreboard,
) -> c_int {
    let make = || {
        let params = &unsafe { Model::at(model) }?.params;
        let unit = match unit {
            CHASEGEN_DECODER => Unit::Decoder,
            CHASEGEN_ENCODER => Unit::Encoder,
            _ => return Err(Failure::Argument(format!("unit is {unit}, not CHASEGEN_DECODER or CHASEGEN_ENCODER"))),
        };
        let interface = Interface::new(params);
        let (input_bytes, output_bytes) = (interface.input_bytes(unit), interface.output_bytes());
        Ok(Scoreboard { beats: bench::Scoreboard::new(params, unit), input_bytes, output_bytes, id: 0 })
    };
    unsafe { create(scoreboard, make) }
}

/// Frees a scoreboard. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_free(scoreboard: *mut Scoreboard) {
    unsafe { destroy(scoreboard) }
}

/// Takes a beat that the core accepted. `tdata` is `s_axis_tdata`, bits 7:0 first, and `bytes` must be its size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_push(
    scoreboard: *mut Scoreboard,
    tdata: *const u8,
    bytes: c_int,
    tlast: c_int,
) -> c_int {
    guard(|| {
        let scoreboard = unsafe { Scoreboard::at(scoreboard) }?;
        let data = unsafe { read_array("tdata", tdata, check_length("bytes", bytes, scoreboard.input_bytes)?) }?;
        scoreboard.beats.push(&Beat::new(data, tlast != 0, scoreboard.id));
        Ok(CHASEGEN_OK)
    })
}

/// The same under a second name, since DPI-C allows a name only one size of array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_push_wide(
    scoreboard: *mut Scoreboard,
    tdata: *const u8,
    bytes: c_int,
    tlast: c_int,
) -> c_int {
    unsafe { chasegen_scoreboard_push(scoreboard, tdata, bytes, tlast) }
}

/// For a core with several codes: sets `s_axis_tid` for the beats that are pushed from now on. It starts at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_set_tid(scoreboard: *mut Scoreboard, tid: c_int) -> c_int {
    guard(|| {
        let scoreboard = unsafe { Scoreboard::at(scoreboard) }?;
        scoreboard.id = u8::try_from(tid).map_err(|_| Failure::Argument(format!("tid is {tid}, outside 0 to 255")))?;
        Ok(CHASEGEN_OK)
    })
}

/// Gives `m_axis_tid` of the next beat to be popped, or returns `CHASEGEN_EMPTY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_next_tid(scoreboard: *const Scoreboard, tid: *mut c_int) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_ref() }.ok_or_else(|| null("scoreboard"))?;
        let Some(beat) = scoreboard.beats.peek() else { return Ok(CHASEGEN_EMPTY) };
        unsafe { write_if_wanted(tid, beat.id.into()) };
        Ok(CHASEGEN_OK)
    })
}

/// Gives the next beat that must come out, or returns `CHASEGEN_EMPTY`. A frame's beats are known once its last beat
/// has been pushed. `tuser` is 0 from the encoder. Any of the three may be NULL. It refuses a width over 64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_pop(
    scoreboard: *mut Scoreboard,
    tdata: *mut u64,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    guard(|| unsafe { give(Scoreboard::at(scoreboard)?.narrow()?.pop(), tdata, tuser, tlast) })
}

/// The same, given the beat that did come out. Where a search is cut short depends on the core's clocks, so if that
/// beat fits a frame that is flagged as cut short, and is failed or a candidate, the rest of that frame is expected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_pop_for(
    scoreboard: *mut Scoreboard,
    seen_tdata: u64,
    seen_tuser: u32,
    seen_tlast: c_int,
    tdata: *mut u64,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    let seen = Outputs::beat(seen_tdata.into(), seen_tuser as u16, seen_tlast != 0, 0);
    guard(|| unsafe { give(Scoreboard::at(scoreboard)?.narrow()?.pop_for(&seen), tdata, tuser, tlast) })
}

/// `chasegen_scoreboard_pop` for any width. `tdata` gets `m_axis_tdata`, bits 7:0 first, and `bytes` must be its size.
/// A core that is wider than 64 never cuts a search short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_pop_wide(
    scoreboard: *mut Scoreboard,
    tdata: *mut u8,
    bytes: c_int,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    guard(|| {
        let scoreboard = unsafe { Scoreboard::at(scoreboard) }?;
        let (bytes, beat) = (check_length("bytes", bytes, scoreboard.output_bytes)?, scoreboard.beats.pop());
        if let Some(beat) = beat.filter(|_| !tdata.is_null()) {
            beat.data.bytes().take(bytes).enumerate().for_each(|(place, byte)| unsafe { tdata.add(place).write(byte) });
        }
        unsafe { give(beat, std::ptr::null_mut(), tuser, tlast) }
    })
}

unsafe fn give(beat: Option<Outputs>, tdata: *mut u64, tuser: *mut u32, tlast: *mut c_int) -> Result<c_int> {
    let Some(beat) = beat else { return Ok(CHASEGEN_EMPTY) };
    unsafe {
        write_if_wanted(tdata, beat.data.low_word());
        write_if_wanted(tuser, beat.user.into());
        write_if_wanted(tlast, beat.last.into());
    }
    Ok(CHASEGEN_OK)
}
