//! Octave's `save` writes text by default, whatever the file's name. Only one plain matrix of it reads as frames.

use std::io;

use crate::input::invalid;

#[derive(Default)]
pub(super) struct Variables {
    count: usize,
    after_name: bool,
}

impl Variables {
    /// Each variable stands below comments with its name, its type and its shape.
    pub fn see(&mut self, comment: &str, line: u64) -> io::Result<()> {
        let key = comment.trim_start_matches('#').trim_start().split_once(':').map(|(key, _)| key);
        let after_name = std::mem::replace(&mut self.after_name, key == Some("name"));
        self.count += usize::from(after_name && key == Some("type"));
        let why = match key {
            _ if self.count > 1 => "a second variable starts",
            Some("ndims" | "nnz") if self.count > 0 => "the values are not in rows",
            _ => return Ok(()),
        };
        let help = "write the file with save -v7, and name the array with --column if there are several";
        Err(invalid(format!("line {line}: this is Octave's text format, and {why}"), help))
    }
}
