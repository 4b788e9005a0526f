//! Beats for a cocotb bench.

use chasegen_model::{
    Params, bench,
    cycle::{Beat, Bits, Interface, Outputs, Unit, User},
};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::{core::Core, errors::refused};

/// Frames of LLRs, each with the index of its code.
#[pyfunction]
pub fn directed_frames<'py>(
    py: Python<'py>,
    core: &Core,
    count: usize,
    seed: u64,
) -> PyResult<Vec<(u8, Bound<'py, PyArray1<i8>>)>> {
    let frame = |(code, llrs)| py.check_signals().map(|()| (code, PyArray1::from_vec(py, llrs)));
    bench::directed_frames(&core.params, seed).take(count).map(frame).collect()
}

#[pyclass]
pub struct Scoreboard {
    params: Params,
    unit: Unit,
    interface: Interface,
    beats: bench::Scoreboard,
}

impl Scoreboard {
    fn port_data(&self, beats: &[Beat]) -> Vec<u8> {
        beats.iter().flat_map(|beat| &beat.tdata()[..self.interface.input_bytes(self.unit)]).copied().collect()
    }
}

#[pymethods]
impl Scoreboard {
    #[new]
    fn new(core: &Core, is_decoder: bool) -> Self {
        let (params, unit) = (core.params.clone(), if is_decoder { Unit::Decoder } else { Unit::Encoder });
        Self { unit, interface: Interface::new(&params), beats: bench::Scoreboard::new(&params, unit), params }
    }

    /// Bytes of `s_axis_tdata` and of `m_axis_tdata`.
    fn port_bytes(&self) -> (usize, usize) {
        (self.interface.input_bytes(self.unit), self.interface.output_bytes())
    }

    fn worst_latency(&self) -> u64 {
        self.interface.worst_latency()
    }

    /// `s_axis_tdata` of each of a frame's beats, one after the other.
    fn decoder_data(&self, code: u8, llrs: PyReadonlyArray1<i8>) -> PyResult<Vec<u8>> {
        Ok(self.port_data(&self.interface.decoder_beats(code, llrs.as_slice()?).map_err(refused)?))
    }

    fn encoder_data(&self, code: u8, message: Vec<bool>) -> PyResult<Vec<u8>> {
        Ok(self.port_data(&self.interface.encoder_beats(code, &message).map_err(refused)?))
    }

    fn reset(&mut self) {
        self.beats = bench::Scoreboard::new(&self.params, self.unit);
    }

    fn push(&mut self, tdata: &[u8], last: bool, id: u8) {
        self.beats.push(&Beat::new(tdata, last, id));
    }

    fn is_waiting(&self) -> bool {
        self.beats.peek().is_some()
    }

    /// Takes the next beat that came out, and returns how it differs from the one that must, if it does.
    fn check(&mut self, tdata: &[u8], user: u16, last: bool, id: u8) -> Option<String> {
        let seen = Outputs::beat(Bits::from_bytes(tdata.iter().copied()), user, last, id);
        let Some(expected) = self.beats.pop_for(&seen) else { return Some("no frame went in for it".to_owned()) };
        let signals = |beat: &Outputs| {
            [
                ("tuser", format!("{:#06x} ({})", beat.user, User::from(beat.user))),
                ("tdata", format!("{:#x}", beat.data)),
                ("tlast", u8::from(beat.last).to_string()),
                ("tid", beat.id.to_string()),
            ]
        };
        let ((name, seen), (_, expected)) = signals(&seen).into_iter().zip(signals(&expected)).find(|(a, b)| a != b)?;
        Some(format!("m_axis_{name} is {seen}, and the golden model has {expected}"))
    }
}
