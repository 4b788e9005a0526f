//! The comment by which a stimulus file names its core, so that `check` needs no parameters.

use std::fmt;

use chasegen_model::{Params, Settings, stream::Unit};
use clap::{
    Parser,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};

use crate::failure::{Failure, Result};

const PREFIX: &str = "// core: ";

pub fn unit_parser() -> impl TypedValueParser<Value = Unit> {
    let names = Unit::BOTH.map(|unit| PossibleValue::new(unit.name()).help(format!("NAME_{}", unit.name())));
    PossibleValuesParser::new(names)
        .map(|name| if name == Unit::Decoder.name() { Unit::Decoder } else { Unit::Encoder })
}

/// The core that beats are meant for.
pub struct Origin {
    pub unit: Unit,
    pub params: Params,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[arg(long, value_parser = unit_parser())]
    unit: Unit,
    #[command(flatten)]
    settings: Settings,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, poly) = (self.params.name(), self.params.code().field().poly());
        write!(f, "{name}_{} for {}, poly {poly:#x}", self.unit.name(), self.params.subject(""))
    }
}

impl Origin {
    /// What shapes the Verilog, which the channel does not.
    pub fn core(&self) -> (Unit, Vec<(&'static str, String, String)>) {
        (self.unit, self.params.entries().filter(|(heading, ..)| *heading != "Channel").collect())
    }

    pub fn flags(&self) -> String {
        format!("--unit {} {}", self.unit.name(), self.params.flags())
    }

    pub fn comment(&self) -> String {
        format!("{PREFIX}{}", self.flags())
    }

    /// Finds the comment among the lines at the top of the file `name`.
    pub fn find(name: &str, heading: &[String]) -> Result<Option<Self>> {
        let flags = |line: &'_ String| Some(line.replace('\u{a0}', " ").strip_prefix(PREFIX)?.to_owned());
        let Some(flags) = heading.iter().filter_map(flags).find(|flags| flags.starts_with("--unit")) else {
            return Ok(None);
        };
        let refuse = |why: String| {
            let why = why.lines().next().unwrap_or_default().trim_start_matches("error: ");
            Failure::usage(
                format!("{name}: its `core:` line names no core: {why}"),
                "delete the line, and give --config",
            )
        };
        let Flags { unit, settings } =
            Flags::try_parse_from(flags.split_whitespace()).map_err(|error| refuse(error.to_string()))?;
        Ok(Some(Self { unit, params: settings.resolve().map_err(|error| refuse(error.to_string()))? }))
    }
}
