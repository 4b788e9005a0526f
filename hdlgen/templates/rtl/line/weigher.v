// Adds up the reliabilities of the hard decoder's flips as they are found.
// The frame buffer's one read port is taken, so the reliabilities wait in a ring of their own, which is as long.
module <{ name }>_weigher (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire push_i,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,

    // The hard passes
    input  wire fetch_i,  // a beat of flips is two clocks away
    input  wire beat_i,
    input  wire <{ bus(width) }> flips_i,
    input  wire done_i,  // two clocks after a pass's last beat

    output wire <{ bus(cost_bits()) }> cost_o  // with done_i; that of a pass which fails may wrap
);

  localparam WIDTH = <{ width }>;
  localparam RELIABILITY_BITS = <{ reliability_bits }>;
  localparam ADDRESS_BITS = <{ bits_for(words - 1) }>;
  localparam BITS = <{ cost_bits() }>;  // bits of a cost

  wire [ADDRESS_BITS-1:0] tail;
  wire [ADDRESS_BITS-1:0] head;
  wire [1:0] unused_wraps;
  wire [WIDTH*RELIABILITY_BITS-1:0] reliabilities;
<%- for (end, step) in [("tail", "push_i"), ("head", "fetch_i")] %>

  <{ name }>_beat_counter #(.BITS(ADDRESS_BITS)) <{ end }>_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(<{ number(bits_for(words - 1), words - 1) }>),
      .step_i(<{ step }>),
      .beat_o(<{ end }>),
      .last_o(unused_wraps[<{ loop.index0 }>])
  );
<%- endfor %>

  <{ name }>_ram #(.WIDTH(WIDTH * RELIABILITY_BITS), .WORDS(<{ words }>), .ADDRESS_BITS(ADDRESS_BITS)) ram (
      .clk_i(clk_i),
      .write_i(push_i),
      .write_address_i(tail),
      .write_data_i(reliabilities_i),
      .read_i(1'b1),
      .read_address_i(head),
      .read_data_o(reliabilities)
  );

  reg  [BITS-1:0] cost_q;
  wire [BITS-1:0] beat_cost;

  <{ name }>_cost_adder #(.LANES(WIDTH), .GROUP(<{ cost_group(width) }>), .BITS(BITS)) adder (
      .clk_i(clk_i),
      .valid_i(rst_ni && beat_i),
      .flips_i(flips_i),
      .reliabilities_i(reliabilities),
      .cost_o(beat_cost)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) cost_q <= {BITS{1'b0}};
    else cost_q <= (done_i ? {BITS{1'b0}} : cost_q) + beat_cost;
  end

  assign cost_o = cost_q;

endmodule
