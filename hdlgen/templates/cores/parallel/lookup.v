// Gives the reliability of the position that has a locator, <{ shape.lookup_clocks }> clocks later, and zero if there is none.
// It keeps a copy of two frames: one is written while the other is read.
module <{ name }>_lookup (
    input  wire clk_i,

    input  wire write_i,
    input  wire <{ bus(beat_bits + 1) }> write_address_i,  // {half, beat}; the other half is read, two clocks after locator_i
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,

    input  wire <{ bus(m) }> locator_i,
    output wire <{ bus(reliability_bits) }> reliability_o
);

  localparam BEAT_BITS = <{ beat_bits }>;

  wire [BEAT_BITS-1:0] beat;
  wire <{ bus(shape.key_bits) }> key;

  <{ name }>_places places (.clk_i(clk_i), .key_i(locator_i), .value_o({beat, key}));

  (* no_rw_check, ramstyle = "no_rw_check"<% if beat_bits >= 5 && (width * reliability_bits) << (beat_bits + 1) >= 512 %>, ram_style = "block"<% endif %> *)
  reg <{ bus(width * reliability_bits) }> memory[0:2**(BEAT_BITS+1)-1];
  reg <{ bus(width * reliability_bits) }> fetched_q;

  always @(posedge clk_i) begin
    if (write_i) memory[write_address_i] <= reliabilities_i;
  end

  always @(posedge clk_i) fetched_q <= memory[{!write_address_i[BEAT_BITS], beat}];

  <{ name }>_picker picker (.clk_i(clk_i), .key_i(key), .reliabilities_i(fetched_q), .reliability_o(reliability_o));

endmodule
