//! The product, from outside. The tests are one program, so that they are compiled together and share all processors.

mod common;
mod docs;
mod files;
mod gain;
mod generate;
mod hardware;
mod install;
mod interop;
mod messages;
mod paper;
mod rates;
mod standards;
mod vector_paths;
mod weighted;
