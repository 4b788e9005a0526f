//! `chasegen verify`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use chasegen_hdlgen::Origin;
use chasegen_model::stream::Frame;
use chasegen_sim::{Design, Mismatch, Report, Simulator, Verification};
use serde_json::json;

use super::{generate_again, read_design};
use crate::{
    failure::{Failure, Result},
    input::LlrOptions,
    output::OutputArgs,
    parameters::ParameterArgs,
    progress,
};

#[derive(Clone, Copy, clap::ValueEnum)]
enum SimulatorChoice {
    /// Two-state and fast; registers start at random
    Verilator,
    /// Four-state; an unknown output is a mismatch
    Icarus,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen verify core\n  chasegen verify --preset pocsag --frames 10000 --seed 7")]
pub struct Args {
    /// A generated folder, taken as it stands on disk; without one, a fresh core from the parameters
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
    /// Frames to send (default: all of --input, or up to 2000 directed ones, by the core's size)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Seed for the stimulus and the registers' first values
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// The simulator
    #[arg(long, value_enum, default_value = "verilator")]
    simulator: SimulatorChoice,
    /// Also report Verilator's line and toggle coverage
    #[arg(long)]
    coverage: bool,
    /// Measure only line coverage, which is several times as fast
    #[arg(long, requires = "coverage")]
    no_toggles: bool,
    /// Spare the second build and run that record a mismatch's waveform
    #[arg(long)]
    no_waveform: bool,
    /// Run the formal proofs, with Yosys and z3, instead of a simulation
    #[arg(long, conflicts_with_all = ["frames", "seed", "simulator", "coverage", "input"])]
    formal: bool,
    /// Run only this proof, such as encoder or decoder; the folder's formal/NAME.ys are its proofs
    #[arg(long, value_name = "NAME", requires = "formal")]
    proof: Option<String>,
    /// Send these LLRs instead of directed frames; - is standard input
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    input: Option<PathBuf>,
    #[command(flatten)]
    llrs: LlrOptions,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

pub fn run(args: Args) -> Result {
    let design = match &args.folder {
        Some(_) if args.parameters.given() => {
            return Err(Failure::usage("a folder has its own parameters", "give either a folder or parameters"));
        }
        Some(folder) => read_design(folder)?,
        None => Design::generate(&args.parameters.whole_core()?),
    };
    if args.formal {
        return super::formal::run(&design, args.proof.as_deref(), &args.output);
    }
    let mut verification = Verification::default();
    (verification.frames, verification.seed, verification.coverage) = (args.frames, args.seed, args.coverage);
    (verification.waveform, verification.toggles) = (!args.no_waveform, !args.no_toggles);
    if let SimulatorChoice::Icarus = args.simulator {
        if args.coverage {
            return Err(Failure::usage("Icarus does not measure coverage", "leave out --simulator or --coverage"));
        }
        verification.simulator = Simulator::Icarus;
    }

    args.llrs.require(args.input.as_deref())?;
    let mut output = args.output.open()?;
    args.folder.inspect(|folder| explain_origin(folder, design.origin()));
    let report = match args.parameters.code_of(args.input.as_deref(), design.params())? {
        Some((path, id, params)) => {
            let frames = args.llrs.open(Some(path), &params)?.spool(args.frames)?;
            let bar = progress::bar(Some(frames.count), "frames");
            let coded = || frames.iter().map(|llrs| Frame { id, llrs });
            verification.run_frames(&design, false, coded, &|frames| bar.set_position(frames))?
        }
        None => {
            let bar = progress::bar(Some(verification.directed_frames(&design)), "frames");
            verification.run_directed(&design, &|frames| bar.set_position(frames))?
        }
    };
    if args.output.json {
        output.json(&as_json(&report, &design, args.seed))?;
    } else {
        write_table(&mut output, &report)?;
    }
    output.finish()?;
    report.mismatch.as_ref().map_or(Ok(()), |mismatch| Err(Failure::Difference(describe(mismatch))))
}

fn explain_origin(folder: &Path, origin: Origin) {
    let cause = match origin {
        Origin::OtherVersion => "was written by another version of chasegen",
        Origin::Unknown => "is not what this chasegen writes, and has no .chasegen-files to say why",
        Origin::ThisVersion | Origin::OtherParameters => return,
    };
    say!(
        "note: {} {cause}, so only its ports are checked: each frame against the reference, but no clock against \
         the model\n  help: for this version's core, run {}",
        folder.display(),
        generate_again(folder)
    );
}

/// Everything in a run follows from its arguments.
fn repeat_command() -> String {
    let arguments: Vec<String> = crate::arguments().iter().map(|word| word.to_string_lossy().into_owned()).collect();
    format!("chasegen {}", shlex::try_join(arguments.iter().map(String::as_str)).unwrap_or_default())
}

fn describe(mismatch: &Mismatch) -> String {
    let Mismatch { frame, clock, signal, verilog, expected, against, .. } = mismatch;
    let waveform =
        mismatch.waveform.as_ref().map(|path| format!("\n  waveform:  {} (time {})", path.display(), 10 * clock));
    format!(
        "the Verilog differs from the {against} in frame {frame}, at clock {clock}\n  signal:    {signal}\n  \
         Verilog:   {verilog}\n  {:10} {expected}{}\n  repeat:    {}",
        format!("{against}:"),
        waveform.unwrap_or_default(),
        repeat_command()
    )
}

fn as_json(report: &Report, design: &Design, seed: u64) -> serde_json::Value {
    let reached: serde_json::Map<_, _> =
        report.reached.iter().map(|(name, count)| (name.clone(), json!(count))).collect();
    json!({
        "frames": report.frames,
        "cycles": report.cycles,
        "mismatches": u8::from(report.mismatch.is_some()),
        "mismatch": report.mismatch,
        "poly": format!("{:#x}", design.params().code().field().poly()),
        "ports_only": design.origin() != Origin::ThisVersion,
        "seed": seed,
        "repeat": repeat_command(),
        "reached": reached,
        "coverage": report.coverage,
    })
}

fn write_table(output: &mut impl Write, report: &Report) -> Result {
    writeln!(output, "{:28}{:>10}", "reached", "times")?;
    for (name, count) in &report.reached {
        writeln!(output, "  {name:26}{count:>10}")?;
    }
    if let Some(coverage) = &report.coverage {
        let kinds = [("line", coverage.lines), ("toggle", coverage.toggles)];
        for (kind, [reached, all]) in kinds.into_iter().filter(|(_, [_, all])| *all > 0) {
            writeln!(
                output,
                "{kind} coverage: {reached} of {all} points, {:.1}%",
                100.0 * reached as f64 / all as f64
            )?;
        }
        for line in &coverage.unreached_lines {
            writeln!(output, "  not reached: {line}")?;
        }
    }
    let verdict = if report.mismatch.is_some() { "1 mismatch" } else { "0 mismatches" };
    Ok(writeln!(output, "{} frames, {} clocks, {verdict}", report.frames, report.cycles)?)
}
