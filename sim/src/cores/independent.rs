//! A block of frames through a decoder whose answer depends on the frame alone.

use std::{ops::Range, sync::Arc};

use chasegen_model::{cycle::Stream, fast::Decoder, noise::Noise};

use super::blocks::{Blocks, Run, Workers};
use crate::tally::Tally;

struct Independent<'a> {
    run: &'a Run<'a>,
    noise: Arc<Noise>,
    decoder: Decoder,
    /// For planted frames, if only the model knows where `max-cycles` ends their search.
    model: Option<Stream>,
}

pub(super) fn workers<'a>(run: &'a Run<'a>) -> Workers<'a> {
    let noise = Arc::new(Noise::new(&run.channel, run.seed, run.stream));
    let decoder = Decoder::new(run.params);
    Box::new(move || Box::new(Independent { run, noise: noise.clone(), decoder: decoder.clone(), model: None }))
}

impl Blocks for Independent<'_> {
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally {
        let code = self.run.params.code();
        let (mut tally, mut llrs) = (Tally::default(), vec![1; code.n()]);
        // Only the model knows where `max-cycles` ends a search.
        let model_decides = self.run.params.max_cycles().is_some();
        let mut model = (self.run.counts_cycles || model_decides).then(|| Stream::new(self.run.params));
        // A clean frame goes first, to take the pipeline's latency upon itself.
        let mut timed = model.as_mut().map_or(Vec::new(), |model| model.push(&llrs));
        let mut sent = Vec::new();
        for frame in frames.take_while(|_| !stopped()) {
            self.noise.fill(frame, &mut llrs);
            let decision = self.decoder.decode_until(&llrs, self.run.stop);
            let is_modelled = self.run.counts_cycles || (model_decides && !self.run.params.settles(&llrs));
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
            if self.run.counts_cycles {
                tally.count_cycles(decoded.cycles, 1);
            }
        }
        tally
    }

    fn plant(&mut self, _: u64, llrs: &[i8], tally: &mut Tally) {
        let params = self.run.params;
        let by_model = params.max_cycles().map(|_| {
            let model = self.model.get_or_insert_with(|| Stream::new(params));
            model.push(llrs).pop().or_else(|| model.drain().pop()).expect("a frame comes out").decision
        });
        let decision = self.decoder.decode_until(llrs, self.run.stop);
        tally.count(llrs, by_model.as_ref().unwrap_or(decision), params.code().k());
        tally.searched += u64::from(self.decoder.searched());
    }
}
