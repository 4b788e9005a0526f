//! Error rates, plans, presets and folders. Rows go to Python as JSON.

use std::path::PathBuf;

use chasegen_hdlgen::{Overwrite, WriteError};
use chasegen_model::Preset;
use chasegen_sim::rates::{
    self, Point, Simulation,
    plan::{Choice, Goal, coarseness, shortfall},
};
use pyo3::{exceptions::PyFileExistsError, prelude::*};
use serde_json::{Value, json};

use crate::{
    core::Core,
    errors::{in_file, refused},
    interrupt::interruptible,
};

/// Rows, and a warning if there is one.
type Advised = (String, Option<String>);

fn rows(rows: impl IntoIterator<Item = Value>) -> String {
    Value::from_iter(rows).to_string()
}

fn points(ebn0: Vec<f64>, crossover: Vec<f64>) -> Vec<Point> {
    ebn0.into_iter().map(Point::Ebn0).chain(crossover.into_iter().map(Point::Crossover)).collect()
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct SimulationOptions {
    errors: Option<u64>,
    max_frames: Option<u64>,
    seed: u64,
    amplitude: Option<f64>,
    cycles: bool,
    weighted: bool,
    threads: usize,
}

#[pyfunction]
pub fn simulate(
    py: Python<'_>,
    core: &Core,
    ebn0: Vec<f64>,
    crossover: Vec<f64>,
    options: SimulationOptions,
) -> PyResult<String> {
    let records = interruptible(py, |stop| {
        let mut simulation = Simulation::default();
        (simulation.errors, simulation.max_frames) = (options.errors, options.max_frames);
        (simulation.seed, simulation.amplitude) = (options.seed, options.amplitude);
        (simulation.cycles, simulation.threads, simulation.stop) = (options.cycles, options.threads, stop);
        simulation.weighted = options.weighted;
        simulation.run(&core.params, &points(ebn0, crossover))
    })?;
    Ok(rows(records.map_err(refused)?.iter().map(|record| record.figures(&core.params))))
}

#[pyfunction]
pub fn predict(
    py: Python<'_>,
    core: &Core,
    ebn0: Vec<f64>,
    crossover: Vec<f64>,
    amplitude: Option<f64>,
) -> PyResult<String> {
    let row = |point| {
        py.check_signals()?;
        Ok(json!(py.detach(|| rates::predict(&core.params, point, amplitude)).map_err(refused)?))
    };
    Ok(rows(points(ebn0, crossover).into_iter().map(row).collect::<PyResult<Vec<_>>>()?))
}

#[pyfunction]
pub fn plan(
    py: Python<'_>,
    core: &Core,
    fer: f64,
    gain: Option<f64>,
    ebn0: Option<f64>,
    max_clocks: Option<f64>,
    amplitude: Option<f64>,
) -> PyResult<Advised> {
    let plan = interruptible(py, |stop| {
        let mut goal = Goal::new(fer);
        (goal.gain, goal.ebn0, goal.max_clocks, goal.amplitude, goal.stop) = (gain, ebn0, max_clocks, amplitude, stop);
        goal.plan(&core.given)
    })?;
    let plan = plan.map_err(refused)?;
    let row = |choice: &Choice| {
        let mut row = choice.figures();
        row["toml"] = choice.params.to_toml().into();
        row
    };
    Ok((rows(plan.choices.iter().map(row)), plan.warning.map(|advice| advice.to_string())))
}

#[pyfunction]
pub fn generate(py: Python<'_>, core: &Core, folder: PathBuf, force: bool) -> PyResult<Advised> {
    let overwrite = if force { Overwrite::Edited } else { Overwrite::Untouched };
    let files =
        py.detach(|| chasegen_hdlgen::write(&core.params, &folder, overwrite)).map_err(|error| match error {
            WriteError::Io(path, source) => in_file(&path, &source),
            other => PyFileExistsError::new_err(other.to_string()),
        })?;
    let advice = py.detach(|| [coarseness(&core.params), shortfall(&core.params)]);
    let advice = advice.iter().flatten().map(ToString::to_string).reduce(|first, second| first + "\n" + &second);
    Ok((rows(files.iter().map(|file| json!({ "path": file.path, "bytes": file.text.len() }))), advice))
}

#[pyfunction]
pub fn presets() -> PyResult<String> {
    let row = |preset @ &Preset { name, standard, caveat, .. }: &Preset| {
        let code = preset.code().map_err(refused)?;
        let (n, k, t) = (code.n(), code.k(), code.t());
        Ok(json!({ "name": name, "n": n, "k": k, "t": t, "standard": standard, "caveat": caveat }))
    };
    Ok(rows(Preset::all().iter().map(row).collect::<PyResult<Vec<_>>>()?))
}
