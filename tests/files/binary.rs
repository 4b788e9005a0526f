//! Raw numbers, and the containers of NumPy and MATLAB.

use super::*;

#[test]
fn binary_files_go_by_their_extension_or_by_format() {
    let scratch = Scratch::new();
    for (format, bytes) in [
        ("i8", raw(i8::to_le_bytes)),
        ("i16", raw(|llr| i16::from(llr).to_le_bytes())),
        ("f32", raw(|llr| f32::from(llr).to_le_bytes())),
        ("f64", raw(|llr| f64::from(llr).to_le_bytes())),
    ] {
        scratch.write(&format!("capture.{format}"), &bytes);
        assert_eq!(scratch.chasegen(&format!("{DECODE} capture.{format}")).stdout, MESSAGES);
        assert_eq!(scratch.pipe(&format!("{DECODE} --format {format}"), &bytes).stdout, MESSAGES);
        scratch.pipe(&format!("{DECODE} --format {format}"), &bytes[1..]).expect(2).says("in frame 1");
        scratch.pipe(DECODE, &bytes).expect(2).says("--format");
    }
}

#[test]
fn arrays_from_the_real_numpy() {
    let scratch = Scratch::new();
    let save = |array: &str| {
        let python = format!("import numpy as np; a = np.array({LLRS:?}); np.save('a', {array})");
        scratch.shell(&format!("python -c \"{python}\"")).expect(0);
        std::fs::read(scratch.path().join("a.npy")).unwrap()
    };
    for array in ["a", "a.astype('i1').ravel()", "a.astype('>f8')", "a.reshape(-1, 1) / 7", "np.asfortranarray(a)"] {
        let bytes = save(array);
        assert_eq!(scratch.pipe(DECODE, &bytes).stdout, MESSAGES, "{array}");
        scratch.pipe(DECODE, &bytes[..bytes.len() - 15]).expect(2).says("cut");
    }
    scratch.pipe(DECODE, save("a.T.copy()")).expect(2).says("shape [15, 2]").says("--transpose");
    scratch.pipe(DECODE, save("a * 1j")).expect(2).says("c16");
}

#[test]
fn unsigned_values_need_an_offset() {
    let scratch = Scratch::new();
    let bytes = raw(|llr| [llr.cast_unsigned() ^ 0x80]);
    scratch.write("sdr.u8", &bytes);
    scratch.write("sdr.txt", text(|llr| (i16::from(llr) + 128).to_string(), " ", "\n"));
    numpy(&scratch, "np.save('sdr', (a + 128).astype('u1'))");
    for name in ["sdr.u8", "sdr.txt", "sdr.npy"] {
        scratch.chasegen(&format!("{DECODE} {name}")).says("no value is negative").says("--offset, which may be 128");
        assert_eq!(has_no_warning(scratch.chasegen(&format!("{DECODE} {name} --offset 128"))).stdout, MESSAGES);
    }
    decodes(
        "--format u8 --offset 127.5 --positive-is 1",
        raw(|llr| [(127 - i16::from(llr) + i16::from(llr < 0)) as u8]),
    );
    decodes("--offset -3", text(|llr| (llr - 3).to_string(), " ", "\n"));
    scratch.chasegen(&format!("{DECODE} sdr.u8 --offset 200")).says("no value is positive");
}

#[test]
fn floats_of_the_other_width_are_refused() {
    for divisor in [1.0, 7.0] {
        let (wide, narrow) = (|llr| f64::from(llr) / divisor, |llr| (f64::from(llr) / divisor) as f32);
        refuses("--format f32", raw(|llr| wide(llr).to_le_bytes())).says("--format f64");
        refuses("--format f32", raw(|llr| f64::from(narrow(llr)).to_le_bytes())).says("--format f64");
        refuses("--format f64", raw(|llr| narrow(llr).to_le_bytes())).says("--format f32");
        decodes("--format f32", raw(|llr| narrow(llr).to_le_bytes()));
        decodes("--format f64", raw(|llr| wide(llr).to_le_bytes()));
    }
}

#[test]
fn raw_values_in_columns_and_in_records() {
    let by_columns: Vec<u8> = (0..30).map(|index| LLRS[index % 2][index / 2].cast_unsigned()).collect();
    decodes("--format i8 --transpose", &by_columns);
    refuses("--format i8 --transpose", &by_columns[1..]).says("not 15 rows");
    let frames = raw(i8::to_le_bytes);
    let record = [&[99, 99], &frames[10..15], &frames[..10], &[99], &frames[15..]].concat();
    decodes("--format i8 --record 33 --take 7:17,2:7 --take 18:33", &record);
    decodes(
        "--record 17 --take 1:16",
        plain(" ", " 99\n").lines().map(|line| format!("99 {line}\n")).collect::<String>(),
    );
    for (flags, complaint) in [
        ("--record 33 --take 0:14", "has 14 values, and a frame has 15"),
        ("--record 33 --take 19:34", "leaves a record of 33"),
        ("--record 33 --take 15:15", "start:end"),
        ("--record 99999999999 --take 0:15", "outside 1 to 4194304"),
        ("--record 20 --take 0:15", "in record 1"),
        ("--take 0:15", "--record"),
        ("--column 1", "no --column"),
    ] {
        refuses(&format!("--format i8 {flags}"), &record).says(complaint);
    }
}

#[test]
fn archives_and_columns_from_the_real_numpy() {
    let scratch = Scratch::new();
    numpy(
        &scratch,
        "np.savez('one', a); np.savez_compressed('two', snr=5.0, llrs=a.T); np.save('columns', a.T.copy())\n\
         table = np.c_[np.arange(30), a.ravel()]; np.save('table', table); np.save('turned', np.asfortranarray(table))",
    );
    let file = |name| bytes_of(&scratch, name);
    decodes("", file("one.npz"));
    decodes("--column llrs --transpose", file("two.npz"));
    decodes("--column 1 --transpose", file("two.npz"));
    decodes("--transpose", file("columns.npy"));
    decodes("--column 1", file("table.npy"));
    decodes("--column 1", file("turned.npy"));
    assert_eq!(scratch.chasegen(&format!("{DECODE} one.npz")).stdout, MESSAGES);
    refuses("", file("two.npz")).says("name one of \"snr\", \"llrs\" with --column");
    refuses("--column 2", file("table.npy")).says("no column");
    refuses("", &file("one.npz")[..300]).says("cut or damaged");
    let mut damaged = file("one.npz");
    damaged[300] ^= 1;
    refuses("", damaged).says("checksum");
}

/// Both were written by `scipy.io.savemat`.
pub const PLAIN_MAT: &[u8] = include_bytes!("../data/scipy-plain.mat");
pub const COMPRESSED_MAT: &[u8] = include_bytes!("../data/scipy-compressed.mat");

#[test]
fn matlab_variables() {
    decodes("", PLAIN_MAT);
    decodes("--column columns --transpose", COMPRESSED_MAT);
    refuses("--column columns", COMPRESSED_MAT).says("--transpose");
    refuses("--column iq", COMPRESSED_MAT).says("complex");
    refuses("--column setup", COMPRESSED_MAT).says("\"snr\", \"columns\", \"iq\"");
    refuses("", &PLAIN_MAT[..PLAIN_MAT.len() - 9]).says("cut");
    refuses("", [&PLAIN_MAT[..125], b"\x02IM"].concat()).says("save -v7");

    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
    let variable = words(&[14, 112, 6, 8, 10, 0, 5, 8, 1, 30, 0x1_0001, 0x7800_0000, 3, 60]);
    let values = raw(|llr| i16::from(llr).to_be_bytes());
    decodes("", [&PLAIN_MAT[..124], b"\x01\x00MI", &variable, &values, &[0; 4]].concat());

    let scratch = Scratch::new();
    scratch.write("octave.mat", format!("# name: llrs\n# type: matrix\n{}", plain(" ", "\n")));
    assert_eq!(scratch.chasegen(&format!("{DECODE} octave.mat")).stdout, MESSAGES);
}

pub fn npy(fields: &str) -> Vec<u8> {
    let header = format!("{{'descr': '|i1', {fields}, }}\n");
    [b"\x93NUMPY\x01\x00".as_slice(), &[header.len() as u8, 0], header.as_bytes(), &raw(i8::to_le_bytes)].concat()
}

#[test]
fn a_header_cannot_claim_memory() {
    let scratch = Scratch::new();
    let mut long_name = PLAIN_MAT.to_vec();
    let name = long_name.windows(4).position(|bytes| bytes == b"llrs").unwrap();
    long_name[name - 4..name + 4].copy_from_slice(&[1, 0, 0, 0, 0xf0, 0xff, 0xff, 0xff]);
    for (file, complaint) in [
        (npy("'fortran_order': True, 'shape': (999999999999999, 15)"), "over the limit of 2^40 bytes"),
        (npy("'fortran_order': True, 'shape': (4294967296, 4294967296, 0)"), "over the limit of 2^40 bytes"),
        (npy("'fortran_order': True, 'shape': (9999999999, 15)"), "but 30 follow"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff{".to_vec(), "over the limit of 65536"),
        ([&PLAIN_MAT[..128], &[14, 0, 0, 0, 0xf0, 0xff, 0xff, 0xff]].concat(), "does not fit"),
        (long_name, "over the limit of 1024"),
    ] {
        scratch.write("file", file);
        shell(&scratch, &format!("ulimit -v 500000; chasegen {DECODE} file")).expect(2).says(complaint);
    }
}
