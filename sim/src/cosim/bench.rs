//! Drives the models and the simulator with the same inputs, and compares them on every clock.

use chasegen_model::{
    Params,
    cycle::{Core, Decoder, Encoder, Inputs, Layout},
    golden::{Frame, Unit},
};

use super::{Mismatch, Report, checker::Checker, probe::Probe, process::Process, reached::Reached, sources::Sources};
use crate::Error;

const BATCH_CLOCKS: usize = 8192;

/// The models, their traffic and their checkers: the decoder's first, then the encoder's.
pub(super) struct Bench {
    layout: Layout,
    decoder: Decoder,
    encoder: Encoder,
    sources: Sources,
    checkers: [Checker; 2],
    reached: Reached,
}

impl Bench {
    pub fn new(params: &Params, seed: u64, faults: bool) -> Self {
        let layout = Layout::new(params);
        Self {
            decoder: Decoder::new(params),
            encoder: Encoder::new(params),
            sources: Sources::new(&layout, seed, faults),
            checkers: [Unit::Decoder, Unit::Encoder].map(|unit| Checker::new(params, unit)),
            reached: Reached::new(&layout, faults),
            layout,
        }
    }

    pub fn run(
        mut self,
        probe: &Probe,
        process: &mut Process,
        frames: impl Iterator<Item = Frame>,
        most_clocks: u64,
        progress: &dyn Fn(u64),
    ) -> Result<Report, Error> {
        let mut frames = frames.fuse();
        let patience = self.layout.worst_latency();
        let (mut commands, mut modelled, mut driven) = (Vec::new(), Vec::new(), Vec::new());
        probe.command(false, &[Inputs::in_reset(); 2], &mut commands);
        process.exchange(&commands, |_| {})?;
        let (mut clock, mut mismatch) = (0, None);
        let mut sending = true;
        // The last batch finds both cores empty, and shows that nothing more comes out.
        while mismatch.is_none() && clock < most_clocks {
            let finished = !sending && self.checkers.iter().all(|checker| checker.expected.is_empty());
            let batch = if sending { BATCH_CLOCKS } else { 2 * self.layout.period() + 32 };
            commands.clear();
            modelled.clear();
            driven.clear();
            while driven.len() < batch && clock + (driven.len() as u64) < most_clocks {
                let was_sending = sending;
                sending = self.sources.refill(&self.layout, &mut frames, &mut self.reached);
                let outputs = [self.decoder.outputs(), self.encoder.outputs()];
                let inputs = [0, 1].map(|unit| self.sources.traffic[unit].clock(&outputs[unit]));
                self.decoder.clock(&inputs[0]);
                self.encoder.clock(&inputs[1]);
                self.reached.clock(&inputs[0], &outputs[0], self.decoder.events());
                probe.command(false, &inputs, &mut commands);
                probe.observation(&outputs, self.decoder.events(), &mut modelled);
                driven.push(inputs);
                if was_sending && !sending {
                    break;
                }
            }

            let mut batch = modelled.chunks(probe.observed_digits + 1).zip(&driven);
            process.exchange(&commands, |line| {
                let Some((modelled, inputs)) = batch.next().filter(|_| mismatch.is_none()) else { return };
                clock += 1;
                let mut difference = if line == modelled { None } else { probe.difference([line, modelled]) };
                let against = if difference.is_some() { "model" } else { "reference" };
                for ((checker, inputs), outputs) in self.checkers.iter_mut().zip(inputs).zip(probe.outputs(line)) {
                    difference = difference
                        .or_else(|| checker.clock(&self.layout, patience, inputs, &outputs, &mut self.reached));
                }
                mismatch = difference.map(|difference| Mismatch::new(difference, against, clock, &self.checkers));
            })?;
            // The first clock, which is the reset, is not counted.
            let broken = process.broken_rule.take().map(|(rule, clocks)| (rule, clocks - 1));
            if let Some((rule, at)) = broken.filter(|&(_, at)| mismatch.as_ref().is_none_or(|first| at < first.clock)) {
                let difference = (rule, ["0x0", "0x1"].map(str::to_owned));
                mismatch = Some(Mismatch::new(difference, "assertion", at, &self.checkers));
            }
            progress(self.sources.frames_in[0]);
            if finished {
                break;
            }
        }
        Ok(Report {
            frames: self.checkers[0].agreed,
            cycles: clock,
            mismatch,
            reached: self.reached.counts,
            coverage: None,
        })
    }
}
