//! Synthesises the cores of docs/performance.md, and prints its tables. Arguments pick tables by name.

use chasegen_model::{
    Params,
    cycle::{Layout, Stream},
    noise::Noise,
    predict::Channel,
};
use chasegen_sim::{
    Design, Error,
    synth::{Target, synthesise},
};

const HARD: &str = "n = 255, t = 8, eta = 0, llr-bits = 1";
const HORNER: &str = "n = 255, t = 8";
const SCAN: &str = "n = 255, t = 8, engine = 'scan'";

/// A core, and the Eb/N0 at which its clocks are counted.
type Row = (&'static str, Option<f64>);

const TARGETS: &[Row] = &[
    (HARD, None),
    ("n = 1023, t = 8, eta = 0, llr-bits = 1, width = 16", None),
    (HORNER, Some(5.8)),
    (SCAN, Some(5.0)),
    ("n = 4200, t = 8, width = 16", Some(7.5)),
];

const FIXED_LATENCY: &[Row] = &[
    ("n = 255, t = 8, eta = 10, latency = 2048, llr-bits = 4, amplitude = 8, accept = 28", None),
    ("n = 255, t = 8, width = 16, eta = 12, latency = 8192, llr-bits = 4, amplitude = 12, accept = 40", None),
    ("n = 127, t = 3, eta = 6, rmax = 5, witnesses = 12, quorum = 1, accept = 15, latency = 1024", None),
    ("n = 63, t = 3, eta = 6, rmax = 4, witnesses = 9, quorum = 1, accept = 14, latency = 1024", None),
    ("n = 255, t = 4, eta = 8, rmax = 5, witnesses = 12, quorum = 1, accept = 27, latency = 2048", None),
    ("preset = 'nand-512-t8', width = 16, eta = 12, latency = 16384, llr-bits = 3, amplitude = 8, quorum = 1", None),
];

const SEVERAL_CODES: &[Row] = &[
    ("codes = ['dvb-s2-short-*'], eta = 0, llr-bits = 1", None),
    ("preset = 'dvb-s2-short-8/9', eta = 0, llr-bits = 1", None),
    ("codes = ['dvb-s2-normal-*'], eta = 0, llr-bits = 1", None),
    ("preset = 'dvb-s2-normal-3/4', eta = 0, llr-bits = 1", None),
    ("codes = ['nand-512-t4','nand-512-t8','nand-512-t16'], erased = 4", None),
];

const SHORT_CODES: &[Row] = &[
    ("preset = 'ofec', engine = 'parallel', eta = 0, llr-bits = 1, width = 256", None),
    ("preset = 'ofec', engine = 'parallel', eta = 6, llr-bits = 4, width = 32", None),
    ("preset = 'ieee-802.3dj-inner', engine = 'parallel', eta = 6, rmax = 3, width = 72", None),
];

const GROWTH: &[Row] = &[
    ("n = 255, t = 4, search = 'on-failure'", None),
    ("n = 255, t = 16", None),
    ("n = 255, t = 8, eta = 4", None),
    ("n = 255, t = 8, eta = 16, rmax = 8", None),
    ("n = 255, t = 8, width = 2", None),
    ("n = 255, t = 8, width = 16", None),
];

const OTHER_TARGETS: &[Row] = &[(HARD, None), (HORNER, None)];

const POSITIONS: usize = 100_000_000;

fn mean_clocks(params: &Params, ebn0: f64) -> f64 {
    let noise = Noise::new(&Channel::of(params, ebn0), 1, 0);
    let (mut model, mut llrs) = (Stream::new(params), vec![0; params.code().n()]);
    let mut clocks = Vec::new();
    for frame in 0..POSITIONS / llrs.len() {
        noise.fill(frame as u64, &mut llrs);
        clocks.extend(model.push(&llrs).iter().map(|decoded| decoded.cycles));
    }
    // The first frame's clocks are its whole latency.
    clocks[1..].iter().sum::<u64>() as f64 / (clocks.len() - 1) as f64
}

fn print_table(rows: &[Row], target: &Target) -> Result<(), Error> {
    println!("| core | logic | flip-flops | block RAMs | MHz | clocks a frame | Mb/s | Mb/s per unit of logic |");
    for &(settings, ebn0) in rows {
        let params = Params::from_toml(&settings.replace(", ", "\n")).expect("the cores above are valid");
        let figures = synthesise(&Design::generate(&params), target, &|_| {})?;
        let (area, timed) = (&figures.measured.area, figures.measured.timed.as_ref().expect("these targets are timed"));
        let mhz = timed.mhz;
        let clocks = ebn0.map_or(figures.clocks_per_frame as f64, |ebn0| mean_clocks(&params, ebn0));
        let (mbps, at) =
            (mhz * Layout::new(&params).longest().k as f64 / clocks, ebn0.map(|ebn0| format!(" at {ebn0:.1} dB")));
        println!(
            "| {settings} | {:.0} | {} | {} | {mhz:.1} of {:.1?} | {clocks:.1}{} | {mbps:.0} | {:.3} |",
            area.logic,
            area.flip_flops,
            area.block_rams,
            timed.mhz_by_seed,
            at.unwrap_or_default(),
            mbps / area.logic
        );
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, rows, target) in [
        ("ecp5", TARGETS, Target::Ecp5 { seeds: 3 }),
        ("latency", FIXED_LATENCY, Target::Ecp5 { seeds: 3 }),
        ("codes", SEVERAL_CODES, Target::Ecp5 { seeds: 3 }),
        ("short", SHORT_CODES, Target::Ecp5 { seeds: 1 }),
        ("growth", GROWTH, Target::Ecp5 { seeds: 1 }),
        ("ice40", OTHER_TARGETS, Target::Ice40 { seeds: 1 }),
        ("asic", OTHER_TARGETS, Target::Asic { liberty: None }),
    ] {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n{name}");
            print_table(rows, &target)?;
        }
    }
    Ok(())
}
