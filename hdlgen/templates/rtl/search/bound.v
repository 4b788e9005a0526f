// Tries to prove that the hard decoder's candidate is the cheapest, which ends the search early.
//
// Codewords are 2t + 1 apart, so any other candidate flips at least distance_i positions that this one does not.
// It costs no less than the weakest of those, which are added up one a clock; a position beyond the list is at
// least as reliable as its last entry.
module <{ name }>_bound (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    input  wire <{ bus(eta * reliability_bits) }> reliabilities_i,  // the weak positions' reliabilities, by rank
    input  wire <{ bus(eta) }> flipped_i,  // bit r: the hard decoder flips the position of rank r
    input  wire <{ bus(search.term_bits) }> distance_i,  // steady from a clock before run_i rises
    input  wire <{ bus(cost_bits()) }> best_cost_i,  // from two clocks after run_i rises
    output wire proved_o
);

  localparam ETA = <{ eta }>;
  localparam BITS = <{ reliability_bits }>;
  localparam COST_BITS = <{ cost_bits() }>;

  reg <{ bus(bits_for(eta - 1)) }> rank_q;
  reg beyond_q;
  reg <{ bus(search.term_bits) }> missing_q;
  reg [BITS-1:0] term_q;
  reg [COST_BITS-1:0] sum_q;
  reg [1:0] started_q;
  reg proved_q;

  wire [BITS-1:0] reliabilities[0:ETA-1];
  wire counts = |missing_q && (beyond_q || !flipped_i[rank_q]);

  genvar rank;
  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_rank
      assign reliabilities[rank] = reliabilities_i[rank*BITS+:BITS];
    end
  endgenerate

  always @(posedge clk_i) begin
    if (!run_i) begin
      rank_q <= <{ number(bits_for(eta - 1), 0) }>;
      beyond_q <= 1'b0;
      missing_q <= distance_i;
      term_q <= {BITS{1'b0}};
      sum_q <= {COST_BITS{1'b0}};
      started_q <= 2'b0;
      proved_q <= 1'b0;
    end else begin
      if (rank_q == <{ number(bits_for(eta - 1), eta - 1) }>) beyond_q <= 1'b1;
      else rank_q <= rank_q + 1'b1;
      if (counts) missing_q <= missing_q - 1'b1;
      term_q <= counts ? reliabilities[rank_q] : {BITS{1'b0}};
      sum_q <= sum_q + {{COST_BITS-BITS{1'b0}}, term_q};
      started_q <= {started_q[0], 1'b1};
      proved_q <= started_q[1] && sum_q > best_cost_i;
    end
  end

  assign proved_o = proved_q;

endmodule
