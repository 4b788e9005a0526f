//! Titles and headers above the data.

use super::{
    pieces::Piece,
    words::{is_complex, is_missing},
};

pub(super) struct Heading {
    pub first_line: u64,
    pub last: Piece,
}

impl Heading {
    pub fn noted(self) -> Piece {
        note(self.first_line, self.last.line);
        self.last
    }
}

/// Whether a line is a title or a header, rather than a first frame with a mistake or a gap in it.
///
/// `values_in` counts the values of a word, or gives `None` for one that is not data. A frame has `length` values.
pub(super) fn is_wordy(words: &[&str], length: usize, values_in: impl Fn(&str) -> Option<usize>) -> bool {
    let strange: Vec<&str> = words.iter().copied().filter(|word| values_in(word).is_none()).collect();
    let values: usize = words.iter().filter_map(|word| values_in(word)).sum();
    let is_mistyped = |word: &str| {
        let digits = word.matches(|c: char| values_in(c.encode_utf8(&mut [0; 4])).is_some()).count();
        let is_date = word.matches(['-', '/', ':', '.']).count() > 1 && !word.starts_with('-');
        (word.len() >= 4 && word.contains(|c: char| c.is_ascii_digit()) && digits + 1 >= word.len())
            || (word.trim_start_matches(['-', '+', '(', '－']).starts_with(char::is_numeric) && !is_date)
    };
    (2 * strange.len() >= words.len() || 2 * values < length)
        && !strange.iter().all(|word| is_missing(word))
        && !strange.iter().any(|word| is_complex(word) || word.contains(char::is_control))
        && !matches!(words, [only] if is_mistyped(only))
}

pub(super) fn note(first: u64, last: u64) {
    if first == last {
        say!("note: line {first} is taken as a header");
    } else {
        say!("note: lines {first} to {last} are taken as a header");
    }
}
