//! Files with a beat a line and a signal a column, as `$display` and logic analysers write them.

use std::ops::Range;

/// A row of a table has more cells than these only if it is something else.
const MOST_COLUMNS: usize = 1 << 10;

/// Where each signal stands in a line.
#[derive(Clone, Copy)]
pub struct Columns {
    pub count: usize,
    pub last: usize,
    pub id: Option<usize>,
    pub user: Option<usize>,
    pub data: usize,
    /// A line is a beat only where these are high.
    pub valid: Option<usize>,
    pub ready: Option<usize>,
}

/// What the first lines of a file show.
pub struct Heading {
    /// The lines of titles and names.
    pub skipped: Vec<Range<usize>>,
    /// `None` for whole words. The error names a signal that the header lacks.
    pub columns: Result<Option<Columns>, &'static str>,
}

/// Separators of words. Bytes beyond ASCII are part of a word, so that they are refused with it.
pub fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || b",;\"".contains(&byte)
}

fn words(line: &str) -> Vec<&str> {
    let words = line.split(|c| u8::try_from(c).is_ok_and(is_separator)).map(str::trim);
    words.filter(|word| !word.is_empty()).collect()
}

fn is_name(word: &str) -> bool {
    let letters = word.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit() && !"xXzZ".contains(*c));
    word.starts_with(char::is_alphabetic) && letters.count() > usize::from(word.contains(char::is_numeric))
}

/// A beat with one wrong cell is no title.
fn is_title(words: &[&str]) -> bool {
    let names = words.iter().filter(|word| is_name(word)).count();
    let numbers = words.iter().filter(|word| word.chars().all(|c| c.is_ascii_hexdigit())).count();
    names > 1 || (names == 1 && numbers < 2)
}

/// The columns of a header, if it names a signal. Of both ports' signals, those with the prefix `port` count.
fn named(line: &str, port: &str) -> Option<Result<Columns, &'static str>> {
    let line = line.to_lowercase();
    let is_delimiter = |c| ",;\t".contains(c);
    let cells = line.split(is_delimiter).filter(|cell| !words(cell).is_empty());
    let names = if line.trim().contains(is_delimiter) { cells.collect() } else { words(&line) };
    let find = |signal: &str| {
        let is_signal = |name: &&str| {
            let mut parts = name.split(|c: char| !c.is_ascii_alphabetic());
            parts.any(|part| part.strip_prefix('t').unwrap_or(part) == signal)
        };
        let of_port = names.iter().position(|name| is_signal(name) && name.contains(port));
        of_port.or_else(|| names.iter().position(|name| is_signal(name) && !name.contains("_axis")))
    };
    let (count, data) = (names.len(), find("data").filter(|_| (2..MOST_COLUMNS).contains(&names.len()))?);
    let (id, user, valid, ready) = (find("id"), find("user"), find("valid"), find("ready"));
    Some(find("last").map(|last| Columns { count, last, id, user, data, valid, ready }).ok_or("tlast"))
}

/// Without a header, lines of `tlast tdata` or `tlast tuser tdata` show themselves by their first column.
fn unnamed(rows: &[Vec<&str>], is_whole_file: bool) -> Option<Columns> {
    let count = rows.first().map(Vec::len).filter(|count| (2..=3).contains(count))?;
    let last = |row: &Vec<&str>| row[0].strip_prefix("0x").unwrap_or(row[0]).to_owned();
    let fits =
        rows.iter().all(|row| last(row).len() == 1) && (!is_whole_file || rows.iter().any(|row| last(row) == "1"));
    let user = (count == 3).then_some(1);
    fits.then_some(Columns { count, last: 0, id: None, user, data: count - 1, valid: None, ready: None })
}

impl Heading {
    /// `start` is the first lines of a file, or all of them.
    pub fn of(start: &[u8], is_whole_file: bool, port: &str) -> Self {
        let (mut skipped, mut header, mut rows, mut end) = (Vec::new(), None, Vec::new(), 0);
        for bytes in start.split(|byte| matches!(byte, b'\n' | b'\r')) {
            let place = end..end + bytes.len();
            end = place.end + 1;
            let line = std::str::from_utf8(bytes).ok().or(bytes.utf8_chunks().next().map(|chunk| chunk.valid()));
            let line = line.unwrap_or_default();
            if line.contains("/*") || (end > start.len() && !is_whole_file) {
                break;
            }
            let text = &line[..[line.find('#'), line.find("//")].into_iter().flatten().min().unwrap_or(line.len())];
            if rows.is_empty() && is_title(&words(text)) {
                header = named(text, port).or(header);
                skipped.push(place);
            } else {
                rows.extend(Some(words(text)).filter(|row| !row.is_empty()));
            }
        }
        if rows.is_empty() {
            // With no beat below them, these lines were meant as beats.
            return Self { skipped: Vec::new(), columns: Ok(None) };
        }
        // Names above whole words only say what is in them.
        let header = header.filter(|_| rows[0].len() > 1);
        Self { skipped, columns: header.or_else(|| unnamed(&rows, is_whole_file).map(Ok)).transpose() }
    }
}
