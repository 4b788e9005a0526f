//! A block of frames through a decoder whose answer depends on the frame alone.

use std::{ops::Range, sync::atomic::AtomicBool};

use chasegen_model::{Params, cycle::Stream, fast::Decoder, noise::Noise};

use super::{Tally, blocks::Blocks};

/// Enough to make a block's overhead small.
pub(super) fn block_frames(params: &Params) -> u64 {
    ((1 << 19) / (params.code().n() as u64 + params.tree_vertices())).clamp(1, 256)
}

pub(super) struct Independent<'a> {
    pub params: &'a Params,
    pub noise: &'a Noise,
    pub decoder: Decoder,
    pub counts_cycles: bool,
    pub stop: &'a AtomicBool,
}

impl Blocks for Independent<'_> {
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally {
        let code = self.params.code();
        let (mut tally, mut llrs) = (Tally::default(), vec![1; code.n()]);
        // Only the model knows where `max-cycles` ends a search.
        let model_decides = self.params.max_cycles().is_some();
        let mut model = (self.counts_cycles || model_decides).then(|| Stream::new(self.params));
        // A clean frame goes first, to take the pipeline's latency upon itself.
        let mut timed = model.as_mut().map_or(Vec::new(), |model| model.push(&llrs));
        let (mut sent, settled) = (Vec::new(), self.params.settled_errors());
        for frame in frames.take_while(|_| !stopped()) {
            self.noise.fill(frame, &mut llrs);
            let decision = self.decoder.decode_until(&llrs, self.stop);
            let is_modelled =
                self.counts_cycles || (model_decides && llrs.iter().filter(|&&llr| llr < 0).count() > settled);
            if model_decides && is_modelled {
                sent.push(llrs.clone());
            } else {
                tally.count(&llrs, decision, code.k());
            }
            tally.searched += u64::from(self.decoder.searched());
            if let Some(model) = model.as_mut().filter(|_| is_modelled) {
                timed.extend(model.push(&llrs));
            }
        }
        timed.extend(model.iter_mut().flat_map(Stream::drain));
        for (index, decoded) in timed.iter().skip(1).enumerate() {
            if model_decides {
                tally.count(&sent[index], &decoded.decision, code.k());
            }
            if self.counts_cycles {
                tally.count_cycles(decoded.cycles, 1);
            }
        }
        tally
    }
}
