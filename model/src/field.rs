use std::{fmt, sync::Arc};

use crate::Error;

/// An element of GF(2^m): bit i is the coefficient of γ^i. Addition is `^`.
pub type Element = u16;

pub(crate) const DEGREES: std::ops::RangeInclusive<usize> = 3..=16;

const DEFAULT_POLYS: [u32; 14] =
    [0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x402B, 0x8003, 0x1002D];

/// The polynomial that a field of degree m has unless `poly` says otherwise.
pub fn default_poly(m: usize) -> u32 {
    DEFAULT_POLYS[m - DEGREES.start()]
}

/// GF(2^m), with γ a root of a primitive polynomial. Clones share their tables.
#[derive(Clone)]
pub struct Field {
    poly: u32,
    /// Two periods long, so that a sum of two logarithms needs no reduction.
    powers: Arc<[Element]>,
    logarithms: Arc<[u16]>,
}

impl Field {
    /// The field of a primitive polynomial of degree 3 to 16, whose bit i is the coefficient of x^i.
    pub fn new(poly: u32) -> Result<Self, Error> {
        let m = poly.checked_ilog2().unwrap_or(0) as usize;
        if !DEGREES.contains(&m) {
            return Err(Error::new(
                format!("poly {poly:#x} has degree {m}, outside 3 to 16"),
                "bit i is the coefficient of x^i, the top one included: x^8 + x^4 + x^3 + x^2 + 1 is 0x11d",
            ));
        }
        let order = (1 << m) - 1;
        let mut powers = Vec::with_capacity(2 * order);
        let mut logarithms = vec![0; order + 1];
        let mut power = 1u32;
        for exponent in 0..order {
            powers.push(power as Element);
            logarithms[power as usize] = exponent as u16;
            power = (power << 1) ^ if power >> (m - 1) == 1 { poly } else { 0 };
            if (power == 1) != (exponent + 1 == order) {
                return Err(Error::new(
                    format!("poly {poly:#x} is not primitive: its root does not generate GF(2^{m})"),
                    format!("one of degree {m} that is primitive is {:#x}", default_poly(m)),
                ));
            }
        }
        powers.extend_from_within(..);
        Ok(Self { poly, powers: powers.into(), logarithms: logarithms.into() })
    }

    /// The primitive polynomial.
    pub fn poly(&self) -> u32 {
        self.poly
    }

    /// Bits in an element.
    pub fn m(&self) -> usize {
        self.poly.ilog2() as usize
    }

    /// The order of γ, 2^m − 1.
    pub fn order(&self) -> usize {
        self.logarithms.len() - 1
    }

    /// γ to any power.
    pub fn gamma(&self, exponent: i64) -> Element {
        self.powers[exponent.rem_euclid(self.order() as i64) as usize]
    }

    /// The power of γ that equals `a`, or `None` for zero.
    #[inline]
    pub fn log(&self, a: Element) -> Option<usize> {
        (a != 0).then(|| usize::from(self.logarithms[usize::from(a)]))
    }

    /// The product `a · b`.
    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        match (self.log(a), self.log(b)) {
            (Some(a), Some(b)) => self.powers[a + b],
            _ => 0,
        }
    }

    /// The quotient `a / b`.
    ///
    /// # Panics
    /// If `b` is zero.
    #[inline]
    pub fn div(&self, a: Element, b: Element) -> Element {
        let divisor = self.log(b).expect("division by zero");
        self.log(a).map_or(0, |a| self.powers[a + self.order() - divisor])
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{}) by {:#x}", self.m(), self.poly)
    }
}
