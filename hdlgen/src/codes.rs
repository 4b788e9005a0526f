//! The values that differ between the codes of a core.
//!
//! In a core for one code each is a constant. With several it is a function of the code's index, which travels with
//! each frame.

use chasegen_model::{
    Element,
    cycle::{Layout, RootLayout, bits_for},
};

use crate::context::{Context, Number, hex};

/// One literal for each code.
pub(crate) struct Table {
    pub bits: usize,
    pub meaning: &'static str,
    pub values: Vec<String>,
}

impl Table {
    /// Each value that is not the first code's, with the codes that have it.
    pub fn cases(&self) -> Vec<(Vec<usize>, &String)> {
        let having = |value: &String| (0..self.values.len()).filter(|&code| self.values[code] == *value).collect();
        let new = self.values.iter().enumerate().skip(1).filter(|&(code, value)| !self.values[..code].contains(value));
        new.map(|(_, value)| (having(value), value)).collect()
    }
}

/// The tables of a core.
pub(crate) struct Codes<'a>(pub &'a Context);

impl Codes<'_> {
    pub fn table(&self, bits: usize, meaning: &'static str, value: impl Fn(&Layout) -> String) -> Table {
        Table { bits, meaning, values: self.0.each_code().iter().map(value).collect() }
    }

    pub fn numbers(&self, bits: usize, meaning: &'static str, value: impl Fn(&Layout) -> usize) -> Table {
        self.table(bits, meaning, |code| format!("{bits}'d{}", value(code)))
    }

    fn lanes(&self, width: usize, meaning: &'static str, lanes: impl Fn(&Layout) -> usize) -> Table {
        self.table(width, meaning, |code| hex(width, |lane| lane < lanes(code)))
    }

    /// The number, from 0, of the last of so many steps.
    fn last_of(&self, meaning: &'static str, count: impl Fn(&Layout) -> usize) -> Table {
        let most = self.0.each_code().iter().map(&count).max().unwrap_or(1);
        self.numbers(bits_for(most - 1), meaning, |code| count(code) - 1)
    }

    /// Where a beat has so many positions.
    pub fn last_beat(&self, width: impl Number) -> Table {
        self.last_of("the number of a frame's last beat", |code| code.n.div_ceil(width.get()))
    }

    pub fn last_message_beat(&self) -> Table {
        self.last_of("the number of a message's last beat", |code| code.message_beats)
    }

    pub fn last_output_beat(&self) -> Table {
        self.numbers(self.0.beat_bits, "the last beat that goes out", |code| code.output_beats - 1)
    }

    pub fn last_iteration(&self) -> Table {
        self.last_of("the number of the last iteration", |code| code.t)
    }

    pub fn t(&self, bits: impl Number) -> Table {
        self.numbers(bits.get(), "the errors that hard decoding corrects", |code| code.t)
    }

    pub fn last_lanes(&self) -> Table {
        self.lanes(self.0.width, "the lanes in use on a frame's last beat", |code| code.last_lanes)
    }

    pub fn last_output_lanes(&self) -> Table {
        self.lanes(self.0.width, "the lanes in use on the last beat out", |code| code.last_output_lanes)
    }

    pub fn last_message_lanes(&self) -> Table {
        self.lanes(self.0.width, "the lanes in use on a message's last beat", |code| code.last_message_lanes)
    }

    pub fn last_bch_lanes(&self, width: impl Number) -> Table {
        let width = width.get();
        self.lanes(width, "the BCH positions in the last beat", |code| code.last_bch_lanes_at(width))
    }

    pub fn extension_lane(&self, width: impl Number) -> Table {
        let width = width.get();
        self.table(width, "the extension bit", |code| hex(width, |lane| lane == code.last_bch_lanes_at(width)))
    }

    /// The bits of a word, with its reliabilities above its hard decisions, that belong to a frame's last beat.
    pub fn last_word_mask(&self) -> Table {
        let (width, bits) = (self.0.width, self.0.word_bits);
        let lane = |bit: usize| if bit < width { bit } else { (bit - width) / self.0.reliability_bits };
        self.table(bits, "what a frame's last beat has of a word", |code| hex(bits, |bit| lane(bit) < code.last_lanes))
    }

    /// β to this power. A shorter frame's syndromes come out as if each error's locator were divided by β.
    pub fn stretch(&self, power: impl Number) -> Table {
        let context = self.0;
        self.table(context.m, "a power of beta", |code| context.gamma(power.get() * context.shortfall(code)))
    }

    /// The point of the beat that `weakest` holds at its start, which is four before the first.
    pub fn first_origin(&self) -> Table {
        let context = self.0;
        self.table(context.m, "the first beat is held after four advances", |code| {
            let stretch = if context.is_first() { context.shortfall(code) } else { 0 };
            context.element(context.field.gamma(stretch as i64 - 4 * context.width as i64))
        })
    }

    /// A power of the factor from a position's point in this root search to its point in the walk.
    pub fn replay_stretch(&self, power: i64, roots: &RootLayout) -> Table {
        let context = self.0;
        self.table(context.m, "a power of b", |code| {
            context.element(context.field.gamma(power * roots.stretch(context, code)))
        })
    }

    /// The parity mask's odd syndromes, as the line sums them.
    pub fn mask_syndromes(&self) -> Table {
        let (context, m) = (self.0, self.0.m);
        self.table(context.t * m, "the parity mask's odd syndromes", |code| {
            let centre = context.centre() as i64 - context.shortfall(code) as i64;
            let positions = || masked_positions(code).filter(|&position| position < code.params.code().bch_positions());
            let sum = |order: i64| positions().fold(0, |sum, p| sum ^ context.field.gamma(order * (centre - p as i64)));
            let sums: Vec<Element> = (1..2 * context.t as i64).step_by(2).map(sum).collect();
            hex(context.t * m, |bit| sums[bit / m] >> (bit % m) & 1 == 1)
        })
    }

    /// Likewise its parity. Two bits of parity change places with each beat of one lane.
    pub fn mask_parity(&self) -> Table {
        let bits = self.0.check_bits();
        self.table(bits, "the parity mask's parity", |code| {
            let place = |position: usize| if code.width == 1 { code.n - 1 - position } else { position } % bits;
            hex(bits, |bit| masked_positions(code).filter(|&position| place(position) == bit).count() % 2 == 1)
        })
    }

    /// The advances from a frame's last beat to its mark, of which the longest code takes so many.
    pub fn mark_delays(&self, longest: impl Number, bits: impl Number) -> Table {
        let delay = |code: &Layout| longest.get() + self.0.beats - code.beats;
        self.numbers(bits.get(), "the advances from a frame's last beat to its mark", delay)
    }
}

fn masked_positions(code: &Layout) -> impl Iterator<Item = usize> {
    code.params.code().mask().iter().enumerate().filter(|&(_, &masked)| masked).map(|(position, _)| position)
}

impl Context {
    pub fn codes(&self) -> Codes<'_> {
        Codes(self)
    }

    pub fn masked(&self) -> bool {
        self.each_code().iter().any(|code| masked_positions(code).next().is_some())
    }
}
