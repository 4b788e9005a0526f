//! An estimate of a decoder's LUTs on ECP5. Each term follows a module's structure, with factors fitted to `synth`.

use chasegen_model::cycle::{KeyLayout, Layout, Line, RootLayout, SearchLayout, UnitLayout, Walk};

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

fn key_equation(layout: &Layout, key: KeyLayout) -> f64 {
    let (m, lanes) = (layout.m as f64, (key.coefficient_lanes + key.residual_lanes) as f64);
    1.45 * lanes * m * m + 2.3 * m * (key.terms + layout.t) as f64
}

fn root_search(layout: &Layout, roots: RootLayout) -> f64 {
    0.8 * (roots.terms * layout.m * (roots.width + 2)) as f64
}

/// All that takes a beat on every clock.
fn line(layout: &Layout, roots: RootLayout, buffer_words: usize) -> f64 {
    let syndromes = (layout.t * layout.m * (layout.width + layout.m)) as f64 / 5.5;
    let in_luts = buffer_words * layout.word_bits() < LEAST_BLOCK_BITS && buffer_words <= 64;
    let buffer = if in_luts { distributed(buffer_words, layout.word_bits() + layout.width) } else { 0.0 };
    180.0 + syndromes + root_search(layout, roots) + buffer
}

fn search(search: &SearchLayout) -> f64 {
    let [m, listed, width, reliability] =
        [search.m, search.witnesses, search.width, search.reliability_bits].map(|count| count as f64);
    let multiplier = m * m;
    let choosing = 4.6 * listed * (m + reliability) + 10.5 * width * reliability;
    let locators = 6.0 * multiplier + 58.0 * m;
    let engine = match search.walk {
        Walk::First(walk) => walk.lanes as f64 * (5.0 * multiplier + 12.0 * m),
        Walk::Scan(_) => search.scan_lanes() as f64 * (3.0 * multiplier + 12.0 * m),
        Walk::Horner(tree) => 12.0 * multiplier + 20.0 * m + distributed(tree.bank_words(), 4 * search.m),
    };
    choosing + locators + engine + if search.always { 80.0 } else { 0.0 }
}

/// The solver and the root search that a search beside the line has to itself.
fn unit(search: &SearchLayout) -> f64 {
    key_equation(search, UnitLayout::new(search).key) + root_search(search, search.roots)
}

pub(super) fn luts(layout: &Layout) -> f64 {
    let soft = layout.search();
    let line = match layout.line() {
        Line::Stalling(stalling) => {
            line(layout, stalling.roots, stalling.buffer_words) + key_equation(layout, stalling.key)
        }
        Line::Parallel(shape) => return super::parallel_size::luts(layout, &shape),
        Line::Fixed(fixed) => {
            let solvers = fixed.solvers as f64 * key_equation(layout, fixed.key);
            line(layout, fixed.roots, fixed.buffer_words) + solvers + 250.0 + soft.as_ref().map_or(0.0, unit)
        }
    };
    FLATTENED * (line + soft.as_ref().map_or(0.0, search))
}
