//! Arrays through the encoder and the fast decoder. The Python side makes each flat and contiguous.

use chasegen_model::{
    Error, Packing, Params, Scaling,
    batch::{Codec, Frames, Run},
};
use numpy::{PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::{core::Core, errors::refused, interrupt::interruptible};

/// Input items times vertices, up to which a call ends too soon to be worth a thread that waits for Ctrl-C.
const BRIEF_WORK: u64 = 1 << 22;

/// Each frame's status, its number of flips, and whether it is erased. As bytes, sums of flips would wrap around.
type Answers<'py> = (Bound<'py, PyArray1<u8>>, Bound<'py, PyArray1<i32>>, Bound<'py, PyArray1<bool>>);

type Output<'py> = PyReadwriteArray1<'py, u8>;

#[pyclass(frozen)]
pub struct Batch {
    params: Params,
    codec: Codec,
}

fn packing_named(name: &str) -> PyResult<Packing> {
    let is_named = |packing: &Packing| serde_json::json!(packing) == name;
    let unknown = || refused(format!("{name:?} is no packing\n  help: use msb, lsb or nibbles"));
    Packing::ALL.iter().copied().find(is_named).ok_or_else(unknown)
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
    fn decode<'py>(
        &self,
        frames: Frames,
        work: u64,
        mut output: Output<'py>,
        threads: usize,
    ) -> PyResult<Answers<'py>> {
        let (py, output) = (output.py(), output.as_slice_mut()?);
        let answers = run(py, work, threads, |run| self.codec.decode(frames, output, run))?;
        Ok((
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.status as u8)),
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.flips.into())),
            PyArray1::from_iter(py, answers.iter().map(|answer| answer.erased)),
        ))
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

    /// `packing` is `None` for a byte a bit.
    fn encode(
        &self,
        messages: PyReadonlyArray1<u8>,
        packing: Option<&str>,
        mut output: Output,
        threads: usize,
    ) -> PyResult<()> {
        let (py, messages, output) = (output.py(), messages.as_slice()?, output.as_slice_mut()?);
        let packing = packing.map(packing_named).transpose()?;
        run(py, messages.len() as u64, threads, |run| match packing {
            Some(packing) => self.codec.encode_packed(messages, packing, output, run),
            None => self.codec.encode(messages, output, run),
        })
    }

    fn decode_llrs<'py>(
        &self,
        llrs: PyReadonlyArray1<i8>,
        output: Output<'py>,
        threads: usize,
    ) -> PyResult<Answers<'py>> {
        let llrs = llrs.as_slice()?;
        self.decode(Frames::Llrs(llrs), self.search_work(llrs.len()), output, threads)
    }

    /// Also returns the scale that was used, if any.
    fn decode_reals<'py>(
        &self,
        values: PyReadonlyArray1<f32>,
        scale: Option<f32>,
        output: Output<'py>,
        threads: usize,
    ) -> PyResult<(Answers<'py>, Option<f32>)> {
        let values = values.as_slice()?;
        let scaling = scale.map_or_else(|| output.py().detach(|| Scaling::of(values, &self.params)), Scaling::Times);
        let answers = self.decode(Frames::Real(values, scaling), self.search_work(values.len()), output, threads)?;
        Ok((answers, if let Scaling::Times(scale) = scaling { Some(scale) } else { None }))
    }

    /// `packing` is `None` for a byte a bit.
    fn decode_bits<'py>(
        &self,
        bits: PyReadonlyArray1<u8>,
        packing: Option<&str>,
        output: Output<'py>,
        threads: usize,
    ) -> PyResult<Answers<'py>> {
        let (bits, packing) = (bits.as_slice()?, packing.map(packing_named).transpose()?);
        let frames = packing.map_or(Frames::Bits(bits), |packing| Frames::Packed(bits, packing));
        self.decode(frames, bits.len() as u64, output, threads)
    }
}
