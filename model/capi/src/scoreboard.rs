//! Input beats in, expected output beats out.

use std::{collections::VecDeque, ffi::c_int};

use chasegen_model::{
    cycle::{Beat, Bits, Layout, Outputs},
    golden::{self, Expected, Unit, memh},
};

use crate::{
    failure::{EMPTY, Failure, OK, guard},
    model::{Model, params},
    pointers::{check_length, create, destroy, null, read_array, write_if_wanted},
};

/// C's `chasegen_scoreboard`.
pub struct Scoreboard {
    golden: golden::Scoreboard,
    input_bytes: usize,
    output_bytes: usize,
    expected: VecDeque<Expected>,
    /// The beats of the oldest frame that have been taken.
    taken: usize,
    /// `s_axis_tid`
    id: u8,
}

impl Scoreboard {
    fn pop(&mut self, seen: Option<&Outputs>) -> Option<Outputs> {
        let frame = self.expected.front_mut()?;
        let id = frame.beats[0].id;
        seen.inspect(|&&seen| self.golden.excuse(frame, self.taken, &Outputs { id, ..seen }));
        let beat = frame.beats[self.taken];
        self.taken += 1;
        if beat.last {
            self.taken = 0;
            self.expected.pop_front();
        }
        Some(beat)
    }
}

/// Makes a scoreboard for the decoder (0) or the encoder (1).
///
/// # Safety
/// `model` is null or a live model, and `scoreboard` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_new(
    model: *const Model,
    unit: c_int,
    scoreboard: *mut *mut Scoreboard,
) -> c_int {
    let make = || {
        let params = unsafe { params(model) }?;
        let unit = match unit {
            0 => Unit::Decoder,
            1 => Unit::Encoder,
            _ => return Err(Failure::Argument(format!("unit is {unit}, not CHASEGEN_DECODER or CHASEGEN_ENCODER"))),
        };
        let layout = Layout::new(params);
        Ok(Scoreboard {
            golden: golden::Scoreboard::new(params, unit),
            input_bytes: memh::input_bytes(&layout, unit),
            output_bytes: layout.packed_bits / 8,
            expected: VecDeque::new(),
            taken: 0,
            id: 0,
        })
    };
    unsafe { create(scoreboard, make) }
}

/// Frees a scoreboard.
///
/// # Safety
/// `scoreboard` is null or a live scoreboard, which is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_free(scoreboard: *mut Scoreboard) {
    unsafe { destroy(scoreboard) }
}

/// Takes a beat that the core accepted.
///
/// # Safety
/// `scoreboard` is null or a live scoreboard that no other thread is using, and `tdata` is null or has `bytes` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_push(
    scoreboard: *mut Scoreboard,
    tdata: *const u8,
    bytes: c_int,
    tlast: c_int,
) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_mut() }.ok_or_else(|| null("scoreboard"))?;
        check_length("bytes", bytes, scoreboard.input_bytes)?;
        let data = unsafe { read_array("tdata", tdata, scoreboard.input_bytes) }?;
        let mut beat = Beat { id: scoreboard.id, last: tlast != 0, ..Beat::default() };
        beat.data[..data.len()].copy_from_slice(&data);
        scoreboard.expected.extend(scoreboard.golden.accept(&beat));
        Ok(OK)
    })
}

/// The same under a second name, since DPI-C allows a name only one size of array.
///
/// # Safety
/// As for [`chasegen_scoreboard_push`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_push_wide(
    scoreboard: *mut Scoreboard,
    tdata: *const u8,
    bytes: c_int,
    tlast: c_int,
) -> c_int {
    unsafe { chasegen_scoreboard_push(scoreboard, tdata, bytes, tlast) }
}

/// Sets `s_axis_tid` for the beats that are pushed from now on.
///
/// # Safety
/// `scoreboard` is null or a live scoreboard that no other thread is using.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_set_tid(scoreboard: *mut Scoreboard, tid: c_int) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_mut() }.ok_or_else(|| null("scoreboard"))?;
        scoreboard.id = u8::try_from(tid).map_err(|_| Failure::Argument(format!("tid is {tid}, outside 0 to 255")))?;
        Ok(OK)
    })
}

/// Gives `m_axis_tid` of the next beat that must come out, or returns 1 if there is none.
///
/// # Safety
/// `scoreboard` is null or a live scoreboard that no other thread is using, and `tid` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_next_tid(scoreboard: *const Scoreboard, tid: *mut c_int) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_ref() }.ok_or_else(|| null("scoreboard"))?;
        let Some(frame) = scoreboard.expected.front() else { return Ok(EMPTY) };
        unsafe { write_if_wanted(tid, frame.beats[0].id.into()) };
        Ok(OK)
    })
}

/// Gives the next beat that must come out, or returns 1 if there is none.
///
/// # Safety
/// `scoreboard` is null or a live scoreboard that no other thread is using. The others are null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_pop(
    scoreboard: *mut Scoreboard,
    tdata: *mut u64,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    unsafe { pop(scoreboard, None, tdata, tuser, tlast) }
}

/// [`chasegen_scoreboard_pop`] for a beat that has come out, so that a frame flagged as cut short is accepted.
///
/// # Safety
/// As for [`chasegen_scoreboard_pop`].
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
    let data = Bits::from(seen_tdata);
    let seen = Outputs { ready: false, valid: true, data, user: seen_tuser as u16, last: seen_tlast != 0, id: 0 };
    unsafe { pop(scoreboard, Some(&seen), tdata, tuser, tlast) }
}

/// [`chasegen_scoreboard_pop`] for any width, with the data as bytes.
///
/// # Safety
/// As for [`chasegen_scoreboard_pop`], and `tdata` is null or has room for `bytes` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn chasegen_scoreboard_pop_wide(
    scoreboard: *mut Scoreboard,
    tdata: *mut u8,
    bytes: c_int,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_mut() }.ok_or_else(|| null("scoreboard"))?;
        check_length("bytes", bytes, scoreboard.output_bytes)?;
        let Some(beat) = scoreboard.pop(None) else { return Ok(EMPTY) };
        // SAFETY: the caller vouches for each pointer that is not null, and `bytes` has been checked.
        unsafe {
            for (place, byte) in
                beat.data.bytes().take(scoreboard.output_bytes).enumerate().filter(|_| !tdata.is_null())
            {
                tdata.add(place).write(byte);
            }
            write_if_wanted(tuser, beat.user.into());
            write_if_wanted(tlast, beat.last.into());
        }
        Ok(OK)
    })
}

unsafe fn pop(
    scoreboard: *mut Scoreboard,
    seen: Option<&Outputs>,
    tdata: *mut u64,
    tuser: *mut u32,
    tlast: *mut c_int,
) -> c_int {
    guard(|| {
        let scoreboard = unsafe { scoreboard.as_mut() }.ok_or_else(|| null("scoreboard"))?;
        if scoreboard.output_bytes > size_of::<u64>() {
            let bits = 8 * scoreboard.output_bytes;
            return Err(Failure::Argument(format!("m_axis_tdata has {bits} bits; use chasegen_scoreboard_pop_wide")));
        }
        let Some(beat) = scoreboard.pop(seen) else { return Ok(EMPTY) };
        unsafe {
            write_if_wanted(tdata, beat.data.low_word());
            write_if_wanted(tuser, beat.user.into());
            write_if_wanted(tlast, beat.last.into());
        }
        Ok(OK)
    })
}
