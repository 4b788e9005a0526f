//! Holds the Verilog to the model on every clock, and to the reference on every frame.

use std::{fs, path::PathBuf};

use chasegen_model::{
    cycle::{Layout, Line},
    golden::{CodeOrder, Frame, MixedFrames},
};

use super::{
    Simulator,
    bench::Bench,
    build::{self, RECORD_FILE, Record},
    checker::{Checker, Difference},
    line_coverage::{self, Coverage},
    ports::{self, PortBench},
    probe::Probe,
    process::Process,
};
use crate::{Design, Error, tools};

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

/// The first difference of a run.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The oldest frame in the core, counted from 0.
    pub frame: u64,
    /// Counted from 0, the first clock of reset.
    pub clock: u64,
    /// The signal's path.
    pub signal: String,
    /// Its value in the Verilog.
    pub verilog: String,
    /// The value that it should have.
    pub expected: String,
    /// Who expects that: `model` or `reference`.
    pub against: &'static str,
    /// A VCD file of the clocks that led here, ten time units each.
    pub waveform: Option<PathBuf>,
}

impl Mismatch {
    pub(super) fn new(difference: Difference, against: &'static str, clock: u64, checkers: &[Checker; 2]) -> Self {
        let (signal, [verilog, expected]) = difference;
        let frame = checkers[usize::from(signal.starts_with("encoder"))].retired;
        Self { frame, clock, signal, verilog, expected, against, waveform: None }
    }
}

/// What a run found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// Frames that came out of the decoder and agreed.
    pub frames: u64,
    /// Clocks compared.
    pub cycles: u64,
    /// The difference that ended the run, if any.
    pub mismatch: Option<Mismatch>,
    /// How often each situation that the stimulus aims for was met.
    pub reached: Vec<(String, u64)>,
    #[doc(hidden)]
    pub coverage: Option<Coverage>,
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
        let params = &design.params;
        let layout = Layout::new(params);
        let trials = match layout.line() {
            Line::Parallel(_) => 2,
            _ if params.quorum() == 0 => 4 * layout.beats + 60,
            _ => 10,
        };
        let clocks =
            3 * layout.period() as u64 + u64::from(layout.searches) * params.tree_vertices() * trials as u64 / 2;
        let work = clocks * (layout.terms() * layout.m * (layout.width + 8)) as u64;
        let budget: u64 = if self.simulator == Simulator::Icarus { 60_000_000 } else { 6_000_000_000 };
        // At the ports alone, each clock costs an exchange with the simulator.
        let exchanges = if design.foreign_folder().is_some() { PORT_CLOCKS / clocks } else { u64::MAX };
        // Faults and resets spoil some pairs of codes, so there are frames enough to have each several times.
        let pairs = if layout.several() { 4 * CodeOrder::new(params, self.seed).planned() as u64 } else { 0 };
        self.frames
            .unwrap_or(pairs.max((budget / work).min(exchanges).clamp(if clocks > 1_000_000 { 2 } else { 16 }, 2000)))
    }

    /// [`Self::run`], telling `progress` how many frames have gone in.
    #[doc(hidden)]
    pub fn run_directed(&self, design: &Design, progress: &dyn Fn(u64)) -> Result<Report, Error> {
        let frames = || MixedFrames::new(&design.params, self.seed).take(self.directed_frames(design) as usize);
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
        let probe = if is_modelled { Probe::new(params) } else { ports::probe(params) };
        let simulate = |cleared: Option<usize>, record: Record, clocks: u64, progress: &dyn Fn(u64)| {
            let command =
                build::command(design, &probe, self.simulator, record, cleared.is_none().then_some(self.seed))?;
            let mut process = Process::start(command, folder.path(), probe.observed_digits)?;
            let frames = frames().map(Into::into).skip(cleared.unwrap_or(0)).take(cleared.map_or(usize::MAX, |_| 1));
            let report = match is_modelled {
                true => Bench::new(params, self.seed, faults).run(&probe, &mut process, frames, clocks, progress),
                false => PortBench::new(params, self.seed, faults).run(&probe, &mut process, frames, clocks, progress),
            }?;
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
