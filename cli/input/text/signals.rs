//! Files with a beat a line and a signal a column, as `$display` and logic analysers write them.

/// A row of a table has more cells than these only if it is something else.
const MOST_COLUMNS: usize = 1 << 10;

/// Where each signal stands in a line.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub count: usize,
    pub last: usize,
    pub id: Option<usize>,
    pub user: Option<usize>,
    pub data: usize,
    /// A line is a beat only where these are high.
    pub valid: Option<usize>,
    pub ready: Option<usize>,
}

/// Brackets and an apostrophe are part of a word, so that `tdata[7:0]` is one name and `8'b1` is refused.
pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;\"".contains(c)
}

pub(super) fn words(line: &str) -> Vec<&str> {
    line.split(is_separator).filter(|word| !word.is_empty()).collect()
}

fn is_name(word: &str) -> bool {
    let letters = word.chars().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit() && !"xXzZ".contains(*c));
    word.starts_with(char::is_alphabetic) && letters.count() > usize::from(word.contains(char::is_numeric))
}

/// A beat with one wrong cell is no title.
pub(super) fn is_title(words: &[&str]) -> bool {
    let names = words.iter().filter(|word| is_name(word)).count();
    let numbers = words.iter().filter(|word| word.chars().all(|c| c.is_ascii_hexdigit())).count();
    names > 1 || (names == 1 && numbers < 2)
}

/// The columns of a header, if it names a signal. Of both ports' signals, those with the prefix `port` count.
/// The error names a signal that the header lacks.
pub(super) fn named(line: &str, port: &str) -> Option<Result<Columns, &'static str>> {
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
pub(super) fn unnamed(rows: &[Vec<&str>], is_whole_file: bool) -> Option<Columns> {
    let count = rows.first().map(Vec::len).filter(|count| (2..=3).contains(count))?;
    let last = |row: &Vec<&str>| row[0].strip_prefix("0x").unwrap_or(row[0]).to_owned();
    let fits =
        rows.iter().all(|row| last(row).len() == 1) && (!is_whole_file || rows.iter().any(|row| last(row) == "1"));
    let user = (count == 3).then_some(1);
    fits.then_some(Columns { count, last: 0, id: None, user, data: count - 1, valid: None, ready: None })
}
