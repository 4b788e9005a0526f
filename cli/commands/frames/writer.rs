//! Frames of bits as text, hex, raw bytes or a NumPy array.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, BufWriter, Seek, Write},
    ops::Range,
    path::Path,
    sync::Arc,
};

use chasegen_model::{Packing, Padding};

use crate::{
    failure::{Failure, Result},
    input::{Layout, Results},
    messages::warn,
    output::{Output, OutputArgs},
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// A string of 0 and 1 a line
    Text,
    /// Packed bits in hexadecimal, a frame a line
    Hex,
    /// Packed bits as raw bytes; zeros pad a frame to whole bytes
    Bin,
    /// A NumPy array of uint8, with a frame a row
    Npy,
    /// From decode: the input's own packed records, with their corrections in place
    Records,
}

#[derive(clap::Args)]
pub struct WriterArgs {
    /// The output's format (default: text)
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    out_format: Option<Format>,
    /// Write only these bits of each frame, without the end; unsent zeros count as positions
    #[arg(long, value_name = "A:B", value_parser = parse_range)]
    keep: Option<Range<usize>>,
    #[command(flatten)]
    output: OutputArgs,
}

fn parse_range(text: &str) -> std::result::Result<Range<usize>, &'static str> {
    let range =
        text.split_once(':').and_then(|(start, end)| Some(start.trim().parse().ok()?..end.trim().parse().ok()?));
    range.filter(|range| !range.is_empty()).ok_or("write it as start:end, with the end left out, as in 0:4096")
}

/// Turns frames into bytes, on any thread.
#[derive(Clone)]
pub struct Notation {
    pub format: Format,
    packing: Packing,
    padding: Padding,
    /// For each frame of a record, the positions that are written.
    written: Arc<[Vec<Range<usize>>]>,
}

impl Notation {
    /// Those of a frame's bits that are written.
    pub fn select<'a>(&self, frame: u64, bits: &'a [bool]) -> Cow<'a, [bool]> {
        match &self.written[(frame % self.written.len() as u64) as usize][..] {
            [only] => Cow::Borrowed(&bits[only.clone()]),
            parts => parts.iter().flat_map(|part| &bits[part.clone()]).copied().collect(),
        }
    }

    pub fn append(&self, bits: &[bool], bytes: &mut Vec<u8>) {
        let digits = |byte: u8| [byte >> 4, byte & 15].map(|nibble| b"0123456789abcdef"[usize::from(nibble)]);
        let padded = || match self.padding.lead(bits.len()) {
            0 => Cow::Borrowed(bits),
            lead => Cow::Owned([&[false; 8][..lead], bits].concat()),
        };
        match self.format {
            Format::Text => bytes.extend(bits.iter().map(|&bit| b'0' + u8::from(bit)).chain(*b"\n")),
            Format::Hex => bytes.extend(self.packing.pack(&padded()).flat_map(digits).chain(*b"\n")),
            Format::Bin | Format::Records => bytes.extend(self.packing.pack(&padded())),
            Format::Npy => bytes.extend(bits.iter().copied().map(u8::from)),
        }
    }
}

/// Takes the bytes of a [`Notation`].
pub struct Writer {
    pub notation: Notation,
    pub output: Output,
    /// An array's header counts its rows, so they wait here, beside the length of one.
    rows: Option<(BufWriter<File>, usize)>,
}

impl WriterArgs {
    pub fn json(&self) -> bool {
        self.output.json
    }

    pub fn is_text(&self) -> bool {
        matches!(self.out_format, None | Some(Format::Text))
    }

    pub fn results(&self) -> Results {
        match self.out_format {
            Some(Format::Hex | Format::Bin) => Results::Packed,
            Some(Format::Records) => Results::Records,
            _ => Results::Plain,
        }
    }

    /// For each frame of a record, which of its `bits` are written.
    fn written(&self, layout: &Layout, bits: usize) -> Result<Arc<[Vec<Range<usize>>]>> {
        let kept @ Range { start, end } = self.keep.clone().unwrap_or(0..bits);
        let written: Arc<[_]> = (0..layout.frames_each()).map(|frame| layout.sent(frame, kept.clone())).collect();
        let counts = "--keep counts positions from 0, unsent zeros included, and leaves out its end";
        if self.keep.is_some() && self.results() == Results::Records {
            return Err(Failure::usage("--out-format records writes whole records", "leave out --keep"));
        } else if end > bits {
            return Err(Failure::usage(format!("--keep {start}:{end} leaves the {bits} bits of a result"), counts));
        } else if written.iter().any(Vec::is_empty) {
            return Err(Failure::usage(format!("positions {start}:{end} of a frame are all unsent zeros"), counts));
        }
        Ok(written)
    }

    /// Each result has so many `bits`, and comes from a frame of `layout`.
    pub fn open(&self, packing: Packing, layout: &Layout, bits: usize) -> Result<Writer> {
        let (format, written) = (self.out_format.unwrap_or(Format::Text), self.written(layout, bits)?);
        let lengths: Vec<usize> = written.iter().map(|parts| parts.iter().map(Range::len).sum()).collect();
        if format == Format::Npy && lengths.iter().any(|&length| length != lengths[0]) {
            let help = "choose as many sent bits of each with --keep";
            return Err(Failure::usage(
                "the frames differ in their unsent zeros, and an array's rows have one length",
                help,
            ));
        }
        let output = self.output.open()?;
        if matches!(format, Format::Bin | Format::Npy | Format::Records) && output.is_terminal() {
            return Err(Failure::usage("raw bytes would go to the terminal", "give --out FILE, or --out-format hex"));
        }
        let extension = self.output.path().and_then(Path::extension).map(|name| name.to_string_lossy().to_lowercase());
        if let (None, Some(name @ ("hex" | "bin" | "npy"))) = (self.out_format, extension.as_deref()) {
            warn(format!("the .{name} file gets text: its name sets no format"), format!("give --out-format {name}"));
        }
        let rows = (format == Format::Npy).then(tempfile::tempfile).transpose()?;
        let rows = rows.map(|file| (BufWriter::new(file), lengths[0]));
        Ok(Writer { notation: Notation { format, packing, padding: layout.padding, written }, output, rows })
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
            Some((rows, _)) => rows.write_all(bytes),
            None => self.output.write_all(bytes),
        }
    }

    pub fn finish(mut self) -> Result {
        if let Some((rows, bits)) = self.rows {
            let mut rows = rows.into_inner().map_err(io::Error::from)?;
            self.output.write_all(&npy_header(rows.stream_position()? / bits as u64, bits))?;
            rows.rewind()?;
            io::copy(&mut rows, &mut self.output)?;
        }
        self.output.finish()
    }
}
