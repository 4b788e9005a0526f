<%- import "macros.v" as shared -%>
// Koetter iterations on values, <{ walk.phases }> clocks a step.
//
// A vertex is held as the values of its two elements at the <{ search.witnesses }> weakest position<{ plural(search.witnesses) }>. An edge's discrepancies are the
// parent's values at the edge's own position, whose square is x. Each position k then takes the step:
//
//   kept[k]   <- raised's discrepancy * kept[k] + kept's discrepancy * raised[k]
//   raised[k] <- (x[k] + x) * pivot[k]
//
// The first steps are those of the key equation. They have x = 0, and start from kept = 1 and raised = z, the position's point.
//
// There are <{ walk.lanes }> lanes, and rank k is in lane k % LANES of phase k / LANES. Phase p is read from the parent's bank
// on the step's clock p, is multiplied on clock p + 1, and is written to the child's bank on clock p + 2.
// The next edge's discrepancies are picked out as they go by, so steps follow each other without a gap.
module <{ name }>_first_engine (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    input  wire <{ bus(search.witnesses * m) }> points_i,  // by rank; steady from a clock before run_i rises
    input  wire <{ bus(2 * m) }> key_discrepancies_i,  // of the first step while run_i is low, and then from clock 1 of the next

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

  wire [PHASES*LANES*M-1:0] points = <{ resize("points_i", search.witnesses * m, walk.phases * walk.lanes * m) }>;

<{ shared::unpack(bundles().edge(walk), "edge", "edge_i") }>

  // Two discrepancies, under two bits that say which of them are zero
  function [2*M+1:0] flagged(input [2*M-1:0] pair);
    flagged = {~|pair[M+:M], ~|pair[0+:M], pair};
  endfunction

  // ---- The edge

  reg [2*M+1:0] first_child_q;  // the discrepancies of the child's edge of rank 1, or of the key equation's next step
  reg [M-1:0] first_square_q;
  reg [2*M-1:0] sibling_q;  // the discrepancies of the parent's next edge
  reg [M-1:0] sibling_point_q;
  reg [LANES-1:0] sibling_lane_q;  // one-hot: the lane that holds the sibling's discrepancies, while they go by
  reg [2*M-1:0] discrepancies_q;
  reg [1:0] zeros_q;
  reg [M-1:0] square_q;
  reg pivot_is_kept_q;

  wire [M-1:0] rank_1_square;
  wire [M-1:0] sibling_square;
  wire [3*M+1:0] waiting;
  wire [M-1:0] square;  // steady through the step
  wire [2*M+1:0] fetched;

  assign {square, fetched} = edge_first_child ? {first_square_q, first_child_q} : waiting;

  <{ name }>_squarer #(.LANES(2)) edge_squarer (
      .elements_i({sibling_point_q, points[M+:M]}),
      .squares_o({sibling_square, rank_1_square})
  );

  <{ name }>_register_file #(.WIDTH(3 * M + 2), .WORDS(<{ walk.banks }>), .ADDRESS_BITS(<{ walk.bank_bits() }>)) siblings (
      .clk_i(clk_i),
      .write_i(go_i && at_i[PHASES-1]),
      .write_address_i(edge_bank),
      .write_data_i({sibling_square, flagged(sibling_q)}),
      .read_address_i(edge_bank),
      .read_data_o(waiting)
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

  function [M-1:0] point_after(input [RANK_BITS-1:0] rank, input [PHASES*LANES*M-1:0] by_rank);
    integer each;
    begin
      point_after = {M{1'b0}};
      for (each = 1; each + 1 < RANKS; each = each + 1) begin
        point_after = point_after | {M{rank == each[RANK_BITS-1:0]}} & by_rank[(each+1)*M+:M];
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

  // ---- Each child that has children of its own to come goes into a bank

  reg [PHASE_BITS-1:0] multiplied_phase_q;
  reg write_q;
  reg [ADDRESS_BITS-1:0] write_address_q;
  reg descend_q;
  reg <{ bus(walk.bank_bits()) }> child_bank_q;

  // The tree says where the child goes on clock 1, and moves on before the last phase is written.
  wire descend = at_i[1] ? edge_descend : descend_q;
  wire <{ bus(walk.bank_bits()) }> child_bank = at_i[1] ? edge_child_bank : child_bank_q;

  // What the last walk leaves in these is written before the first step's own values are.
  always @(posedge clk_i) begin
    if (go_i) begin
      {descend_q, child_bank_q} <= {descend, child_bank};
      multiplied_phase_q <= edge_phase;
      write_q <= descend;
      write_address_q <= {child_bank, multiplied_phase_q};
    end
  end

  // ---- The lanes

  reg fresh_q;  // this is the first step
  reg [LANES*M-1:0] points_q;  // of the phase that is read
  reg [LANES*M-1:0] factors_q;
  reg [LANES*M-1:0] kept_q;
  reg [LANES*M-1:0] raised_q;
  reg [LANES*M-1:0] child_kept_q;
  reg [LANES*M-1:0] child_raised_q;

  wire [PHASES-1:0] next_at = {at_i[PHASES-2:1], run_i && at_i[0], !run_i || at_i[PHASES-1]};
  wire [LANES*M-1:0] squares;
  wire [2*LANES*M-1:0] parent;
  wire [LANES*M-1:0] next_kept;
  wire [LANES*M-1:0] next_raised;
  wire [LANES*M-1:0] pivot;

  function [LANES*M-1:0] points_in(input [PHASES-1:0] at, input [PHASES*LANES*M-1:0] by_rank);
    integer each;
    begin
      points_in = {LANES*M{1'b0}};
      for (each = 0; each < PHASES; each = each + 1) points_in = points_in | {LANES*M{at[each]}} & by_rank[each*LANES*M+:LANES*M];
    end
  endfunction

  <{ name }>_squarer #(.LANES(LANES)) lane_squarer (
      .elements_i(points_q),
      .squares_o(squares)
  );

  <{ name }>_register_file #(.WIDTH(2 * LANES * M), .WORDS(<{ walk.bank_words() }>), .ADDRESS_BITS(ADDRESS_BITS)) banks (
      .clk_i(clk_i),
      .write_i(write_q),
      .write_address_i(write_address_q),
      .write_data_i({child_raised_q, child_kept_q}),
      .read_address_i({edge_bank, edge_phase}),
      .read_data_o(parent)
  );

  <{ name }>_eliminator #(.LANES(LANES)) eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(kept_q),
      .raised_i(raised_q),
      .kept_o(next_kept),
      .pivot_o(pivot)
  );

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      <{ name }>_gf_multiplier pivot_multiplier (
          .scalar_i(factors_q[lane*M+:M]),
          .elements_i(pivot[lane*M+:M]),
          .products_o(next_raised[lane*M+:M])
      );
    end
  endgenerate

  always @(posedge clk_i) begin
    fresh_q <= !run_i || (fresh_q && !at_i[PHASES-1]);
    if (go_i) begin
      points_q <= points_in(next_at, points);
      factors_q <= squares ^ {LANES{square}};
      {raised_q, kept_q} <= fresh_q ? {points_q, {LANES{ONE}}} : parent;
      {child_raised_q, child_kept_q} <= {next_raised, next_kept};
    end
  end

  // ---- The edges to come

  reg [2*M-1:0] leaf_q;
  reg [1:0] leaf_zeros_q;

  always @(posedge clk_i) begin
    if (go_i) begin
      sibling_lane_q <= lane_after(edge_rank, at_i);
      if (|sibling_lane_q) sibling_q <= pair_in(sibling_lane_q, raised_q, kept_q);
      if (at_i[1]) leaf_q <= {next_raised[0+:M], next_kept[0+:M]};
      leaf_zeros_q <= {~|leaf_q[M+:M], ~|leaf_q[0+:M]};
    end
    sibling_point_q <= point_after(edge_rank, points);
    if (!run_i || (go_i && at_i[2])) begin
      first_child_q <= edge_solving ? flagged(key_discrepancies_i) : flagged({child_raised_q[M+:M], child_kept_q[M+:M]});
    end
    if (edge_solving) first_square_q <= {M{1'b0}};
    else if (at_i[PHASES-1]) first_square_q <= rank_1_square;
  end

  assign step_o = {pivot_is_kept_q, square_q, discrepancies_q};
  assign zeros_o = zeros_q;
  assign child_o = {child_raised_q, child_kept_q};
  assign leaf_discrepancies_o = leaf_q;
  assign leaf_zeros_o = leaf_zeros_q;

endmodule
