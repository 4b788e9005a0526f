<%- import "macros.v" as shared -%>
// Keeps the best candidate: the least cost, and among equal costs the least mask.
//
// A trial is a candidate if its locator has as many roots as its degree. Its cost is the sum of the reliabilities
// of its flips, and its mask has bit r set if it flips the weak position of rank r.
// The hard decoder's candidate, if it competes, is weighed first, while the weakest positions are chosen.
module <{ name }>_judge (
    input  wire clk_i,
    input  wire run_i,  // low forgets the best
<{- shared::code_port() }>
    input  wire <{ bus(count_bits) }> t_i,

    input  wire <{ bus(eta * beat_bits) }> weak_beats_i,  // by rank
    input  wire <{ bus(eta * lane_bits) }> weak_lanes_i,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // with each beat of flips

    input  wire hard_found_i,
    input  wire hard_stands_i,  // the line applies its flips; if not, they are a patch like a trial's
    input  wire <{ bus(count_bits) }> hard_excess_i,  // signed: its BCH flips less t
    input  wire hard_beat_i,
    input  wire <{ bus(width) }> hard_flips_i,  // with hard_beat_i, and with each beat of a trial
    input  wire <{ bus(eta) }> hard_mask_i,
    input  wire hard_done_i,  // from two clocks or more after the last beat

    // The vertex that asks for a trial; steady from a clock before request_i rises
    input  wire request_i,
    input  wire <{ bus(count_bits) }> depth_i,
    input  wire <{ bus(eta) }> path_i,
    output wire known_o,  // that vertex's trial would only give the best candidate again

    input  wire start_i,  // its trial starts
    input  wire <{ bus(tally_bits) }> tally_i,  // the tally with which that trial gives a candidate
    output wire busy_o,
    input  wire trial_beat_i,
    input  wire <{ bus(width) }> trial_flips_i,
    input  wire trial_done_i,
    input  wire <{ bus(tally_bits) }> trial_tally_i,

    output wire patch_beat_o,
    output wire <{ bus(width) }> patch_flips_o,
    output wire <{ bus(cost_bits()) }> best_cost_o,
    output wire improved_o,  // the latest patch is the best so far
    output wire <{ bus(count_bits) }> improved_flips_o
);

  localparam ETA = <{ eta }>;
  localparam WIDTH = <{ width }>;
  localparam BITS = <{ count_bits }>;
  localparam BEAT_BITS = <{ beat_bits }>;
  localparam LANE_BITS = <{ lane_bits }>;
  localparam COST_BITS = <{ cost_bits() }>;
  localparam [0:0] HARD_COMPETES = 1'b<{ bit(search.hard_competes) }>;
  localparam [0:0] WEIGHS_HARD_FLIPS = 1'b<{ bit(weighs_hard_flips()) }>;  // 1 if max-cost can refuse the hard decoder's flips

  // ---- Weigh a trial as its beats go by

  reg busy_q;
  reg [BITS-1:0] excess_q;  // its BCH flips less t, if it is a candidate
  reg <{ bus(tally_bits) }> tally_q;
  reg [COST_BITS-1:0] beat_cost_q;
  reg [COST_BITS-1:0] cost_q;
  reg [ETA-1:0] mask_q;

  // A trial that the last search left running is ignored.
  wire trial_beat = busy_q && trial_beat_i;
  wire hard_beat = HARD_COMPETES && hard_beat_i;
  wire [WIDTH-1:0] flips = trial_beat ? trial_flips_i : hard_beat ? hard_flips_i : {WIDTH{1'b0}};
  wire [BEAT_BITS-1:0] beat;
  wire unused_last_beat;
  wire [ETA-1:0] weak_flips;
  wire [COST_BITS-1:0] beat_cost;
<{ shared::frame_counter("counter", codes().last_beat(width), "code_i", reset="run_i", step="trial_beat", beat="beat", last="unused_last_beat") }>

  genvar rank;
  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_rank
      assign weak_flips[rank] =
          weak_beats_i[rank*BEAT_BITS+:BEAT_BITS] == beat && trial_flips_i[weak_lanes_i[rank*LANE_BITS+:LANE_BITS]];
    end
  endgenerate

  <{ name }>_cost_adder #(.LANES(WIDTH), .GROUP(<{ width.min(2) }>), .BITS(COST_BITS)) adder (
      .clk_i(clk_i),
      .valid_i(run_i),
      .flips_i(flips),
      .reliabilities_i(reliabilities_i),
      .cost_o(beat_cost)
  );

  always @(posedge clk_i) begin
    beat_cost_q <= run_i ? beat_cost : {COST_BITS{1'b0}};
    cost_q <= !run_i || start_i ? {COST_BITS{1'b0}} : cost_q + beat_cost_q;
    mask_q <= busy_q ? mask_q | weak_flips & {ETA{trial_beat_i}} : {ETA{1'b0}};
    if (start_i) begin
      excess_q <= depth_i;
      tally_q <= tally_i;
    end
  end

  // ---- Compare it with the best

  reg counted_q;  // the trial's count came a clock ago, and its cost is complete
  reg candidate_q;
  reg improved_q;
  reg found_q;
  reg [COST_BITS-1:0] best_cost_q;
  reg [ETA-1:0] best_mask_q;
  reg [BITS-1:0] best_excess_q;
  reg [1:0] hard_done_q;
<%- if let Some(limit) = search.max_cost %>

  wire affordable = cost_q <= <{ number(cost_bits(), limit) }>;  // the cost is within max-cost
<%- else %>

  wire affordable = 1'b1;  // costs have no limit
<%- endif %>
  wire hard_is_candidate = hard_done_q == 2'b01 && hard_found_i && (hard_stands_i || affordable);
  wire weighing_hard = HARD_COMPETES && !hard_done_q[1];
  wire hard_patch = WEIGHS_HARD_FLIPS && !hard_stands_i;
  wire better = candidate_q && affordable && (!found_q || {cost_q, mask_q} < {best_cost_q, best_mask_q});

  always @(posedge clk_i) begin
    if (!run_i) begin
      busy_q <= 1'b0;
      counted_q <= 1'b0;
      improved_q <= 1'b0;
      found_q <= 1'b0;
    end else begin
      busy_q <= start_i || (busy_q && !improved_q && !(counted_q && !better));
      counted_q <= busy_q && trial_done_i;
      improved_q <= counted_q && better;
      found_q <= found_q || improved_q || hard_is_candidate;
    end
  end

  always @(posedge clk_i) begin
    candidate_q <= trial_tally_i == tally_q;
    hard_done_q <= run_i ? {hard_done_q[0], hard_done_i} : 2'b0;
    if (weighing_hard || improved_q) begin
      best_cost_q <= cost_q;
      {best_mask_q, best_excess_q} <= weighing_hard ? {hard_mask_i, hard_excess_i} : {mask_q, excess_q};
    end
  end

  // ---- Spare a vertex its trial
  //
  // The best candidate's locator, times a square for each of the vertex's positions that it does not flip, vanishes
  // at them all. If that product's degree is at most t + depth, it is what the vertex holds.

  reg [BITS-1:0] outside_q;  // the vertex's positions that the best candidate does not flip
  reg [BITS-1:0] slack_q;  // signed: the depth less the best candidate's excess
  reg comparable_q;
  reg known_q;

  function [BITS-1:0] ones_in(input [ETA-1:0] ranks);
    integer place;
    begin
      ones_in = {BITS{1'b0}};
      for (place = 0; place < ETA; place = place + 1) ones_in = ones_in + {{BITS-1{1'b0}}, ranks[place]};
    end
  endfunction

  always @(posedge clk_i) begin
    outside_q <= ones_in(path_i & ~best_mask_q);
    slack_q <= depth_i - best_excess_q;
    comparable_q <= found_q;
    known_q <= request_i && comparable_q && $signed(outside_q << 1) <= $signed(slack_q);
  end

  assign known_o = known_q;
  assign busy_o = busy_q;
  assign patch_beat_o = trial_beat || (hard_patch && hard_beat);
  assign patch_flips_o = flips ^ (hard_found_i && !hard_patch ? hard_flips_i : {WIDTH{1'b0}});  // it undoes the line's flips
  assign best_cost_o = best_cost_q;
  assign improved_o = run_i && (improved_q || (hard_patch && hard_is_candidate));
  assign improved_flips_o = hard_patch && !busy_q ? t_i + 1'b1 : tally_q[0+:BITS];

`ifdef FORMAL
  always @(posedge clk_i) if (run_i && start_i) one_trial_at_a_time : assert (!busy_q);
`endif

endmodule
