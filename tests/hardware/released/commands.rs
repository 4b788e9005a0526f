//! The commands, flags and JSON keys of each release.

use serde_json::Value;

use crate::common::{Scratch, in_parallel};

/// Each flag of a command's help, and each value that it lists as `--flag=value`.
fn flags(help: &str) -> Vec<String> {
    let (mut words, mut flag) = (Vec::new(), "");
    for line in help.lines().map(|line| line.trim().trim_start_matches("-h, ")) {
        if let Some((value, _)) = line.strip_prefix("- ").and_then(|rest| rest.split_once(':')) {
            words.push(format!("{flag}={value}"));
        } else if line.starts_with("--") {
            flag = line.split([' ', '[']).next().unwrap();
            words.push(flag.to_owned());
        }
    }
    words
}

/// Each key, and those inside it as `outer.inner`.
fn keys(value: &Value, outer: &str) -> Vec<String> {
    let with_inner = |(key, value): (&String, &Value)| {
        let key = format!("{outer}{}", key.replace(' ', "_"));
        [keys(value, &format!("{key}.")), vec![key]].concat()
    };
    match value {
        Value::Array(items) => items.iter().flat_map(|item| keys(item, outer)).collect(),
        Value::Object(entries) => entries.iter().flat_map(with_inner).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn their_flags_and_json_keys_remain() {
    let scratch = Scratch::unpacked("files-cec0842.tar.xz");
    scratch.write("llrs.txt", "-14 -3 -12 -16 1 2 6 13 11 15 4 -10 -17 -9 12");
    scratch.write("bits.txt", "1011001");
    scratch.write("words.txt", "101100100011110\n011010010101000\n111000101110111\n000101110111111\n100000011101000");
    scratch.chasegen("vectors --n 15 --t 2 --eta 3 --out vectors").expect(0);
    let lists = [include_str!("../../data/commands-0.1.0.txt"), include_str!("../../data/commands-cec0842.txt")];
    let lines: Vec<&str> = lists.iter().flat_map(|list| list.lines()).filter(|line| !line.starts_with('#')).collect();
    in_parallel(&lines, |line| {
        let (command, released) = line.split_once(": ").or(line.split_once(" = ")).unwrap();
        let today = if line.contains(" = ") {
            let status = released.contains("mismatch.frame").into();
            keys(&scratch.chasegen(&format!("{command} --json")).expect(status).json().into(), "")
        } else {
            flags(&scratch.chasegen(&format!("{command} --help")).expect(0).stdout)
        };
        let lost: Vec<&str> = released.split(' ').filter(|word| !today.iter().any(|kept| kept == word)).collect();
        assert!(lost.is_empty(), "`{command}` has lost {lost:?}");
    });
}
