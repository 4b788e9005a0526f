//! `verify` with the compilers, the Verilator and the cache that users have.

use crate::common::{self, Scratch, chasegen, run};

const TINY: &str = "verify --n 15 --t 2 --eta 3 --frames 40";

#[test]
fn clang_builds_the_simulation() {
    let scratch = Scratch::new();
    run(chasegen(TINY, scratch.path()).env("CXX", "clang++"), b"").expect(0).prints(" 0 mismatches");
    run(chasegen(TINY, scratch.path()).env("CXX", "no-such-compiler -O1"), b"").expect(3).says("name one in CXX");
}

#[test]
fn pythons_verilator_is_found_and_builds_through_ccache() {
    let scratch = Scratch::new();
    // The system's programs without its Verilator, behind the tests' Python.
    scratch.shell("mkdir bin && ln -s /usr/bin/* bin && rm -f bin/verilator*").expect(0);
    let path = std::env::join_paths([common::root().join(".venv/bin"), scratch.path().join("bin")]).unwrap();
    let mut command = chasegen(TINY, scratch.path());
    command.env("PATH", path).env_remove("VERILATOR_ROOT").env("CXX", "ccache g++").env("CCACHE_DIR", scratch.path());
    run(&mut command, b"").expect(0).prints(" 0 mismatches");
}

#[cfg(target_os = "linux")]
#[test]
fn a_cache_that_cannot_be_written_names_its_variable() {
    // Not even root can make a folder there.
    run(chasegen(TINY, Scratch::new().path()).env("CHASEGEN_CACHE", "/proc"), b"").expect(3).says("CHASEGEN_CACHE");
}
