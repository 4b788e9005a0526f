//! The block diagrams and the glossary name only what the generated Verilog has.

use chasegen_model::Params;

use super::read;

/// Each block diagram, and a core that it shows.
const DIAGRAMS: [(&str, &str); 3] = [
    ("stalling", "n = 255\nt = 8\nerased = 4"),
    ("fixed", "n = 255\nt = 8\nlatency = 2048"),
    ("parallel", "n = 256\nt = 2\nextended = true\neta = 4\nengine = 'parallel'\nwidth = 64"),
];

fn verilog(core: &str) -> String {
    chasegen_hdlgen::rtl(&Params::from_toml(core).unwrap()).into_iter().map(|file| file.text).collect()
}

#[test]
fn each_block_is_a_module_or_a_port() {
    for (name, core) in DIAGRAMS {
        let (svg, verilog) = (read(&format!("docs/figures/{name}.svg")), verilog(core));
        let blocks: Vec<&str> = svg.split("class=\"node\"").skip(1).collect();
        assert!(!blocks.is_empty(), "{name}");
        for block in blocks {
            let label = block.split_once("</text>").unwrap().0.rsplit_once('>').unwrap().1;
            let is_there = verilog.contains(&format!("module bch_{label} ")) || ["s_axis", "m_axis"].contains(&label);
            assert!(
                is_there,
                "the {name} decoder has no {label}: edit docs/figures/{name}.dot, and run `make diagrams`"
            );
        }
    }
}

#[test]
fn each_word_of_the_glossary_is_in_use() {
    let (page, verilog) = (read("docs/theory.md"), DIAGRAMS.map(|(_, core)| verilog(core)).concat());
    let rows = page.split_once("## Glossary").unwrap().1.lines().filter_map(|line| line.strip_prefix("| "));
    let words: Vec<&str> = rows.map(|row| row.split_once(" |").unwrap().0).collect();
    let unused: Vec<_> = words.iter().filter(|&&word| !verilog.contains(word)).collect();
    assert!(words.contains(&"kept") && unused.is_empty(), "{unused:?}");
}
