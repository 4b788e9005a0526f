//! Reads the words of a `$readmemh` file, as simulators, scripts and people write it, in constant memory.

use std::{
    fmt::Display,
    fs::File,
    io::{self, BufReader, Bytes, Cursor, Read},
    iter::Peekable,
    path::Path,
};

use super::columns::{Columns, Heading, is_separator};
use crate::{
    failure::{Failure, Result},
    input::{decoded, shown},
};

/// Far more than a beat or a comment of ours needs.
const LONGEST: usize = 1024;
const HEADING_LINES: usize = 16;
/// The bytes that show whether a file has a header and columns.
const START_BYTES: usize = 1 << 16;

/// The hex digits of a beat's signals, after the one of `tlast`. A signal that it lacks has none.
#[derive(Clone, Copy)]
pub struct Digits {
    pub id: usize,
    pub user: usize,
    pub data: usize,
}

pub struct Words {
    pub name: String,
    /// The first few line comments.
    pub heading: Vec<String>,
    bytes: Peekable<Bytes<BufReader<Box<dyn Read>>>>,
    /// Of the byte read last, and of the word read last.
    line: u64,
    pub word_line: u64,
    line_ended: bool,
    /// The beats so far.
    pub count: u64,
    /// Whether words start with 0x. The first word decides for all, because an x can be an unknown digit too.
    prefixed: bool,
    columns: Option<Columns>,
    /// A word that has been read ahead, and its line.
    ahead: Option<(String, u64)>,
}

impl Words {
    /// `-` is standard input. `port` starts the names of the signals that a header may have.
    pub fn open(path: &Path, port: &str) -> Result<Self> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "standard input".to_owned() } else { path.display().to_string() };
        let open = || -> io::Result<_> {
            let source: Box<dyn Read> = if is_piped { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
            let (mut rest, mut start) = (decoded(BufReader::new(source))?, Vec::new());
            rest.by_ref().take(START_BYTES as u64).read_to_end(&mut start)?;
            Ok((start, rest))
        };
        let (mut start, rest) = open().map_err(|error| Failure::Usage(format!("{name}: {error}")))?;
        let Heading { skipped, columns } = Heading::of(&start, start.len() < START_BYTES, port);
        let columns = columns.map_err(|signal| {
            Failure::usage(format!("{name}: its header names no column for {signal}"), "capture that signal too")
        })?;
        if !skipped.is_empty() {
            say!("note: {name}: the text above the first beat is taken as a header");
        }
        skipped.into_iter().for_each(|line| start[line].fill(b' '));
        let source: Box<dyn Read> = Box::new(Cursor::new(start).chain(rest));
        let (bytes, heading) = (BufReader::new(source).bytes().peekable(), Vec::new());
        let mut words = Self {
            name,
            heading,
            bytes,
            line: 1,
            word_line: 1,
            line_ended: false,
            count: 0,
            prefixed: false,
            columns,
            ahead: None,
        };
        // This finds the comments above it.
        words.ahead = words.token()?.map(|word| (word, words.word_line));
        if words.ahead.is_none() {
            words.end()?;
        }
        Ok(words)
    }

    /// An error at the word read last.
    pub fn refuse(&self, why: impl Display, help: impl Display) -> Failure {
        Failure::usage(format!("{}: line {}: {why}", self.name, self.word_line), help)
    }

    /// The next byte if it is `wanted`, with any line end as `\n`.
    fn byte_if(&mut self, wanted: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        let plain = |byte: u8| if byte == b'\r' { b'\n' } else { byte };
        let next = self.bytes.next_if(|byte| byte.as_ref().map_or(true, |&byte| wanted(plain(byte))));
        let Some(byte) = next.transpose().map_err(|error| Failure::Usage(format!("{}: {error}", self.name)))? else {
            return Ok(None);
        };
        if byte == b'\r' {
            self.bytes.next_if(|byte| matches!(byte, Ok(b'\n')));
        }
        self.line += u64::from(std::mem::replace(&mut self.line_ended, plain(byte) == b'\n'));
        Ok(Some(plain(byte)))
    }

    /// Adds the `wanted` bytes to `start`, up to the longest that is of any use.
    fn text_while(&mut self, start: u8, wanted: impl Fn(u8) -> bool) -> Result<String> {
        let mut text = vec![start];
        while text.len() < LONGEST
            && let Some(byte) = self.byte_if(&wanted)?
        {
            text.push(byte);
        }
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    fn line_comment(&mut self, start: u8) -> Result {
        let comment = self.text_while(start, |byte| byte != b'\n')?;
        if self.heading.len() < HEADING_LINES {
            self.heading.push(comment);
        }
        while self.byte_if(|byte| byte != b'\n')?.is_some() {}
        Ok(())
    }

    fn block_comment(&mut self) -> Result {
        while let Some(byte) = self.byte_if(|_| true)? {
            if byte == b'*' && self.byte_if(|byte| byte == b'/')?.is_some() {
                return Ok(());
            }
        }
        Err(self.refuse("this comment never ends", "close it with */"))
    }

    /// The next word or address.
    fn token(&mut self) -> Result<Option<String>> {
        if let Some((word, line)) = self.ahead.take() {
            self.word_line = line;
            return Ok(Some(word));
        }
        while let Some(byte) = self.byte_if(|_| true)? {
            if is_separator(byte) {
                continue;
            }
            self.word_line = self.line;
            if byte == b'#' || (byte == b'/' && matches!(self.bytes.peek(), Some(Ok(b'/')))) {
                self.line_comment(byte)?;
            } else if byte == b'/' && self.byte_if(|byte| byte == b'*')?.is_some() {
                self.block_comment()?;
            } else {
                let token = self.text_while(byte, |byte| !is_separator(byte) && !b"/#".contains(&byte))?;
                if token.len() >= LONGEST {
                    return Err(self.refuse("this is far too long for a beat", "write one hexadecimal word a line"));
                }
                // A no-break space comes with text that was pasted.
                if let token = token.trim().to_owned()
                    && !token.is_empty()
                {
                    return Ok(Some(token));
                }
            }
        }
        Ok(None)
    }

    /// The cells of the next line.
    fn row(&mut self, count: usize) -> Result<Option<Vec<String>>> {
        let Some(first) = self.token()? else { return Ok(None) };
        let (line, mut cells) = (self.word_line, vec![first]);
        while cells.len() <= count
            && let Some(cell) = self.token()?
        {
            if self.word_line != line {
                self.ahead = Some((cell, std::mem::replace(&mut self.word_line, line)));
                break;
            }
            cells.push(cell);
        }
        if cells.len() != count {
            return Err(self.refuse(format!("it does not have {count} columns"), "write one whole beat a line"));
        }
        Ok(Some(cells))
    }

    /// A cell as so many digits.
    fn field(&self, cell: &str, signal: &str, digits: usize) -> Result<String> {
        // In a cell of just the signal's width, an x is an unknown digit.
        let has_prefix = cell.len() != digits || self.prefixed;
        let bare = cell.strip_prefix("0x").filter(|rest| has_prefix && !rest.is_empty()).unwrap_or(cell);
        let bare = bare.replace('_', "");
        match bare.trim_start_matches('0') {
            value if value.len() <= digits => Ok(format!("{value:0>digits$}")),
            _ => {
                let help = "the columns are tlast, tuser and tdata in hexadecimal, or a header names them";
                Err(self.refuse(format!("{} is too wide for {signal}", shown(cell)), help))
            }
        }
    }

    /// The next beat as one word, without any 0x.
    pub fn next_beat(&mut self, digits: Digits) -> Result<Option<String>> {
        let Some(Columns { count, last, id, user, data, valid, ready }) = self.columns else { return self.next_word() };
        while let Some(cells) = self.row(count)? {
            if [valid, ready].into_iter().flatten().any(|column| cells[column].trim_start_matches("0x") == "0") {
                continue;
            }
            self.prefixed = cells[last].starts_with("0x");
            let mut word = self.field(&cells[last], "tlast", 1)?;
            for (signal, column, digits) in
                [("tid", id, digits.id), ("tuser", user, digits.user), ("tdata", Some(data), digits.data)]
            {
                let missing = || {
                    self.refuse(
                        format!("it has no column for {signal}"),
                        "capture that too, below its name, or check --unit",
                    )
                };
                if digits > 0 {
                    word += &self.field(&cells[column.ok_or_else(missing)?], signal, digits)?;
                }
            }
            self.count += 1;
            return Ok(Some(word));
        }
        self.end()
    }

    fn end(&self) -> Result<Option<String>> {
        if self.count == 0 {
            return Err(Failure::Usage(format!("{} is empty: it holds no beat", self.name)));
        }
        Ok(None)
    }

    fn next_word(&mut self) -> Result<Option<String>> {
        while let Some(token) = self.token()? {
            if let Some(address) = token.strip_prefix('@') {
                if u64::from_str_radix(&address.replace('_', ""), 16) != Ok(self.count) {
                    let why = format!("the address is {token:.20}, where @{:x} comes next", self.count);
                    return Err(self.refuse(why, "beats must be in order from address 0, without gaps"));
                }
                continue;
            }
            let digits = token.strip_prefix("0x").or(token.strip_prefix("0X"));
            if self.count == 0 {
                self.prefixed = digits.is_some_and(|digits| !digits.is_empty() && !digits.contains(['x', 'X']));
            }
            self.count += 1;
            return match (self.prefixed, digits) {
                (false, _) => Ok(Some(token)),
                (true, Some(digits)) => Ok(Some(digits.to_owned())),
                (true, None) => Err(self.refuse(
                    "this word lacks the 0x that the first one has",
                    "write all words alike; if that x is an unknown digit, the core drives an unknown value",
                )),
            };
        }
        self.end()
    }
}
