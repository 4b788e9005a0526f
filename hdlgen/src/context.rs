//! The values and the small pieces of Verilog syntax that fill the templates' holes.
//!
//! Askama passes a variable by reference and a sum by value, so numbers arrive as `impl Number`.

use std::{borrow::Borrow, fmt::Display, ops::Deref};

use chasegen_model::{
    BitOrder, Params,
    cores::Timing,
    cycle::{self, Layout},
};

pub(crate) trait Number: Copy {
    fn get(self) -> usize;
}

impl Number for usize {
    fn get(self) -> usize {
        self
    }
}

impl<T: Number> Number for &T {
    fn get(self) -> usize {
        (*self).get()
    }
}

/// A core's layout, and the names that go with it.
pub(crate) struct Context {
    layout: Layout,
    pub timing: Timing,
    pub name: String,
    pub poly: String,
    pub largest_reliability: usize,
    pub word_bits: usize,
    pub beat_bits: usize,
    pub lane_bits: usize,
    /// Of a code's index; 0 in a core for one code.
    pub code_bits: usize,
    /// Of a pass's number of flips, under their parity if the code has `parities`.
    pub tally_bits: usize,
    /// Of a hard pass's tally, which with `accept` has the cost of its flips on top.
    pub hard_tally_bits: usize,
    /// The bit of a packed port that holds lane 0, and the one that holds `lane`, in Verilog.
    pub first_bit: usize,
    pub packed_index: String,
}

impl Deref for Context {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        &self.layout
    }
}

/// A sized hex literal whose bit i is `bit(i)`.
pub(crate) fn hex(bits: usize, bit: impl Fn(usize) -> bool) -> String {
    let digit = |nibble: usize| (0..4).filter(|i| 4 * nibble + i < bits && bit(4 * nibble + i)).map(|i| 1 << i).sum();
    let digits: String = (0..bits.div_ceil(4)).rev().filter_map(|nibble| char::from_digit(digit(nibble), 16)).collect();
    format!("{bits}'h{digits}")
}

/// A sized hex literal.
pub(crate) fn literal(bits: usize, value: impl Into<u32> + Copy) -> String {
    hex(bits, |bit| value.into() >> bit & 1 == 1)
}

impl Context {
    pub fn new(params: &Params, timing: Timing) -> Self {
        let layout = Layout::new(params);
        let first_bit = if params.bit_order() == BitOrder::Msb { layout.width.min(8) - 1 } else { 0 };
        Self {
            timing,
            name: params.name().to_owned(),
            poly: format!("{:#x}", layout.field.poly()),
            largest_reliability: (1 << layout.reliability_bits) - 1,
            word_bits: layout.word_bits(),
            beat_bits: cycle::bits_for(layout.beats - 1),
            lane_bits: cycle::bits_for(layout.width - 1),
            code_bits: layout.code_bits().unwrap_or(0),
            tally_bits: layout.count_bits + layout.parities,
            hard_tally_bits: layout.count_bits + layout.parities + layout.accept().map_or(0, |_| layout.cost_bits()),
            first_bit,
            packed_index: match first_bit {
                0 => "lane".to_owned(),
                _ if layout.width <= 8 => format!("{first_bit}-lane"),
                _ => "lane/8*8+7-lane%8".to_owned(),
            },
            layout,
        }
    }

    pub fn bits_for(&self, largest: impl Number) -> usize {
        cycle::bits_for(largest.get())
    }

    pub fn bus(&self, bits: impl Number) -> String {
        format!("[{}:0]", bits.get() - 1)
    }

    pub fn number(&self, bits: impl Number, value: impl Number) -> String {
        format!("{}'d{}", bits.get(), value.get())
    }

    pub fn low_ones(&self, bits: impl Number, ones: impl Number) -> String {
        let ones = ones.get();
        hex(bits.get(), |bit| bit < ones)
    }

    /// The even bits, or with 1 the odd ones.
    pub fn every_other(&self, bits: impl Number, first: impl Number) -> String {
        hex(bits.get(), |bit| bit % 2 == first.get())
    }

    pub fn one_hot(&self, bits: impl Number, place: impl Number) -> String {
        let place = place.get();
        hex(bits.get(), |bit| bit == place)
    }

    /// `signal`, with each bit one place higher and the top one at the bottom.
    pub fn rotated(&self, signal: &str, bits: impl Number) -> String {
        match bits.get() {
            1 => signal.to_owned(),
            bits => format!("{{{signal}[{}:0], {signal}[{}]}}", bits - 2, bits - 1),
        }
    }

    /// `signal`, cut or filled with zeros to another width.
    pub fn resize(&self, signal: impl Display, from: impl Number, to: impl Number) -> String {
        let (from, to) = (from.get(), to.get());
        match from.cmp(&to) {
            std::cmp::Ordering::Less => format!("{{{}'d0, {signal}}}", to - from),
            std::cmp::Ordering::Equal => signal.to_string(),
            std::cmp::Ordering::Greater => format!("{signal}[{}:0]", to - 1),
        }
    }

    pub fn version(&self) -> &'static str {
        env!("CARGO_PKG_VERSION")
    }

    pub fn plural(&self, count: impl Number) -> &'static str {
        if count.get() == 1 { "" } else { "s" }
    }

    pub fn bit(&self, value: impl Borrow<bool>) -> u8 {
        u8::from(*value.borrow())
    }

    /// The lanes of a beat whose costs are added before a register, so that the sums on both sides of it are alike.
    /// The deepest path in a core sets how deep synthesis lets all the others grow.
    pub fn cost_group(&self, lanes: impl Number) -> usize {
        1 << lanes.get().ilog2().div_ceil(2)
    }

    /// A count for comments, which is that of the longest code.
    pub fn up_to(&self, count: impl Number, unit: &str) -> String {
        format!("{}{} {unit}{}", if self.several() { "up to " } else { "" }, count.get(), self.plural(count))
    }

    /// What the core is for, in words.
    pub fn subject(&self) -> String {
        let (extended, field) = (if self.extended { "extended " } else { "" }, format!("GF(2^{})", self.m));
        let code = match self.each_code() {
            [code] if !self.several() => format!("the ({},{}) {extended}BCH code, t = {},", code.n, code.k, code.t),
            codes => format!("{} {extended}BCH code{}, chosen by tid,", codes.len(), self.plural(codes.len())),
        };
        format!("{code} over {field} with polynomial {}", self.poly)
    }

    /// The first sentence of the decoder's file.
    pub fn title(&self) -> String {
        format!("{}-decision decoder for {}.", if self.eta > 0 { "Soft" } else { "Hard" }, self.subject())
    }
}
