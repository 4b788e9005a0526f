//! An estimate of a decoder's LUTs on ECP5. Each term follows a module's structure, with factors fitted to `synth`.

use chasegen_model::cycle::{Layout, Line, Walk};

/// The largest error on the cores that docs/error-rates.md lists.
pub const SIZE_ERROR_PERCENT: u32 = 22;

/// What is left of the modules' sum once synthesis works across their borders.
const FLATTENED: f64 = 0.96;

/// A smaller frame buffer goes into LUTs and not into block RAM.
const LEAST_BLOCK_BITS: usize = 2048;

/// LUTs that hold words of so many bits, 16 words to a column.
fn distributed(words: usize, bits: usize) -> f64 {
    2.3 * (words.div_ceil(16) * bits) as f64
}

pub(super) fn luts(layout: &Layout) -> f64 {
    let [m, t, eta, width] = [layout.m, layout.t, layout.eta, layout.width].map(|count| count as f64);
    let multiplier = m * m;

    let (key, buffer_words) = match layout.line() {
        Line::Stalling(line) => (line.key, line.buffer_words),
        Line::Fixed(line) => (line.key, line.buffer_words),
        Line::Parallel(shape) => return super::parallel_size::luts(layout, &shape),
    };

    let syndromes = t * m * (width + m) / 5.5;
    let lanes = (key.coefficient_lanes + key.residual_lanes) as f64;
    let key_equation = 1.45 * lanes * multiplier + 2.3 * m * (key.terms as f64 + t);
    let root_search = 0.8 * layout.terms() as f64 * m * (width + 2.0);
    let in_luts = buffer_words * layout.word_bits() < LEAST_BLOCK_BITS && buffer_words <= 64;
    let buffer = if in_luts { distributed(buffer_words, layout.word_bits() + layout.width) } else { 0.0 };
    let hard = 180.0 + syndromes + key_equation + root_search + buffer;
    let Some(search) = layout.search() else { return FLATTENED * hard };

    let reliability = layout.reliability_bits as f64;
    let weighing = 4.6 * eta * (m + reliability) + 10.5 * width * reliability + if search.always { 80.0 } else { 0.0 };
    let locators = 6.0 * multiplier + 58.0 * m;
    let engine = match search.walk {
        Walk::First(walk) => walk.lanes as f64 * (5.0 * multiplier + 12.0 * m),
        Walk::Scan(_) => search.scan_lanes() as f64 * (3.0 * multiplier + 12.0 * m),
        Walk::Horner(tree) => 12.0 * multiplier + 20.0 * m + distributed(tree.bank_words(), 4 * layout.m),
    };
    FLATTENED * (hard + weighing + locators + engine)
}
