//! The rows of an array that was saved column by column, through a temporary file.

use std::{
    fs::File,
    io::{self, Cursor, Read, Seek, SeekFrom},
};

use crate::input::{LONGEST_RECORD, invalid, source::spooled};

/// The values of the rows that are in memory at once.
const BAND_VALUES: u64 = 1 << 21;

pub(super) struct Transposed {
    file: File,
    rows: u64,
    columns: u64,
    /// Bytes in a value.
    size: usize,
    next_row: u64,
    band: Cursor<Vec<u8>>,
}

impl Transposed {
    pub fn new(source: impl Read, rows: u64, columns: u64, size: usize) -> io::Result<Self> {
        if columns > LONGEST_RECORD as u64 {
            let message = format!("a row of {columns} values is over the limit of {LONGEST_RECORD}");
            return Err(invalid(message, "save one frame a row"));
        }
        let wanted = rows * columns * size as u64;
        let file = spooled(source.take(wanted + 1))?;
        match file.metadata()?.len() {
            found if found < wanted => {
                Err(invalid(format!("the data ends after {found} of its {wanted} bytes"), "the file is cut"))
            }
            found if found > wanted => Err(invalid("more bytes follow the array", "save one array a file")),
            _ => Ok(Self { file, rows, columns, size, next_row: 0, band: Cursor::default() }),
        }
    }

    fn read_band(&mut self) -> io::Result<()> {
        let height = (BAND_VALUES / self.columns).max(1).min(self.rows - self.next_row);
        let (size, row_bytes) = (self.size, self.columns as usize * self.size);
        let mut cells = vec![0; height as usize * size];
        self.band.rewind()?;
        let band = self.band.get_mut();
        band.resize(height as usize * row_bytes, 0);
        for column in 0..self.columns {
            self.file.seek(SeekFrom::Start((column * self.rows + self.next_row) * size as u64))?;
            self.file.read_exact(&mut cells)?;
            for (row, cell) in band.chunks_mut(row_bytes).zip(cells.chunks(size)) {
                row[column as usize * size..][..size].copy_from_slice(cell);
            }
        }
        self.next_row += height;
        Ok(())
    }
}

impl Read for Transposed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.band.position() == self.band.get_ref().len() as u64 && self.next_row < self.rows {
            self.read_band()?;
        }
        self.band.read(buffer)
    }
}
