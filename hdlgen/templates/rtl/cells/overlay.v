// Adds field elements, each times a power of gamma, without reducing the sum.
// Element i is multiplied by gamma^(STRIDE*i), which is a shift. A negative STRIDE takes the elements in reverse.
module <{ name }>_overlay #(
    parameter ELEMENTS = 1,  // elements in the sum
    parameter STRIDE = 0,  // bits from one element to the next
    parameter BITS = <{ m }>  // <{ m }> + (ELEMENTS - 1) * |STRIDE|
) (
    input  wire [ELEMENTS*<{ m }>-1:0] elements_i,
    output wire [BITS-1:0] sum_o
);

  localparam M = <{ m }>;
  localparam FIRST = STRIDE < 0 ? BITS - M : 0;  // where element 0 goes

  function [BITS-1:0] sum_of(input [ELEMENTS*M-1:0] elements);
    integer i;
    begin
      sum_of = {BITS{1'b0}};
      for (i = 0; i < ELEMENTS; i = i + 1) sum_of[FIRST+STRIDE*i+:M] = sum_of[FIRST+STRIDE*i+:M] ^ elements[i*M+:M];
    end
  endfunction

  assign sum_o = sum_of(elements_i);

endmodule
