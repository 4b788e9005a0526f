//! Text in any usual encoding and with any line ends, a line at a time.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::words::{comment_start, is_separator};
use crate::input::{invalid, source::BUFFER_BYTES};

/// A longer line is read in pieces. One piece holds any header, and any one frame.
pub(super) const PIECE_BYTES: usize = 1 << 22;
/// No value and no beat is as long as this.
pub(super) const LONGEST_WORD: usize = 1 << 11;

/// The source as UTF-8, without a byte-order mark. UTF-16 that lacks the mark shows itself by its zero bytes.
pub fn decoded<R: BufRead>(mut source: R) -> io::Result<impl Read + use<R>> {
    let unmarked = match source.fill_buf()? {
        [1..=255, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=255, ..] => Some(encoding_rs::UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(builder.encoding(unmarked).bom_override(true).strip_bom(true).utf8_passthru(true).build(source))
}

/// A line, or a piece of a very long one.
pub(super) struct Piece {
    pub whole: String,
    /// Where its comment starts, or else its length.
    comment: usize,
    pub line: u64,
    pub starts_line: bool,
    pub ends_line: bool,
}

impl Piece {
    /// Without the comment.
    pub fn text(&self) -> &str {
        &self.whole[..self.comment]
    }

    pub fn comment(&self) -> &str {
        &self.whole[self.comment..]
    }

    pub fn is_blank(&self) -> bool {
        self.text().chars().all(|c| c == ',' || is_separator(c))
    }

    pub fn replace(&mut self, text: String) {
        self.comment = comment_start(&text).unwrap_or(text.len());
        self.whole = text;
    }
}

pub(super) struct Pieces {
    source: Box<dyn BufRead + Send>,
    line: u64,
    line_ended: bool,
    in_comment: bool,
    is_verilog: bool,
    open_block: Option<u64>,
    after_return: bool,
    /// The start of a word that the last piece cut.
    carried: Vec<u8>,
}

impl Pieces {
    pub fn new(source: impl BufRead + Send + 'static, is_verilog: bool) -> io::Result<Self> {
        let source = Box::new(BufReader::with_capacity(BUFFER_BYTES, decoded(source)?));
        let (in_comment, after_return, carried) = (false, false, Vec::new());
        Ok(Self { source, line: 0, line_ended: true, in_comment, is_verilog, open_block: None, after_return, carried })
    }

    pub fn next(&mut self) -> io::Result<Option<Piece>> {
        let starts_line = self.line_ended;
        let mut bytes = std::mem::take(&mut self.carried);
        self.line_ended = false;
        while !self.line_ended && bytes.len() < PIECE_BYTES {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() && bytes.is_empty() && starts_line {
                self.line_ended = true;
                let endless = |line| invalid(format!("line {line}: this comment never ends"), "close it with */");
                return self.open_block.map_or(Ok(None), |line| Err(endless(line)));
            } else if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            bytes.extend(&buffer[..end.unwrap_or(buffer.len())]);
            self.line_ended = end.is_some() || buffer.is_empty();
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
        }
        if starts_line {
            (self.line, self.in_comment) = (self.line + 1, false);
        }
        if !self.line_ended {
            let tail = bytes.len() - LONGEST_WORD;
            let last = |separators: &[u8]| bytes[tail..].iter().rposition(|byte| separators.contains(byte));
            self.carried = bytes.split_off(last(b" \t;|").or(last(b",")).map_or(bytes.len(), |at| tail + at));
        }
        let mut whole =
            String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        if self.is_verilog && !self.in_comment {
            whole = without_block_comments(&whole, self.line, &mut self.open_block);
        }
        let comment = if self.in_comment { Some(0) } else { comment_start(&whole) };
        self.in_comment = comment.is_some();
        let comment = comment.unwrap_or(whole.len());
        Ok(Some(Piece { whole, comment, line: self.line, starts_line, ends_line: self.line_ended }))
    }
}

/// Takes Verilog's `/* */` comments out of a line. `open` is the line of one that has not ended yet.
fn without_block_comments(mut rest: &str, line: u64, open: &mut Option<u64>) -> String {
    let mut kept = String::new();
    loop {
        if open.is_some() {
            let Some((_, after)) = rest.split_once("*/") else { return kept };
            (rest, *open) = (after, None);
        }
        let Some(at) = rest.find("/*").filter(|&at| comment_start(&rest[..=at]).is_none()) else { return kept + rest };
        (kept, rest, *open) = (kept + &rest[..at] + " ", &rest[at + 2..], Some(line));
    }
}
