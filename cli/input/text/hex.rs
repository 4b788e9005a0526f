//! Rows of packed bits in hexadecimal.

use std::io::{self, Read};

use chasegen_model::Padding;

use super::{
    dump::{Dump, starts_dump},
    heading::{self, Heading},
    lines::Lines,
    numerals::Numerals,
    pieces::{Piece, decoded},
    rows::{Part, Rows},
    words::{self, Comma, append_bytes, hex_digits, is_bit_string, not_hex},
};
use crate::input::{Size, invalid, packed::Unpacker};

/// `xxd -p` wraps its lines after so many digits.
const WRAPPED_DIGITS: usize = 60;

fn is_wrapped(line: &str) -> bool {
    hex_digits(line.trim()).is_some_and(|digits| digits.len() == WRAPPED_DIGITS)
}

fn text_of(start: &[u8]) -> String {
    let mut text = Vec::new();
    let _ = decoded(start).and_then(|mut source| source.read_to_end(&mut text));
    String::from_utf8_lossy(&text).into_owned()
}

/// Whether the first bytes of a text have a whole frame of so many `bits` after one `0x`, as a program prints a number.
pub(in crate::input) fn has_numerals(start: &[u8], bits: usize) -> bool {
    let is_numeral = |word: &str| hex_digits(word).is_some_and(|digits| digits != word && 4 * digits.len() >= bits);
    text_of(start).split(|c: char| !c.is_ascii_alphanumeric()).any(is_numeral)
}

/// Whether the first bytes of a text are those of a hex dump, and cannot be numbers or bits.
pub(in crate::input) fn is_dump(start: &[u8]) -> bool {
    let text = text_of(start);
    let lines = || text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let is_plain_dump = lines().next().is_some_and(is_wrapped)
        && lines().all(|line| hex_digits(line).is_some())
        && lines()
            .any(|line| line.contains(char::is_alphabetic) || (line.len() < WRAPPED_DIGITS && !is_bit_string(line)));
    is_plain_dump || lines().next().is_some_and(starts_dump)
}

struct Hex {
    lines: Lines,
    unpacker: Unpacker,
    half: Option<u8>,
    bytes: Vec<u8>,
    /// Whether a line of the width of `xxd -p` goes on in the next.
    may_wrap: bool,
}

pub(in crate::input) fn hex(
    mut lines: Lines,
    size: Size,
    padding: Padding,
    unpacker: Unpacker,
) -> io::Result<Box<dyn Rows>> {
    let bits = size.values;
    let is_heading = |sample: &[Piece]| {
        let words = words::split(sample[0].text(), Comma::Separator);
        !starts_dump(&sample[0].whole) && heading::is_wordy(&words, bits, |word| Some(4 * hex_digits(word)?.len()))
    };
    lines.skip_heading(is_heading, |piece| not_hex(piece.line, piece.text()))?.map(Heading::noted);
    let sample = lines.sample()?;
    // A number may have just so many digits, but hardly every one, unless that is the frame's own length.
    let fills_a_line = 2 * bits.div_ceil(8) == WRAPPED_DIGITS;
    let all_wrap =
        !fills_a_line && sample.len() > 1 && sample[..sample.len() - 1].iter().all(|piece| is_wrapped(piece.text()));
    let first = sample.first();
    if first.is_some_and(|first| starts_dump(&first.whole)) {
        return Ok(Box::new(Dump::new(lines, unpacker)));
    } else if padding == Padding::First && !all_wrap {
        return Ok(Box::new(Numerals { lines, unpacker, size }));
    }
    let may_wrap = first.is_some_and(|first| is_wrapped(first.text())) && !fills_a_line;
    if may_wrap && !(4 * WRAPPED_DIGITS).is_multiple_of(bits) {
        say!("note: lines of {WRAPPED_DIGITS} digits are taken to be wrapped, as by xxd -p");
    }
    Ok(Box::new(Hex { lines, unpacker, half: None, bytes: Vec::new(), may_wrap }))
}

impl Rows for Hex {
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>> {
        let Some(piece) = self.lines.next()? else { return Ok(None) };
        let words = words::split(piece.text(), Comma::Separator);
        self.bytes.clear();
        let mut lost_a_zero = false;
        for word in &words {
            append_bytes(word, &mut self.half, &mut self.bytes).ok_or_else(|| not_hex(piece.line, piece.text()))?;
            lost_a_zero |= self.half.is_some() && word.contains(['x', 'X']);
        }
        if piece.ends_line && (self.half.is_some() || lost_a_zero) {
            let message = format!("line {} has an odd number of hex digits", piece.line);
            return Err(invalid(
                message,
                "if each line is a number, give --padding first; otherwise write whole bytes with their leading zeros",
            ));
        }
        self.unpacker.append(&self.bytes, values);
        let ends_row = piece.ends_line && !(self.may_wrap && is_wrapped(piece.text()));
        Ok(Some(Part { line: piece.line, ends_row }))
    }
}
