// The paper's Algorithm A, without inversion: one Koetter iteration for each edge of the tree.
//
// A vertex's element is a pair of polynomials (g0, g1), and stands for g0(X^2) * h0 + g1(X^2) * h1, where h0 and
// h1 are the key equation's kept and raised elements. On the edge for the point z, with x = z^2:
//
//   discrepancy = g0(x) * h0(z) + g1(x) * h1(z)                        four Horner evaluators
//   kept   <- raised's discrepancy * kept + kept's discrepancy * raised   scalar multipliers
//   raised <- (X + x) * pivot                                           into the next depth's bank
//
// The bank of depth r has r + 1 words. Word i holds the coefficients of X^i as {raised g1, raised g0, kept g1,
// kept g0}; only the words up to the highest that is not zero are read, and only parents are written.
module <{ name }>_horner_engine (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the root

    // The weak positions, before run_i rises
    input  wire point_valid_i,
    input  wire <{ bus(search.rank_bits) }> point_rank_i,
    input  wire <{ bus(m) }> point_square_i,  // x = z^2
    input  wire <{ bus(2 * m) }> point_values_i,  // {h1(z), h0(z)}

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
    output wire triggered_o,  // <% if search.quorum > 0 %>kept's discrepancy is zero<% else %>always: every vertex gets a trial<% endif %>
    output wire pivot_is_kept_o
);

  localparam M = <{ m }>;
  localparam DEPTHS = <{ walk.depths }>;
  localparam DEPTH_BITS = <{ search.depth_bits }>;
  localparam ADDRESS_BITS = <{ walk.bank_address_bits() }>;
  localparam [DEPTHS*ADDRESS_BITS-1:0] BANK_STARTS = {  // element r is r * (r + 1) / 2
<{ bank_starts(walk) }>
  };
  localparam [4*M-1:0] ROOT_BASIS = {<{ gamma(0) }>, <{ number(m, 0) }>, <{ number(m, 0) }>, <{ gamma(0) }>};

  localparam [2:0] FETCH = 3'd0;  // the edge's point, and where the parent's bank ends
  localparam [2:0] EVALUATE = 3'd1;  // read the bank, highest word first
  localparam [2:0] SETTLE = 3'd2;  // the last word enters the evaluators
  localparam [2:0] WEIGH = 3'd3;  // form the discrepancies
  localparam [2:0] STEP = 3'd4;  // choose the pivot, and wait for the tree
  localparam [2:0] UPDATE = 3'd5;  // read the bank again
  localparam [2:0] DRAIN = 3'd6;  // the last word enters the multipliers

  reg [2:0] state_q;
  reg [ADDRESS_BITS-1:0] top_address_q;
  reg [DEPTH_BITS-1:0] top_q;  // the highest word of the parent's bank
  reg [DEPTH_BITS-1:0] index_q;
  reg [ADDRESS_BITS-1:0] read_address_q;
  reg [M-1:0] square_q;
  reg [2*M-1:0] weights_q;
  reg [4*M-1:0] word_q;
  reg first_q;  // word_q is the highest word
  reg [2*M-1:0] discrepancies_q;
  reg pivot_is_kept_q;

  wire [3*M-1:0] point;
  wire [DEPTH_BITS-1:0] top;
  wire [4*M-1:0] word;
  wire [ADDRESS_BITS-1:0] starts[0:DEPTHS-1];
  wire last_word = index_q == {DEPTH_BITS{1'b0}};

  genvar depth;
  generate
    for (depth = 0; depth < DEPTHS; depth = depth + 1) begin : g_start
      assign starts[depth] = BANK_STARTS[depth*ADDRESS_BITS+:ADDRESS_BITS];
    end
  endgenerate

  <{ name }>_register_file #(.WIDTH(3 * M), .WORDS(<{ eta }>), .ADDRESS_BITS(<{ search.rank_bits }>)) points (
      .clk_i(clk_i),
      .write_i(point_valid_i),
      .write_address_i(point_rank_i),
      .write_data_i({point_square_i, point_values_i}),
      .read_address_i(rank_i),
      .read_data_o(point)
  );

  always @(posedge clk_i) begin
    if (!run_i) state_q <= FETCH;
    else begin
      case (state_q)
        FETCH: if (walking_i) state_q <= EVALUATE;
        EVALUATE: if (last_word) state_q <= SETTLE;
        SETTLE: state_q <= WEIGH;
        WEIGH: state_q <= STEP;
        STEP: if (ready_i) state_q <= descend_i ? UPDATE : FETCH;
        UPDATE: if (last_word) state_q <= DRAIN;
        default: state_q <= FETCH;
      endcase
    end
  end

  wire reading = state_q == EVALUATE || state_q == UPDATE;

  always @(posedge clk_i) begin
    if (state_q == FETCH) begin
      {square_q, weights_q} <= point;
      top_address_q <= starts[depth_i] + <{ resize("top", search.depth_bits, walk.bank_address_bits()) }>;
      top_q <= top;
      index_q <= top;
      read_address_q <= starts[depth_i] + <{ resize("top", search.depth_bits, walk.bank_address_bits()) }>;
    end else if (reading) begin
      index_q <= index_q - 1'b1;
      read_address_q <= read_address_q - 1'b1;
    end else begin
      index_q <= top_q;
      read_address_q <= top_address_q;
    end
    word_q <= reading ? word : {4*M{1'b0}};
    first_q <= !reading || index_q == top_q;
  end

  // ---- Discrepancies

  wire [4*M-1:0] values;
  wire [2*M-1:0] weighted_g0;
  wire [2*M-1:0] weighted_g1;

  <{ name }>_horner #(.LANES(4)) horner (
      .clk_i(clk_i),
      .first_i(first_q),
      .point_i(square_q),
      .coefficients_i(word_q),
      .values_o(values)
  );

  <{ name }>_gf_multiplier #(.LANES(2)) g0_multiplier (
      .scalar_i(weights_q[0+:M]),
      .elements_i({values[2*M+:M], values[0+:M]}),
      .products_o(weighted_g0)
  );

  <{ name }>_gf_multiplier #(.LANES(2)) g1_multiplier (
      .scalar_i(weights_q[M+:M]),
      .elements_i({values[3*M+:M], values[M+:M]}),
      .products_o(weighted_g1)
  );

  // The pivot is the lower element, unless its discrepancy is zero.
  wire pivot_is_kept = kept_is_lower_i ? |discrepancies_q[0+:M] : ~|discrepancies_q[M+:M];

  always @(posedge clk_i) begin
    if (state_q == WEIGH) discrepancies_q <= weighted_g0 ^ weighted_g1;
    if (state_q == STEP) pivot_is_kept_q <= pivot_is_kept;
  end

  // ---- The child's basis: its word i + 1 is written while the parent's word i is in word_q

  reg updating_q;  // word_q is there for the update
  reg flushing_q;  // the child's word 0 is left to write
  reg [ADDRESS_BITS-1:0] write_address_q;
  reg [2*M-1:0] kept_q;
  reg [2*M-1:0] scaled_pivot_q;

  wire [2*M-1:0] kept;
  wire [2*M-1:0] pivot;
  wire [2*M-1:0] scaled_pivot;

  <{ name }>_eliminator #(.LANES(2)) eliminator (
      .kept_discrepancy_i(discrepancies_q[0+:M]),
      .raised_discrepancy_i(discrepancies_q[M+:M]),
      .pivot_is_kept_i(pivot_is_kept_q),
      .kept_i(word_q[0+:2*M]),
      .raised_i(word_q[2*M+:2*M]),
      .kept_o(kept),
      .pivot_o(pivot)
  );

  <{ name }>_gf_multiplier #(.LANES(2)) pivot_multiplier (
      .scalar_i(square_q),
      .elements_i(pivot),
      .products_o(scaled_pivot)
  );

  always @(posedge clk_i) begin
    updating_q <= run_i && state_q == UPDATE;
    flushing_q <= run_i && state_q == DRAIN;
    kept_q <= updating_q ? kept : {2*M{1'b0}};
    scaled_pivot_q <= updating_q ? scaled_pivot : {2*M{1'b0}};
    if (!run_i) write_address_q <= {ADDRESS_BITS{1'b0}};
    else if (updating_q) write_address_q <= write_address_q - 1'b1;
    else write_address_q <= starts[depth_i] + <{ resize("top_q", search.depth_bits, walk.bank_address_bits()) }> + 1'b1;
  end

  // The root's bank is written along with the points.
  wire bank_write = point_valid_i || updating_q || flushing_q;
  wire [4*M-1:0] bank_word = point_valid_i ? ROOT_BASIS : {scaled_pivot_q ^ pivot, kept_q};

  <{ name }>_register_file #(.WIDTH(4 * M), .WORDS(<{ walk.bank_words() }>), .ADDRESS_BITS(ADDRESS_BITS)) banks (
      .clk_i(clk_i),
      .write_i(bank_write),
      .write_address_i(write_address_q),
      .write_data_i(bank_word),
      .read_address_i(read_address_q),
      .read_data_o(word)
  );

  <{ name }>_register_file #(.WIDTH(DEPTH_BITS), .WORDS(DEPTHS), .ADDRESS_BITS(DEPTH_BITS)) tops (
      .clk_i(clk_i),
      .write_i(point_valid_i || (updating_q && first_q)),
      .write_address_i(depth_i),
      .write_data_i(point_valid_i ? {DEPTH_BITS{1'b0}} : |pivot ? top_q + 1'b1 : top_q),
      .read_address_i(depth_i),
      .read_data_o(top)
  );

  wire unused_ascend = ascend_i;  // each edge reads its parent from the banks

  assign step_o = state_q == STEP && ready_i;
  assign discrepancies_o = discrepancies_q;
  assign square_o = square_q;
  assign triggered_o = <% if search.quorum > 0 %>~|discrepancies_q[0+:M]<% else %>1'b1<% endif %>;
  assign pivot_is_kept_o = pivot_is_kept;

endmodule
