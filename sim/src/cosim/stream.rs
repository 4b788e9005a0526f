//! Frames through the Verilog decoder alone.

use chasegen_model::{
    bench::Collector,
    cycle::{Beat, Decoded, Inputs, Interface},
};

use super::{
    Simulator,
    build::{self, Record},
    probe::Probe,
    process::Process,
};
use crate::{Design, Error, tools};

/// The Verilog decoder under Verilator, fed back to back.
pub struct RtlStream {
    probe: Probe,
    process: Process,
    collector: Collector,
    worst_latency: u64,
}

impl RtlStream {
    /// Builds the design, unless it is in the cache, and resets it.
    pub fn new(design: &Design) -> Result<Self, Error> {
        let probe = Probe::new(&design.params, true);
        let command = build::command(design, &probe, Simulator::Verilator, Record::Nothing, Some(1))?;
        let mut process = Process::start(command, &tools::cache()?, probe.observed_digits)?;
        probe.reset(&mut process)?;
        let worst_latency = Interface::new(&design.params).worst_latency();
        Ok(Self { probe, process, collector: Collector::new(&design.params), worst_latency })
    }

    fn exchange(&mut self, beats: Option<&[Beat]>) -> Result<Vec<Decoded>, Error> {
        let (mut commands, mut decoded, offered) = (Vec::new(), Vec::new(), beats.is_some());
        for &beat in beats.unwrap_or(&[Beat::default(); IDLE_CLOCKS]) {
            let inputs = Inputs::new(offered.then_some(beat), true);
            self.probe.command(offered, &[inputs, Inputs::default()], &mut commands);
        }
        let Self { probe, process, collector, .. } = self;
        process.exchange(&commands, |line| decoded.extend(collector.watch(offered, &probe.outputs(line)[0])))?;
        Ok(decoded)
    }

    /// Sends a frame in, and returns the earlier ones that came out meanwhile.
    pub fn push(&mut self, llrs: &[i8]) -> Result<Vec<Decoded>, Error> {
        let beats = self.collector.expect(llrs);
        self.exchange(Some(&beats))
    }

    /// Returns the frames that are still inside.
    pub fn drain(&mut self) -> Result<Vec<Decoded>, Error> {
        let (mut decoded, mut waited) = (Vec::new(), 0);
        while self.collector.is_waiting() {
            if waited > self.worst_latency {
                return Err(Error::Tool(format!("the Verilog has kept a frame for more than {waited} clocks")));
            }
            decoded.extend(self.exchange(None)?);
            waited += IDLE_CLOCKS as u64;
        }
        Ok(decoded)
    }
}

const IDLE_CLOCKS: usize = 256;
