//! Proves each block's Verilog equal to the generated module, with Yosys and ABC.

use chasegen_hdlgen::File;
use chasegen_model::Params;
use chasegen_rust_hdl::{Eliminator, Horner, Multiplier, RegisterFile};
use rust_hdl_core::prelude::*;

use crate::common;

/// Anything undefined becomes a free input, so that it cannot hide a difference. `ifraig` and `scorr` pair up
/// equal gates and registers, which is far faster than leaving that to `dprove`.
const PROOF: &str = "yosys -q -p 'read_verilog -defer rtl/*.v; read_verilog block.v miter.v; \
    hierarchy -check -top miter; proc; flatten; memory -nordff; opt_clean; techmap; setundef -undriven -anyseq; \
    setundef -zero -init; dffunmap; aigmap; write_aiger miter.aig' && \
    yosys-abc -c 'read miter.aig; ifraig; scorr -C 100000; dprove'";

/// A generated module, and the block that should do the same in each of its lanes.
struct Claim {
    module: &'static str,
    parameters: String,
    block: String,
    lanes: usize,
    /// Names and bits. All lanes see the shared inputs; the other ports have so many bits in each lane.
    shared: Vec<(&'static str, usize)>,
    inputs: Vec<(&'static str, usize)>,
    outputs: Vec<(&'static str, usize)>,
    /// When the outputs are defined.
    condition: String,
}

fn verilog(mut block: impl Block) -> String {
    block.connect_all();
    // The check would object to inputs that nothing drives.
    generate_verilog_unchecked(&block)
}

fn arithmetic<const M: usize>(params: &Params) -> [Claim; 3] {
    let field = params.code().field();
    let elements = |names: &[&'static str]| names.iter().map(|&name| (name, M)).collect();
    let claim = |module, block, lanes, shared: &[_], inputs: &[_], outputs: &[_]| Claim {
        module,
        parameters: format!(".LANES({lanes})"),
        block,
        lanes,
        shared: shared.to_vec(),
        inputs: elements(inputs),
        outputs: elements(outputs),
        condition: "1".to_owned(),
    };
    let controls = [("clk_i", 1), ("first_i", 1), ("point_i", M)];
    let step = [("kept_discrepancy_i", M), ("raised_discrepancy_i", M), ("pivot_is_kept_i", 1)];
    // The lanes are as many as in the Horner engine.
    [
        claim(
            "gf_multiplier",
            verilog(Multiplier::<M>::new(field)),
            2,
            &[("scalar_i", M)],
            &["elements_i"],
            &["products_o"],
        ),
        claim("horner", verilog(Horner::<M>::new(field)), 4, &controls, &["coefficients_i"], &["values_o"]),
        claim(
            "eliminator",
            verilog(Eliminator::<M>::new(field)),
            2,
            &step,
            &["kept_i", "raised_i"],
            &["kept_o", "pivot_o"],
        ),
    ]
}

fn bank<const WIDTH: usize, const ADDRESS_BITS: usize>(words: usize) -> Claim {
    Claim {
        module: "register_file",
        parameters: format!(".WIDTH({WIDTH}), .WORDS({words}), .ADDRESS_BITS({ADDRESS_BITS})"),
        block: verilog(RegisterFile::<WIDTH, ADDRESS_BITS>::new(words)),
        lanes: 1,
        shared: vec![("clk_i", 1), ("write_i", 1), ("write_address_i", ADDRESS_BITS), ("read_address_i", ADDRESS_BITS)],
        inputs: vec![("write_data_i", WIDTH)],
        outputs: vec![("read_data_o", WIDTH)],
        condition: format!("read_address_i < {words}"),
    }
}

impl Claim {
    /// A module whose one output says that the two differ.
    fn miter(&self) -> String {
        let Self { module, parameters, lanes, shared, inputs, outputs, condition, .. } = self;
        let each = |ports: &[(&str, usize)], write: &dyn Fn(&str, usize) -> String| -> String {
            ports.iter().map(|&(name, bits)| write(name, bits)).collect()
        };
        let ports = each(shared, &|name, bits| format!("input [{bits}-1:0] {name}, "))
            + &each(inputs, &|name, bits| format!("input [{lanes}*{bits}-1:0] {name}, "));
        let wires = each(outputs, &|name, bits| format!("wire [{lanes}*{bits}-1:0] {name}, rust_{name};"));
        let whole = each(&[&shared[..], inputs, outputs].concat(), &|name, _| format!(", .{name}({name})"));
        // An array of instances splits the wide ports among them, and shares the others.
        let split = each(&[&shared[..], inputs].concat(), &|name, _| format!(", .{name}({name})"))
            + &each(outputs, &|name, _| format!(", .{name}(rust_{name})"));
        let differences = each(outputs, &|name, _| format!(" || {name} != rust_{name}"));
        format!(
            "module miter({ports}output differ);\n{wires}\nbch_{module} #({parameters}) generated ({});\n\
             top blocks[{lanes}-1:0] ({});\nassign differ = ({condition}) && (0{differences});\nendmodule\n",
            &whole[1..],
            &split[1..]
        )
    }

    /// Whether the two agree on every sequence of inputs, from registers that hold zero.
    fn holds(&self, rtl: &[File]) -> bool {
        let printed = common::run_on(rtl, &[("block.v", &self.block), ("miter.v", &self.miter())], PROOF);
        let [proved, refuted] =
            [["Networks are equivalent", "UNSATISFIABLE"], ["Networks are not equivalent", "\nSATISFIABLE"]]
                .map(|verdicts| verdicts.iter().any(|verdict| printed.contains(verdict)));
        assert!(proved != refuted, "ABC gave no verdict on {}:\n{printed}", self.module);
        proved
    }
}

fn core(m: usize, more: &str) -> Params {
    Params::from_toml(&format!("n = {}\nt = 1\nm = {m}\n{more}", m + 4)).unwrap()
}

fn prove<const M: usize>(more: &str) {
    let params = core(M, more);
    let rtl = chasegen_hdlgen::rtl(&params);
    for claim in arithmetic::<M>(&params) {
        assert!(claim.holds(&rtl), "{} differs in {:?}", claim.module, params.code().field());
    }
}

#[test]
fn the_arithmetic_is_equal_in_every_field_size() {
    macro_rules! sizes {
        ($($m:literal)+) => { $(prove::<$m>("");)+ };
    }
    sizes!(3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    prove::<8>("poly = 0x171");
}

#[test]
fn the_banks_are_equal() {
    let rtl = chasegen_hdlgen::rtl(&core(8, ""));
    // As in the default core for m = 8: the banks, and the points.
    assert!(bank::<32, 6>(36).holds(&rtl) && bank::<24, 3>(8).holds(&rtl));
}

#[test]
fn another_field_is_refuted() {
    let rtl = chasegen_hdlgen::rtl(&core(8, "poly = 0x171"));
    assert!(arithmetic::<8>(&core(8, "")).iter().all(|claim| !claim.holds(&rtl)));
}

#[test]
fn a_bank_that_lacks_a_word_is_refuted() {
    let claim = Claim { block: bank::<4, 3>(5).block, ..bank::<4, 3>(6) };
    assert!(!claim.holds(&chasegen_hdlgen::rtl(&core(8, ""))));
}
