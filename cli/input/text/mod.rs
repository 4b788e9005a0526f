//! Frames in text: numbers, strings of bits, or hex.
//!
//! [`Lines`] gives the text, or one column of it. A notation turns that into [`Rows`] of values, and those become
//! records or a table to transpose.

mod dump;
mod grouping;
mod heading;
mod hex;
mod lines;
mod numbers;
mod rows;
mod table;
mod words;

use std::io;

pub(super) use hex::{hex, is_dump};
pub(super) use lines::Lines;
pub use lines::decoded;
pub(super) use numbers::numbers;
pub(super) use rows::{records, table};

/// A row may come in parts: a long line is read in pieces, and some programs wrap their rows.
pub(super) struct Part {
    line: u64,
    ends_row: bool,
}

pub(super) trait Rows: Send {
    /// Appends the values of the next part, unless the text has ended.
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>>;
}
