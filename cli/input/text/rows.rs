//! From rows of values to records. A row holds whole records, or the file is one long column, or its columns are records.

use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use super::{heading, words::count_up};
use crate::{
    input::{
        Noun, Reader, Size,
        array::Array,
        invalid,
        raw::{Scalar, scalar},
    },
    messages::warn,
};

/// A row may come in parts: a long line is read in pieces, and some programs wrap their rows.
pub(in crate::input) struct Part {
    pub line: u64,
    pub ends_row: bool,
}

pub(in crate::input) trait Rows: Send {
    /// Appends the values of the next part, unless the text has ended.
    fn next(&mut self, values: &mut Vec<f32>) -> io::Result<Option<Part>>;
}

struct Records {
    rows: Box<dyn Rows>,
    size: Size,
    /// Whether values come in bytes of eight.
    packed: bool,
    values: Vec<f32>,
    /// How many of `values` have been given out.
    used: usize,
    /// Whether the file has one value a line; unknown before its first row.
    column: Option<bool>,
    line: u64,
    in_row: usize,
    /// The values of the first line.
    first_width: Option<usize>,
    /// The rows that have ended, and how many of them held several records.
    ended: usize,
    wide: usize,
    /// The error for a row that only the last one may be like.
    unless_last: Option<io::Error>,
}

pub(in crate::input) fn records(rows: Box<dyn Rows>, size: Size, packed: bool) -> Box<dyn Reader> {
    let (values, column, unless_last) = (Vec::new(), None, None);
    Box::new(Records {
        rows,
        size,
        packed,
        values,
        used: 0,
        column,
        line: 0,
        in_row: 0,
        first_width: None,
        ended: 0,
        wide: 0,
        unless_last,
    })
}

impl Records {
    /// The flags for hex lines that are not as long as a frame.
    fn other_widths(&self) -> String {
        match (self.first_width.filter(|_| self.packed), self.size) {
            (Some(width), Size { values, noun: Noun::Frame }) if width > values && !width.is_multiple_of(values) => {
                format!("; if spare bytes follow the frame on each line, give --record {width} --take 0:{values}")
            }
            (Some(_), _) => "; if each line is a number, give --padding first".to_owned(),
            (None, _) => String::new(),
        }
    }

    fn misfit(&self, count: usize) -> io::Error {
        let (line, Size { values, noun }) = (self.line, self.size);
        let (count, wanted, unit, help) = if self.packed && values.is_multiple_of(8) {
            (count / 4, values / 4, "hex digits", "--record and --take choose some of the bits")
        } else if self.packed {
            (count, values, "bits", "a line is whole bytes")
        } else {
            let help = "--transpose reads columns as frames, --column one column, and --record with --take some values";
            (count, values, "values", help)
        };
        let message = format!("line {line} has {count} {unit}, and a {noun} has {wanted}");
        invalid(message, format!("check the code's parameters; {help}{}", self.other_widths()))
    }

    fn end_row(&mut self) -> io::Result<()> {
        let (count, length) = (std::mem::take(&mut self.in_row), self.size.values);
        let single = count == if self.packed { 8 } else { 1 };
        let (column, left_over) = (*self.column.get_or_insert(single && count < length), count % length);
        (self.ended, self.wide) = (self.ended + 1, self.wide + usize::from(count > length));
        if column && !single {
            let message = format!("line {} has {count} values, but the lines above it have one each", self.line);
            return Err(invalid(message, "write one frame a line or one value a line, or choose a --column"));
        } else if column || left_over == 0 {
            return Ok(());
        } else if !self.packed || left_over >= 8 {
            return Err(self.misfit(count));
        }
        // These bits fill the last byte of one record, or that of the whole file.
        self.values.truncate(self.values.len() - left_over);
        self.unless_last = (count - left_over > length).then(|| self.misfit(count));
        Ok(())
    }

    fn end(&mut self) -> io::Result<()> {
        let (line, found, Size { values, noun }) = (self.line, self.values.len(), self.size);
        if found >= if self.packed { 8 } else { 1 } {
            let unit = if self.packed { "bits" } else { "values" };
            let header = if found == 1 { ", or it has a number for a header" } else { "" };
            return Err(invalid(
                format!("line {line}: the last {noun} ends after {found} of its {values} {unit}"),
                format!("the file is cut, or it is for another code{header}{}", self.other_widths()),
            ));
        } else if !self.packed && values > 2 && [self.ended, std::mem::take(&mut self.wide)] == [values; 2] {
            warn(format!("each of the {values} lines is read as several frames"), "for columns, give --transpose");
        }
        Ok(())
    }
}

impl Reader for Records {
    fn read(&mut self, record: &mut Vec<f32>) -> io::Result<bool> {
        while self.values.len() - self.used < self.size.values {
            self.values.drain(..std::mem::take(&mut self.used));
            let before = self.values.len();
            let Some(Part { line, ends_row }) = self.rows.next(&mut self.values)? else {
                return self.end().map(|()| false);
            };
            self.unless_last.take().map_or(Ok(()), Err)?;
            self.first_width.get_or_insert(self.values.len() - before);
            (self.line, self.in_row) = (line, self.in_row + self.values.len() - before);
            if ends_row && self.in_row > 0 {
                self.end_row()?;
            }
        }
        record.clear();
        record.extend(&self.values[self.used..][..self.size.values]);
        self.used += self.size.values;
        Ok(true)
    }

    fn line(&self) -> Option<u64> {
        Some(self.line)
    }
}

/// All the rows, in a temporary file. There must be one for each value of a record.
pub(in crate::input) fn table(mut rows: Box<dyn Rows>, size: Size) -> io::Result<Array> {
    let (mut file, mut values) = (BufWriter::new(tempfile::tempfile()?), Vec::new());
    let (mut height, mut width, mut in_row) = (0, None, 0);
    // The line of a first row that may number the columns.
    let mut header = None;
    while height <= size.values + 1
        && let Some(Part { line, ends_row }) = rows.next(&mut values)?
    {
        if height + in_row == 0 && count_up(values.iter().copied().map(Some)) {
            header = Some(line);
        }
        in_row += values.len();
        values.drain(..).try_for_each(|value| file.write_all(&value.to_le_bytes()))?;
        if ends_row && in_row > 0 {
            let (found, wanted) = (in_row, *width.get_or_insert(in_row));
            if found != wanted {
                let message = format!("line {line} has {found} values, but the lines above it have {wanted}");
                return Err(invalid(message, "with --transpose, each line has one value of every frame"));
            }
            (height, in_row) = (height + 1, 0);
        }
    }
    let (header, width) = (header.filter(|_| height == size.values + 1), width.unwrap_or(0));
    if in_row > 0 || (height != size.values && height > 0 && header.is_none()) {
        let more = if height > size.values + 1 { " or more" } else { "" };
        let message =
            format!("the table has {height}{more} whole rows, and a {} has {} values", size.noun, size.values);
        return Err(invalid(message, "check the code's parameters, or leave out --transpose"));
    }
    header.inspect(|&line| heading::note(line, line));
    let mut file = file.into_inner()?;
    file.seek(SeekFrom::Start(header.map_or(0, |_| (width * size_of::<f32>()) as u64)))?;
    Array::new(file, None, scalar!(f32, from_le_bytes), vec![size.values as u64, width as u64], false)
}
