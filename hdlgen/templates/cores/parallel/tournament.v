// Finds the best of a frame's candidates: among the testers by a knockout<% if shape.rounds > 1 %>, and then among the frame's <{ shape.rounds }> rounds<% endif %>.
// It appears <{ shape.tournament_clocks }> clock<{ plural(shape.tournament_clocks) }> after the last of them. Candidates with the same key are the same flips, or both rejected.
module <{ name }>_tournament (
    input  wire clk_i,
<%- if shape.rounds > 1 %>
    input  wire start_i,  // a frame's first candidates come on the next clock
<%- endif %>
    input  wire <{ bus(shape.testers * shape.candidate_bits) }> candidates_i,
    output wire <{ bus(shape.candidate_bits) }> best_o
);

  localparam TESTERS = <{ shape.testers }>;
  localparam LEVELS = <{ shape.knockout_levels }>;
  localparam BITS = <{ shape.candidate_bits }>;
  localparam KEY_BITS = <{ 2 + shape.cost_bits + eta }>;  // the top of a candidate: {rejected, second choice, cost, mask}

  function [BITS-1:0] better_of(input [BITS-1:0] a, input [BITS-1:0] b);
    better_of = a[BITS-1-:KEY_BITS] < b[BITS-1-:KEY_BITS] ? a : b;
  endfunction

  genvar level, node;
  generate
    for (level = 0; level <= LEVELS; level = level + 1) begin : g_level
      for (node = 0; node * 2**level < TESTERS; node = node + 1) begin : g_node
        wire [BITS-1:0] winner;

        if (level == 0) begin : g_tester
          assign winner = candidates_i[node*BITS+:BITS];
        end else begin : g_match
          localparam HAS_RIVAL = (2 * node + 1) * 2**(level - 1) < TESTERS;

          wire [BITS-1:0] left = g_level[level-1].g_node[2*node].winner;
          reg  [BITS-1:0] winner_q;

          if (HAS_RIVAL) begin : g_played
            always @(posedge clk_i) winner_q <= better_of(left, g_level[level-1].g_node[2*node+1].winner);
          end else begin : g_bye
            always @(posedge clk_i) winner_q <= left;
          end

          assign winner = winner_q;
        end
      end
    end
  endgenerate

  wire [BITS-1:0] winner = g_level[LEVELS].g_node[0].winner;
<%- if shape.rounds > 1 %>
  wire first_round;
  reg  [BITS-1:0] best_q;

  <{ name }>_pipe #(.CLOCKS(LEVELS + 1)) start_pipe (.clk_i(clk_i), .data_i(start_i), .data_o(first_round));

  always @(posedge clk_i) best_q <= first_round ? winner : better_of(winner, best_q);

  assign best_o = best_q;
<%- else %>

  assign best_o = winner;
<%- endif %>

endmodule
