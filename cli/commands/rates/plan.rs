//! `chasegen plan`

use chasegen_model::{Trigger, predict::Cuts};
use chasegen_sim::rates::plan::{Choice, FER_RANGE, Goal, Plan, SIZE_ERROR_PERCENT};

use super::{
    points::parse_number,
    predict::warn_of_looseness,
    report::{RowArgs, Rows},
};
use crate::{
    commands::{code_json, summarise, warn_of_coarseness},
    failure::Result,
    messages::warn,
    parameters::ParameterArgs,
};

#[derive(clap::Args)]
#[command(after_help = "It varies eta, rmax, trigger, engine, latency, accept and amplitude, except those that are \
                        given, and picks a core that holds the line rate unless --max-clocks allows a slower \
                        one.\n\n\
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
    parameters: ParameterArgs,
}

fn parse_rate(text: &str) -> std::result::Result<f64, String> {
    Some(parse_number(text)?).filter(|rate| FER_RANGE.contains(rate)).ok_or("it runs from 1e-30 to 0.1".into())
}

fn write(rows: &mut Rows, choice: &Choice) -> Result {
    let Choice { params, outlook, luts, .. } = choice;
    let (gain, holds) = (outlook.gain, outlook.holds_line_rate());
    let soft = |word: String| if params.eta() == 0 { "-".to_owned() } else { word };
    let trigger = match params.trigger() {
        Trigger::Quorum => format!("quorum {} of {}", params.quorum(), params.witnesses()),
        trigger => trigger.to_string(),
    };
    let remarks = [(gain.loose, "loose"), (outlook.cuts == Cuts::LeftOut, "at most"), (choice.chosen, "chosen")];
    let cells = vec![
        ("eta", params.eta().to_string()),
        ("rmax", soft(params.rmax().to_string())),
        ("trigger", format!("{:>15}", soft(trigger))),
        ("search", format!("{:>10}", soft(params.search().to_string()))),
        ("accept", params.accept().map_or("-".to_owned(), |cost| cost.to_string())),
        ("amplitude", soft(params.amplitude().to_string())),
        ("engine", format!("{:>8}", soft(params.engine().to_string()))),
        ("latency", params.latency().map_or("-".to_owned(), |clocks| clocks.to_string())),
        ("gain dB", format!("{:.2}", gain.decibels())),
        ("Eb/N0 dB", format!("{:.2}", gain.ebn0)),
        ("line rate", if holds { "yes" } else { "no" }.to_owned()),
        ("clocks", format!("{:8.1}", outlook.clocks)),
        ("LUTs", format!("{:6.0}", (luts / 10.0).round() * 10.0)),
        ("", remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect::<Vec<_>>().join(", ")),
    ];
    let figures = choice.figures();
    rows.write(cells, &figures, &code_json(params.code(), figures.clone()))
}

pub fn run(args: Args) -> Result {
    let (mut rows, mut goal) = (args.rows.open()?, Goal::new(args.fer));
    (goal.gain, goal.ebn0, goal.max_clocks) = (args.gain, args.ebn0, args.max_clocks);
    let Plan { choices: mut shown, warning, .. } = goal.plan(&args.parameters.settings()?)?;
    warning.into_iter().for_each(|advice| warn(advice.message, advice.help));

    // People read a table, and those who are held to the line rate need not read past it.
    let (listed, first) = (shown.len(), shown[0].clone());
    if rows.is_table() && args.max_clocks.is_none() && first.chosen && first.holds_line_rate() {
        shown.retain(Choice::holds_line_rate);
    }

    summarise(first.params.code(), &format!("hard decoding needs {:.2} dB for {:e}", first.hard_ebn0(), args.fer));
    if first.params.llr_bits() == 2 {
        shown.last().into_iter().for_each(|choice| warn_of_coarseness(&choice.params));
    }
    shown.iter().try_for_each(|choice| write(&mut rows, choice))?;
    if first.chosen {
        rows.remark(&format!("\n{}", first.command()))?;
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
    let telling = if first.chosen { &shown[..1] } else { &shown[..] };
    if let Some(choice) = telling.iter().find(|choice| choice.outlook.gain.loose) {
        warn_of_looseness(&choice.params, "a gain marked loose is only an upper estimate");
    }
    if telling.iter().any(|choice| choice.outlook.cuts == Cuts::LeftOut) {
        warn("a gain marked `at most` leaves out the searches that are cut short", "`chasegen simulate` counts them");
    }
    Ok(())
}
