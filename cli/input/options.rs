//! The options that describe a file of frames, and the reader that they lead to.

use std::{io, path::Path};

use chasegen_model::{BitOrder, Packing, doubts::Filling};

use super::{
    Frames, Reader,
    array::{Array, mat, npy, npz},
    format::Format,
    invalid,
    layout::{Layout, LayoutOptions},
    mistaken,
    packed::{Packed, Unpacker},
    raw::Raw,
    source::Source,
    text::{self, Lines},
};
use crate::{
    failure::{Failure, Result},
    messages::warn,
};

#[derive(Default, PartialEq, clap::Args)]
pub struct FileOptions {
    /// The input's format (default: by its extension or its first bytes, or else text)
    #[arg(long, help_heading = "Input")]
    format: Option<Format>,
    /// Subtract this from each value before anything else
    #[arg(long, value_name = "X", value_parser = parse_offset, allow_negative_numbers = true, help_heading = "Input")]
    offset: Option<f32>,
    /// Read one column of a table, or one array of an .npz or .mat; an index counts from 0
    #[arg(long, value_name = "NAME|INDEX", help_heading = "Input")]
    column: Option<String>,
    /// Each column is a frame
    #[arg(long, help_heading = "Input")]
    transpose: bool,
    /// Where the earliest bit of a packed byte is, in hex and bin files that are read or written (default: msb)
    #[arg(long, help_heading = "Input")]
    packing: Option<Packing>,
    #[command(flatten)]
    layout: LayoutOptions,
}

fn parse_offset(text: &str) -> std::result::Result<f32, &'static str> {
    text.parse().ok().filter(|offset: &f32| offset.is_finite()).ok_or("give a number, such as 127.5")
}

/// What a frame should hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Messages,
    /// Words of bits, which are read by each of [`FileOptions::possible_packings`] at once if they are packed.
    BitsOfAnyPacking,
    Llrs,
}

/// What a command writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Results {
    Plain,
    Packed,
    /// The input's own records, corrected.
    Records,
}

/// What a command wants of a file.
pub struct Purpose {
    /// Values in a frame.
    pub length: usize,
    /// Bits in a codeword.
    pub n: usize,
    pub content: Content,
    /// That of the core's ports, which users take for that of the file.
    pub bit_order: BitOrder,
    pub results: Results,
}

impl FileOptions {
    pub fn packing(&self) -> Packing {
        self.packing.unwrap_or_default()
    }

    pub fn possible_packings(&self) -> &[Packing] {
        match &self.packing {
            None if self.offset() == 0.0 => Packing::ALL,
            None => &[Packing::Msb],
            Some(given) => std::slice::from_ref(given),
        }
    }

    fn offset(&self) -> f32 {
        self.offset.unwrap_or(0.0)
    }

    /// Opens a file of frames. No path, or `-`, is standard input.
    pub fn open(&self, path: Option<&Path>, purpose: &Purpose) -> Result<Frames> {
        let (name, source) = Source::open(path)?;
        let named = |error: io::Error| Failure::Usage(format!("{name}: {error}"));
        let format = match self.format.unwrap_or_else(|| Format::of(path, &source.start)) {
            Format::Text if self.format.is_none() && text::is_dump(&source.start) => Format::Hex,
            format => format,
        };
        if purpose.results == Results::Records && self.column.is_some() {
            return Err(Failure::usage("records would lose all but the --column", "write --out-format hex instead"));
        }
        let layout = self.layout.layout(purpose.length, purpose.n, format.is_packed())?;
        self.check_packing(format.is_packed() || purpose.results != Results::Plain, purpose.bit_order);
        let are_numerals = format == Format::Hex && text::has_numerals(&source.start, purpose.length);
        let filling = Filling::new(self.layout.padding, purpose.content == Content::Messages, are_numerals);
        let reader = self.reader(source, format, &layout, purpose.content).map_err(named)?;
        Ok(Frames::new(reader, layout, self.offset(), name, format, filling))
    }

    fn check_packing(&self, packed: bool, bit_order: BitOrder) {
        if packed && self.packing.is_none() && bit_order == BitOrder::Lsb {
            warn(
                "--bit-order is for the core's ports, and does not change how files are packed",
                "give --packing lsb if the earliest bit of a file's byte is bit 0, or else --packing msb",
            );
        } else if !packed
            && let Some(flag) = self.packing.map(|_| "--packing").or(self.layout.padding.map(|_| "--padding"))
        {
            warn(format!("{flag} does nothing, as no file holds packed bits"), "those have --format hex or bin");
        }
    }

    fn reader(&self, source: Source, format: Format, layout: &Layout, content: Content) -> io::Result<Box<dyn Reader>> {
        let (column, packing, size) = (self.column.as_deref(), [self.packing()], layout.size);
        let unpacker =
            Unpacker::new(if content == Content::BitsOfAnyPacking { self.possible_packings() } else { &packing });
        if self.transpose && format.is_packed() {
            return Err(invalid("packed bits have no columns to make frames of", "leave out --transpose"));
        } else if self.transpose && column.is_some() && matches!(format, Format::Text | Format::Npy) {
            return Err(invalid("one column cannot be transposed", "give either --column or --transpose"));
        }
        let array = match format {
            Format::Text if self.transpose => {
                text::table(text::numbers(Lines::new(source.stream(), None)?, None, content)?, size)?
            }
            Format::Text => {
                let rows = text::numbers(Lines::new(source.stream(), column)?, Some(size.values), content)?;
                return Ok(text::records(rows, size, false));
            }
            Format::Hex => {
                let rows = text::hex(Lines::new(source.stream(), column)?, size, layout.padding, unpacker)?;
                return Ok(text::records(rows, size, true));
            }
            Format::Npy => {
                let bytes = source.size;
                let array = npy::open(source.stream(), bytes)?;
                match column {
                    Some(column) => return array.column(column, size),
                    None => array,
                }
            }
            Format::Npz => npz::open(source.seekable()?, column)?,
            Format::Mat => mat::open(source.seekable()?, column)?,
            Format::Bin | Format::I8 | Format::U8 | Format::I16 | Format::F32 | Format::F64 => {
                if column.is_some() {
                    return Err(invalid("raw bytes have no --column", "choose values with --record and --take"));
                }
                mistaken::check(format, &source.start)?;
                match format.scalar() {
                    None => return Ok(Box::new(Packed::new(source.stream(), size, unpacker))),
                    Some(scalar) if self.transpose => Array::of_rows(source.seekable()?, scalar, size.values)?,
                    Some(scalar) => return Ok(Box::new(Raw::new(source.stream(), size, scalar, None))),
                }
            }
        };
        array.records(size, self.transpose)
    }
}
