//! `identify`, and the recipes for NAND dumps in docs/interop.md.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

fn random_bits(lines: usize, length: usize) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut line = |_| (0..length).map(|_| if random.random() { '1' } else { '0' }).chain(['\n']).collect::<String>();
    (0..lines).map(&mut line).collect()
}

#[test]
fn the_flags_of_an_encoder_are_found_again() {
    let scratch = Scratch::new();
    for (n, k, flags) in [
        (15, 5, "--t 3 --poly 0x19"),
        (32, 21, "--t 2 --poly 0x25 --extended"),
        (32, 21, "--t 2 --poly 0x29 --extended --parity-mask 0x401 --packing lsb"),
        (63, 56, "--t 1 --poly 0x43 --parities 1 --parity-mask 0x7f"),
        (126, 110, "--t 2 --poly 0x89 --parities 2"),
        (200, 152, "--t 4 --poly 0x1099"),
        (4148, 4096, "--t 4 --poly 0x201b --parity-mask erased --packing nibbles"),
        (9032, 8192, "--t 60 --poly 0x4443 --parity-mask 0x123456789abcdef0123 --packing lsb"),
    ] {
        scratch.pipe(&format!("encode --n {n} {flags} --out-format bin --out words.bin"), random_bits(24, k)).expect(0);
        let run = scratch.chasegen(&format!("identify words.bin --n {n}"));
        assert_eq!(has_no_warning(run).stdout.trim(), flags);
    }
}

#[test]
fn published_parities_of_two_controllers() {
    let scratch = Scratch::new();
    let broadcom = format!("{}ffffad71a91fc9c927a591f5eb49f8c1", "00".repeat(512));
    let run = scratch.pipe("identify --format hex --n 4224", &broadcom).expect(0);
    // One word has an even weight half of the time.
    assert_eq!(run.says("several codes fit").says("--parities 1").stdout, "--t 8 --poly 0x5803\n");
    let answers = scratch.pipe("identify --format hex --n 4224 --json", &broadcom).json();
    assert_eq!([&answers[0]["k"], &answers[1]["k"], &answers[1]["parities"]], [4112, 4111, 1]);

    let atmel = format!("{}f78a7490b7c95943e99ea724ad\n{}", "00".repeat(512), "ff".repeat(525));
    let flags = scratch.pipe("identify --format hex --n 4200", &atmel).stdout;
    assert_eq!(flags, "--t 8 --poly 0x201b --parity-mask erased --packing lsb\n");
    let run = scratch.pipe(&format!("decode --format hex --n 4200 {flags}"), &atmel).says("2 clean");
    assert_eq!(run.stdout, format!("{}\n{}\n", "0".repeat(4096), "1".repeat(4096)));
}

#[test]
fn it_says_when_the_words_show_nothing() {
    let scratch = Scratch::new();
    for (lines, n) in [(1, 15), (1, 4200), (2, 32), (8, 255)] {
        let run = scratch.pipe(&format!("identify --n {n}"), random_bits(lines, n)).expect(1);
        assert_eq!(run.says("no code fits").stdout, "");
    }
    scratch
        .pipe("identify --n 15", CODEWORD)
        .expect(1)
        .says("better than by chance; the likeliest is --t 3 --poly 0x13");
    scratch.pipe("identify --n 16 --format hex", "0000\nffff").expect(2).says("all zeros or all ones");
    scratch.pipe("identify --n 15", plain(" ", "\n")).expect(2).says("not a bit");
    scratch.pipe("identify --n 4095", "100".repeat(1365)).expect(0).says("several codes fit");

    scratch.pipe("encode --preset nand-512-t4 --out-format bin --out words.bin", random_bits(8, 4096)).expect(0);
    scratch.chasegen("identify words.bin --n 4152").says("give --n 4148");
}

#[test]
fn the_recipes_recover_the_data_of_a_dump() {
    let page = std::fs::read_to_string(common::root().join("docs/interop.md")).unwrap();
    for (heading, kind) in [("## A dump with Linux's software ECC", "linux"), ("## A raw dump", "controller")] {
        let scratch = Scratch::new();
        let script = common::root().join("tests/python/nand_dump.py");
        common::run(common::tool("python", "", scratch.path()).arg(script).arg(kind), b"").expect(0);
        let section = page.split_once(heading).unwrap().1.split("\n## ").next().unwrap();
        let commands: String = section.split("```sh").skip(1).map(|block| block.split("```").next().unwrap()).collect();
        has_no_warning(shell(&scratch, &format!("set -e{commands}"))).says("32 clean, 32 hard, 0 soft, 0 failed");
        assert_eq!(bytes_of(&scratch, "data.bin"), bytes_of(&scratch, "written.bin"));
    }
}
