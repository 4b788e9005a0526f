//! Text, tables and prints.

use super::*;

#[test]
fn any_usual_text_gives_the_same_answers() {
    let scratch = Scratch::new();
    let wanted = scratch.pipe(&format!("{DECODE} --json"), plain(" ", "\n")).expect(0);
    assert_eq!(wanted.json()[0]["flips"], serde_json::json!([0, 1, 2, 11]));
    let header: String = (0..15).map(|position| format!("LLR {position},")).collect();
    let files = [
        plain(",", "\r\n"),
        plain(", ", "\r"),
        plain("\t", "\n\n"),
        plain(";", ";\n"),
        plain("\n", "\n"),
        plain(",", ","),
        plain(" ", " # a comment, 1 2\n").replace('-', "−"),
        format!("\u{feff}Capture 7, 2026-01-05\n% made by a script\n{header}\n,,,\n{}", plain(",", "\n")),
        format!("llr\n{}", plain("\n", "\n")).trim_end().to_owned(),
        format!("[[{}]]", plain(", ", "],\n [")),
        text(|llr| format!("{:.6e}", f32::from(llr)), ",", "\n"),
        text(|llr| format!("{llr:+},0"), ";", "\n"),
        text(|llr| format!("{llr},00"), " ", "\n"),
        text(|llr| format!("{llr},0"), "\n", "\n"),
        text(|llr| format!("\"{llr},0\""), ",", "\n"),
    ];
    let marked = format!("\u{feff}{}", plain("\t", "\r\n"));
    let wide = [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(&files[0], u16::to_le_bytes)];
    for file in files.map(String::into_bytes).into_iter().chain(wide) {
        let found = scratch.pipe(&format!("{DECODE} --json"), &file);
        assert_eq!(found.stdout, wanted.stdout, "{}\n{}", String::from_utf8_lossy(&file), found.stderr);
    }
}

#[test]
fn a_row_longer_than_a_piece_keeps_its_numbers_whole() {
    for row in [plain(",", ","), text(|llr| format!("{llr},000"), ";", ";")] {
        let repeats = 5_000_000 / row.len();
        assert_eq!(
            Scratch::new().pipe(&format!("{DECODE} --eta 4"), row.repeat(repeats)).stdout,
            MESSAGES.repeat(repeats)
        );
    }
}

#[test]
fn bits_are_hard_decisions() {
    let scratch = Scratch::new();
    for message in ["01001", "0 1 0 0 1", "0,1,0,0,1", "0\n1\n0\n0\n1", "0.0 1.0e+00 0 0 1"] {
        assert_eq!(scratch.pipe("encode --n 15 --t 3", message).expect(0).stdout.trim(), CODEWORD);
    }
    assert_eq!(scratch.pipe("encode --n 15 --t 3 --format hex", "0x48").stdout.trim(), CODEWORD);
    scratch.pipe("encode --n 15 --t 3", "01001\n0 1 2 0 1").expect(2).says("line 2: position 2 of frame 1 is 2");
    for (flags, word) in [("", "110011011100001"), ("", "1 1 0 0 1 1 0 1 1 1 0 0 0 0 1"), ("--format hex", "cd c2")] {
        assert_eq!(scratch.pipe(&format!("{DECODE} {flags}"), word).says("hard bits").stdout, "01001\n");
    }
    scratch.pipe(&format!("{DECODE} --scale 1"), CODEWORD).says("warning: the input holds only 0s and 1s");
    for word in ["False True False False True", "false,true,false,false,true", "[FALSE TRUE FALSE FALSE TRUE]"] {
        assert_eq!(scratch.pipe("encode --n 15 --t 3", word).expect(0).stdout.trim(), CODEWORD);
    }
}

#[test]
fn a_bad_file_names_the_place_and_spares_the_output() {
    let scratch = Scratch::new();
    let good = plain(" ", "\n");
    scratch.write("out.txt", "precious");
    for (file, place) in [
        (format!("{good}1 2 3\n{good}"), "line 3 has 3 values, and a frame has 15"),
        (good.replace("-9", "-9x"), "line 1: \"-9x\" is not a number"),
        (good.replacen("-1", "#DIV/0!", 1), "line 1: \"#DIV/0!\" is not a number"),
        (plain("\n", "\n").replace("-9", "(9)"), "line 12: \"(9)\" is not a number"),
        (plain("\n", "\n").replace("-9", "9%"), "line 12: \"9%\" is not a number"),
        (good.replace("-9", "NaN"), "position 11 of frame 0 is NaN"),
        (plain("\n", "\n") + "5\n", "line 31: the last frame ends after 1 of its 15"),
        (plain("\n", "\n") + &good, "line 31 has 15 values"),
        ("# nothing\n".to_owned(), "is empty"),
        (String::new(), "is empty"),
    ] {
        scratch.pipe(&format!("{DECODE} --out out.txt"), file).expect(2).says(place);
    }
    scratch.chasegen(&format!("{DECODE} absent.txt --out out.txt")).expect(2).says("absent.txt");
    assert_eq!(scratch.shell("ls -A; cat out.txt").stdout, "out.txt\nprecious");

    scratch.shell("chmod 640 out.txt; ln -s out.txt link").expect(0);
    scratch.write("in.txt", &good);
    scratch.chasegen(&format!("{DECODE} in.txt --out=./in.txt")).expect(2).says("named twice");
    scratch.chasegen(&format!("{DECODE} in.txt --out link")).expect(0);
    assert_eq!(scratch.shell("ls -l out.txt | cut -c-10; cat out.txt").stdout, format!("-rw-r-----\n{MESSAGES}"));
}

#[test]
fn a_parameter_file_may_come_from_any_editor() {
    let scratch = Scratch::new();
    let toml = "\u{feff}# Größe\r\nn = 15\r\n\r\nt = 3\r\n";
    for bytes in [toml.into(), utf16(toml, u16::to_le_bytes), b"# Gr\xf6\xdfe\rn = 1.5e+01\rt = 3.0\r".to_vec()] {
        scratch.write("my.toml", bytes);
        assert_eq!(scratch.pipe("encode --config my.toml", "01001").expect(0).stdout.trim(), CODEWORD);
    }
}

/// A line for each position, with the frames as columns.
fn columns(row: impl Fn(usize, i8, i8) -> String) -> String {
    (0..15).map(|position| row(position, LLRS[0][position], LLRS[1][position]) + "\n").collect()
}

/// A line for each value.
fn samples(row: impl Fn(usize, i8) -> String) -> String {
    LLRS.as_flattened().iter().enumerate().map(|(index, &llr)| row(index, llr) + "\n").collect()
}

#[test]
fn numbers_of_rows_and_columns_are_not_frames() {
    let header = |first: usize| (first..first + 15).map(|index| index.to_string()).collect::<Vec<_>>().join(",");
    let labelled = |[a, b]: [&str; 2]| format!("{a},{}", plain(",", "\n").replacen('\n', &format!("\n{b},"), 1));
    decodes("", format!("{}\n{}", header(0), plain(",", "\n"))).says("line 1 is taken as a header");
    decodes("", format!("{}\n{}", header(1), plain(",", "\n")));
    for file in [
        format!(",{}\n{}", header(0), labelled(["0", "1"])),
        format!("\"\",{}\n{}", header(1), labelled(["\"first\"", "17"])),
        format!("frame,{}\n{}", header(0), labelled(["1", "2"])),
        labelled(["0", "1"]),
        format!(",0\n{}", samples(|index, llr| format!("{index},{llr}"))),
    ] {
        decodes("", file).says("taken as an index");
    }
    let gap: String = (0..70).chain([99]).map(|index| format!("{index} {}\n", "-9 ".repeat(15))).collect();
    refuses("", gap).says("line 71 starts with \"99\", where the index 70 comes next");
    // Words of a longer code can start with 0 and 1 too.
    refuses("", format!("{}\n{}\n", "0 ".repeat(16), "1 ".repeat(16))).says("line 1 has 16 values");
}

#[test]
fn one_column_of_a_table() {
    let rows = samples(|index, llr| format!("{index},2026-01-05 10:00,\"a, #b\",{llr}"));
    let table = format!("Run 7,,,\nsample,time,BER [%],LLR value\n{rows}");
    for column in ["'LLR value'", "'llr value'", "3"] {
        decodes(&format!("--column {column}"), &table);
    }
    decodes("--column 3", &rows);
    decodes("--column llr", format!("i;llr\n{}", samples(|index, llr| format!("{index};{llr},0"))));
    decodes("--column llr", format!("# i llr\n{}", samples(|index, llr| format!("{index:3} {llr:5}"))));
    decodes("--column 1", format!(",0,1\n{}", samples(|index, llr| format!("{index},7,{llr}")))).says("as a name");
    refuses("--column soft", &table).says("no column \"soft\"").says("\"LLR value\"");
    refuses("--column 3", table.replace(",-9", ",")).says("line 14 has an empty cell");
    refuses("--column 3", table.replace(",-9", ",5,-9")).says("line 14 has 5 cells");
    refuses("--column a", "a,a\n1,2\n").says("several columns");

    let bits: String = CODEWORD.chars().enumerate().map(|(index, bit)| format!("{index},{bit}\n")).collect();
    for file in [format!("sample,bit\n{bits}"), bits.clone(), format!("a,b\n{}", "5,1\n".repeat(15))] {
        refuses("", file).says("--column");
    }
    let run = Scratch::new().pipe(&format!("{DECODE} --column bit"), format!("sample,bit\n{bits}"));
    assert_eq!(run.says("1 clean").stdout, "01001\n");
}

#[test]
fn frames_in_columns() {
    let table = columns(|_, a, b| format!("{a},{b}"));
    refuses("", columns(|_, a, b| format!("{a},{b},{b}"))).says("--transpose");
    let labelled = format!(",0,1\n{}", columns(|index, a, b| format!("{index},{a},{b}")));
    for file in [&table, &format!("0,1\n{table}"), &format!("first,second\n{table}"), &labelled] {
        decodes("--transpose", file);
    }
    refuses("--transpose", plain(",", "\n")).says("has 2 whole rows, and a frame has 15");
    refuses("--transpose", table.replace("-9,", "")).says("line 12 has 1 values");
    let wide = columns(|_, _, b| format!("{b} ").repeat(30));
    Scratch::new().pipe(DECODE, wide).expect(0).says("for columns, give --transpose");
}

#[test]
fn a_missing_frame_is_not_a_header() {
    for missing in ["NA", "#N/A", "null", "None", "-"] {
        refuses("", format!("{}\n{}", [missing; 15].join(","), plain(",", "\n"))).says("line 1: ");
        refuses("", format!("{missing}\n{}", plain("\n", "\n"))).says("line 1: ");
    }
    refuses("", format!("12x\n{}", plain("\n", "\n"))).says("line 1: \"12x\"");
    refuses("--format hex", "4dg2\n4dc2\n").says("line 1: \"4dg2\" is not hex");
    decodes("", format!("{}\n{}", ",".repeat(14), plain(",", "\n"))).says("line 1 has only empty cells");
}

#[test]
fn large_numbers_are_neither_bits_nor_fractions() {
    let column = samples(|index, llr| if index == 3 { "1011".to_owned() } else { llr.to_string() });
    decodes("", &column);
    let run =
        Scratch::new().pipe(DECODE, CODEWORD.replace('1', "-987\n").replace('0', "1011\n").replace("-987", "-98"));
    assert_eq!(run.says("1 clean").stdout, "01001\n");
    for grouped in ["1,011", "1.011"] {
        refuses("", column.replace("1011", grouped)).says("may be thousands");
    }
}

#[test]
fn what_numpy_prints() {
    let scratch = Scratch::new();
    let prints = "np.set_printoptions(linewidth=30)\n\
        for x in [a, a.ravel(), a.astype('i1'), a * 1.0, a[None]]: print(x, repr(x), sep='=====\\n', end='=====\\n')";
    let prints = numpy(&scratch, prints).stdout;
    assert_eq!(prints.matches("=====\n").count(), 10);
    for print in prints.split_terminator("=====\n") {
        decodes("", print);
    }
    refuses("", numpy(&scratch, "print(np.tile(a, (99, 1)))").stdout).says("leaves values out");
    refuses("", numpy(&scratch, "np.set_printoptions(linewidth=30); print(a[:, 1:])").stdout).says("has 14 values");
}

#[test]
fn a_file_without_numbers_gets_one_error() {
    for (word, separator) in [("(1+2j)", " "), ("1.5-2i", ","), ("(1+2j)", "\n"), ("yes", " "), ("yes", "\n")] {
        let run = refuses("", ([word; 15].join(separator) + "\n").repeat(2000));
        assert_eq!(run.says(&format!("line 1: \"{word}\"")).stderr.lines().count(), 2);
    }
    refuses("", "1.0 + 2.0i  1.0 - 2.0i\n").says("\"2.0i\"").says("complex");
}

#[test]
fn octaves_text_may_hold_one_matrix() {
    let variable = |name| format!("# name: {name}\n# type: matrix\n# rows: 2\n# columns: 15\n{}\n\n", plain(" ", "\n"));
    decodes("", variable("llrs"));
    decodes("", format!("# name: one\n# name: other\n{}", plain(" ", "\n")));
    refuses("", variable("llrs") + &variable("noise")).says("line 10").says("a second variable").says("save -v7");
    refuses("", "# name: llrs\n# type: int8 matrix\n# ndims: 2\n 1 15\n").says("save -v7");
}
