//! Holds a core that the model does not describe to the reference, at its ports alone.
//!
//! Nothing says on which clock such a core takes a beat, so the simulator is asked after every clock.

use chasegen_model::{
    Params, Settings,
    cycle::{Inputs, Layout, Outputs},
    golden::{Frame, Unit},
};

use super::{Mismatch, Report, checker::Checker, probe::Probe, process::Process, reached::Reached, sources::Sources};
use crate::Error;

/// The probe of a hard decoder with the same ports, as it names nothing inside.
pub(super) fn probe(params: &Params) -> Probe {
    let (own, mut hard) = (params.settings(), Settings::default());
    (hard.n, hard.t, hard.poly, hard.extended) = (own.n, own.t, own.poly, own.extended);
    (hard.eta, hard.llr_bits, hard.width, hard.name) = (Some(0), own.llr_bits, own.width, own.name);
    (hard.engine, hard.codes, hard.parities) = (own.engine, own.codes, own.parities);
    Probe::new(&hard.resolve().expect("any code has a hard decoder"))
}

pub(super) struct PortBench {
    layout: Layout,
    sources: Sources,
    checkers: [Checker; 2],
    reached: Reached,
}

impl PortBench {
    pub fn new(params: &Params, seed: u64, faults: bool) -> Self {
        let layout = Layout::new(params);
        Self {
            sources: Sources::new(&layout, seed, faults),
            checkers: [Unit::Decoder, Unit::Encoder].map(|unit| Checker::new(params, unit).without_model()),
            reached: Reached::new(&layout, faults).at_the_ports(),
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
        let (mut frames, mut command, mut line) = (frames.fuse(), Vec::new(), Vec::new());
        let mut exchange = |inputs: &[Inputs; 2], line: &mut Vec<u8>| {
            command.clear();
            probe.command(false, inputs, &mut command);
            process.exchange(&command, |observed| observed.clone_into(line))
        };
        exchange(&[Inputs::in_reset(); 2], &mut line)?;
        // This only ends a hang: the core's own worst case is not known.
        let (patience, least_latency) = (4 * self.layout.worst_latency(), self.layout.least_latency());
        // The last clocks find both cores empty, and show that nothing more comes out.
        let (mut clock, mut quiet, mut mismatch) = (0, 0, None);
        while mismatch.is_none() && clock < most_clocks && quiet < least_latency {
            let sending = self.sources.refill(&self.layout, &mut frames, &mut self.reached);
            let inputs = self.sources.traffic.each_mut().map(|traffic| traffic.clock(&Outputs::default()));
            exchange(&inputs, &mut line)?;
            clock += 1;
            let outputs = probe.outputs(&line);
            self.reached.clock(&inputs[0], &outputs[0], &Default::default());
            // An unknown value reads as zero, so it differs from what was read.
            let mut as_read = Vec::new();
            probe.observation(&outputs, &Default::default(), &mut as_read);
            let mut difference = probe.difference([&line, &as_read]);
            for (unit, checker) in self.checkers.iter_mut().enumerate() {
                self.sources.traffic[unit].settle(&outputs[unit]);
                difference = difference.or_else(|| {
                    checker.clock(&self.layout, patience, &inputs[unit], &outputs[unit], &mut self.reached)
                });
            }
            mismatch = difference.map(|difference| Mismatch::new(difference, "reference", clock, &self.checkers));
            let busy = sending || self.checkers.iter().any(|checker| !checker.expected.is_empty());
            quiet = if busy { 0 } else { quiet + 1 };
            progress(self.sources.frames_in[0]);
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
