//! The example design, in RustHDL's simulator and as Verilog around the generated decoder.

#[allow(dead_code)] // Its main function.
#[path = "../examples/link.rs"]
mod link;

use chasegen_model::Params;
use chasegen_rust_hdl::Decoder;
use link::{Link, PARAMETERS};
use rust_hdl_core::prelude::*;

use crate::common;

const BENCH: &str = r#"
module bench;
  reg clock, reset;
  wire [7:0] frames, decoded;
  integer clocks;
  top link (.clock(clock), .reset(reset), .frames(frames), .decoded(decoded));
  initial begin
    #1 {clock, reset} = 2'b01;
    #5 clock = 1;
    #5 {clock, reset} = 2'b00;
    for (clocks = 0; frames !== 8 && clocks < 10000; clocks = clocks + 1) repeat (2) #5 clock = !clock;
    $display("(%0d, %0d)", clocks, decoded);
  end
endmodule
"#;

#[test]
fn the_example_runs_alike_in_rust_and_under_icarus() {
    let params = Params::from_toml(PARAMETERS).unwrap();
    let (clocks, decoded) = link::run(Link::new(&params));
    // t + eta − 1 = 6 errors are within reach.
    assert_eq!(decoded, 7);

    let files = [("link.v", &*generate_verilog(&Link::new(&params))), ("bench.v", BENCH)];
    let printed = common::run_on(&chasegen_hdlgen::rtl(&params), &files, "iverilog -s bench *.v rtl/*.v && vvp a.out");
    assert_eq!(printed.trim(), format!("({clocks}, {decoded})"));
}

#[test]
#[should_panic(expected = "need Decoder<64, 8>, not Decoder<32, 8>")]
fn wrong_port_sizes_are_refused() {
    Decoder::<32, 8>::new(&Params::from_toml(PARAMETERS).unwrap());
}
