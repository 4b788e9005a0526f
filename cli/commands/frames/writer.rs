//! Frames of bits as text, hex, raw bytes or a NumPy array.

use std::{
    fs::File,
    io::{self, BufWriter, Seek, Write},
    path::Path,
};

use chasegen_model::Packing;

use crate::{
    failure::{Failure, Result},
    messages::warn,
    output::{Output, OutputArgs},
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A string of 0 and 1 a line
    Text,
    /// Packed bits in hexadecimal, a frame a line
    Hex,
    /// Packed bits as raw bytes; zeros fill a frame's last byte
    Bin,
    /// A NumPy array of uint8, with a frame a row
    Npy,
}

#[derive(clap::Args)]
pub struct WriterArgs {
    /// The output's format (default: text)
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    out_format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

/// Turns frames into bytes, on any thread.
#[derive(Clone, Copy)]
pub struct Notation {
    format: Format,
    packing: Packing,
}

impl Notation {
    pub fn append(self, bits: &[bool], bytes: &mut Vec<u8>) {
        let digits = |byte: u8| [byte >> 4, byte & 15].map(|nibble| b"0123456789abcdef"[usize::from(nibble)]);
        match self.format {
            Format::Text => bytes.extend(bits.iter().map(|&bit| b'0' + u8::from(bit)).chain(*b"\n")),
            Format::Hex => bytes.extend(self.packing.pack(bits).flat_map(digits).chain(*b"\n")),
            Format::Bin => bytes.extend(self.packing.pack(bits)),
            Format::Npy => bytes.extend(bits.iter().copied().map(u8::from)),
        }
    }
}

/// Takes the bytes of a [`Notation`].
pub struct Writer {
    pub notation: Notation,
    pub output: Output,
    /// An array's header counts its rows, so they wait here.
    rows: Option<BufWriter<File>>,
}

impl WriterArgs {
    pub fn json(&self) -> bool {
        self.output.json
    }

    pub fn is_text(&self) -> bool {
        matches!(self.out_format, None | Some(Format::Text))
    }

    pub fn packs(&self) -> bool {
        matches!(self.out_format, Some(Format::Hex | Format::Bin))
    }

    pub fn open(&self, packing: Packing) -> Result<Writer> {
        let (format, output) = (self.out_format.unwrap_or(Format::Text), self.output.open()?);
        if matches!(format, Format::Bin | Format::Npy) && output.is_terminal() {
            return Err(Failure::usage("raw bytes would go to the terminal", "give --out FILE, or --out-format hex"));
        }
        let extension = self.output.path().and_then(Path::extension).map(|name| name.to_string_lossy().to_lowercase());
        if let (None, Some(name @ ("hex" | "bin" | "npy"))) = (self.out_format, extension.as_deref()) {
            warn(format!("the .{name} file gets text: its name sets no format"), format!("give --out-format {name}"));
        }
        let rows = (format == Format::Npy).then(tempfile::tempfile).transpose()?.map(BufWriter::new);
        Ok(Writer { notation: Notation { format, packing }, output, rows })
    }
}

/// Version 1, whose data starts at a multiple of 64 bytes.
fn npy_header(rows: u64, columns: usize) -> Vec<u8> {
    const DICTIONARY_BYTES: usize = 118;
    let dictionary = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let padded = format!("{dictionary:width$}\n", width = DICTIONARY_BYTES - 1);
    [b"\x93NUMPY\x01\x00".as_slice(), &[DICTIONARY_BYTES as u8, 0], padded.as_bytes()].concat()
}

impl Writer {
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.rows {
            Some(rows) => rows.write_all(bytes),
            None => self.output.write_all(bytes),
        }
    }

    /// Each frame had so many `bits`.
    pub fn finish(mut self, bits: usize) -> Result {
        if let Some(rows) = self.rows {
            let mut rows = rows.into_inner().map_err(io::Error::from)?;
            self.output.write_all(&npy_header(rows.stream_position()? / bits as u64, bits))?;
            rows.rewind()?;
            io::copy(&mut rows, &mut self.output)?;
        }
        self.output.finish()
    }
}
