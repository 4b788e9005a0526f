// Tries one test pattern every clock: flips it, decodes the result, and adds up what all those flips cost.
// The candidate appears <{ shape.tester_clocks }> clocks after its turn. Of two candidates, the better is the lesser number.
//
// The solver may flip a position of the pattern back. That position is then paid for twice, but the flips are right,
// and another pattern finds the same flips at their true cost.
module <{ name }>_tester #(
    parameter <{ bus(shape.turns * eta) }> PATTERNS = 0  // the mask that each turn tries
) (
    input  wire clk_i,

    // Clock 0
    input  wire <{ bus(shape.turn_bits) }> turn_i,
    input  wire <{ bus(shape.check_bits) }> checks_i,  // the frame's checks
    input  wire <{ bus(eta * shape.check_bits) }> columns_i,  // the weak positions' columns, by rank

    // Clock <{ shape.solved_clocks }>
    input  wire <{ bus(shape.turn_bits) }> late_turn_i,
    input  wire <{ bus(eta * m) }> weak_locators_i,
    input  wire <{ bus((eta + 1) * reliability_bits) }> weak_costs_i,  // by rank, and then the extension bit's
    output wire <{ bus(t * m) }> roots_o,  // the locators of the solver's flips

    // Clock <{ shape.solved_clocks + shape.lookup_clocks }>
    input  wire <{ bus(t * reliability_bits) }> root_costs_i,

    output wire <{ bus(shape.candidate_bits) }> candidate_o  // {rejected, second choice, cost, mask, extension, locators that are not weak}
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;
  localparam ETA = <{ eta }>;
  localparam R = <{ reliability_bits }>;
  localparam TURNS = <{ shape.turns }>;
  localparam CHECK_BITS = <{ shape.check_bits }>;
  localparam COST_BITS = <{ shape.cost_bits }>;

  // ---- The pattern, a rank at a time, so that synthesis sees which ranks are fixed or the same as another tester's

  wire [ETA-1:0] pattern;
  wire [ETA-1:0] late_pattern;

  genvar rank, turn;
  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_rank
      wire [TURNS-1:0] flips;
      wire varies = flips != {TURNS{flips[0]}};

      for (turn = 0; turn < TURNS; turn = turn + 1) begin : g_turn
        assign flips[turn] = PATTERNS[turn*ETA+rank];
      end

      assign pattern[rank] = varies ? flips[turn_i] : flips[0];
      assign late_pattern[rank] = varies ? flips[late_turn_i] : flips[0];
    end
  endgenerate

  function [COST_BITS-1:0] cost_of(input [R-1:0] reliability, input flipped);
    cost_of = {{COST_BITS-R{1'b0}}, reliability & {R{flipped}}};
  endfunction

  // ---- Clocks 1 to <{ shape.solved_clocks }>: flip and decode

  reg  [CHECK_BITS-1:0] checks_q;
  wire found;
  wire hard;
  wire extension;

  always @(posedge clk_i) checks_q <= checks_i<% for rank in (0..eta).rev() %>
      ^ {CHECK_BITS{pattern[<{ rank }>]}} & columns_i[<{ rank }>*CHECK_BITS+:CHECK_BITS]<% endfor %>;

  <{ name }>_solver solver (
      .clk_i(clk_i),
      .checks_i(checks_q),
      .found_o(found),
      .hard_o(hard),
      .locators_o(roots_o),
      .extension_o(extension)
  );

  // ---- Two clocks, while the roots are looked up: the cost of the other flips, and the roots that are weak positions

  reg [COST_BITS-1:0] low_cost_q;
  reg [COST_BITS-1:0] high_cost_q;
  reg [COST_BITS-1:0] extension_cost_q;
  reg [T*ETA-1:0] hits_q;  // for each root, the rank that it has, if any
  reg [T*M-1:0] roots_q;
  reg [ETA-1:0] pattern_q;
  reg [2:0] flags_q;
  integer root, weak_rank;

  always @(posedge clk_i) begin
    low_cost_q <= {COST_BITS{1'b0}}<% for rank in 0..eta / 2 %>
        + cost_of(weak_costs_i[<{ rank }>*R+:R], late_pattern[<{ rank }>])<% endfor %>;
    high_cost_q <= {COST_BITS{1'b0}}<% for rank in eta / 2..eta %>
        + cost_of(weak_costs_i[<{ rank }>*R+:R], late_pattern[<{ rank }>])<% endfor %>;
    extension_cost_q <= cost_of(weak_costs_i[ETA*R+:R], extension);
    for (root = 0; root < T; root = root + 1) begin
      for (weak_rank = 0; weak_rank < ETA; weak_rank = weak_rank + 1) begin
        hits_q[root*ETA+weak_rank] <= roots_o[root*M+:M] == weak_locators_i[weak_rank*M+:M];
      end
    end
    roots_q   <= roots_o;
    pattern_q <= late_pattern;
    flags_q   <= {found, hard && late_pattern == {ETA{1'b0}}, extension};
  end

  wire [COST_BITS-1:0] known_cost_d = low_cost_q + high_cost_q + extension_cost_q;
  wire [ETA-1:0] mask_d = pattern_q<% for root in 0..t %> ^ hits_q[<{ root }>*ETA+:ETA]<% endfor %>;
  wire [T*M-1:0] others_d = {<% for root in (0..t).rev() %>|hits_q[<{ root }>*ETA+:ETA] ? {M{1'b0}} : roots_q[<{ root }>*M+:M]<% if !loop.last %>, <% endif %><% endfor %>};

  wire is_found;
  wire is_hard;  // this is the hard decoder's own answer
  wire flips_extension;
  wire [COST_BITS-1:0] known_cost;
  wire [ETA-1:0] mask;
  wire [T*M-1:0] others;

  <{ name }>_pipe #(.WIDTH(3 + COST_BITS + ETA + T*M), .CLOCKS(<{ shape.lookup_clocks - 1 }>)) pipe (
      .clk_i(clk_i),
      .data_i({flags_q, known_cost_d, mask_d, others_d}),
      .data_o({is_found, is_hard, flips_extension, known_cost, mask, others})
  );

  // ---- The candidate

  wire [COST_BITS-1:0] cost = known_cost<% for root in 0..t %> + {{COST_BITS-R{1'b0}}, root_costs_i[<{ root }>*R+:R]}<% endfor %>;
<%- if shape.trusts_hard %>
  wire second_choice = !is_hard;  // the hard decoder's answer wins at any cost
<%- else %>
  wire second_choice = 1'b0;  // cost alone decides
<%- endif %>
  reg <{ bus(shape.candidate_bits) }> candidate_q;

  always @(posedge clk_i) candidate_q <= {!is_found, second_choice, cost, mask, flips_extension, others};
<%- if let Some(limit) = shape.max_cost %>

  // Only the hard decoder's answer may cost more than max-cost.
  reg  exempt_q;
  wire too_dear = candidate_q[ETA+1+T*M+:COST_BITS] > <{ number(shape.cost_bits, limit) }> && !exempt_q;
  reg  <{ bus(shape.candidate_bits) }> checked_q;

  always @(posedge clk_i) begin
    exempt_q  <= is_hard;
    checked_q <= candidate_q | {too_dear, <{ number(shape.candidate_bits - 1, 0) }>};
  end

  assign candidate_o = checked_q;
<%- else %>
<%- if !shape.trusts_hard %>

  wire unused_is_hard = is_hard;
<%- endif %>

  assign candidate_o = candidate_q;
<%- endif %>

endmodule
