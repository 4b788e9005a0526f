//! Text: frames as numbers, strings of bits or hex, and the beats of a capture.
//!
//! [`Lines`] gives the text, or one column of it. A notation turns that into rows of values, and those become
//! records or a table to transpose.

mod beats;
mod dump;
mod grouping;
mod heading;
mod hex;
mod lines;
mod numbers;
mod numerals;
mod octave;
mod pieces;
mod rows;
mod signals;
mod table;
mod words;

pub use beats::Beats;
pub(super) use hex::{has_numerals, hex, is_dump};
pub(super) use lines::Lines;
pub(super) use numbers::numbers;
pub use pieces::decoded;
pub(super) use rows::{records, table};
