//! Lines of text in any usual encoding and with any line ends, of which the next few can be looked at.

use std::{
    collections::VecDeque,
    io::{self, BufRead, BufReader, Read},
};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{
    table::Table,
    words::{comment_start, is_separator},
};
use crate::{input::source::BUFFER_BYTES, messages::warn};

/// A longer line is read in pieces. One piece holds any header, and any one frame.
const PIECE_BYTES: usize = 1 << 22;
/// The lines that show how a file is laid out, unless fewer fill a piece.
const SAMPLE_LINES: usize = 64;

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

    pub fn is_blank(&self) -> bool {
        self.text().chars().all(|c| c == ',' || is_separator(c))
    }

    pub fn replace(&mut self, text: String) {
        self.comment = comment_start(&text).unwrap_or(text.len());
        self.whole = text;
    }
}

struct Pieces {
    source: Box<dyn BufRead + Send>,
    line: u64,
    line_ended: bool,
    in_comment: bool,
    after_return: bool,
    /// The start of a word that the last piece cut.
    carried: Vec<u8>,
}

impl Pieces {
    fn next(&mut self) -> io::Result<Option<Piece>> {
        let starts_line = self.line_ended;
        let mut bytes = std::mem::take(&mut self.carried);
        self.line_ended = false;
        while !self.line_ended && bytes.len() < PIECE_BYTES {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() && bytes.is_empty() && starts_line {
                self.line_ended = true;
                return Ok(None);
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
            let tail = bytes.len() - 256;
            let last = |separators: &[u8]| bytes[tail..].iter().rposition(|byte| separators.contains(byte));
            self.carried = bytes.split_off(last(b" \t;|").or(last(b",")).map_or(bytes.len(), |at| tail + at));
        }
        let whole = String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        let comment = if self.in_comment { Some(0) } else { comment_start(&whole) };
        self.in_comment = comment.is_some();
        let comment = comment.unwrap_or(whole.len());
        Ok(Some(Piece { whole, comment, line: self.line, starts_line, ends_line: self.line_ended }))
    }
}

/// The lines that hold something.
pub(in crate::input) struct Lines {
    pieces: Pieces,
    ahead: VecDeque<Piece>,
    table: Option<Table>,
    /// The last comment above the first line, where NumPy writes the names of the columns.
    top_comment: Option<Piece>,
    started: bool,
    /// The first line of empty cells, and whether it has been reported.
    empty_row: Option<(u64, bool)>,
}

impl Lines {
    /// With `column`, each line is just its cell of that column.
    pub fn new(source: impl BufRead + Send + 'static, column: Option<&str>) -> io::Result<Self> {
        let source = Box::new(BufReader::with_capacity(BUFFER_BYTES, decoded(source)?));
        let pieces =
            Pieces { source, line: 0, line_ended: true, in_comment: false, after_return: false, carried: Vec::new() };
        let mut lines =
            Self { pieces, ahead: VecDeque::new(), table: None, top_comment: None, started: false, empty_row: None };
        if let Some(column) = column
            && !lines.sample()?.is_empty()
        {
            let (table, heading) = Table::find(lines.top_comment.as_ref(), lines.ahead.make_contiguous(), column)?;
            lines.ahead.drain(..heading);
            lines.choose_cells(table)?;
        }
        Ok(lines)
    }

    /// From now on, gives only what `table` chooses of each line.
    pub(super) fn choose_cells(&mut self, mut table: Table) -> io::Result<()> {
        self.ahead.iter_mut().try_for_each(|piece| table.choose(piece))?;
        self.table = Some(table);
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Piece>> {
        while let Some(mut piece) = self.pieces.next()? {
            // A long line's last piece ends the row, whatever it holds.
            if !piece.is_blank() || (self.started && !piece.starts_line) {
                if let Some((line, reported @ false)) = &mut self.empty_row {
                    *reported = true;
                    let message = format!("line {line} has only empty cells, and such lines are skipped");
                    warn(message, "if values are missing there, write 0 for each, so that frames keep their numbers");
                }
                self.started = true;
                self.table.iter_mut().try_for_each(|table| table.choose(&mut piece))?;
                return Ok(Some(piece));
            } else if piece.text().contains([',', ';', '"']) && !piece.text().contains([']', '}']) {
                self.empty_row.get_or_insert((piece.line, false));
            } else if !self.started && piece.comment < piece.whole.len() {
                self.top_comment = Some(piece);
            }
        }
        Ok(None)
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Piece>> {
        self.ahead.pop_front().map_or_else(|| self.read(), |piece| Ok(Some(piece)))
    }

    /// The next few, which stay to be read.
    pub(super) fn sample(&mut self) -> io::Result<&[Piece]> {
        while self.ahead.len() < SAMPLE_LINES
            && self.ahead.iter().skip(1).map(|piece| piece.whole.len()).sum::<usize>() < PIECE_BYTES
            && let Some(piece) = self.read()?
        {
            self.ahead.push_back(piece);
        }
        Ok(self.ahead.make_contiguous())
    }
}
