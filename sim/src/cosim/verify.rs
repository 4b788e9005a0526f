//! Holds the Verilog to the model on every clock, and to the reference on every frame.

use std::fs;

use chasegen_model::stream::{CodeOrder, Frame, Unit};

use super::{
    bench::{self, Stimulus},
    build::{self, RECORD_FILE, Record, Simulator},
    line_coverage,
    probe::Probe,
    process::Process,
    report::Report,
};
use crate::{Design, Error, cores, tools};

/// A co-simulation to run. The same settings repeat it clock for clock.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// Directed frames for the decoder; `None` picks a number by the core's size.
    pub frames: Option<u64>,
    /// For the stimulus and the registers' first values.
    pub seed: u64,
    /// The simulator.
    pub simulator: Simulator,
    /// Whether a mismatch is simulated again for its waveform.
    pub waveform: bool,
    #[doc(hidden)]
    pub coverage: bool,
    #[doc(hidden)]
    pub toggles: bool,
}

impl Default for Verification {
    fn default() -> Self {
        Self { frames: None, seed: 1, simulator: Simulator::Verilator, waveform: true, coverage: false, toggles: true }
    }
}

const PORT_CLOCKS: u64 = 500_000;
const WAVEFORM_CLOCKS: u64 = 5000;

/// Frames that each get a run of their own from cleared registers. Three of the first five directed ones are beyond t.
const CLEARED_FRAMES: usize = 5;
const CLEARED_CLOCKS: u64 = 20_000;

impl Verification {
    /// Runs the directed stimulus, with stream faults, through both cores.
    ///
    /// A folder that another version of chasegen wrote is held to the reference alone, at its ports.
    pub fn run(&self, design: &Design) -> Result<Report, Error> {
        self.run_directed(design, &|_| {})
    }

    /// The number of directed frames: about the same work for any core.
    #[doc(hidden)]
    pub fn directed_frames(&self, design: &Design) -> u64 {
        let kind = cores::of(&design.params);
        let ((clocks, size), input) = (kind.effort(), kind.coding().ports(Unit::Decoder).input);
        let work = clocks * size;
        let budget: u64 = if self.simulator == Simulator::Icarus { 60_000_000 } else { 6_000_000_000 };
        // At the ports alone, each clock costs an exchange with the simulator.
        let exchanges = if design.foreign_folder().is_some() { PORT_CLOCKS / clocks } else { u64::MAX };
        // Faults and resets spoil some pairs of codes, so there are frames enough to have each several times.
        let pairs = if input.has_id { 4 * CodeOrder::new(input.lengths.len(), self.seed).planned() as u64 } else { 0 };
        self.frames
            .unwrap_or(pairs.max((budget / work).min(exchanges).clamp(if clocks > 1_000_000 { 2 } else { 16 }, 2000)))
    }

    /// [`Self::run`], telling `progress` how many frames have gone in.
    #[doc(hidden)]
    pub fn run_directed(&self, design: &Design, progress: &dyn Fn(u64)) -> Result<Report, Error> {
        let (kind, count) = (cores::of(&design.params), self.directed_frames(design) as usize);
        let frames = || kind.coding().directed_frames(self.seed).take(count);
        self.run_frames(design, true, frames, progress)
    }

    /// Runs these frames, spoiled in places if `faults`. They are asked for again if a waveform is needed.
    #[doc(hidden)]
    pub fn run_frames<Frames: Iterator<Item: Into<Frame>>>(
        &self,
        design: &Design,
        faults: bool,
        frames: impl Fn() -> Frames,
        progress: &dyn Fn(u64),
    ) -> Result<Report, Error> {
        let folder = tools::working_folder()?;
        let (params, is_modelled) = (&design.params, design.foreign_folder().is_none());
        let probe = Probe::new(params, is_modelled);
        let simulate = |cleared: Option<usize>, record: Record, clocks: u64, progress: &dyn Fn(u64)| {
            let command =
                build::command(design, &probe, self.simulator, record, cleared.is_none().then_some(self.seed))?;
            let mut process = Process::start(command, folder.path(), probe.observed_digits)?;
            let frames = frames().map(Into::into).skip(cleared.unwrap_or(0)).take(cleared.map_or(usize::MAX, |_| 1));
            let stimulus =
                Stimulus { frames: &mut frames.fuse(), seed: self.seed, faults, most_clocks: clocks, progress };
            let report = bench::run(params, is_modelled, &probe, &mut process, stimulus)?;
            process.finish().map(|()| report)
        };

        let record = if self.coverage { Record::Coverage { toggles: self.toggles } } else { Record::Nothing };
        let mut report = simulate(None, record, u64::MAX, progress)?;
        let recorded = folder.path().join(RECORD_FILE);
        if self.coverage {
            report.coverage = Some(line_coverage::parse(&fs::read_to_string(&recorded)?));
        }
        // An FPGA starts with its registers at zero, where many are equal that seldom are by chance.
        let mut cleared = None;
        for frame in (0..CLEARED_FRAMES).filter(|_| self.simulator == Simulator::Verilator) {
            if report.mismatch.is_none() {
                cleared = Some(frame);
                report.mismatch = simulate(cleared, record, CLEARED_CLOCKS, &|_| {})?.mismatch;
            }
        }
        if let Some(mismatch) = report.mismatch.as_mut().filter(|_| self.waveform) {
            let first = mismatch.clock.saturating_sub(WAVEFORM_CLOCKS);
            simulate(cleared, Record::Waveform(first), mismatch.clock + 8, &|_| {})?;
            mismatch.waveform = Some(tools::keep_waveform(&recorded)?);
        }
        Ok(report)
    }
}
