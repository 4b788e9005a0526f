//! Arrays with a shape: NumPy's, MATLAB's, and any table that must be transposed.

pub(super) mod mat;
pub(super) mod npy;
pub(super) mod npz;
mod transposed;

use std::{
    fs::File,
    io::{self, BufReader, Read},
};

use transposed::Transposed;

use super::{
    LONGEST_RECORD, Noun, Reader, Size, invalid, listed,
    raw::{Raw, Scalar},
    shown,
    source::BUFFER_BYTES,
};

const MOST_BYTES: u64 = 1 << 40;
const MOST_ARRAYS: usize = 1 << 12;

pub(super) struct Array {
    data: Box<dyn Read + Send>,
    scalar: Scalar,
    shape: Vec<u64>,
    /// Whether the first index runs fastest.
    by_columns: bool,
}

/// One column of some rows, cut into records.
struct Column {
    rows: Box<dyn Reader>,
    row: Vec<f32>,
    index: usize,
    length: usize,
}

impl Reader for Column {
    fn read(&mut self, record: &mut Vec<f32>) -> io::Result<bool> {
        record.clear();
        while record.len() < self.length && self.rows.read(&mut self.row)? {
            record.push(self.row[self.index]);
        }
        Ok(record.len() == self.length)
    }
}

impl Array {
    /// Checks a header's shape against the limit, and against the bytes that `data` has if that is known.
    pub fn new(
        data: impl Read + Send + 'static,
        available: Option<u64>,
        scalar: Scalar,
        shape: Vec<u64>,
        by_columns: bool,
    ) -> io::Result<Self> {
        // An empty axis must not excuse a huge one.
        let bytes = shape.iter().try_fold(scalar.size as u64, |bytes, &size| bytes.checked_mul(size.max(1)));
        let bytes = bytes.filter(|&bytes| bytes <= MOST_BYTES).ok_or_else(|| {
            let help = "the header is damaged, or the array must be split";
            invalid(format!("an array of shape {shape:?} is over the limit of 2^40 bytes"), help)
        })?;
        let bytes = if shape.contains(&0) { 0 } else { bytes };
        if let Some(available) = available.filter(|&available| available != bytes) {
            let help = if available < bytes { "the file is cut" } else { "save one array a file" };
            return Err(invalid(
                format!("an array of shape {shape:?} has {bytes} bytes, but {available} follow"),
                help,
            ));
        }
        Ok(Self { data: Box::new(BufReader::with_capacity(BUFFER_BYTES, data)), scalar, shape, by_columns })
    }

    /// Raw values that make so many rows.
    pub fn of_rows(file: File, scalar: Scalar, rows: usize) -> io::Result<Self> {
        let (bytes, column) = (file.metadata()?.len(), (rows * scalar.size) as u64);
        if !bytes.is_multiple_of(column) {
            let help = "the file is cut, or it is for another code or format";
            return Err(invalid(format!("{bytes} bytes are not {rows} rows of equal length"), help));
        }
        Self::new(file, Some(bytes), scalar, vec![rows as u64, bytes / column], false)
    }

    /// The rows, or else the columns. An array with one axis is cut into records.
    pub fn records(mut self, size: Size, transpose: bool) -> io::Result<Box<dyn Reader>> {
        let (length, count) = (size.values as u64, self.shape.iter().product::<u64>());
        let mut axes: Vec<u64> = self.shape.iter().copied().filter(|&axis| axis != 1).collect();
        if transpose {
            axes.reverse();
            self.by_columns ^= true;
        }
        if !count.is_multiple_of(length) || !(axes.len() < 2 || length == 1 || axes.ends_with(&[length])) {
            let help = match (axes.starts_with(&[length]), transpose) {
                (true, false) => "if each column is a frame, give --transpose",
                (true, true) => "leave out --transpose",
                (false, _) => "check the code's parameters; --column, or --record and --take, choose some values",
            };
            return Err(invalid(format!("an array of shape {:?} is not {}s of {length}", self.shape, size.noun), help));
        }
        let promised = Some(count / length);
        match axes[..] {
            [rows, columns] if self.by_columns && count > 0 => {
                let rows = Transposed::new(self.data, rows, columns, self.scalar.size)?;
                Ok(Box::new(Raw::new(rows, size, self.scalar, promised)))
            }
            [_, _, _, ..] if self.by_columns => Err(invalid(
                "cannot read more than two axes if the first one runs fastest",
                "reshape it to one frame a row",
            )),
            _ => Ok(Box::new(Raw::new(self.data, size, self.scalar, promised))),
        }
    }

    /// One column, cut into records.
    pub fn column(self, column: &str, size: Size) -> io::Result<Box<dyn Reader>> {
        let (shape, length) = (&self.shape, size.values);
        let (rows, width, index) = match (&shape[..], column.parse()) {
            (&[rows, width], Ok(index)) if (index as u64) < width && width <= LONGEST_RECORD as u64 => {
                (rows, width as usize, index)
            }
            _ => {
                let help = "in an .npy with two axes, --column takes an index from 0";
                return Err(invalid(format!("an array of shape {shape:?} has no column {}", shown(column)), help));
            }
        };
        if !rows.is_multiple_of(length as u64) {
            let message = format!("a column of {rows} values is not {}s of {length}", size.noun);
            return Err(invalid(message, "check the code's parameters"));
        }
        let rows = self.records(Size { values: width, noun: Noun::Row }, false)?;
        Ok(Box::new(Column { rows, row: Vec::new(), index, length }))
    }
}

/// Which of a container's arrays `--column` means.
fn choose(names: &[String], column: Option<&str>) -> io::Result<usize> {
    let by_name = |column| names.iter().position(|name| name == column);
    let by_index = |column: &str| column.parse().ok().filter(|&index| index < names.len());
    let help = format!("name one of {} with --column", listed(names));
    match column {
        _ if names.is_empty() => Err(invalid("it holds no array of numbers", "save the frames as a plain array")),
        _ if names.len() > MOST_ARRAYS => {
            Err(invalid(format!("it is over the limit of {MOST_ARRAYS} arrays"), "save the frames as one array"))
        }
        Some(column) => by_name(column)
            .or_else(|| by_index(column))
            .ok_or_else(|| invalid(format!("it holds no array of numbers named {}", shown(column)), help)),
        None if names.len() == 1 => Ok(0),
        None => Err(invalid(format!("it holds {} arrays", names.len()), help)),
    }
}
