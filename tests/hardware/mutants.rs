//! Single faults all over the generated Verilog, and the share of them that `verify` catches with its defaults.
//! `make mutants` tries them all. data/equivalent-mutants.txt says why each of the rest changes nothing.

use std::collections::BTreeSet;

use rand::{SeedableRng, seq::SliceRandom};

use crate::common::{Scratch, in_parallel, setting};

/// Small cores that between them have every module, and nearly every branch of the templates.
const CORES: [&str; 17] = [
    "--n 61 --t 3 --eta 5 --rmax 4 --llr-bits 4 --width 4 --search on-failure",
    "--n 32 --t 2 --extended --eta 4 --llr-bits 4 --width 4 --engine scan --max-cycles 100",
    "--n 29 --t 5 --eta 3 --llr-bits 3 --width 8 --trigger every-vertex --search on-failure --emit codeword",
    "--n 41 --t 4 --extended --eta 0 --llr-bits 1 --width 16 --bit-order lsb",
    "--n 61 --t 3 --eta 5 --llr-bits 4 --width 4 --search first --trigger quorum --latency 300",
    "--n 31 --t 4 --eta 3 --llr-bits 3 --width 16 --trigger quorum --max-cost 12 --latency 260 --erased 2",
    "--n 30 --t 2 --eta 4 --llr-bits 3 --width 4 --search first --parities 2 --parity-mask 0x2b",
    "--codes 45:3,22:1,31:2 --eta 3 --llr-bits 3 --width 4 --search on-failure --erased 1",
    "--codes 45:3,22:2 --eta 5 --rmax 3 --llr-bits 3 --width 4 --search first --latency 250 --parity-mask erased",
    "--codes 120:3,24:2,60:2 --eta 4 --llr-bits 3 --width 4 --search first --latency 700",
    "--n 31 --t 2 --eta 4 --quorum 1 --llr-bits 4 --width 8 --accept 9 --latency 300",
    "--codes 63:3,20:2 --eta 4 --witnesses 6 --llr-bits 3 --width 8 --accept 4 --latency 400",
    "--n 32 --t 2 --extended --eta 4 --llr-bits 4 --width 4 --accept 9 --max-cycles 120",
    "--engine parallel --n 22 --t 2 --extended --eta 3 --llr-bits 4 --width 4 --max-cost 12 --search on-failure --emit codeword",
    "--engine parallel --n 13 --t 1 --parities 2 --parity-mask 0x13 --eta 5 --rmax 2 --llr-bits 3 --width 16",
    "--engine parallel --n 15 --t 1 --eta 4 --llr-bits 2 --width 2",
    "--engine parallel --n 15 --t 2 --eta 3 --llr-bits 4 --width 4 --search always",
];

const SWAPS: [(&str, &str); 18] = [
    (" && ", " || "),
    (" || ", " && "),
    (" & ", " | "),
    (" | ", " & "),
    (" ^ ", " | "),
    (" == ", " != "),
    (" != ", " == "),
    (" < ", " <= "),
    (" > ", " >= "),
    (" + ", " - "),
    (" - ", " + "),
    (" << ", " >> "),
    ("1'b0", "1'b1"),
    ("1'b1", "1'b0"),
    ("!", ""),
    ("~", ""),
    ("if (", "if (1'b1 || "),
    (" ? ", " === 1'b0 ? "),
];

struct Mutant {
    module: String,
    original: String,
    code: String,
    /// The cores that have the original line, each with its number there.
    places: Vec<(usize, usize)>,
}

impl Mutant {
    fn label(&self) -> String {
        format!("{}: {}", self.module, self.code.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}

/// Each way to get one thing wrong in a line of logic. Declarations and loop headers only size things.
fn faults(code: &str) -> Vec<String> {
    let sizing = ["input ", "output ", "reg ", "parameter ", "function ", "for ", "bch_", ".WIDTH"];
    if sizing.iter().any(|start| code.starts_with(start)) {
        return Vec::new();
    }
    let in_brackets = |at: usize| code[..at].matches('[').count() > code[..at].matches(']').count();
    let replaced = |at: usize, length: usize, new: &str| format!("{}{new}{}", &code[..at], &code[at + length..]);
    let mut faults = Vec::new();
    for (old, new) in SWAPS {
        let places =
            code.match_indices(old).map(|(at, _)| at).filter(|&at| !in_brackets(at) && !code[at..].starts_with("!="));
        faults.extend(places.map(|at| replaced(at, old.len(), new)));
    }
    for (at, _) in code.match_indices("'h").chain(code.match_indices("'d")) {
        let last = at + 1 + code[at + 2..].chars().take_while(char::is_ascii_hexdigit).count();
        let digit = code[last..].chars().next().unwrap().to_digit(16).unwrap();
        faults.push(replaced(last, 1, &format!("{:x}", digit ^ 1)));
    }
    faults
}

/// Each line's code. Assertions are blank, since one that asks too little breaks no core.
fn logic(text: &str) -> Vec<&str> {
    let mut in_assertions = false;
    let code = text.lines().map(|line| line.split("//").next().unwrap().trim());
    code.map(|code| {
        in_assertions = code == "`ifdef FORMAL" || in_assertions && !["`else", "`endif"].contains(&code);
        if in_assertions { "" } else { code }
    })
    .collect()
}

/// Lines that differ between cores only in their numbers give mutants once.
fn mutants() -> Vec<Mutant> {
    let (mut mutants, mut seen) = (Vec::<Mutant>::new(), BTreeSet::new());
    for (core, flags) in CORES.iter().enumerate() {
        let (scratch, earlier) = (Scratch::core(flags), seen.clone());
        for path in scratch.read("files.f").lines() {
            let module = path.trim_start_matches("rtl/bch_").trim_end_matches(".v");
            let text = scratch.read(path);
            let lines = logic(&text);
            for (line, &code) in lines.iter().enumerate() {
                if lines.iter().filter(|other| **other == code).count() == 1 {
                    let same = mutants.iter_mut().filter(|mutant| mutant.module == module && mutant.original == code);
                    same.for_each(|mutant| mutant.places.push((core, line)));
                }
                let shape = (module.to_owned(), code.replace(|c: char| c.is_ascii_hexdigit() || c == ' ', ""));
                // A table's rows are all alike, as are the parities of constant multipliers, so a few will do.
                let is_one_of_many = code.contains("= ^(") || code.contains(": read_q");
                let wanted = !earlier.contains(&shape) && (!is_one_of_many || line % 8 == 0);
                mutants.extend(faults(code).into_iter().filter(|_| wanted).map(|fault| Mutant {
                    module: module.to_owned(),
                    original: code.to_owned(),
                    code: fault,
                    places: vec![(core, line)],
                }));
                seen.insert(shape);
            }
        }
    }
    mutants
}

/// The exit status of `verify`: 1 if it finds the fault in any core, and 3 if Verilator builds none of them.
fn verify(mutant: &Mutant) -> i32 {
    let in_core = |&(core, line): &(usize, usize)| {
        let (scratch, path) = (Scratch::core(CORES[core]), format!("rtl/bch_{}.v", mutant.module));
        let mut lines: Vec<String> = scratch.read(&path).lines().map(str::to_owned).collect();
        lines[line] = mutant.code.clone();
        scratch.write(&path, lines.join("\n") + "\n");
        let run = scratch.chasegen("verify . --no-waveform");
        assert!([0, 1, 3].contains(&run.status), "{}: status {}: {}", mutant.label(), run.status, run.stderr);
        run.status
    };
    let status =
        mutant.places.iter().map(in_core).try_fold(3, |least, status| (status != 1).then_some(status.min(least)));
    let status = status.unwrap_or(1);
    println!("{} {}", ["survived", "caught  ", "", "invalid "][status as usize], mutant.label());
    status
}

#[test]
#[ignore = "`make test-long` runs it"]
fn verify_catches_every_mutant_that_is_not_equivalent() {
    let listed = include_str!("../data/equivalent-mutants.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (equivalent, mut mutants): (BTreeSet<&str>, _) = (listed.collect(), mutants());
    let labels: BTreeSet<String> = mutants.iter().map(Mutant::label).collect();
    let stale: Vec<_> = equivalent.iter().filter(|label| !labels.contains(**label)).collect();
    assert!(stale.is_empty(), "no such mutants: {stale:#?}");

    in_parallel(&CORES, |flags| Scratch::core(flags).chasegen("verify .").expect(0));
    if let Ok(modules) = std::env::var("MUTANT_MODULE") {
        mutants.retain(|mutant| modules.split(',').any(|module| mutant.module == module));
    }
    let all = mutants.len();
    mutants.shuffle(&mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1));
    mutants.truncate(setting("MUTANTS", 4) as usize);
    let statuses = in_parallel(&mutants, verify);
    let labels_with = |wanted: i32| {
        mutants
            .iter()
            .zip(&statuses)
            .filter(|(_, status)| **status == wanted)
            .map(|(mutant, _)| mutant.label())
            .collect()
    };
    let [survived, caught, invalid]: [Vec<String>; 3] = [0, 1, 3].map(labels_with);
    let missed: Vec<&String> = survived.iter().filter(|label| !equivalent.contains(label.as_str())).collect();
    println!(
        "{} of {all} mutants tried: {} caught, {} equivalent, {} missed, {} refused by Verilator",
        mutants.len(),
        caught.len(),
        survived.len() - missed.len(),
        missed.len(),
        invalid.len()
    );
    assert!(missed.is_empty() && caught.len() > invalid.len(), "missed: {missed:#?}");
}
