//! The decoders that a plan weighs.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet, HashMap},
};

use chasegen_model::{
    Engine, Params, Search, Settings, Trigger,
    cores::fixed::FixedLayout,
    predict::{Channel, Gain, Outlook, best_scale, first_in_time},
};
use serde_json::{Value, json};

use super::{Goal, accepting, changed};
use crate::{Error, cores};

const ETAS: [usize; 12] = [0, 2, 3, 4, 6, 8, 10, 12, 14, 16, 24, 32];

/// Larger trees hold the stream up for hundreds of thousands of clocks, so they are tried only when asked for.
const MOST_VERTICES: u64 = 1 << 14;

/// The same for a search that ends at its first candidate, which seldom gets far.
const MOST_FIRST_VERTICES: u64 = 1 << 16;

/// Once a level of the tree adds less than this many dB, no deeper one is tried.
const LEAST_STEP: f64 = 0.003;

/// A latency will do if it adds at most this share to the frame error rate, which is about 0.02 dB.
const LATE_SHARE: f64 = 0.25;

/// The clocks of the model that a sample of `max-cycles` may take, for each of hundreds of cores.
const SAMPLE_CLOCKS: u64 = 30_000;

/// A decoder, and what it buys and costs at the target rate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// What to generate.
    pub params: Params,
    /// An estimate, for ECP5.
    pub luts: f64,
    /// Whether this is the smallest that meets the goal.
    pub chosen: bool,
    #[doc(hidden)]
    pub outlook: Outlook,
}

impl Choice {
    /// The Eb/N0 that it needs, in dB.
    pub fn ebn0(&self) -> f64 {
        self.outlook.gain.ebn0
    }

    /// The Eb/N0 that hard decoding needs.
    pub fn hard_ebn0(&self) -> f64 {
        self.outlook.gain.hard_ebn0
    }

    /// Their difference. It is calculated, less an estimate of the searches that are cut short.
    pub fn gain(&self) -> f64 {
        self.outlook.gain.decibels()
    }

    /// An estimate of the mean clocks a frame, at that Eb/N0.
    pub fn clocks(&self) -> f64 {
        self.outlook.clocks
    }

    /// Whether it takes a beat on every clock.
    pub fn holds_line_rate(&self) -> bool {
        self.outlook.holds_line_rate()
    }

    /// The command that generates it.
    #[doc(hidden)]
    pub fn command(&self) -> String {
        format!("chasegen generate {} --out core", self.params.flags())
    }

    /// The columns of `chasegen plan --csv`, by name.
    pub fn figures(&self) -> Value {
        let Self { params, outlook, .. } = self;
        json!({
            "eta": params.eta(), "rmax": params.rmax(), "trigger": params.trigger(), "engine": params.engine(),
            "gain": self.gain(), "ebn0": self.ebn0(), "loose": outlook.gain.loose,
            "cycles_mean": self.clocks(), "luts": self.luts.round() as u64,
            "chosen": self.chosen, "generate": self.command(),
            "search": params.search(), "latency": params.latency(), "holds_line_rate": self.holds_line_rate(),
            "cuts": outlook.cuts, "accept": params.accept(), "quorum": params.quorum(), "witnesses": params.witnesses(),
            "amplitude": params.amplitude(),
        })
    }

    /// Whether `other` is too little better, in gain and in clocks, to be worth any more LUTs.
    fn is_as_good_as(&self, other: &Self) -> bool {
        self.ebn0() <= other.ebn0() + 0.01
            && self.outlook.clocks <= other.outlook.clocks * 1.03
            && self.outlook.holds_line_rate() >= other.outlook.holds_line_rate()
    }

    /// Smallest first, then fastest, then by gain.
    pub(super) fn by_price(&self, other: &Self) -> Ordering {
        self.luts
            .total_cmp(&other.luts)
            .then(self.outlook.clocks.total_cmp(&other.outlook.clocks))
            .then(self.ebn0().total_cmp(&other.ebn0()))
    }
}

fn given_or<T: Copy>(given: Option<T>, all: impl IntoIterator<Item = T>) -> Vec<T> {
    given.map_or_else(|| all.into_iter().collect(), |given| vec![given])
}

/// Each decoder that differs in eta, rmax, trigger or engine, wherever `settings` leaves those open.
fn decoders(settings: &Settings) -> Result<Vec<Params>, Error> {
    let (mut found, mut trial) = (Vec::new(), settings.clone());
    let is_wanted = |params: &Params| {
        let most = if params.search() == Search::First { MOST_FIRST_VERTICES } else { MOST_VERTICES };
        settings.eta.and(settings.rmax).is_some() || params.tree_vertices() <= most
    };
    for eta in given_or(settings.eta, ETAS) {
        for rmax in given_or(settings.rmax, eta.min(1)..=eta) {
            for trigger in given_or(settings.trigger, [Trigger::Discrepancy, Trigger::EveryVertex, Trigger::Quorum]) {
                for engine in given_or(settings.engine, [Engine::Horner, Engine::Scan, Engine::Parallel]) {
                    (trial.eta, trial.rmax, trial.trigger, trial.engine) =
                        (Some(eta), Some(rmax), Some(trigger), Some(engine));
                    // The quorum is what makes a first candidate cheap to find.
                    let is_first = trigger == Trigger::Quorum && settings.max_cost.is_none();
                    trial.search = settings.search.or(is_first.then_some(Search::First));
                    found.extend(trial.resolve().ok().filter(is_wanted));
                }
            }
        }
    }
    // With nothing found, the settings as they stand give the error that says why.
    Ok(if found.is_empty() { vec![settings.resolve()?] } else { found })
}

/// The decoder with a fixed latency: the least power of two that costs next to no gain.
fn with_latency(params: &Params, channel: &Channel, fer: f64) -> Option<Params> {
    let with = |latency: u32| changed(params, |it| it.latency = Some(latency));
    let cores: Vec<Params> = (4..=20).filter_map(|power| with(1 << power)).collect();
    let line = FixedLayout::new(cores.first()?);
    if line.search.is_none() {
        return with(line.least_latency as u32);
    }
    first_in_time(&cores, channel, LATE_SHARE * fer).cloned()
}

fn with_and_without_latency(params: Params, gain: Gain, fer: f64) -> impl Iterator<Item = Choice> {
    let kind = cores::of(&params);
    let could_keep_up = kind.timing().stalls && (kind.search().is_none() || params.search() == Search::First);
    let fixed = could_keep_up.then(|| with_latency(&params, &Channel::of(&params, gain.ebn0), fer));
    [params].into_iter().chain(fixed.flatten()).map(move |params| Choice {
        outlook: Outlook::new(&params, gain, fer, SAMPLE_CLOCKS),
        luts: cores::of(&params).luts(),
        chosen: false,
        params,
    })
}

/// Every choice for the goal's frame error rate.
pub(super) fn all(settings: &Settings, goal: &Goal) -> Result<Vec<Choice>, Error> {
    let (fer, mut gains, mut choices) = (goal.fer, HashMap::new(), Vec::new());
    let (mut loose, mut deepest) = (BTreeSet::new(), HashMap::new());
    let kin = |params: &Params| (params.eta(), params.trigger().to_string(), params.search().to_string());
    let decoders = decoders(settings)?;
    // A cost that is given is in steps of the scale, so that must stay.
    let (mut amplitudes, is_open) = (HashMap::new(), settings.amplitude.is_none() && settings.accept.is_none());
    for params in &decoders {
        params.check_one_code()?;
        goal.check_running()?;
        // The decoder of this eta that reaches furthest needs the finest steps.
        let furthest = || decoders.iter().filter(|other| other.eta() == params.eta()).max_by_key(|other| other.reach());
        let amplitude = *amplitudes.entry(params.eta()).or_insert_with(|| {
            let open = furthest().filter(|furthest| is_open && furthest.reach() > 0);
            open.map_or(params.amplitude(), |furthest| best_scale(furthest, fer).amplitude)
        });
        let amplitude = settings.amplitude.or(Some(amplitude).filter(|&amplitude| amplitude != params.amplitude()));
        let params = changed(params, |it| it.amplitude = amplitude).expect("the amplitude is within its limits");
        deepest.insert(kin(&params), params.clone());
        // The hardware changes the gain only by the searches that it cuts short.
        let by_rmax: &mut BTreeMap<usize, Gain> = gains.entry(kin(&params)).or_default();
        let mut shallower = by_rmax.range(..params.rmax()).rev().map(|(_, gain)| gain.ebn0);
        if shallower.next().zip(shallower.next()).is_some_and(|(last, before)| before - last < LEAST_STEP) {
            continue;
        }
        let gain = *by_rmax.entry(params.rmax()).or_insert_with(|| Gain::likely(&params, fer));
        // Costs are worth their logic only where wrong candidates matter.
        if gain.loose && params.search() == Search::First {
            loose.insert(kin(&params));
        }
        choices.extend(with_and_without_latency(params, gain, fer));
    }
    for params in loose.iter().map(|kin| &deepest[kin]) {
        goal.check_running()?;
        for (params, gain) in accepting::variants(params, settings, fer) {
            choices.extend(with_and_without_latency(params, gain, fer));
        }
    }
    Ok(choices)
}

/// The choices that no other beats on gain, clocks and size at once: those that hold the line rate and then the others,
/// each by rising gain.
pub(super) fn unbeaten(choices: &[Choice]) -> Vec<Choice> {
    let mut sorted = choices.to_vec();
    sorted.sort_by(Choice::by_price);
    let mut kept: Vec<Choice> = Vec::new();
    for choice in sorted {
        if !kept.iter().any(|cheaper| cheaper.is_as_good_as(&choice)) {
            kept.push(choice);
        }
    }
    kept.sort_by(|a, b| b.ebn0().total_cmp(&a.ebn0()));
    kept.sort_by_key(|choice| !choice.outlook.holds_line_rate());
    kept
}
