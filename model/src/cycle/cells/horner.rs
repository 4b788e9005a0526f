use crate::{Element, Field};

#[derive(Clone)]
pub(crate) struct Horner<const LANES: usize> {
    pub values: [Element; LANES],
}

impl<const LANES: usize> Default for Horner<LANES> {
    fn default() -> Self {
        Self { values: [0; LANES] }
    }
}

impl<const LANES: usize> Horner<LANES> {
    pub fn clock(&mut self, field: &Field, first: bool, point: Element, coefficients: [Element; LANES]) {
        for (value, coefficient) in self.values.iter_mut().zip(coefficients) {
            *value = if first { coefficient } else { field.mul(*value, point) ^ coefficient };
        }
    }
}
