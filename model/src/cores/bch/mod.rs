//! What the kinds share whose frames are words of BCH codes: their ports, their encoder, the oracle and the stimulus.

mod answer;
mod encoder;
mod frames;
mod light_words;
mod situations;

pub use self::frames::DirectedFrames;
pub(super) use self::situations::situations;
use self::{answer::Decoding, encoder::SystematicEncoder};
use super::{Answer, Coding, Model};
use crate::{
    cycle::Layout,
    stream::{CodeOrder, Frame, Lanes, Port, Ports, Unit},
};

impl Coding for Layout {
    fn ports(&self, unit: Unit) -> Ports {
        let packed = Lanes::Packed(self.params.bit_order());
        let port = |lanes, length: fn(&Layout) -> usize, has_user| {
            let lengths = self.each_code().iter().map(length).collect();
            Port { width: self.width, lanes, lengths, has_id: self.several(), has_user }
        };
        match unit {
            Unit::Decoder => Ports {
                input: port(if self.llr_bits == 1 { packed } else { Lanes::SignedBytes }, |code| code.n, false),
                output: port(packed, |code| code.params.output_bits(), true),
            },
            Unit::Encoder => {
                Ports { input: port(packed, |code| code.k, false), output: port(packed, |code| code.n, false) }
            }
        }
    }

    fn encoder(&self) -> Box<dyn Model> {
        Box::new(SystematicEncoder::new(self.clone()))
    }

    fn encode(&self, message: &Frame) -> Frame {
        Frame::of_bits(message.id, &self.of(message.id).params.code().encode(&message.bits()))
    }

    fn decode(&self, frame: Frame, whole: bool) -> Box<dyn Answer> {
        Box::new(Decoding::new(self, frame, whole))
    }

    fn directed_frames(&self, seed: u64) -> Box<dyn Iterator<Item = Frame> + Send + Sync> {
        let directed = |code: &Layout| DirectedFrames::new(&code.params, seed.wrapping_add(code.id.into()));
        let mut codes: Vec<_> = self.each_code().iter().map(directed).collect();
        Box::new(CodeOrder::new(codes.len(), seed).map(move |id| Frame { id, llrs: codes[usize::from(id)].frame() }))
    }
}
