//! The lines that hold something, of which the next few can be looked at.

use std::{
    collections::VecDeque,
    io::{self, BufRead},
};

use super::{
    heading::Heading,
    octave::Variables,
    pieces::{PIECE_BYTES, Piece, Pieces},
    table::Table,
};
use crate::messages::warn;

/// The lines that show how a file is laid out, unless fewer fill a piece.
const SAMPLE_LINES: usize = 64;
/// A file with more lines than these above its data has no data.
const MOST_HEADING_LINES: usize = 1000;
const KEPT_COMMENTS: usize = 16;

pub(in crate::input) struct Lines {
    pieces: Pieces,
    ahead: VecDeque<Piece>,
    table: Option<Table>,
    /// The last comment above the first line, where NumPy writes the names of the columns.
    top_comment: Option<Piece>,
    /// The first few comments that have a line to themselves.
    pub(super) comments: Vec<String>,
    variables: Variables,
    started: bool,
    /// The first line of empty cells, and whether it is still to be reported.
    empty_row: Option<u64>,
    reports_empty_row: bool,
}

impl Lines {
    fn of(pieces: Pieces, reports_empty_row: bool) -> Self {
        let (ahead, comments, top_comment, variables) = (VecDeque::new(), Vec::new(), None, Variables::default());
        Self {
            pieces,
            ahead,
            table: None,
            top_comment,
            comments,
            variables,
            started: false,
            empty_row: None,
            reports_empty_row,
        }
    }

    /// Text for `$readmemh`, which may have `/* */` comments too.
    pub(super) fn of_verilog(source: impl BufRead + Send + 'static) -> io::Result<Self> {
        Ok(Self::of(Pieces::new(source, true)?, false))
    }

    /// With `column`, each line is just its cell of that column.
    pub fn new(source: impl BufRead + Send + 'static, column: Option<&str>) -> io::Result<Self> {
        let mut lines = Self::of(Pieces::new(source, false)?, true);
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
                if let Some(line) = self.empty_row.filter(|_| std::mem::take(&mut self.reports_empty_row)) {
                    let message = format!("line {line} has only empty cells, and such lines are skipped");
                    warn(message, "if values are missing there, write 0 for each, so that frames keep their numbers");
                }
                self.started = true;
                self.table.iter_mut().try_for_each(|table| table.choose(&mut piece))?;
                return Ok(Some(piece));
            } else if piece.text().contains([',', ';', '"']) && !piece.text().contains([']', '}']) {
                self.empty_row.get_or_insert(piece.line);
            } else if !piece.comment().is_empty() {
                self.variables.see(piece.comment(), piece.line)?;
                self.comments.extend((self.comments.len() < KEPT_COMMENTS).then(|| piece.comment().to_owned()));
                if !self.started {
                    self.top_comment = Some(piece);
                }
            }
        }
        Ok(None)
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Piece>> {
        self.ahead.pop_front().map_or_else(|| self.read(), |piece| Ok(Some(piece)))
    }

    /// The next few, which stay to be read.
    pub(super) fn sample(&mut self) -> io::Result<&[Piece]> {
        self.look_ahead(SAMPLE_LINES)
    }

    pub(super) fn look_ahead(&mut self, lines: usize) -> io::Result<&[Piece]> {
        while self.ahead.len() < lines
            && self.ahead.iter().skip(1).map(|piece| piece.whole.len()).sum::<usize>() < PIECE_BYTES
            && let Some(piece) = self.read()?
        {
            self.ahead.push_back(piece);
        }
        Ok(self.ahead.make_contiguous())
    }

    /// Skips the lines that `is_heading` accepts at the start of what is left.
    ///
    /// If no data follows them, the first one was meant as data, and `refuse` says what is wrong with it.
    pub(super) fn skip_heading(
        &mut self,
        mut is_heading: impl FnMut(&[Piece]) -> bool,
        refuse: impl Fn(&Piece) -> io::Error,
    ) -> io::Result<Option<Heading>> {
        let (mut first, mut last) = (None, None);
        for count in 0.. {
            let sample = self.sample()?;
            if sample.is_empty() || count > MOST_HEADING_LINES {
                return first.map_or(Ok(None), |(_, error)| Err(error));
            } else if !sample[0].ends_line || !is_heading(sample) {
                break;
            }
            first.get_or_insert_with(|| (sample[0].line, refuse(&sample[0])));
            last = self.next()?;
        }
        Ok(first.zip(last).map(|((first_line, _), last)| Heading { first_line, last }))
    }
}
