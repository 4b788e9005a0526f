//! Words as people write and store them: numbers, masks, backward ranges, unsent zeros, and repairs in place.

use proptest::prelude::*;

use super::*;

const HEX: &str = "decode --n 15 --t 3 --format hex";

#[test]
fn a_line_of_hex_may_be_a_number() {
    let scratch = Scratch::new();
    let numbers = "0x26e1\n000026E1\n26 e1\n537\n0\n";
    let run = has_no_warning(scratch.pipe(&format!("{HEX} --padding first --out-format hex"), numbers));
    assert_eq!(run.says("5 clean").stdout, "09\n09\n09\n01\n00\n");
    let encode = "encode --n 15 --t 3 --format hex --out-format hex";
    assert_eq!(has_no_warning(scratch.pipe(&format!("{encode} --padding first"), "9\n1")).stdout, "26e1\n0537\n");
    let run = scratch.pipe(&format!("{HEX} --padding first --record 18 --take 0:15"), "1370f");
    assert_eq!(has_no_warning(run).says("1 clean").stdout, "01001\n");

    refuses("--format hex", "537").says("--padding first");
    refuses("--format hex", "26e1\n37\n").says("--padding first");
    refuses("--format hex --padding first", "126e1").says("line 1 has a number of more than");
    refuses("--format hex --padding first --record 18 --take 0:15", "5370f").says("more than the 18 bits");
    refuses("--format hex --padding first", "0x0000, 0x26e1").says("one number a line");
    decodes("--padding first", plain(" ", "\n")).says("--padding does nothing");
}

#[test]
fn padding_that_may_be_data_is_never_dropped_in_silence() {
    let scratch = Scratch::new();
    // Shifted by its padding, this even number is another codeword, and no set bit is lost.
    scratch.pipe(HEX, "0x0a6e").says("1 clean").says("look like numbers").says("--padding first");
    scratch.pipe(HEX, "26e1\n26e1\ncdc2").says("look like numbers");
    scratch.pipe("decode --n 250 --t 6 --format bin", [[1; 32]; 3].concat()).says("look like numbers");
    scratch.pipe("encode --n 15 --t 3 --format hex", "09").says("look like numbers");
    scratch.pipe("encode --n 15 --t 3 --format hex", "49\n49").says("not all zero");
    scratch.pipe(&format!("{HEX} --padding first"), "a6e1").says("not all zero");
    has_no_warning(scratch.pipe(&format!("{HEX} --padding last"), "0x4dc3"));
    has_no_warning(scratch.pipe(HEX, "0x4d, 0xc2"));
    has_no_warning(scratch.pipe("decode --preset pocsag --format hex", "0x7cd215d8"));
    has_no_warning(scratch.pipe(&format!("{HEX} --record 16 --take 1:16"), "0x26e1"));
}

#[test]
fn a_mask_covers_the_whole_word() {
    let scratch = Scratch::new();
    // Level L and pattern 0, as a QR symbol has them.
    let run = scratch.pipe("encode --preset qr-format --xor 5412", "01000").says("--xor 0x5412");
    assert_eq!(run.stdout, "111011111000100\n");
    let masked = |(position, llr): (usize, i8)| if 0x5412 >> (14 - position) & 1 == 1 { -llr } else { llr };
    let llrs = LLRS.iter().flat_map(|frame| frame.iter().copied().enumerate().map(masked));
    decodes("--xor 0x5412 --format i8", llrs.map(i8::cast_unsigned).collect::<Vec<_>>());
    assert_eq!(scratch.pipe(&format!("{DECODE} --xor 7fff --format i8"), [0x80; 15]).stdout, "00000\n");
    refuses("--xor 8000", CODEWORD).says("--xor has 16 bits, and a word has 15");
    refuses("--xor 54g2", CODEWORD).says("in hex");
}

#[test]
fn a_frame_fails_if_its_answer_flips_an_unsent_zero() {
    // The first word would be a codeword if it began with 01.
    let (scratch, words) = (Scratch::new(), "0011011100001\n1010100110111\n");
    for backend in ["fast", "reference", "model"] {
        let flags = format!("{DECODE} --record 13 --take z2,0:13 --json --backend {backend}");
        let answers = scratch.pipe(&flags, words).says("1 hard, 0 soft, 1 failed").json();
        let answers: Vec<_> = answers.iter().map(|line| [&line["status"], &line["flips"], &line["bits"]]).collect();
        assert_eq!(serde_json::json!(answers), serde_json::json!([["failed", [], "001"], ["hard", [2], "001"]]));
    }
    // They are no part of the values that are judged, and an offset leaves them alone.
    let unsigned = LLRS[1][2..].iter().map(|llr| format!("{} ", 128 - i16::from(llr.abs()) * i16::from(llr.signum())));
    scratch.pipe(&format!("{DECODE} --record 13 --take z2,0:13"), unsigned.collect::<String>()).says("may be 128");
    let run =
        scratch.pipe(&format!("{DECODE} --record 14 --take z1,0:14 --offset 0.5 --positive-is 1"), &CODEWORD[1..]);
    assert_eq!(run.says("1 clean").stdout, "1001\n");
}

#[test]
fn layouts_that_cannot_be_are_refused() {
    for (flags, complaint) in [
        ("--record 15 --take z15", "beside a range"),
        ("--record 15 --take 3:3", "start:end"),
        ("--record 15 --take 16:1", "leaves a record of 15"),
        ("--record 15 --take 0:12", "zN stands for"),
        ("--record 15 --take z4000000000,0:15", "a frame has 15"),
        ("--keep 0:6", "leaves the 5 bits"),
        ("--keep 4:2", "start:end"),
        ("--record 15 --take z3,0:12 --keep 0:2", "all unsent zeros"),
        ("--record 15 --take z3,0:12 --take 0:15 --out-format npy", "--keep"),
        ("--out-format records", "for packed bits"),
    ] {
        refuses(flags, CODEWORD).says(complaint);
    }
    refuses("--format hex --out-format records --keep 0:2", "4dc2").says("whole records");
    Scratch::new().pipe("encode --n 15 --t 3 --format hex --out-format records", "48").expect(2).says("for decode");
}

#[test]
fn spare_bytes_on_each_line_get_advice_that_works() {
    let scratch = Scratch::new();
    numpy(
        &scratch,
        "import bchlib\nd = b'twelve bytes'\nopen('in.hex', 'w').write(3 * f'{(d + bchlib.BCH(18, m=8).encode(d)).hex()}\\n')",
    );
    let decode = "decode in.hex --n 220 --t 18 --out-format bin";
    let advice = scratch.chasegen(decode).expect(2).stderr;
    let run = scratch.chasegen(&format!("{decode} {}", advice.rsplit_once("give ").unwrap().1));
    assert_eq!(has_no_warning(run).says("3 clean").stdout, "twelve bytes".repeat(3));
}

#[test]
fn a_repair_streams_and_a_failed_one_loses_nothing() {
    let scratch = Scratch::new();
    // Each record of 512 KiB has one short frame, so a look-ahead of as many frames as usual would never end.
    let repair = format!("{DECODE} --format bin --out-format records");
    let line = format!(
        "ulimit -v 2000000; chasegen {repair} --threads 1 --record 4194304 --take 0:15 </dev/zero | head -c 9 | wc -c"
    );
    assert_eq!(shell(&scratch, &line).stdout.trim(), "9");
    scratch.write("out.bin", "mine");
    scratch.pipe(&format!("{repair} --out out.bin"), [0x4d, 0xc2, 0x4d]).expect(2);
    assert_eq!(scratch.read("out.bin"), "mine");
    assert_eq!(scratch.pipe(&format!("{HEX} --out-format records"), "0x4d 0x43\ncdc3").stdout, "4dc3\n4dc3\n");
}

fn bit_lines(lines: impl IntoIterator<Item = impl AsRef<[bool]>>) -> String {
    let line = |bits: &[bool]| bits.iter().map(|&bit| if bit { '1' } else { '0' }).chain(['\n']).collect::<String>();
    lines.into_iter().map(|bits| line(bits.as_ref())).collect()
}

fn packed(bits: &[bool], packing: &str) -> Vec<u8> {
    let order = match packing {
        "msb" => [7, 6, 5, 4, 3, 2, 1, 0],
        "lsb" => [0, 1, 2, 3, 4, 5, 6, 7],
        _ => [3, 2, 1, 0, 7, 6, 5, 4],
    };
    bits.chunks(8).map(|bits| bits.iter().zip(order).map(|(&bit, shift)| u8::from(bit) << shift).sum()).collect()
}

const PACKINGS: [&str; 3] = ["msb", "lsb", "nibbles"];

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(48) })]

    #[test]
    fn what_a_layout_writes_it_reads_back(
        (n, messages) in (33..64usize).prop_flat_map(|n| {
            (Just(n), prop::collection::vec(prop::collection::vec(any::<bool>(), n - 12), 1..6))
        }),
        (start, zeros) in (1..10usize, 1..10usize),
        mask in any::<u32>(),
        format in prop::sample::select(&["hex", "bin"]),
        packing in prop::sample::select(&PACKINGS),
        padding in prop::sample::select(&["first", "last"]),
    ) {
        let (scratch, k) = (Scratch::new(), n - 12);
        let flags = format!("--n {n} --t 2 --xor {mask:x} --packing {packing} --padding {padding}");
        let (encode, decode) = (format!("encode {flags} --out-format {format} --out words.{format}"), format!("decode {flags} words.{format}"));
        scratch.pipe(&encode, bit_lines(&messages)).expect(0);
        prop_assert_eq!(scratch.chasegen(&decode).says(" 0 hard, 0 soft, 0 failed").stdout, bit_lines(&messages));

        let short = bit_lines(messages.iter().map(|message| &message[zeros..]));
        scratch.pipe(&format!("{encode} --record {0} --take 0:{start},z{zeros},{start}:{0}", k - zeros), &short).expect(0);
        let record = (n - zeros).next_multiple_of(8);
        let lead = if padding == "first" { record - (n - zeros) } else { 0 };
        let take = format!("{lead}:{0},z{zeros},{0}:{1}", lead + start, lead + n - zeros);
        let run = scratch.chasegen(&format!("{decode} --record {record} --take {take}"));
        prop_assert_eq!(run.says(" 0 hard, 0 soft, 0 failed").stdout, short);
    }

    /// A record has two words of (31,21): one in two parts, and one backwards and without its first zeros.
    #[test]
    fn a_repaired_record_differs_only_in_the_corrected_bits(
        noise in prop::collection::vec(any::<bool>(), 400),
        records in 1..5usize,
        (gap, split, zeros) in (0..9usize, 1..31usize, 1..9usize),
        errors in prop::collection::vec(prop::collection::btree_set(0..22usize, 0..=2), 8),
        packing in prop::sample::select(&PACKINGS),
    ) {
        let (scratch, size) = (Scratch::new(), 62 + gap - zeros);
        let mut messages: Vec<Vec<bool>> = noise.chunks(21).take(2 * records).map(<[bool]>::to_vec).collect();
        messages.iter_mut().skip(1).step_by(2).for_each(|message| message[..zeros].fill(false));
        let words = scratch.pipe("encode --n 31 --t 2 --xor 1234", bit_lines(&messages)).stdout;
        let places: [Vec<usize>; 2] = [(0..split).chain(split + gap..31 + gap).collect(), (31 + gap..size).rev().collect()];
        let mut good = noise[..(records * size).next_multiple_of(8)].to_vec();
        let mut wrong = Vec::new();
        for (frame, word) in words.lines().enumerate() {
            let places: Vec<usize> = places[frame % 2].iter().map(|place| frame / 2 * size + place).collect();
            places.iter().zip(word[31 - places.len()..].chars()).for_each(|(&place, bit)| good[place] = bit == '1');
            wrong.extend(errors[frame].iter().map(|&error| places[places.len() - 1 - error]));
        }
        let worn: Vec<bool> = good.iter().enumerate().map(|(place, bit)| bit ^ wrong.contains(&place)).collect();
        let takes = format!("--take 0:{split},{}:{} --take z{zeros},{size}:{}", split + gap, 31 + gap, 31 + gap);
        let flags = format!("--n 31 --t 2 --xor 1234 --format bin --packing {packing} --record {size} {takes}");
        scratch.pipe(&format!("decode {flags} --out-format records --out out"), packed(&worn, packing)).expect(0);
        prop_assert_eq!(bytes_of(&scratch, "out"), packed(&good, packing));
    }
}
