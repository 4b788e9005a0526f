<%- import "macros.v" as shared -%>
// Merges two lists that are sorted by reliability, and keeps the OUT least reliable entries. The left list wins a tie.
// It takes two lists every clock, and answers two clocks later.
module <{ name }>_list_merger #(
    parameter LEFT  = 1,  // entries in each list; at most OUT
    parameter RIGHT = 1,
    parameter OUT   = 2,  // at most LEFT + RIGHT
    parameter BITS  = <{ reliability_bits }>   // bits of an entry, whose lowest bits are its reliability
) (
    input  wire clk_i,
    input  wire [LEFT*BITS-1:0] left_i,
    input  wire [RIGHT*BITS-1:0] right_i,
    output wire [OUT*(BITS+1)-1:0] merged_o  // each entry gains a top bit, which is set if it came from the right
);

  localparam R = <{ reliability_bits }>;

  <{ shared::at_most("R") }>

  // ---- Clock 1: find where each entry goes.
  // If the places before `place` hold l left entries, it goes to left entry l or to right entry place - l.

  wire [OUT*BITS-1:0] left = {{(OUT-LEFT)*BITS{1'b0}}, left_i};
  wire [OUT*BITS-1:0] right = {{(OUT-RIGHT)*BITS{1'b0}}, right_i};
  reg  [OUT*BITS-1:0] left_q;
  reg  [OUT*BITS-1:0] right_q;

  always @(posedge clk_i) begin
    left_q  <= left;
    right_q <= right;
  end

  genvar place, l;
  generate
    for (place = 0; place < OUT; place = place + 1) begin : g_place
      wire [place:0] left_wins;  // bit l: left entry l goes ahead of right entry place - l
      reg  [place:0] from_left_q;
      reg  [place:0] from_right_q;

      for (l = 0; l <= place; l = l + 1) begin : g_pair
        assign left_wins[l] = l < LEFT && (place - l >= RIGHT || at_most(left[l*BITS+:R], right[(place-l)*BITS+:R]));
      end

      // The winner of a pair gets this place if it goes behind the entry that comes before the loser.
      if (place == 0) begin : g_first
        always @(posedge clk_i) {from_left_q, from_right_q} <= {left_wins, ~left_wins};
      end else begin : g_later
        always @(posedge clk_i) begin
          from_left_q  <= left_wins & ~{1'b0, g_place[place-1].left_wins};
          from_right_q <= ~left_wins & {g_place[place-1].left_wins, 1'b1};
        end
      end

      // ---- Clock 2: move it there.

      reg [BITS-1:0] entry_d;
      reg [BITS:0] entry_q;
      integer pair;

      always @* begin
        entry_d = {BITS{1'b0}};
        for (pair = 0; pair <= place; pair = pair + 1) begin
          entry_d = entry_d | {BITS{from_left_q[pair]}} & left_q[pair*BITS+:BITS];
          entry_d = entry_d | {BITS{from_right_q[pair]}} & right_q[(place-pair)*BITS+:BITS];
        end
      end

      always @(posedge clk_i) entry_q <= {|from_right_q, entry_d};

      assign merged_o[place*(BITS+1)+:BITS+1] = entry_q;
    end
  endgenerate

endmodule
