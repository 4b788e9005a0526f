//! The one validated set of parameters that feeds the reference, the model and the generator.

mod channel;
mod choices;
mod code;
mod declare;
mod decoding;
mod file;
mod generator;
mod hardware;
mod list;
mod over;
mod resolve;
mod settings;
mod well_known;

pub use channel::checked_amplitude;
pub use choices::{BitOrder, Emit, Engine, Search, Trigger};
pub(crate) use decoding::{LARGEST_ETA, MOST_WITNESSES, tree_vertices};
pub use file::FileError;
pub use settings::Settings;

use toml::Value;

use self::settings::Resolved;
use crate::Code;

/// A code and a decoder for it, checked and with every default resolved.
#[derive(Clone, Debug, PartialEq)]
pub struct Params {
    code: Code,
    list: list::List,
    resolved: Resolved,
}

impl Params {
    /// The code; in a core that has several, the first.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// How many more than t BCH positions a candidate can have.
    #[doc(hidden)]
    pub fn reach(&self) -> usize {
        self.rmax().saturating_sub(usize::from(self.trigger() == Trigger::Discrepancy))
    }

    /// A frame with at most so many errors is decoded right without a search. With `always`, those are the frames that
    /// leave every other codeword out of reach.
    #[doc(hidden)]
    pub fn settled_errors(&self) -> usize {
        let dearest = u32::from(self.reliability(i8::MAX)).max(1);
        let cheap = self.accept().filter(|_| self.reach() > 0).map_or(usize::MAX, |most| (most / dearest) as usize);
        self.code.t().saturating_sub(if self.search() == Search::Always { self.reach() } else { 0 }).min(cheap)
    }

    /// Whether this frame, which carried the word of zeros, is sure to be decoded right without a search. Only its
    /// negative LLRs count.
    #[doc(hidden)]
    pub fn settles(&self, llrs: &[i8]) -> bool {
        let wrong = || llrs.iter().filter(|&&llr| llr < 0);
        let is_cheap = |most| wrong().map(|&llr| u32::from(self.reliability(llr))).sum::<u32>() <= most;
        let errors = wrong().count();
        errors <= self.settled_errors() || (errors <= self.code.t() && self.accept().is_some_and(is_cheap))
    }

    /// Whether a candidate of this cost ends a `first` search.
    #[inline]
    pub(crate) fn accepts(&self, cost: impl FnOnce() -> u32) -> bool {
        self.accept().is_none_or(|most| cost() <= most)
    }

    /// The prefix of module names, a plain Verilog identifier.
    pub fn name(&self) -> &str {
        &self.resolved.name
    }

    /// Bits that come out of the decoder for each frame.
    pub fn output_bits(&self) -> usize {
        self.emit().bits(&self.code)
    }

    /// Vertices in the tree of test patterns, the root included.
    pub fn tree_vertices(&self) -> u64 {
        tree_vertices(self.eta(), self.rmax())
    }

    /// The magnitude of an LLR, saturated to `llr_bits`.
    #[inline]
    pub fn reliability(&self, llr: i8) -> u8 {
        llr.unsigned_abs().min((1 << (self.llr_bits() - 1)) - 1)
    }

    /// Settings that resolve to these parameters.
    pub fn settings(&self) -> Settings {
        let (mut decoder, mut code) = (self.resolved.settings(), self.code.unmasked_settings());
        if self.trigger() != Trigger::Quorum {
            (decoder.witnesses, decoder.quorum) = (None, None);
        }
        code.parity_mask = self.code.parity_mask();
        if !self.codes().is_empty() {
            let (codes, parity_mask) = (Some(self.list.names.clone()), self.list.parity_mask.clone());
            code = Settings { codes, parity_mask, n: None, t: None, ..code };
        }
        decoder.or(code)
    }

    /// Every parameter that is not of the code, by the name of its method.
    #[doc(hidden)]
    pub fn report(&self) -> &impl serde::Serialize {
        &self.resolved
    }

    /// The same decoder without a parity mask or erased pages, for which the word of all zeros is a codeword.
    #[doc(hidden)]
    pub fn unmasked(&self) -> Self {
        Self {
            code: self.code.unmasked(),
            resolved: Resolved { erased: None, ..self.resolved.clone() },
            ..self.alone(0)
        }
    }

    /// The same code for a software decoder without a search.
    pub(crate) fn hard_only(&self) -> Self {
        let resolved =
            Resolved { eta: 0, rmax: 0, witnesses: 0, max_cost: None, accept: None, ..self.resolved.clone() };
        Self { resolved, ..self.clone() }
    }

    /// The key and the value of each setting that has one, and the heading under which `--help` lists it.
    #[doc(hidden)]
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, String, String)> {
        let table = toml::Table::try_from(self.settings()).expect("settings are plain values");
        Settings::keys().filter_map(move |(heading, key)| {
            let value = match table.get(&key)? {
                Value::Integer(poly) if key == "poly" => format!("{poly:#x}"),
                Value::Array(words) => words.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(","),
                Value::Float(number) => number.to_string(),
                Value::String(word) => word.clone(),
                other => other.to_string(),
            };
            Some((heading, key, value))
        })
    }

    /// The flags that resolve to these parameters. None of them needs quoting in a shell.
    pub fn flags(&self) -> String {
        let flag = |(_, key, value): (_, String, String)| match key.as_str() {
            "extended" => (value == "true").then(|| format!("--{key}")),
            _ => Some(format!("--{key} {value}")),
        };
        self.entries().filter_map(flag).collect::<Vec<_>>().join(" ")
    }
}
