//! `chasegen synth`

use std::{io::Write, path::PathBuf};

use chasegen_model::{Params, cores};
use chasegen_sim::synth::{self, Area, Figures, Target};
use serde_json::json;

use super::read_design;
use crate::{
    commands::code_json,
    failure::{Failure, Result},
    output::OutputArgs,
    progress,
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum TargetChoice {
    /// Lattice LFE5U-85F, speed grade 6: Yosys and nextpnr
    Ecp5,
    /// Lattice iCE40HX8K: Yosys and nextpnr
    Ice40,
    /// AMD 7 series: Yosys's count of cells, without timing
    Xc7,
    /// Standard cells: Yosys and OpenSTA, before layout
    Asic,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen synth core --target ecp5")]
pub struct Args {
    /// A generated folder, taken as it stands on disk
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// What to synthesise the decoder for
    #[arg(long)]
    target: TargetChoice,
    /// Placements on an FPGA, of which the median clock rate counts
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..=15))]
    seeds: u8,
    /// The ASIC's cells (default: osu018)
    #[arg(long, value_name = "FILE")]
    liberty: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: Args) -> Result {
    if args.liberty.is_some() && args.target != TargetChoice::Asic {
        return Err(Failure::usage("an FPGA has no Liberty file", "use --target asic, or leave out --liberty"));
    }
    let (design, seeds) = (read_design(&args.folder)?, args.seeds.into());
    let target = match args.target {
        TargetChoice::Ecp5 => Target::Ecp5 { seeds },
        TargetChoice::Ice40 => Target::Ice40 { seeds },
        TargetChoice::Xc7 => Target::Xc7,
        TargetChoice::Asic => Target::Asic { liberty: args.liberty },
    };
    let mut output = args.output.open()?;
    let spinner = progress::spinner();
    let figures = synth::synthesise(&design, &target, &|tool| spinner.set_message(tool.to_owned()))?;
    spinner.finish_and_clear();
    if args.output.json {
        let mut object = json!(figures);
        object["target"] = json!(args.target);
        output.json(&code_json(design.params().code(), object))?;
    } else {
        write_table(&mut output, &figures, design.params())?;
    }
    output.finish()
}

fn write_table(output: &mut impl Write, figures: &Figures, params: &Params) -> Result {
    let Figures { measured, memories, clocks_per_frame, mbps } = figures;
    let unit = measured.logic_unit;
    writeln!(output, "{}, by {}\n", measured.device, measured.tools.join(" and "))?;
    writeln!(output, "{:28}{unit:>10}{:>12}{:>12}", "module", "flip-flops", "block RAMs")?;
    let modules = measured.modules.iter().map(|module| (format!("  {}", module.name), &module.area));
    for (name, Area { logic, flip_flops, block_rams }) in modules.chain([("whole, flattened".into(), &measured.area)]) {
        writeln!(output, "{name:28}{logic:10.0}{flip_flops:12}{block_rams:12}")?;
    }
    writeln!(output, "\n{:28}{:>10}{:>12}", "memory", "words", "bits")?;
    for memory in memories {
        writeln!(output, "  {:26}{:10}{:12}", memory.name, memory.words, memory.bits)?;
    }
    let Some((timed, mbps)) = measured.timed.as_ref().zip(*mbps) else {
        return Ok(writeln!(
            output,
            "\nclock          unknown: this target has no timing, and Vivado's counts will differ"
        )?);
    };
    let path = &timed.critical_path;
    let seeds: Vec<String> = timed.mhz_by_seed.iter().map(|mhz| format!("{mhz:.1}")).collect();
    let seeds = if seeds.len() > 1 { format!(", the median of {}", seeds.join(", ")) } else { String::new() };
    writeln!(output, "\nclock          {:.1} MHz{seeds}", timed.mhz)?;
    writeln!(output, "critical path  {} -> {}", path.from, path.to)?;
    writeln!(
        output,
        "{:15}{} cells, {:.2} ns of logic, {:.2} ns of routing",
        "", path.cells, path.logic_ns, path.routing_ns
    )?;
    let throughput = format!("{mbps:.0} Mb/s of message bits at {clocks_per_frame} clocks a frame");
    let stalls = cores::of(params).timing().longest_search > 0;
    Ok(writeln!(output, "throughput     {throughput}{}", if stalls { ", while no frame needs a search" } else { "" })?)
}
