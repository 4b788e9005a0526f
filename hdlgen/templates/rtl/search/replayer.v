<%- import "macros.v" as shared -%>
// Works out the coefficients of a vertex's kept element, for the root search.
//
// It starts from kept = 1 and raised = Y, takes the key equation's steps, and then those that led to the vertex. It does
// not wait for a request to take the former. The two polynomials sit in rings, lowest coefficient first, which turn once
// per step: <{ walk.replay_fold }> clocks, with <{ walk.replay_lanes }> coefficient<{ plural(walk.replay_lanes) }> a clock.
//
// The walk's points are Y = b * X, where X is the root search's point for the same position.
module <{ name }>_replayer (
    input  wire clk_i,
    input  wire restart_i,
<{- shared::code_port() }>
    input  wire <{ bus(key_step_bits()) }> key_steps_i,

    input  wire request_i,
    input  wire <{ bus(count_bits) }> depth_i,  // steps to the vertex, at least one
    output wire <{ bus(search.depth_bits) }> replay_depth_o,
    input  wire <{ bus(3 * m + 1) }> replay_step_i,  // {pivot_is_kept, x, discrepancies} from there

    output wire done_o,
    output wire <{ bus(search.terms * m) }> locator_o  // element i is the coefficient of X^i
);

  localparam M = <{ m }>;
  localparam LANES = <{ walk.replay_lanes }>;
  localparam RING = <{ walk.replay_fold }> * LANES * M;

  // ---- The step

  reg turning_q;
  reg <{ bus(count_bits) }> replayed_q;  // steps of the walk that have been fetched
  reg more_q;  // these two follow replayed_q a clock late, which a turn leaves time for
  reg all_q;
  reg done_q;
  reg [2*M-1:0] discrepancies_q;
  reg [M-1:0] square_q;
  reg pivot_is_kept_q;

  wire solved;
  wire key_pivot_is_kept;
  wire [2*M-1:0] key_discrepancies;
  wire <{ bus(bits_for(walk.replay_fold - 1)) }> unused_phase;
  wire last;
  wire free = !turning_q || last;
  wire fetch = free && (!solved || more_q);

  <{ name }>_key_steps key_steps (
      .clk_i(clk_i),
      .run_i(!restart_i),
<{- shared::code("code_i") }>
      .steps_i(key_steps_i),
      .next_i(free && !solved),
      .ended_o(solved),
      .pivot_is_kept_o(key_pivot_is_kept),
      .discrepancies_o(key_discrepancies)
  );

  <{ name }>_beat_counter #(.BITS(<{ bits_for(walk.replay_fold - 1) }>)) phase_counter (
      .clk_i(clk_i),
      .rst_ni(!restart_i),
      .last_beat_i(<{ number(bits_for(walk.replay_fold - 1), walk.replay_fold - 1) }>),
      .step_i(turning_q),
      .beat_o(unused_phase),
      .last_o(last)
  );

  always @(posedge clk_i) begin
    if (restart_i) begin
      {turning_q, more_q, all_q, done_q} <= 4'b0;
      replayed_q <= <{ number(count_bits, 0) }>;
    end else begin
      turning_q <= fetch || !free;
      if (fetch && solved) replayed_q <= replayed_q + 1'b1;
      more_q <= request_i && replayed_q != depth_i;
      all_q <= request_i && replayed_q == depth_i;
      done_q <= all_q && free;
    end
    if (free) begin
      {pivot_is_kept_q, square_q, discrepancies_q} <= solved ? replay_step_i : {key_pivot_is_kept, {M{1'b0}}, key_discrepancies};
    end
  end

  // ---- The rings: raised <- (Y^2 + x) * pivot

  reg [RING-1:0] kept_q;
  reg [RING-1:0] raised_q;
  reg [2*M-1:0] pivot_delay_q;

<{ shared::by_code("b", codes().replay_stretch(1, search.roots), "code_i") }>
<{ shared::by_code("b_squared", codes().replay_stretch(2, search.roots), "code_i") }>
  wire [LANES*M-1:0] next_kept;
  wire [LANES*M-1:0] pivot;
  wire [(LANES+2)*M-1:0] shifted_pivot = {pivot, pivot_delay_q};
  wire [LANES*M-1:0] times_x;
  wire [LANES*M-1:0] times_y_squared;
<%- if several() %>
  reg  [M-1:0] b_squared_q;

  always @(posedge clk_i) b_squared_q <= b_squared;
<%- endif %>

  <{ name }>_eliminator #(.LANES(LANES)) eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(kept_q[0+:LANES*M]),
      .raised_i(raised_q[0+:LANES*M]),
      .kept_o(next_kept),
      .pivot_o(pivot)
  );

  <{ name }>_gf_multiplier #(.LANES(LANES)) pivot_multiplier (
      .scalar_i(square_q),
      .elements_i(pivot),
      .products_o(times_x)
  );

  <{ name }>_gf_multiplier #(.LANES(LANES)) stretch_multiplier (
      .scalar_i(<% if several() %>b_squared_q<% else %>b_squared<% endif %>),
      .elements_i(shifted_pivot[0+:LANES*M]),
      .products_o(times_y_squared)
  );

  always @(posedge clk_i) begin
    if (restart_i) begin
      kept_q <= {{RING-1{1'b0}}, 1'b1};
      raised_q <= {{RING-M{1'b0}}, b} << M;
    end else if (turning_q) begin
      kept_q <= {next_kept, kept_q[RING-1:LANES*M]};
      raised_q <= {times_x ^ times_y_squared, raised_q[RING-1:LANES*M]};
    end
    pivot_delay_q <= free ? {2*M{1'b0}} : shifted_pivot[LANES*M+:2*M];
  end

  assign replay_depth_o = replayed_q[<{ search.depth_bits - 1 }>:0];
  assign done_o = done_q;
  assign locator_o = kept_q[0+:<{ search.terms }>*M];

endmodule
