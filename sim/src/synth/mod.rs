//! Area and clock rate of a decoder, from the real synthesis and timing tools.

mod asic;
mod fpga;
mod stated;
mod xc7;
mod yosys;

use std::path::PathBuf;

use chasegen_model::{
    cores,
    cycle::Memory,
    stream::{Ports, Unit},
};
use serde::Serialize;

use self::stated::Stated;
use crate::{Design, Error, tools};

/// What to synthesise for.
pub enum Target {
    /// An LFE5U-85F of speed grade 6, placed with so many seeds.
    Ecp5 { seeds: usize },
    /// An iCE40HX8K, likewise.
    Ice40 { seeds: usize },
    /// AMD's 7 series, without timing.
    Xc7,
    /// The cells of a Liberty file, or else those of osu018.
    Asic { liberty: Option<PathBuf> },
}

/// The resources of the decoder, or of one of its modules.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Area {
    /// LUTs on an FPGA, and the Liberty file's unit of area on an ASIC.
    pub logic: f64,
    pub flip_flops: u64,
    pub block_rams: u64,
}

/// A module's own logic, and that of the small shared modules in it.
#[derive(Clone, Debug, Serialize)]
pub struct Module {
    pub name: String,
    #[serde(flatten)]
    pub area: Area,
}

/// The slowest path between two registers.
#[derive(Clone, Debug, Serialize)]
pub struct CriticalPath {
    pub from: String,
    pub to: String,
    pub cells: usize,
    pub logic_ns: f64,
    pub routing_ns: f64,
}

/// What a target's timing analysis finds.
#[derive(Clone, Debug, Serialize)]
pub struct Timed {
    /// The median of `mhz_by_seed`.
    pub mhz: f64,
    pub mhz_by_seed: Vec<f64>,
    pub critical_path: CriticalPath,
}

/// What a target's tools measure.
#[derive(Clone, Debug, Serialize)]
pub struct Measured {
    pub device: String,
    pub tools: Vec<String>,
    pub logic_unit: &'static str,
    #[serde(flatten)]
    pub area: Area,
    #[serde(flatten)]
    pub timed: Option<Timed>,
    /// From a run that keeps the hierarchy, so they add up to a little more than the whole.
    pub modules: Vec<Module>,
}

/// A decoder's figures on one target.
#[derive(Clone, Debug, Serialize)]
pub struct Figures {
    #[serde(flatten)]
    pub measured: Measured,
    pub memories: Vec<Memory>,
    pub clocks_per_frame: usize,
    /// Message bits, while no frame needs a search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mbps: Option<f64>,
}

/// Synthesises the decoder, and tells `progress` which tool is running.
pub fn synthesise(design: &Design, target: &Target, progress: &(dyn Fn(&str) + Sync)) -> Result<Figures, Error> {
    let folder = tools::working_folder()?;
    let job = yosys::Job::new(design, folder.path(), progress)?;
    let measured = match target {
        Target::Ecp5 { seeds } => fpga::measure(&job, &fpga::ECP5, *seeds),
        Target::Ice40 { seeds } => fpga::measure(&job, &fpga::ICE40, *seeds),
        Target::Xc7 => xc7::measure(&job),
        Target::Asic { liberty } => asic::measure(&job, liberty.as_deref()),
    }?;
    let kind = cores::of(design.params());
    let Stated { memories, clocks_per_frame } = Stated::of(design, &*kind);
    // The longest code sets the clocks a frame.
    let Ports { input, output } = kind.coding().ports(Unit::Encoder);
    let (_, message_bits) = output.lengths.into_iter().zip(input.lengths).max().unwrap_or_default();
    let mbps = measured.timed.as_ref().map(|timed| timed.mhz * message_bits as f64 / clocks_per_frame as f64);
    Ok(Figures { measured, memories, clocks_per_frame, mbps })
}

fn unreadable(tool: &str) -> Error {
    Error::Tool(format!("cannot read the report of {tool}\n  help: docs/tools.md names versions that work"))
}
