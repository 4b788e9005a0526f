// Walks the tree of test patterns depth first, one edge for each step_i. An edge adds the weak position rank_o
// to a parent at depth_o, whose own positions all have lower ranks.
//
// The engine holds the bases; this module holds their degrees. A vertex whose degrees allow a new error locator asks
// for a trial if the engine's trigger holds, and the walk waits until that trial has started.
module <{ name }>_tree (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the root
    input  wire <{ bus(count_bits) }> excess_i,  // signed: the root's excess

    // The next edge
    output wire walking_o,  // the walk has another edge
    output wire ready_o,  // that edge may be taken now
    output wire <{ bus(search.depth_bits) }> depth_o,
    output wire <{ bus(search.rank_bits) }> rank_o,
    output wire kept_is_lower_o,  // at the parent, kept has the lower degree
    output wire descend_o,  // the edge after it starts at its child
    output wire ascend_o,  // the edge after it starts at its parent's parent

    input  wire step_i,
    input  wire <{ bus(2 * m) }> discrepancies_i,  // {raised, kept}
    input  wire <{ bus(m) }> square_i,  // the position's x
    input  wire pivot_is_kept_i,
    input  wire triggered_i,  // a clock after step_i: the trigger holds at the <% if walk.tests_parent %>parent<% else %>child<% endif %>

    // The vertex that asks for a trial, and the steps that lead to it
    output wire request_o,
    output wire <{ bus(count_bits) }> request_depth_o,
    output wire <{ bus(eta) }> request_path_o,  // bit r: it flips the position of rank r
    input  wire served_i,
    input  wire <{ bus(search.depth_bits) }> replay_depth_i,
    output wire <{ bus(3 * m + 1) }> replay_step_o  // {pivot_is_kept, square, discrepancies}
);

  localparam M = <{ m }>;
  localparam ETA = <{ eta }>;
  localparam BITS = <{ count_bits }>;
  localparam DEPTHS = <{ walk.depths }>;  // depths at which there are parents
  localparam DEPTH_BITS = <{ search.depth_bits }>;
  localparam RANK_BITS = <{ search.rank_bits }>;
  localparam [DEPTH_BITS-1:0] LAST_DEPTH = <{ number(search.depth_bits, walk.depths - 1) }>;
  localparam [RANK_BITS-1:0] LAST_RANK = <{ number(search.rank_bits, walk.ranks - 1) }>;
  localparam [ETA-1:0] RANK_ZERO = <{ one_hot(eta, 0) }>;

  reg walking_q;
  reg [DEPTH_BITS-1:0] depth_q;
  reg [RANK_BITS-1:0] rank_q;

  // The parent, and the child
  reg [ETA-1:0] path_q;
  reg <{ bundles().degrees().bus() }> parent_q;

  wire [ETA-1:0] child_path = path_q | RANK_ZERO << rank_q;
  wire <{ bundles().degrees().bus() }> child;
  wire child_eligible;

  <{ name }>_degrees degrees (
      .parent_i(parent_q),
      .zeros_i({~|discrepancies_i[M+:M], ~|discrepancies_i[0+:M]}),
      .pivot_is_kept_i(pivot_is_kept_i),
      .child_o(child),
      .eligible_o(child_eligible)
  );

  wire ascend = rank_q == LAST_RANK;
  wire descend = !ascend && depth_q != LAST_DEPTH;

  // The parent's ancestors, each with the rank of the edge that left it
  wire [RANK_BITS-1:0] ancestor_rank;
  wire <{ bundles().degrees().bus() }> ancestor;

  <{ name }>_register_file #(.WIDTH(RANK_BITS + <{ bundles().degrees().bits() }>), .WORDS(DEPTHS), .ADDRESS_BITS(DEPTH_BITS)) ancestors (
      .clk_i(clk_i),
      .write_i(step_i),
      .write_address_i(depth_q),
      .write_data_i({rank_q, parent_q}),
      .read_address_i(depth_q - 1'b1),
      .read_data_o({ancestor_rank, ancestor})
  );

  <{ name }>_register_file #(.WIDTH(3 * M + 1), .WORDS(DEPTHS), .ADDRESS_BITS(DEPTH_BITS)) steps (
      .clk_i(clk_i),
      .write_i(step_i),
      .write_address_i(depth_q),
      .write_data_i({pivot_is_kept_i, square_i, discrepancies_i}),
      .read_address_i(replay_depth_i),
      .read_data_o(replay_step_o)
  );

  always @(posedge clk_i) begin
    if (!run_i) begin
      walking_q <= 1'b1;
      depth_q <= {DEPTH_BITS{1'b0}};
      rank_q <= {RANK_BITS{1'b0}};
      path_q <= {ETA{1'b0}};
      parent_q <= {excess_i, $signed(excess_i) <= <{ count_bits }>'sd0, 1'b0};
    end else if (step_i) begin
      if (descend) begin
        depth_q <= depth_q + 1'b1;
        rank_q <= rank_q + 1'b1;
        path_q <= child_path;
        parent_q <= child;
<%- if walk.depths < walk.ranks %>
      end else if (!ascend) begin
        rank_q <= rank_q + 1'b1;
<%- endif %>
      end else if (depth_q != {DEPTH_BITS{1'b0}}) begin
        depth_q <= depth_q - 1'b1;
        rank_q <= ancestor_rank + 1'b1;
        path_q <= path_q & ~(RANK_ZERO << ancestor_rank);
        parent_q <= ancestor;
      end else begin
        walking_q <= 1'b0;
      end
    end
  end

  // ---- Requests

  reg eligible_q;  // for one clock after a step: the vertex below may hold a new locator
  reg request_q;
  reg ready_q;
  reg [BITS-1:0] request_depth_q;
  reg [ETA-1:0] request_path_q;
<%- if walk.tests_parent %>

  // The root has had its trial: the hard decoder's.
  wire eligible = |depth_q && ~|<{ bundles().degrees().field("parent_q", "excess") }> && !<{ bundles().degrees().field("parent_q", "has_square") }>;  // no excess, and no square
  wire unused_child_eligible = child_eligible;
<%- else %>

  wire eligible = child_eligible;
<%- endif %>
  wire request_d = request_q ? !served_i : eligible_q && triggered_i;

  always @(posedge clk_i) begin
    if (!run_i) begin
      eligible_q <= 1'b0;
      request_q <= 1'b0;
      ready_q <= 1'b1;
    end else begin
      eligible_q <= step_i && eligible;
      request_q <= request_d;
      ready_q <= !step_i && !request_d;
    end
  end

  always @(posedge clk_i) begin
    if (step_i) begin
<%- if !walk.tests_parent %>
      request_depth_q <= <{ resize("depth_q", search.depth_bits, count_bits) }> + 1'b1;
      request_path_q <= child_path;
<%- else %>
      request_depth_q <= <{ resize("depth_q", search.depth_bits, count_bits) }>;
      request_path_q <= path_q;
<%- endif %>
    end
  end

  assign walking_o = walking_q;
  assign ready_o = ready_q;
  assign depth_o = depth_q;
  assign rank_o = rank_q;
  assign kept_is_lower_o = <{ bundles().degrees().field("parent_q", "kept_is_lower") }>;
  assign descend_o = descend;
  assign ascend_o = ascend;
  assign request_o = request_q;
  assign request_depth_o = request_depth_q;
  assign request_path_o = request_path_q;

`ifdef FORMAL
  always @(posedge clk_i) if (run_i && step_i) only_an_offered_edge_is_taken : assert (ready_q);
`endif

endmodule
