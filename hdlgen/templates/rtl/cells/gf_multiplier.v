// Multiplies LANES elements of GF(2^<{ m }>) by one scalar, within the clock.
// Bit i of an element is the coefficient of gamma^i, and gamma is a root of <{ poly }>.
module <{ name }>_gf_multiplier #(
    parameter LANES = 1  // elements that share the scalar
) (
    input  wire [<{ m - 1 }>:0] scalar_i,
    input  wire [LANES*<{ m }>-1:0] elements_i,
    output wire [LANES*<{ m }>-1:0] products_o
);

  localparam M = <{ m }>;
  localparam [M-1:0] GAMMA_TO_THE_M = <{ gamma(m) }>;

  // The scalar as a matrix over GF(2), row by row: column c is scalar * gamma^c.
  function [M*M-1:0] matrix_of(input [M-1:0] scalar);
    reg [M-1:0] column;
    integer r, c;
    begin
      matrix_of = {M*M{1'b0}};
      column = scalar;
      for (c = 0; c < M; c = c + 1) begin
        for (r = 0; r < M; r = r + 1) matrix_of[r*M+c] = column[r];
        column = (column << 1) ^ ({M{column[M-1]}} & GAMMA_TO_THE_M);
      end
    end
  endfunction

  function [M-1:0] product_of(input [M*M-1:0] rows, input [M-1:0] element);
    integer r;
    begin
      product_of = {M{1'b0}};
      for (r = 0; r < M; r = r + 1) product_of[r] = ^(rows[r*M+:M] & element);
    end
  endfunction

  wire [M*M-1:0] matrix = matrix_of(scalar_i);

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      assign products_o[lane*M+:M] = product_of(matrix, elements_i[lane*M+:M]);
    end
  endgenerate

endmodule
