//! Field arithmetic that is done here and reaches the Verilog as constants.

use chasegen_model::{
    Element,
    cycle::{KeyLayout, RootLayout, TreeLayout},
};

use crate::context::{Context, Number, hex};

/// One `assign` for each bit of a linear map: output bit b is the parity of the inputs i where `depends(b, i)`.
pub(crate) fn parities(
    output: impl Fn(usize) -> String,
    outputs: usize,
    input: &str,
    inputs: usize,
    depends: impl Fn(usize, usize) -> bool,
) -> String {
    let line = |bit: usize| format!("  assign {} = ^({input} & {});", output(bit), hex(inputs, |i| depends(bit, i)));
    (0..outputs).map(line).collect::<Vec<_>>().join("\n")
}

/// The items of a concatenation whose element 0 is the first of `items`.
pub(crate) fn table(items: impl DoubleEndedIterator<Item = String>) -> String {
    let items: Vec<String> = items.rev().collect();
    items.chunks(8).map(|row| format!("    {}", row.join(", "))).collect::<Vec<_>>().join(",\n")
}

impl Context {
    fn element(&self, value: Element) -> String {
        hex(self.m, |bit| value >> bit & 1 == 1)
    }

    /// γ to this power, as a literal.
    pub fn gamma(&self, exponent: impl Number) -> String {
        self.element(self.field.gamma(exponent.get() as i64))
    }

    pub fn inverse_gamma(&self, exponent: impl Number) -> String {
        self.element(self.field.gamma(-(exponent.get() as i64)))
    }

    pub fn exponent(&self, exponent: impl Number) -> usize {
        exponent.get() % self.field.order()
    }

    /// Position p has the locator γ^(`centre` − p) in the line.
    pub fn centre(&self) -> usize {
        RootLayout::centre_of(self.width)
    }

    /// Assigns element `index` of `output`: the sum of γ^`exponent(i)` over the bits i that are set in `input`.
    fn linear_map(
        &self,
        output: &str,
        index: usize,
        input: &str,
        inputs: usize,
        exponent: impl Fn(i64) -> i64,
    ) -> String {
        let images: Vec<Element> = (0..inputs as i64).map(|bit| self.field.gamma(exponent(bit))).collect();
        let output = |bit: usize| format!("{output}[{index}*M+{bit}]");
        parities(output, self.m, input, inputs, |bit, i| images[i] >> bit & 1 == 1)
    }

    pub fn syndrome_step(&self, index: impl Number) -> String {
        let index = index.get();
        let (order, m, width) = (2 * index as i64 + 1, self.m as i64, self.width as i64);
        let last_beat = (self.beats as i64 - 1) * width - self.centre() as i64;
        self.linear_map("partial_d", index, &format!("s{order}_inputs"), self.m + self.width, |bit| {
            if bit < m { bit + order * width } else { -order * (last_beat + bit - m) }
        })
    }

    /// Assigns S(`order`), from the odd syndrome that it is a power of.
    pub fn syndrome(&self, key: &KeyLayout, order: impl Number) -> String {
        let order = order.get();
        let odd = order >> order.trailing_zeros();
        let input = format!("odd_i[{}*M+:M]", odd / 2);
        if order == odd && key.shift == 0 {
            return format!("  assign syndromes[{}*M+:M] = {input};  // S({order})", order - 1);
        }
        let (power, shift) = ((order / odd) as i64, key.shift * order as i64);
        let factor = if shift == 0 { String::new() } else { format!(" * gamma^{shift}") };
        let map = self.linear_map("syndromes", order - 1, &input, self.m, |bit| bit * power + shift);
        format!("  // S({order}) = S({odd})^{power}{factor}\n{map}")
    }

    pub fn term_step(&self, roots: &RootLayout, term: impl Number) -> String {
        let term = term.get();
        let input = format!("terms_q[{term}*M+:M]");
        self.linear_map("terms_d", term, &input, self.m, |bit| bit + (term * roots.width) as i64)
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

    pub fn lane_value(&self, roots: &RootLayout, lane: impl Number) -> String {
        let (lane, m, parts) = (lane.get(), self.m, self.value_parts(roots));
        let overlaps = self.overlaps(roots, lane);
        let (input, bits) = if overlaps {
            (format!("sum_{lane}"), self.overlay_bits(roots, lane))
        } else {
            ("terms_q".into(), roots.terms * m)
        };
        let exponent = |bit: usize| match overlaps {
            true => bit as i64 - roots.lane_scale(lane),
            false => (bit % m) as i64 + roots.lane_exponent(lane, bit / m),
        };
        let part = |part: usize| {
            let (first, end) = (part * bits / parts, (part + 1) * bits / parts);
            let slice = if parts == 1 { input.clone() } else { format!("{input}[{}:{first}]", end - 1) };
            self.linear_map("values_d", parts * lane + part, &slice, end - first, |bit| exponent(first + bit as usize))
        };
        (0..parts).map(part).collect::<Vec<_>>().join("\n")
    }

    pub fn squarer(&self) -> String {
        let depends = |bit: usize, i: usize| self.field.gamma(2 * i as i64) >> bit & 1 == 1;
        parities(|bit| format!("square[{bit}]"), self.m, "point_q", self.m, depends)
    }

    pub fn lane_factors(&self, roots: &RootLayout) -> String {
        table((0..self.width).map(|lane| self.element(self.field.gamma(lane as i64 - roots.centre as i64))))
    }

    pub fn bank_starts(&self, tree: &TreeLayout) -> String {
        table((0..tree.depths).map(|depth| self.number(tree.bank_address_bits(), depth * (depth + 1) / 2)))
    }
}
