//! The defaults and limits of the parameters that shape only the hardware.

use super::{Engine, Params, Search, Settings, Trigger};
use crate::{
    Code, Error,
    cores::{self, fixed::FixedLayout},
    cycle::Layout,
    stream::MOST_LANES,
};

const WIDTHS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];
const LONGEST_LATENCY: u32 = 1 << 20;
const LONGEST_NAME: usize = 48;

/// The parallel engine's limits.
const PARALLEL_T: usize = 2;
const PARALLEL_M: usize = 10;
const PARALLEL_ETA: usize = 8;
const PARALLEL_WIDTH: usize = MOST_LANES;

impl Engine {
    pub(super) fn has_trigger(self, trigger: Trigger) -> bool {
        match self {
            Self::Horner => trigger != Trigger::Quorum,
            Self::Scan => true,
            Self::Parallel => trigger == Trigger::EveryVertex,
        }
    }

    pub(super) fn has_search(self, search: Search) -> bool {
        self == Self::Scan || search != Search::First
    }

    fn widths(self) -> impl Iterator<Item = usize> {
        let widest = if self == Self::Parallel { PARALLEL_WIDTH } else { 0 };
        WIDTHS.into_iter().chain((8..=widest).step_by(8))
    }
}

impl Params {
    /// The limits that follow from the hardware's own sizes and clock counts.
    pub(super) fn check_layout(&self) -> Result<(), Error> {
        if let (Engine::Parallel, Some(_)) = (self.engine(), self.latency()) {
            let latency = cores::of(self).timing().least_latency;
            return Err(Error::new(
                format!(
                    "latency does not work with engine = parallel: its design fixes this core's at {latency} clocks"
                ),
                "leave latency out, or use --engine scan",
            ));
        }
        let layout = self.max_cost().filter(|_| self.engine() != Engine::Parallel).map(|_| Layout::new(self));
        if layout.is_some_and(|layout| layout.weighs_hard_flips() && !layout.searches) {
            return Err(Error::new(
                "max-cost needs a core that searches, and no pattern of these parameters can give a candidate",
                "use --trigger every-vertex, or leave max-cost out",
            ));
        }
        self.latency().map_or(Ok(()), |_| FixedLayout::new(self).check())
    }
}

impl Settings {
    pub(super) fn checked_engine(&self, trigger: Trigger, search: Search) -> Result<Engine, Error> {
        let horner_can = Engine::Horner.has_trigger(trigger) && Engine::Horner.has_search(search);
        let engine = self.engine.unwrap_or(if horner_can { Engine::Horner } else { Engine::Scan });
        let (lacking, instead) = match engine {
            _ if !engine.has_trigger(trigger) => (format!("trigger = {trigger}"), "--trigger every-vertex"),
            _ if !engine.has_search(search) => (format!("search = {search}"), "--search on-failure or always"),
            _ => return Ok(engine),
        };
        Err(Error::new(
            format!("{lacking} does not work with engine = {engine}"),
            format!("use --engine scan, or {instead}"),
        ))
    }

    /// Whether the parallel engine takes this code and these settings.
    pub(super) fn check_parallel(&self, code: &Code, eta: usize) -> Result<(), Error> {
        let (t, m) = (code.t(), code.field().m());
        for (key, value, most) in [("t", t, PARALLEL_T), ("m", m, PARALLEL_M), ("eta", eta, PARALLEL_ETA)] {
            if value > most {
                return Err(Error::new(
                    format!("{key} = {value} is over the parallel engine's limit of {most}"),
                    format!("use --engine scan or horner, or at most --{key} {most}"),
                ));
            }
        }
        if let Some(key) = self.codes.as_ref().map(|_| "codes").or(self.erased.map(|_| "erased")) {
            return Err(Error::new(
                format!("{key} does not work with engine = parallel"),
                "use --engine scan or horner",
            ));
        }
        match self.max_cycles {
            Some(_) => Err(Error::new(
                "max-cycles does not work with engine = parallel, which has one latency and cuts no search short",
                "leave max-cycles out, or use --engine scan",
            )),
            None => Ok(()),
        }
    }

    pub(super) fn check_clocks(&self) -> Result<(), Error> {
        match (self.max_cycles, self.latency) {
            (Some(_), Some(_)) => Err(Error::new(
                "latency and max-cycles cannot both be given",
                "leave max-cycles out: a fixed latency already ends a search that is late",
            )),
            (Some(0), _) => Err(Error::new("max-cycles is 0", "give at least 1, or leave it out for no limit")),
            (_, Some(latency)) if !(1..=LONGEST_LATENCY).contains(&latency) => Err(Error::new(
                format!("latency = {latency} is outside 1 to 2^20"),
                format!(
                    "give up to {LONGEST_LATENCY} clocks, or leave it out for a core that takes what time it needs"
                ),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn checked_width(&self, engine: Engine, code: &Code, eta: usize) -> Result<usize, Error> {
        let width = self.width.unwrap_or(8);
        let nearest = engine.widths().min_by_key(|choice| choice.abs_diff(width)).unwrap_or(8);
        if width == nearest {
            return Ok(width);
        }
        let choices = match engine {
            Engine::Parallel => format!("1, 2, 4 or a multiple of 8 up to {PARALLEL_WIDTH}"),
            Engine::Horner | Engine::Scan => "1, 2, 4, 8, 16, 32 or 64".to_owned(),
        };
        let fits_parallel = Engine::Parallel.widths().any(|w| w == width)
            && self.latency.is_none()
            && self.check_parallel(code, eta).is_ok();
        let hint = if fits_parallel { "; or use --engine parallel, which takes this width" } else { "" };
        Err(Error::new(format!("width = {width} is not {choices}"), format!("the nearest is {nearest}{hint}")))
    }

    pub(super) fn checked_name(&self) -> Result<String, Error> {
        let name = self.name.as_deref().unwrap_or("bch");
        let tidy: String = name
            .chars()
            .skip_while(|c| !c.is_ascii_alphabetic())
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
            .take(LONGEST_NAME)
            .collect();
        if tidy == name && !name.is_empty() {
            return Ok(tidy);
        }
        Err(Error::new(
            format!("name {name:?} cannot start a Verilog module's name"),
            format!(
                "use a letter, then letters, digits and underscores, {LONGEST_NAME} at most, as in {}",
                if tidy.is_empty() { "bch" } else { &tidy }
            ),
        ))
    }
}
