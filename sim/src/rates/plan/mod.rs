//! Which decoders for a code are worth building.
//!
//! ```
//! use chasegen_sim::rates::plan::Goal;
//!
//! let mut goal = Goal::new(1e-6);
//! goal.gain = Some(0.5);
//! let plan = goal.plan(&chasegen_model::Settings::from_toml("n = 255\nt = 8\nengine = 'horner'\nrmax = 3")?)?;
//! assert!(plan.choices[0].chosen && plan.choices[0].gain() >= 0.5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accepting;
mod choices;
mod goal;
mod line_rate;
mod scale;

use chasegen_model::{Params, Settings};

pub use self::{
    choices::Choice,
    goal::{FER_RANGE, Goal},
    line_rate::{Advice, shortfall},
};
#[doc(hidden)]
pub use self::{line_rate::shortfall_at, scale::coarseness};
use crate::Error;

/// The largest error of [`Choice::luts`] on the cores that docs/error-rates.md lists.
#[doc(hidden)]
pub const SIZE_ERROR_PERCENT: u32 = 22;

/// The decoders that no other beats on gain, clocks and size at once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// Any that was chosen, then those that hold the line rate, and then the others, each by rising gain.
    pub choices: Vec<Choice>,
    /// Says so if only a decoder that stalls meets the goal.
    pub warning: Option<Advice>,
}

/// `params` with a change, if they are still valid.
fn changed(params: &Params, change: impl FnOnce(&mut Settings)) -> Option<Params> {
    let mut settings = params.settings();
    change(&mut settings);
    settings.resolve().ok()
}

impl Goal<'_> {
    /// Varies eta, rmax, trigger, engine, latency, accept and amplitude, wherever `settings` leaves them open.
    pub fn plan(&self, settings: &Settings) -> Result<Plan, Error> {
        self.check()?;
        let mut settings = settings.clone();
        settings.amplitude = self.amplitude.or(settings.amplitude);
        let mut all = choices::all(&settings, self)?;
        let fastest = all.iter().map(Choice::clocks).fold(f64::MAX, f64::min);
        if let Some(limit) = self.max_clocks {
            all.retain(|choice| choice.clocks() <= limit);
            if all.is_empty() {
                let help = format!("the fastest takes {fastest:.1}; a larger --width takes fewer");
                return Err(Error::input(format!("every choice takes more than {limit} clocks a frame"), help));
            }
        }
        let mut plan = Plan { choices: choices::unbeaten(&all), warning: None };
        if let Some(ebn0) = self.ebn0.or(self.gain.map(|gain| all[0].hard_ebn0() - gain)) {
            let chosen = self.choose(&all, ebn0)?;
            plan.warning = self.is_too_slow(chosen).then(|| self.warning(&all));
            plan.choices.retain(|choice| choice.params != chosen.params);
            plan.choices.insert(0, Choice { chosen: true, ..chosen.clone() });
        }
        Ok(plan)
    }

    fn is_too_slow(&self, choice: &Choice) -> bool {
        self.max_clocks.is_none() && !choice.holds_line_rate()
    }

    /// The cheapest choice that needs at most `ebn0`. Without `max_clocks`, it holds the line rate if any does.
    fn choose<'a>(&self, all: &'a [Choice], ebn0: f64) -> Result<&'a Choice, Error> {
        let enough = all.iter().filter(|choice| choice.ebn0() <= ebn0);
        enough.min_by(|a, b| self.is_too_slow(a).cmp(&self.is_too_slow(b)).then(a.by_price(b))).ok_or_else(|| {
            let hard_ebn0 = all[0].hard_ebn0();
            let best = all.iter().map(Choice::ebn0).fold(hard_ebn0, f64::min);
            Error::input(
                format!("no choice reaches {:e} at {ebn0:.2} dB, a gain of {:.2} dB", self.fer, hard_ebn0 - ebn0),
                format!(
                    "the best needs {best:.3} dB, a gain of {:.3} dB; try a larger t, or give --eta and --rmax for a larger tree",
                    hard_ebn0 - best
                ),
            )
        })
    }

    fn warning(&self, all: &[Choice]) -> Advice {
        let best = all.iter().filter(|choice| !self.is_too_slow(choice)).map(Choice::ebn0).reduce(f64::min);
        let help = best.map_or("leave trigger, engine, search and max-cycles to plan".to_owned(), |best| {
            format!("the best that holds it gains {:.2} dB", all[0].hard_ebn0() - best)
        });
        let message = "no choice with that gain holds the line rate, so the source must be able to wait".to_owned();
        Advice { message, help }
    }
}
