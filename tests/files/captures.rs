//! `check` on captures with columns, a header or the wrong shape.

use super::*;

/// Checks a capture in which `line` writes each beat's tlast, tuser and tdata.
fn check(header: &str, line: impl Fn(usize, [&str; 3]) -> String) -> Run {
    let scratch = Scratch::new();
    scratch.chasegen("vectors --n 63 --t 3 --frames 5 --out .").expect(0);
    let expected = scratch.read("expected.mem");
    let words = expected.lines().filter(|word| !word.starts_with("//")).enumerate();
    let beats: String = words.map(|(beat, word)| line(beat, [&word[..1], &word[1..5], &word[5..]]) + "\n").collect();
    scratch.pipe("check stimulus.mem -", format!("{header}{beats}"))
}

#[test]
fn columns_and_headers_are_read() {
    let short = |field: &str| format!("{:x}", u32::from_str_radix(field, 16).unwrap());
    check("", |_, fields| fields.join(" ")).expect(0);
    check("", |_, fields| fields.map(short).join("\t")).expect(0);
    check("", |_, fields| fields.map(|field| format!("0x{field}")).join(", ")).expect(0);
    check("tlast tuser tdata\n", |_, fields| fields.join(" ")).expect(0);
    check("Capture of run 7\n{tlast,tuser,tdata}\n", |_, fields| fields.concat()).expect(0);
    check("data;last;user\n", |_, [last, user, data]| [data, last, user].join(";")).expect(0);
    let analyser = "Sample in Buffer,u/s_axis_tdata[63:0],u/m_axis_tdata[7:0],u/m_axis_tuser[15:0],u/m_axis_tlast,\
                    u/m_axis_tvalid,u/m_axis_tready\nRadix - UNSIGNED,HEX,HEX,HEX,HEX,HEX,HEX\n";
    let clocks = |beat, [last, user, data]: [&str; 3]| {
        ["0,1", "1,0", "1,1"].map(|handshake| format!("{beat},77,{data},{user},{last},{handshake}")).join("\n")
    };
    check(analyser, clocks).expect(0);
}

#[test]
fn a_stimulus_may_have_columns_too() {
    let scratch = Scratch::new();
    scratch.write("in.txt", "tlast tdata\n0 f9ff0809\n1 fcfb06\n");
    scratch.pipe("check in.txt - --n 7 --t 1 --width 4", "1 0101 01").expect(0);
    scratch.pipe("check in.txt - --n 7 --t 1 --width 4", "1 0101 02").expect(1);
}

#[test]
fn a_wrong_core_is_a_mismatch_and_a_wrong_shape_is_not() {
    let with_data = |wrong: &'static str| {
        move |beat, [last, user, data]: [&str; 3]| [last, user, if beat == 7 { wrong } else { data }].join(" ")
    };
    check("last user data\n", with_data("a5")).expect(1).says("line 9: beat 1 of frame 1").says("m_axis_tdata");
    check("", with_data("0x")).expect(1).says("unknown bits");
    check("", |_, [_, user, data]| format!("0{user}{data}")).expect(1).says("m_axis_tlast");

    check("", with_data("1a5")).expect(2).says("line 8: \"1a5\" is too wide for tdata");
    check("", with_data("")).expect(2).says("line 8: it does not have 3 columns");
    check("", |_, [last, _, data]| format!("{last} {data}")).expect(2).says("no column for tuser");
    check("tuser,tdata\n", |_, fields| fields[1..].join(",")).expect(2).says("no column for tlast");
    let shapes: [fn(usize, [&str; 3]) -> String; 4] = [
        |_, [_, _, data]| data.to_owned(),
        |_, [last, _, data]| format!("{last}{data}"),
        |_, [last, user, data]| [data, user, last].join(" "),
        |beat, fields| format!("{} {}", 10 * beat + 15, fields.concat()),
    ];
    for shape in shapes {
        check("", shape).expect(2).says("do not look like the 7 hex digits");
    }
}
