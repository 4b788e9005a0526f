// Counts the bits that are set, up to MOST, without a carry chain. Bit j of the result is set if more than j are.
module <{ name }>_at_least #(
    parameter BITS = 1,  // bits in the input
    parameter MOST = 1  // the highest count of interest
) (
    input  wire [BITS-1:0] bits_i,
    output wire [MOST-1:0] count_o
);

  // Bit b of row j says that at least j bits are set in the span that starts at bit b. Each round doubles the span.
  function [MOST-1:0] count_of(input [BITS-1:0] bits);
    reg [(MOST+1)*BITS-1:0] rows;
    integer span, total, near;
    begin
      rows = {(MOST+1)*BITS{1'b0}};
      rows[0+:2*BITS] = {bits, {BITS{1'b1}}};
      for (span = 1; span < BITS; span = 2 * span) begin
        for (total = MOST; total > 0; total = total - 1) begin
          for (near = 0; near < total; near = near + 1) begin
            rows[total*BITS+:BITS] = rows[total*BITS+:BITS] | rows[near*BITS+:BITS] & rows[(total-near)*BITS+:BITS] >> span;
          end
        end
      end
      count_of = {MOST{1'b0}};
      for (total = 1; total <= MOST; total = total + 1) count_of[total-1] = rows[total*BITS];
    end
  endfunction

  assign count_o = count_of(bits_i);

endmodule
