//! The words that `identify` looks at: some from all over the start of a file, which may begin with other pages.

use std::{
    collections::BTreeMap,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
};

use chasegen_model::identify::is_blank;

use crate::{
    failure::{Failure, Result},
    input::Frames,
};

const MOST_WORDS: usize = 64;
/// Once so many bits or words have been read, and one of the words is not blank, the rest of a file is not read.
const ENOUGH_BITS: u64 = 1 << 27;
const ENOUGH_WORDS: u64 = 1 << 16;
/// After so many different words, a fault in the file only ends the reading.
const SAFE_WORDS: usize = 32;

pub struct Sample {
    /// Different words, as [`Frames::next_readings`] gives them, and how often each came.
    pub words: Vec<(Vec<u8>, u64)>,
    /// All the words that were read, and the blank ones among them.
    pub read: u64,
    pub blank: u64,
}

impl Sample {
    /// Keeps the words with the least hashes, which is a fair choice that is the same in each run. A blank word is
    /// kept only while there is room.
    pub fn of(frames: &mut Frames) -> Result<Self> {
        let (mut kept, mut read, mut blank) = (BTreeMap::new(), 0, 0);
        loop {
            let word = match frames.next_readings() {
                Err(Failure::Usage(fault)) if kept.len() >= SAFE_WORDS => {
                    say!("note: only {read} words are read: {}", fault.lines().next().unwrap_or_default());
                    None
                }
                word => word?,
            };
            let Some(word) = word else { break };
            let (n, ones) = (word.len(), word.iter().filter(|&&readings| readings & 1 == 1).count());
            let key = (is_blank(ones, n), BuildHasherDefault::<DefaultHasher>::new().hash_one(&word));
            kept.entry(key).or_insert((word, 0)).1 += 1;
            if kept.len() > MOST_WORDS {
                kept.pop_last();
            }
            (read, blank) = (read + 1, blank + u64::from(key.0));
            if blank < read && (read >= ENOUGH_WORDS || read * n as u64 >= ENOUGH_BITS) {
                break;
            }
        }
        Ok(Self { words: kept.into_values().collect(), read, blank })
    }

    /// The words by one of the packings.
    pub fn reading(&self, index: usize) -> Vec<Vec<bool>> {
        self.words.iter().map(|(word, _)| word.iter().map(|readings| readings >> index & 1 == 1).collect()).collect()
    }

    /// How many of the words that were read pass a test of their index here.
    pub fn count(&self, test: impl Fn(usize) -> bool) -> u64 {
        self.words.iter().enumerate().filter(|&(index, _)| test(index)).map(|(_, (_, count))| count).sum()
    }
}
