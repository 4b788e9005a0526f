//! Any bytes give frames or an error, and what is written is read back.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::{
    binary::{COMPRESSED_MAT, PLAIN_MAT, npy},
    *,
};

const OPTIONS: [&str; 7] = [
    "--column 1",
    "--transpose",
    "--offset 0.5",
    "--packing lsb",
    "--padding first",
    "--xor 5412",
    "--record 3 --take 0:3,0:3,0:3,0:3,0:3",
];

/// Files, with the flags that read them.
fn good_files() -> Vec<(&'static str, Vec<u8>)> {
    static ARCHIVES: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
        let scratch = Scratch::new();
        numpy(&scratch, "np.savez('plain', a.astype('i1')); np.savez_compressed('small', a)");
        ["plain.npz", "small.npz"].map(|name| bytes_of(&scratch, name))
    });
    vec![
        ("", plain(",", "\n").into()),
        ("", format!("array([[{}]], dtype=int8)", plain(",\n", "], [")).into()),
        ("--column llr", format!(",i,llr\n{}", text(|llr| format!("0,\"é\",{llr}"), "\n", "\n")).into()),
        ("--column 1", text(|llr| format!("7;{llr},5"), "\n", "\n").into()),
        ("--transpose", format!(",0,1\n{}", "0,5,-3\n".repeat(15)).into()),
        ("--format hex", b"4dc2\n0x4d c2".into()),
        ("--format hex --padding first", b"26e1\n0x537".into()),
        ("", b"00000000: 4dc2 4dc2  M.M.\n00000004: 4dc2       M.".into()),
        ("", b"00000000  4d c2  |M.|\n00000002  4d c2  |M.|\n00000004".into()),
        ("", npy("'fortran_order': True, 'shape': (2, 15)")),
        ("", ARCHIVES[0].clone()),
        ("", ARCHIVES[1].clone()),
        ("", PLAIN_MAT.into()),
        ("--column columns --transpose", COMPRESSED_MAT.into()),
    ]
}

#[test]
fn the_files_to_damage_are_good() {
    for (flags, good) in good_files() {
        Scratch::new().pipe(&format!("{DECODE} {flags}"), good).expect(0);
    }
}

fn gives_frames_or_an_error(command: &str, bytes: &[u8]) -> Result<(), TestCaseError> {
    let run = Scratch::new().pipe(command, bytes);
    let is_refused =
        run.status == 2 && (run.stderr.contains("error: standard input") || run.stderr.contains("error: a --take"));
    prop_assert!((run.status == 0 && !run.stdout.is_empty()) || is_refused, "{}", run.stderr);
    Ok(())
}

/// A good file with some of its bytes replaced, or any bytes at all.
fn damaged(good: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec((0..good.len(), prop_oneof![any::<u8>(), 0x28..0x3cu8]), 0..4);
    let edited = (edits, 0..3 * good.len()).prop_map(move |(edits, length)| {
        let mut bytes = good.clone();
        edits.into_iter().for_each(|(place, byte)| bytes[place] = byte);
        bytes.truncate(length);
        bytes
    });
    prop_oneof![3 => edited, 1 => prop::collection::vec(any::<u8>(), 0..200)]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_bytes_crash_a_reader(
        bytes in prop::sample::select(good_files()).prop_flat_map(|(_, good)| damaged(good)),
        format in prop::sample::select(&["text", "hex", "bin", "i8", "u8", "i16", "f32", "f64", "npy", "npz", "mat"]),
        options in prop::sample::subsequence(&OPTIONS, 0..3),
        command in prop::sample::select(&["encode --n 15 --t 3", "decode --n 15 --t 3"]),
    ) {
        gives_frames_or_an_error(&format!("{command} --format {format} {}", options.join(" ")), &bytes)?;
    }

    #[test]
    fn no_damage_crashes_its_own_reader(
        files in prop::sample::select(good_files())
            .prop_flat_map(|(flags, good)| (Just(flags), prop::collection::vec(damaged(good), 4))),
    ) {
        files.1.iter().try_for_each(|bytes| gives_frames_or_an_error(&format!("{DECODE} {}", files.0), bytes))?;
    }

    #[test]
    fn what_a_format_writes_it_reads_back(
        (n, messages) in (8..140usize).prop_flat_map(|n| {
            (Just(n), prop::collection::vec(prop::collection::vec(any::<bool>(), n - 1 - n.ilog2() as usize), 1..12))
        }),
        format in prop::sample::select(&["text", "hex", "bin", "npy"]),
        packing in prop::sample::select(&["msb", "lsb", "nibbles"]),
    ) {
        let line = |bits: &Vec<bool>| bits.iter().map(|&bit| if bit { '1' } else { '0' }).chain(['\n']).collect::<String>();
        let (scratch, messages) = (Scratch::new(), messages.iter().map(line).collect::<String>());
        let flags = format!("--n {n} --t 1 --packing {packing}");
        scratch.pipe(&format!("encode {flags} --out-format {format} --out words.{format}"), &messages).expect(0);
        let run = scratch.chasegen(&format!("decode {flags} words.{format}")).says(" 0 hard, 0 soft, 0 failed");
        prop_assert_eq!(run.stdout, messages);
    }

    #[test]
    fn no_bytes_crash_the_parameter_reader(bytes in damaged(include_bytes!("../data/version-1.toml").into())) {
        let scratch = Scratch::new();
        scratch.write("my.toml", bytes);
        let run = scratch.chasegen("info --config my.toml");
        prop_assert!(run.status == 0 || (run.status == 2 && run.stderr.contains("error: ")), "{}", run.stderr);
    }
}
