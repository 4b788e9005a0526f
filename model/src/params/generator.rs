//! From a generator polynomial to the parameters that give it.

use super::Settings;
use crate::{
    Code, Error, Field,
    code::{MOST_PARITIES, MOST_PARITY_BITS, dimensions, with_zeros},
    field::{DEGREES, default_poly},
};

/// What a generator says of its code.
pub(super) struct Named {
    poly: u32,
    t: usize,
    parities: usize,
}

impl Named {
    /// Item i of `generator` is the coefficient of x^i.
    pub fn find(generator: &[bool]) -> Option<Self> {
        let (mut rest, mut parities) = (generator.to_vec(), 0);
        while parities < MOST_PARITIES && rest.len() > 1 && rest.iter().filter(|&&bit| bit).count() % 2 == 0 {
            // Divides by x + 1.
            (1..rest.len()).for_each(|degree| rest[degree] ^= rest[degree - 1]);
            rest.pop();
            parities += 1;
        }
        DEGREES.into_iter().find_map(|m| {
            let order = (1 << m) - 1;
            let (t, _) = dimensions(m, order).into_iter().rfind(|&(_, k)| order - k + 1 == rest.len())?;
            Some(Self { poly: field_poly(&rest, m, t)?, t, parities })
        })
    }

    pub fn flags(&self) -> String {
        let parities = if self.parities > 0 { format!(" --parities {}", self.parities) } else { String::new() };
        format!("--poly {:#x} --t {}{parities}", self.poly, self.t)
    }
}

/// The polynomial of a primitive element of GF(2^m) whose first 2t powers are zeros of `generator`.
fn field_poly(generator: &[bool], m: usize, t: usize) -> Option<u32> {
    let field = Field::new(default_poly(m)).expect("the default is primitive");
    let degrees: Vec<usize> = (0..generator.len()).filter(|&degree| generator[degree]).collect();
    let is_zero =
        |exponent: usize| degrees.iter().fold(0, |sum, &d| sum ^ field.gamma(d as i64 * exponent as i64)) == 0;
    let least_conjugate = |&exponent: &usize| (1..m).all(|shift| (exponent << shift) % field.order() >= exponent);
    (1..field.order())
        .filter(least_conjugate)
        .filter(|exponent| (1..2 * t).step_by(2).all(|power| is_zero(power * exponent)))
        .map(|exponent| with_zeros(&field, [exponent]).iter().rfold(0, |poly, &bit| 2 * poly + u32::from(bit)))
        .find(|&poly| Field::new(poly).is_ok_and(|field| field.m() == m))
}

/// The digits of a number, as bits from the lowest up to the highest that is set.
fn parse_bits(digits: &str, radix: u32) -> Option<Vec<bool>> {
    let mut bits = Vec::new();
    for digit in digits.chars().filter(|&digit| digit != '_') {
        let mut carry = digit.to_digit(radix)?;
        for bit in &mut bits {
            carry += u32::from(*bit) * radix;
            (*bit, carry) = (carry & 1 == 1, carry >> 1);
        }
        bits.extend((0..u32::BITS - carry.leading_zeros()).map(|shift| carry >> shift & 1 == 1));
        if bits.len() > MOST_PARITY_BITS + 1 {
            return None;
        }
    }
    digits.contains(|digit| digit != '_').then_some(bits)
}

fn parse(text: &str) -> Result<Vec<bool>, Error> {
    let lower = text.to_ascii_lowercase();
    let prefixed = |(prefix, radix)| Some((lower.strip_prefix(prefix)?, radix));
    let (digits, radix) = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find_map(prefixed).unwrap_or((&lower, 10));
    parse_bits(digits, radix).ok_or_else(|| {
        Error::new(
            format!("generator {text:.40} is no polynomial of a degree up to {MOST_PARITY_BITS}"),
            "bit i is the coefficient of x^i; write it as 0x769, 0o3551, 0b11101101001 or 1897",
        )
    })
}

impl Settings {
    /// These settings, with what the generator says wherever they are silent.
    pub(super) fn with_generator_spelled_out(&self) -> Result<Settings, Error> {
        let Some(text) = &self.generator else { return Ok(self.clone()) };
        let generator = parse(text)?;
        let Named { poly, t, parities } = Named::find(&generator).ok_or_else(|| {
            let octal = parse_bits(text, 8).and_then(|bits| Named::find(&bits));
            Error::new(
                format!("generator {text:.40} is not that of a narrow-sense BCH code, even times x + 1 or x^2 + 1"),
                match octal {
                    Some(_) => format!("it is one if read in octal: write 0o{text:.40}"),
                    None => "bit i is the coefficient of x^i, the top one included; hex starts with 0x".to_owned(),
                },
            )
        })?;
        let extension = usize::from(self.extended == Some(true));
        let (least, most) = (generator.len() + extension, (1 << poly.ilog2()) - 1 + extension);
        if let Some(n) = self.n.filter(|n| !(least..=most).contains(n)) {
            let hint = if n == most + 1 && extension + parities == 0 { ", or one more with --extended" } else { "" };
            return Err(Error::new(
                format!("generator {text:.40} has no code of n = {n}"),
                format!("its codes have n from {least} to {most}{hint}"),
            ));
        }
        let (t, poly, parities) = (self.t.or(Some(t)), self.poly.or(Some(poly)), self.parities.or(Some(parities)));
        Ok(Settings { t, poly, parities, ..self.clone() })
    }

    /// Whether the code that the other settings led to has the generator that was given.
    pub(super) fn check_generator(&self, code: &Code) -> Result<(), Error> {
        match &self.generator {
            Some(text) if parse(text)? != code.generator() => Err(Error::new(
                format!(
                    "generator {text:.40} disagrees with t, poly or parities, which give {:.40}",
                    code.generator_hex()
                ),
                "a generator stands in place of t, m, poly and parities, so leave those out",
            )),
            _ => Ok(()),
        }
    }
}
