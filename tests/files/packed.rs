//! Packed bits, in and out.

use super::*;

#[test]
fn each_packing_and_any_padding() {
    let scratch = Scratch::new();
    for (packing, word, padded, message) in
        [("msb", "4dc2", "cdc3", "48"), ("lsb", "b243", "b3c3", "12"), ("nibbles", "d42c", "dc3c", "84")]
    {
        let flags = format!("--n 15 --t 3 --packing {packing} --format hex --out-format hex");
        assert_eq!(scratch.pipe(&format!("encode {flags}"), message).stdout.trim(), word);
        let run = scratch.pipe(&format!("decode {flags}"), format!("{word}\n{padded}\n"));
        assert_eq!(has_no_warning(run).says("1 clean, 1 hard").stdout, format!("{message}\n{message}\n"));
    }
    refuses("--format hex", "4dc\n").says("odd number");
    refuses("--format hex", "0x4d, 0xc2, 0x0, 0x0\n").says("leading zeros");
    refuses("--format hex", "4dc200\n").says("line 1 has 6 hex digits, and a frame has 4");
    refuses("--format bin", [0x4d, 0xc2, 0x4d]).says("in frame 1");
    refuses("--format bin --transpose", [0x4d, 0xc2]).says("--transpose");
}

#[test]
fn records_need_not_be_whole_bytes() {
    let scratch = Scratch::new();
    let bits = format!("111{CODEWORD}0").repeat(30) + "000000";
    let byte = |bits: &[u8]| bits.iter().fold(0, |sum, bit| 2 * sum + (bit & 1));
    scratch.write("in.bin", bits.as_bytes().chunks(8).map(byte).collect::<Vec<u8>>());
    for source in
        ["cat in.bin | chasegen $flags --format bin", "xxd -p in.bin | chasegen $flags", "xxd in.bin | chasegen $flags"]
    {
        let run = shell(&scratch, &format!("flags='{DECODE} --record 19 --take 3:18'; {source}"));
        assert_eq!(run.says("30 clean").stdout, "01001\n".repeat(30));
    }
    // A range may have the bits that fill a frame's last byte.
    assert_eq!(scratch.pipe(&format!("{DECODE} --format hex --record 24 --take 8:24"), "ff4dc2").stdout, "01001\n");
    // Each line could be padded, or go on in the next.
    refuses("--format hex --record 15 --take 0:15", "4dc29b84\n4dc29b84\n").says("line 1 has 32 bits");
}

#[test]
fn dumps_from_the_real_xxd_and_hexdump() {
    let scratch = Scratch::new();
    let mut bytes: Vec<u8> = (0..=255).chain([0; 200]).chain(*b"#|  //%").chain([0; 97]).collect();
    bytes.reverse();
    scratch.write("data.bin", &bytes);
    // A message is seven bytes, which neither a line nor a group has.
    let encode = "chasegen encode --n 62 --t 1";
    let wanted = shell(&scratch, &format!("{encode} data.bin")).says("80 frames").stdout;
    for dump in ["xxd", "xxd -a", "xxd -u -g1 -c 20", "xxd -g4", "xxd -p", "hexdump -C", "hexdump -Cv"] {
        for format in ["", "--format hex"] {
            let run = shell(&scratch, &format!("{dump} data.bin | {encode} {format}"));
            assert_eq!(run.stdout, wanted, "{dump}: {}", run.stderr);
        }
    }
    for (dump, complaint) in [
        ("xxd data.bin | sed 3d", "line 3 has the offset 30, where 20 comes next"),
        ("hexdump -C data.bin | head -2", "no offset follows"),
        ("xxd -e data.bin", "xxd -e"),
        ("hexdump data.bin", "odd number"),
        ("xxd -p data.bin | sed 3d", "line 18 has"),
    ] {
        shell(&scratch, &format!("{dump} | {encode} --format hex")).expect(2).says(complaint);
    }
}

#[test]
fn every_back_end_writes_bytes_and_arrays() {
    let scratch = Scratch::new();
    for backend in ["fast", "reference", "model"] {
        for format in ["bin", "npy"] {
            let flags = format!("--backend {backend} --emit codeword --out-format {format} --out {backend}.{format}");
            has_no_warning(scratch.pipe(&format!("{DECODE} {flags}"), plain(" ", "\n")));
        }
        assert_eq!(bytes_of(&scratch, &format!("{backend}.bin")), [0x4d, 0xc2, 0x4d, 0xc2]);
        assert_eq!(bytes_of(&scratch, &format!("{backend}.npy")), bytes_of(&scratch, "fast.npy"));
    }
    numpy(
        &scratch,
        "b = np.load('fast.npy'); assert (b.dtype, b.shape) == ('u1', (2, 15)) and (b == (a[1] < 0)).all()",
    );
    refuses("--out-format bin --json", CODEWORD).says("--json");
    refuses("--out-format bin --trace", CODEWORD).says("a trace is text");
}

#[test]
fn the_other_commands_take_the_file_options() {
    let scratch = Scratch::new();
    scratch.write("plain.txt", plain(" ", "\n"));
    scratch.write("sdr.u8", raw(|llr| [0, llr.cast_unsigned() ^ 0x80]));
    let odd: Vec<String> = (0..15).map(|index| format!("{}:{}", 2 * index + 1, 2 * index + 2)).collect();
    let files = ["plain.txt".to_owned(), format!("sdr.u8 --offset 128 --record 30 --take {}", odd.join(","))];
    let [plain, sdr] = files.map(|file| {
        scratch.chasegen(&format!("vectors --n 15 --t 3 --out v --input {file}")).expect(0);
        scratch.chasegen(&format!("list --n 15 --t 3 --radius 4 {file}")).expect(0).stdout
            + &scratch.read("v/stimulus.mem")
    });
    assert_eq!(plain, sdr);
}
