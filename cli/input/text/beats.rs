//! The beats of a `$readmemh` file or of a table, as simulators, scripts and people write them.

use std::{fmt::Display, io, path::Path};

use chasegen_model::stream::{Port, memh};

use super::{
    lines::Lines,
    pieces::{LONGEST_WORD, Piece},
    signals::{self, Columns, is_separator, is_title, words},
};
use crate::{
    failure::{Failure, Result},
    input::{invalid, shown, source::Source},
};

/// The lines that show whether a file has columns.
const SAMPLE_LINES: usize = 1 << 10;

pub struct Beats {
    pub name: String,
    lines: Lines,
    /// The line that words are being taken from, and how many of its bytes are used.
    piece: Option<(Piece, usize)>,
    /// Of the word read last.
    pub word_line: u64,
    /// The beats so far.
    pub count: u64,
    /// Whether words start with 0x. The first word decides for all, because an x can be an unknown digit too.
    prefixed: bool,
    columns: Option<Columns>,
}

/// Skips any titles and names, and finds the columns unless each beat is one word.
fn find_columns(lines: &mut Lines, name: &str, port: &str) -> io::Result<Option<Columns>> {
    let mut header = None;
    let is_heading = |sample: &[Piece]| {
        let is_title = is_title(&words(sample[0].text()));
        header = signals::named(sample[0].text(), port).filter(|_| is_title).or(header);
        is_title
    };
    let no_beat = |piece: &Piece| {
        invalid(format!("line {}: {} is no beat", piece.line, shown(piece.text())), "write hexadecimal words")
    };
    if lines.skip_heading(is_heading, no_beat)?.is_some() {
        say!("note: {name}: the text above the first beat is taken as a header");
    }
    let rows: Vec<_> = lines.look_ahead(SAMPLE_LINES)?.iter().map(|piece| words(piece.text())).collect();
    // Names above whole words only say what is in them.
    let named = header.filter(|_| rows[0].len() > 1).transpose();
    let lacks = |signal| invalid(format!("its header names no column for {signal}"), "capture that signal too");
    Ok(named.map_err(lacks)?.or_else(|| signals::unnamed(&rows, rows.len() < SAMPLE_LINES)))
}

impl Beats {
    /// `-` is standard input. `port` starts the names of the signals that a header may have.
    pub fn open(path: &Path, port: &str) -> Result<Self> {
        let (name, source) = Source::open(Some(path))?;
        let named = |error| Failure::file(Path::new(&name), error);
        let mut lines = Lines::of_verilog(source.stream()).map_err(named)?;
        let columns = find_columns(&mut lines, &name, port).map_err(named)?;
        if lines.sample().map_err(named)?.is_empty() {
            return Err(Self::empty(&name));
        }
        Ok(Self { name, lines, piece: None, word_line: 1, count: 0, prefixed: false, columns })
    }

    /// The first few comments.
    pub fn comments(&self) -> &[String] {
        &self.lines.comments
    }

    /// An error at the word read last.
    pub fn refuse(&self, why: impl Display, help: impl Display) -> Failure {
        Failure::usage(format!("{}: line {}: {why}", self.name, self.word_line), help)
    }

    fn empty(name: &str) -> Failure {
        Failure::Usage(format!("{name} is empty: it holds no beat"))
    }

    fn next_line(&mut self) -> Result<Option<Piece>> {
        let piece = self.lines.next().map_err(|error| Failure::file(Path::new(&self.name), error))?;
        self.word_line = piece.as_ref().map_or(self.word_line, |piece| piece.line);
        if piece.is_none() && self.count == 0 { Err(Self::empty(&self.name)) } else { Ok(piece) }
    }

    /// The next word or address.
    fn token(&mut self) -> Result<Option<String>> {
        loop {
            if let Some((piece, used)) = &mut self.piece
                && let rest = piece.text()[*used..].trim_start_matches(is_separator)
                && let Some(token) = rest.split(is_separator).next().filter(|token| !token.is_empty())
            {
                *used = piece.text().len() - rest.len() + token.len();
                if token.len() >= LONGEST_WORD {
                    return Err(self.refuse("this is far too long for a beat", "write one hexadecimal word a line"));
                }
                return Ok(Some(token.to_owned()));
            }
            let Some(piece) = self.next_line()? else { return Ok(None) };
            self.piece = Some((piece, 0));
        }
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
    pub fn next_beat(&mut self, port: &Port) -> Result<Option<String>> {
        let Some(Columns { count, last, id, user, data, valid, ready }) = self.columns else { return self.next_word() };
        while let Some(piece) = self.next_line()? {
            let cells = words(piece.text());
            if cells.len() != count {
                return Err(self.refuse(format!("it does not have {count} columns"), "write one whole beat a line"));
            }
            if [valid, ready].into_iter().flatten().any(|column| cells[column].trim_start_matches("0x") == "0") {
                continue;
            }
            self.prefixed = cells[last].starts_with("0x");
            let mut word = self.field(cells[last], "tlast", 1)?;
            for ((signal, bytes), column) in memh::fields(port).into_iter().zip([id, user, Some(data)]) {
                let missing = || {
                    self.refuse(
                        format!("it has no column for {signal}"),
                        "capture that too, below its name, or check --unit",
                    )
                };
                if bytes > 0 {
                    word += &self.field(cells[column.ok_or_else(missing)?], signal, 2 * bytes)?;
                }
            }
            self.count += 1;
            return Ok(Some(word));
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
        Ok(None)
    }
}
