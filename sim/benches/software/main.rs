//! The fast decoder beside a Chase-II loop on the Linux BCH library, and the speed of `simulate` and `predict`.
//!
//! Times are of the processor, on one thread, and the best of a few rounds in which the contenders take turns.

mod peer;

use std::hint::black_box;

use chasegen_model::{
    Params, Preset, Search, Settings, Status, Trigger,
    fast::{Decoder, Instructions},
    noise::Noise,
    predict::{Channel, Prediction},
};
use chasegen_sim::rates::{Point, Simulation};
use cpu_time::ProcessTime;
use peer::Peer;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ROUNDS: usize = 5;

/// Parameters beside t = 8, Eb/N0, frames, and how many times as fast as the peer the decoder must be.
const CASES: [(&str, f64, u64, f64); 7] = [
    ("n = 248\neta = 0", 5.0, 50_000, 1.0),
    ("n = 248\ntrigger = 'every-vertex'", 3.0, 2000, 20.0),
    ("n = 248", 3.0, 2000, 100.0),
    ("n = 248\ntrigger = 'quorum'\nsearch = 'first'", 3.0, 2000, 100.0),
    ("n = 248\neta = 12\ntrigger = 'quorum'\nsearch = 'first'", 3.0, 200, 100.0),
    ("n = 4200", 6.0, 600, 20.0),
    ("n = 4200\neta = 12\ntrigger = 'quorum'\nsearch = 'first'", 6.0, 100, 100.0),
];

fn seconds(work: impl FnOnce()) -> f64 {
    let start = ProcessTime::now();
    work();
    start.elapsed().as_secs_f64()
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

/// Random codewords through the channel.
fn received(params: &Params, ebn0: f64, frames: u64) -> Vec<i8> {
    let (code, noise) = (params.code(), Noise::new(&Channel::of(params, ebn0), 1, 0));
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let frame = |index| {
        let mut llrs = vec![0; code.n()];
        noise.fill(index, &mut llrs);
        let codeword = code.encode(&(0..code.k()).map(|_| rng.random()).collect::<Vec<_>>());
        llrs.into_iter().zip(codeword).map(|(llr, bit)| if bit { -llr } else { llr })
    };
    (0..frames).flat_map(frame).collect()
}

/// Chase-II is the every-vertex trigger, so that checks the peer on every frame of every case.
fn check_answers(params: &Params, llrs: &[i8], theirs: &[Option<Vec<usize>>]) {
    let mut settings = Settings::default();
    (settings.trigger, settings.search) = (Some(Trigger::EveryVertex), Some(Search::OnFailure));
    let mut decoder = Decoder::new(&settings.over(params.settings()).resolve().unwrap());
    let mut answer = |llrs| Some(decoder.decode(llrs).clone()).filter(|decision| decision.status != Status::Failed);
    let ours: Vec<_> = llrs.chunks(params.code().n()).map(|llrs| answer(llrs).map(|decision| decision.flips)).collect();
    assert!(ours == theirs, "the answers differ for {}", params.flags());
}

fn compare(peer: &Peer, (settings, ebn0, frames, target): (&str, f64, u64, f64)) {
    let params = Params::from_toml(&format!("t = 8\n{settings}")).unwrap();
    let (code, llrs) = (params.code(), received(&params, ebn0, frames));
    let mut theirs = f64::MAX;
    let mut ours: Vec<_> = Instructions::available().map(|set| (set, f64::MAX)).collect();
    for _ in 0..ROUNDS {
        let (time, answers) = peer.decode(&params, &llrs);
        check_answers(&params, &llrs, &answers);
        theirs = theirs.min(time);
        for (set, best) in &mut ours {
            let mut decoder = Decoder::with_instructions(&params, *set);
            *best = best.min(seconds(|| llrs.chunks(code.n()).for_each(|llrs| _ = black_box(decoder.decode(llrs)))));
        }
    }
    let decoder = if params.eta() == 0 {
        "hard only".to_owned()
    } else {
        format!("eta {}, {}, {}", params.eta(), params.trigger(), params.search())
    };
    let (microseconds, is_met) = (1e6 / frames as f64, theirs / ours[0].1 >= target);
    println!("({},{}), {decoder}, {ebn0} dB: target {target} times as fast, {}", code.n(), code.k(), verdict(is_met));
    println!("  {:18}{:9.2} µs a frame", "Linux BCH", theirs * microseconds);
    for (set, time) in ours {
        println!("  {set:18}{:9.2} µs a frame, {:.1} times as fast", time * microseconds, theirs / time);
    }
}

fn time_simulation() {
    let (params, frames) = (&Params::from_toml("n = 255\nt = 8").unwrap(), 1_000_000);
    let mut simulation = Simulation::default();
    (simulation.max_frames, simulation.threads) = (Some(frames), 1);
    let times = (0..ROUNDS).map(|_| seconds(|| _ = black_box(simulation.run(params, &[Point::Ebn0(6.0)]))));
    let rate = frames as f64 / times.fold(f64::MAX, f64::min) / 1e6;
    println!("simulate, (255,191), 6 dB: {rate:.2} million frames a second; target 1, {}", verdict(rate >= 1.0));
}

fn time_prediction() {
    let time = |preset: &Preset| {
        let params = Params::from_toml(&format!("preset = {:?}", preset.name)).unwrap();
        let channel = |step| Channel::of(&params, f64::from(step) / 10.0);
        seconds(|| (20..=120).for_each(|step| _ = black_box(Prediction::new(&params, &channel(step)))))
    };
    let slowest = Preset::all().iter().map(time).fold(0.0, f64::max);
    println!("predict, 101 points, the slowest preset: {slowest:.3} s; target 1, {}", verdict(slowest < 1.0));
}

fn main() {
    let peer = Peer::build();
    CASES.into_iter().for_each(|case| compare(&peer, case));
    time_simulation();
    time_prediction();
}
