//! Arrays through the encoder and the fast decoder. The Python side makes each flat and contiguous.

use chasegen_model::{
    Doubt, Error, Params, Scaling,
    batch::{Answer, Codec, Frames, Run},
};
use numpy::{PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::{core::Core, errors::refused, interrupt::interruptible, packed::Packed};

/// Input items times vertices, up to which a call ends too soon to be worth a thread that waits for Ctrl-C.
const BRIEF_WORK: u64 = 1 << 22;

/// Each frame's status, its number of flips, and whether it is erased. As bytes, sums of flips would wrap around.
type Answers<'py> = (Bound<'py, PyArray1<u8>>, Bound<'py, PyArray1<i32>>, Bound<'py, PyArray1<bool>>);

/// The answers, and the text of each doubt.
type Doubted<'py> = (Answers<'py>, Vec<String>);

type Output<'py> = PyReadwriteArray1<'py, u8>;

#[pyclass(frozen)]
pub struct Batch {
    params: Params,
    codec: Codec,
}

fn warnings(doubts: impl IntoIterator<Item = Doubt>) -> Vec<String> {
    doubts.into_iter().map(|doubt| format!("{doubt}\n  help: {}", doubt.advice_in_keywords())).collect()
}

fn run<T: Send>(
    py: Python<'_>,
    work: u64,
    threads: usize,
    call: impl FnOnce(Run) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let result = match work {
        ..=BRIEF_WORK => py.detach(|| call(Run::default().threads(threads))),
        _ => interruptible(py, |stop| call(Run::default().threads(threads).until(stop)))?,
    };
    result.map_err(refused)
}

impl Batch {
    fn decode(&self, frames: Frames, work: u64, output: &mut Output, threads: usize) -> PyResult<Vec<Answer>> {
        let (py, output) = (output.py(), output.as_slice_mut()?);
        run(py, work, threads, |run| self.codec.decode(frames, output, run))
    }

    /// `given` is the input as the caller has it, or its first frames. `doubt` is one that they do not show.
    fn doubted<'py>(&self, py: Python<'py>, answers: &[Answer], given: Frames, doubt: Option<Doubt>) -> Doubted<'py> {
        let columns = (
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.status as u8)),
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.flips.into())),
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.erased)),
        );
        (columns, warnings(doubt.into_iter().chain(self.codec.doubts(given, answers))))
    }

    fn search_work(&self, items: usize) -> u64 {
        (items as u64).saturating_mul(self.params.tree_vertices())
    }
}

#[pymethods]
impl Batch {
    #[new]
    fn new(core: &Core) -> PyResult<Self> {
        Ok(Self { params: core.params.clone(), codec: Codec::new(&core.params).map_err(refused)? })
    }

    /// The frames that the doubts look at.
    fn sample_frames(&self) -> usize {
        Scaling::sample_size(&self.params) / self.params.code().n()
    }

    fn encode(&self, messages: PyReadonlyArray1<u8>, mut output: Output, threads: usize) -> PyResult<()> {
        let (py, messages, output) = (output.py(), messages.as_slice()?, output.as_slice_mut()?);
        run(py, messages.len() as u64, threads, |run| self.codec.encode(messages, output, run))
    }

    /// Returns the text of each doubt.
    fn encode_bytes(
        &self,
        data: PyReadonlyArray1<u8>,
        packing: &str,
        padding: Option<&str>,
        mut output: Output,
        threads: usize,
    ) -> PyResult<Vec<String>> {
        let (py, code, packed) = (output.py(), self.params.code(), Packed::named(packing, padding)?);
        let ((data, doubt), output) = (packed.read(data.as_slice()?, code.k(), true), output.as_slice_mut()?);
        run(py, data.len() as u64, threads, |run| self.codec.encode_packed(&data, packed.packing, output, run))?;
        packed.write(output, code.n());
        Ok(warnings(doubt))
    }

    /// `wide` is the first frames as they were given, if they had to be saturated to bytes.
    fn decode_llrs<'py>(
        &self,
        llrs: PyReadonlyArray1<i8>,
        wide: Option<PyReadonlyArray1<f32>>,
        negates: bool,
        mut output: Output<'py>,
        threads: usize,
    ) -> PyResult<Doubted<'py>> {
        let (llrs, wide) = (llrs.as_slice()?, wide.as_ref().map(|wide| wide.as_slice()).transpose()?);
        let negated: Option<Vec<i8>> = negates.then(|| llrs.iter().map(|llr| llr.saturating_neg()).collect());
        let frames = Frames::Llrs(negated.as_deref().unwrap_or(llrs));
        let answers = self.decode(frames, self.search_work(llrs.len()), &mut output, threads)?;
        let given = wide.map_or(Frames::Llrs(llrs), |wide| Frames::Real(wide, Scaling::Whole));
        Ok(self.doubted(output.py(), &answers, given, None))
    }

    /// Also returns the scale that was used, if any.
    fn decode_reals<'py>(
        &self,
        values: PyReadonlyArray1<f32>,
        scale: Option<f32>,
        negates: bool,
        mut output: Output<'py>,
        threads: usize,
    ) -> PyResult<(Doubted<'py>, Option<f32>)> {
        let (py, values) = (output.py(), values.as_slice()?);
        let scaling = scale.map_or_else(|| py.detach(|| Scaling::of(values, &self.params)), Scaling::Times);
        let (negates, doubt) = scaling.negates(negates);
        let negated: Option<Vec<f32>> = negates.then(|| values.iter().map(|value| -value).collect());
        let frames = Frames::Real(negated.as_deref().unwrap_or(values), scaling);
        let answers = self.decode(frames, self.search_work(values.len()), &mut output, threads)?;
        let used = if let Scaling::Times(scale) = scaling { Some(scale) } else { None };
        Ok((self.doubted(py, &answers, Frames::Real(values, scaling), doubt), used))
    }

    fn decode_bits<'py>(
        &self,
        bits: PyReadonlyArray1<u8>,
        mut output: Output<'py>,
        threads: usize,
    ) -> PyResult<Doubted<'py>> {
        let bits = bits.as_slice()?;
        let answers = self.decode(Frames::Bits(bits), bits.len() as u64, &mut output, threads)?;
        Ok(self.doubted(output.py(), &answers, Frames::Bits(bits), None))
    }

    fn decode_bytes<'py>(
        &self,
        data: PyReadonlyArray1<u8>,
        packing: &str,
        padding: Option<&str>,
        mut output: Output<'py>,
        threads: usize,
    ) -> PyResult<Doubted<'py>> {
        let packed = Packed::named(packing, padding)?;
        let (data, doubt) = packed.read(data.as_slice()?, self.params.code().n(), false);
        let frames = Frames::Packed(&data, packed.packing);
        let answers = self.decode(frames, data.len() as u64, &mut output, threads)?;
        packed.write(output.as_slice_mut()?, self.params.output_bits());
        Ok(self.doubted(output.py(), &answers, frames, doubt))
    }
}
