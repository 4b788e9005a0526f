//! `chasegen info`

use std::io::Write;

use chasegen_model::{
    Code, Params, Preset, Trigger,
    cores::{self, Timing},
    cycle::Layout,
    predict::{Outlook, USUAL_FER},
};
use chasegen_sim::rates::plan;
use serde_json::json;

use crate::{
    commands::{code_json, joined},
    failure::Result,
    output::OutputArgs,
    parameters::ParameterArgs,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen info --n 255 --t 8")]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

fn notes(params: &Params, layout: &Layout, timing: &Timing) -> Vec<String> {
    let (code, mut notes) = (layout.longest().params.code(), Vec::new());
    if layout.several() {
        let name = &params.code_names()[usize::from(layout.longest().id)];
        notes.push(format!("the figures are for the longest code, {name}; --code INDEX describes one code alone"));
    }
    if code.largest_t() > code.t() {
        notes.push(format!("t = {} would cost no more parity: it gives the same code", code.largest_t()));
    }
    if code.n().is_power_of_two() && !code.extended() && !Preset::all().iter().any(|preset| preset.is(code)) {
        notes.push(format!(
            "n = {} needs GF(2^{}); --extended gives a different code of that length, in a field half the size",
            code.n(),
            layout.m
        ));
    }
    if timing.period > layout.beats {
        notes.push(format!(
            "a frame's {} beats are too few for the key equation's {} iterations, so it takes {} clocks",
            layout.beats, layout.t, timing.period
        ));
    }
    if layout.eta > 0 && !layout.searches {
        notes.push(match params.trigger() {
            Trigger::Quorum => "a quorum of every witness reaches no further than t; use more witnesses".into(),
            _ => "with rmax = 1 the discrepancy trigger reaches no further than t; use rmax = 2 or every-vertex".into(),
        });
    }
    notes.extend(plan::coarseness(params).map(|advice| format!("{}; {}", advice.message, advice.help)));
    notes
}

fn as_json(params: &Params, layout: &Layout, timing: &Timing, outlook: &Outlook) -> serde_json::Value {
    let code = layout.longest().params.code();
    let entry = |(id, code): (usize, _)| {
        let (clocks, latency) = timing.codes[id];
        code_json(
            code,
            json!({ "name": params.code_names()[id], "clocks_per_frame": clocks, "least_latency": latency }),
        )
    };
    let point = |(fer, Outlook { gain, cuts, .. })| json!({ "fer": fer, "gain": gain.decibels(), "ebn0": gain.ebn0, "loose": gain.loose, "cuts": cuts });
    let decoder = json!({
        "codes": params.codes().iter().enumerate().map(entry).collect::<Vec<_>>(),
        "largest_t": code.largest_t(),
        "parities": code.parities(),
        "parity_mask": code.parity_mask(),
        "tree_vertices": params.tree_vertices(),
        "clocks_per_frame": timing.period,
        "least_latency": timing.least_latency,
        "worst_latency": timing.worst_latency,
        "amplitude": params.amplitude(),
        "gain": outlook.gain.decibels(),
        "ebn0": outlook.gain.ebn0,
        "loose": outlook.gain.loose,
        "cuts": outlook.cuts,
        "gains": outlook.curve(params).map(point),
        "searches_in_a_row": outlook.searches_in_a_row,
        "cycles_mean": outlook.clocks,
        "holds_line_rate": outlook.holds_line_rate(),
        "notes": notes(params, layout, timing),
    });
    code_json(code, joined(json!(params.report()), decoder))
}

/// `, name value`, if there is a value.
fn optional(name: &str, value: Option<impl std::fmt::Display>) -> String {
    value.map_or(String::new(), |value| format!(", {name} {value}"))
}

fn code_text(code: &Code) -> String {
    let (n, k, t) = (code.n(), code.k(), code.t());
    let shortened = optional("shortened by", Some(code.field().order() - code.bch_positions()).filter(|&by| by > 0));
    let extended = if code.extended() { ", extended" } else { "" };
    let parities = optional("parities", Some(code.parities()).filter(|&count| count > 0));
    let mask = optional("parity-mask", code.parity_mask());
    format!("({n},{k}) BCH, t = {t}, rate {:.4}{shortened}{extended}{parities}{mask}", k as f64 / n as f64)
}

fn code_lines(params: &Params) -> Vec<(&'static str, String)> {
    let code = params.code();
    let field = ("field", format!("GF(2^{}), poly {:#x}", code.field().m(), code.field().poly()));
    if params.codes().is_empty() {
        return vec![("code", code_text(code)), field, ("generator", code.generator_hex())];
    }
    let entries = params.code_names().iter().zip(params.codes()).enumerate();
    entries.map(|(id, (name, code))| ("code", format!("{id}: {name}, {}", code_text(code)))).chain([field]).collect()
}

fn parameter_lines(params: &Params, layout: &Layout) -> Vec<(&'static str, String)> {
    let (most, vertices) = (layout.longest().t + layout.longest().reach, params.tree_vertices());
    let tree = match vertices {
        1 => "none".to_owned(),
        2 => "2 vertices, 1 edge".to_owned(),
        _ => format!("{vertices} vertices, {} edges", vertices - 1),
    };
    let under = |wanted: &str| {
        let entries = params.entries().filter(|(heading, ..)| *heading == wanted);
        entries.map(|(_, key, value)| format!("{key} {value}")).collect::<Vec<_>>().join(", ")
    };
    let mut lines = vec![
        ("decoding", under("Decoding")),
        ("tree", format!("{tree}; corrects up to {most} error{}", if most == 1 { "" } else { "s" })),
        ("hardware", under("Hardware")),
        ("channel", under("Channel")),
    ];
    lines.retain(|(_, text)| !text.is_empty());
    lines
}

fn figure_lines(params: &Params, layout: &Layout, timing: &Timing, outlook: &Outlook) -> Vec<(&'static str, String)> {
    let (period, ebn0) = (timing.period, outlook.gain.ebn0);
    let curve = if layout.searches { outlook.curve(params).to_vec() } else { vec![(USUAL_FER, *outlook)] };
    let gain = |(fer, outlook): (f64, Outlook)| {
        let (gain, ebn0) = (if layout.searches { outlook.gain_text() } else { "none".to_owned() }, outlook.gain.ebn0);
        ("gain", format!("{gain} over hard decoding, for a frame error rate of {fer:e} at {ebn0:.2} dB"))
    };
    let throughput = match (outlook.stalls, layout.searches) {
        (false, _) => format!("{period} clocks a frame, whatever the data: the input never stalls"),
        (true, false) => format!("{period} clocks a frame"),
        (true, true) => format!(
            "{period} clocks a frame while none needs a search; about {:.1} on average at {ebn0:.2} dB",
            outlook.clocks
        ),
    };
    let latency = match (timing.least_latency, timing.worst_latency) {
        (least, worst) if least == worst => format!("{least} clocks"),
        (least, worst) => format!("{least} clocks at least, {worst} at worst"),
    };
    let mut lines: Vec<_> =
        curve.iter().copied().map(gain).chain([("throughput", throughput), ("latency", latency)]).collect();
    lines.extend(outlook.bursts_text(params).map(|text| ("bursts", text)));
    lines.extend(plan::shortfall_at(params, outlook).map(|advice| ("line rate", format!("not held; {}", advice.help))));
    let caveats = outlook.caveats(params, &curve).into_iter().map(|caveat| format!("the gain {caveat}"));
    lines.extend(caveats.chain(notes(params, layout, timing)).map(|note| ("note", note)));
    lines
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.core()?;
    let mut output = args.output.open()?;
    let (layout, timing, outlook) = (Layout::new(&params), cores::of(&params).timing(), Outlook::usual(&params));
    if args.output.json {
        output.json(&as_json(&params, &layout, &timing, &outlook))?;
    } else {
        let lines =
            [code_lines(&params), parameter_lines(&params, &layout), figure_lines(&params, &layout, &timing, &outlook)];
        for (label, text) in lines.concat() {
            writeln!(output, "{label:12}{text}")?;
        }
    }
    output.finish()
}
