// Expands a vertex's kept element into the coefficients that the root search needs.
//
// It replays the steps that led to the vertex on the key equation's basis, with the discrepancies that the walk
// found. The two polynomials sit in rings, lowest coefficient first, which turn once per step: <{ search.terms }> clocks.
module <{ name }>_locator_builder (
    input  wire clk_i,
    input  wire run_i,  // low starts again
    input  wire <{ bus(count_bits) }> depth_i,  // steps to replay, at least one

    output wire <{ bus(search.term_bits) }> next_index_o,
    input  wire <{ bus(2 * m) }> coefficients_i,  // the key equation's {raised, kept} from there, a clock later
    output wire <{ bus(search.depth_bits) }> replay_depth_o,
    input  wire <{ bus(3 * m + 1) }> replay_step_i,  // {pivot_is_kept, x, discrepancies} from there

    output wire done_o,
    output wire <{ bus(search.terms * m) }> locator_o  // element i is the coefficient of X^i
);

  localparam M = <{ m }>;
  localparam TERMS = <{ search.terms }>;

  // A turn is counted as the coefficients enter element 0, a clock ahead of the multipliers.
  reg <{ bus(count_bits) }> turns_q;
  reg first_turn_q;
  reg first_q;  // coefficient 0 enters
  reg done_q;

  reg [TERMS*M-1:0] kept_q;
  reg [TERMS*M-1:0] raised_q;
  reg [2*M-1:0] pivot_delay_q;
  reg [2*M-1:0] discrepancies_q;
  reg [M-1:0] square_q;
  reg pivot_is_kept_q;

  wire turning = run_i && !done_q;
  wire <{ bus(search.term_bits) }> index;
  wire last;
  wire [M-1:0] kept;
  wire [M-1:0] pivot;
  wire [M-1:0] scaled_pivot;

  <{ name }>_beat_counter #(.BITS(<{ search.term_bits }>)) counter (
      .clk_i(clk_i),
      .rst_ni(run_i),
      .last_beat_i(<{ number(search.term_bits, search.terms - 1) }>),
      .step_i(!done_q),
      .beat_o(index),
      .last_o(last)
  );

  always @(posedge clk_i) begin
    if (!run_i) begin
      turns_q <= <{ number(count_bits, 0) }>;
      first_turn_q <= 1'b1;
      first_q <= 1'b1;
      done_q <= 1'b0;
    end else if (!done_q) begin
      if (last) begin
        turns_q <= turns_q + 1'b1;
        first_turn_q <= 1'b0;
      end
      first_q <= last;
      done_q <= turns_q == depth_i;
    end
  end

  <{ name }>_eliminator eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(kept_q[0+:M]),
      .raised_i(raised_q[0+:M]),
      .kept_o(kept),
      .pivot_o(pivot)
  );

  <{ name }>_gf_multiplier pivot_multiplier (
      .scalar_i(square_q),
      .elements_i(pivot),
      .products_o(scaled_pivot)
  );

  // raised <- (X^2 + x) * pivot
  always @(posedge clk_i) begin
    if (turning) begin
      kept_q <= {kept, kept_q[TERMS*M-1:M]};
      raised_q <= {scaled_pivot ^ pivot_delay_q[0+:M], raised_q[TERMS*M-1:M]};
      if (first_turn_q) {raised_q[0+:M], kept_q[0+:M]} <= coefficients_i;
      if (first_q) {pivot_is_kept_q, square_q, discrepancies_q} <= replay_step_i;
      pivot_delay_q <= first_q ? {2*M{1'b0}} : {pivot, pivot_delay_q[M+:M]};
    end
  end

  assign next_index_o = run_i ? index + 1'b1 : <{ number(search.term_bits, 0) }>;
  assign replay_depth_o = turns_q[<{ search.depth_bits - 1 }>:0];
  assign done_o = done_q;
  assign locator_o = kept_q;

endmodule
