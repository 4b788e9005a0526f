//! NumPy's .npy, versions 1 to 3.

use std::io::{self, Read};

use super::Array;
use crate::input::{invalid, raw::Scalar, shown};

pub(in crate::input) const MAGIC: &[u8] = b"\x93NUMPY";

const LONGEST_HEADER: u64 = 1 << 16;

fn damaged() -> io::Error {
    invalid("the .npy header is missing or cut", "write it with numpy.save")
}

/// The header's dictionary, and the bytes that come before the data.
fn header(source: &mut impl Read) -> io::Result<(String, u64)> {
    let (mut start, mut size, mut text) = ([0; 8], [0; 8], Vec::new());
    source.read_exact(&mut start).ok().filter(|()| start.starts_with(MAGIC)).ok_or_else(damaged)?;
    let size_bytes = if start[6] == 1 { 2 } else { 4 };
    source.read_exact(&mut size[..size_bytes]).map_err(|_| damaged())?;
    let size = u64::from_le_bytes(size);
    if size > LONGEST_HEADER {
        let message = format!("a .npy header of {size} bytes is over the limit of {LONGEST_HEADER}");
        return Err(invalid(message, "write a plain array with numpy.save"));
    } else if source.take(size).read_to_end(&mut text)? as u64 != size {
        return Err(damaged());
    }
    Ok((String::from_utf8_lossy(&text).replace(['\'', '"', ' '], ""), (start.len() + size_bytes) as u64 + size))
}

/// The type, whether the first index runs fastest, and the shape.
fn fields(text: &str) -> Option<(&str, bool, Vec<u64>)> {
    let value = |key: &str, end: &[char]| text.split_once(key)?.1.split(end).next();
    let sizes = value("shape:(", &[')'])?.split_terminator(',');
    let shape = sizes.map(|size| size.trim_end_matches('L').parse().ok()).collect::<Option<_>>()?;
    let by_columns = value("fortran_order:", &[',', '}']).filter(|word| ["True", "False"].contains(word))? == "True";
    Some((value("descr:", &[',', '}'])?, by_columns, shape))
}

/// `bytes` is the size of the whole, if that is known.
pub(in crate::input) fn open(mut source: impl Read + Send + 'static, bytes: Option<u64>) -> io::Result<Array> {
    let (text, header_bytes) = header(&mut source)?;
    let (descr, by_columns, shape) = fields(&text).ok_or_else(damaged)?;
    let scalar = descr.strip_prefix(['<', '>', '|']).and_then(|code| Scalar::named(code, descr.starts_with('>')));
    let scalar = scalar.ok_or_else(|| {
        let help = match descr.as_bytes() {
            [_, b'c', ..] => "its values are complex: save the LLRs, which for BPSK are the real parts",
            [b'[', ..] => "it has fields: save the one with the frames",
            _ => "convert it with astype('float32')",
        };
        invalid(format!("cannot read arrays of type {}", shown(descr)), help)
    })?;
    Array::new(source, bytes.map(|bytes| bytes.saturating_sub(header_bytes)), scalar, shape, by_columns)
}
