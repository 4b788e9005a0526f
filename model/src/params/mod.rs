//! The one validated set of parameters that feeds the reference, the model and the generator.

mod choices;
mod code;
mod decoding;
mod file;
mod generator;
mod hardware;
mod list;
mod over;
mod resolve;
mod settings;

pub use choices::{BitOrder, Emit, Engine, Search, Trigger};
pub(crate) use decoding::{LARGEST_ETA, MOST_WITNESSES, tree_vertices};
pub use file::FileError;
pub use settings::Settings;

use crate::Code;

/// A code and a decoder for it, checked and with every default resolved.
#[derive(Clone, Debug, PartialEq)]
pub struct Params {
    code: Code,
    list: list::List,
    eta: usize,
    rmax: usize,
    llr_bits: usize,
    trigger: Trigger,
    witnesses: usize,
    quorum: usize,
    search: Search,
    max_cost: Option<u32>,
    erased: Option<usize>,
    emit: Emit,
    width: usize,
    engine: Engine,
    max_cycles: Option<u32>,
    latency: Option<u32>,
    bit_order: BitOrder,
    name: String,
}

impl Params {
    /// The code; in a core that has several, the first.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The number η of weak positions; 0 for a hard-decision decoder.
    pub fn eta(&self) -> usize {
        self.eta
    }

    /// The depth of the tree; 0 for a hard-decision decoder.
    pub fn rmax(&self) -> usize {
        self.rmax
    }

    /// The bits Q of an LLR that count.
    pub fn llr_bits(&self) -> usize {
        self.llr_bits
    }

    /// What starts a root search.
    pub fn trigger(&self) -> Trigger {
        self.trigger
    }

    /// The number V of witnesses, the least reliable BCH positions; `eta` unless the trigger is `quorum`.
    pub fn witnesses(&self) -> usize {
        self.witnesses
    }

    /// The quorum S: a candidate of more than t positions has at most t − S that are no witnesses. It is 1 for
    /// `discrepancy` and 0 for `every-vertex`.
    pub fn quorum(&self) -> usize {
        self.quorum
    }

    /// How many more than t BCH positions a candidate can have.
    #[doc(hidden)]
    pub fn reach(&self) -> usize {
        self.rmax.saturating_sub(usize::from(self.trigger == Trigger::Discrepancy))
    }

    /// A frame with at most so many errors is decoded right without a search. With `always`, those are the frames that
    /// leave every other codeword out of reach.
    #[doc(hidden)]
    pub fn settled_errors(&self) -> usize {
        self.code.t().saturating_sub(if self.search == Search::Always { self.reach() } else { 0 })
    }

    /// Which frames get a Chase search.
    pub fn search(&self) -> Search {
        self.search
    }

    /// The most that a candidate of more than t flips may cost.
    pub fn max_cost(&self) -> Option<u32> {
        self.max_cost
    }

    /// The most zeros with which a frame that hard decoding fails is an erased page.
    pub fn erased(&self) -> Option<usize> {
        self.erased
    }

    /// Which bits come out.
    pub fn emit(&self) -> Emit {
        self.emit
    }

    /// Positions per clock.
    pub fn width(&self) -> usize {
        self.width
    }

    /// How the hardware tries the patterns.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The clocks after which the hardware ends a search.
    pub fn max_cycles(&self) -> Option<u32> {
        self.max_cycles
    }

    /// The clocks from a frame's first beat in to its last beat out, if the user fixed them.
    pub fn latency(&self) -> Option<u32> {
        self.latency
    }

    /// Where the earliest bit of a packed byte sits on the ports.
    pub fn bit_order(&self) -> BitOrder {
        self.bit_order
    }

    /// The prefix of module names, a plain Verilog identifier.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Bits that come out of the decoder for each frame.
    pub fn output_bits(&self) -> usize {
        self.emit.bits(&self.code)
    }

    /// Vertices in the tree of test patterns, the root included.
    pub fn tree_vertices(&self) -> u64 {
        tree_vertices(self.eta, self.rmax)
    }

    /// The magnitude of an LLR, saturated to `llr_bits`.
    #[inline]
    pub fn reliability(&self, llr: i8) -> u8 {
        llr.unsigned_abs().min((1 << (self.llr_bits - 1)) - 1)
    }

    /// Settings that resolve to these parameters.
    pub fn settings(&self) -> Settings {
        let by_quorum = self.trigger == Trigger::Quorum;
        let mut code = Settings { parity_mask: self.code.parity_mask(), ..self.code.unmasked_settings() };
        if !self.codes().is_empty() {
            let (codes, parity_mask) = (Some(self.list.names.clone()), self.list.parity_mask.clone());
            code = Settings { codes, parity_mask, n: None, t: None, ..code };
        }
        Settings {
            eta: Some(self.eta),
            rmax: Some(self.rmax),
            llr_bits: Some(self.llr_bits),
            trigger: Some(self.trigger),
            witnesses: by_quorum.then_some(self.witnesses),
            quorum: by_quorum.then_some(self.quorum),
            search: Some(self.search),
            max_cost: self.max_cost,
            erased: self.erased,
            emit: Some(self.emit),
            width: Some(self.width),
            engine: Some(self.engine),
            max_cycles: self.max_cycles,
            latency: self.latency,
            bit_order: Some(self.bit_order),
            name: Some(self.name.clone()),
            ..code
        }
    }

    /// The same decoder without a parity mask or erased pages, for which the word of all zeros is a codeword.
    #[doc(hidden)]
    pub fn unmasked(&self) -> Self {
        Self { code: self.code.unmasked(), erased: None, ..self.alone(0) }
    }

    /// The same code for a software decoder without a search.
    pub(crate) fn hard_only(&self) -> Self {
        Self { eta: 0, rmax: 0, witnesses: 0, max_cost: None, ..self.clone() }
    }

    /// The flags that resolve to these parameters. None of them needs quoting in a shell.
    pub fn flags(&self) -> String {
        let flag = |line: &str| match line.split_once(" = ") {
            Some(("version", _) | ("extended", "false")) | None => None,
            Some(("extended", _)) => Some("--extended".to_owned()),
            Some(("codes", _)) => Some(format!("--codes {}", self.list.names.join(","))),
            Some((key, value)) => Some(format!("--{key} {}", value.trim_matches('"'))),
        };
        self.to_toml().lines().filter_map(flag).collect::<Vec<_>>().join(" ")
    }
}
