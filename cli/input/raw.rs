//! Raw numbers of one type, record after record.

use std::io::{self, Read};

use super::{Noun, Reader, Size, invalid};

/// A type of number, and how to append the values of some bytes.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    pub size: usize,
    pub convert: fn(&[u8], &mut Vec<f32>),
}

macro_rules! scalar {
    ($type:ty, $from_bytes:ident) => {
        Scalar {
            size: size_of::<$type>(),
            convert: |bytes, values| {
                values.extend(bytes.as_chunks().0.iter().map(|&number| <$type>::$from_bytes(number) as f32))
            },
        }
    };
}
pub(super) use scalar;

impl Scalar {
    /// By NumPy's code for it, such as `f4`.
    pub fn named(code: &str, big_endian: bool) -> Option<Self> {
        macro_rules! types {
            ($($code:pat => $type:ty),+) => {
                match code {
                    $($code if big_endian => Some(scalar!($type, from_be_bytes)),
                    $code => Some(scalar!($type, from_le_bytes)),)+
                    _ => None,
                }
            };
        }
        types!("i1" => i8, "i2" => i16, "i4" => i32, "i8" => i64, "b1" | "u1" => u8, "u2" => u16, "u4" => u32,
            "u8" => u64, "f4" => f32, "f8" => f64)
    }
}

/// The error for data that ends `found` bytes into a record.
pub(super) fn cut(at: u64, noun: Noun, index: u64, found: usize, wanted: usize) -> io::Error {
    invalid(
        format!("the data ends after {at} bytes, in {noun} {index}, which has {found} of its {wanted} bytes"),
        "the file is cut, or it is for another code or format; --record and --take leave out other bytes",
    )
}

pub(super) struct Raw<R> {
    source: R,
    scalar: Scalar,
    size: Size,
    bytes: Vec<u8>,
    records: u64,
    /// The records that a header has announced.
    promised: Option<u64>,
}

impl<R> Raw<R> {
    pub fn new(source: R, size: Size, scalar: Scalar, promised: Option<u64>) -> Self {
        Self { source, scalar, size, bytes: Vec::new(), records: 0, promised }
    }
}

impl<R: Read + Send> Reader for Raw<R> {
    fn read(&mut self, record: &mut Vec<f32>) -> io::Result<bool> {
        let (wanted, index, noun) = (self.size.values * self.scalar.size, self.records, self.size.noun);
        self.bytes.clear();
        let found = self.source.by_ref().take(wanted as u64).read_to_end(&mut self.bytes)?;
        if found > 0 && self.promised == Some(index) {
            return Err(invalid(format!("more bytes follow the array's {index} {noun}s"), "save one array a file"));
        } else if found == 0 && self.promised.is_none_or(|promised| promised == index) {
            return Ok(false);
        } else if found < wanted {
            return Err(cut(index * wanted as u64 + found as u64, noun, index, found, wanted));
        }
        self.records += 1;
        record.clear();
        (self.scalar.convert)(&self.bytes, record);
        Ok(true)
    }
}
