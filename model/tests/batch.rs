//! Batches, against the reference and the plain encoder.

use std::sync::atomic::AtomicBool;

use chasegen_model::{
    Emit, Packing, Params, Scaling, Settings,
    batch::{Answer, Codec, Frames, Run},
    reference,
};
use proptest::prelude::*;

use crate::common;

fn bytes(bits: impl IntoIterator<Item = bool>) -> Vec<u8> {
    bits.into_iter().map(u8::from).collect()
}

fn packed(bits: &[u8], length: usize, packing: Packing, padding: bool) -> Vec<u8> {
    let frame = |bits: &[u8]| {
        let mut bits: Vec<bool> = bits.iter().map(|&bit| bit == 1).collect();
        bits.resize(length.next_multiple_of(8), padding);
        packing.pack(&bits).collect::<Vec<u8>>()
    };
    bits.chunks(length).flat_map(frame).collect()
}

fn by_reference(params: &Params, llrs: &[i8]) -> (Vec<u8>, Vec<Answer>) {
    let (mut bits, mut answers) = (Vec::new(), Vec::new());
    for llrs in llrs.chunks(params.code().n()) {
        let decision = reference::decode(params, llrs);
        bits.extend(bytes(decision.codeword(llrs).into_iter().take(params.output_bits())));
        answers.push(Answer::from(&decision));
    }
    (bits, answers)
}

fn changed(params: &Params, toml: &str) -> Params {
    Settings::from_toml(toml).unwrap().over(params.settings()).resolve().unwrap()
}

fn check(params: &Params, seed: u64, count: usize, run: Run) {
    let (codec, n, k) = (Codec::new(params).unwrap(), params.code().n(), params.code().k());
    let llrs: Vec<i8> = (0..count as u64).flat_map(|index| common::frame(params, seed ^ index)).collect();
    let decode = |frames, length: usize| {
        let mut output = vec![7; count * length];
        let answers = codec.decode(frames, &mut output, run).unwrap();
        (output, answers)
    };
    let (length, hard_bits) = (params.output_bits(), bytes(llrs.iter().map(|&llr| llr < 0)));
    let (soft, hard) = (by_reference(params, &llrs), by_reference(&changed(params, "eta = 0"), &llrs));
    let halves: Vec<f32> = llrs.iter().map(|&llr| f32::from(llr) / 2.0).collect();
    assert_eq!(decode(Frames::Llrs(&llrs), length), soft);
    assert_eq!(decode(Frames::Real(&halves, Scaling::Times(2.0)), length), soft);
    assert_eq!(decode(Frames::Bits(&hard_bits), length), hard);

    let messages: Vec<u8> = hard_bits.chunks(n).flat_map(|frame| &frame[..k]).copied().collect();
    let encode = |message: &[u8]| params.code().encode(&message.iter().map(|&bit| bit == 1).collect::<Vec<_>>());
    let (codewords, mut output) = (bytes(messages.chunks(k).flat_map(encode)), vec![7; count * n]);
    codec.encode(&messages, &mut output, run).unwrap();
    assert_eq!(output, codewords);

    let received: Vec<_> = Packing::ALL.iter().map(|&packing| packed(&hard_bits, n, packing, true)).collect();
    for (&packing, received) in Packing::ALL.iter().zip(&received) {
        let expected = (packed(&hard.0, length, packing, false), hard.1.clone());
        assert_eq!(decode(Frames::Packed(received, packing), length.div_ceil(8)), expected, "{packing:?}");
        let mut output = vec![0xff; count * n.div_ceil(8)];
        codec.encode_packed(&packed(&messages, k, packing, true), packing, &mut output, run).unwrap();
        assert_eq!(output, packed(&codewords, n, packing, false), "{packing:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(400))]

    #[test]
    fn small_codes(params in common::any_params(), seed: u64, emit in prop::sample::select(&["message", "codeword"])) {
        check(&changed(&params, &format!("emit = {emit:?}")), seed, 6, Run::default());
    }
}

#[test]
fn long_codes_on_several_threads() {
    for (flags, count) in [
        ("--preset nand-512-t8 --eta 2 --erased 3 --parity-mask 0x5", 150),
        ("--n 1025 --t 30 --eta 2 --extended --emit codeword", 10),
        ("--n 1024 --t 4 --eta 2 --extended", 10),
        ("--n 16000 --t 80 --eta 0 --parities 2", 2),
    ] {
        check(&common::params(flags), 1, count, Run::default().threads(3));
    }
}

#[test]
fn bad_batches_are_refused_and_leave_the_output_alone() {
    let (codec, mut output) = (Codec::new(&common::params("--n 7 --t 1")).unwrap(), [9; 8]);
    let (mut values, mut bits) = ([1.5; 14], [0; 14]);
    (values[9], bits[8]) = (f32::NAN, 2);
    for (frames, complaint) in [
        (Frames::Llrs(&[1; 13]), "13 items"),
        (Frames::Llrs(&[1; 21]), "3 frames need 12"),
        (Frames::Bits(&bits), "position 1 of frame 1 is 2"),
        (Frames::Real(&values, Scaling::Times(1.0)), "position 2 of frame 1 is NaN"),
        (Frames::Real(&values, Scaling::Whole), "position 0 of frame 0 is 1.5"),
        (Frames::Real(&[1.5; 14], Scaling::Times(-1.0)), "above zero"),
    ] {
        let error = codec.decode(frames, &mut output, Run::default()).unwrap_err().to_string();
        assert!(error.contains(complaint) && output == [9; 8], "{error}");
    }
    let stopped = codec.decode(Frames::Llrs(&[1; 14]), &mut output, Run::default().until(&AtomicBool::new(true)));
    assert!(stopped.unwrap_err().to_string().contains("stopped"));
    assert!(Codec::new(&common::params("--codes 7:1,6:1")).unwrap_err().to_string().contains("1 for 6:1"));

    let mut codeword = [9; 7];
    codec.emitting(Emit::Codeword).decode(Frames::Llrs(&[-5; 7]), &mut codeword, Run::default()).unwrap();
    assert_eq!(codeword, [1; 7]);
}
