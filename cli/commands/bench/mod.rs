//! Commands that bring the golden model to a user's own bench.

pub mod check;
mod origin;
mod stamped;
pub mod vectors;

fn count(number: u64, noun: &str, plural_ending: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { plural_ending })
}
