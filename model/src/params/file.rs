//! The chasegen.toml format.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use toml::{Table, Value};

use super::{Params, Settings, settings::parse_poly};
use crate::{Error, error::closest};

const VERSION: i64 = 1;

/// Far more than any parameter file has, so that a wrong path cannot fill the memory.
const LONGEST_FILE: u64 = 1 << 20;

/// Why a chasegen.toml gave no settings. The text does not name the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It cannot be read.
    #[error(transparent)]
    Unreadable(#[from] io::Error),
    /// What it says is wrong.
    #[error(transparent)]
    Invalid(#[from] Error),
}

impl Settings {
    /// Reads a chasegen.toml, in UTF-8 or UTF-16 and with any line ends.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let mut bytes = Vec::new();
        if File::open(path)?.take(LONGEST_FILE).read_to_end(&mut bytes)? as u64 == LONGEST_FILE {
            return Err(io::Error::other("it is too long to be a parameter file: it has a megabyte or more").into());
        }
        // A byte-order mark overrides this. Only a comment can hold more than ASCII, so its code page does not matter.
        let encoding = match bytes[..] {
            [1..=255, 0, ..] => UTF_16LE,
            [0, 1..=255, ..] => UTF_16BE,
            _ => UTF_8,
        };
        Ok(Self::from_toml(
            &encoding.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " "),
        )?)
    }

    /// Reads the text of a chasegen.toml. A file without `version` has version 1.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let syntax = "a line is `key = value`, with the name of a flag as its key: n = 255";
        let invalid = |error: toml::de::Error| Error::new(error.to_string().trim_end(), syntax);
        let mut table: Table = text.parse().map_err(invalid)?;
        // A script or a spreadsheet may write 3 as 3.0e+00.
        for (_, value) in table.iter_mut() {
            if let Some(number) = value.as_float().filter(|number| number.fract() == 0.0) {
                *value = Value::Integer(number as i64);
            }
        }
        if let Some(version) = table.remove("version").filter(|version| version.as_integer() != Some(VERSION)) {
            return Err(Error::new(
                format!("the file has version {version}, and this chasegen reads version {VERSION}"),
                "a version is a plain number; for a later one, use the chasegen that wrote the file",
            ));
        }
        let known: Vec<String> = Self::keys().map(|(_, key)| key).chain(["version".to_owned()]).collect();
        if let Some(key) = table.keys().find(|key| !known.contains(key)) {
            return Err(Error::new(
                format!("unknown key {key:?}"),
                format!("did you mean {}?", closest(key, known.iter().map(String::as_str))),
            ));
        }
        if let Some(Value::String(text)) = table.get("poly") {
            let poly = parse_poly(text).map_err(|help| Error::new(format!("poly {text:?} is no number"), help))?;
            table.insert("poly".to_owned(), poly.into());
        }
        if let Some(Value::String(list)) = table.get("codes") {
            table.insert("codes".to_owned(), list.split(',').collect::<Vec<_>>().into());
        }
        // These can be too long for a number, so they are text.
        if let Some(number @ 0..) = table.get("generator").and_then(Value::as_integer) {
            table.insert("generator".to_owned(), number.to_string().into());
        }
        if let Some(number @ 0..) = table.get("parity-mask").and_then(Value::as_integer) {
            table.insert("parity-mask".to_owned(), format!("{number:#x}").into());
        }
        table.try_into().map_err(invalid)
    }
}

impl Params {
    /// Reads and resolves the text of a chasegen.toml.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        Settings::from_toml(text)?.resolve()
    }

    /// A chasegen.toml with every parameter, which resolves to these parameters again.
    pub fn to_toml(&self) -> String {
        let keys = toml::to_string(&self.settings()).expect("settings are plain values");
        let poly = self.code().field().poly();
        let keys = keys.replace(&format!("poly = {poly}"), &format!("poly = {poly:#x}"));
        format!("version = {VERSION}\n{keys}")
    }
}
