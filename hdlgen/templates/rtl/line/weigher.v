// Adds up the reliabilities of the hard decoder's flips as they are found, and says whether they cost at most <{ most }>.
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

    output wire cheap_o  // with done_i
);

  localparam WIDTH = <{ width }>;
  localparam RELIABILITY_BITS = <{ reliability_bits }>;
  localparam ADDRESS_BITS = <{ bits_for(words - 1) }>;
  localparam GROUP = <{ group }>;  // lanes that are added up in one clock
  localparam GROUPS = WIDTH / GROUP;
  localparam BITS = <{ cost_bits }>;  // of a cost; that of a pass which fails may wrap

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

  reg [GROUPS*BITS-1:0] group_costs_q;
  reg [BITS-1:0] cost_q;

  function [GROUPS*BITS-1:0] group_costs(input [WIDTH-1:0] flips, input [WIDTH*RELIABILITY_BITS-1:0] weights);
    integer lane;
    reg [RELIABILITY_BITS-1:0] weight;
    begin
      group_costs = {GROUPS*BITS{1'b0}};
      for (lane = 0; lane < WIDTH; lane = lane + 1) begin
        weight = weights[lane*RELIABILITY_BITS+:RELIABILITY_BITS] & {RELIABILITY_BITS{flips[lane]}};
        group_costs[lane/GROUP*BITS+:BITS] = group_costs[lane/GROUP*BITS+:BITS] + <{ resize("weight", reliability_bits, cost_bits) }>;
      end
    end
  endfunction

  function [BITS-1:0] sum_of(input [GROUPS*BITS-1:0] costs);
    integer place;
    begin
      sum_of = {BITS{1'b0}};
      for (place = 0; place < GROUPS; place = place + 1) sum_of = sum_of + costs[place*BITS+:BITS];
    end
  endfunction

  always @(posedge clk_i) begin
    group_costs_q <= rst_ni && beat_i ? group_costs(flips_i, reliabilities) : {GROUPS*BITS{1'b0}};
    if (!rst_ni) cost_q <= {BITS{1'b0}};
    else cost_q <= (done_i ? {BITS{1'b0}} : cost_q) + sum_of(group_costs_q);
  end

  assign cheap_o = cost_q <= <{ number(cost_bits, most) }>;

endmodule
