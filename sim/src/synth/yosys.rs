//! Runs Yosys on a design, and sums its cells by module.

use std::{fs, path::Path, process::Command};

use serde_json::Value;

use super::{Area, Module, unreadable};
use crate::{
    Design, Error,
    tools::{installed_version, run},
};

/// Modules that count towards the one that instantiates them.
const SHARED: [&str; 17] = [
    "at_least",
    "beat_counter",
    "cost_adder",
    "delay",
    "eliminator",
    "gauge",
    "gf_multiplier",
    "horner",
    "overlay",
    "pipe",
    "queue",
    "ram",
    "register_file",
    "ring",
    "squarer",
    "strobe_pipe",
    "timer",
];

/// A design in a working folder. The tools see only plain names inside it.
pub(super) struct Job<'a> {
    pub design: &'a Design,
    pub folder: &'a Path,
    pub top: String,
    sources: Vec<String>,
    progress: &'a (dyn Fn(&str) + Sync),
}

impl<'a> Job<'a> {
    pub fn new(design: &'a Design, folder: &'a Path, progress: &'a (dyn Fn(&str) + Sync)) -> Result<Self, Error> {
        let top = format!("{}_decoder", design.params().name());
        Ok(Self { design, folder, top, sources: design.copy_to(folder)?, progress })
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Result<String, Error> {
        (self.progress)(program);
        run(Command::new(program).current_dir(self.folder).args(arguments))
    }

    /// A tool's name and version.
    pub fn version(&self, program: &str) -> Result<String, Error> {
        (self.progress)(program);
        Ok(format!("{program} {}", installed_version(program)?))
    }

    pub fn yosys(&self, program: &str, script: &str) -> Result<String, Error> {
        self.run(program, &["-q", "-p", &format!("read_verilog {}; {script}", self.sources.join(" "))])
    }

    pub fn json(&self, name: &str) -> Result<Value, Error> {
        serde_json::from_slice(&fs::read(self.folder.join(name))?).map_err(|_| unreadable(name))
    }

    /// Given the area of each cell: that of `flat_top` in flat.json, and that of each module in modules.json, which has
    /// kept its hierarchy. A module's instances count together.
    pub fn areas(&self, flat_top: &str, cell: &dyn Fn(&str) -> Area) -> Result<(Area, Vec<Module>), Error> {
        let (mut whole, mut modules) = (Area::default(), Vec::new());
        cell_kinds(&self.json("flat.json")?, flat_top).for_each(|kind| whole.add(&cell(kind)));
        self.add_module(&self.json("modules.json")?, &self.top, 0, cell, &mut modules);
        modules.retain(|module| module.area.logic > 0.0 || module.area.flip_flops > 0);
        modules.sort_by(|a, b| b.area.logic.total_cmp(&a.area.logic));
        Ok((whole, modules))
    }

    fn add_module(
        &self,
        netlist: &Value,
        kind: &str,
        parent: usize,
        cell: &dyn Fn(&str) -> Area,
        all: &mut Vec<Module>,
    ) {
        // A module with parameters is named `$paramod…\name\…`.
        let prefix = format!("{}_", self.design.params().name());
        let name = kind.split('\\').find_map(|part| part.strip_prefix(&prefix)).unwrap_or(kind);
        let owner = match SHARED.contains(&name) {
            true => parent,
            false => all.iter().position(|module| module.name == name).unwrap_or(all.len()),
        };
        if owner == all.len() {
            all.push(Module { name: name.to_owned(), area: Area::default() });
        }
        for kind in cell_kinds(netlist, kind) {
            let module = &netlist["modules"][kind];
            if module.is_object() && ["blackbox", "whitebox"].iter().all(|key| module["attributes"][key].is_null()) {
                self.add_module(netlist, kind, owner, cell, all);
            } else {
                all[owner].area.add(&cell(kind));
            }
        }
    }
}

/// The type of each cell in a module of a JSON netlist.
fn cell_kinds<'a>(netlist: &'a Value, module: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    netlist["modules"][module]["cells"].as_object().into_iter().flatten().filter_map(|(_, cell)| cell["type"].as_str())
}

impl Area {
    fn add(&mut self, other: &Area) {
        self.logic += other.logic;
        self.flip_flops += other.flip_flops;
        self.block_rams += other.block_rams;
    }
}
