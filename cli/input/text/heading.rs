//! Titles and headers above the data.

use std::io;

use super::{
    Lines,
    lines::Piece,
    words::{is_complex, is_missing},
};

/// A file with more lines than these above its data has no data.
const MOST_LINES: usize = 1000;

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

/// Skips the lines that `is_heading` accepts at the start of what is left, and gives the last of them.
///
/// If no data follows them, the first one was meant as data, and `refuse` says what is wrong with it.
pub(super) fn skip(
    lines: &mut Lines,
    is_heading: impl Fn(&[Piece]) -> bool,
    refuse: impl Fn(&Piece) -> io::Error,
) -> io::Result<Option<Piece>> {
    let (mut first, mut last) = (None, None);
    for count in 0.. {
        let sample = lines.sample()?;
        if sample.is_empty() || count > MOST_LINES {
            return first.map_or(Ok(None), |(_, error)| Err(error));
        } else if !sample[0].ends_line || !is_heading(sample) {
            break;
        }
        first.get_or_insert_with(|| (sample[0].line, refuse(&sample[0])));
        last = lines.next()?;
    }
    if let Some(((first, _), last)) = first.zip(last.as_ref()) {
        note(first, last.line);
    }
    Ok(last)
}

pub(super) fn note(first: u64, last: u64) {
    if first == last {
        say!("note: line {first} is taken as a header");
    } else {
        say!("note: lines {first} to {last} are taken as a header");
    }
}
