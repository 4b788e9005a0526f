//! Many frames a call, on any number of threads.
//!
//! ```
//! use chasegen_model::{Params, Status, batch::{Codec, Frames, Run}};
//!
//! let codec = Codec::new(&Params::from_toml("n = 63\nt = 3")?)?;
//! let (messages, mut words, mut decoded) = ([1; 10 * 45], [0; 10 * 63], [0; 10 * 45]);
//! codec.encode(&messages, &mut words, Run::default())?;
//! let mut llrs = words.map(|bit| if bit == 1 { -20 } else { 20 });
//! llrs[70] *= -1;
//!
//! let answers = codec.decode(Frames::Llrs(&llrs), &mut decoded, Run::default().threads(2))?;
//! assert_eq!((answers[1].status, answers[1].flips, decoded), (Status::Hard, 1, messages));
//! assert!(codec.doubts(Frames::Llrs(&llrs), &answers).is_empty());
//! # Ok::<(), chasegen_model::Error>(())
//! ```

mod checks;
mod pool;
mod run;

use std::sync::OnceLock;

use self::pool::Pool;
pub use self::run::Run;
#[doc(hidden)]
pub use self::{checks::first_unfit, run::thread_count};
use crate::{
    Decision, Doubt, Emit, Error, Packing, Params, Scaling, Status,
    doubts::{Sample, Tally},
    fast::Encoder,
};

/// Received frames, one after the other.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Frames<'a> {
    /// n LLRs a frame. A negative one means 1.
    Llrs(&'a [i8]),
    /// n numbers a frame, and how they become LLRs.
    Real(&'a [f32], Scaling),
    /// n bytes a frame, each 0 or 1. Hard bits get no search.
    Bits(&'a [u8]),
    /// n bits a frame, from the start of a byte. They get no search, and the output is packed in the same way.
    Packed(&'a [u8], Packing),
}

/// What became of one frame: the fields of `m_axis_tuser`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// How the frame was settled.
    pub status: Status,
    /// The number of flips, those in the parity included.
    pub flips: u8,
    /// Whether the frame was taken for an erased flash page.
    pub erased: bool,
}

impl From<&Decision> for Answer {
    fn from(decision: &Decision) -> Self {
        Self { status: decision.status, flips: decision.flips.len() as u8, erased: decision.erased }
    }
}

/// An encoder and the [fast decoder](crate::fast) for one code. Any number of threads may share it.
///
/// A call that is refused leaves its output alone.
pub struct Codec {
    params: Params,
    output_bits: usize,
    encoder: OnceLock<Encoder>,
    soft: Pool,
    hard: Pool,
}

impl Codec {
    /// Refuses parameters for several codes, as frames have no index to choose one by.
    pub fn new(params: &Params) -> Result<Self, Error> {
        params.check_one_code()?;
        let (soft, hard) = (Pool::new(params.clone()), Pool::new(params.hard_only()));
        Ok(Self { params: params.clone(), output_bits: params.output_bits(), encoder: OnceLock::new(), soft, hard })
    }

    /// This codec, decoding to these bits whatever its parameters say.
    pub fn emitting(self, emit: Emit) -> Self {
        Self { output_bits: emit.bits(self.params.code()), ..self }
    }

    /// Encodes messages of k bytes, each 0 or 1, into codewords of n.
    pub fn encode(&self, messages: &[u8], codewords: &mut [u8], run: Run) -> Result<(), Error> {
        let sizes = [self.params.code().k(), self.params.code().n()];
        checks::lengths([messages.len(), codewords.len()], sizes)?;
        checks::bits(messages, sizes[0])?;
        run.in_parts(messages, codewords, sizes, 0, |part, output, _: &mut [()]| self.encoder().encode(part, output))?;
        Ok(())
    }

    /// Encodes packed messages into packed codewords. Each starts on a byte; bits that pad a message are ignored, and
    /// those that pad a codeword are zero.
    pub fn encode_packed(
        &self,
        messages: &[u8],
        packing: Packing,
        codewords: &mut [u8],
        run: Run,
    ) -> Result<(), Error> {
        let sizes = [self.params.code().k(), self.params.code().n()].map(|bits| bits.div_ceil(8));
        checks::lengths([messages.len(), codewords.len()], sizes)?;
        let work = |part: &[u8], output: &mut [u8], _: &mut [()]| self.encoder().encode_packed(part, packing, output);
        run.in_parts(messages, codewords, sizes, 0, work).map(drop)
    }

    /// Writes each frame's message, or its codeword if that is what the parameters emit, with a byte for each bit.
    /// A frame that fails is no error: its hard decisions come out.
    pub fn decode(&self, frames: Frames, output: &mut [u8], run: Run) -> Result<Vec<Answer>, Error> {
        let n = self.params.code().n();
        match frames {
            Frames::Llrs(llrs) => self.decode_as(&self.soft, llrs, output, run, |llrs, _| llrs),
            Frames::Real(values, scaling) => {
                checks::values(values, scaling, n)?;
                let pool = if scaling == Scaling::HardBits { &self.hard } else { &self.soft };
                self.decode_as(pool, values, output, run, |values, llrs| {
                    scaling.apply(values, &self.params, llrs);
                    llrs
                })
            }
            Frames::Bits(bits) => {
                checks::bits(bits, n)?;
                self.decode_as(&self.hard, bits, output, run, |bits, llrs| {
                    llrs.extend(bits.iter().map(|bit| bit.wrapping_neg().cast_signed()));
                    llrs
                })
            }
            Frames::Packed(bytes, packing) => self.decode_packed(bytes, packing, output, run),
        }
    }

    /// The reasons to think that a batch was misread, given the answers of [`Self::decode`]. They are the command's
    /// warnings, except that one frame alone may fail without a doubt. Only the first 2^18 values are looked at.
    pub fn doubts(&self, frames: Frames, answers: &[Answer]) -> Vec<Doubt> {
        let (params, n) = (&self.params, self.params.code().n());
        let count = Scaling::sample_size(params) / n;
        let sample = match frames {
            Frames::Real(_, Scaling::HardBits) | Frames::Bits(_) | Frames::Packed(..) => None,
            Frames::Llrs(llrs) => Some(Sample::of(llrs.chunks(n).take(count), Scaling::Whole)),
            Frames::Real(values, scaling) => Some(Sample::of(values.chunks(n).take(count), scaling)),
        };
        let mut tally = Tally::new(params.code());
        answers.iter().for_each(|answer| tally.count(answer.status, answer.flips.into(), answer.erased));
        let of_answers = tally.doubts(sample.as_ref(), params);
        let of_answers = of_answers.filter(|doubt| answers.len() > 1 || !matches!(doubt, Doubt::MostFail { .. }));
        sample.and_then(|sample| sample.doubt(params)).into_iter().chain(of_answers).collect()
    }

    fn encoder(&self) -> &Encoder {
        self.encoder.get_or_init(|| Encoder::new(self.params.code()))
    }

    /// `to_llrs` gets a frame, and an empty vector to work in.
    fn decode_as<T: Sync>(
        &self,
        pool: &Pool,
        input: &[T],
        output: &mut [u8],
        run: Run,
        to_llrs: impl for<'a> Fn(&'a [T], &'a mut Vec<i8>) -> &'a [i8] + Sync,
    ) -> Result<Vec<Answer>, Error> {
        let sizes = [self.params.code().n(), self.output_bits];
        checks::lengths([input.len(), output.len()], sizes)?;
        run.in_parts(input, output, sizes, pool.vertices(), |input, output, answers| {
            let mut room = Vec::new();
            pool.with(|decoder| {
                for ((frame, bits), answer) in input.chunks(sizes[0]).zip(output.chunks_mut(sizes[1])).zip(answers) {
                    room.clear();
                    let llrs = to_llrs(frame, &mut room);
                    let decision = decoder.decode_until(llrs, run.stop_flag());
                    bits.iter_mut().zip(llrs).for_each(|(bit, &llr)| *bit = u8::from(llr < 0));
                    self.emitted(decision).for_each(|position| bits[position] ^= 1);
                    *answer = decision.into();
                }
            })
        })
    }

    fn decode_packed(&self, input: &[u8], packing: Packing, output: &mut [u8], run: Run) -> Result<Vec<Answer>, Error> {
        let sizes = [self.params.code().n(), self.output_bits].map(|bits| bits.div_ceil(8));
        checks::lengths([input.len(), output.len()], sizes)?;
        run.in_parts(input, output, sizes, 0, |input, output, answers| {
            self.hard.with(|decoder| {
                for ((frame, bytes), answer) in input.chunks(sizes[0]).zip(output.chunks_mut(sizes[1])).zip(answers) {
                    packing.copy(frame, self.output_bits, bytes);
                    let decision = decoder.decode_packed(frame, packing);
                    self.emitted(decision).for_each(|position| bytes[position / 8] ^= packing.mask(position));
                    *answer = decision.into();
                }
            })
        })
    }

    /// The flips that reach the output.
    fn emitted(&self, decision: &Decision) -> impl Iterator<Item = usize> {
        decision.flips.iter().copied().filter(|&position| position < self.output_bits)
    }
}

impl std::fmt::Debug for Codec {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Codec({})", self.params.flags())
    }
}
