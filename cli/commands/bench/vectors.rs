//! `chasegen vectors`

use std::{fs, io::Write, path::PathBuf};

use chasegen_model::{
    bench::Oracle,
    cores,
    stream::{Frame, Ports, Unit, memh},
};

use super::{
    count,
    origin::{Origin, unit_parser},
    stamped,
};
use crate::{
    failure::{Failure, Result},
    input::LlrOptions,
    output::Output,
    parameters::ParameterArgs,
    progress,
};

const FILES: [&str; 3] = ["stimulus.mem", "expected.mem", "sizes.vh"];
const DEFAULT_FRAMES: u64 = 100;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen vectors --config core/chasegen.toml --frames 500 --out vectors")]
pub struct Args {
    /// The folder for stimulus.mem, expected.mem and sizes.vh; only untouched files of an earlier run are replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The core that the vectors are for
    #[arg(long, value_parser = unit_parser(), default_value = "decoder")]
    unit: Unit,
    /// Frames to write (default: 100 directed ones, or all of --input)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Seed for the directed frames
    #[arg(long, value_name = "S", default_value_t = 1, conflicts_with = "input")]
    seed: u64,
    /// Take the decoder's frames from these LLRs; - is standard input
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    input: Option<PathBuf>,
    #[command(flatten)]
    llrs: LlrOptions,
    #[command(flatten)]
    parameters: ParameterArgs,
}

pub fn run(args: Args) -> Result {
    let origin = Origin { unit: args.unit, params: args.parameters.whole_core()? };
    let (params, unit) = (&origin.params, origin.unit);
    if unit == Unit::Encoder && args.input.is_some() {
        return Err(Failure::usage(
            "--input holds LLRs, which the encoder does not take",
            "leave out --input or --unit",
        ));
    }
    if args.out.exists() && !args.out.is_dir() {
        return Err(Failure::usage(
            format!("{} is not a folder", args.out.display()),
            "--out names a folder to write in",
        ));
    }
    let paths = FILES.map(|name| args.out.join(name));
    paths.iter().try_for_each(|path| stamped::check_replaceable(path))?;

    args.llrs.require(args.input.as_deref())?;
    let source = args.parameters.code_of(args.input.as_deref(), params)?;
    let mut file = source.as_ref().map(|(path, _, code)| args.llrs.open(Some(path), code)).transpose()?;
    let of_file = |llrs: Vec<i8>| Frame { id: source.as_ref().map_or(0, |&(_, id, _)| id), llrs };
    let mut directed = cores::of(params).coding().directed_frames(args.seed);
    let limit = args.frames.or(file.is_none().then_some(DEFAULT_FRAMES));
    let (mut stimulus, mut expected, mut sizes) = (stamped::draft()?, stamped::draft()?, stamped::draft()?);
    let mut oracle = Oracle::new(params, unit);
    let Ports { input, output } = &oracle.ports.clone();
    writeln!(stimulus, "{}\n// A word is {}.", origin.comment(), memh::form(input, "s_axis_"))?;
    writeln!(expected, "// A word is {}.", memh::form(output, "m_axis_"))?;

    let (bar, mut beats_in, mut beats_out) = (progress::bar(limit, "frames"), 0, 0);
    while Some(bar.position()) != limit
        && let Some(frame) = match &mut file {
            Some(file) => file.next_frame()?.map(of_file),
            None => directed.next(),
        }
    {
        for beat in input.start_of(&frame) {
            writeln!(stimulus, "{}", memh::stimulus_line(input, &beat))?;
            beats_in += 1;
            for beat in oracle.accept(&beat).into_iter().flat_map(|frame| frame.beats) {
                writeln!(expected, "{}", memh::expected_line(output, &beat))?;
                beats_out += 1;
            }
        }
        bar.inc(1);
    }
    let frames = bar.position();
    drop(bar);
    for (name, value, meaning) in [
        ("FRAMES", frames, "frames in each file"),
        ("STIMULUS_WORDS", beats_in, "beats in stimulus.mem"),
        ("EXPECTED_WORDS", beats_out, "beats in expected.mem"),
        ("INPUT_BITS", 8 * input.bytes() as u64, "bits of s_axis_tdata"),
        ("OUTPUT_BITS", 8 * output.bytes() as u64, "bits of m_axis_tdata"),
    ] {
        writeln!(sizes, "localparam {name} = {value};  // {meaning}")?;
    }

    fs::create_dir_all(&args.out).map_err(|error| Failure::file(&args.out, error))?;
    let copies = [stimulus, expected, sizes].into_iter().zip(&paths).map(|(draft, path)| stamped::copy(draft, path));
    copies.collect::<Result<Vec<_>>>()?.into_iter().try_for_each(Output::finish)?;
    let beats = count(beats_in, "beat", "s");
    say!("{}: {origin}: {}, {beats} in and {beats_out} out", args.out.display(), count(frames, "frame", "s"));
    Ok(())
}
