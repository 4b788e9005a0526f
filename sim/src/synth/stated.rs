//! The figures of a report that come from the generator and not from a tool.

use chasegen_model::cycle::Layout;

use crate::{Design, design::read_generated};

/// A memory that the Verilog leaves to synthesis to infer.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Memory {
    pub name: String,
    pub words: usize,
    pub bits: usize,
    /// Whether it is read on a clock edge.
    pub registered: bool,
}

pub(super) struct Stated {
    pub memories: Vec<Memory>,
    pub clocks_per_frame: usize,
}

impl Stated {
    /// Another version's core is described by its own datasheet. Without that, its memories are not listed.
    pub fn of(design: &Design) -> Self {
        let layout = Layout::new(design.params());
        let Some(folder) = design.foreign_folder() else {
            let memories = layout.memories().into_iter().map(|memory| Memory {
                name: memory.name.to_string(),
                words: memory.words,
                bits: memory.bits,
                registered: memory.registered,
            });
            return Self { memories: memories.collect(), clocks_per_frame: layout.period() };
        };
        let mut stated = Self { memories: Vec::new(), clocks_per_frame: layout.period() };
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
