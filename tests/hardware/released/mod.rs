//! What the releases offered and wrote still works. .ci/check-release has their libraries.

mod commands;
mod files;
mod folder;
