//! The manual, against the product.

mod by_hand;
mod example;
mod links;
mod names;
mod timing_diagram;
mod waveforms;

use crate::common::read;

/// Fails unless docs/theory.md has this text, however its lines are wrapped.
#[track_caller]
fn theory_says(text: &str) {
    let unwrapped = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(unwrapped(&read("docs/theory.md")).contains(&unwrapped(text)), "docs/theory.md should say:\n{text}");
}
