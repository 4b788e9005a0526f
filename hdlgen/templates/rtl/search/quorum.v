// The trigger of a step's two patterns: the child, and its leaf, which adds rank 0.
//
// An error locator vanishes at every error, and the weakest positions beyond a pattern nearly always hold some more.
// So a pattern is worth a trial if its kept element is zero at <{ search.quorum }> or more of the *witnesses*: the positions of higher
// rank than any in the pattern. A leaf has no children, so its kept element is only tested here.
module <{ name }>_quorum (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the root
    input  wire go_i,  // low freezes everything
    input  wire <{ bus(walk.phases) }> at_i,  // one-hot: the clock of the step

    input  wire top_level_i,  // the edge starts at the root, so its rank is the pattern's highest
    input  wire <{ bus(2 * walk.lanes * m) }> child_i,  // on clock p + 2: the child's {raised, kept} in phase p
    input  wire <{ bus(2 * m) }> leaf_discrepancies_i,  // from clock 2
    output wire [1:0] met_o  // on clock PHASES + 4: {leaf, child}
);

  localparam M = <{ m }>;
  localparam LANES = <{ walk.lanes }>;
  localparam PHASES = <{ walk.phases }>;
  localparam QUORUM = <{ search.quorum }>;
  localparam [PHASES*LANES-1:0] LISTED = <{ low_ones(walk.phases * walk.lanes, search.witnesses) }>;  // the ranks that exist

  // ---- Clock p + 2: the two products whose sum is the leaf's kept element

  reg  [PHASES*LANES-1:0] witnesses_q;  // by rank
  reg  [2*LANES*M-1:0] products_q;
  reg  [LANES-1:0] child_zeros_q;
  wire [2*LANES*M-1:0] products;

  <{ name }>_gf_multiplier #(.LANES(LANES)) kept_multiplier (
      .scalar_i(leaf_discrepancies_i[M+:M]),
      .elements_i(child_i[0+:LANES*M]),
      .products_o(products[0+:LANES*M])
  );

  <{ name }>_gf_multiplier #(.LANES(LANES)) raised_multiplier (
      .scalar_i(leaf_discrepancies_i[0+:M]),
      .elements_i(child_i[LANES*M+:LANES*M]),
      .products_o(products[LANES*M+:LANES*M])
  );

  function [LANES-1:0] zeros_in(input [LANES*M-1:0] values);
    integer lane;
    begin
      zeros_in = {LANES{1'b0}};
      for (lane = 0; lane < LANES; lane = lane + 1) zeros_in[lane] = ~|values[lane*M+:M];
    end
  endfunction

  // The root's edges go by rising rank, so each of them leaves one witness fewer.
  always @(posedge clk_i) begin
    if (!run_i) witnesses_q <= LISTED << 1 & LISTED;
    else if (go_i && at_i[2] && top_level_i) witnesses_q <= witnesses_q << 1 & LISTED;
  end

  always @(posedge clk_i) begin
    if (go_i) {products_q, child_zeros_q} <= {products, zeros_in(child_i[0+:LANES*M])};
  end

  // ---- Clock p + 3: the zeros that count. Clock p + 4: how many they are so far.

  function [LANES-1:0] in_phase(input [PHASES*LANES-1:0] ranks, input [PHASES-1:0] at);
    integer phase;
    begin
      in_phase = {LANES{1'b0}};
      for (phase = 0; phase < PHASES; phase = phase + 1) begin
        in_phase = in_phase | {LANES{at[(phase+3)%PHASES]}} & ranks[phase*LANES+:LANES];
      end
    end
  endfunction

  wire [LANES-1:0] watched = in_phase(witnesses_q, at_i);
  wire [2*LANES-1:0] zeros = {zeros_in(products_q[0+:LANES*M] ^ products_q[LANES*M+:LANES*M]), child_zeros_q};

  genvar pattern;
  generate
    for (pattern = 0; pattern < 2; pattern = pattern + 1) begin : g_pattern
      reg  [LANES-1:0] zeros_q;
      reg  [QUORUM-1:0] count_q;  // bit j: more than j
      wire [QUORUM-1:0] count;

      <{ name }>_at_least #(.BITS(QUORUM + LANES), .MOST(QUORUM)) counter (
          .bits_i({at_i[4%PHASES] ? {QUORUM{1'b0}} : count_q, zeros_q}),
          .count_o(count)
      );

      always @(posedge clk_i) begin
        if (go_i) {count_q, zeros_q} <= {count, watched & zeros[pattern*LANES+:LANES]};
      end

      assign met_o[pattern] = count_q[QUORUM-1];
    end
  endgenerate

endmodule
