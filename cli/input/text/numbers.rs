//! Rows of numbers, or of strings of bits.

use std::io;

use chasegen_model::Scaling;

use super::{
    grouping::Grouping,
    heading::{self, Heading},
    lines::Lines,
    pieces::Piece,
    rows::{Part, Rows},
    table::{Table, label_delimiter},
    words::{self, Comma, count_up, is_bit_string, is_complex, is_missing, number},
};
use crate::input::{Content, invalid, shown};

/// No LLR has so many digits.
const LONG_STRING: usize = 7;
const COLUMN_HELP: &str = "choose one with --column NAME, or with --column INDEX from 0";

struct Numbers {
    lines: Lines,
    comma: Comma,
    grouping: Grouping,
    /// Whether each digit of `0110` is a value.
    bit_strings: bool,
    /// The number that the next line starts with, if the lines are numbered.
    row_number: Option<f64>,
    /// Whether a row has opened a bracket that is not closed yet.
    wrapped: bool,
}

fn not_a_number(line: u64, words: &[&str]) -> io::Error {
    let strange = || words.iter().filter(|word| number(word).is_none());
    let word = strange().find(|word| is_complex(word)).or(strange().next()).copied().unwrap_or_default();
    let help = match word {
        "..." => "the print leaves values out; save the array with numpy.save or numpy.savetxt",
        _ if is_complex(word) => "it is complex: write the LLRs, which for BPSK are the real parts",
        _ if is_missing(word) => "write 0 for an erased position",
        _ if word.trim_start_matches("0x").chars().all(|c| c.is_ascii_hexdigit()) => "for hex, give --format hex",
        _ => "if this is a table, choose a --column; if it is not text, give its --format",
    };
    invalid(format!("line {line}: {} is not a number", shown(word)), help)
}

/// Whether the first line of `sample` numbers the columns, as pandas does for those without names.
fn numbers_columns(sample: &[Piece], length: Option<usize>) -> bool {
    let [first, below, ..] = sample else { return false };
    let counts = |words: &[&str]| count_up(words.iter().map(|word| number(word)));
    let [words, words_below] = [first, below].map(|piece| words::split(piece.text(), Comma::DecimalInRows));
    match words[..] {
        _ if label_delimiter(first, below).is_some() => counts(&words),
        [name, _, _, _, ..] if number(name).is_none() => !is_missing(name) && counts(&words[1..]),
        // A few columns may count by chance, so in a table to transpose only the number of rows can tell.
        [_, _, _, ..] => length.is_some() && counts(&words) && !counts(&words_below),
        _ => false,
    }
}

/// Whether each row starts with its number, and then has a frame.
fn numbers_rows(rows: &[Vec<&str>], length: Option<usize>) -> bool {
    let has_llrs =
        || rows.iter().flatten().any(|word| number(word).is_some_and(|value| !Scaling::HardBits.suits(value)));
    let width = rows.first().map_or(0, Vec::len);
    length.map_or(width > 1 && rows.len() > 2, |length| width == length + 1 && rows.len() > 1)
        && count_up(rows.iter().map(|words| number(words.first()?)))
        && has_llrs()
}

/// `1011` is four bits, unless other lines show that it is a number.
fn are_bit_strings(rows: &[Vec<&str>]) -> bool {
    let is_llr = |word: &&str| word.len() < LONG_STRING && !is_bit_string(word) && number(word).is_some();
    let Some(first) = rows.first().filter(|words| words.iter().all(|word| is_bit_string(word))) else { return false };
    let longest = first.iter().map(|word| word.len()).max().unwrap_or(0);
    longest >= LONG_STRING || (longest > 3 && !rows.iter().flatten().any(is_llr))
}

/// A column of `1,5` may be one number a line, or two.
fn check_decimal_commas(header: Option<&Piece>, rows: &[Vec<&str>]) -> io::Result<()> {
    let pairs: Vec<_> = rows.iter().map_while(|words| words.first().filter(|_| words.len() == 1)).collect();
    if !pairs.iter().any(|word| word.contains(',')) {
        return Ok(());
    }
    let two_names = |header: &Piece| {
        let is_quoted = header.text().matches('"').count() == 2;
        matches!(header.text().split(',').collect::<Vec<_>>()[..], [_, second] if !is_quoted && second.starts_with(|c| c != ' '))
    };
    let numbered = pairs.len() > 3 && count_up(pairs.iter().map(|word| number(word.split_once(',')?.0)));
    if numbered || header.is_some_and(two_names) {
        return Err(invalid("it is a table with two columns", COLUMN_HELP));
    }
    say!("note: commas are read as decimal commas; if they separate two columns, {COLUMN_HELP}");
    Ok(())
}

/// `length` is that of a record, and unknown in a table to transpose.
pub(in crate::input) fn numbers(
    mut lines: Lines,
    length: Option<usize>,
    content: Content,
) -> io::Result<Box<dyn Rows>> {
    let comma = if length.is_some_and(|length| length > 2) { Comma::Decimal } else { Comma::DecimalInRows };
    let values_in = |word: &str| if is_bit_string(word) { Some(word.len()) } else { number(word).map(|_| 1) };
    let is_heading = |sample: &[Piece]| {
        let (words, below) = (words::split(sample[0].text(), comma), sample.get(1));
        let length = length.unwrap_or_else(|| below.map_or(0, |below| words::split(below.text(), comma).len()));
        heading::is_wordy(&words, length, values_in)
    };
    let header = lines
        .skip_heading(
            |sample| is_heading(sample) || numbers_columns(sample, length),
            |piece| not_a_number(piece.line, &words::split(piece.text(), comma)),
        )?
        .map(Heading::noted);
    let labels = header.as_ref().zip(lines.sample()?.first()).and_then(|(header, row)| label_delimiter(header, row));
    if let Some(delimiter) = labels {
        lines.choose_cells(Table::without_labels(delimiter))?;
    }

    let mut rows: Vec<Vec<&str>> = lines.sample()?.iter().map(|piece| words::split(piece.text(), comma)).collect();
    let numbered = labels.is_none() && numbers_rows(&rows, length);
    let row_number = if numbered { number(rows[0][0]).map(f64::from) } else { None };
    rows.iter_mut().filter(|_| numbered).for_each(|words| _ = words.remove(0));
    if numbered || labels.is_some() {
        say!("note: the first column is taken as an index, and left out");
    } else {
        check_decimal_commas(header.as_ref(), &rows)?;
    }
    let bit_strings = content != Content::Llrs || are_bit_strings(&rows);
    let mut grouping = Grouping::default();
    rows.iter().for_each(|words| grouping.see(words));
    Ok(Box::new(Numbers { lines, comma, grouping, bit_strings, row_number, wrapped: false }))
}

impl Numbers {
    /// NumPy wraps a long row inside its brackets. In MATLAB's brackets a semicolon ends the row.
    fn ends_row(&mut self, piece: &Piece) -> bool {
        let text = piece.text().trim_end();
        if let Some(at) = text.rfind('[').max(text.rfind(']')) {
            self.wrapped = text[at..].starts_with('[') && at + 1 < text.len();
        }
        piece.ends_line && (!self.wrapped || text.ends_with(';'))
    }
}

impl Rows for Numbers {
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>> {
        let Some(piece) = self.lines.next()? else { return Ok(None) };
        let (all, line) = (words::split(piece.text(), self.comma), piece.line);
        let mut words = &all[..];
        if let Some(wanted) = self.row_number.as_mut().filter(|_| piece.starts_line) {
            let first = words.split_off_first().copied().unwrap_or_default();
            if first.replace(',', ".").parse() != Ok(*wanted) {
                let message = format!("line {line} starts with {}, where the index {wanted} comes next", shown(first));
                return Err(invalid(
                    message,
                    "if rows are left out on purpose, skip the index with --record and --take",
                ));
            }
            *wanted += 1.0;
        }
        self.grouping.see(words);
        self.grouping.check()?;
        for word in words {
            if self.bit_strings && is_bit_string(word) {
                values.extend(word.bytes().map(|bit| f32::from(bit & 1)));
            } else {
                values.push(number(word).ok_or_else(|| not_a_number(line, words))?);
            }
        }
        Ok(Some(Part { line, ends_row: self.ends_row(&piece) }))
    }
}
