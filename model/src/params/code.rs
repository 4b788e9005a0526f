//! The defaults and limits of the parameters that name the code.

use super::{
    Settings,
    generator::Named,
    well_known::{other_code, usual_code},
};
use crate::{
    Code, Error, Field,
    code::{LARGEST_T, MOST_PARITIES, dimensions},
    field::{DEGREES, default_poly},
};

impl Settings {
    pub(super) fn code(&self) -> Result<Code, Error> {
        let code = self.with_generator_spelled_out()?.unmasked_code()?;
        self.check_generator(&code)?;
        match &self.parity_mask {
            Some(text) => code.masked(text),
            None => Ok(code),
        }
    }

    /// What a user should know of settings that resolve, but perhaps not to the code that was meant.
    pub fn notes(&self) -> Vec<String> {
        let is_open = self.preset.is_none() && self.generator.is_none() && self.t.is_none();
        let Some((n, k)) = self.n.zip(self.k).filter(|_| is_open) else { return Vec::new() };
        let Ok(code) = self.code() else { return Vec::new() };
        let (t, m) = (code.t(), code.field().m());
        let note = |flags| {
            format!(
                "n = {n} and k = {k} are taken as t = {t} over GF(2^{m}); {flags} gives them too, as a different code"
            )
        };
        self.other_parities(n, k).into_iter().map(note).chain(other_code(n, k)).collect()
    }

    /// The flags for extra parity bits that give this n and k, unless the user has decided on those.
    fn other_parities(&self, n: usize, k: usize) -> Vec<String> {
        if self.extended.is_some() || self.parities.is_some() {
            return Vec::new();
        }
        let given_m = self.m.or(self.poly.map(|poly| poly.ilog2() as usize));
        let gives_k = |&(_, positions, parities): &(&str, usize, usize)| {
            given_m.or(least_m(positions)).is_some_and(|m| has_dimension(m, positions, k.saturating_add(parities)))
        };
        let variants = [("--extended", n - 1, 0), ("--parities 1", n, 1), ("--parities 2", n, 2)];
        variants.into_iter().filter(gives_k).map(|variant| variant.0.to_owned()).collect()
    }

    /// The end of a help text: the flags that would give this n and k.
    fn other_codes(&self, n: usize, k: usize, positions: usize, parities: usize) -> String {
        let mut flags = self.other_parities(n, k);
        if self.m.is_none() && self.poly.is_none() {
            let fields = DEGREES.filter(|&m| has_dimension(m, positions, k.saturating_add(parities)));
            flags.extend(fields.map(|m| format!("--m {m}")));
        }
        match &flags[..] {
            [] => "; another k is a different code".to_owned(),
            [flag] => format!("; or add {flag}, which gives this n and k; but all these are different codes"),
            _ => format!("; or add {}: each gives this n and k, but they are different codes", flags.join(" or ")),
        }
    }

    fn checked_parities(&self) -> Result<usize, Error> {
        match self.parities.unwrap_or(0) {
            parities if parities > MOST_PARITIES => Err(Error::new(
                format!("parities = {parities} is not 0, 1 or 2"),
                "1 makes the word's weight even, and 2 that of its odd and its even positions",
            )),
            1.. if self.extended == Some(true) => Err(Error::new(
                "a code cannot be extended and have parities, a factor x + 1 in its generator",
                "each makes the weight even, so give only one of them",
            )),
            parities => Ok(parities),
        }
    }

    fn unmasked_code(&self) -> Result<Code, Error> {
        let example = "give n and t, as in --n 255 --t 8, or a preset, as in --preset nand-512-t8";
        let n = self.n.ok_or_else(|| Error::new("no code is named: n is missing", example))?;
        let (extended, parities) = (self.extended.unwrap_or(false), self.checked_parities()?);
        let positions = n.saturating_sub(usize::from(extended));
        let field = self.field(n, positions)?;
        let m = field.m();
        let choices = dimensions(m, positions.saturating_sub(parities));
        let Some(&(largest_t, least_k)) = choices.last() else {
            return Err(Error::new(
                format!("n = {n} leaves no message: even t = 1 takes {m} parity bits over GF(2^{m})"),
                format!("the shortest such code has n = {}", m + 1 + parities + usize::from(extended)),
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
                    with_usual_code(format!("n = {n} and t = {t} give k = {}, not k = {k}", choices[t - 1].1), n, k),
                    format!(
                        "give only one of t and k, as they name different codes; {}",
                        nearest_dimensions(&choices, k)
                    ),
                ));
            }
            (Some(t), _) => t,
            (None, Some(k)) => {
                choices.iter().rfind(|choice| choice.1 == k).map(|choice| choice.0).ok_or_else(|| {
                    let help = nearest_dimensions(&choices, k) + &self.other_codes(n, k, positions, parities);
                    Error::new(
                        with_usual_code(format!("no BCH code has n = {n} and k = {k} over GF(2^{m})"), n, k),
                        help,
                    )
                })?
            }
        };
        Ok(Code::new(field, positions, t, extended, parities))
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
        let default = default_poly(self.m.unwrap_or(least_m));
        let poly = self.poly.unwrap_or(default);
        let field = Field::new(poly).map_err(|error| {
            let bits: Vec<bool> = (0..u32::BITS - poly.leading_zeros()).map(|bit| poly >> bit & 1 == 1).collect();
            error.with_help(|help| match Named::find(&bits) {
                Some(named) => format!(
                    "{poly} ({poly:#x}) is the generator for {}; give those, or --generator {poly:#x}",
                    named.flags()
                ),
                None => format!("{help}; or leave poly out to use {default:#x}"),
            })
        })?;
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

fn with_usual_code(message: String, n: usize, k: usize) -> String {
    usual_code(n, k).into_iter().fold(message, |message, usual| format!("{message}\n  note: {usual}"))
}

fn least_m(positions: usize) -> Option<usize> {
    DEGREES.into_iter().find(|m| positions < 1 << m)
}

fn has_dimension(m: usize, positions: usize, k: usize) -> bool {
    positions < 1 << m && dimensions(m, positions).iter().any(|choice| choice.1 == k)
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
