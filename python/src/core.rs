//! One set of parameters.

use std::path::PathBuf;

use chasegen_model::{FileError, Params, Preset, Settings};
use pyo3::{prelude::*, types::PyDict};
use serde_json::json;

use crate::{
    errors::{in_file, refused},
    settings::from_keywords,
};

#[pyclass(frozen)]
pub struct Core {
    /// As the user gave them, since a plan varies what they leave open.
    pub given: Settings,
    pub params: Params,
}

impl Core {
    fn over(keywords: &Bound<'_, PyDict>, base: Settings) -> PyResult<Self> {
        let given = from_keywords(keywords)?.over(base);
        Ok(Self { params: given.resolve().map_err(refused)?, given })
    }
}

#[pymethods]
impl Core {
    #[new]
    fn new(toml: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        Self::over(keywords, Settings::from_toml(toml).map_err(refused)?)
    }

    #[staticmethod]
    fn from_file(path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let path = if path.is_dir() { path.join(chasegen_hdlgen::CONFIG_FILE) } else { path };
        let file = Settings::from_file(&path).map_err(|error| match error {
            FileError::Unreadable(error) => in_file(&path, &error),
            other => refused(format!("{}: {other}", path.display())),
        })?;
        Self::over(keywords, file)
    }

    fn for_code(&self, index: usize) -> PyResult<Self> {
        let params = self.params.for_code(index).map_err(refused)?;
        Ok(Self { given: params.settings(), params })
    }

    fn given_toml(&self) -> PyResult<String> {
        toml::to_string(&self.given).map_err(refused)
    }

    fn to_toml(&self) -> String {
        self.params.to_toml()
    }

    fn settings_json(&self) -> String {
        json!(self.params.settings()).to_string()
    }

    fn notes(&self) -> Vec<String> {
        let preset = self.given.preset.as_deref().and_then(|name| Preset::named(name).ok());
        let caveat = preset.map(|preset| preset.caveat.to_owned()).filter(|caveat| !caveat.is_empty());
        caveat.into_iter().chain(self.given.notes()).collect()
    }

    /// n, k, t, and the bits that come out. Several codes are refused.
    fn sizes(&self) -> PyResult<(usize, usize, usize, usize)> {
        self.params.check_one_code().map_err(refused)?;
        let code = self.params.code();
        Ok((code.n(), code.k(), code.t(), self.params.output_bits()))
    }

    fn generator_hex(&self) -> PyResult<String> {
        self.sizes().map(|_| self.params.code().generator_hex())
    }
}
