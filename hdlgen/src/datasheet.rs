//! The README of a generated folder.

use chasegen_model::{
    Preset, Trigger,
    cycle::{KeyLayout, Memory},
    predict::Outlook,
};

use crate::{
    context::Context,
    cores::{Kind, Sections},
    file::File,
    render::render,
    testbench::Bench,
};

/// What only the datasheet needs.
struct Sheet {
    field_polynomial: String,
    presets: Vec<&'static Preset>,
    has_witnesses: bool,
    walks_tree: bool,
    /// The index of the code that the outlook is for.
    longest: usize,
    outlook: Outlook,
    /// Of a soft core: each frame error rate, and the outlook there.
    curve: Vec<(f64, Outlook)>,
    /// Of each code, in a soft core that has several.
    gains: Vec<String>,
    block_diagram: String,
    memories: Vec<Memory>,
    own: Sections,
}

fn polynomial(poly: u32) -> String {
    let term = |degree: u32| match degree {
        0 => "1".to_owned(),
        1 => "x".to_owned(),
        _ => format!("x^{degree}"),
    };
    (0..=poly.ilog2()).rev().filter(|degree| poly >> degree & 1 == 1).map(term).collect::<Vec<_>>().join(" + ")
}

impl Context {
    /// Each stage as a bar that holds its first and last clock, counted from 1.
    fn timing_diagram(&self, key: &KeyLayout) -> String {
        let (beats, solving, latency) = (self.beats, key.clocks - 1, self.timing.least_latency as usize);
        let stages = [
            ("s_axis beats", 1, beats),
            ("key equation", beats + 3, solving),
            ("root search", beats + solving + 4, beats),
            ("m_axis beats", latency + 1 - self.output_beats, self.output_beats),
        ];
        let bar = |(index, (stage, first, clocks)): (usize, (&str, usize, usize))| {
            let (before, after) = ("_".repeat(2 + 20 * index), "_".repeat(2 + 20 * (3 - index)));
            format!("{stage:14}{before}<{:^18}>{after}", format!("{first} to {}", first + clocks - 1))
        };
        stages.into_iter().enumerate().map(bar).collect::<Vec<_>>().join("\n")
    }
}

/// The drawing above the decoder's module, which is indented within its comment.
fn block_diagram(context: &Context, rtl: &[File]) -> String {
    let decoder = rtl.iter().find(|file| file.path == format!("rtl/{}_decoder.v", context.name));
    let lines = decoder.expect("a core has a decoder").text.lines();
    let heading = lines.skip_while(|line| !line.starts_with('`')).take_while(|line| !line.starts_with("module "));
    heading.filter_map(|line| line.strip_prefix("//   ")).collect::<Vec<_>>().join("\n")
}

pub(crate) fn file(context: &Context, kind: &dyn Kind, outlook: &Outlook, bench: &Bench, rtl: &[File]) -> File {
    let longest = usize::from(context.longest().id);
    let outlook_of = |id: usize| match id == longest {
        true => *outlook,
        false => Outlook::usual(&context.params.for_code(id).expect("the core has that code")),
    };
    let gains = (0..context.params.codes().len()).filter(|_| context.searches);
    let is_used = |preset: &&Preset| context.each_code().iter().any(|code| preset.is(code.params.code()));
    let mut presets: Vec<_> = Preset::all().iter().filter(is_used).collect();
    presets.dedup_by(|one, other| context.several() && (one.standard, one.caveat) == (other.standard, other.caveat));
    let sheet = &Sheet {
        field_polynomial: polynomial(context.field.poly()),
        presets,
        has_witnesses: context.params.trigger() == Trigger::Quorum,
        walks_tree: kind.search().is_some(),
        longest,
        outlook: *outlook,
        curve: if context.searches { outlook.curve(&context.params).to_vec() } else { Vec::new() },
        gains: gains.map(|id| outlook_of(id).gain_text()).collect(),
        block_diagram: block_diagram(context, rtl),
        memories: kind.memories(),
        own: kind.datasheet(context, outlook),
    };
    File { path: "README.md".to_owned(), text: render!(context, "datasheet.md", bench: Bench, sheet: Sheet) + "\n" }
}
