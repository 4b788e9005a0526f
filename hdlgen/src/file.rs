//! The files of a generated folder.

use crate::tidy::tidy;

/// The name of a generated folder's parameter file.
pub const CONFIG_FILE: &str = "chasegen.toml";

/// One file of a generated folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Relative to the folder, with `/` between its parts.
    pub path: String,
    /// The contents.
    pub text: String,
}

/// A module's text as a whole Verilog file.
pub(crate) fn verilog_file(path: String, module: &str) -> File {
    #[derive(askama::Template)]
    #[template(path = "verilog_file.txt")]
    struct Page<'a> {
        module: &'a str,
    }
    File { path, text: tidy(&Page { module }.to_string()) }
}
