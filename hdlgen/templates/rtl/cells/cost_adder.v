// Adds up the reliabilities of a beat's flips. Groups of lanes are summed before a register, and the groups after it.
module <{ name }>_cost_adder #(
    parameter LANES = 1,  // positions in a beat
    parameter GROUP = 1,  // lanes in a group
    parameter BITS = 1  // bits of a cost; a larger sum wraps
) (
    input  wire clk_i,
    input  wire valid_i,  // low makes the cost zero
    input  wire [LANES-1:0] flips_i,
    input  wire [LANES*<{ reliability_bits }>-1:0] reliabilities_i,
    output wire [BITS-1:0] cost_o  // a clock later
);

  localparam RELIABILITY_BITS = <{ reliability_bits }>;
  localparam GROUPS = LANES / GROUP;

  reg [GROUPS*BITS-1:0] group_costs_q;

  function [GROUPS*BITS-1:0] group_costs(input [LANES-1:0] flips, input [LANES*RELIABILITY_BITS-1:0] weights);
    integer lane;
    reg [RELIABILITY_BITS-1:0] weight;
    begin
      group_costs = {GROUPS*BITS{1'b0}};
      for (lane = 0; lane < LANES; lane = lane + 1) begin
        weight = weights[lane*RELIABILITY_BITS+:RELIABILITY_BITS] & {RELIABILITY_BITS{flips[lane]}};
        group_costs[lane/GROUP*BITS+:BITS] = group_costs[lane/GROUP*BITS+:BITS] + {{BITS-RELIABILITY_BITS{1'b0}}, weight};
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

  always @(posedge clk_i) group_costs_q <= valid_i ? group_costs(flips_i, reliabilities_i) : {GROUPS*BITS{1'b0}};

  assign cost_o = sum_of(group_costs_q);

endmodule
