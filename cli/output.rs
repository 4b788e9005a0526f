//! Where results go.

use std::{
    ffi::OsString,
    fs::File,
    io::{self, BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// Standard output, or a file that takes its place only on [`Output::finish`], so a failed run loses nothing.
pub struct Output {
    writer: BufWriter<Box<dyn Write + Send>>,
    pending: Option<(NamedTempFile, PathBuf)>,
}

#[derive(clap::Args)]
pub struct OutputArgs {
    /// Write one JSON object a line
    #[arg(long)]
    pub json: bool,
    /// Write the results here instead of to standard output; a failed run leaves the file as it was
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl OutputArgs {
    pub fn path(&self) -> Option<&Path> {
        self.out.as_deref()
    }

    pub fn open(&self) -> Result<Output> {
        Output::open(self.out.as_deref())
    }
}

/// Whether another argument of the command leads to the same existing file.
fn is_named_twice(path: &Path) -> bool {
    let Some(file) = path.canonicalize().ok().filter(|file| file.is_file()) else { return false };
    let leads_there = |word: &OsString| {
        let value = word.to_str().and_then(|word| word.strip_prefix("--")?.split_once('='));
        value.map_or(Path::new(word), |(_, value)| Path::new(value)).canonicalize().is_ok_and(|other| other == file)
    };
    crate::arguments().iter().skip(1).filter(|word| leads_there(word)).count() > 1
}

/// A new file beside `path`, with the permissions that `path` has or would get.
fn draft_of(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let draft = tempfile::Builder::new().prefix(".chasegen-").make_in(folder, |path| File::create_new(path))?;
    if path.exists() {
        // Opening it shows that it may be written.
        draft.as_file().set_permissions(File::options().append(true).open(path)?.metadata()?.permissions())?;
    }
    Ok(draft)
}

impl Output {
    /// No path, or `-`, is standard output.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path)) else {
            return Ok(Self { writer: BufWriter::new(Box::new(io::stdout())), pending: None });
        };
        if is_named_twice(path) {
            let message = format!("{} is named twice, so the results would replace something", path.display());
            return Err(Failure::usage(message, "write the results to another file"));
        }
        let open = || {
            if path.exists() && !path.is_file() {
                // A device or a pipe cannot be replaced.
                return Ok((File::create(path)?, None));
            }
            let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
            let draft = draft_of(&target)?;
            Ok((draft.as_file().try_clone()?, Some((draft, target))))
        };
        let (file, pending) = open().map_err(|error: io::Error| Failure::file(path, error))?;
        Ok(Self { writer: BufWriter::new(Box::new(file)), pending })
    }

    pub fn is_terminal(&self) -> bool {
        self.pending.is_none() && io::stdout().is_terminal()
    }

    /// Writes one JSON object on a line of its own.
    pub fn json(&mut self, value: &impl serde::Serialize) -> Result {
        serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from)?;
        Ok(writeln!(self.writer)?)
    }

    pub fn finish(mut self) -> Result {
        self.writer.flush()?;
        if let Some((file, path)) = self.pending {
            file.persist(&path).map_err(|error| Failure::file(&path, error))?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
