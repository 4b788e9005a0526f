//! How numbers become LLRs, and the warnings when an answer cannot be right.

use super::*;

#[test]
fn real_values_are_scaled_and_keep_their_signs() {
    let scratch = Scratch::new();
    let real = text(|llr| format!("{}", f32::from(llr) / 64.0), " ", "\n");
    assert_eq!(scratch.pipe(DECODE, &real).says("--scale 57.6").stdout, MESSAGES);
    let tiny = scratch.pipe(&format!("{DECODE} --scale 1e-37 --json"), real.replace(' ', "e-20 ")).json();
    assert_eq!([&tiny[1]["status"], &tiny[1]["bits"]], ["clean", "01001"]);
    scratch.pipe(DECODE, text(|llr| format!("{llr}00"), " ", "\n")).expect(0).says("most LLRs saturate");
    let late = plain(" ", "\n").repeat(9000) + &real;
    scratch.pipe(&format!("{DECODE} --eta 0"), late).expect(2).says("line 18001").says("--scale");
}

#[test]
fn the_opposite_sign_is_suggested_and_served() {
    let scratch = Scratch::new();
    let inverted = "-9 ".repeat(200);
    scratch.pipe("decode --n 200 --t 8", &inverted).expect(0).says("--positive-is 1");
    assert_eq!(scratch.pipe("decode --n 200 --t 8 --positive-is 1", &inverted).stdout.trim(), "0".repeat(136));
}

/// The codeword of 1010…, with each bit as a word.
fn word(code: &str, k: usize, llr: impl Fn(usize, bool) -> String) -> String {
    let bits = Scratch::new().pipe(&format!("encode {code}"), &"10".repeat(k)[..k]).expect(0).stdout;
    bits.trim().chars().enumerate().map(|(position, bit)| llr(position, bit == '1') + " ").collect::<String>() + "\n"
}

fn signed(magnitude: f32, negative: bool) -> String {
    (if negative { -magnitude } else { magnitude }).to_string()
}

#[test]
fn known_bits_do_not_set_the_scale() {
    for known in [1, 100] {
        let file = word("--n 255 --t 8", 191, |position, bit| match position {
            _ if position < known => signed(1e4, bit),
            200..210 => signed(0.1, !bit),
            _ => signed(0.9, bit),
        });
        let answer = Scratch::new().pipe("decode --n 255 --t 8 --json", file).json().remove(0);
        assert_eq!(answer["flips"], serde_json::json!((200..210).collect::<Vec<_>>()));
    }
}

#[test]
fn hard_bits_get_a_search_only_if_it_is_asked_for() {
    let scratch = Scratch::new();
    let wrong = |position: usize, bit: bool| bit ^ [1, 12, 20].contains(&position);
    let bits = word("--preset pocsag", 21, |position, bit| u8::from(wrong(position, bit)).to_string());
    for flags in ["", "--backend reference", "--backend model", "--trigger quorum --search first", "--rmax 3"] {
        scratch.pipe(&format!("decode --preset pocsag {flags}"), &bits).says("0 soft, 1 failed");
    }
    scratch.write("my.toml", "eta = 8");
    for flags in ["--eta 8", "--config my.toml"] {
        scratch.pipe(&format!("decode --preset pocsag {flags}"), &bits).says("1 soft").says("nothing to go on");
    }
    let signs = word("--preset pocsag", 21, |position, bit| signed(1.0, wrong(position, bit)));
    scratch.pipe("decode --preset pocsag", signs).says("1 soft").says("equally reliable");
}

#[test]
fn a_run_without_clean_frames_is_doubted_unless_its_flips_are_few() {
    let scratch = Scratch::new();
    let inverted = word("--preset cospas-2", 26, |position, bit| signed(8.0 + position as f32 / 2.0, !bit)).repeat(20);
    let run = scratch.pipe("decode --preset cospas-2", &inverted).expect(0).says("0 failed");
    run.says("next to no frame is clean").says("--positive-is 1").says("--poly").says("order");
    has_no_warning(scratch.pipe("decode --preset cospas-2 --positive-is 1", &inverted)).says("20 clean");
    let noisy = word("--n 255 --t 8", 191, |position, bit| signed(9.0, bit ^ (position % 40 == 0))).repeat(20);
    has_no_warning(scratch.pipe("decode --n 255 --t 8", noisy)).says("0 clean, 20 hard");
}

#[test]
fn an_option_that_does_nothing_names_the_one_that_was_meant() {
    let scratch = Scratch::new();
    for (flags, meant) in [
        ("--bit-order lsb", "--packing lsb"),
        ("--positive-is 1", "--offset 0.5"),
        ("--out o.hex", "--out-format hex"),
        ("--out o.BIN", "--out-format bin"),
    ] {
        scratch.pipe(&format!("{DECODE} --format hex {flags}"), "4dc2").expect(0).says("warning").says(meant);
    }
    assert_eq!(scratch.read("o.hex"), "01001\n");
    assert_eq!(scratch.pipe(&format!("{DECODE} --format hex --offset 0.5"), "4dc2").stdout, "10110\n");
    has_no_warning(scratch.pipe(&format!("{DECODE} --format hex --bit-order lsb --packing msb"), "4dc2"));
    scratch.pipe("encode --n 15 --t 3 --out-format hex --bit-order lsb", "01001").says("--packing lsb");
    decodes("--packing lsb", plain(" ", "\n")).says("--packing does nothing");
    scratch.chasegen("vectors --n 15 --t 3 --out v --transpose").expect(2).says("--input");
}

#[test]
fn bytes_that_look_like_another_format() {
    let (scratch, decode) = (Scratch::new(), format!("{DECODE} --format bin"));
    scratch.pipe(&decode, format!("{CODEWORD}\n")).says("looks like text");
    scratch.pipe(&decode, raw(|llr| [u8::from(llr < 0)])).says("--format u8");
    // The codeword as a number, with its padding in front.
    scratch.pipe(&format!("{DECODE} --format hex"), "26e1").says("--padding first");
    let run = scratch.pipe(&format!("{DECODE} --format hex --record 16 --take 1:16"), "26e1");
    assert_eq!(has_no_warning(run).stdout, "01001\n");
}

/// Runs `decode` on an array `x` that NumPy makes of the codewords `w`, their signs `s` and noise.
fn decode_array(arrays: &[&str]) -> Vec<Run> {
    let scratch = Scratch::new();
    numpy(&scratch, "np.save('m', np.random.default_rng(1).integers(0, 2, (60, 191)))");
    scratch.chasegen("encode --n 255 --t 8 m.npy --out-format npy --out w.npy").expect(0);
    let saves: String = arrays.iter().enumerate().map(|(index, x)| format!("np.save('{index}', {x})\n")).collect();
    let names = "w = np.load('w.npy'); s = 1 - 2.0 * w; noise = np.random.default_rng(2).normal(0, 0.4, w.shape)";
    numpy(&scratch, &format!("{names}; known = np.arange(255) < 100\n{saves}"));
    (0..arrays.len()).map(|index| scratch.chasegen(&format!("decode --n 255 --t 8 {index}.npy")).expect(0)).collect()
}

#[test]
fn two_clusters_belong_on_either_side_of_zero() {
    let arrays = [
        "1 - 2 * w + noise",
        "(1 - 2 * w + 2 * noise)[:1]",
        "np.clip(np.rint(16 * (1 - 2 * w + noise)), -31, 31)",
        "np.clip(np.rint(16 * (1 - 2 * w + 1.3 * noise)), -31, 31)",
        "np.rint(1 - 2 * w + 1.1 * noise)",
        "np.clip(np.rint(4 * (1 - 2 * w + 1.1 * noise)), -7, 7)",
        "np.tanh(1 - 2 * w + 1.1 * noise)",
        "w + noise / 2",
        "s + noise - 1.7",
        "np.rint(70 + 50 * (s + noise))",
    ];
    for run in decode_array(&arrays) {
        run.says("not on either side of zero").says("--offset");
    }
    for run in decode_array(&[
        "128 + 9 * (s + 2.5 * noise)",
        "128 + 9 * (s + 4 * noise)",
        "1 - 2 * w",
        "1 / (1 + np.exp(8 * (s + noise)))",
    ]) {
        run.says("no value is negative");
    }
}

#[test]
fn good_values_and_a_noisy_codeword_of_zeros_are_not_doubted() {
    let arrays = [
        "s + noise",
        "s + noise + 0.1",
        "1 + noise",
        "1 + noise / 4",
        "np.rint(4 * (1 + noise / 2))",
        "np.clip(np.rint(24 * (1 + noise / 2)), -31, 31)",
        "np.clip(np.rint(8 * (1 + noise)), -7, 7)",
        "np.clip(np.rint(8 * (np.where(np.arange(60)[:, None] % 2, 1, s) + noise)), -7, 7)",
        "np.clip(np.rint(24 * (1 + noise)), -31, 31)",
        "np.array([-1, 1, 4, 12])[np.digitize(1 + noise, [0, 0.4, 0.8])]",
        "np.where(known, 1e4, 1 + noise)",
        "np.where(np.arange(255) < 4, 0, 1 + noise)",
        "np.where(np.arange(60)[:, None] % 7, 1, s) + noise",
    ];
    decode_array(&arrays).into_iter().for_each(|run| _ = has_no_warning(run));
}

#[test]
fn a_scale_that_saturates_all_but_the_weak_positions_is_not_doubted() {
    has_no_warning(decode_array(&["np.rint(100 * (s + noise))"]).remove(0));
    let real = text(|llr| format!("{}", f32::from(llr) / 64.0), " ", "\n");
    Scratch::new().pipe(&format!("{DECODE} --amplitude 1000"), real).says("even the weakest").says("--scale 57.6");
}

#[test]
fn numbers_are_told_from_a_wrapped_dump_and_from_columns() {
    let (scratch, code) = (Scratch::new(), "--n 255 --t 1 --padding first");
    let messages = ("110".repeat(83)[..247].to_owned() + "\n").repeat(3);
    let digits = scratch.pipe(&format!("encode {code} --out-format hex"), &messages).stdout.replace('\n', "");
    let dump = digits.as_bytes().chunks(60).collect::<Vec<_>>().join(&b'\n');
    assert_eq!(scratch.pipe(&format!("decode {code}"), dump).says("3 clean").stdout, messages);
    let of_240_bits = format!("7{0}\n{0}\n", "a".repeat(59));
    scratch.pipe("encode --n 255 --t 2 --format hex --padding first", of_240_bits).expect(0).says("2 frames");
    let numbers = format!("{DECODE} --format hex --padding first");
    scratch.pipe(&numbers, "0,37\n1,37\n").expect(2).says("--column");
    scratch.pipe(&format!("{numbers} --column 1 --out-format records"), "26e1,0\n").expect(2).says("--column");
}

#[test]
fn erased_pages_behind_a_mask_get_a_warning() {
    Scratch::new().pipe(&format!("{DECODE} --erased 1 --xor 5"), "111111111111111").says("misses a blank page");
}

#[test]
fn erasures_get_a_hint_that_works() {
    let (scratch, code) = (Scratch::new(), "--n 127 --t 10");
    let file = word(code, 64, |position, bit| signed(if position < 40 && bit { 0.0 } else { 1.0 }, bit));
    let run = scratch.pipe(&format!("decode {code}"), &file).says("1 failed").says("--eta 20");
    assert!(!run.stderr.contains("--poly"), "{}", run.stderr);
    assert_eq!(has_no_warning(scratch.pipe(&format!("decode {code} --eta 20"), &file)).stdout.trim(), "10".repeat(32));
}
