//! Error rates by calculation, against a sum over every way to fill the reliability levels.

use std::collections::BTreeMap;

use chasegen_model::{
    Params, Preset, Status, Trigger,
    fast::Decoder,
    noise::Noise,
    predict::{Channel, Gain, Prediction, best_scale, hard_fer},
};
use proptest::prelude::*;

use crate::common;

fn gain_of(flags: &str, fer: f64) -> Gain {
    let params = common::params(flags);
    Gain::new(&params, fer)
}

fn choices(n: usize, k: usize) -> f64 {
    (0..k).map(|taken| (n - taken) as f64 / (taken + 1) as f64).product()
}

fn binomial(trials: usize, chance: f64) -> impl Iterator<Item = (usize, f64)> {
    let mass = move |k: usize| choices(trials, k) * chance.powi(k as i32) * (1.0 - chance).powi((trials - k) as i32);
    (0..=trials).map(move |count| (count, mass(count)))
}

/// Dynamic programming over the levels, weakest first. A state is the positions placed, and the errors in U, among the
/// other witnesses, and outside.
fn by_levels(params: &Params, channel: &Channel) -> f64 {
    let (positions, t, eta) = (params.code().bch_positions(), params.code().t(), params.eta());
    let ends = [eta, params.settings().witnesses.unwrap_or(eta)];
    let chance: BTreeMap<i8, f64> = channel.outcomes().collect();
    let mut states = BTreeMap::from([((0, [0; 3]), 1.0)]);
    for (&magnitude, right) in chance.range(1..) {
        let level = right + chance[&-magnitude];
        let wrong = chance[&-magnitude] / level;
        for ((start, errors), weight) in std::mem::take(&mut states) {
            let mut filled = BTreeMap::from([(errors, weight)]);
            for placed in start..=positions {
                let ways = choices(positions - start, placed - start) * level.powi((placed - start) as i32);
                for (errors, weight) in std::mem::take(&mut filled) {
                    *states.entry((placed, errors)).or_default() += weight * ways;
                    let (mut more, region) = (errors, ends.iter().filter(|&&end| placed >= end).count());
                    more[region] = (more[region] + 1).min(if region == 0 { eta } else { t + 1 });
                    *filled.entry(errors).or_default() += weight * (1.0 - wrong);
                    *filled.entry(more).or_default() += weight * wrong;
                }
            }
        }
    }
    let (s, quorum) = (usize::from(params.trigger() == Trigger::Discrepancy), params.settings().quorum.unwrap_or(0));
    let is_candidate = |[weak, watched, unseen]: [usize; 3]| {
        let (errors, outside) = (weak + watched + unseen, watched + unseen);
        errors <= t || (outside + s <= t && errors + s <= t + params.rmax() && unseen + quorum <= t)
    };
    states.retain(|&(placed, errors), _| placed == positions && !is_candidate(errors));
    states.values().sum()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    #[test]
    fn equals_the_sum_over_levels(
        (n, t, eta, shallower) in (15..=24usize, 1..=3usize, 1..=6usize, 0..6usize),
        (bits, trigger) in (2..=4usize, prop_oneof!["discrepancy", "every-vertex", "quorum"]),
        (watched, quorum) in (0..=9usize, 0..3usize),
        ebn0 in -2.0..15.0,
    ) {
        let rmax = eta - shallower % eta;
        let mut flags = format!("--n {n} --t {t} --eta {eta} --rmax {rmax} --llr-bits {bits} --trigger {trigger}");
        if trigger == "quorum" {
            flags += &format!(" --witnesses {} --quorum {}", eta + watched, 1 + quorum % t);
        }
        let params = common::params(&flags);
        let channel = Channel::of(&params, ebn0);
        let (found, exact) = (Prediction::new(&params, &channel).fer, by_levels(&params, &channel));
        prop_assert!((found / exact - 1.0).abs() < 1e-8, "{found:e} against {exact:e}");
    }
}

#[test]
fn keeps_its_digits_below_1e_15() {
    let params = common::params("--n 31 --t 3 --eta 5 --llr-bits 4");
    let channel = Channel::of(&params, 13.0);
    let exact = by_levels(&params, &channel);
    assert!(exact < 1e-15 && exact > 0.0, "{exact:e}");
    assert!((Prediction::new(&params, &channel).fer / exact - 1.0).abs() < 1e-8);
}

#[test]
fn hard_decoding_follows_the_binomial_formula() {
    let params = common::params("--n 256 --t 8 --extended --eta 0");
    for crossover in [0.2, 0.03, 1e-2, 1e-4] {
        let exact: f64 = binomial(256, crossover).skip(9).map(|(_, mass)| mass).sum();
        assert!((hard_fer(params.code(), crossover) / exact - 1.0).abs() < 1e-10, "{crossover}");
    }
}

/// With one level of the tree the discrepancy trigger adds nothing, so the integral must give the binomial tail.
#[test]
fn the_integral_is_whole_on_every_preset() {
    for (preset, bits) in Preset::all().iter().zip((2..=8).cycle()) {
        let params = common::params(&format!("--preset {} --eta 12 --rmax 1 --llr-bits {bits}", preset.name));
        for ebn0 in [-20.0, 5.0, 8.0, 10.0, 12.0, 40.0] {
            let channel = Channel::of(&params, ebn0);
            let exact = hard_fer(params.code(), channel.crossover());
            let found = Prediction::new(&params, &channel).fer;
            assert!(
                params.code().extended() || (found - exact).abs() <= 1e-7 * exact + 1e-250,
                "{} at {ebn0}: {found:e} against {exact:e}",
                preset.name
            );
        }
    }
}

#[test]
fn gives_the_known_gains() {
    for (flags, hard, gains) in [
        ("--n 255 --eta 8 --rmax 4", 6.74, [0.79, 1.02]),
        ("--n 255 --eta 8 --rmax 8", 6.74, [0.94, 1.17]),
        ("--n 255 --eta 16 --rmax 6", 6.74, [1.26, 1.47]),
        ("--n 4200 --eta 8 --rmax 8", 7.97, [0.51, 0.64]),
    ] {
        for (trigger, known) in ["discrepancy", "every-vertex"].into_iter().zip(gains) {
            let gain = gain_of(&format!("{flags} --t 8 --trigger {trigger}"), 1e-6);
            assert!((gain.hard_ebn0 - hard).abs() < 0.01, "{flags}: {gain:?}");
            assert!((gain.decibels() - known).abs() < 0.03 && !gain.loose, "{flags} {trigger}: {gain:?}");
        }
    }
}

#[test]
fn gives_the_known_gains_of_few_bits_and_finds_their_amplitude() {
    for (flags, amplitude, known) in [
        ("--n 4200 --llr-bits 4", 32, 0.84),
        ("--n 4200 --llr-bits 3 --reads 5", 16, 0.82),
        ("--n 4200 --llr-bits 3 --reads 3", 10, 0.75),
        ("--n 255 --llr-bits 3", 8, 1.50),
        ("--n 255 --reads 3", 5, 1.38),
    ] {
        let flags = format!("{flags} --t 8 --eta 12 --trigger every-vertex");
        let gain = gain_of(&format!("{flags} --amplitude {amplitude}"), 1e-6).decibels();
        let best = best_scale(&common::params(&flags), 1e-6);
        assert!((gain - known).abs() < 0.02 && (best.gain - known).abs() < 0.04, "{flags}: {gain}, {best:?}");
        assert!(best.amplitude <= f64::from(amplitude), "{flags}: {best:?}");
    }
}

/// The known rates were simulated, and are good to about 15%.
#[test]
fn gives_the_known_rates_of_a_quorum() {
    for (witnesses, quorum, known) in [(24, 2, 6.9e-7), (16, 1, 7.9e-7), (16, 2, 3.0e-6)] {
        let flags =
            format!("--n 255 --t 8 --eta 12 --rmax 8 --trigger quorum --witnesses {witnesses} --quorum {quorum}");
        let params = common::params(&flags);
        let found = Prediction::new(&params, &Channel::of(&params, 5.24)).fer;
        assert!((found / known - 1.0).abs() < 0.15, "{flags}: {found:e}");
    }
}

/// The rates of frame errors and of wrong codewords, over so many frames of the zero word.
fn simulated(params: &Params, ebn0: f64, frames: u32) -> [f64; 2] {
    let (noise, mut decoder) = (Noise::new(&Channel::of(params, ebn0), 1, 0), Decoder::new(params));
    let mut llrs = vec![0; params.code().n()];
    let mut rates = [0.0; 2];
    for frame in 0..frames {
        noise.fill(frame.into(), &mut llrs);
        let decision = decoder.decode(&llrs);
        let (failed, wrong) = (decision.status == Status::Failed, decision.codeword(&llrs).contains(&true));
        rates[0] += f64::from(failed || wrong) / f64::from(frames);
        rates[1] += f64::from(!failed && wrong) / f64::from(frames);
    }
    rates
}

#[test]
fn wrong_codewords_are_estimated_within_a_factor_of_three() {
    for (flags, ebn0) in [
        ("--n 127 --t 3 --eta 0", 5.0),
        ("--n 128 --t 3 --extended --eta 0", 5.0),
        ("--n 127 --t 5 --search on-failure", 4.0),
        ("--n 127 --t 5 --trigger every-vertex", 3.5),
        ("--n 127 --t 5 --trigger quorum --search first", 4.0),
        ("--n 127 --t 3 --quorum 1 --accept 30", 4.5),
        ("--n 127 --t 5 --trigger every-vertex --max-cost 50", 3.0),
    ] {
        let params = common::params(flags);
        let (found, channel) = (simulated(&params, ebn0, 30_000)[1], Channel::of(&params, ebn0));
        let estimate = Prediction::new(&params, &channel).undetected(&params, &channel, 0.0);
        assert!((0.33..3.0).contains(&(found / estimate)), "{flags}: {found:e}, estimated as {estimate:e}");
    }
}

/// The known rates come from weighted simulations.
#[test]
fn gives_the_known_rates_of_accept() {
    for (flags, ebn0, known) in [
        ("--n 127 --t 3 --quorum 1 --accept 20", 6.05, 1.9e-6),
        ("--n 127 --t 3 --quorum 1 --accept 16", 6.05, 6.1e-7),
        ("--n 127 --t 3 --quorum 2 --accept 16", 6.05, 2.6e-6),
        ("--n 63 --t 3 --quorum 2 --accept 16", 6.1, 9.1e-7),
        ("--n 255 --t 4 --eta 10 --quorum 1 --accept 26", 6.0, 3.8e-7),
    ] {
        let params = common::params(flags);
        let estimate = Prediction::new(&params, &Channel::of(&params, ebn0)).estimate;
        assert!((0.5..2.0).contains(&(estimate / known)), "{flags}: {estimate:e}");
    }
}

#[test]
fn the_likely_gain_allows_for_first_parities_and_costs() {
    for flags in [
        "--n 127 --t 5 --trigger quorum --search first",
        "--n 127 --t 5 --trigger every-vertex --search first",
        "--n 64 --t 3 --extended --search first",
        "--n 63 --t 3 --parities 1 --trigger quorum --search first",
        "--n 127 --t 3 --quorum 1 --accept 24",
        "--preset 800gbase-lr1 --trigger every-vertex",
        "--preset ieee-802.3dj-inner --trigger every-vertex",
        "--n 127 --t 5 --trigger every-vertex --max-cost 30",
    ] {
        let (params, fer) = (common::params(flags), 4e-3);
        let ebn0 = Gain::likely(&params, fer).ebn0;
        let (found, bound) =
            (simulated(&params, ebn0, 50_000)[0], Prediction::new(&params, &Channel::of(&params, ebn0)).fer);
        assert!((0.5..2.0).contains(&(found / fer)) && bound < 1.2 * found, "{flags}: {found:e}, at least {bound:e}");
    }
}

#[test]
fn is_loose_for_small_t_but_not_for_hard_decoding() {
    assert!(gain_of("--n 63 --t 2 --trigger every-vertex", 1e-4).loose);
    assert!(gain_of("--n 255 --t 2 --search on-failure", 1e-4).loose);
    assert!(!gain_of("--n 63 --t 2 --eta 0", 1e-4).loose);
}
