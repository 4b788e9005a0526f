//! Generates a BCH decoder and encoder in Verilog, with everything that ships beside them.
//!
//! ```
//! let params = chasegen_model::Params::from_toml("n = 255\nt = 8\nname = 'fec'")?;
//! let files = chasegen_hdlgen::generate(&params);
//!
//! let decoder = files.iter().find(|file| file.path == "rtl/fec_decoder.v").unwrap();
//! assert!(decoder.text.contains("module fec_decoder"));
//! # Ok::<(), chasegen_model::Error>(())
//! ```

mod bundles;
mod codes;
mod constants;
mod context;
mod datasheet;
mod encoder;
mod folder;
mod formal;
mod parallel;
mod render;
mod rtl;
mod testbench;
mod tidy;

use chasegen_model::Params;

#[doc(hidden)]
pub use crate::folder::{Origin, origin, write_files};
pub use crate::folder::{Overwrite, WriteError, write};
#[doc(hidden)]
pub use crate::formal::{Check, Method, Proof};
use crate::{context::Context, render::render, testbench::Bench};

/// The name of a generated folder's parameter file.
pub const CONFIG_FILE: &str = "chasegen.toml";

/// One file of a generated folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Relative to the folder, with `/` between its parts.
    pub path: String,
    /// The contents.
    pub text: String,
}

/// The synthesisable files alone, each after the modules that it instantiates.
pub fn rtl(params: &Params) -> Vec<File> {
    rtl::files(&Context::new(params))
}

/// The proofs that a folder holds, and the files that they need beside rtl/.
#[doc(hidden)]
pub fn proofs(params: &Params) -> (Vec<Proof>, Vec<File>) {
    let context = Context::new(params);
    (formal::proofs(&context), formal::files(&context))
}

/// Every file of the folder for these parameters. The same parameters give the same bytes.
pub fn generate(params: &Params) -> Vec<File> {
    let context = Context::new(params);
    let mut files = rtl::files(&context);
    let modules: &[String] = &files.iter().map(|file| file.path.clone()).collect::<Vec<_>>();
    files.push(File { path: "files.f".to_owned(), text: modules.join("\n") + "\n" });
    let bench = &Bench::new(&context);
    files.extend(bench.files(&context));
    files.extend(formal::files(&context));
    files.push(datasheet::file(&context, bench, &files));
    let core = render!(&context, "fusesoc.core", bench: Bench, modules: [String]);
    files.push(File { path: format!("{}.core", context.name), text: core + "\n" });
    files.push(folder::config(params));
    files
}
