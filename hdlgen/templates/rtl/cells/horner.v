// Evaluates LANES polynomials at one point by Horner's rule, highest coefficient first.
// One coefficient a clock; values_o holds the results one clock after the last.
module <{ name }>_horner #(
    parameter LANES = 1  // polynomials that share the point
) (
    input  wire clk_i,
    input  wire first_i,  // these coefficients start new polynomials
    input  wire [<{ m - 1 }>:0] point_i,
    input  wire [LANES*<{ m }>-1:0] coefficients_i,
    output wire [LANES*<{ m }>-1:0] values_o
);

  reg  [LANES*<{ m }>-1:0] values_q;
  wire [LANES*<{ m }>-1:0] products;

  <{ name }>_gf_multiplier #(.LANES(LANES)) multiplier (
      .scalar_i(point_i),
      .elements_i(values_q),
      .products_o(products)
  );

  always @(posedge clk_i) begin
    values_q <= first_i ? coefficients_i : products ^ coefficients_i;
  end

  assign values_o = values_q;

endmodule
