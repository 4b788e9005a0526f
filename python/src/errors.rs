//! From Rust's errors to Python's exceptions.

use std::{fmt::Display, io, path::Path};

use pyo3::{exceptions::PyValueError, prelude::*};

/// Bad parameters or input. The text has the command line's advice.
pub fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The `OSError` of this kind, naming the file.
pub fn in_file(path: &Path, error: &io::Error) -> PyErr {
    io::Error::new(error.kind(), format!("{}: {error}", path.display())).into()
}
