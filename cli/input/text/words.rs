//! The words of a line, and what each means.

use std::io;

use crate::input::{invalid, shown};

const CELL_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const MISSING: [&str; 12] = ["na", "n/a", "<na>", "null", "none", "nil", "missing", "-", "--", "?", ".", "..."];

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | '|' | '"' | '\'' | '[' | ']' | '{' | '}' | '\u{feff}' | '\x1a')
}

/// Neither a spreadsheet's `#N/A` nor the sign in `5%` starts a comment: they are values that must be refused.
pub(super) fn comment_start(line: &str) -> Option<usize> {
    let hash = line.find('#').filter(|&at| !CELL_ERRORS.iter().any(|error| line[at..].starts_with(error)));
    let percent = line.find('%').filter(|&at| !line[..at].ends_with(char::is_numeric));
    [hash, percent, line.find("//")].into_iter().flatten().min()
}

/// What a comma between two digits means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comma {
    Separator,
    /// A decimal comma, if something else separates the values.
    DecimalInRows,
    /// A decimal comma, even in a line's only word.
    Decimal,
}

pub(super) fn split(text: &str, comma: Comma) -> Vec<&str> {
    let words = unwrapped(text).split(is_separator).map(|word| word.trim_matches(','));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let separates = match words[..] {
        _ if comma == Comma::Separator => true,
        [only] => comma == Comma::DecimalInRows || number(only).is_none(),
        _ => words.iter().any(|word| word.find(',') != word.rfind(',')),
    };
    if separates {
        return words.iter().flat_map(|word| word.split(',')).filter(|word| !word.is_empty()).collect();
    }
    words
}

/// Without the `array(` and the `, dtype=int8)` that Python prints around a list.
fn unwrapped(line: &str) -> &str {
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_ascii_alphabetic() || c == '.');
    let is_tail = |tail: &str| {
        let tail = tail.trim_matches([',', ' ']);
        tail == ")" || ["dtype=", "shape=", "device="].iter().any(|key| tail.starts_with(key))
    };
    let line = line
        .split_once('(')
        .filter(|(name, list)| is_name(name) && list.starts_with('['))
        .map_or(line, |parts| parts.1);
    let list_end = line.rfind(']').map_or(0, |at| at + 1);
    if is_tail(&line[list_end..]) { &line[..list_end] } else { line }
}

/// Booleans are bits.
pub(super) fn number(word: &str) -> Option<f32> {
    let value = word.parse::<f64>().ok().or_else(|| match word {
        "True" | "true" | "TRUE" => Some(1.0),
        "False" | "false" | "FALSE" => Some(0.0),
        _ => word.replace(',', ".").replace('−', "-").parse().ok(),
    });
    value.map(|value| value as f32)
}

pub(super) fn is_bit_string(word: &str) -> bool {
    word.bytes().all(|digit| matches!(digit, b'0' | b'1'))
}

/// Whether a program or a person wrote this for a value that is not there.
pub(super) fn is_missing(word: &str) -> bool {
    CELL_ERRORS.contains(&word) || MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing))
}

pub(super) fn is_complex(word: &str) -> bool {
    let parts = word.trim_matches(['(', ')']).strip_suffix(['i', 'j']).unwrap_or_default();
    parts.contains(|c: char| c.is_ascii_digit()) && parts.chars().all(|c| c.is_ascii_digit() || "+-.eE".contains(c))
}

/// Whether these go up by one from 0 or from 1, as the numbers of rows and columns do.
pub(super) fn count_up(values: impl IntoIterator<Item = Option<f32>>) -> bool {
    let mut values = values.into_iter();
    let Some(Some(first @ (0.0 | 1.0))) = values.next() else { return false };
    values.zip(1..).all(|(value, index)| value == Some(first + index as f32))
}

pub(super) fn hex_digits(word: &str) -> Option<&str> {
    let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word);
    digits.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(digits)
}

/// Appends a word's bytes, or gives `None`. `half` is a digit that waits for a second one.
pub(super) fn append_bytes(word: &str, half: &mut Option<u8>, bytes: &mut Vec<u8>) -> Option<()> {
    for digit in hex_digits(word)?.chars() {
        let nibble = digit.to_digit(16)? as u8;
        match half.take() {
            Some(high) => bytes.push(high << 4 | nibble),
            None => *half = Some(nibble),
        }
    }
    Some(())
}

pub(super) fn not_hex(line: u64, text: &str) -> io::Error {
    let word = split(text, Comma::Separator).into_iter().find(|word| hex_digits(word).is_none());
    let message = format!("line {line}: {} is not hex", shown(word.unwrap_or_default()));
    invalid(message, "if this is a table, choose a --column; if it is not hex, give its --format")
}
