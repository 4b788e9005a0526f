//! The generated Verilog under simulators, solvers and synthesis.

mod cocotb;
mod codes;
mod cosim;
mod exhaustive;
mod folder;
mod formal;
mod mutants;
mod own_bench;
mod parallel;
mod presets;
mod released;
mod soak;
mod synth;
mod tools;
