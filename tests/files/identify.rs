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

/// Inverts so many bits of each line.
fn worn(words: &str, errors: impl Fn(usize) -> usize) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let wear = |(index, line): (usize, &str)| {
        let mut bits = line.as_bytes().to_vec();
        rand::seq::index::sample(&mut random, bits.len(), errors(index)).iter().for_each(|at| bits[at] ^= 1);
        String::from_utf8(bits).unwrap() + "\n"
    };
    words.lines().enumerate().map(wear).collect()
}

fn words(code: &str, count: usize, k: usize) -> String {
    Scratch::new().pipe(&format!("encode {code}"), random_bits(count, k)).expect(0).stdout
}

#[test]
fn no_word_need_be_clean() {
    for (n, k, flags, count, least, most) in [
        (31, 21, "--t 2 --poly 0x29", 30, 1, 1),
        (256, 239, "--t 2 --poly 0x11d --extended", 20, 1, 2),
        (255, 191, "--t 8 --poly 0x171", 5, 8, 8),
        (500, 464, "--t 4 --poly 0x221 --parity-mask erased", 14, 4, 4),
        (1000, 805, "--t 20 --poly 0x41b", 3, 15, 19),
        (1000, 940, "--t 6 --poly 0x409 --parity-mask 0x123456789", 5, 1, 3),
    ] {
        let file = worn(&words(&format!("--n {n} {flags}"), count, k), |index| least + index % (most - least + 1));
        let run = has_no_warning(Scratch::new().pipe(&format!("identify --n {n}"), file));
        assert_eq!(run.says(&format!("0 clean, {count} corrected, 0 left out")).stdout.trim(), flags);
    }
}

#[test]
fn other_pages_are_left_out_and_counted() {
    let (scratch, flags) = (Scratch::new(), "--t 8 --poly 0x409");
    let good = worn(&words(&format!("--n 1000 {flags}"), 100, 920), |index| index % 2);
    let erased = |count| worn(&format!("{}\n", "1".repeat(1000)).repeat(count), |_| 2);
    let few = erased(30) + &random_bits(3, 1000) + &good[..10 * 1001];
    let answer = scratch.pipe("identify --n 1000 --json", few).expect(0).json().remove(0);
    assert_eq!([&answer["clean"], &answer["corrected"], &answer["left_out"]], [5, 5, 33]);
    // The first words show nothing, and the file is cut.
    let many = erased(100) + &random_bits(70, 1000) + &good + "101";
    assert_eq!(
        scratch.pipe("identify --n 1000", many).expect(0).says("a sample of 64").says("100 are blank").stdout.trim(),
        flags
    );
}

#[test]
fn copies_of_one_word_and_a_mask_that_errors_could_explain_show_nothing() {
    let scratch = Scratch::new();
    scratch.pipe("identify --n 500", worn(&random_bits(1, 500).repeat(40), |index| index % 3)).expect(1);
    scratch.pipe("identify --n 500", worn(&format!("{}\n", "0".repeat(500)).repeat(20), |_| 9)).expect(1);
    // These are all near a word of the repetition code.
    scratch.pipe("identify --n 256", worn(&format!("{}\n", "0".repeat(256)).repeat(20), |_| 9)).expect(1);
    scratch.pipe("identify --n 256", ["01".repeat(128), "10".repeat(128)].join("\n")).expect(1);
    let masked = words("--n 500 --t 6 --parity-mask 0x123456789", 2, 446);
    scratch.pipe("identify --n 500", &masked).expect(0);
    scratch.pipe("identify --n 500", worn(&masked, |index| index)).expect(1);
}

#[test]
fn readings_that_fit_as_well_are_named() {
    let scratch = Scratch::new();
    let reversed = |words: &str| words.lines().flat_map(|word| word.chars().rev().chain(['\n'])).collect::<String>();
    let backwards = reversed(&words("--n 31 --t 2", 10, 21));
    let run = scratch.pipe("identify --n 31", &backwards).expect(0).says("the usual polynomial");
    let flags = run.stderr.split_once("other messages: ").unwrap().1;
    assert_eq!(scratch.pipe(&format!("decode --n 31 {flags}"), &backwards).stdout, random_bits(10, 21));

    let masked = words("--preset qr-format --xor 5412", 20, 5);
    scratch.pipe("identify --n 15", &masked).expect(0).says("covers the message too").says("--xor");
    assert_eq!(scratch.pipe("identify --n 15 --xor 5412", &masked).stdout, "--t 3 --poly 0x13\n");
    // With its extension bit in front, such a word is a shifted codeword with errors at its ends.
    scratch.pipe("identify --n 32", reversed(&words("--preset pocsag", 40, 21))).says("is wrong in").says("backwards");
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
        let run = has_no_warning(shell(&scratch, &format!("set -e{commands}")));
        assert_eq!(bytes_of(&scratch, "data.bin"), bytes_of(&scratch, "written.bin"));
        if kind == "linux" {
            run.says("32 clean, 32 hard, 0 soft, 0 failed");
        } else {
            run.says("4 clean, 52 corrected, 8 left out").says("4 clean, 52 hard, 0 soft, 8 failed");
            assert_eq!(bytes_of(&scratch, "repaired.bin"), bytes_of(&scratch, "unworn.bin"));
        }
    }
}
