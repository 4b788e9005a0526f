//! Keyword arguments as the keys of a chasegen.toml, so that both get the same checks and the same advice.

use chasegen_model::Settings;
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyDict, PyList, PyString, PyTuple},
};
use toml::{Table, Value};

use crate::errors::refused;

fn value_of(key: &str, object: &Bound<'_, PyAny>) -> PyResult<Value> {
    if let Ok(text) = object.cast::<PyString>() {
        Ok(text.to_cow()?.into_owned().into())
    } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        Ok(object
            .extract::<Vec<String>>()
            .map_err(|_| PyTypeError::new_err(format!("{key} takes a list of strings")))?
            .into())
    } else if let Ok(flag) = object.extract::<bool>() {
        Ok(flag.into())
    } else if let Ok(number) = object.extract::<i64>() {
        Ok(number.into())
    } else if object.hasattr("__index__")? && matches!(key, "generator" | "parity-mask") {
        // These can be too long for a number.
        Ok(object.py().import("builtins")?.call_method1("hex", (object,))?.extract::<String>()?.into())
    } else if let Ok(number) = object.extract::<f64>() {
        Ok(number.into())
    } else {
        let kind = object.get_type().name()?;
        Err(PyTypeError::new_err(format!("{key} takes a number, a string, a bool or a list, not {kind}")))
    }
}

/// A key may have `_` for `-`, and one whose value is `None` is left out.
pub fn from_keywords(keywords: &Bound<'_, PyDict>) -> PyResult<Settings> {
    let mut table = Table::new();
    for (key, object) in keywords.iter().filter(|(_, object)| !object.is_none()) {
        let key = key.extract::<String>()?.replace('_', "-");
        let value = value_of(&key, &object)?;
        table.insert(key, value);
    }
    Settings::from_toml(&table.to_string()).map_err(refused)
}
