//! The defaults and limits of the parameters that shape only the hardware.

use super::{Engine, Search, Settings, Trigger};
use crate::Error;

const WIDTHS: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];
const LONGEST_LATENCY: u32 = 1 << 20;
const LONGEST_NAME: usize = 48;

impl Settings {
    pub(super) fn checked_engine(&self, trigger: Trigger, search: Search) -> Result<Engine, Error> {
        let needs_scan = match (trigger, search) {
            (Trigger::Quorum, _) => "trigger = quorum",
            (_, Search::First) => "search = first",
            _ => return Ok(self.engine.unwrap_or(Engine::Horner)),
        };
        match self.engine.unwrap_or(Engine::Scan) {
            Engine::Scan => Ok(Engine::Scan),
            engine => Err(Error::new(
                format!("{needs_scan} does not work with engine = {engine}"),
                "use --engine scan, or leave engine out",
            )),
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

    pub(super) fn checked_width(&self) -> Result<usize, Error> {
        let width = self.width.unwrap_or(8);
        let nearest = WIDTHS.into_iter().min_by_key(|choice| choice.abs_diff(width)).unwrap_or(8);
        if width == nearest {
            return Ok(width);
        }
        Err(Error::new(format!("width = {width} is not 1, 2, 4, 8, 16, 32 or 64"), format!("the nearest is {nearest}")))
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
