//! Builds a Verilated probe with one call of the compiler, on a machine that lacks make. It is slower than probe.mk,
//! which builds the runtime only once.

use std::{collections::BTreeMap, fs, path::Path, process::Command};

use crate::{Error, tools::run};

/// The lists of source files in the makefile that Verilator writes.
const SOURCES: [&str; 6] =
    ["VM_GLOBAL_FAST", "VM_GLOBAL_SLOW", "VM_CLASSES_FAST", "VM_SUPPORT_FAST", "VM_CLASSES_SLOW", "VM_SUPPORT_SLOW"];

/// The words that each variable is set to, or that are added to it.
fn variables(makefile: &str) -> BTreeMap<String, Vec<String>> {
    let mut variables: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for line in makefile.replace("\\\n", " ").lines() {
        if let [name, "=" | "+=", words @ ..] = &line.split_whitespace().collect::<Vec<_>>()[..] {
            variables.entry((*name).to_owned()).or_default().extend(words.iter().map(|&word| word.to_owned()));
        }
    }
    variables
}

/// Leaves `simulation` in the folder. `compiler` has the words of its command, and `root` is Verilator's.
pub(super) fn build(folder: &Path, root: &Path, compiler: &[String], user_flags: &str) -> Result<(), Error> {
    let variables = variables(&fs::read_to_string(folder.join("Vprobe_classes.mk"))?);
    let sources = SOURCES.iter().filter_map(|&list| variables.get(list)).flatten();
    let includes: String = sources.map(|name| format!("#include \"{name}.cpp\"\n")).collect();
    fs::write(folder.join("all.cpp"), includes + "#include \"main.cpp\"\n")?;
    let define = |(name, words): (&String, &Vec<String>)| match &words[..] {
        [value] if value == "0" || value == "1" => Some(format!("-D{name}={value}")),
        _ => None,
    };
    run(Command::new(&compiler[0])
        .current_dir(folder)
        .args(&compiler[1..])
        .args(["-std=c++17", "-Og", "-w", "-pthread", "-DVL_TIME_CONTEXT", "-DVM_SC=0", "-I."])
        .args(["include", "include/vltstd"].map(|name| format!("-I{}", root.join(name).display())))
        .args(variables.iter().filter_map(define))
        .args(["all.cpp", "-o", "simulation"])
        .args(shlex::split(user_flags).unwrap_or_default()))
    .map(drop)
}
