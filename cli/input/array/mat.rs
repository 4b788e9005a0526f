//! MATLAB's level 5 MAT-file, which `save -v6` and `save -v7` write: a header, then one element for each variable.

use std::{
    fs::File,
    io::{self, BufReader, Cursor, Read, Seek, SeekFrom},
    ops::RangeInclusive,
};

use flate2::bufread::ZlibDecoder;

use super::{Array, MOST_ARRAYS, choose};
use crate::input::{invalid, raw::Scalar, shown};

const HEADER_BYTES: usize = 128;
const TAG_BYTES: u64 = 8;
const LEVEL_5: u32 = 0x100;
/// The types of element that hold a variable.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
/// NumPy's codes for the types of element, by their numbers.
const SCALARS: [&str; 14] = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
/// The low byte of a variable's flags is its class. Logical arrays are bytes.
const NUMERIC_CLASSES: RangeInclusive<u32> = 6..=15;
const COMPLEX_FLAG: u32 = 0x800;
/// For a variable's flags, its shape and its name.
const LONGEST_FIELD: u64 = 1 << 10;

pub(in crate::input) fn is_marked(start: &[u8]) -> bool {
    start.starts_with(b"MATLAB")
        && matches!(start.get(124..HEADER_BYTES), Some([_, 0, b'M', b'I'] | [0, _, b'I', b'M']))
}

fn damaged(why: impl std::fmt::Display) -> io::Error {
    invalid(format!("the MAT-file is cut or damaged: {why}"), "write it with save -v7, or with scipy.io.savemat")
}

fn number(bytes: &[u8], big_endian: bool) -> u32 {
    let append = |sum: u32, byte: &u8| sum << 8 | u32::from(*byte);
    if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

struct Tag {
    kind: u32,
    bytes: u64,
    /// The bytes up to the next tag.
    padded: u64,
}

/// The elements inside a variable, or the variables of a file.
struct Elements {
    source: Box<dyn Read + Send>,
    big_endian: bool,
}

impl Elements {
    fn word(&mut self) -> io::Result<u32> {
        let mut bytes = [0; 4];
        self.source.read_exact(&mut bytes).map_err(damaged)?;
        Ok(number(&bytes, self.big_endian))
    }

    fn tag(&mut self) -> io::Result<Tag> {
        let first = self.word()?;
        match u64::from(first >> 16) {
            0 => self.word().map(u64::from).map(|bytes| Tag { kind: first, bytes, padded: bytes.next_multiple_of(8) }),
            // Up to four bytes of data stand in the second half of their tag.
            bytes @ 1..=4 => Ok(Tag { kind: first & 0xffff, bytes, padded: 4 }),
            _ => Err(damaged("a tag is wrong")),
        }
    }

    fn field(&mut self) -> io::Result<Vec<u8>> {
        let Tag { bytes, padded, .. } = self.tag()?;
        if bytes > LONGEST_FIELD {
            return Err(damaged(format!("a name or shape of {bytes} bytes is over the limit of {LONGEST_FIELD}")));
        }
        let mut field = vec![0; padded as usize];
        self.source.read_exact(&mut field).map_err(damaged)?;
        field.truncate(bytes as usize);
        Ok(field)
    }

    fn numbers(&mut self) -> io::Result<Vec<u32>> {
        Ok(self.field()?.chunks(4).map(|bytes| number(bytes, self.big_endian)).collect())
    }
}

/// An array of numbers, read up to its values.
struct Variable {
    name: String,
    shape: Vec<u64>,
    complex: bool,
    rest: Elements,
}

/// The variable that starts at `place` unless it holds something other than numbers, and where the next one starts.
fn variable(file: &File, place: u64, big_endian: bool) -> io::Result<(Option<Variable>, u64)> {
    let (mut file, mut tag) = (file.try_clone()?, [0; TAG_BYTES as usize]);
    file.seek(SeekFrom::Start(place))?;
    file.read_exact(&mut tag).map_err(damaged)?;
    let Tag { kind, bytes, .. } = Elements { source: Box::new(Cursor::new(tag)), big_endian }.tag()?;
    let next = place + TAG_BYTES + bytes;
    if next > file.metadata()?.len() {
        return Err(damaged(format!("a variable of {bytes} bytes does not fit in it")));
    }
    let stored = BufReader::new(file.take(bytes));
    let source: Box<dyn Read + Send> = match kind {
        COMPRESSED => Box::new(ZlibDecoder::new(stored)),
        _ => Box::new(Cursor::new(tag).chain(stored)),
    };
    let mut rest = Elements { source, big_endian };
    if rest.tag()?.kind != MATRIX {
        return Err(damaged("it holds something other than variables"));
    }
    let flags = rest.numbers()?.first().copied().unwrap_or_default();
    if !NUMERIC_CLASSES.contains(&(flags & 0xff)) {
        return Ok((None, next));
    }
    let shape = rest.numbers()?.into_iter().map(u64::from).collect();
    let name = String::from_utf8_lossy(&rest.field()?).into_owned();
    // MATLAB keeps the insides of its objects in an array without a name.
    Ok(((!name.is_empty()).then_some(Variable { name, shape, complex: flags & COMPLEX_FLAG != 0, rest }), next))
}

/// A variable's values. Their padding is read too, as a compressed variable's checksum comes after it.
struct Values(io::Take<Box<dyn Read + Send>>);

impl Read for Values {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 {
            io::copy(&mut self.0.get_mut().take(TAG_BYTES), &mut io::sink()).map_err(damaged)?;
        }
        self.0.read(buffer).map_err(damaged)
    }
}

/// Whether the file's numbers are big-endian.
fn header(mut file: &File) -> io::Result<bool> {
    let mut header = [0; HEADER_BYTES];
    let (is_whole, big_endian) = (file.read_exact(&mut header).is_ok(), header.ends_with(b"MI"));
    if !is_whole || !(big_endian || header.ends_with(b"IM")) || number(&header[124..126], big_endian) != LEVEL_5 {
        return Err(invalid("this is no MAT-file of version 6 or 7; 4 and 7.3 are not read", "write it with save -v7"));
    }
    Ok(big_endian)
}

pub(in crate::input) fn open(file: File, column: Option<&str>) -> io::Result<Array> {
    let (big_endian, end) = (header(&file)?, file.metadata()?.len());
    let (mut names, mut places, mut place) = (Vec::new(), Vec::new(), HEADER_BYTES as u64);
    while place < end && names.len() <= MOST_ARRAYS {
        let (found, next) = variable(&file, place, big_endian)?;
        if let Some(found) = found {
            names.push(found.name);
            places.push(place);
        }
        place = next;
    }
    let (chosen, _) = variable(&file, places[choose(&names, column)?], big_endian)?;
    let Variable { name, shape, complex, mut rest } = chosen.ok_or_else(|| damaged("it changed while it was read"))?;
    if complex {
        return Err(invalid(
            format!("{} is complex", shown(&name)),
            "save the LLRs, which for BPSK are the real parts",
        ));
    }
    // Whole numbers may be stored in a smaller type than their class.
    let Tag { kind, bytes, .. } = rest.tag()?;
    let scalar = SCALARS.get(kind as usize).and_then(|code| Scalar::named(code, big_endian));
    let scalar = scalar.ok_or_else(|| damaged("its values have no known type"))?;
    Array::new(Values(rest.source.take(bytes)), Some(bytes), scalar, shape, true)
}
