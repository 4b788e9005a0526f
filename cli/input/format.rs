//! The formats, and which of them a file has.

use std::path::Path;

use super::{
    array::{mat, npy, npz},
    raw::{Scalar, scalar},
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Numbers with separators, or strings of 0 and 1
    Text,
    /// Packed bits in hexadecimal, or a dump by xxd or hexdump -C
    Hex,
    /// Packed bits as raw bytes
    Bin,
    /// Raw signed bytes
    I8,
    /// Raw unsigned bytes; give --offset
    U8,
    /// Raw little-endian int16
    I16,
    /// Raw little-endian float32
    F32,
    /// Raw little-endian float64
    F64,
    /// A NumPy array
    Npy,
    /// An archive of NumPy arrays
    Npz,
    /// MATLAB's variables, as saved with -v6 or -v7
    Mat,
}

/// Whether the first bytes of a file are those of plain text.
pub(super) fn is_text(start: &[u8]) -> bool {
    let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    start.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
}

impl Format {
    /// By a file's name and its first bytes.
    pub(super) fn of(path: Option<&Path>, start: &[u8]) -> Self {
        let extension = path.and_then(Path::extension).map(|name| name.to_string_lossy().to_lowercase());
        match extension.as_deref().unwrap_or_default() {
            _ if start.starts_with(npy::MAGIC) => Self::Npy,
            "hex" => Self::Hex,
            "bin" => Self::Bin,
            "i8" | "s8" | "int8" => Self::I8,
            "u8" | "uint8" => Self::U8,
            "i16" | "s16" | "int16" => Self::I16,
            "f32" | "float32" => Self::F32,
            "f64" | "float64" => Self::F64,
            _ if start.starts_with(npz::MAGIC) => Self::Npz,
            _ if mat::is_marked(start) => Self::Mat,
            "npy" => Self::Npy,
            "npz" => Self::Npz,
            // Octave's `save` and MATLAB's `save -ascii` write text under this name too.
            "mat" if !is_text(start) => Self::Mat,
            _ => Self::Text,
        }
    }

    /// The type of a raw format's values.
    pub(super) fn scalar(self) -> Option<Scalar> {
        match self {
            Self::I8 => Some(scalar!(i8, from_le_bytes)),
            Self::U8 => Some(scalar!(u8, from_le_bytes)),
            Self::I16 => Some(scalar!(i16, from_le_bytes)),
            Self::F32 => Some(scalar!(f32, from_le_bytes)),
            Self::F64 => Some(scalar!(f64, from_le_bytes)),
            _ => None,
        }
    }

    pub(super) fn is_packed(self) -> bool {
        matches!(self, Self::Hex | Self::Bin)
    }
}
