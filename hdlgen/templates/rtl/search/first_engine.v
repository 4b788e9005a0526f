<%- import "macros.v" as shared -%>
// Koetter iterations on values, <{ walk.phases }> clocks a step.
//
// A vertex is held as the values of its two elements at the <{ search.witnesses }> weakest position<{ plural(search.witnesses) }>. An edge's discrepancies are the
// parent's values at the edge's own position, whose square is x. Each position k then takes the step:
//
//   kept[k]   <- raised's discrepancy * kept[k] + kept's discrepancy * raised[k]
//   raised[k] <- (x[k] + x) * pivot[k]
//
// There are <{ walk.lanes }> lanes, and rank k is in lane k % LANES of phase k / LANES. Phase p is read from the parent's bank
// on the step's clock p, is multiplied on clock p + 1, and is written to the child's bank on clock p + 2.
// The next edge's discrepancies are picked out as they go by, so steps follow each other without a gap.
module <{ name }>_first_engine (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    // The weakest positions, in order of rank, before walk_i rises
    input  wire point_valid_i,
    input  wire <{ bus(search.rank_bits) }> point_rank_i,
    input  wire <{ bus(m) }> point_square_i,  // x = z^2
    input  wire <{ bus(2 * m) }> point_values_i,  // the root's {raised, kept}

    input  wire walk_i,
    input  wire go_i,  // low freezes everything
    input  wire <{ bus(walk.phases) }> at_i,  // one-hot: the clock of the step
    input  wire <{ bundles().edge(walk).bus() }> edge_i,

    output wire <{ bus(3 * m + 1) }> step_o,  // from clock 1: {pivot_is_kept, x, discrepancies}
    output wire [1:0] zeros_o,  // which of those discrepancies are zero: {raised, kept}
    output wire <{ bus(2 * walk.lanes * m) }> child_o,  // on clock p + 2: the child's {raised, kept} in phase p
    output wire <{ bus(2 * m) }> leaf_discrepancies_o,  // from clock 2: the child's {raised, kept} at rank 0
    output wire [1:0] leaf_zeros_o  // from clock 3
);

  localparam M = <{ m }>;
  localparam LANES = <{ walk.lanes }>;
  localparam PHASES = <{ walk.phases }>;
  localparam RANKS = <{ walk.ranks }>;  // ranks that an edge can add
  localparam PHASE_BITS = <{ walk.phase_bits() }>;
  localparam RANK_BITS = <{ walk.rank_bits() }>;
  localparam ADDRESS_BITS = <{ walk.bank_bits() }> + PHASE_BITS;
  localparam [M-1:0] ONE = <{ gamma(0) }>;

<{ shared::unpack(bundles().edge(walk), "edge", "edge_i") }>

  // Two discrepancies, under two bits that say which of them are zero
  function [2*M+1:0] flagged(input [2*M-1:0] pair);
    flagged = {~|pair[M+:M], ~|pair[0+:M], pair};
  endfunction

  // ---- The edge

  reg [2*M+1:0] first_child_q;  // the discrepancies of the child's edge of rank 1
  reg [2*M-1:0] sibling_q;  // the discrepancies of the parent's next edge
  reg [LANES-1:0] sibling_lane_q;  // one-hot: the lane that holds the sibling's discrepancies, while they go by
  reg [2*M-1:0] discrepancies_q;
  reg [1:0] zeros_q;
  reg [M-1:0] square_q;
  reg pivot_is_kept_q;

  wire [2*M+1:0] waiting;
  wire [2*M+1:0] fetched = edge_first_child ? first_child_q : waiting;
  wire [M-1:0] square;

  <{ name }>_register_file #(.WIDTH(2 * M + 2), .WORDS(<{ walk.banks }>), .ADDRESS_BITS(<{ walk.bank_bits() }>)) siblings (
      .clk_i(clk_i),
      .write_i(go_i && at_i[PHASES-1]),
      .write_address_i(edge_bank),
      .write_data_i(flagged(sibling_q)),
      .read_address_i(edge_bank),
      .read_data_o(waiting)
  );

  <{ name }>_register_file #(.WIDTH(M), .WORDS(RANKS), .ADDRESS_BITS(<{ bits_for(walk.ranks - 1) }>)) squares (
      .clk_i(clk_i),
      .write_i(point_valid_i && {1'b0, point_rank_i} < <{ number(search.rank_bits + 1, walk.ranks) }>),
      .write_address_i(point_rank_i[<{ bits_for(walk.ranks - 1) - 1 }>:0]),
      .write_data_i(point_square_i),
      .read_address_i(edge_rank[<{ bits_for(walk.ranks - 1) - 1 }>:0]),
      .read_data_o(square)
  );

  // The pivot is the lower element, unless its discrepancy is zero.
  always @(posedge clk_i) begin
    if (go_i && at_i[0]) begin
      {zeros_q, discrepancies_q} <= fetched;
      pivot_is_kept_q <= edge_kept_is_lower ? !fetched[2*M] : fetched[2*M+1];
      square_q <= square;
    end
  end

  // The lane that holds the rank after `rank`, if it is read on this clock
  function [LANES-1:0] lane_after(input [RANK_BITS-1:0] rank, input [PHASES-1:0] at);
    integer each;
    begin
      lane_after = {LANES{1'b0}};
      for (each = 1; each + 1 < RANKS; each = each + 1) begin
        if (rank == each[RANK_BITS-1:0] && at[(each+1)/LANES]) lane_after[(each+1)%LANES] = 1'b1;
      end
    end
  endfunction

  function [2*M-1:0] pair_in(input [LANES-1:0] lanes, input [LANES*M-1:0] upper, input [LANES*M-1:0] lower);
    integer each;
    begin
      pair_in = {2*M{1'b0}};
      for (each = 0; each < LANES; each = each + 1) begin
        pair_in = pair_in | {2*M{lanes[each]}} & {upper[each*M+:M], lower[each*M+:M]};
      end
    end
  endfunction

  // ---- Writing: the root, one position at a time, and then each child that has children of its own to come

  reg [LANES-1:0] load_lane_q;  // one-hot
  reg [PHASE_BITS-1:0] load_phase_q;
  reg multiplying_q;
  reg [PHASE_BITS-1:0] multiplied_phase_q;
  reg [LANES-1:0] write_q;
  reg [ADDRESS_BITS-1:0] write_address_q;
  reg descend_q;
  reg <{ bus(walk.bank_bits()) }> child_bank_q;

  always @(posedge clk_i) begin
    if (!run_i) begin
      load_lane_q <= <{ one_hot(walk.lanes, 0) }>;
      load_phase_q <= {PHASE_BITS{1'b0}};
    end else if (point_valid_i) begin
      load_lane_q <= {load_lane_q[LANES-2:0], load_lane_q[LANES-1]};
      if (load_lane_q[LANES-1]) load_phase_q <= load_phase_q + 1'b1;
    end
  end

  // The tree says where the child goes on clock 1, and moves on before the last phase is written.
  wire descend = at_i[1] ? edge_descend : descend_q;
  wire <{ bus(walk.bank_bits()) }> child_bank = at_i[1] ? edge_child_bank : child_bank_q;

  always @(posedge clk_i) begin
    if (go_i) begin
      {descend_q, child_bank_q} <= {descend, child_bank};
      multiplying_q <= walk_i;
      multiplied_phase_q <= edge_phase;
      write_q <= point_valid_i ? load_lane_q : {LANES{multiplying_q && descend}};
      write_address_q <= point_valid_i ? {<{ number(walk.bank_bits(), 0) }>, load_phase_q} : {child_bank, multiplied_phase_q};
    end
  end

  // ---- The lanes

  wire [LANES*M-1:0] kept;
  wire [LANES*M-1:0] raised;
  wire [LANES*M-1:0] next_kept;
  wire [LANES*M-1:0] next_raised;
  wire [LANES*M-1:0] pivot;
  wire [LANES*M-1:0] child_kept;
  wire [LANES*M-1:0] child_raised;

  <{ name }>_eliminator #(.LANES(LANES)) eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(kept),
      .raised_i(raised),
      .kept_o(next_kept),
      .pivot_o(pivot)
  );

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      reg  [2*M-1:0] parent_q;
      reg  [M-1:0] factor_q;
      reg  [2*M-1:0] child_q;
      wire [2*M-1:0] parent;
      wire [M-1:0] lane_square;

      <{ name }>_register_file #(.WIDTH(2 * M), .WORDS(<{ walk.bank_words() }>), .ADDRESS_BITS(ADDRESS_BITS)) banks (
          .clk_i(clk_i),
          .write_i(write_q[lane]),
          .write_address_i(write_address_q),
          .write_data_i(child_q),
          .read_address_i({edge_bank, edge_phase}),
          .read_data_o(parent)
      );

      <{ name }>_register_file #(.WIDTH(M), .WORDS(PHASES), .ADDRESS_BITS(PHASE_BITS)) lane_squares (
          .clk_i(clk_i),
          .write_i(point_valid_i && load_lane_q[lane]),
          .write_address_i(load_phase_q),
          .write_data_i(point_square_i),
          .read_address_i(edge_phase),
          .read_data_o(lane_square)
      );

      <{ name }>_gf_multiplier pivot_multiplier (
          .scalar_i(factor_q),
          .elements_i(pivot[lane*M+:M]),
          .products_o(next_raised[lane*M+:M])
      );

      always @(posedge clk_i) begin
        if (go_i) begin
          parent_q <= parent;
          factor_q <= edge_is_root ? ONE : lane_square ^ square;
          child_q <= point_valid_i ? point_values_i : {next_raised[lane*M+:M], next_kept[lane*M+:M]};
        end
      end

      assign {raised[lane*M+:M], kept[lane*M+:M]} = parent_q;
      assign {child_raised[lane*M+:M], child_kept[lane*M+:M]} = child_q;
    end
  endgenerate

  // ---- The discrepancies of the edges to come

  reg [2*M-1:0] leaf_q;
  reg [1:0] leaf_zeros_q;

  always @(posedge clk_i) begin
    if (go_i) begin
      sibling_lane_q <= lane_after(edge_rank, at_i);
      if (|sibling_lane_q) sibling_q <= pair_in(sibling_lane_q, raised, kept);
      if (at_i[1]) leaf_q <= {next_raised[0+:M], next_kept[0+:M]};
      leaf_zeros_q <= {~|leaf_q[M+:M], ~|leaf_q[0+:M]};
    end
    // The walk starts with discrepancies for which, with a factor of one, the first step changes nothing.
    if (!walk_i) first_child_q <= flagged({ONE, {M{1'b0}}});
    else if (go_i && at_i[2]) first_child_q <= flagged({child_raised[M+:M], child_kept[M+:M]});
  end

  assign step_o = {pivot_is_kept_q, square_q, discrepancies_q};
  assign zeros_o = zeros_q;
  assign child_o = {child_raised, child_kept};
  assign leaf_discrepancies_o = leaf_q;
  assign leaf_zeros_o = leaf_zeros_q;

endmodule
