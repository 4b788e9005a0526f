//! Several codes in one core.

use super::{Params, Settings};
use crate::{
    Code, Error, Preset,
    cores::{self, fixed::FixedLayout},
    cycle::Layout,
};

const MOST_CODES: usize = 64;
const FORMS: &str = "an entry is n:t, as in 4200:8, or a preset's name, or the start of such names and *";

/// The codes of `codes`, each with the entry that names it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct List {
    pub names: Vec<String>,
    pub codes: Vec<Code>,
    /// The one that was given for all of them.
    pub parity_mask: Option<String>,
}

/// What an entry says of each code that it stands for.
fn expand(entry: &str) -> Result<Vec<(String, Settings)>, Error> {
    let named = |preset: &Preset| (preset.name.to_owned(), preset.settings());
    if let Some(start) = entry.strip_suffix('*') {
        let matches: Vec<_> = Preset::all().iter().filter(|preset| preset.name.starts_with(start)).map(named).collect();
        if matches.is_empty() {
            return Err(Error::new(format!("codes: no preset matches {entry:.60?}"), "`chasegen presets` lists them"));
        }
        return Ok(matches);
    }
    if !entry.contains(':') && entry.contains(char::is_alphabetic) {
        return Ok(vec![named(Preset::named(entry)?)]);
    }
    let numbers = entry.split_once(':').and_then(|(n, t)| n.trim().parse().ok().zip(t.trim().parse().ok()));
    let (n, t) = numbers.ok_or_else(|| Error::new(format!("codes: {entry:.60?} names no code"), FORMS))?;
    Ok(vec![(format!("{n}:{t}"), Settings { n: Some(n), t: Some(t), ..Settings::default() })])
}

/// The first entry of each kind, with its kind.
fn kinds(entries: impl Iterator<Item = (String, String)>) -> Vec<String> {
    let mut seen: Vec<(String, String)> = Vec::new();
    for (name, kind) in entries {
        if seen.iter().all(|(_, known)| *known != kind) {
            seen.push((name, kind));
        }
    }
    seen.into_iter().map(|(name, kind)| format!("{name} has {kind}")).collect()
}

impl Settings {
    /// The list that `codes` gives, which is empty without it.
    pub(super) fn list(&self) -> Result<List, Error> {
        let Some(words) = &self.codes else { return Ok(List::default()) };
        let own = [self.preset.is_some(), self.generator.is_some(), self.n.is_some(), self.t.or(self.k).is_some()];
        if let Some((key, _)) = ["preset", "generator", "n", "t or k"].into_iter().zip(own).find(|&(_, given)| given) {
            return Err(Error::new(format!("codes and {key} both name a code"), format!("leave {key} out; {FORMS}")));
        }
        let mut entries = Vec::new();
        for word in words.iter().take(MOST_CODES + 1) {
            entries.extend(expand(word.trim())?);
        }
        if !(1..=MOST_CODES).contains(&entries.len()) {
            let count = if entries.is_empty() { "no code".to_owned() } else { format!("over {MOST_CODES} codes") };
            return Err(Error::new(format!("codes names {count}"), format!("give 1 to {MOST_CODES}; {FORMS}")));
        }

        let poly = self.shared_poly(&entries)?;
        let mut list = List { parity_mask: self.parity_mask.clone(), ..List::default() };
        for (name, own) in entries {
            let shared = Settings {
                poly: Some(poly),
                extended: self.extended,
                parities: self.parities,
                parity_mask: self.parity_mask.clone(),
                ..Settings::default()
            };
            list.codes.push(shared.over(own).code().map_err(|error| error.within(&format!("codes: {name}")))?);
            list.names.push(name);
        }
        let ending = |code: &Code| match code.parities() {
            0 if code.extended() => "an extension bit".to_owned(),
            parities => format!("parities = {parities}"),
        };
        match &kinds(list.names.iter().cloned().zip(list.codes.iter().map(ending)))[..] {
            [_] => Ok(list),
            kinds => Err(Error::new(
                format!("the codes of one core must end alike, but {}", kinds.join(" and ")),
                "make a core for each kind",
            )),
        }
    }

    /// The field of the presets or of `poly`, or else the least that fits the longest code.
    fn shared_poly(&self, entries: &[(String, Settings)]) -> Result<u32, Error> {
        let fixed = entries.iter().filter_map(|(name, own)| Some((name.clone(), own.poly?)));
        let fixed: Vec<(String, u32)> =
            self.poly.map(|poly| ("--poly".to_owned(), poly)).into_iter().chain(fixed).collect();
        let field = |poly: u32| format!("GF(2^{}) by {poly:#x}", poly.checked_ilog2().unwrap_or(0));
        let fields = kinds(fixed.iter().map(|(name, poly)| (name.clone(), field(*poly))));
        if fields.len() > 1 {
            return Err(Error::new(
                format!("the codes cannot share a field: {}", fields.join(", and ")),
                "make a core for each field, or write the codes as n:t, which makes them other codes over one field",
            ));
        }
        let (name, longest) = entries.iter().max_by_key(|(_, own)| own.n).expect("a list is not empty");
        let poly = fixed.first().map(|&(_, poly)| poly);
        let longest = Settings { m: self.m, poly, extended: self.extended.or(longest.extended), ..longest.clone() };
        let because = fixed.first().map_or(String::new(), |(owner, _)| format!(", in the field of {owner}"));
        Ok(longest.code().map_err(|error| error.within(&format!("codes: {name}{because}")))?.field().poly())
    }
}

impl Params {
    /// The codes of a core that has `codes`, by index; empty for any other core.
    pub fn codes(&self) -> &[Code] {
        &self.list.codes
    }

    /// The entry that names each of those.
    pub fn code_names(&self) -> &[String] {
        &self.list.names
    }

    /// The code as (n,k) with `more` after it, or the number of codes, for a message.
    #[doc(hidden)]
    pub fn subject(&self, more: &str) -> String {
        match self.codes().len() {
            0 | 1 => format!("({},{}){more}", self.code.n(), self.code.k()),
            count => format!("{count} codes"),
        }
    }

    /// Which index is which code, for a message.
    #[doc(hidden)]
    pub fn code_indices(&self) -> String {
        let names = self.code_names().iter().enumerate().map(|(index, name)| format!("{index} for {name}"));
        names.collect::<Vec<_>>().join(", ")
    }

    /// A core for one of [`Params::codes`] alone, with the same decoding parameters. A core for one code has index 0.
    ///
    /// With `latency`, its first beat takes as long as in this core.
    pub fn for_code(&self, index: usize) -> Result<Self, Error> {
        self.check_code_index(index)?;
        let mut alone = self.alone(index);
        if self.latency().is_some() {
            let ((_, latency), least) = (cores::of(self).timing().codes[index], FixedLayout::new(&alone).least_latency);
            alone.resolved.latency = Some(latency.max(least as u64) as u32);
        }
        Ok(alone)
    }

    pub(crate) fn check_code_index(&self, index: usize) -> Result<(), Error> {
        let count = self.codes().len().max(1);
        if index >= count {
            let help = format!("the index counts from 0, so the last is {}", count - 1);
            return Err(Error::new(format!("code {index} is past the end of the list"), help));
        }
        Ok(())
    }

    /// Refuses parameters for several codes.
    #[doc(hidden)]
    pub fn check_one_code(&self) -> Result<(), Error> {
        if self.codes().len() > 1 {
            let help = format!("choose one with for_code: {}", self.code_indices());
            return Err(Error::new("this works on one code, and the parameters have several", help));
        }
        Ok(())
    }

    /// [`Params::for_code`] for the code whose frames are the longest.
    #[doc(hidden)]
    pub fn for_longest_code(&self) -> Self {
        self.for_code(Layout::new(self).longest().id.into()).expect("the core has that code")
    }

    /// These parameters for one of the codes, with `latency` as it is.
    pub(crate) fn alone(&self, index: usize) -> Self {
        Self { code: self.codes().get(index).unwrap_or(&self.code).clone(), list: List::default(), ..self.clone() }
    }
}
