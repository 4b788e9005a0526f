//! `chasegen plan`

use chasegen_model::{Params, predict::Cuts};
use chasegen_sim::rates::plan::{self, Choice, SIZE_ERROR_PERCENT};
use serde_json::json;

use super::{
    points::{AmplitudeArg, parse_number},
    predict::warn_of_looseness,
    report::{RowArgs, Rows},
};
use crate::{
    commands::{code_json, summarise},
    failure::{Failure, Result},
    messages::warn,
    parameters::ParameterArgs,
};

#[derive(clap::Args)]
#[command(after_help = "It varies eta, rmax, trigger, engine and latency, except those that are given, and picks a \
                        core that holds the line rate unless --max-clocks allows a slower one.\n\n\
                        Example:\n  chasegen plan --n 255 --t 8 --fer 1e-6 --gain 1.4")]
pub struct Args {
    /// The frame error rate to reach, from 1e-30 to 0.1
    #[arg(long, value_name = "X", value_parser = parse_rate)]
    fer: f64,
    /// Pick the smallest decoder that gains this much over hard decoding
    #[arg(long, value_name = "DB", value_parser = parse_number)]
    gain: Option<f64>,
    /// Pick the smallest decoder that reaches the rate at this Eb/N0
    #[arg(long, value_name = "DB", value_parser = parse_number, allow_hyphen_values = true, conflicts_with = "gain")]
    ebn0: Option<f64>,
    /// Choose among all decoders that take at most so many clocks a frame on average, even if they stall
    #[arg(long, value_name = "N", value_parser = parse_number)]
    max_clocks: Option<f64>,
    #[command(flatten)]
    rows: RowArgs,
    #[command(flatten)]
    amplitude: AmplitudeArg,
    #[command(flatten)]
    parameters: ParameterArgs,
}

fn parse_rate(text: &str) -> std::result::Result<f64, String> {
    Some(parse_number(text)?).filter(|rate| (1e-30..=0.1).contains(rate)).ok_or("it runs from 1e-30 to 0.1".into())
}

fn generate_line(params: &Params) -> String {
    format!("chasegen generate {} --out core", params.flags())
}

fn write(rows: &mut Rows, choice: &Choice, is_chosen: bool) -> Result {
    let Choice { params, outlook, luts } = choice;
    let (gain, holds) = (outlook.gain, outlook.holds_line_rate());
    let soft = |word: String| if params.eta() == 0 { "-".to_owned() } else { word };
    let remarks = [(gain.loose, "loose"), (outlook.cuts == Cuts::LeftOut, "at most"), (is_chosen, "chosen")];
    let cells = vec![
        ("eta", params.eta().to_string()),
        ("rmax", soft(params.rmax().to_string())),
        ("trigger", format!("{:>12}", soft(params.trigger().to_string()))),
        ("search", format!("{:>10}", soft(params.search().to_string()))),
        ("engine", format!("{:>8}", soft(params.engine().to_string()))),
        ("latency", params.latency().map_or("-".to_owned(), |clocks| clocks.to_string())),
        ("gain dB", format!("{:.2}", gain.decibels())),
        ("Eb/N0 dB", format!("{:.2}", gain.ebn0)),
        ("line rate", if holds { "yes" } else { "no" }.to_owned()),
        ("clocks", format!("{:8.1}", outlook.clocks)),
        ("LUTs", format!("{:6.0}", (luts / 10.0).round() * 10.0)),
        ("", remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect::<Vec<_>>().join(", ")),
    ];
    let figures = json!({
        "eta": params.eta(), "rmax": params.rmax(), "trigger": params.trigger(), "engine": params.engine(),
        "gain": gain.decibels(), "ebn0": gain.ebn0, "loose": gain.loose,
        "cycles_mean": outlook.clocks, "luts": luts.round() as u64,
        "chosen": is_chosen, "generate": generate_line(params),
        "search": params.search(), "latency": params.latency(), "holds_line_rate": holds, "cuts": outlook.cuts,
    });
    rows.write(cells, &figures, &code_json(params.code(), figures.clone()))
}

/// The cheapest choice that meets the goal, if there is a goal. Without `--max-clocks`, it holds the line rate if any does.
fn choose<'a>(args: &Args, choices: &'a [Choice]) -> Result<Option<&'a Choice>> {
    let hard_ebn0 = choices[0].outlook.gain.hard_ebn0;
    let Some(ebn0) = args.ebn0.or(args.gain.map(|gain| hard_ebn0 - gain)) else { return Ok(None) };
    let is_too_slow = |choice: &Choice| args.max_clocks.is_none() && !choice.outlook.holds_line_rate();
    let enough = choices.iter().filter(|choice| choice.ebn0() <= ebn0);
    let Some(chosen) = enough.min_by(|a, b| is_too_slow(a).cmp(&is_too_slow(b)).then(a.by_price(b))) else {
        let best = choices.iter().map(Choice::ebn0).fold(hard_ebn0, f64::min);
        return Err(Failure::usage(
            format!("no choice reaches {:e} at {ebn0:.2} dB, a gain of {:.2} dB", args.fer, hard_ebn0 - ebn0),
            format!(
                "the best needs {best:.3} dB, a gain of {:.3} dB; try a larger t, or give --eta and --rmax for a larger tree",
                hard_ebn0 - best
            ),
        ));
    };
    if is_too_slow(chosen) {
        let best = choices.iter().filter(|choice| !is_too_slow(choice)).map(Choice::ebn0).reduce(f64::min);
        let help = best.map_or("leave trigger, engine, search and max-cycles to plan".to_owned(), |best| {
            format!("the best that holds it gains {:.2} dB", hard_ebn0 - best)
        });
        warn("no choice with that gain holds the line rate, so the source must be able to wait", help);
    }
    Ok(Some(chosen))
}

pub fn run(args: Args) -> Result {
    let mut rows = args.rows.open()?;
    let mut choices = plan::choices(&args.parameters.settings()?, args.fer, |params| args.amplitude.resolve(params))?;
    let fastest = choices.iter().map(|choice| choice.outlook.clocks).fold(f64::MAX, f64::min);
    if let Some(limit) = args.max_clocks {
        choices.retain(|choice| choice.outlook.clocks <= limit);
        if choices.is_empty() {
            let help = format!("the fastest takes {fastest:.1}; a larger --width takes fewer");
            return Err(Failure::usage(format!("every choice takes more than {limit} clocks a frame"), help));
        }
    }
    let chosen = choose(&args, &choices)?;
    let mut shown = plan::unbeaten(&choices);
    if let Some(chosen) = chosen {
        shown.retain(|choice| choice.params != chosen.params);
        shown.insert(0, chosen.clone());
    }

    // People read a table, and those who are held to the line rate need not read past it.
    let listed = shown.len();
    if rows.is_table() && args.max_clocks.is_none() && chosen.is_some_and(|chosen| chosen.outlook.holds_line_rate()) {
        shown.retain(|choice| choice.outlook.holds_line_rate());
    }

    let Choice { params, outlook, .. } = &choices[0];
    summarise(params.code(), &format!("hard decoding needs {:.2} dB for {:e}", outlook.gain.hard_ebn0, args.fer));
    for choice in &shown {
        write(&mut rows, choice, chosen.is_some_and(|chosen| chosen.params == choice.params))?;
    }
    if let Some(chosen) = chosen {
        rows.remark(&format!("\n{}", generate_line(&chosen.params)))?;
    }
    rows.finish()?;
    say!(
        "note: gains are calculated, less an estimate of the searches that are cut short; clocks a frame and LUTs are \
         estimates, the LUTs for ECP5 and within {SIZE_ERROR_PERCENT}% of `chasegen synth` on the cores tried"
    );
    if shown.len() < listed {
        say!(
            "note: {} more choices stall their input; if the source can wait, give --max-clocks",
            listed - shown.len()
        );
    }
    let telling = if chosen.is_some() { &shown[..1] } else { &shown[..] };
    if let Some(choice) = telling.iter().find(|choice| choice.outlook.gain.loose) {
        warn_of_looseness(&choice.params, "a gain marked loose is only an upper estimate");
    }
    if telling.iter().any(|choice| choice.outlook.cuts == Cuts::LeftOut) {
        warn("a gain marked `at most` leaves out the searches that are cut short", "`chasegen simulate` counts them");
    }
    Ok(())
}
