//! Field arithmetic that is done here and reaches the Verilog as constants.

use std::ops::Range;

use chasegen_model::{
    Element,
    cycle::{RootLayout, TreeLayout},
};

use crate::context::{Context, Number, hex};

/// A linear map: each output bit, with a literal that marks its inputs.
pub(crate) type Masks = Vec<(usize, String)>;

/// Output bit b is the parity of the inputs i where `depends(b, i)`.
pub(crate) fn masks(outputs: usize, inputs: usize, depends: impl Fn(usize, usize) -> bool) -> Masks {
    (0..outputs).map(|bit| (bit, hex(inputs, |input| depends(bit, input)))).collect()
}

/// A share of a lane's value in the root search.
pub(crate) struct Part {
    /// Of `values_d`.
    pub element: usize,
    /// The bits of the lane's input that it sums.
    pub bits: Range<usize>,
    pub masks: Masks,
}

/// The items of a concatenation whose element 0 is the first of `items`.
pub(crate) fn table(items: impl DoubleEndedIterator<Item = String>) -> String {
    let items: Vec<String> = items.rev().collect();
    items.chunks(8).map(|row| format!("    {}", row.join(", "))).collect::<Vec<_>>().join(",\n")
}

impl Context {
    pub fn element(&self, value: Element) -> String {
        hex(self.m, |bit| value >> bit & 1 == 1)
    }

    /// γ to this power, as a literal.
    pub fn gamma(&self, exponent: impl Number) -> String {
        self.element(self.field.gamma(exponent.get() as i64))
    }

    pub fn exponent(&self, exponent: impl Number) -> usize {
        exponent.get() % self.field.order()
    }

    /// Position p has the locator γ^(`centre` − p) in the line.
    pub fn centre(&self) -> usize {
        RootLayout::centre_of(self.width)
    }

    /// The map to the sum of γ^`exponent(i)` over the input bits i that are set.
    pub fn linear_map(&self, inputs: usize, exponent: impl Fn(i64) -> i64) -> Masks {
        let images: Vec<Element> = (0..inputs as i64).map(|bit| self.field.gamma(exponent(bit))).collect();
        masks(self.m, inputs, |bit, input| images[input] >> bit & 1 == 1)
    }

    pub fn syndrome_step(&self, index: impl Number) -> Masks {
        let (order, m, width) = (2 * index.get() as i64 + 1, self.m as i64, self.width as i64);
        let last_beat = (self.beats as i64 - 1) * width - self.centre() as i64;
        self.linear_map(
            self.m + self.width,
            |bit| if bit < m { bit + order * width } else { -order * (last_beat + bit - m) },
        )
    }

    /// To S(`order`), from the odd syndrome that it is a power of.
    pub fn syndrome(&self, order: impl Number) -> Masks {
        let order = order.get() as i64;
        self.linear_map(self.m, |bit| bit << order.trailing_zeros())
    }

    pub fn term_step(&self, roots: &RootLayout, term: impl Number) -> Masks {
        self.linear_map(self.m, |bit| bit + (term.get() * roots.width) as i64)
    }

    /// How far a lane of the root search shifts each term against the last.
    pub fn stride(&self, roots: &RootLayout, lane: impl Number) -> i64 {
        lane.get() as i64 - roots.centre as i64
    }

    /// The power of γ by which a lane multiplies the locator's value.
    pub fn lane_multiple(&self, roots: &RootLayout, lane: impl Number) -> i64 {
        roots.lane_exponent(lane.get(), 0)
    }

    pub fn overlaps(&self, roots: &RootLayout, lane: impl Number) -> bool {
        lane.get().abs_diff(roots.centre) < self.m
    }

    pub fn overlay_bits(&self, roots: &RootLayout, lane: impl Number) -> usize {
        lane.get().abs_diff(roots.centre) * (roots.terms - 1) + self.m
    }

    /// The parts in which a lane's value is registered. Half the bits of a sum go into each parity, and three levels
    /// of four-input gates take 64.
    pub fn value_parts(&self, roots: &RootLayout) -> usize {
        if self.m >= 4 && self.overlay_bits(roots, roots.width - 1).min(roots.terms * self.m) > 100 { 4 } else { 1 }
    }

    pub fn lane_parts(&self, roots: &RootLayout, lane: impl Number) -> Vec<Part> {
        let (lane, m, parts) = (lane.get(), self.m, self.value_parts(roots));
        let overlaps = self.overlaps(roots, lane);
        let bits = if overlaps { self.overlay_bits(roots, lane) } else { roots.terms * m };
        let exponent = |bit: usize| match overlaps {
            true => bit as i64 - roots.lane_scale(lane),
            false => (bit % m) as i64 + roots.lane_exponent(lane, bit / m),
        };
        let part = |part: usize| {
            let bits = part * bits / parts..(part + 1) * bits / parts;
            let masks = self.linear_map(bits.len(), |bit| exponent(bits.start + bit as usize));
            Part { element: parts * lane + part, bits, masks }
        };
        (0..parts).map(part).collect()
    }

    pub fn squarer(&self) -> Masks {
        self.linear_map(self.m, |bit| 2 * bit)
    }

    pub fn lane_point(&self, lane: impl Number) -> Masks {
        self.linear_map(self.m, |bit| bit + lane.get() as i64 - self.centre() as i64)
    }

    pub fn bank_starts(&self, tree: &TreeLayout) -> String {
        table((0..tree.depths).map(|depth| self.number(tree.bank_address_bits(), depth * (depth + 1) / 2)))
    }
}
