//! Estimates of the LUTs of a long-code decoder's parts on ECP5. Each term follows a module's structure, with factors fitted to `synth`.

use chasegen_model::cycle::{KeyLayout, Layout, RootLayout, SearchLayout, Walk};

/// What is left of the modules' sum once synthesis works across their borders.
pub(super) const FLATTENED: f64 = 0.96;

/// A smaller frame buffer goes into LUTs and not into block RAM.
const LEAST_BLOCK_BITS: usize = 2048;

/// LUTs that hold words of so many bits, 16 words to a column.
fn distributed(words: usize, bits: usize) -> f64 {
    2.3 * (words.div_ceil(16) * bits) as f64
}

pub(super) fn key_equation(layout: &Layout, key: KeyLayout) -> f64 {
    let (m, lanes) = (layout.m as f64, (key.coefficient_lanes + key.residual_lanes) as f64);
    1.45 * lanes * m * m + 2.3 * m * (key.terms + layout.t) as f64
}

pub(super) fn root_search(layout: &Layout, roots: RootLayout) -> f64 {
    0.8 * (roots.terms * layout.m * (roots.width + 2)) as f64
}

/// All that takes a beat on every clock.
pub(super) fn line(layout: &Layout, roots: RootLayout, buffer_words: usize) -> f64 {
    let syndromes = (layout.t * layout.m * (layout.width + layout.m)) as f64 / 5.5;
    let in_luts = buffer_words * layout.word_bits() < LEAST_BLOCK_BITS && buffer_words <= 64;
    let buffer = if in_luts { distributed(buffer_words, layout.word_bits() + layout.width) } else { 0.0 };
    180.0 + syndromes + root_search(layout, roots) + buffer
}

pub(super) fn search(search: &SearchLayout) -> f64 {
    let [m, listed, width, reliability] =
        [search.m, search.witnesses, search.width, search.reliability_bits].map(|count| count as f64);
    let multiplier = m * m;
    let choosing = 4.6 * listed * (m + reliability) + 10.5 * width * reliability;
    let locators = match search.walk {
        Walk::First(walk) => {
            walk.replay_lanes as f64 * 2.3 * multiplier + multiplier + 2.0 * (search.t as f64 + 6.0) * m
        }
        _ => 6.0 * multiplier + 58.0 * m,
    };
    let engine = match search.walk {
        Walk::First(walk) => walk.lanes as f64 * (5.0 * multiplier + 12.0 * m),
        Walk::Scan(_) => search.scan_lanes() as f64 * (3.0 * multiplier + 12.0 * m),
        Walk::Horner(tree) => 12.0 * multiplier + 20.0 * m + distributed(tree.bank_words(), 4 * search.m),
    };
    // The judge, and the line's weigher.
    let accepting = search.accept().map_or(0.0, |_| 200.0 + 8.0 * width * reliability + 10.0 * search.eta as f64);
    // The scheduler, and the headers of a longer queue.
    let overlapping = if search.overlaps { 450.0 } else { 0.0 };
    choosing + locators + engine + accepting + overlapping + if search.always { 80.0 } else { 0.0 }
}
