//! Runs the product from outside.

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use rayon::prelude::*;
use serde_json::Value;

/// The core in rtl-out.
pub const SHIPPED: &str = "--n 255 --t 8 --eta 10 --latency 2048 --llr-bits 4 --amplitude 8 --accept 28";

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn expect(self, status: i32) -> Self {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "{text:?} is not in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "{text:?} is not in:\n{}", self.stdout);
        self
    }

    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub fn root() -> PathBuf {
    env!("CARGO_MANIFEST_DIR").into()
}

/// A file of the project.
pub fn read(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// A program with its arguments, split as a shell would, that finds the tools `make tools` installed.
pub fn tool(program: &str, arguments: &str, folder: &Path) -> Command {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let path = std::iter::once(root().join(".venv/bin")).chain(std::env::split_paths(&inherited));
    let mut command = Command::new(program);
    command.args(shlex::split(arguments).unwrap()).current_dir(folder);
    command.env("PATH", std::env::join_paths(path).unwrap());
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR"));
    command.env("CHASEGEN_CACHE", kept.join("cache")).env("CCACHE_DIR", kept.join("ccache"));
    // The benches that `verilator --binary` builds run for a moment, and all have the same runtime.
    command.env("MAKEFLAGS", "OBJCACHE=ccache OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0");
    command
}

/// The program of this build, or the one that `make test` names to try the optimised build.
pub fn chasegen(arguments: &str, folder: &Path) -> Command {
    tool(&std::env::var("TESTED_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_chasegen").into()), arguments, folder)
}

pub fn run(command: &mut Command, stdin: &[u8]) -> Run {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("{command:?}: {error}; run `make tools`"));
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its input may close the pipe early.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

#[track_caller]
pub fn rows(arguments: &str) -> Vec<Value> {
    Scratch::new().rows(arguments)
}

#[track_caller]
pub fn row(arguments: &str) -> Value {
    Scratch::new().row(arguments)
}

pub fn number(row: &Value, key: &str) -> f64 {
    row[key].as_f64().unwrap_or_else(|| panic!("{row} has no {key}"))
}

/// A folder to work in, with a space in its path as many users have.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("chasegen test").tempdir().unwrap())
    }

    /// One that holds a generated core.
    pub fn core(flags: &str) -> Self {
        let scratch = Self::new();
        scratch.chasegen(&format!("generate --out . {flags}")).expect(0);
        scratch
    }

    /// One that holds the contents of an archive in tests/data.
    pub fn unpacked(archive: &str) -> Self {
        let scratch = Self::new();
        run(tool("tar", "-xf", scratch.path()).arg(root().join("tests/data").join(archive)), b"").expect(0);
        scratch
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn chasegen(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        run(&mut chasegen(arguments, self.path()), stdin.as_ref())
    }

    /// The JSON of a command that succeeds.
    #[track_caller]
    pub fn rows(&self, arguments: &str) -> Vec<Value> {
        self.chasegen(&format!("{arguments} --json")).expect(0).json()
    }

    #[track_caller]
    pub fn row(&self, arguments: &str) -> Value {
        self.rows(arguments).remove(0)
    }

    pub fn shell(&self, line: &str) -> Run {
        run(tool("sh", "-c", self.path()).arg(line), b"")
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), contents).unwrap();
    }

    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{name} lacks {old}");
        self.write(name, text.replacen(old, new, 1));
    }

    /// Replaces a text in one of the core's modules. `verify` must then find a difference.
    #[track_caller]
    pub fn catches(&self, [module, old, new]: [&str; 3], options: &str) -> Run {
        self.edit(&format!("rtl/bch_{module}.v"), old, new);
        self.chasegen(&format!("verify . {options}")).expect(1)
    }

    /// Holds both cores in the folder to the three linters, none of which may say a word.
    pub fn lint(&self, name: &str) {
        for top in [format!("{name}_decoder"), format!("{name}_encoder")] {
            let run = self.shell(&format!(
                "verilator --lint-only -Wall --top-module {top} -f files.f && \
                 iverilog -g2005 -Wall -s {top} -o /dev/null -c files.f && \
                 yosys -q -p 'hierarchy -check -top {top}; proc -noopt; check -assert; \
                              select -assert-none t:$dlatch a:init' $(cat files.f)"
            ));
            assert_eq!((run.status, run.stdout + &run.stderr), (0, String::new()), "{}", self.read("chasegen.toml"));
        }
    }
}

/// A number from the environment, by which `make` turns a short run into a long one.
pub fn setting(name: &str, short_run: u64) -> u64 {
    std::env::var(name).map_or(short_run, |text| text.parse().unwrap())
}

/// Does the jobs on all cores.
pub fn in_parallel<Job: Sync, Answer: Send>(jobs: &[Job], work: impl Fn(&Job) -> Answer + Sync) -> Vec<Answer> {
    jobs.par_iter().with_max_len(1).map(&work).collect()
}
