//! Random parameter sets through generate, lint and verify. `make soak` draws many more.

use chasegen_model::{
    Params,
    cores::{self, fixed::FixedLayout, parallel::ParallelLayout},
    cycle::Layout,
};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::common::{Scratch, in_parallel, setting};

/// About a second of simulation, in the units of `work`. Cores that need more for one frame are left out.
const MOST_WORK: u64 = 200_000_000;

/// A frame's clocks times the core's size, both roughly.
fn work(params: &Params) -> u64 {
    let (layout, vertices) = (Layout::new(params), params.tree_vertices());
    let trials = if layout.params.quorum() == 0 { vertices / 2 } else { 2 + (vertices >> layout.m) };
    let clocks = 6 * vertices + (3 + trials) * (cores::of(params).timing().period + layout.terms()) as u64;
    let listing = (params.witnesses() * layout.terms()) as u64;
    (clocks + listing) * (layout.terms() * layout.m * (layout.width + 8)) as u64
}

/// Small values are the most likely, as they hide the most corner cases and simulate fastest.
fn skewed(rng: &mut impl Rng, least: usize, most: usize) -> usize {
    least + ((most - least + 2) as f64).powf(rng.random::<f64>().powf(1.5)) as usize - 1
}

fn draw(rng: &mut impl Rng) -> Option<Params> {
    let m = if rng.random_bool(0.3) { rng.random_range(3..=16) } else { rng.random_range(3..=8) };
    let (full, extended) = ((1 << m) - 1, rng.random_bool(0.3));
    let n = *[full, rng.random_range(full / 2..=full), rng.random_range(4..=full)].choose(rng)? + usize::from(extended);
    let poly =
        (0..200).map(|_| rng.random_range(1 << m..2 << m)).find(|&poly| chasegen_model::Field::new(poly).is_ok())?;
    let eta = if rng.random_bool(0.06) { 0 } else { skewed(rng, 1, 32) + rng.random_range(0..5) };
    let (t, width, llr_bits) = (skewed(rng, 1, 128), 1 << rng.random_range(0..7), rng.random_range(2..=8));
    let rmax = rng.random_range(eta.min(1)..=eta);
    let mut text = format!("n = {n}\nt = {t}\n");
    if rng.random_bool(0.25) {
        let others =
            (0..rng.random_range(1..=3usize)).map(|_| (rng.random_range(n / 3..=n), rng.random_range(1..=t + 1)));
        text = format!("codes = {:?}\n", others.chain([(n, t)]).map(|(n, t)| format!("{n}:{t}")).collect::<Vec<_>>());
    }
    text += &format!("poly = {poly}\nextended = {extended}\neta = {eta}\nrmax = {rmax}\n");
    text += &format!("width = {width}\nllr-bits = {}\n", if eta == 0 && rng.random() { 1 } else { llr_bits });
    let (trigger, search) =
        (["discrepancy", "every-vertex", "quorum"].choose(rng)?, ["on-failure", "always", "first"].choose(rng)?);
    text += &format!("trigger = {trigger:?}\nsearch = {search:?}\n");
    if *trigger == "quorum" {
        text += &format!("witnesses = {}\nquorum = {}\n", eta + skewed(rng, 0, 32), skewed(rng, 1, t));
    } else if *search != "first" {
        text += &format!("engine = {:?}\n", ["horner", "scan"].choose(rng)?);
    }
    for (key, words) in [("emit", ["message", "codeword"]), ("bit-order", ["msb", "lsb"])] {
        text += &format!("{key} = {:?}\n", words.choose(rng)?);
    }
    if !extended && rng.random_bool(0.3) {
        text += &format!("parities = {}\n", rng.random_range(1..=2));
    }
    if rng.random_bool(0.3) {
        text += &format!("parity-mask = {:?}\n", ["erased", "0x5", "0x2b"].choose(rng)?);
    }
    if rng.random_bool(0.25) {
        text += &format!("erased = {}\n", rng.random_range(0..=t));
    }
    if rng.random_bool(0.4) {
        let key = if *search == "first" { "accept" } else { "max-cost" };
        text += &format!("{key} = {}\n", rng.random_range(0..=(t + 2) << (llr_bits - 2)));
    }
    match rng.random_range(0..5) {
        0 => text += &format!("max-cycles = {}\n", rng.random_range(1..=2 * n / width + 40 * eta + 10)),
        1 | 2 => {
            let roomy = Params::from_toml(&format!("{text}latency = {}", 1 << 20)).ok()?;
            text += &format!("latency = {}\n", FixedLayout::new(&roomy).least_latency + skewed(rng, 0, 20_000));
        }
        _ => {}
    }
    Params::from_toml(&text).ok().filter(|params| work(params) <= MOST_WORK)
}

/// Testers times the bits that each looks up among. Larger parallel cores take minutes to lint and build.
const MOST_LOOKUP_BITS: usize = 2000;

fn draw_parallel(rng: &mut impl Rng) -> Option<Params> {
    let m = skewed(rng, 3, 10);
    let (n, t, eta) = (rng.random_range(4..=1 << m), rng.random_range(1..=2), rng.random_range(0..=8usize));
    let poly =
        (0..200).map(|_| rng.random_range(1 << m..2 << m)).find(|&poly| chasegen_model::Field::new(poly).is_ok())?;
    let width = *[1, 2, 4, 8 * skewed(rng, 1, 64), 8 * skewed(rng, 1, 8), usize::next_multiple_of(n, 8)].choose(rng)?;
    let (rmax, llr_bits) = (rng.random_range(eta.min(1)..=eta), skewed(rng, 1, 8));
    let mut text = format!("engine = 'parallel'\nn = {n}\nt = {t}\npoly = {poly}\nwidth = {width}\n");
    text += &format!("eta = {eta}\nrmax = {rmax}\nllr-bits = {llr_bits}\n");
    let max_cost = format!("max-cost = {}", rng.random_range(0..=(t + 2) << llr_bits >> 2));
    for lines in [
        &["", "extended = true", "parities = 1", "parities = 2"][..],
        &["", "parity-mask = 'erased'", "parity-mask = '0x5'"],
        &["search = 'on-failure'", "search = 'always'"],
        &["emit = 'message'", "emit = 'codeword'"],
        &["bit-order = 'msb'", "bit-order = 'lsb'"],
        &["", &max_cost],
    ] {
        text += &format!("{}\n", lines.choose(rng)?);
    }
    let params = Params::from_toml(&text).ok()?;
    let shape = ParallelLayout::new(&params);
    (shape.testers * t * shape.lanes * llr_bits <= MOST_LOOKUP_BITS).then_some(params)
}

#[test]
fn random_cores_are_lint_clean_and_agree() {
    let (sets, seed, effort) = (setting("SOAK_SETS", 4), setting("SOAK_SEED", 1), setting("SOAK_EFFORT", 1));
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let nth = |set: u64| {
        let attempt = || if set % 4 == 3 { draw_parallel(&mut rng) } else { draw(&mut rng) };
        std::iter::repeat_with(attempt).flatten().next()
    };
    let drawn: Vec<Params> = (0..sets).filter_map(nth).collect();
    let frames = in_parallel(&drawn, |params| {
        // Small cores are cheap, so they get most of the frames.
        let frames = (effort * 15_000_000 / work(params)).clamp(8, effort * 400);
        let command = format!("verify {} --seed {seed} --frames {frames}", params.flags());
        println!("chasegen {command}");
        let agreed = std::panic::catch_unwind(|| {
            let scratch = Scratch::core(&params.flags());
            scratch.lint("bch");
            // A testbench's answers must hold whatever its pauses, which is at stake only with a deadline.
            if params.latency().is_some_and(|latency| latency < 5000) {
                scratch.shell("iverilog -s bch_tb -c files.f tb/*.v && vvp a.out").expect(0).prints("PASS");
            }
            scratch.row(&command)["frames"].as_u64().unwrap()
        });
        agreed.map_err(|_| format!("chasegen {command}"))
    });
    let failures: Vec<&String> = frames.iter().filter_map(|frames| frames.as_ref().err()).collect();
    println!("{sets} parameter sets, {} frames, {} failures", frames.iter().flatten().sum::<u64>(), failures.len());
    assert!(failures.is_empty(), "these repeat the failures: {failures:#?}");
}
