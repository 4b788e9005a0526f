//! A number in hexadecimal on each line, with any count of digits: what `--padding first` reads.

use std::io;

use super::{
    lines::Lines,
    rows::{Part, Rows},
    words::{self, Comma, append_bytes, hex_digits, not_hex},
};
use crate::input::{Size, invalid, packed::Unpacker};

pub(super) struct Numerals {
    pub lines: Lines,
    pub unpacker: Unpacker,
    pub size: Size,
}

impl Rows for Numerals {
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>> {
        let Some(piece) = self.lines.next()? else { return Ok(None) };
        let (line, Size { values: bits, noun }) = (piece.line, self.size);
        let words = words::split(piece.text(), Comma::Separator);
        let groups: Option<Vec<&str>> =
            words.iter().map(|word| hex_digits(word).filter(|digits| !digits.is_empty())).collect();
        let groups = groups.ok_or_else(|| not_hex(line, piece.text()))?;
        let (digits, width) = (groups.concat(), 2 * bits.div_ceil(8));
        // Several words are one number only if they are its bytes or longer groups, with all their zeros.
        let is_one = groups.len() == 1 || (digits.len() == width && groups.iter().all(|group| group.len() % 2 == 0));
        if !is_one || !piece.ends_line {
            return Err(invalid(
                format!("line {line} is not one number"),
                "with --padding first, write one number a line, or name its column with --column",
            ));
        }
        let (digits, mut bytes, start) = (digits.trim_start_matches('0'), Vec::new(), values.len());
        append_bytes(&("0".repeat(width.saturating_sub(digits.len())) + digits), &mut None, &mut bytes);
        self.unpacker.append(&bytes, values);
        if digits.len() > width || values.drain(start..start + 4 * width - bits).any(|bit| bit != 0.0) {
            let message = format!("line {line} has a number of more than the {bits} bits of a {noun}");
            return Err(invalid(message, "check the code's parameters; --record and --take choose some of the bits"));
        }
        Ok(Some(Part { line, ends_row: true }))
    }
}
