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
    /// Up to 64 codes over one field, chosen for each frame by s_axis_tid: n:t, a preset, or a preset's start and *
    #[cfg_attr(feature = "clap", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Code"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub codes: Option<Vec<String>>,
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
    /// The generator gets a factor x^N + 1: 1 makes the word even, 2 its odd and its even positions (default: 0)
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Code"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parities: Option<usize>,
    /// The generator polynomial, in place of t, m, poly and parities: 0x hex, 0o octal, 0b binary or decimal
    #[cfg_attr(feature = "clap", arg(long, value_name = "G", help_heading = "Code"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub generator: Option<String>,
    /// XORed onto the last n - k bits, its lowest bit onto the last; `erased` makes the word of all ones a codeword
    #[cfg_attr(feature = "clap", arg(long, value_name = "HEX|erased", help_heading = "Code"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parity_mask: Option<String>,
    /// Weak positions to try flipping, up to 32; 0 decodes hard decisions only (default: 8)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub eta: Option<usize>,
    /// Most weak positions flipped at once (default: eta)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub rmax: Option<usize>,
    /// Bits of an LLR that count, 2 to 8; 1 takes packed hard bits and needs eta 0 (default: 6)
    #[cfg_attr(feature = "clap", arg(long, value_name = "Q", help_heading = "Decoding"))]
    pub llr_bits: Option<usize>,
    /// What starts a root search (default: discrepancy; quorum with --latency; every-vertex in the parallel engine)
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
    /// Fail a frame rather than flip more than t bits whose reliabilities add up to more than this (default: no limit)
    #[cfg_attr(feature = "clap", arg(long, value_name = "C", help_heading = "Decoding"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_cost: Option<u32>,
    /// A frame that hard decoding fails and that has at most N zeros, 0 to t, is an erased page: all ones
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Decoding"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub erased: Option<usize>,
    /// Which bits come out (default: message)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Decoding"))]
    pub emit: Option<Emit>,
    /// Positions per clock: 1, 2, 4, 8, 16, 32 or 64; with the parallel engine, any multiple of 8 up to 512 (default: 8)
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Hardware"))]
    pub width: Option<usize>,
    /// How the hardware tries the patterns (default: horner; scan for quorum or first)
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
    .map_err(|_| "write it in hex, as 0x11d, or in decimal, as 285; a code's generator goes in --generator".to_owned())
}
