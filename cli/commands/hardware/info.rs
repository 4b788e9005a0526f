//! `chasegen info`

use std::io::Write;

use chasegen_model::{Params, cycle::Layout};
use serde_json::json;

use crate::{commands::code_json, failure::Result, output::OutputArgs, parameters::ParameterArgs};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen info --n 255 --t 8")]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

fn notes(params: &Params, layout: &Layout) -> Vec<String> {
    let (code, mut notes) = (params.code(), Vec::new());
    if code.largest_t() > code.t() {
        notes.push(format!("t = {} would cost no more parity: it gives the same code", code.largest_t()));
    }
    if code.n().is_power_of_two() && !code.extended() {
        notes.push(format!("n = {} needs GF(2^{}); with --extended it fits a field half the size", code.n(), layout.m));
    }
    if layout.period() > layout.beats {
        notes.push(format!(
            "a frame's {} beats are too few for the key equation's {} iterations, so it takes {} clocks",
            layout.beats,
            layout.t,
            layout.period()
        ));
    }
    if layout.eta > 0 && !layout.searches {
        notes.push(
            "with rmax = 1 the discrepancy trigger reaches no further than t; use rmax = 2 or every-vertex".into(),
        );
    }
    notes
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.core()?;
    let (code, layout) = (params.code(), Layout::new(&params));
    let notes = notes(&params, &layout);
    let mut output = args.output.open()?;
    if args.output.json {
        let decoder = json!({
            "largest_t": code.largest_t(),
            "eta": params.eta(),
            "rmax": params.rmax(),
            "llr_bits": params.llr_bits(),
            "trigger": params.trigger(),
            "search": params.search(),
            "emit": params.emit(),
            "width": params.width(),
            "engine": params.engine(),
            "max_cycles": params.max_cycles(),
            "bit_order": params.bit_order(),
            "name": params.name(),
            "tree_vertices": params.tree_vertices(),
            "clocks_per_frame": layout.period(),
            "least_latency": layout.least_latency(),
            "worst_latency": layout.worst_latency(),
            "notes": notes,
        });
        output.json(&code_json(code, decoder))?;
        return output.finish();
    }

    let Layout { n, k, t, m, eta, llr_bits, width, .. } = layout;
    let absent = code.field().order() - code.bch_positions();
    let shortened = if absent > 0 { format!(", shortened by {absent}") } else { String::new() };
    let extended = if code.extended() { ", extended" } else { "" };
    let limit = params.max_cycles().map_or("none".to_owned(), |clocks| clocks.to_string());
    let vertices = params.tree_vertices();
    let (rmax, trigger, search, emit) = (params.rmax(), params.trigger(), params.search(), params.emit());
    let (engine, order, name) = (params.engine(), params.bit_order(), params.name());
    let lines = [
        ("code", format!("({n},{k}) BCH, t = {t}, rate {:.4}{shortened}{extended}", k as f64 / n as f64)),
        ("field", format!("GF(2^{m}), poly {:#x}", code.field().poly())),
        ("generator", code.generator_hex()),
        (
            "decoding",
            format!("eta {eta}, rmax {rmax}, llr-bits {llr_bits}, trigger {trigger}, search {search}, emit {emit}"),
        ),
        ("tree", format!("{vertices} vertices, {} edges; corrects up to {} errors", vertices - 1, t + layout.reach)),
        ("hardware", format!("width {width}, engine {engine}, max-cycles {limit}, bit-order {order}, name {name}")),
        ("throughput", format!("{} clocks a frame, while no frame needs a search", layout.period())),
        ("latency", format!("{} clocks at least, {} at worst", layout.least_latency(), layout.worst_latency())),
    ];
    for (label, text) in lines.into_iter().chain(notes.into_iter().map(|note| ("note", note))) {
        writeln!(output, "{label:12}{text}")?;
    }
    output.finish()
}
