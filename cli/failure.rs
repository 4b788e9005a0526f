//! Why a command stopped, and the exit status that says so.

use std::{io, path::Path};

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Verification found a difference.
    Difference(String),
    /// Bad parameters or input.
    Usage(String),
    /// An outside tool is missing or broke.
    Tool(String),
    /// Whoever read our output has gone.
    ClosedPipe,
}

impl Failure {
    pub fn usage(message: impl std::fmt::Display, help: impl std::fmt::Display) -> Self {
        Self::Usage(format!("{message}\n  help: {help}"))
    }

    /// An error in reading or writing `path`.
    pub fn file(path: &Path, error: impl std::fmt::Display) -> Self {
        Self::Usage(format!("{}: {error}", path.display()))
    }

    /// Says why, and returns the exit status.
    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Self::ClosedPipe => return 0,
            Self::Difference(message) => (1, message),
            Self::Usage(message) => (2, message),
            Self::Tool(message) => (3, message),
        };
        say!("error: {message}");
        status
    }
}

impl From<chasegen_model::Error> for Failure {
    fn from(error: chasegen_model::Error) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<chasegen_sim::Error> for Failure {
    fn from(error: chasegen_sim::Error) -> Self {
        match error {
            chasegen_sim::Error::Input(message) => Self::Usage(message),
            other => Self::Tool(other.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Usage(error.to_string()),
        }
    }
}
