//! The README of a generated folder.

use chasegen_model::{
    Preset,
    cycle::Line,
    predict::{Gain, default_amplitude},
};

use crate::{File, context::Context, render::render, testbench::Bench};

/// What only the datasheet needs.
struct Sheet {
    field_polynomial: String,
    presets: Vec<&'static Preset>,
    /// The weak error that the stopping criterion spends on confirming a locator.
    confirming: usize,
    gain: Gain,
    amplitude: f64,
    timing_diagram: String,
}

fn polynomial(poly: u32) -> String {
    let term = |degree: u32| match degree {
        0 => "1".to_owned(),
        1 => "x".to_owned(),
        _ => format!("x^{degree}"),
    };
    (0..=poly.ilog2()).rev().filter(|degree| poly >> degree & 1 == 1).map(term).collect::<Vec<_>>().join(" + ")
}

/// Each stage as a bar that holds its first and last clock, counted from 1.
fn timing_diagram(context: &Context) -> String {
    let key = match context.line() {
        Line::Stalling(line) => line.key,
        Line::Fixed(line) => line.key,
        Line::Parallel(_) => return String::new(),
    };
    let (beats, solving, latency) = (context.beats, key.clocks - 1, context.least_latency() as usize);
    let stages = [
        ("s_axis beats", 1, beats),
        ("key equation", beats + 3, solving),
        ("root search", beats + solving + 4, beats),
        ("m_axis beats", latency + 1 - context.output_beats, context.output_beats),
    ];
    let bar = |(index, (stage, first, clocks)): (usize, (&str, usize, usize))| {
        let (before, after) = ("_".repeat(2 + 20 * index), "_".repeat(2 + 20 * (3 - index)));
        format!("{stage:14}{before}<{:^18}>{after}", format!("{first} to {}", first + clocks - 1))
    };
    stages.into_iter().enumerate().map(bar).collect::<Vec<_>>().join("\n")
}

pub(crate) fn file(context: &Context, bench: &Bench) -> File {
    let sheet = &Sheet {
        field_polynomial: polynomial(context.field.poly()),
        presets: Preset::all().iter().filter(|preset| preset.is(context.params.code())).collect(),
        confirming: context.params.quorum(),
        gain: Gain::likely(&context.params, 1e-6, default_amplitude(&context.params)),
        amplitude: default_amplitude(&context.params),
        timing_diagram: timing_diagram(context),
    };
    File { path: "README.md".to_owned(), text: render!(context, "datasheet.md", bench: Bench, sheet: Sheet) + "\n" }
}
