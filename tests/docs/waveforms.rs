//! The waveforms of docs/theory.md, from the cycle-accurate model. `make waveforms` writes them.

use chasegen_model::Params;

use super::{
    example::{CORE, Clock, FRAME, simulate, with_errors},
    read, theory_says,
    timing_diagram::{Signal, Wave, draw},
};
use crate::common::{root, setting};

const INPUT: &str = "#0072b2";
const SEARCH: &str = "#d55e00";
const OUTPUT: &str = "#00795a";

const FIXED_LATENCY: usize = 150;

/// Holds a figure to these clocks. It shows the ports, and those of the search's signals that are named.
fn check_figure(name: &str, clocks: &[Clock], inside: &[&str]) {
    let bit = |name, colour, value: fn(&Clock) -> bool| {
        let wave = Wave::Bit(clocks.iter().map(value).collect());
        Signal { name, colour, wave }
    };
    let bus = |name, colour, value: fn(&Clock) -> Option<String>| {
        let wave = Wave::Bus(clocks.iter().map(value).collect());
        Signal { name, colour, wave }
    };
    fn letter(frame: usize) -> String {
        char::from(b'A' + frame as u8).into()
    }
    let mut signals = vec![
        bit("s_axis_tvalid", INPUT, |clock| clock.inputs.valid),
        bit("s_axis_tready", INPUT, |clock| clock.outputs.ready),
        bus("s_axis_tdata", INPUT, |clock| clock.inputs.valid.then(|| letter(clock.frame_in))),
        bit("s_axis_tlast", INPUT, |clock| clock.inputs.beat.last),
        bit("searching", SEARCH, |clock| clock.basis.is_some()),
        bus("step", SEARCH, |clock| clock.events.step.map(|step| step.rank.to_string())),
        bit("trial starts", SEARCH, |clock| clock.events.trial_started),
        bit("m_axis_tvalid", OUTPUT, |clock| clock.outputs.valid),
        bit("m_axis_tready", OUTPUT, |clock| clock.inputs.ready),
        bus("m_axis_tdata", OUTPUT, |clock| clock.outputs.valid.then(|| letter(clock.frame_out))),
        bit("m_axis_tlast", OUTPUT, |clock| clock.outputs.valid && clock.outputs.last),
        bus("m_axis_tuser", OUTPUT, |clock| clock.outputs.valid.then(|| format!("{:04x}", clock.outputs.user))),
    ];
    signals.retain(|signal| signal.colour != SEARCH || inside.contains(&signal.name));
    let (path, svg) = (format!("docs/figures/wave-{name}.svg"), draw(&signals, clocks.len()));
    if setting("RENEW_WAVEFORMS", 0) == 1 {
        std::fs::write(root().join(&path), &svg).unwrap();
    }
    assert!(read(&path) == svg, "{path} is stale: run `make waveforms`, and look at it");
}

/// The clocks from a frame's first beat in to its last beat out, both counted.
fn latency(clocks: &[Clock], frame: usize) -> usize {
    let start = clocks.iter().position(|clock| clock.frame_in == frame && clock.inputs.valid && clock.outputs.ready);
    clocks.iter().position(|clock| clock.frame_out > frame).unwrap() - start.unwrap()
}

fn searched_then_clean() -> Vec<[i8; 15]> {
    [FRAME].into_iter().chain([with_errors(&[]); 5]).collect()
}

#[test]
fn clean_frames() {
    let frames = [with_errors(&[]), with_errors(&[1, 6]), with_errors(&[])];
    let clocks = simulate(&Params::from_toml(CORE).unwrap(), &frames, 0..0);
    check_figure("clean", &clocks, &[]);
    (0..frames.len()).for_each(|frame| theory_says(&format!("each takes {} clocks", latency(&clocks, frame))));
}

#[test]
fn a_searched_frame() {
    let clocks = simulate(&Params::from_toml(CORE).unwrap(), &[FRAME], 0..0);
    check_figure("searched", &clocks, &["searching", "step", "trial starts"]);
    theory_says(&format!("It takes {} clocks.", latency(&clocks, 0)));
}

#[test]
fn stalled_frames() {
    let params = Params::from_toml(CORE).unwrap();
    let unhindered = simulate(&params, &searched_then_clean(), 0..0);
    let pause = unhindered.iter().position(|clock| clock.frame_out == 1 && clock.outputs.valid).unwrap() + 1;
    let clocks = simulate(&params, &searched_then_clean(), pause..pause + 8);
    check_figure("stalled", &clocks, &["searching"]);
    assert!(clocks.iter().any(|clock| clock.inputs.valid && !clock.outputs.ready), "the input never waits");
}

#[test]
fn a_fixed_latency() {
    let (params, frames) = (Params::from_toml(&format!("{CORE}\nlatency = {FIXED_LATENCY}")), searched_then_clean());
    let clocks = simulate(&params.unwrap(), &frames, 0..0);
    check_figure("fixed", &clocks, &["step", "trial starts"]);
    theory_says(&format!("`--latency {FIXED_LATENCY}`"));
    (0..frames.len()).for_each(|frame| theory_says(&format!("every frame takes {} clocks", latency(&clocks, frame))));
    assert!(clocks.iter().all(|clock| clock.outputs.ready && clock.outputs.user & 8 == 0), "a wait, or a cut");
}
