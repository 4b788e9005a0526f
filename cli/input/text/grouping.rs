//! Finds separators of thousands. Beside `987`, a `1,011` or `1.011` would pass for a number near one.

use std::io;

use crate::input::{invalid, shown};

#[derive(Default)]
pub(super) struct Grouping {
    /// A word that may be thousands.
    grouped: Option<String>,
    /// Whether there was a whole number of two or three digits.
    hundreds: bool,
    /// Whether there was a word that can only be a fraction.
    fraction: bool,
}

impl Grouping {
    pub fn see(&mut self, words: &[&str]) {
        for word in words {
            if self.fraction {
                return;
            }
            let digits = word.trim_start_matches(['-', '+', '−']).as_bytes();
            match digits.iter().position(|digit| matches!(digit, b',' | b'.')) {
                None => self.hundreds |= matches!(digits, [b'1'..=b'9', _] | [b'1'..=b'9', _, _]),
                Some(at @ 1..=3) if digits[0] != b'0' && digits.len() == at + 4 => {
                    self.grouped.get_or_insert_with(|| (*word).to_owned());
                }
                Some(_) => self.fraction = true,
            }
        }
    }

    pub fn check(&self) -> io::Result<()> {
        match &self.grouped {
            Some(word) if self.hundreds && !self.fraction => Err(invalid(
                format!("{} may be thousands or a fraction, as the other numbers are whole", shown(word)),
                "write the numbers without separators of thousands, or all with their decimals",
            )),
            _ => Ok(()),
        }
    }
}
