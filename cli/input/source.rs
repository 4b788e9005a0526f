//! A file or a pipe, whose first bytes can be looked at before it is read.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read, Seek},
    path::Path,
};

use crate::failure::{Failure, Result};

const START_BYTES: usize = 1 << 12;
pub(super) const BUFFER_BYTES: usize = 1 << 16;

pub struct Source {
    pub start: Vec<u8>,
    /// In bytes; unknown for a pipe.
    pub size: Option<u64>,
    /// `None` is standard input.
    file: Option<File>,
}

impl Source {
    /// No path, or `-`, is standard input. Also gives the name for messages.
    pub fn open(path: Option<&Path>) -> Result<(String, Self)> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.unwrap_or(Path::new("standard input"));
        Ok((name.display().to_string(), Self::start(path).map_err(|error| Failure::file(name, error))?))
    }

    fn start(path: Option<&Path>) -> io::Result<Self> {
        let (file, mut start) = (path.map(File::open).transpose()?, Vec::new());
        match &file {
            Some(file) => file.take(START_BYTES as u64).read_to_end(&mut start)?,
            None => io::stdin().take(START_BYTES as u64).read_to_end(&mut start)?,
        };
        let metadata = file.as_ref().map(File::metadata).transpose()?;
        Ok(Self { start, size: metadata.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len()), file })
    }

    pub fn stream(self) -> impl BufRead + Send + 'static {
        let rest: Box<dyn Read + Send> = match self.file {
            // A terminal would have to be told of the end a second time.
            _ if self.start.len() < START_BYTES => Box::new(io::empty()),
            Some(file) => Box::new(file),
            None => Box::new(io::stdin()),
        };
        BufReader::with_capacity(BUFFER_BYTES, Cursor::new(self.start).chain(rest))
    }

    /// A file to seek in, for which a pipe is copied.
    pub fn seekable(self) -> io::Result<File> {
        match self {
            Self { size: Some(_), file: Some(mut file), .. } => file.rewind().map(|()| file),
            pipe => spooled(pipe.stream()),
        }
    }
}

/// A temporary file with all of `source`, ready to be read.
pub(super) fn spooled(mut source: impl Read) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(&mut source, &mut file)?;
    file.rewind().map(|()| file)
}
