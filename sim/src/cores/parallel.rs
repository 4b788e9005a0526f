//! The decoder that tries every test pattern in a pipeline. Its LUTs are estimated by module, with factors fitted to `synth`.

use chasegen_model::{
    cores::{Kind as _, parallel::ParallelLayout},
    cycle::{Layout, Memory},
};

use super::kind::{Kind, effort};

/// Larger memories and tables go into block RAM.
const MOST_WORDS: usize = 32;
const MOST_TABLE_BITS: usize = 2047;

fn memory(memory: &Memory) -> f64 {
    let columns = memory.words.div_ceil(16) as f64;
    if memory.words > MOST_WORDS { 0.0 } else { memory.bits as f64 * (2.5 * columns - 1.0) }
}

fn table(key_bits: usize, value_bits: usize) -> f64 {
    (value_bits << key_bits) as f64 / 8.0
}

fn copied_table(key_bits: usize, value_bits: usize) -> f64 {
    if value_bits << key_bits > MOST_TABLE_BITS { 0.0 } else { table(key_bits, value_bits) }
}

fn beat_sorter(layout: &Layout, shape: &ParallelLayout) -> f64 {
    let merger = |level: usize, lanes: usize| {
        let [left, right] = [1 << level, lanes - (1 << level)].map(|lanes| lanes.min(layout.eta));
        let pairs = (0..left).map(|entry| right.min(layout.eta - entry)).sum::<usize>() as f64;
        let (reliability, moves) = (layout.reliability_bits as f64, 2.0 * pairs + 1.0);
        pairs * reliability + 0.75 * moves * (reliability + level as f64 + 0.5)
    };
    let level = |level: usize| {
        let covered = (0..shape.bch_lanes).step_by(2 << level).map(|first| (shape.bch_lanes - first).min(2 << level));
        covered.filter(|&lanes| lanes > 1 << level).map(|lanes| merger(level, lanes)).sum::<f64>()
    };
    (0..shape.lane_bits).map(level).sum()
}

fn chase(layout: &Layout, shape: &ParallelLayout, solver: f64) -> f64 {
    let [m, t, eta, reliability] = [layout.m, layout.t, layout.eta, layout.reliability_bits].map(|count| count as f64);
    let (mut lookup, mut frame_sorter) = (0.85 * shape.bch_lanes as f64 * reliability + 10.0, 0.0);
    if layout.beats > 1 {
        lookup += copied_table(layout.m, shape.position_bits + 1);
        let entries: usize = (1..=layout.eta).map(|ranks| ranks.min(shape.beat_ranks)).sum();
        frame_sorter = 2.4 * (entries * (shape.position_bits + layout.reliability_bits)) as f64;
    }
    let tester = t * (lookup + 0.7 * eta * m) + (shape.check_bits + 4 * shape.cost_bits) as f64 + solver;
    let columns = eta * copied_table(shape.position_bits, shape.check_bits);
    let sorting = shape.lanes as f64 * (reliability + 5.0) + beat_sorter(layout, shape) + frame_sorter + columns;
    sorting + shape.testers as f64 * (tester + 1.5 * shape.candidate_bits as f64)
}

impl Kind for ParallelLayout {
    fn luts(&self) -> f64 {
        let (layout, shape) = (&self.frame, self);
        let (m, locators, lanes) = (layout.m, shape.locators as f64, shape.output_lanes as f64);
        let checks = (shape.check_bits * (shape.lanes + 12)) as f64 / 10.0;
        let flipper =
            lanes * (1.0 + 0.5 * locators) + locators * (2.0 * lanes.min((1 << (m / 2)) as f64) + 2.0 * m as f64);
        let shortening = if shape.bch_positions < layout.field.order() { table(m, layout.t) } else { 0.0 };
        let inverse_cubes = if layout.searches { copied_table(m, m) } else { table(m, m) };
        let solver = 6.0 + shortening + if layout.t == 2 { 2.3 * (m * m) as f64 + inverse_cubes } else { 0.0 };
        let decoding = if layout.searches { chase(layout, shape, solver) } else { solver };
        100.0 + checks + decoding + flipper + self.memories().iter().map(memory).sum::<f64>()
    }

    fn effort(&self) -> (u64, u64) {
        effort(&self.frame, self.frame.beats, 2)
    }
}
