//! Lines as cells, for `--column` and for a column of labels.

use std::io;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::{
    heading,
    pieces::Piece,
    words::{count_up, is_missing, number},
};
use crate::input::{invalid, listed, shown};

/// In the order in which they are tried. A space stands for any run of white space.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', ' '];

struct Splitter {
    delimiter: char,
    csv: Reader,
}

impl Splitter {
    fn new(delimiter: char) -> Self {
        Self { delimiter, csv: ReaderBuilder::new().delimiter(delimiter as u8).build() }
    }

    fn cells(&mut self, line: &str) -> Vec<String> {
        let spaced = self.delimiter == ' ';
        let line = if spaced { line.trim().replace(char::is_whitespace, " ") } else { line.to_owned() };
        let (mut rest, mut buffer, mut filled, mut cells) = (line.as_bytes(), vec![0; line.len() + 1], 0, Vec::new());
        self.csv.reset();
        loop {
            let (result, read, written) = self.csv.read_field(rest, &mut buffer[filled..]);
            (rest, filled) = (&rest[read..], filled + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let cell = String::from_utf8_lossy(&buffer[..std::mem::take(&mut filled)]);
                    // A space before a quote keeps the quote in the cell.
                    cells.extend((!spaced || !cell.is_empty()).then(|| cell.trim().trim_matches('"').to_owned()));
                }
                ReadFieldResult::End | ReadFieldResult::OutputFull => return cells,
            }
        }
    }
}

enum Choice {
    One { index: usize, width: usize },
    AllButFirst,
}

pub(super) struct Table {
    splitter: Splitter,
    choice: Choice,
}

/// Whether a header's first cell is empty and that of the line below it is not, as when pandas or R label the rows.
pub(super) fn label_delimiter(header: &Piece, below: &Piece) -> Option<char> {
    let delimiter = |piece: &Piece| {
        let text = piece.text().trim_start_matches([' ', '\u{a0}']);
        text.strip_prefix("\"\"").unwrap_or(text).chars().next().filter(|c| DELIMITERS[..4].contains(c))
    };
    delimiter(header).filter(|&found| below.text().contains(found) && delimiter(below).is_none())
}

/// The splitters that could have made a row, the likeliest first.
fn splitters(row: &str) -> Vec<Splitter> {
    let words: Vec<&str> = row.split_whitespace().collect();
    let is_number = |word: &&str| !word.ends_with(',') && number(word).is_some();
    let has_decimal_commas = words.len() > 1 && words.iter().all(is_number);
    let mut all = Vec::from(DELIMITERS.map(Splitter::new));
    all.retain_mut(|splitter| match splitter.delimiter {
        ' ' => true,
        ',' if has_decimal_commas => false,
        _ => splitter.cells(row).len() > 1,
    });
    all
}

/// Which cell of `row` stands below the name `column` in `header`.
fn place(header: &[String], row: &[String], column: &str) -> io::Result<Option<usize>> {
    let shift = match row.len().checked_sub(header.len()) {
        Some(0) => 0,
        // A row may end in a delimiter, or start with a label that has no name above it.
        Some(1) if header.len() > 1 => usize::from(row.last().is_some_and(|cell| !cell.is_empty())),
        _ => return Ok(None),
    };
    let places = |same: fn(&str, &str) -> bool| (0..header.len()).filter(move |&index| same(&header[index], column));
    let mut found: Vec<usize> = places(|a, b| a == b).collect();
    if found.is_empty() {
        found.extend(places(str::eq_ignore_ascii_case));
    }
    if found.len() > 1 {
        return Err(invalid(format!("several columns are named {}", shown(column)), "give --column an index from 0"));
    }
    Ok(found.first().map(|index| index + shift))
}

impl Table {
    pub fn without_labels(delimiter: char) -> Self {
        Self { splitter: Splitter::new(delimiter), choice: Choice::AllButFirst }
    }

    /// Finds `column` in the first lines of a file, and says how many of them lie above its values.
    pub fn find(comment: Option<&Piece>, sample: &[Piece], column: &str) -> io::Result<(Self, usize)> {
        // The very last line may be a footer, or cut.
        let row = &sample[sample.len() - 1 - sample.len() / 8].whole;
        let index = column.parse::<usize>().ok();
        let comment = comment.map(|piece| (piece.whole.trim_start_matches(['#', '%', '/', ' ']), 0));
        // A number is a name only in a header such as pandas writes.
        let is_labelled = matches!(sample, [header, below, ..] if label_delimiter(header, below).is_some());
        let headers = sample.iter().zip(1..).map(|(piece, lines)| (piece.whole.as_str(), lines)).chain(comment);
        let headers = headers.take(if index.is_none() { usize::MAX } else { usize::from(is_labelled) });
        for mut splitter in splitters(row) {
            let cells = splitter.cells(row);
            for (header, lines) in headers.clone() {
                if let Some(place) = place(&splitter.cells(header), &cells, column)? {
                    if index.is_some() {
                        say!("note: --column {column} is taken as a name in line {}", sample[0].line);
                    }
                    return Ok((Self { splitter, choice: Choice::One { index: place, width: cells.len() } }, lines));
                }
            }
        }
        Self::by_index(splitters(row).swap_remove(0), sample, row, column)
    }

    fn by_index(mut splitter: Splitter, sample: &[Piece], row: &str, column: &str) -> io::Result<(Self, usize)> {
        let width = splitter.cells(row).len();
        let rows: Vec<Vec<String>> = sample.iter().map(|piece| splitter.cells(&piece.whole)).collect();
        let is_title = |cells: &&Vec<String>| {
            let words = cells.iter().filter(|cell| number(cell).is_none() && !is_missing(cell));
            let is_padded = words.clone().count() == width && words.clone().any(|cell| cell.is_empty());
            words.clone().any(|cell| !cell.is_empty()) && (cells.len() != width || is_padded)
        };
        let titles = rows[..rows.len() - 1].iter().take_while(is_title).count();
        let first = &rows[titles];
        let Some(index) = column.parse().ok().filter(|&index: &usize| index < width) else {
            let help = format!("give an index from 0 to {}, or a name from {}", width.max(1) - 1, listed(first));
            return Err(invalid(format!("the table has no column {}", shown(column)), help));
        };
        // Names above the column are left for the notation to judge.
        let lines = titles + usize::from(width > 2 && count_up(first.iter().map(|cell| number(cell))));
        if lines > 0 {
            heading::note(sample[0].line, sample[lines - 1].line);
        }
        Ok((Self { splitter, choice: Choice::One { index, width } }, lines))
    }

    /// Leaves only the chosen cells of a line.
    pub fn choose(&mut self, piece: &mut Piece) -> io::Result<()> {
        let line = piece.line;
        let refuse = |why: &str, help: &str| Err(invalid(format!("line {line} {why}"), help));
        match self.choice {
            Choice::AllButFirst if piece.starts_line => {
                let (_, rest) = piece.whole.split_once(self.splitter.delimiter).unwrap_or_default();
                piece.replace(rest.to_owned());
            }
            Choice::AllButFirst => return Ok(()),
            Choice::One { .. } if !piece.ends_line => return refuse("is too long for a table", "leave out --column"),
            Choice::One { index, width } => {
                let mut cells = self.splitter.cells(&piece.whole);
                if cells.len() != width {
                    // A comment may have delimiters too.
                    cells =
                        Some(self.splitter.cells(piece.text())).filter(|cells| cells.len() == width).unwrap_or(cells);
                }
                if cells.len() != width {
                    let why = format!("has {} cells, and other lines have {width}", cells.len());
                    return refuse(&why, "each row of a table has one line, and one cell for each column");
                }
                piece.replace(cells.swap_remove(index));
            }
        }
        if piece.is_blank() {
            return refuse("has an empty cell where a value belongs", "write 0 for an erased position");
        }
        Ok(())
    }
}
