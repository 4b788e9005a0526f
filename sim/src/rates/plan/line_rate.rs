//! What to say of a core that cannot take a beat on every clock.

use std::fmt;

use chasegen_model::{
    Engine, Params, Search, Trigger, cores,
    predict::{Outlook, USUAL_FER},
    stream::Unit,
};

use super::{Choice, Goal, choices};

/// A warning, and what to try.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// What is wrong.
    pub message: String,
    /// What would cure it.
    pub help: String,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  help: {}", self.message, self.help)
    }
}

/// A core with the same code, ports and weak positions that holds the line rate. Of several codes it has the longest,
/// with settings that suit them all.
fn at_line_rate(core: &Params) -> Option<Choice> {
    let params = core.for_longest_code();
    let suits_all = |choice: &Choice| {
        let mut settings = choice.params.settings();
        (settings.codes, settings.n, settings.t) = (core.settings().codes, None, None);
        settings.codes.is_none() || settings.resolve().is_ok()
    };
    let with = |engine: Engine, trigger: Trigger| {
        let mut settings = params.settings();
        (settings.witnesses, settings.quorum, settings.max_cycles, settings.latency) = (None, None, None, None);
        // The user's LLRs keep their scale. A given `accept` stays too, since no flag takes it away.
        settings.amplitude = Some(params.amplitude());
        // A hard core has no search to vary, and the same line with either engine of the tree.
        if params.eta() > 0 || engine == Engine::Parallel {
            (settings.engine, settings.trigger) = (Some(engine), Some(trigger));
            settings.search.take_if(|search| params.eta() > 0 || *search == Search::First);
            settings.max_cost.take_if(|_| engine == Engine::Scan);
        }
        choices::all(&settings, &Goal::new(USUAL_FER)).unwrap_or_default()
    };
    let choices = with(Engine::Parallel, Trigger::EveryVertex).into_iter().chain(with(Engine::Scan, Trigger::Quorum));
    choices
        .filter(|choice| choice.outlook.holds_line_rate() && suits_all(choice))
        .min_by(|a, b| a.ebn0().total_cmp(&b.ebn0()))
}

/// The flags of `other` that `params` lacks.
fn changed_flags(params: &Params, other: &Params) -> String {
    let own: Vec<_> = params.entries().collect();
    // A hard core has a trigger only in name.
    let matters = |key: &str| key != "amplitude" && (params.eta() > 0 || key != "trigger");
    let changed = other.entries().filter(|entry| !own.contains(entry) && matters(&entry.1));
    changed.map(|(_, key, value)| format!("--{key} {value}")).collect::<Vec<_>>().join(" ")
}

/// Why a core does not hold the line rate at a frame error rate of 10⁻⁶, and what would; `None` if it does.
pub fn shortfall(core: &Params) -> Option<Advice> {
    shortfall_at(core, &Outlook::usual(core))
}

/// [`shortfall`], where the core's usual outlook is at hand.
pub fn shortfall_at(core: &Params, outlook: &Outlook) -> Option<Advice> {
    if outlook.holds_line_rate() {
        return None;
    }
    let params = &core.for_longest_code();
    let (kind, ebn0) = (cores::of(params), outlook.gain.ebn0);
    let (timing, beats) = (kind.timing(), kind.coding().ports(Unit::Decoder).input.most_beats());
    let cause = if !outlook.stalls {
        format!(
            "at {ebn0:.2} dB its searches need about {:.0}% of the clocks, so many are cut short",
            100.0 * outlook.load
        )
    } else if kind.search().is_some() {
        format!(
            "at {ebn0:.2} dB it takes about {:.1} clocks a frame where the line allows {beats}, and a search stalls its input \
             for up to {}",
            outlook.clocks, timing.longest_search
        )
    } else {
        format!("it takes {} clocks a frame where the line allows {beats}", timing.period)
    };
    let cure = at_line_rate(core).map_or("`chasegen plan` lists the cores that do".to_owned(), |choice| {
        let gain = if params.eta() > 0 { format!(", and gains {}", choice.outlook.gain_text()) } else { String::new() };
        format!("`{}` holds it{gain}", changed_flags(params, &choice.params))
    });
    Some(Advice {
        message: format!("this core cannot hold the line rate: {cause}"),
        help: format!("if the source cannot wait, {cure}"),
    })
}
