//! The decoders and the model against brute force, and against each other.

mod batch;
mod codes;
mod common;
mod cycle;
mod fast;
mod fixed_latency;
mod paper;
mod paper_list;
mod parallel;
mod params;
mod predict;
mod reference;
mod search_unit;
mod vectors;
