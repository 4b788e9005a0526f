//! The defaults and limits of the parameters that name the code.

use super::Settings;
use crate::{
    Code, Error, Field,
    code::{LARGEST_T, dimensions},
    field::{DEGREES, default_poly},
};

impl Settings {
    pub(super) fn code(&self) -> Result<Code, Error> {
        let example = "give n and t, as in --n 255 --t 8, or a preset, as in --preset nand-512-t8";
        let n = self.n.ok_or_else(|| Error::new("no code is named: n is missing", example))?;
        let extended = self.extended.unwrap_or(false);
        let positions = n.saturating_sub(usize::from(extended));
        let field = self.field(n, positions)?;
        let m = field.m();
        let choices = dimensions(m, positions);
        let Some(&(largest_t, least_k)) = choices.last() else {
            return Err(Error::new(
                format!("n = {n} leaves no message: even t = 1 takes {m} parity bits over GF(2^{m})"),
                format!("the shortest such code has n = {}", m + 1 + usize::from(extended)),
            ));
        };
        let t = match (self.t, self.k) {
            (None, None) => return Err(Error::new("no code is named: t or k is missing", example)),
            (Some(0), _) => return Err(Error::new("t = 0 corrects nothing", "the least is t = 1")),
            (Some(t), _) if t > largest_t => {
                let cause = if t > LARGEST_T {
                    format!("is over the limit of {LARGEST_T}")
                } else {
                    format!("leaves no message at n = {n}")
                };
                return Err(Error::new(
                    format!("t = {t} {cause}"),
                    format!("the largest at this length is t = {largest_t} (k = {least_k})"),
                ));
            }
            (Some(t), Some(k)) if choices[t - 1].1 != k => {
                return Err(Error::new(
                    format!("n = {n} and t = {t} give k = {}, not k = {k}", choices[t - 1].1),
                    format!("give only one of t and k; {}", nearest_dimensions(&choices, k)),
                ));
            }
            (Some(t), _) => t,
            (None, Some(k)) => {
                choices.iter().rfind(|choice| choice.1 == k).map(|choice| choice.0).ok_or_else(|| {
                    let fits_extended = !extended && has_dimension(n - 1, k);
                    let hint = if fits_extended { "; or add --extended, which gives this n and k" } else { "" };
                    Error::new(format!("no BCH code has n = {n} and k = {k}"), nearest_dimensions(&choices, k) + hint)
                })?
            }
        };
        Ok(Code::new(field, positions, t, extended))
    }

    fn field(&self, n: usize, positions: usize) -> Result<Field, Error> {
        let least_m = least_m(positions).ok_or_else(|| {
            Error::new(
                format!("n = {n} does not fit GF(2^16), the largest field"),
                "n is at most 65535, or 65536 with --extended",
            )
        })?;
        if let Some(m) = self.m.filter(|m| !DEGREES.contains(m)) {
            return Err(Error::new(format!("m = {m} is outside 3 to 16"), format!("n = {n} fits m = {least_m}")));
        }
        let field = Field::new(self.poly.unwrap_or_else(|| default_poly(self.m.unwrap_or(least_m))))?;
        if let Some(m) = self.m.filter(|&m| m != field.m()) {
            return Err(Error::new(
                format!("poly {:#x} has degree {}, but m = {m}", field.poly(), field.m()),
                format!("write the x^{m} term too, or leave poly out to use {:#x}", default_poly(m)),
            ));
        }
        if field.m() < least_m {
            let hint = if n == field.order() + 1 { ", or --extended if the last bit is an overall parity" } else { "" };
            return Err(Error::new(
                format!("n = {n} does not fit GF(2^{}), which has {} positions", field.m(), field.order()),
                format!("use m = {least_m} with poly {:#x}{hint}", default_poly(least_m)),
            ));
        }
        Ok(field)
    }
}

fn least_m(positions: usize) -> Option<usize> {
    DEGREES.into_iter().find(|m| positions < 1 << m)
}

fn has_dimension(positions: usize, k: usize) -> bool {
    least_m(positions).is_some_and(|m| dimensions(m, positions).iter().any(|choice| choice.1 == k))
}

/// Names the three message lengths closest to `k`, each with its largest t.
fn nearest_dimensions(choices: &[(usize, usize)], k: usize) -> String {
    let mut choices: Vec<_> = choices.iter().rev().collect();
    choices.dedup_by_key(|choice| choice.1);
    let which = if choices.len() > 3 { "nearest choices" } else { "choices" };
    choices.sort_by_key(|choice| choice.1.abs_diff(k));
    choices.truncate(3);
    choices.sort();
    let mut names: Vec<String> = choices.iter().map(|(t, k)| format!("k = {k} (t = {t})")).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        return format!("at this length the only choice is {last}");
    }
    format!("at this length the {which} are {} and {last}", names.join(", "))
}
