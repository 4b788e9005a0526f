//! Reading users' files, a frame at a time and in bounded memory.
//!
//! A format's [`Reader`] gives records of plain numbers, [`Frames`] cuts the frames out of them as the
//! [`Layout`] says, and [`Llrs`] makes those the decoder's input.

mod array;
mod format;
mod frames;
mod layout;
mod llrs;
mod mistaken;
mod options;
mod packed;
mod raw;
mod source;
mod take;
mod text;

use std::{fmt::Display, io};

pub use frames::{Frames, Originals};
pub use layout::Layout;
pub use llrs::{LlrOptions, Llrs};
pub use options::{Content, FileOptions, Purpose, Results};
pub use source::Source;
pub use text::{Beats, decoded};

/// The most values in a record, or in a row of an array.
const LONGEST_RECORD: usize = 1 << 22;

/// One format's reader. Its errors name the place, and [`Frames`] adds the file.
trait Reader: Send {
    /// Replaces `record` by the next one, unless the input has ended.
    fn read(&mut self, record: &mut Vec<f32>) -> io::Result<bool>;

    /// Where the last record ended, if the format has lines.
    fn line(&self) -> Option<u64> {
        None
    }

    /// The bits after the last record, which fill the last byte.
    fn spare(&self) -> &[f32] {
        &[]
    }
}

/// How many values a reader gives at a time, and what they are.
#[derive(Clone, Copy)]
struct Size {
    values: usize,
    noun: Noun,
}

#[derive(Clone, Copy, PartialEq)]
enum Noun {
    Frame,
    Record,
    Row,
}

impl Display for Noun {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Frame => "frame",
            Self::Record => "record",
            Self::Row => "row",
        })
    }
}

fn invalid(message: impl Display, help: impl Display) -> io::Error {
    io::Error::other(format!("{message}\n  help: {help}"))
}

/// A user's word, short and harmless enough for a message.
pub fn shown(word: &str) -> String {
    format!("{:?}", word.chars().take(40).collect::<String>())
}

/// The first few of some names, for a message.
fn listed<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    names.into_iter().take(20).map(|name| shown(name)).collect::<Vec<_>>().join(", ")
}
