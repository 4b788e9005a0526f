//! Frames in text: numbers, strings of bits, or hex. A line holds whole frames, or the file is one long column.

use std::{
    collections::VecDeque,
    io::{self, BufRead, BufReader, Read},
};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Content, Reader, invalid};

/// A longer line is read in pieces. One piece holds any header, and any one frame.
const PIECE_BYTES: usize = 1 << 22;

/// The source as UTF-8, without a byte-order mark. UTF-16 that lacks the mark shows itself by its zero bytes.
pub fn decoded<R: BufRead>(mut source: R) -> io::Result<impl Read + use<R>> {
    let unmarked = match source.fill_buf()? {
        [1..=255, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=255, ..] => Some(encoding_rs::UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(builder.encoding(unmarked).bom_override(true).strip_bom(true).utf8_passthru(true).build(source))
}

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Numbers,
    /// Each digit of `0110` is a value.
    Bits,
    Hex,
}

pub(super) struct Text {
    source: Box<dyn BufRead + Send>,
    notation: Notation,
    length: usize,
    /// Values that a frame takes up: hex fills its last byte.
    stride: usize,
    values: VecDeque<f32>,
    /// Whether the file has one value a line; unknown before its first line of data.
    column: Option<bool>,
    line: u64,
    values_in_line: usize,
    line_ended: bool,
    in_comment: bool,
    after_return: bool,
    /// The start of a word that the last piece cut.
    carried: Vec<u8>,
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | '|' | '"' | '\'' | '[' | ']' | '{' | '}' | '\u{feff}' | '\x1a')
}

/// Neither a spreadsheet's `#N/A` nor the sign in `5%` starts a comment: they are values that must be refused.
fn comment_start(line: &str) -> Option<usize> {
    let cell_errors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    let hash = line.find('#').filter(|&at| !cell_errors.iter().any(|error| line[at..].starts_with(error)));
    let percent = line.find('%').filter(|&at| !line[..at].ends_with(char::is_numeric));
    [hash, percent, line.find("//")].into_iter().flatten().min()
}

fn number(word: &str) -> Option<f32> {
    let value: f64 = word.parse().or_else(|_| word.replace(',', ".").replace('−', "-").parse()).ok()?;
    Some(value as f32)
}

fn is_bit_string(word: &str) -> bool {
    word.bytes().all(|digit| matches!(digit, b'0' | b'1'))
}

impl Text {
    pub fn new(source: impl BufRead + Send + 'static, length: usize, content: Content, hex: bool) -> io::Result<Self> {
        let notation = match content {
            _ if hex => Notation::Hex,
            Content::Bits => Notation::Bits,
            Content::Llrs => Notation::Numbers,
        };
        Ok(Self {
            source: Box::new(BufReader::with_capacity(1 << 16, decoded(source)?)),
            notation,
            length,
            stride: if hex { length.next_multiple_of(8) } else { length },
            values: VecDeque::new(),
            column: None,
            line: 0,
            values_in_line: 0,
            line_ended: true,
            in_comment: false,
            after_return: false,
            carried: Vec::new(),
        })
    }

    /// The next line, or the next piece of a very long one, without its comment.
    fn piece(&mut self) -> io::Result<Option<String>> {
        let starts_line = self.line_ended;
        let mut bytes = std::mem::take(&mut self.carried);
        self.line_ended = false;
        while !self.line_ended && bytes.len() < PIECE_BYTES {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() && bytes.is_empty() && starts_line {
                self.line_ended = true;
                return Ok(None);
            } else if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            bytes.extend(&buffer[..end.unwrap_or(buffer.len())]);
            self.line_ended = end.is_some() || buffer.is_empty();
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
        }
        if starts_line {
            (self.line, self.values_in_line, self.in_comment) = (self.line + 1, 0, false);
        }
        if !self.line_ended {
            let tail = bytes.len() - 256;
            let last = |separators: &[u8]| bytes[tail..].iter().rposition(|byte| separators.contains(byte));
            self.carried = bytes.split_off(last(b" \t;|").or(last(b",")).map_or(bytes.len(), |at| tail + at));
        }
        let text = String::from_utf8_lossy(&bytes);
        let end = if self.in_comment { Some(0) } else { comment_start(&text) };
        self.in_comment = end.is_some();
        Ok(Some(text[..end.unwrap_or(text.len())].to_owned()))
    }

    fn words<'a>(&self, piece: &'a str) -> Vec<&'a str> {
        let words = piece.split(is_separator).map(|word| word.trim_matches(',')).filter(|word| !word.is_empty());
        let words: Vec<&str> = words.collect();
        // `1,5` is one number, unless a line can hold just two.
        let several = |word: &&str| word.find(',') != word.rfind(',');
        if self.notation == Notation::Hex || words.iter().any(several) || (words.len() == 1 && self.length <= 2) {
            return words.iter().flat_map(|word| word.split(',')).filter(|word| !word.is_empty()).collect();
        }
        words
    }

    /// Appends a word's values, or returns `None`.
    fn parse(&mut self, word: &str) -> Option<()> {
        match self.notation {
            Notation::Hex => {
                let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word);
                for digit in digits.chars() {
                    let nibble = digit.to_digit(16)?;
                    self.values.extend((0..4).rev().map(|bit| (nibble >> bit & 1) as f32));
                }
            }
            Notation::Bits if is_bit_string(word) => self.values.extend(word.bytes().map(|bit| f32::from(bit & 1))),
            _ => self.values.push_back(number(word)?),
        }
        Some(())
    }

    /// Whether a line before the data is a title or a header, rather than a first frame with a mistake in it.
    fn is_header(&mut self, words: &[&str]) -> bool {
        let strange = words.iter().filter(|word| self.parse(word).is_none()).count();
        let values = std::mem::take(&mut self.values);
        let column_numbers = values.len() == self.length
            && self.length > 16
            && (values[0] == 0.0 || values[0] == 1.0)
            && values.iter().zip(0..).all(|(&value, index)| value == values[0] + index as f32);
        let is_text = |word: &&str| !word.contains(char::is_control);
        let frame_like =
            |word: &&str| word.len() >= 7 && word.bytes().filter(u8::is_ascii_digit).count() + 2 > word.len();
        let mistyped = words.len() == 1 && frame_like(&words[0]);
        let wordy = 2 * strange >= words.len() || (strange > 0 && 2 * values.len() < self.length);
        column_numbers || (wordy && !mistyped && words.iter().all(is_text))
    }

    fn take(&mut self, piece: &str) -> io::Result<()> {
        let words = self.words(piece);
        if self.column.is_none() && !words.is_empty() {
            if self.is_header(&words) {
                say!("note: line {} is taken as a header", self.line);
                return Ok(());
            }
            let strings = words.iter().all(|word| is_bit_string(word)) && words.iter().any(|word| word.len() > 3);
            if self.notation == Notation::Numbers && strings {
                self.notation = Notation::Bits;
            }
        }
        let (before, hex) = (self.values.len(), self.notation == Notation::Hex);
        for word in words {
            self.parse(word).ok_or_else(|| {
                let (shown, kind) = (word.chars().take(24).collect::<String>(), if hex { "hex" } else { "a number" });
                invalid(
                    format!("line {}: {shown:?} is not {kind}", self.line),
                    "if this is not text, give its --format",
                )
            })?;
        }
        self.values_in_line += self.values.len() - before;
        let count = self.values_in_line;
        if count == 0 {
            return Ok(());
        }
        let single = count == if hex { 8 } else { 1 };
        let column = *self.column.get_or_insert(single && self.line_ended && count != self.stride);
        if column && !single {
            let message = format!("line {} has {count} values, but the lines above it have one each", self.line);
            return Err(invalid(message, "write one frame a line, or one value a line"));
        } else if !column && self.line_ended && !count.is_multiple_of(self.stride) {
            let (count, wanted, unit) =
                if hex { (count / 4, self.stride / 4, "hex digits") } else { (count, self.stride, "values") };
            let message = format!("line {} has {count} {unit}, and a frame has {wanted}", self.line);
            return Err(invalid(message, "check the code's parameters, and leave out any column of indices"));
        }
        Ok(())
    }
}

impl Reader for Text {
    fn read(&mut self, frame: &mut Vec<f32>) -> io::Result<bool> {
        while self.values.len() < self.stride {
            match self.piece()? {
                Some(piece) => self.take(&piece)?,
                None if self.values.is_empty() => return Ok(false),
                None => {
                    let (line, found, wanted) = (self.line, self.values.len(), self.stride);
                    let message = format!("line {line}: the last frame ends after {found} of its {wanted} values");
                    return Err(invalid(message, "the file is cut, or it is for another code"));
                }
            }
        }
        frame.clear();
        frame.extend(self.values.drain(..self.stride));
        if frame.drain(self.length..).any(|padding| padding != 0.0) {
            let message = format!("line {}: the bits after position {} are not zero", self.line, self.length - 1);
            return Err(invalid(message, "position 0 is the top bit of the first byte, and zeros fill the last"));
        }
        Ok(true)
    }

    fn line(&self) -> Option<u64> {
        Some(self.line)
    }
}
