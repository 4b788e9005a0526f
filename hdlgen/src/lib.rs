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

// See `render!`.
macro_rules! template {
    ($path:literal, $page:item) => {
        #[derive(askama::Template)]
        #[template(path = $path)]
        $page
    };
}

mod bench_frames;
mod bundles;
mod codes;
mod constants;
mod context;
mod cores;
mod datasheet;
mod encoder;
mod file;
mod folder;
mod formal;
mod generate;
mod modules;
mod render;
mod testbench;
mod tidy;

pub use crate::{
    file::{CONFIG_FILE, File},
    folder::{Overwrite, WriteError, write},
    generate::{generate, rtl},
};
#[doc(hidden)]
pub use crate::{
    folder::{Origin, origin, write_files},
    formal::{Check, Method, Proof},
    generate::{generate_with, proofs},
};
