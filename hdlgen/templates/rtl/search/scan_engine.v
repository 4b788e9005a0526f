// Koetter iterations on values, two clocks an edge.
//
// A vertex is held as the values of its two elements at the weak positions, one lane for each rank. An edge's
// discrepancies are then the values in its own lane, and all the other lanes take the step at once:
//
//   kept[k]   <- raised's discrepancy * kept[k] + kept's discrepancy * raised[k]
//   raised[k] <- (x[k] + x) * pivot[k]
//
// Only the lanes above a vertex's highest rank mean anything, so lane 0 never changes.
<%- if search.quorum > 0 %>
// An error locator vanishes at every error, so a child is triggered if its kept element is zero in <{ search.quorum }> or more of
// the lanes above its highest rank.
<%- endif %>
module <{ name }>_scan_engine (
    input  wire clk_i,
    input  wire run_i,

    // The weak positions, before run_i rises
    input  wire point_valid_i,
    input  wire <{ bus(search.rank_bits) }> point_rank_i,
    input  wire <{ bus(m) }> point_square_i,  // x = z^2
    input  wire <{ bus(2 * m) }> point_values_i,  // the root's {raised, kept}

    // The tree
    input  wire walking_i,
    input  wire ready_i,
    input  wire <{ bus(search.depth_bits) }> depth_i,
    input  wire <{ bus(search.rank_bits) }> rank_i,
    input  wire kept_is_lower_i,
    input  wire descend_i,
    input  wire ascend_i,
    output wire step_o,
    output wire <{ bus(2 * m) }> discrepancies_o,  // {raised, kept}
    output wire <{ bus(m) }> square_o,
    output wire triggered_o,  // a clock after step_o
    output wire pivot_is_kept_o
);

  localparam M = <{ m }>;
  localparam LANES = <{ search.scan_lanes() }>;  // lanes that take steps: those of ranks 1 to LANES
  localparam RANK_BITS = <{ search.rank_bits }>;

  // ---- First clock: pick the edge's lane. Second clock, once the tree is ready: multiply.

  reg picked_q;
  reg [2*M-1:0] discrepancies_q;
  reg [M-1:0] square_q;
  reg pivot_is_kept_q;
  reg descend_q;
  reg ascend_q;
  reg <{ bus(search.depth_bits) }> ancestor_depth_q;

  wire [3*M-1:0] lanes[0:LANES];  // {x, raised, kept} at the parent
  wire [LANES:0] pivots_if_picked;
  wire [3*M-1:0] lane = lanes[rank_i];
  wire pick = run_i && walking_i && !picked_q;
  wire step = picked_q && ready_i;

  // The pivot is the lower element, unless its discrepancy is zero.
  function pivot_is_kept(input kept_is_lower, input [2*M-1:0] discrepancies);
    pivot_is_kept = kept_is_lower ? |discrepancies[0+:M] : ~|discrepancies[M+:M];
  endfunction

  always @(posedge clk_i) begin
    picked_q <= pick || (run_i && picked_q && !ready_i);
    if (pick) begin
      {square_q, discrepancies_q} <= lane;
      pivot_is_kept_q <= pivots_if_picked[rank_i];
      descend_q <= descend_i;
      ascend_q <= ascend_i;
      ancestor_depth_q <= depth_i - 1'b1;
    end
  end

  // ---- The lanes

  reg [3*M-1:0] first_lane_q;

  always @(posedge clk_i) begin
    if (point_valid_i && point_rank_i == {RANK_BITS{1'b0}}) first_lane_q <= {point_square_i, point_values_i};
  end

  assign lanes[0] = first_lane_q;
  assign pivots_if_picked[0] = pivot_is_kept(kept_is_lower_i, first_lane_q[0+:2*M]);

  wire [LANES*M-1:0] kept;
  wire [LANES*M-1:0] raised;
  wire [LANES*M-1:0] child_kept;
  wire [LANES*M-1:0] pivot;
  wire [LANES*M-1:0] ancestor_kept;
  wire [LANES*M-1:0] ancestor_raised;
<%- if search.quorum > 0 %>
  wire [LANES-1:0] zeros;
<%- endif %>

  <{ name }>_eliminator #(.LANES(LANES)) eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(kept),
      .raised_i(raised),
      .kept_o(child_kept),
      .pivot_o(pivot)
  );

  genvar index;
  generate
    for (index = 0; index < LANES; index = index + 1) begin : g_lane
      localparam [31:0] RANK = index + 1;

      reg  [M-1:0] lane_square_q;
      reg  [M-1:0] factor_q;
      reg  [2*M-1:0] values_q;
      wire [M-1:0] child_raised;
      wire load = point_valid_i && point_rank_i == RANK[RANK_BITS-1:0];

      <{ name }>_gf_multiplier pivot_multiplier (
          .scalar_i(factor_q),
          .elements_i(pivot[index*M+:M]),
          .products_o(child_raised)
      );

      always @(posedge clk_i) begin
        if (load) lane_square_q <= point_square_i;
        if (pick) factor_q <= lane_square_q ^ lane[2*M+:M];
        if (load) values_q <= point_values_i;
        else if (step && descend_q) values_q <= {child_raised, child_kept[index*M+:M]};
        else if (step && ascend_q) values_q <= {ancestor_raised[index*M+:M], ancestor_kept[index*M+:M]};
      end

      assign lanes[RANK] = {lane_square_q, values_q};
      assign pivots_if_picked[RANK] = pivot_is_kept(kept_is_lower_i, values_q);
      assign {raised[index*M+:M], kept[index*M+:M]} = values_q;
<%- if search.quorum > 0 %>

      reg [M-1:0] child_kept_q;
      reg later_q;

      always @(posedge clk_i) begin
        if (step) begin
          child_kept_q <= child_kept[index*M+:M];
          later_q <= rank_i < RANK[RANK_BITS-1:0];
        end
      end

      assign zeros[index] = later_q && ~|child_kept_q;
<%- endif %>
    end
  endgenerate
<%- if search.quorum > 0 %>

  wire <{ bus(search.quorum) }> zero_count;

  <{ name }>_at_least #(.BITS(LANES), .MOST(<{ search.quorum }>)) zero_counter (.bits_i(zeros), .count_o(zero_count));

  assign triggered_o = &zero_count;
<%- else %>

  assign triggered_o = 1'b1;  // every vertex gets a trial
<%- endif %>

  // ---- One bank for each depth: a parent waits here while the walk is below it

  wire bank_write = step && descend_q;
  wire [2*LANES*M-1:0] bank_word = {raised, kept};

  <{ name }>_register_file #(.WIDTH(2 * LANES * M), .WORDS(<{ walk.depths }>), .ADDRESS_BITS(<{ search.depth_bits }>)) banks (
      .clk_i(clk_i),
      .write_i(bank_write),
      .write_address_i(depth_i),
      .write_data_i(bank_word),
      .read_address_i(ancestor_depth_q),
      .read_data_o({ancestor_raised, ancestor_kept})
  );

  assign step_o = step;
  assign discrepancies_o = discrepancies_q;
  assign square_o = square_q;
  assign pivot_is_kept_o = pivot_is_kept_q;

endmodule
