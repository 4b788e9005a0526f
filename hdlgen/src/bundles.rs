//! How the templates name a bundle and its fields.

use std::fmt::Display;

use chasegen_model::cycle::Bundle;

pub(crate) trait BundleSyntax {
    fn bus(&self) -> String;
    /// One field of the bus `signal`, or zero if this core lacks it.
    fn field(&self, signal: &str, name: &str) -> String;
    /// Of a wire `prefix_field` for each field.
    fn concatenation(&self, prefix: impl Display) -> String;
}

impl BundleSyntax for Bundle {
    fn bus(&self) -> String {
        format!("[{}:0]", self.bits() - 1)
    }

    fn field(&self, signal: &str, name: &str) -> String {
        let index = self.fields.iter().position(|field| field.name == name);
        let Some(index) = index else { return "1'b0".to_owned() };
        let lowest: usize = self.fields[index + 1..].iter().map(|field| field.bits).sum();
        match self.fields[index].bits {
            1 => format!("{signal}[{lowest}]"),
            bits => format!("{signal}[{lowest}+:{bits}]"),
        }
    }

    fn concatenation(&self, prefix: impl Display) -> String {
        let names: Vec<String> = self.fields.iter().map(|field| format!("{prefix}_{}", field.name)).collect();
        match names.join(", ") {
            line if line.len() <= 90 => format!("{{{line}}}"),
            _ => {
                let rows: Vec<String> = names.chunks(4).map(|row| row.join(", ")).collect();
                format!("{{\n    {}\n  }}", rows.join(",\n    "))
            }
        }
    }
}
