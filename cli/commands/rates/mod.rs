//! Commands on error rates.

pub mod merge;
pub mod plan;
mod points;
pub mod predict;
mod report;
pub mod simulate;
