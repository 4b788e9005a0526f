//! Drives a simulation's two units with frames, and holds what comes out to the reference.

use chasegen_model::{
    Params,
    cores::Timing,
    cycle::{Core, Decoder, Encoder, Events, Outputs},
    stream::{Frame, Inputs, Unit},
};

use super::{
    checker::{Checker, Difference},
    probe::Probe,
    process::Process,
    reached::Reached,
    report::{Mismatch, Report},
    sources::Sources,
};
use crate::{Error, cores};

const BATCH_CLOCKS: usize = 8192;

/// What a run sends, and for how long.
pub(super) struct Stimulus<'a> {
    pub frames: &'a mut dyn Iterator<Item = Frame>,
    pub seed: u64,
    pub faults: bool,
    pub most_clocks: u64,
    /// Is told how many frames have gone in.
    pub progress: &'a dyn Fn(u64),
}

struct Bench<'a> {
    stimulus: Stimulus<'a>,
    probe: &'a Probe,
    timing: Timing,
    sources: Sources,
    /// By unit.
    checkers: [Checker; 2],
    reached: Reached,
    clock: u64,
    mismatch: Option<Mismatch>,
}

/// A core that the model describes is held to that too, on every clock.
pub(super) fn run<'a>(
    params: &Params,
    is_modelled: bool,
    probe: &'a Probe,
    process: &mut Process,
    stimulus: Stimulus<'a>,
) -> Result<Report, Error> {
    let kind = cores::of(params);
    let (timing, has_id) = (kind.timing(), kind.coding().ports(Unit::Decoder).input.has_id);
    // Another core's worst case is not known, so its patience only ends a hang.
    let patience = if is_modelled { 1 } else { 4 } * timing.worst_latency;
    // With a deadline, the traffic decides which searches are cut short. The model checks that on each clock.
    let excuses_cuts = !is_modelled || timing.deadline.is_some();
    let mut bench = Bench {
        sources: Sources::new(&*kind, stimulus.seed, stimulus.faults),
        checkers: Unit::BOTH.map(|unit| Checker::new(params, unit, patience, excuses_cuts)),
        reached: Reached::new(kind.situations(), has_id, stimulus.faults),
        clock: 0,
        mismatch: None,
        stimulus,
        probe,
        timing,
    };
    probe.reset(process)?;
    if is_modelled { bench.beside_the_model(params, process) } else { bench.at_the_ports(process) }?;
    let Bench { checkers, clock, mismatch, reached, .. } = bench;
    Ok(Report { frames: checkers[0].agreed, cycles: clock, mismatch, reached: reached.counts, coverage: None })
}

impl Bench<'_> {
    fn may_go_on(&self) -> bool {
        self.mismatch.is_none() && self.clock < self.stimulus.most_clocks
    }

    fn is_empty(&self) -> bool {
        self.checkers.iter().all(|checker| checker.expected.is_empty())
    }

    fn fail(&mut self, (signal, [verilog, expected]): Difference, against: &'static str, clock: u64) {
        let frame = self.checkers[usize::from(signal.starts_with("encoder"))].retired;
        self.mismatch = Some(Mismatch { frame, clock, signal, verilog, expected, against, waveform: None });
    }

    /// Takes a clock's observation, which must be the `wanted` one of that source and must suit the reference.
    fn check(&mut self, inputs: &[Inputs; 2], line: &[u8], wanted: &[u8], source: &'static str) {
        self.clock += 1;
        if let Some(difference) = (line != wanted).then(|| self.probe.difference([line, wanted])).flatten() {
            return self.fail(difference, source, self.clock);
        }
        let mut units = self.checkers.iter_mut().zip(inputs).zip(self.probe.outputs(line));
        let found = units.find_map(|((checker, inputs), outputs)| checker.clock(inputs, &outputs, &mut self.reached));
        found.into_iter().for_each(|difference| self.fail(difference, "reference", self.clock));
    }

    /// The model says when a beat is taken, so the simulator gets whole batches of clocks.
    fn beside_the_model(&mut self, params: &Params, process: &mut Process) -> Result<(), Error> {
        let (mut decoder, mut encoder, probe) = (Decoder::new(params), Encoder::new(params), self.probe);
        let (mut commands, mut modelled, mut driven) = (Vec::new(), Vec::new(), Vec::new());
        let (mut sending, mut finished) = (true, false);
        while self.may_go_on() && !finished {
            // The last batch finds both units empty, and shows that nothing more comes out.
            finished = !sending && self.is_empty();
            let (batch, was_sending) = (if sending { BATCH_CLOCKS } else { 2 * self.timing.period + 32 }, sending);
            commands.clear();
            modelled.clear();
            driven.clear();
            while driven.len() < batch
                && self.clock + (driven.len() as u64) < self.stimulus.most_clocks
                && sending == was_sending
            {
                sending = self.sources.refill(self.stimulus.frames, &mut self.reached);
                let outputs = [decoder.outputs(), encoder.outputs()];
                let inputs = [0, 1].map(|unit| self.sources.traffic[unit].clock(&outputs[unit]));
                decoder.clock(&inputs[0]);
                encoder.clock(&inputs[1]);
                self.reached.clock(&inputs[0], &outputs[0], decoder.events());
                probe.command(false, &inputs, &mut commands);
                probe.observation(&outputs, decoder.events(), &mut modelled);
                driven.push(inputs);
            }

            let mut batch = modelled.chunks(probe.observed_digits + 1).zip(&driven);
            process.exchange(&commands, |line| {
                if let Some((modelled, inputs)) = batch.next().filter(|_| self.mismatch.is_none()) {
                    self.check(inputs, line, modelled, "model");
                }
            })?;
            // The first clock, which is the reset, is not counted.
            let broken = process.broken_rule.take().map(|(rule, clocks)| (rule, clocks - 1));
            if let Some((rule, at)) =
                broken.filter(|&(_, at)| self.mismatch.as_ref().is_none_or(|first| at < first.clock))
            {
                self.fail((rule, ["0x0", "0x1"].map(str::to_owned)), "assertion", at);
            }
            (self.stimulus.progress)(self.sources.frames_in[0]);
        }
        Ok(())
    }

    /// Nothing says on which clock another core takes a beat, so the simulator is asked after every clock.
    fn at_the_ports(&mut self, process: &mut Process) -> Result<(), Error> {
        self.reached.keep_to_the_ports();
        // The last clocks find both units empty, and show that nothing more comes out.
        let mut quiet = 0;
        while self.may_go_on() && quiet < self.timing.least_latency {
            let sending = self.sources.refill(self.stimulus.frames, &mut self.reached);
            let inputs = self.sources.traffic.each_mut().map(|traffic| traffic.clock(&Outputs::default()));
            let (mut command, mut line, mut as_read) = (Vec::new(), Vec::new(), Vec::new());
            self.probe.command(false, &inputs, &mut command);
            process.exchange(&command, |observed| observed.clone_into(&mut line))?;
            let outputs = self.probe.outputs(&line);
            self.sources.traffic.iter_mut().zip(&outputs).for_each(|(traffic, outputs)| traffic.settle(outputs));
            self.reached.clock(&inputs[0], &outputs[0], &Events::default());
            // An unknown value reads as zero, so it differs from what was read.
            self.probe.observation(&outputs, &Events::default(), &mut as_read);
            self.check(&inputs, &line, &as_read, "reference");
            quiet = if sending || !self.is_empty() { 0 } else { quiet + 1 };
            (self.stimulus.progress)(self.sources.frames_in[0]);
        }
        Ok(())
    }
}
