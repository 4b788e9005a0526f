<%- import "macros.v" as shared -%>
// Walks the test patterns in the order of their masks: 1, 2, 3 and so on, where bit r flips the position of rank r.
//
// A child adds a rank below all of its parent's, and children go by rising rank. So every pattern with rank 0 is a
// leaf, and follows its parent at once. One *step* of <{ walk.phases }> clocks takes an edge of rank 1 or more and tests two
// patterns: the child, and the child's leaf. The first <% if several() %>t<% else %><{ t }><% endif %> step<{ plural(t) }> take<% if t == 1 %>s<% endif %> no edge, but solve<% if t == 1 %>s<% endif %> the key
// equation. The child of the last is the root, so it tests the root's leaf.
//
// A parent waits in its bank while it has children to come. Its last child takes the bank over, so the walk never has
// to climb more than one bank.
//
// The clocks of a step count from 0, and go on counting into the next step while its results come in:
//
//   0          the engine fetches the edge
//   1          its pivot is known
//   3          the leaf's discrepancies are known
//   PHASES-1   the tree moves on
//   PHASES+4   the triggers are known
module <{ name }>_first_tree (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the root
    input  wire solving_i,  // from clock 1: another step of the key equation follows

    output wire go_o,  // low freezes the whole walk, while a locator is built
    output wire <{ bus(walk.phases) }> at_o,  // one-hot: the clock of the step
    output wire <{ bundles().edge(walk).bus() }> edge_o,
    output wire top_level_o,  // the edge starts at the root

    input  wire <{ bus(3 * m + 1) }> step_i,  // from clock 1: {pivot_is_kept, x, discrepancies}
    input  wire [1:0] zeros_i,  // which of those discrepancies are zero: {raised, kept}
    input  wire <{ bus(2 * m) }> leaf_discrepancies_i,  // from clock 2
    input  wire [1:0] leaf_zeros_i,  // from clock 3
    input  wire [1:0] triggered_i,  // {leaf, child}

    // The vertex that asks for a trial, and the steps that lead to it
    output wire request_o,
    output wire <{ bus(count_bits) }> request_depth_o,
    input  wire served_i,
    input  wire <{ bus(search.depth_bits) }> replay_depth_i,
    output wire <{ bus(3 * m + 1) }> replay_step_o,

    output wire done_o
);

  localparam M = <{ m }>;
  localparam PHASES = <{ walk.phases }>;
  localparam PHASE_BITS = <{ walk.phase_bits() }>;
  localparam BANK_BITS = <{ walk.bank_bits() }>;
  localparam RANK_BITS = <{ walk.rank_bits() }>;
  localparam LEVEL_BITS = <{ walk.level_bits() }>;
  localparam DEGREE_BITS = <{ bundles().degrees().bits() }>;
  localparam [RANK_BITS-1:0] RANKS = <{ number(walk.rank_bits(), walk.ranks) }>;  // ranks that a pattern can have
  localparam [LEVEL_BITS-1:0] DEEPEST = <{ number(walk.level_bits(), walk.depths) }>;  // most ranks in a pattern

  reg go_q;
  reg [PHASES-1:0] at_q;
  reg [PHASE_BITS-1:0] phase_q;  // the clock of the step, as a number

  always @(posedge clk_i) begin
    if (!run_i) begin
      at_q <= <{ one_hot(walk.phases, 0) }>;
      phase_q <= {PHASE_BITS{1'b0}};
    end else if (go_q) begin
      at_q <= {at_q[PHASES-2:0], at_q[PHASES-1]};
      phase_q <= at_q[PHASES-1] ? {PHASE_BITS{1'b0}} : phase_q + 1'b1;
    end
  end

  // ---- The edge

  reg walking_q;
  reg first_child_q;
  reg [BANK_BITS-1:0] bank_q;  // the parent's bank
  reg [RANK_BITS-1:0] rank_q;
  reg [RANK_BITS-1:0] last_rank_q;  // the highest rank among the parent's children
  reg [LEVEL_BITS-1:0] depth_q;  // the child's depth
  reg [DEGREE_BITS-1:0] parent_q;

  // From clock 1
  reg has_sibling_q;
  reg descend_q;  // the child has more children than its leaf

  // From clock 2
  reg [DEGREE_BITS-1:0] child_q;
  reg eligible_q;

  wire [DEGREE_BITS-1:0] child;
  wire eligible;
  wire [RANK_BITS-1:0] waiting_rank;
  wire [RANK_BITS-1:0] waiting_last_rank;
  wire [LEVEL_BITS-1:0] waiting_depth;
  wire [DEGREE_BITS-1:0] waiting_parent;
  wire [RANK_BITS-1:0] next_rank = rank_q + 1'b1;
  wire [BANK_BITS-1:0] child_bank = has_sibling_q ? bank_q + 1'b1 : bank_q;

  <{ name }>_degrees child_degrees (
      .parent_i(parent_q),
      .zeros_i(zeros_i),
      .pivot_is_kept_i(step_i[3*M]),
      .child_o(child),
      .eligible_o(eligible)
  );

  // The next edge of each bank's parent
  <{ name }>_register_file #(.WIDTH(2 * RANK_BITS + LEVEL_BITS + DEGREE_BITS), .WORDS(<{ walk.banks }>), .ADDRESS_BITS(BANK_BITS)) waiting (
      .clk_i(clk_i),
      .write_i(at_q[1]),
      .write_address_i(bank_q),
      .write_data_i({next_rank, last_rank_q, depth_q, parent_q}),
      .read_address_i(bank_q - 1'b1),
      .read_data_o({waiting_rank, waiting_last_rank, waiting_depth, waiting_parent})
  );

  always @(posedge clk_i) begin
    if (go_q) begin
      has_sibling_q <= rank_q != last_rank_q;
      descend_q <= |(rank_q >> 1) && depth_q != DEEPEST;
    end
    if (go_q && at_q[1]) {child_q, eligible_q} <= {child, eligible};
  end

  always @(posedge clk_i) begin
    if (!run_i) begin
      walking_q <= 1'b1;
      first_child_q <= 1'b1;
      bank_q <= {BANK_BITS{1'b0}};
      {rank_q, last_rank_q} <= {RANKS, RANKS};
      depth_q <= {LEVEL_BITS{1'b0}};
      parent_q <= {<{ number(count_bits, 0) }>, 2'b10};  // kept = 1 is the lower
    end else if (solving_i) begin
      if (at_q[PHASES-1]) parent_q <= child_q;
    end else if (go_q && at_q[PHASES-1]) begin
      first_child_q <= descend_q;
      if (descend_q) begin
        bank_q <= child_bank;
        rank_q <= <{ number(walk.rank_bits(), 1) }>;
        last_rank_q <= rank_q - 1'b1;
        depth_q <= depth_q + 1'b1;
        parent_q <= child_q;
      end else if (has_sibling_q) begin
        rank_q <= next_rank;
      end else if (|bank_q) begin
        bank_q <= bank_q - 1'b1;
        {rank_q, last_rank_q, depth_q, parent_q} <= {waiting_rank, waiting_last_rank, waiting_depth, waiting_parent};
      end else begin
        walking_q <= 1'b0;
      end
    end
  end

<{ shared::pack(bundles().edge(walk), "edge", "edge_o") }>

  assign edge_phase = phase_q;
  assign edge_rank = rank_q;
  assign edge_bank = bank_q;
  assign edge_solving = solving_i;
  assign edge_first_child = first_child_q;
  assign edge_kept_is_lower = <{ bundles().degrees().field("parent_q", "kept_is_lower") }>;
  assign edge_child_bank = child_bank;
  assign edge_descend = descend_q || solving_i;

  // ---- The step's two patterns, from its clock 4 and then from its clock PHASES + 1

  reg [1:0] ended_q;  // the walk was over before the step
  reg [2*2-1:0] eligible_patterns_q;  // {leaf, child}, at each of those two clocks
  reg [2*LEVEL_BITS-1:0] depths_q;

  wire leaf_eligible;
  wire [DEGREE_BITS-1:0] unused_leaf;
  wire [LEVEL_BITS-1:0] recent_depth = depths_q[0+:LEVEL_BITS];
  wire [LEVEL_BITS-1:0] tested_depth = depths_q[LEVEL_BITS+:LEVEL_BITS];

  // The pivot is the lower element, unless its discrepancy is zero.
  <{ name }>_degrees leaf_degrees (
      .parent_i(child_q),
      .zeros_i(leaf_zeros_i),
      .pivot_is_kept_i(<{ bundles().degrees().field("child_q", "kept_is_lower") }> ? !leaf_zeros_i[0] : leaf_zeros_i[1]),
      .child_o(unused_leaf),
      .eligible_o(leaf_eligible)
  );

  always @(posedge clk_i) begin
    if (!run_i) begin
      ended_q <= 2'b0;
      eligible_patterns_q <= 4'b0;
      depths_q <= {2*LEVEL_BITS{1'b0}};
    end else if (go_q && at_q[3]) begin
      ended_q[0] <= !walking_q;
      eligible_patterns_q[0] <= walking_q && eligible_q && |depth_q;  // the root has had its trial: the hard decoder's
      eligible_patterns_q[1] <= walking_q && leaf_eligible && depth_q != DEEPEST && !solving_i;
      depths_q[0+:LEVEL_BITS] <= depth_q;
    end else if (go_q && at_q[0]) begin
      ended_q[1] <= ended_q[0];
      eligible_patterns_q[3:2] <= eligible_patterns_q[1:0];
      depths_q[LEVEL_BITS+:LEVEL_BITS] <= recent_depth;
    end
  end

  // ---- The steps of the path. They are written late, when the step before can no longer ask for its own.
  // A leaf's step is the last of its path, so only its discrepancies count. The deepest child has no leaf, and a step
  // for one would wrap around to address 0.

  reg log_q;
  reg <{ bus(search.depth_bits) }> log_depth_q;
  reg [3*M:0] log_step_q;

  always @(posedge clk_i) begin
    if (go_q) log_q <= at_q[0] ? |recent_depth : at_q[1] && tested_depth != DEEPEST;
    if (go_q && at_q[0]) begin
      log_depth_q <= recent_depth[<{ search.depth_bits - 1 }>:0] - 1'b1;
      log_step_q <= step_i;
    end else if (go_q && at_q[1]) begin
      log_depth_q <= tested_depth[<{ search.depth_bits - 1 }>:0];
      log_step_q[0+:2*M] <= leaf_discrepancies_i;
    end
  end

  <{ name }>_register_file #(.WIDTH(3 * M + 1), .WORDS(<{ walk.depths }>), .ADDRESS_BITS(<{ search.depth_bits }>)) steps (
      .clk_i(clk_i),
      .write_i(go_q && log_q),
      .write_address_i(log_depth_q),
      .write_data_i(log_step_q),
      .read_address_i(replay_depth_i),
      .read_data_o(replay_step_o)
  );

  // ---- Requests: the child's, and then the leaf's

  reg request_q;
  reg both_q;
  reg <{ bus(count_bits) }> request_depth_q;
  reg done_q;

  wire testing = go_q && at_q[4%PHASES];
  wire [1:0] asking = eligible_patterns_q[3:2] & triggered_i;

  always @(posedge clk_i) begin
    if (!run_i) go_q <= 1'b1;
    else if (testing) go_q <= ~|asking;
    else if (served_i) go_q <= !both_q;
  end

  always @(posedge clk_i) begin
    request_q <= run_i && !go_q && !served_i;
    done_q <= run_i && (done_q || (testing && ended_q[1]));
    if (testing) begin
      both_q <= &asking;
      request_depth_q <= <{ resize("tested_depth", walk.level_bits(), count_bits) }> + {<{ number(count_bits - 1, 0) }>, !asking[0]};
    end else if (served_i) begin
      both_q <= 1'b0;
      request_depth_q <= request_depth_q + 1'b1;
    end
  end

  assign go_o = go_q;
  assign at_o = at_q;
  assign top_level_o = depth_q == <{ number(walk.level_bits(), 1) }>;
  assign request_o = request_q;
  assign request_depth_o = request_depth_q;
  assign done_o = done_q;

`ifdef FORMAL
  always @(posedge clk_i) if (run_i && served_i) only_a_request_is_served : assert (request_q);
`endif

endmodule
