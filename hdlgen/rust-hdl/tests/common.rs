//! Outside tools on a generated core.

use std::{fs, process::Command};

use chasegen_hdlgen::File;

/// Runs a shell script in a fresh folder with these files, and returns what it printed.
pub fn run_on(rtl: &[File], others: &[(&str, &str)], script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("rtl")).unwrap();
    for (path, text) in rtl.iter().map(|file| (&*file.path, &*file.text)).chain(others.iter().copied()) {
        fs::write(folder.path().join(path), text).unwrap();
    }
    let output = Command::new("sh").args(["-c", script]).current_dir(&folder).output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{script}\n{text}");
    text
}
