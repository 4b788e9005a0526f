//! Parameters as a user gives them: partial, and not yet checked.

use serde::{Deserialize, Serialize};

use super::{BitOrder, Emit, Engine, Search, Trigger};

/// Parameters from flags or a file. [`Settings::resolve`] checks them and fills in the defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::Args), command(about = None, long_about = None))]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// A standard's code by name; `chasegen presets` lists them
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME", help_heading = "Code"))]
    pub preset: Option<String>,
    /// Bits sent, any extension bit included
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Code"))]
    pub n: Option<usize>,
    /// Errors that hard decoding corrects, 1 to 128
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Code"))]
    pub t: Option<usize>,
    /// Message bits, in place of t
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Code"))]
    pub k: Option<usize>,
    /// The field is GF(2^m), 3 to 16 (default: the least that fits)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Code"))]
    pub m: Option<usize>,
    /// The field's primitive polynomial, 0x hex or decimal (default: by m)
    #[cfg_attr(feature = "clap", arg(long, value_parser = parse_poly, help_heading = "Code"))]
    pub poly: Option<u32>,
    /// The last bit makes the number of ones even
    #[cfg_attr(
        feature = "clap",
        arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "true", value_name = "BOOL", help_heading = "Code")
    )]
    pub extended: Option<bool>,
    /// Weak positions to try flipping, up to 32; 0 decodes hard decisions only (default: 8)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub eta: Option<usize>,
    /// Most weak positions flipped at once (default: eta)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub rmax: Option<usize>,
    /// Bits of an LLR that count, 2 to 8; 1 takes packed hard bits and needs eta 0 (default: 6)
    #[cfg_attr(feature = "clap", arg(long, value_name = "Q", help_heading = "Decoding"))]
    pub llr_bits: Option<usize>,
    /// What starts a root search (default: discrepancy; quorum with --latency)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub trigger: Option<Trigger>,
    /// Least reliable positions that the quorum trigger watches, eta to 64 (default: twice eta)
    #[cfg_attr(feature = "clap", arg(long, value_name = "V", help_heading = "Decoding"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witnesses: Option<usize>,
    /// Witnesses, besides those flipped, at which a locator must be zero, 1 to t (default: 2)
    #[cfg_attr(feature = "clap", arg(long, value_name = "S", help_heading = "Decoding"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quorum: Option<usize>,
    /// Which frames get a Chase search (default: on-failure, or first with --latency; always if hard decoding often
    /// miscorrects)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub search: Option<Search>,
    /// Which bits come out (default: message)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub emit: Option<Emit>,
    /// Positions per clock: 1, 2, 4, 8, 16, 32 or 64 (default: 8)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Hardware"))]
    pub width: Option<usize>,
    /// How the hardware walks the tree (default: horner; scan for quorum or first)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Hardware"))]
    pub engine: Option<Engine>,
    /// End a frame's search after this many clocks, with the best candidate so far (default: no limit)
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Hardware"))]
    pub max_cycles: Option<u32>,
    /// Never stall the input, and answer in exactly this many clocks, up to 2^20; a late search is cut short
    #[cfg_attr(feature = "clap", arg(long, value_name = "L", help_heading = "Hardware"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latency: Option<u32>,
    /// Where the earliest bit of a packed byte sits (default: msb)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Hardware"))]
    pub bit_order: Option<BitOrder>,
    /// Prefix of every module and file name (default: bch)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Hardware"))]
    pub name: Option<String>,
}

/// Reads a polynomial written in `0x` hex or in decimal.
pub(super) fn parse_poly(text: &str) -> Result<u32, String> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => text.parse(),
    }
    .map_err(|_| "write it in hex, as 0x11d, or in decimal, as 285".to_owned())
}

impl Settings {
    /// These settings, with those of `base` wherever they are silent.
    ///
    /// `t` and `k` say the same thing, as do `m` and the degree of `poly`, so either one displaces both. A value of
    /// `base` yields where these settings rule it out, so that one flag can change a fully resolved file.
    pub fn over(self, base: Settings) -> Settings {
        let (t, k) = if self.t.or(self.k).is_some() { (self.t, self.k) } else { (base.t, base.k) };
        let fits_m = |poly: &u32| self.m.is_none_or(|m| poly.checked_ilog2().map(|d| d as usize) == Some(m));
        let horner = self.engine == Some(Engine::Horner);
        let trigger = self.trigger.or(base.trigger.filter(|&trigger| !(horner && trigger == Trigger::Quorum)));
        let keeps_quorum = !horner && trigger.is_none_or(|trigger| trigger == Trigger::Quorum);
        let needs_scan = self.trigger == Some(Trigger::Quorum) || self.search == Some(Search::First);
        let fits_witnesses = |&v: &usize| self.eta.is_none_or(|eta| eta <= v) && self.n.is_none_or(|n| v < n);
        // A new k may mean t = 1. A quorum of 2 is left to the default, which knows.
        let fits_quorum = |&s: &usize| self.t.is_none_or(|t| s <= t) && (self.k.is_none() || s != 2);
        Settings {
            preset: self.preset.or(base.preset),
            n: self.n.or(base.n),
            t,
            k,
            m: self.m.or(base.m.filter(|_| self.poly.is_none())),
            poly: self.poly.or(base.poly.filter(fits_m)),
            extended: self.extended.or(base.extended),
            eta: self.eta.or(base.eta),
            rmax: self.rmax.or(base.rmax.filter(|rmax| self.eta.is_none_or(|eta| (1..=eta).contains(rmax)))),
            llr_bits: self.llr_bits.or(base.llr_bits),
            trigger,
            witnesses: self.witnesses.or(base.witnesses.filter(|v| keeps_quorum && fits_witnesses(v))),
            quorum: self.quorum.or(base.quorum.filter(|s| keeps_quorum && fits_quorum(s))),
            search: self.search.or(base.search.filter(|&search| !(horner && search == Search::First))),
            emit: self.emit.or(base.emit),
            width: self.width.or(base.width),
            engine: self.engine.or(base.engine.filter(|_| !needs_scan)),
            max_cycles: self.max_cycles.or(base.max_cycles.filter(|_| self.latency.is_none())),
            latency: self.latency.or(base.latency.filter(|_| self.max_cycles.is_none())),
            bit_order: self.bit_order.or(base.bit_order),
            name: self.name.or(base.name),
        }
    }
}
