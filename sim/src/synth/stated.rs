//! The figures of a report that come from the generator and not from a tool.

use chasegen_model::{cores::Kind, cycle::Memory};

use crate::{Design, design::read_generated};

pub(super) struct Stated {
    pub memories: Vec<Memory>,
    pub clocks_per_frame: usize,
}

impl Stated {
    /// Another version's core is described by its own datasheet. Without that, its memories are not listed.
    pub fn of(design: &Design, kind: &dyn Kind) -> Self {
        let clocks_per_frame = kind.timing().period;
        let Some(folder) = design.foreign_folder() else { return Self { memories: kind.memories(), clocks_per_frame } };
        let mut stated = Self { memories: Vec::new(), clocks_per_frame };
        for row in read_generated(folder, "README.md").unwrap_or_default().lines() {
            stated.read_row(&row.split('|').map(str::trim).collect::<Vec<_>>());
        }
        stated
    }

    fn read_row(&mut self, cells: &[&str]) -> Option<()> {
        match *cells {
            [_, "a frame, while none needs a search", clocks, _] => self.clocks_per_frame = clocks.parse().ok()?,
            [_, name, words, bits, read, _] if read.contains("RAM") => self.memories.push(Memory {
                name: name.trim_matches('`').to_owned(),
                words: words.parse().ok()?,
                bits: bits.parse().ok()?,
                registered: read.starts_with("on a clock edge"),
            }),
            _ => {}
        }
        Some(())
    }
}
