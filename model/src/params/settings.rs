//! Every parameter, declared once. Its flag, its key, its keyword in Python and its place in `info` follow from this.

use super::{BitOrder, Emit, Engine, Search, Trigger, declare::parameters};

// A simulation's results hold the settings. Only the first release's keys stand there when they have no value.
parameters! {
    Code {
        /// A standard's code by name; `chasegen presets` lists them
        preset: String [value_name = "NAME"];
        /// Up to 64 codes over one field, chosen for each frame by s_axis_tid: n:t, a preset, or a preset's start and *
        #[serde(skip_serializing_if = "Option::is_none")]
        codes: Vec<String> [value_name = "LIST", value_delimiter = ','];
        /// Bits sent, any extension bit included
        n: usize;
        /// Errors that hard decoding corrects, 1 to 128
        t: usize;
        /// Message bits, in place of t
        k: usize;
        /// The field is GF(2^m), 3 to 16 (default: the least that fits)
        m: usize;
        /// The field's primitive polynomial, 0x hex or decimal (default: by m)
        poly: u32 [value_parser = parse_poly];
        /// The last bit makes the number of ones even
        extended: bool [num_args = 0..=1, require_equals = true, default_missing_value = "true", value_name = "BOOL"];
        /// The generator gets a factor x^N + 1: 1 makes the word even, 2 its odd and its even positions (default: 0)
        #[serde(skip_serializing_if = "Option::is_none")]
        parities: usize [value_name = "N"];
        /// The generator polynomial, in place of t, m, poly and parities: 0x hex, 0o octal, 0b binary or decimal
        #[serde(skip_serializing_if = "Option::is_none")]
        generator: String [value_name = "G"];
        /// XORed onto the last n - k bits, its lowest bit onto the last; `erased` makes the word of all ones a codeword
        #[serde(skip_serializing_if = "Option::is_none")]
        parity_mask: String [value_name = "HEX|erased"];
    }
    "Decoding" {
        /// Weak positions to try flipping, up to 32; 0 decodes hard decisions only (default: 8)
        eta: usize => usize, "The number η of weak positions; 0 for a hard-decision decoder.";
        /// Most weak positions flipped at once (default: eta)
        rmax: usize => usize, "The depth of the tree; 0 for a hard-decision decoder.";
        /// Bits of an LLR that count, 2 to 8; 1 takes packed hard bits and needs eta 0 (default: 6)
        llr_bits: usize [value_name = "Q"] => usize, "The bits Q of an LLR that count.";
        /// What starts a root search (default: discrepancy; quorum with --latency or --accept; every-vertex in the parallel engine)
        trigger: Trigger => Trigger, "What starts a root search.";
        /// Least reliable positions that the quorum trigger watches, eta to 64 (default: twice eta)
        #[serde(skip_serializing_if = "Option::is_none")]
        witnesses: usize [value_name = "V"] => usize,
            "The number V of witnesses, the least reliable BCH positions; `eta` unless the trigger is `quorum`.";
        /// Witnesses, besides those flipped, at which a locator must be zero, 1 to t (default: 2)
        #[serde(skip_serializing_if = "Option::is_none")]
        quorum: usize [value_name = "S"] => usize,
            "The quorum S: a candidate of more than t positions has at most t − S that are no witnesses. It is 1 for \
             `discrepancy` and 0 for `every-vertex`.";
        /// Which frames get a Chase search (default: on-failure, or first with --latency; always if hard decoding often
        /// miscorrects; first with --accept)
        search: Search => Search, "Which frames get a Chase search.";
        /// Fail a frame rather than flip more than t bits whose reliabilities add up to more than this (default: no limit)
        #[serde(skip_serializing_if = "Option::is_none")]
        max_cost: u32 [value_name = "C"] => Option<u32>, "The most that a candidate of more than t flips may cost.";
        /// Take the first candidate that costs at most this, and failing that the cheapest (default: the first, at any cost)
        #[serde(skip_serializing_if = "Option::is_none")]
        accept: u32 [value_name = "C"] => Option<u32>, "The most that a candidate may cost to end a `first` search.";
        /// A frame that hard decoding fails and that has at most N zeros, 0 to t, is an erased page: all ones
        #[serde(skip_serializing_if = "Option::is_none")]
        erased: usize [value_name = "N"] => Option<usize>,
            "The most zeros with which a frame that hard decoding fails is an erased page.";
        /// Which bits come out (default: message)
        emit: Emit => Emit, "Which bits come out.";
    }
    "Channel" {
        /// The magnitude of a noiseless bit, in steps of the LLRs; it changes no Verilog (default: 2^(Q-2))
        #[serde(skip_serializing_if = "Option::is_none")]
        amplitude: f64 [value_name = "STEPS"] => Option<f64>;
        /// The LLRs come from N reads of a memory cell, at thresholds a step apart: N is odd, and at least 3
        #[serde(skip_serializing_if = "Option::is_none")]
        reads: usize [value_name = "N"] => Option<usize>, "The reads of a memory cell that give an LLR, if they limit its range.";
    }
    "Hardware" {
        /// Positions per clock: 1, 2, 4, 8, 16, 32 or 64; with the parallel engine, any multiple of 8 up to 512 (default: 8)
        width: usize => usize, "Positions per clock.";
        /// How the hardware tries the patterns (default: horner; scan for quorum or first)
        engine: Engine => Engine, "How the hardware tries the patterns.";
        /// End a frame's search after this many clocks, with the best candidate so far (default: no limit)
        max_cycles: u32 [value_name = "N"] => Option<u32>, "The clocks after which the hardware ends a search.";
        /// Never stall the input, and answer in exactly this many clocks, up to 2^20; a late search is cut short
        #[serde(skip_serializing_if = "Option::is_none")]
        latency: u32 [value_name = "L"] => Option<u32>,
            "The clocks from a frame's first beat in to its last beat out, if the user fixed them.";
        /// Where the earliest bit of a packed byte sits (default: msb)
        bit_order: BitOrder => BitOrder, "Where the earliest bit of a packed byte sits on the ports.";
        /// Prefix of every module and file name (default: bch)
        name: String => String;
    }
}

/// Reads a polynomial written in `0x` hex or in decimal.
pub(super) fn parse_poly(text: &str) -> Result<u32, String> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => text.parse(),
    }
    .map_err(|_| "write it in hex, as 0x11d, or in decimal, as 285; a code's generator goes in --generator".to_owned())
}
