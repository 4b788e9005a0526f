//! Compiles a design and its probe for a simulator.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use super::{probe::Probe, verilator::Toolchain};
use crate::{
    Design, Error,
    tools::{cached, installed_version, run},
};

/// A Verilog simulator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simulator {
    /// Two-state and fast. Registers start at random.
    #[default]
    Verilator,
    /// Four-state. Registers start unknown.
    Icarus,
}

/// What a simulation writes beside its observations.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Record {
    Nothing,
    /// From this clock on.
    Waveform(u64),
    /// Of lines, and perhaps of each bit's toggles.
    Coverage {
        toggles: bool,
    },
}

const ICARUS_MAIN: &str = include_str!("../../harness/icarus_main.v");

/// The file in its working folder to which a simulation records. Icarus picks this name.
pub(super) const RECORD_FILE: &str = "dump.vcd";

/// The command that starts a simulation, built first unless it is in the cache.
/// Verilator's registers start at random with a `seed`, and at zero without.
pub(super) fn command(
    design: &Design,
    probe: &Probe,
    simulator: Simulator,
    record: Record,
    seed: Option<u64>,
) -> Result<Command, Error> {
    let first_traced = if let Record::Waveform(clock) = record { Some(clock) } else { None };
    let mut command;
    match simulator {
        Simulator::Verilator => {
            command = Command::new(verilate(design, probe, record)?);
            let seed = seed.map_or(0, |seed| seed % 0x7fff_fffe + 1);
            command.args([&seed.to_string(), RECORD_FILE, &first_traced.unwrap_or(0).to_string()]);
        }
        Simulator::Icarus => {
            command = Command::new("vvp");
            command
                .arg("-n")
                .arg(icarus(design, probe)?)
                .args(first_traced.map(|clock| format!("+first_traced={clock}")));
        }
    }
    Ok(command)
}

/// Everything that a build depends on.
fn ingredients<'a>(design: &'a Design, probe: &'a Probe, others: &[&'a str]) -> Vec<&'a str> {
    let sources = design.sources.iter().flat_map(|(name, text)| [name.as_str(), text]);
    sources.chain([probe.verilog.as_str()]).chain(others.iter().copied()).collect()
}

fn copy_sources(design: &Design, probe: &Probe, folder: &Path) -> Result<Vec<String>, Error> {
    let mut paths = design.copy_to(folder)?;
    fs::write(folder.join("probe.v"), &probe.verilog)?;
    paths.push("probe.v".to_owned());
    Ok(paths)
}

fn icarus(design: &Design, probe: &Probe) -> Result<PathBuf, Error> {
    let version = installed_version("iverilog")?;
    cached("probe.vvp", &ingredients(design, probe, &[&version, ICARUS_MAIN]), |folder| {
        fs::write(folder.join("main.v"), ICARUS_MAIN)?;
        run(Command::new("iverilog")
            .current_dir(folder)
            .args(["-g2005", "-s", "icarus_main", "-o", "probe.vvp", "main.v"])
            .arg(format!("-Picarus_main.STIMULUS_BITS={}", 4 * probe.stimulus_digits))
            .arg(format!("-Picarus_main.OBSERVED_BITS={}", 4 * probe.observed_digits))
            .args(copy_sources(design, probe, folder)?))
        .map(drop)
    })
}

fn verilate(design: &Design, probe: &Probe, record: Record) -> Result<PathBuf, Error> {
    let flags: &[&str] = match record {
        // The rules between modules. They are no logic, so they do not count for coverage.
        Record::Nothing => &["--assert", "-DFORMAL"],
        Record::Waveform(_) => &["--trace"],
        Record::Coverage { toggles: false } => &["--coverage-line"],
        Record::Coverage { toggles: true } => &["--coverage-line", "--coverage-toggle"],
    };
    Toolchain::get()?.build(flags, &ingredients(design, probe, &[]), |folder| copy_sources(design, probe, folder))
}
