<%- import "macros.v" as shared -%>
<%- let parts = width / search.roots.width -%>
// Weighs each trial as its beats go by, and keeps the best candidate: the least cost, and among equal costs the least mask.
//
// A trial's cost is the sum of the reliabilities of its flips, and its mask has bit r set if it flips the weak position
// of rank r. The best starts as the hard decoder's candidate, if there is one.
module <{ name }>_appraiser (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    input  wire hard_found_i,
    input  wire <{ bus(cost_bits()) }> hard_cost_i,
    input  wire <{ bundles().weak_list().bus() }> weak_list_i,

    input  wire busy_i,  // high from a trial's start to its verdict
    input  wire beat_i,
    input  wire <{ bus(search.roots.width) }> flips_i,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // the frame's beat in which those flips lie
    input  wire <{ bus(width) }> hard_flips_i,
    output wire <{ bus(search.roots.width) }> patch_flips_o,  // they also undo the hard decoder's

    // From three clocks after the trial's last beat
    output wire better_o,
    output wire cheap_o,
    input  wire keep_i,
    output wire holds_o  // there is a best
);

  localparam ETA = <{ eta }>;
  localparam PARTS = <{ parts }>;  // a trial's beats in one of the frame's
  localparam LANES = <{ search.roots.width }>;  // positions in a trial's beat
  localparam WEIGHT_BITS = LANES * <{ reliability_bits }>;  // their reliabilities
  localparam BEAT_BITS = <{ beat_bits }>;
  localparam LANE_BITS = <{ lane_bits }>;
  localparam COST_BITS = <{ cost_bits() }>;

<{ shared::unpack(bundles().weak_list(), "weak", "weak_list_i") }>
  wire unused_reliabilities = ^weak_reliabilities;

  // ---- Where the trial's beat lies in the frame

  reg [PARTS-1:0] part_q;  // one-hot
  reg [BEAT_BITS-1:0] beat_q;

  wire [LANES-1:0] hard_flips;
  wire [WEIGHT_BITS-1:0] weights;

  always @(posedge clk_i) begin
    if (!busy_i) begin
      part_q <= <{ one_hot(parts, 0) }>;
      beat_q <= {BEAT_BITS{1'b0}};
    end else if (beat_i) begin
      part_q <= <{ rotated("part_q", parts) }>;
      if (part_q[PARTS-1]) beat_q <= beat_q + 1'b1;
    end
  end

  function [LANES+WEIGHT_BITS-1:0] part_of(input [PARTS-1:0] part, input [PARTS*LANES-1:0] flips, input [PARTS*WEIGHT_BITS-1:0] all);
    integer each;
    begin
      part_of = {LANES+WEIGHT_BITS{1'b0}};
      for (each = 0; each < PARTS; each = each + 1) begin
        part_of = part_of | {LANES+WEIGHT_BITS{part[each]}} & {flips[each*LANES+:LANES], all[each*WEIGHT_BITS+:WEIGHT_BITS]};
      end
    end
  endfunction

  assign {hard_flips, weights} = part_of(part_q, hard_flips_i, reliabilities_i);

  // ---- Its cost and its mask

  reg weighing_q;
  reg [LANES-1:0] flips_q;
  reg [WEIGHT_BITS-1:0] weights_q;
  reg [ETA-1:0] here_q;  // by rank: that weak position lies in those lanes
  reg [COST_BITS-1:0] cost_q;
  reg [ETA-1:0] mask_q;

  wire [COST_BITS-1:0] beat_cost;
  wire [PARTS*LANES-1:0] lanes;  // of the frame's beat, those that the trial's has
  wire [PARTS*LANES-1:0] spread_flips = {PARTS{flips_q}};
  wire [ETA-1:0] here;
  wire [ETA-1:0] weak_flips;

  genvar index;
  generate
    for (index = 0; index < PARTS; index = index + 1) begin : g_part
      assign lanes[index*LANES+:LANES] = {LANES{part_q[index]}};
    end
    for (index = 0; index < ETA; index = index + 1) begin : g_rank
      wire [LANE_BITS-1:0] lane = weak_lanes[index*LANE_BITS+:LANE_BITS];

      assign here[index] = weak_beats[index*BEAT_BITS+:BEAT_BITS] == beat_q && lanes[lane];
      assign weak_flips[index] = weighing_q && here_q[index] && spread_flips[lane];
    end
  endgenerate

  <{ name }>_cost_adder #(.LANES(LANES), .GROUP(<{ cost_group(search.roots.width) }>), .BITS(COST_BITS)) adder (
      .clk_i(clk_i),
      .valid_i(weighing_q),
      .flips_i(flips_q),
      .reliabilities_i(weights_q),
      .cost_o(beat_cost)
  );

  always @(posedge clk_i) begin
    {weighing_q, flips_q, weights_q, here_q} <= {beat_i, flips_i, weights, here};
    cost_q <= busy_i ? cost_q + beat_cost : {COST_BITS{1'b0}};
    mask_q <= busy_i ? mask_q | weak_flips : {ETA{1'b0}};
  end

  // ---- The best

  reg holds_q;
  reg [COST_BITS+ETA-1:0] best_q;

  always @(posedge clk_i) begin
    if (!run_i) {holds_q, best_q} <= {hard_found_i, hard_cost_i, weak_flipped};
    else if (keep_i) {holds_q, best_q} <= {1'b1, cost_q, mask_q};
  end

  assign patch_flips_o = flips_i ^ (hard_flips & {LANES{hard_found_i}});
  assign better_o = !holds_q || {cost_q, mask_q} < best_q;
  assign cheap_o = cost_q <= <{ number(cost_bits(), most) }>;
  assign holds_o = holds_q;

endmodule
