//! The sizes and clock counts of the parallel decoder.

use super::patterns::{Slot, slots};
use crate::{
    Element, Emit, Params, Search,
    cycle::{Layout, bits_for},
};

const CHECK_CLOCKS: usize = 2;
const TABLE_CLOCKS: usize = 2;
const MERGER_CLOCKS: usize = 2;
/// From an answer's push to the pop of its frame's first hard decisions, and from there to the skid buffer's output.
const FETCH_CLOCKS: usize = 3;
const FLIP_CLOCKS: usize = 3;

/// The shape of a parallel decoder. What concerns the search means nothing with eta = 0.
#[derive(Clone, Debug)]
pub struct ParallelLayout {
    pub frame: Layout,
    slots: Vec<Slot>,

    pub bch_positions: usize,
    /// The lanes that a frame uses on the way in, that can hold a BCH position, and that it uses on the way out.
    pub lanes: usize,
    pub bch_lanes: usize,
    pub output_lanes: usize,
    pub sends_extension: bool,

    /// Checks beside the syndromes: the parity of all positions, and then that of the odd ones.
    pub parity_checks: usize,
    pub check_bits: usize,
    /// In an answer: one for each weak position, and t more.
    pub locators: usize,

    /// Zero for a single lane.
    pub lane_bits: usize,
    pub position_bits: usize,
    /// Entries in one beat's sorted list.
    pub beat_ranks: usize,
    /// Bits of the key by which a picker knows a lane.
    pub key_bits: usize,

    pub testers: usize,
    /// Patterns that each tester tries on a frame, one a clock.
    pub rounds: usize,
    pub round_bits: usize,
    /// Whether the patterns depend on the frame's parity, which is then the top bit of a turn, above the round.
    pub follows_parity: bool,
    pub turn_bits: usize,
    pub turns: usize,
    pub knockout_levels: usize,
    pub trusts_hard: bool,
    /// `None` too if no candidate can cost more.
    pub max_cost: Option<usize>,
    pub cost_bits: usize,
    pub candidate_bits: usize,

    /// The clocks that each module takes.
    pub check_clocks: usize,
    pub table_clocks: usize,
    pub solver_clocks: usize,
    pub beat_sorter_clocks: usize,
    pub sorter_clocks: usize,
    pub picker_clocks: usize,
    pub lookup_clocks: usize,
    /// From a tester's turn to its roots, and to its candidate.
    pub solved_clocks: usize,
    pub tester_clocks: usize,
    pub tournament_clocks: usize,
    /// From a frame's last beat out of the framer to its answer.
    pub answer_clocks: usize,
    /// From a frame's first beat in to its last beat out, both counted.
    pub latency: usize,

    pub reliability_words: usize,
    pub buffer_words: usize,
    pub answer_words: usize,
}

/// Bits that can number so many things; none for one.
fn index_bits(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}

/// Words of memory for a delay. An FPGA's small memories have 16, so a few more are cheaper as registers.
fn words_for(clocks: usize) -> usize {
    if clocks < 20 { clocks.min(16) } else { clocks }
}

impl ParallelLayout {
    pub fn new(params: &Params) -> Self {
        let layout = &Layout::new(params);
        let Layout { t, m, eta, width, beats, reliability_bits, .. } = *layout;
        let (code, extension) = (params.code(), usize::from(layout.extended));
        let bch_lanes = width.min(code.bch_positions());
        let lane_bits = index_bits(bch_lanes);
        let parity_checks = code.parities() + extension;

        let slots = slots(params);
        let testers = slots.len().div_ceil(beats);
        let rounds = slots.len().div_ceil(testers);
        let follows_parity = code.parities() > 0;
        let turn_bits = (index_bits(rounds) + usize::from(follows_parity)).max(1);
        let dearest = (params.rmax() + t + extension) * ((1 << reliability_bits) - 1);
        let max_cost = params.max_cost().map(|limit| limit as usize).filter(|&limit| limit < dearest);
        let cost_bits = bits_for(dearest);

        // With two errors: a table, a product, the quadratic's solution and another product. Then the verdict.
        let solver_clocks = if t == 2 { TABLE_CLOCKS + 3 } else { 0 } + 1;
        let beat_sorter_clocks = MERGER_CLOCKS * lane_bits;
        let sorter_clocks = beat_sorter_clocks + if beats > 1 { eta } else { 0 };
        let key_bits = if beats > 1 { bits_for(width).max(2) } else { m };
        // One clock to take the key, and one for each two of its bits.
        let picker_clocks = 1 + key_bits.div_ceil(2);
        let lookup_clocks = if beats > 1 { TABLE_CLOCKS } else { 0 } + picker_clocks;
        let solved_clocks = 1 + solver_clocks;
        let tester_clocks = solved_clocks + lookup_clocks + 1 + usize::from(max_cost.is_some());
        let tournament_clocks = index_bits(testers) + usize::from(rounds > 1);
        let answer_clocks = match eta {
            0 => CHECK_CLOCKS + solver_clocks,
            _ => sorter_clocks + TABLE_CLOCKS + rounds - 1 + tester_clocks + tournament_clocks,
        };
        // The ring must not be full on the clock that frees a frame's first word.
        let buffer_words = beats + answer_clocks + FETCH_CLOCKS;

        Self {
            frame: layout.clone(),
            slots,
            bch_positions: code.bch_positions(),
            lanes: width.min(code.n()),
            bch_lanes,
            output_lanes: width.min(params.output_bits()),
            sends_extension: code.extended() && params.emit() == Emit::Codeword,
            parity_checks,
            check_bits: t * m + parity_checks,
            locators: eta + t,
            lane_bits,
            position_bits: index_bits(beats) + lane_bits,
            beat_ranks: eta.min(bch_lanes),
            key_bits,
            testers,
            rounds,
            round_bits: index_bits(rounds),
            follows_parity,
            turn_bits,
            turns: 1 << turn_bits,
            knockout_levels: index_bits(testers),
            trusts_hard: params.search() == Search::OnFailure,
            max_cost,
            cost_bits,
            candidate_bits: 2 + cost_bits + eta + 1 + t * m,
            check_clocks: CHECK_CLOCKS,
            table_clocks: TABLE_CLOCKS,
            solver_clocks,
            beat_sorter_clocks,
            sorter_clocks,
            picker_clocks,
            lookup_clocks,
            solved_clocks,
            tester_clocks,
            tournament_clocks,
            answer_clocks,
            latency: beats + answer_clocks + FETCH_CLOCKS + FLIP_CLOCKS + layout.output_beats,
            reliability_words: words_for(sorter_clocks + TABLE_CLOCKS + solved_clocks),
            buffer_words,
            answer_words: buffer_words.div_ceil(beats),
        }
    }

    /// The mask that a tester tries in a round, on a frame of even or odd weight. Spare slots repeat the last.
    pub fn pattern(&self, tester: usize, round: usize, odd: bool) -> u8 {
        let slot = round.min(self.rounds - 1) * self.testers + tester;
        self.slots[slot.min(self.slots.len() - 1)][usize::from(odd)]
    }

    pub fn locator(&self, position: usize) -> Element {
        self.frame.params.code().field().gamma(-(position as i64))
    }

    /// The BCH position that has this locator.
    pub fn position(&self, locator: Element) -> Option<usize> {
        let field = self.frame.params.code().field();
        Some((field.order() - field.log(locator)?) % field.order()).filter(|&position| position < self.bch_positions)
    }

    /// What a one in this position adds to the checks: from bit 0 up, to S1, any S3, and the parity checks.
    pub fn column(&self, position: usize) -> u32 {
        let (code, field) = (self.frame.params.code(), self.frame.params.code().field());
        let parities = (1 | (position as u32 % 2) << 1) & ((1 << self.parity_checks) - 1);
        let power = |index: usize| u32::from(field.gamma(-(((2 * index + 1) * position) as i64)));
        (0..code.t()).rev().fold(parities, |column, index| column << field.m() | power(index))
    }

    /// The checks of the positions of a frame that hold a one. The extension bit counts for the parity alone.
    pub fn checks(&self, ones: impl Iterator<Item = usize>) -> u32 {
        let extension = 1 << (self.check_bits - self.parity_checks);
        ones.fold(0, |sum, position| {
            sum ^ if position < self.bch_positions { self.column(position) } else { extension }
        })
    }

    /// The checks of the parity mask, and so of every codeword as it is sent.
    pub fn mask_checks(&self) -> u32 {
        let mask = self.frame.params.code().mask();
        self.checks((0..mask.len()).filter(|&position| mask[position]))
    }
}
