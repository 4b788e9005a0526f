//! What `xxd` and `hexdump -C` print: on each line an offset, some bytes, and those bytes as characters.

use std::io;

use super::{
    lines::Lines,
    rows::{Part, Rows},
    words::append_bytes,
};
use crate::input::{invalid, packed::Unpacker};

/// A line's offset, and the digits of its bytes.
fn parse(line: &str) -> Option<(u64, &str)> {
    let line = line.trim();
    let (offset, rest) = line.split_at(line.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(line.len()));
    let digits = match rest.strip_prefix(": ") {
        Some(xxd) => xxd.split("  ").next()?,
        // The last line of hexdump has just the length.
        None if rest.is_empty() => rest,
        None => rest.strip_prefix("  ")?.split_once("  |")?.0,
    };
    Some((u64::from_str_radix(offset, 16).ok().filter(|_| offset.len() >= 7)?, digits))
}

pub(super) fn starts_dump(line: &str) -> bool {
    parse(line).is_some_and(|(_, digits)| !digits.is_empty())
}

/// Only the characters at the end of a line show that its long groups are reversed.
fn is_little_endian(line: &str, digits: &str, bytes: &[u8]) -> bool {
    let Some(group) = digits.split(' ').next().map(|group| group.len() / 2).filter(|&bytes| bytes >= 4) else {
        return false;
    };
    let character = |&byte: &u8| if byte.is_ascii_graphic() || byte == b' ' { char::from(byte) } else { '.' };
    let reversed: String = bytes.chunks(group).flat_map(|group| group.iter().rev()).map(character).collect();
    line.ends_with(&reversed) && !line.ends_with(&bytes.iter().map(character).collect::<String>())
}

pub(super) struct Dump {
    lines: Lines,
    unpacker: Unpacker,
    /// Of the next byte.
    offset: Option<u64>,
    /// Those of the line before, which a `*` repeats.
    bytes: Vec<u8>,
    /// The line of a `*`, and the offset up to which it repeats.
    repeat: Option<(u64, u64)>,
}

impl Dump {
    pub fn new(lines: Lines, unpacker: Unpacker) -> Self {
        Self { lines, unpacker, offset: None, bytes: Vec::new(), repeat: None }
    }

    /// Leaves the next line's bytes in `bytes`, and gives its number.
    fn advance(&mut self) -> io::Result<Option<u64>> {
        let refuse = |line, why: &str| invalid(format!("line {line} {why}"), "give a whole dump, or the file itself");
        if let Some((line, _)) = self.repeat.filter(|&(_, end)| !self.bytes.is_empty() && self.offset < Some(end)) {
            return Ok(Some(line));
        }
        let Some(piece) = self.lines.next()? else { return Ok(None) };
        let line = piece.line;
        if piece.whole.trim() == "*" {
            let below = self.lines.sample()?.first().and_then(|below| parse(&below.whole));
            self.repeat = Some((line, below.ok_or_else(|| refuse(line, "repeats bytes, but no offset follows it"))?.0));
            return Ok(Some(line));
        }
        let foreign = || refuse(line, "is not as xxd or hexdump -C prints it");
        let (offset, digits) = parse(&piece.whole).ok_or_else(foreign)?;
        let wanted = *self.offset.get_or_insert(offset);
        if offset != wanted {
            return Err(refuse(line, &format!("has the offset {offset:x}, where {wanted:x} comes next")));
        }
        let mut half = None;
        self.bytes.clear();
        let is_hex = digits.split_whitespace().all(|word| append_bytes(word, &mut half, &mut self.bytes).is_some());
        if is_hex && is_little_endian(&piece.whole, digits, &self.bytes) {
            return Err(refuse(line, "has its bytes in another order than its characters, as from xxd -e"));
        }
        if is_hex && half.is_none() { Ok(Some(line)) } else { Err(foreign()) }
    }
}

impl Rows for Dump {
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>> {
        let Some(line) = self.advance()? else { return Ok(None) };
        self.unpacker.append(&self.bytes, values);
        self.offset = self.offset.map(|offset| offset.saturating_add(self.bytes.len() as u64));
        Ok(Some(Part { line, ends_row: false }))
    }
}
