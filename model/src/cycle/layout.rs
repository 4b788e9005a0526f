//! The sizes that every part of a core shares. Each part derives a small layout of its own from these.

use crate::{
    BitOrder, Field, Params, Search,
    stream::{Beat, Bits},
};

/// Bits that can hold `largest`; at least one.
pub fn bits_for(largest: usize) -> usize {
    largest.max(1).ilog2() as usize + 1
}

/// The shape of a frame on a core's ports and inside it.
///
/// In a core for several codes each size is the largest that any of them has, and `of` gives those of one code.
#[derive(Clone, Debug)]
pub struct Layout {
    codes: Vec<Layout>,
    /// The index of this layout's code, which goes on `s_axis_tid`.
    pub id: u8,
    pub params: Params,
    pub field: Field,
    pub n: usize,
    pub k: usize,
    pub t: usize,
    pub m: usize,
    pub eta: usize,
    pub llr_bits: usize,
    pub width: usize,
    pub extended: bool,
    pub parities: usize,
    pub parity_bits: usize,

    /// Beats in a codeword, in a message, and out of the decoder.
    pub beats: usize,
    pub message_beats: usize,
    pub output_beats: usize,
    /// Lanes in use on the last beat of each of those.
    pub last_lanes: usize,
    pub last_message_lanes: usize,
    pub last_output_lanes: usize,
    /// BCH positions in a codeword's last beat; none if it holds just the extension bit.
    pub last_bch_lanes: usize,
    /// Bits of the decoder's `s_axis_tdata`, and of a port with packed bits.
    pub input_bits: usize,
    pub packed_bits: usize,

    /// How many more than t BCH positions a candidate can have.
    pub reach: usize,
    /// Whether the tree can hold a candidate at all. If not, the core has no soft logic.
    pub searches: bool,
    pub reliability_bits: usize,
    /// Bits of a degree or a number of flips, with a sign.
    pub count_bits: usize,
}

/// A memory that the Verilog leaves to synthesis to infer.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Memory {
    /// Its instance in the decoder.
    pub name: String,
    pub words: usize,
    /// In a word.
    pub bits: usize,
    /// Whether it is read on a clock edge, as block RAM needs.
    pub registered: bool,
}

impl Memory {
    pub(crate) fn ram(name: &str, words: usize, bits: usize) -> Self {
        Self { name: name.to_owned(), words, bits, registered: true }
    }

    pub(crate) fn register_file(name: &str, words: usize, bits: usize) -> Self {
        Self { registered: false, ..Self::ram(name, words, bits) }
    }

    pub(crate) fn inside(self, instance: &str) -> Self {
        Self { name: format!("{instance}.{}", self.name), ..self }
    }
}

impl Layout {
    pub fn new(params: &Params) -> Self {
        let alone = |id: usize| Self { id: id as u8, ..Self::of_one_code(&params.alone(id)) };
        let codes: Vec<Self> = (0..params.codes().len()).map(alone).collect();
        let Some(longest) = codes.iter().max_by_key(|code| code.length()).cloned() else {
            return Self::of_one_code(params);
        };
        let most = |of: fn(&Self) -> usize| codes.iter().map(of).max().unwrap_or(0);
        Self {
            id: 0,
            params: params.clone(),
            k: most(|code| code.k),
            t: most(|code| code.t),
            parity_bits: most(|code| code.parity_bits),
            message_beats: most(|code| code.message_beats),
            output_beats: most(|code| code.output_beats),
            count_bits: most(|code| code.count_bits),
            codes,
            ..longest
        }
    }

    fn of_one_code(params: &Params) -> Self {
        let code = params.code();
        let (n, k, t, width) = (code.n(), code.k(), code.t(), params.width());
        let last_lanes_of = |bits: usize| (bits - 1) % width + 1;
        let packed_bits = width.max(8);
        // A candidate's pattern needs a quorum of witnesses beyond it.
        let reach = params.reach().min(params.witnesses().saturating_sub(params.quorum()));
        Self {
            codes: Vec::new(),
            id: 0,
            params: params.clone(),
            field: code.field().clone(),
            n,
            k,
            t,
            m: code.field().m(),
            eta: params.eta(),
            llr_bits: params.llr_bits(),
            width,
            extended: code.extended(),
            parities: code.parities(),
            parity_bits: code.bch_positions() - k,
            beats: n.div_ceil(width),
            message_beats: k.div_ceil(width),
            output_beats: params.output_bits().div_ceil(width),
            last_lanes: last_lanes_of(n),
            last_message_lanes: last_lanes_of(k),
            last_output_lanes: last_lanes_of(params.output_bits()),
            last_bch_lanes: last_lanes_of(n) - usize::from(code.extended()),
            input_bits: if params.llr_bits() == 1 { packed_bits } else { 8 * width },
            packed_bits,
            reach,
            searches: reach > 0,
            reliability_bits: if reach > 0 { params.llr_bits() - 1 } else { 0 },
            count_bits: bits_for((t + reach + 1).max(2 * params.rmax())) + 1,
        }
    }

    /// Whether the core has `codes`, and so the ports `tid`.
    pub fn several(&self) -> bool {
        !self.codes.is_empty()
    }

    /// Bits of a code's index inside such a core.
    pub fn code_bits(&self) -> Option<usize> {
        self.codes.len().checked_sub(1).map(bits_for)
    }

    /// The layout of each of the core's codes.
    pub fn each_code(&self) -> &[Self] {
        if self.several() { &self.codes } else { std::slice::from_ref(self) }
    }

    /// The layout of the code with this index. One past the list is taken as 0.
    pub fn of(&self, id: impl Into<usize>) -> &Self {
        self.codes.get(id.into()).unwrap_or(&self.each_code()[0])
    }

    /// The code whose latency is `latency`.
    pub fn longest(&self) -> &Self {
        self.each_code().iter().max_by_key(|code| code.length()).unwrap_or(self)
    }

    /// What makes one code longer than another.
    fn length(&self) -> (usize, usize) {
        (self.n, self.k)
    }

    pub fn fewest_beats(&self) -> usize {
        self.each_code().iter().map(|code| code.beats).min().unwrap_or(self.beats)
    }

    /// BCH positions in the last beat of a frame that goes so many positions at a time.
    pub fn last_bch_lanes_at(&self, width: usize) -> usize {
        (self.n - 1) % width + 1 - usize::from(self.extended)
    }

    /// Bits of a beat inside the decoder: a hard decision and a reliability for each lane.
    pub fn word_bits(&self) -> usize {
        self.width * (1 + self.reliability_bits)
    }

    /// Bits that hold a word's parity: one, or with `parities = 2` one for its odd positions and one for its even.
    pub fn check_bits(&self) -> usize {
        self.parities.max(1)
    }

    /// Whether the hard decoder's answer can have t + 1 flips and be subject to `max-cost`. Only the search has costs.
    pub fn weighs_hard_flips(&self) -> bool {
        self.extended && self.eta > 0 && self.params.max_cost().is_some()
    }

    pub fn highest_cost(&self) -> usize {
        self.terms() * ((1 << self.reliability_bits) - 1)
    }

    pub fn cost_bits(&self) -> usize {
        bits_for(self.highest_cost())
    }

    /// Whether the core searches in order of mask.
    pub fn is_first(&self) -> bool {
        self.searches && self.params.search() == Search::First
    }

    /// Bits of all that such a search keeps of the key equation: a discrepancy and a pivot for each iteration.
    pub fn key_step_bits(&self) -> usize {
        self.t * (self.m + 1)
    }

    /// The positions by which a code's beats are fewer than the longest's. γ to this power is the key equation's β.
    pub fn shortfall(&self, code: &Self) -> usize {
        (self.beats - code.beats) * self.width
    }

    /// `accept`, if a candidate can cost more and another can be looked for.
    pub fn accept(&self) -> Option<usize> {
        self.params.accept().map(|cost| cost as usize).filter(|&cost| cost < self.highest_cost())
    }

    /// Whether a search can be ended before it is done.
    pub fn may_cut_short(&self) -> bool {
        self.searches && self.params.max_cycles().or(self.params.latency()).is_some()
    }

    /// Coefficients of the longest locator.
    pub fn terms(&self) -> usize {
        self.t + self.reach + 1
    }

    /// Turns lanes into a packed port's bits, or those into lanes. Bits beyond the width stay beyond it, or are lost.
    pub(crate) fn reorder(&self, bits: Bits) -> Bits {
        match self.params.bit_order() {
            BitOrder::Lsb => bits,
            BitOrder::Msb => bits.mirrored(self.width),
        }
    }

    /// The lanes of a beat of packed bits.
    pub(crate) fn lanes_in(&self, beat: &Beat) -> Bits {
        let used = u8::MAX >> (8 - self.width.min(8));
        self.reorder(Bits::from_bytes(beat.data[..self.packed_bits / 8].iter().map(|byte| byte & used)))
    }
}
