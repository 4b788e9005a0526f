//! NumPy's .npz: a zip archive of .npy files.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
};

use flate2::{CrcReader, read::DeflateDecoder};
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ZipArchive};

use super::{Array, MOST_ARRAYS, choose, npy};
use crate::input::invalid;

pub(in crate::input) const MAGIC: &[u8] = b"PK\x03\x04";

const LONGEST_NAME: usize = 1 << 10;

/// A member's bytes, which are held to their checksum when they end.
struct Checked {
    bytes: CrcReader<Box<dyn Read + Send>>,
    checksum: u32,
}

impl Read for Checked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.bytes.read(buffer).map_err(damaged)? {
            0 if !buffer.is_empty() && self.bytes.crc().sum() != self.checksum => Err(damaged("its checksum is wrong")),
            count => Ok(count),
        }
    }
}

fn damaged(why: impl std::fmt::Display) -> io::Error {
    invalid(format!("the .npz is cut or damaged: {why}"), "write it with numpy.savez or numpy.savez_compressed")
}

pub(in crate::input) fn open(mut file: File, column: Option<&str>) -> io::Result<Array> {
    let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
    let archive = ZipArchive::from_file(file.try_clone()?, &mut buffer).map_err(damaged)?;
    let (mut names, mut members, mut entries) = (Vec::new(), Vec::new(), archive.entries(&mut buffer));
    while names.len() <= MOST_ARRAYS
        && let Some(entry) = entries.next_entry().map_err(damaged)?
    {
        if let Some(name) = entry.file_path().as_ref().strip_suffix(b".npy") {
            names.push(String::from_utf8_lossy(&name[..name.len().min(LONGEST_NAME)]).into_owned());
            members.push((entry.wayfinder(), entry.compression_method(), entry.crc32()));
        }
    }
    if names.is_empty() {
        return Err(invalid("this zip archive holds no .npy", "unpack it; save a spreadsheet as CSV"));
    }
    let (member, method, checksum) = members[choose(&names, column)?];
    let (start, end) = archive.get_entry(member).map_err(damaged)?.compressed_data_range();
    file.seek(SeekFrom::Start(start))?;
    let stored = file.take(end.saturating_sub(start));
    let bytes: Box<dyn Read + Send> = match method {
        CompressionMethod::STORE => Box::new(stored),
        CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(stored)),
        _ => return Err(damaged("NumPy does not compress this way")),
    };
    npy::open(Checked { bytes: CrcReader::new(bytes), checksum }, Some(member.uncompressed_size_hint()))
}
