//! Field arithmetic without branches: zero has a logarithm too, so large that any product with it reads zero.

use crate::{Element, Field};

pub(crate) struct Logs {
    pub order: usize,
    logarithms: Box<[u32]>,
    /// Two periods of powers, then zeros.
    powers: Box<[Element]>,
}

impl Logs {
    pub fn new(field: &Field) -> Self {
        let order = field.order();
        let log = |element| field.log(element as Element).unwrap_or(2 * order) as u32;
        let power = |exponent| if exponent < 2 * order { field.gamma(exponent as i64) } else { 0 };
        Self { order, logarithms: (0..=order).map(log).collect(), powers: (0..=4 * order).map(power).collect() }
    }

    /// Bits in an element.
    pub fn m(&self) -> usize {
        self.order.trailing_ones() as usize
    }

    #[inline]
    pub fn log(&self, element: Element) -> usize {
        self.logarithms[usize::from(element)] as usize
    }

    /// γ to a sum of two logarithms.
    #[inline]
    pub fn power(&self, exponent: usize) -> Element {
        self.powers[exponent]
    }

    /// Brings an exponent below two periods into the first.
    #[inline]
    pub fn reduce(&self, exponent: usize) -> usize {
        exponent.min(exponent.wrapping_sub(self.order))
    }

    /// Adds γ^`factor` times `source` to `target`.
    #[inline]
    pub fn add_scaled(&self, target: &mut [Element], factor: usize, source: &[Element]) {
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum ^= self.power(factor + self.log(term));
        }
    }

    /// A polynomial's value at γ^`point`.
    #[inline]
    pub fn evaluate(&self, coefficients: &[Element], point: usize) -> Element {
        let (mut value, mut exponent) = (0, 0);
        for &coefficient in coefficients {
            value ^= self.power(self.log(coefficient) + exponent);
            exponent = self.reduce(exponent + point);
        }
        value
    }
}
