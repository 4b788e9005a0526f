//! `chasegen simulate`

use std::{
    io::IsTerminal,
    sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    time::Instant,
};

use chasegen_sim::rates::{Job, MOST_FRAMES, Point, Record, Shard, Simulation, Tally};

use super::{
    points::{PointArgs, parse_number},
    report::CurveArgs,
};
use crate::{
    commands::warn_of_coarseness,
    failure::{Failure, Result},
    parameters::ParameterArgs,
    progress,
    threads::ThreadArgs,
};

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED_STATUS: i32 = 130;

static INTERRUPT: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen simulate --n 255 --t 8 --ebn0 3:0.5:5 --plot waterfall.svg\n  \
                        chasegen simulate --n 255 --t 8 --ebn0 5.5 --max-frames 1e7 --shard 1/4 --json --out 1.json")]
pub struct Args {
    /// End a point after this many frame errors (default: 100, unless --max-frames is given)
    #[arg(long, value_name = "N", value_parser = parse_count)]
    errors: Option<u64>,
    /// End a point after this many frames (default: 1e7, unless --errors is given)
    #[arg(long, value_name = "N", value_parser = parse_count)]
    max_frames: Option<u64>,
    /// A seed gives the same counts on any number of threads
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Do share I of N, for `chasegen merge` to join; I runs from 1 to N, and 0 is the same as N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = parse_shard)]
    shard: Shard,
    /// Also count clocks a frame, on the cycle-accurate model, which is far slower
    #[arg(long)]
    cycles: bool,
    /// Draw frames with many errors more often, and weight each by its probability, which reaches far lower rates
    #[arg(long)]
    weighted: bool,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    curve: CurveArgs,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

fn parse_count(text: &str) -> std::result::Result<u64, String> {
    let count =
        Some(parse_number(text)?).filter(|count| count.fract() == 0.0 && (1.0..=MOST_FRAMES as f64).contains(count));
    count.map(|count| count as u64).ok_or(format!("give a whole number from 1 to {MOST_FRAMES:e}"))
}

fn parse_shard(text: &str) -> std::result::Result<Shard, String> {
    let numbers = text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
    match numbers.ok_or("write it as I/N, as in 3/8")? {
        (_, count) if !(1..=Record::MOST_SHARDS).contains(&count) => {
            Err(format!("N runs from 1 to {}", Record::MOST_SHARDS))
        }
        (0, count) => Ok(Shard { number: count, count }),
        (number, count) if number <= count => Ok(Shard { number, count }),
        (_, count) => Err(format!("I runs from 1 to {count}")),
    }
}

fn run_point(job: &Job, point: Point) -> Record {
    let bar = progress::bar(job.most_frames().filter(|_| job.most_errors().is_none()), "frames");
    let goal = job.most_errors().map_or(String::new(), |errors| format!(" of {errors}"));
    let (start, shown) = (Instant::now(), AtomicU64::new(0));
    let on_terminal = std::io::stderr().is_terminal();
    job.run(point, &|tally: &Tally| {
        // A log gets a line after 2, 4, 8, … seconds, so that it stays short on a run of days.
        let elapsed = start.elapsed();
        let tick = if on_terminal { elapsed.as_millis() as u64 / 100 } else { elapsed.as_secs().max(1).ilog2().into() };
        if shown.swap(tick, Relaxed) == tick {
            return;
        }
        let message = format!("at {point}, {}{goal} errors", tally.worth_of_errors());
        if !on_terminal {
            say!("{} frames {message}", tally.frames);
        }
        bar.set_message(message);
        bar.set_position(tally.frames);
    })
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.resolve()?;
    let (points, threads) = (args.points.given(), args.threads.count());
    let mut simulation = Simulation::default();
    (simulation.errors, simulation.max_frames, simulation.seed) = (args.errors, args.max_frames, args.seed);
    (simulation.cycles, simulation.threads, simulation.stop) = (args.cycles, threads, &INTERRUPT);
    simulation.weighted = args.weighted;
    let job = simulation.job(&params, points, args.shard)?;
    // A second Ctrl-C ends a long frame at once. But `timeout` sends its one signal twice, so a prompt one does not.
    let mut first_signal = None;
    let on_signal = move || {
        INTERRUPT.store(true, Relaxed);
        if first_signal.get_or_insert_with(Instant::now).elapsed().as_secs() > 0 {
            std::process::exit(INTERRUPTED_STATUS);
        }
    };
    ctrlc::set_handler(on_signal).map_err(|error| Failure::Tool(format!("cannot catch interrupts: {error}")))?;
    let mut curve = args.curve.open(&params, job.setup.amplitude)?;
    warn_of_coarseness(&params);

    let (start, mut frames) = (Instant::now(), 0);
    for &point in points {
        let record = run_point(&job, point);
        frames += record.tally.frames;
        if !record.interrupted || record.tally.frames > 0 {
            curve.add_record(&record)?;
        }
        if record.interrupted {
            curve.finish()?;
            say!("interrupted at {point} after {} frames; what was counted is kept", record.tally.frames);
            std::process::exit(INTERRUPTED_STATUS);
        }
    }
    let seconds = start.elapsed().as_secs_f64();
    curve.finish()?;
    say!("{frames} frames in {seconds:.2} s, {:.0} a second with --threads {threads}", frames as f64 / seconds);
    Ok(())
}
