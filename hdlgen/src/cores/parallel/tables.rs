//! The read-only tables, each a module.

use chasegen_model::{Element, cores::parallel::ParallelLayout};

use super::checks::Checks;
use crate::context::{Context, literal};

/// Below this, logic is smaller than a block RAM.
const LEAST_BLOCK_BITS: usize = 2048;

pub(super) struct Table {
    pub name: &'static str,
    pub meaning: String,
    pub key_bits: usize,
    pub value_bits: usize,
    /// By key. `None` for a key that means nothing.
    values: Vec<Option<u32>>,
    /// Whether the decoder has many copies.
    copied: bool,
    /// Whether a key that means nothing can come, and must give zero.
    takes_any_key: bool,
}

impl Table {
    pub fn inverse_cubes(context: &Context) -> Self {
        let field = &context.field;
        let inverse_cube = |x: usize| field.log(x as Element).map(|log| field.gamma(-3 * log as i64).into());
        Self {
            name: "inverse_cubes",
            meaning: format!("1 / X^3 for each element X of GF(2^{}), and zero for zero.", context.m),
            key_bits: context.m,
            value_bits: context.m,
            values: (0..1 << context.m).map(inverse_cube).collect(),
            copied: context.eta > 0,
            takes_any_key: true,
        }
    }

    pub fn columns(context: &Context, shape: &ParallelLayout, checks: &Checks<'_>) -> Self {
        let column = |key: usize| {
            let (beat, lane) = (key >> shape.lane_bits, key % (1 << shape.lane_bits));
            let position = beat * context.width + lane;
            (lane < context.width && position < shape.bch_positions).then(|| shape.column(position))
        };
        let key = if context.beats > 1 { "{beat, lane}" } else { "lane" };
        Self {
            name: "columns",
            meaning: format!(
                "For the {key} of each position p, whose locator is X, its column {}.",
                checks.column_names()
            ),
            key_bits: shape.position_bits,
            value_bits: shape.check_bits,
            values: (0..1 << shape.position_bits).map(column).collect(),
            copied: true,
            takes_any_key: false,
        }
    }

    pub fn places(context: &Context, shape: &ParallelLayout) -> Self {
        let place =
            |position: usize| ((position / context.width) << shape.key_bits | (position % context.width + 1)) as u32;
        Self {
            name: "places",
            meaning: "For each locator, the {beat, lane + 1} of its position; zero if it has none.".to_owned(),
            key_bits: context.m,
            value_bits: context.beat_bits + shape.key_bits,
            values: (0..1 << context.m).map(|locator| shape.position(locator).map(place)).collect(),
            copied: true,
            takes_any_key: true,
        }
    }

    /// Whether to ask for block RAM. One copy is not worth its slow output.
    pub fn wants_block_ram(&self) -> bool {
        self.copied && self.values.len() * self.value_bits >= LEAST_BLOCK_BITS
    }

    /// The low bits of the key that wait for the second clock. Logic on more than six bits is too deep for one.
    pub fn row_bits(&self) -> usize {
        if self.key_bits > 6 && !self.wants_block_ram() { 2 } else { 0 }
    }

    /// The key and the values of each row that means something, its last value first.
    pub fn rows(&self) -> Vec<(String, String)> {
        let row = |(row, key): (&[Option<u32>], u32)| {
            let values: Vec<String> =
                row.iter().rev().map(|value| literal(self.value_bits, value.unwrap_or(0))).collect();
            (literal(self.key_bits - self.row_bits(), key), values.join(", "))
        };
        let rows = self.values.chunks(1 << self.row_bits()).zip(0..);
        let mut rows: Vec<_> = rows.filter(|(row, _)| row.iter().any(Option::is_some)).map(row).collect();
        if rows.len() << self.row_bits() < self.values.len() {
            // A row of zeros that no key reaches would be a line that no bench can cover.
            let value = rows.pop_if(|_| !self.takes_any_key).map(|(_, value)| value);
            let zeros = format!("{}'d0", self.value_bits << self.row_bits());
            rows.push(("default".to_owned(), value.unwrap_or(zeros)));
        }
        rows
    }
}
